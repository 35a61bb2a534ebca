/** What to do next in a game under way. An adviser remembers what it has learnt of the story, and its last plan. */

import type { Engine } from "../actions/engine.ts";
import { Budget } from "./budget.ts";
import { type Moment, stateAt } from "./copies.ts";
import { type Errand, errandIn } from "./errands.ts";
import { type Feat, featsIn, wayTo } from "./focus.ts";
import { isWalking } from "./model.ts";
import { guided, learning, type Planner, type Planning } from "./planners.ts";
import { type Leg, retrace, shortened } from "./route.ts";
import { Search } from "./search.ts";
import type { State } from "./variables.ts";

export type Advice = Errand | { readonly kind: "stuck" } | { readonly kind: "unknown" };

/** A way to win, of which the first legs lead to a feat. */
export interface Plan {
  readonly start: State;
  readonly legs: readonly Leg[];
  /** The feat that the first legs are for, and a later one where the player stood that waits on it. */
  readonly aim?: Feat | undefined;
  readonly blocked?: Feat | undefined;
}

export class Adviser {
  private readonly game: Engine;
  private readonly planner: Planner;
  private plan: Plan | undefined;
  /** The feats that hints have led all the way to. One that comes up again is being undone, and is not sought out. */
  private readonly achieved = new Set<string>();

  /** With a `guide`, it has nothing to learn, but can never be sure that a game is stuck. */
  static async of(game: Engine, guide?: string): Promise<Adviser> {
    const { store, scripts } = game;
    const search = await Search.open(store.story, store, new Budget(0, { patient: true }), false, scripts);
    return new Adviser(game, guide === undefined ? learning(search) : guided(search, guide));
  }

  private constructor(game: Engine, planner: Planner) {
    this.game = game;
    this.planner = planner;
  }

  async advise(seconds: number): Promise<Advice> {
    const { model } = this.planner.search;
    model.budget.renew(seconds);
    const state = stateAt(model.stage, { store: this.game.store });
    const planning = this.planner.from(state);
    const plan = model.budget.within(1, () => this.planFor(planning, state));
    if (!plan) return { kind: plan === null ? "stuck" : "unknown" };
    this.plan = plan;
    model.budget.renew(Number.POSITIVE_INFINITY);
    return (await errandIn(this.game, model, plan)) ?? { kind: "unknown" };
  }

  /**
   * The fewest steps back to a game that is known to be winnable, out of `depth`. A game that is stuck stays stuck,
   * so it can double its steps and then halve them.
   */
  stepsBack(depth: number, momentBefore: (steps: number) => Moment, seconds: number): number | undefined {
    const { budget, stage } = this.planner.search.model;
    budget.renew(seconds);
    const isWinnable = (steps: number): boolean => {
      const state = stateAt(stage, momentBefore(steps));
      return Boolean(budget.within(1, () => this.wayToWin(this.planner.from(state), state, this.plan?.legs ?? [])));
    };
    let [stuck, winnable] = [0, Math.min(1, depth)];
    while (stuck < depth && !isWinnable(winnable)) [stuck, winnable] = [winnable, Math.min(2 * winnable, depth)];
    if (stuck === depth) return undefined;
    while (winnable - stuck > 1) {
      const middle = Math.floor((stuck + winnable) / 2);
      if (isWinnable(middle)) winnable = middle;
      else stuck = middle;
    }
    return winnable;
  }

  /** Keeping to one plan as far as its aim means that following hints never goes round in a circle. */
  private planFor(planning: Planning, state: State): Plan | null | undefined {
    const { plan } = this;
    const isHere = (other: State): boolean =>
      planning.variables.every(({ index }) => (other[index] ?? 0) === (state[index] ?? 0));
    const done = plan ? [plan.start, ...plan.legs.map((leg) => leg.state)].findLastIndex(isHere) : -1;
    const rest = plan?.legs.slice(Math.max(0, done)) ?? [];
    if (plan?.aim && done >= 0 && done <= plan.aim.at)
      return {
        start: state,
        legs: rest,
        aim: { ...plan.aim, at: plan.aim.at - done },
        blocked: done === 0 ? plan.blocked : undefined,
      };
    if (plan?.aim && done >= 0) this.achieved.add(plan.aim.name);
    const legs = done >= 0 ? rest : this.wayToWin(planning, state, rest);
    return legs && this.focused(planning, { start: state, legs });
  }

  private wayToWin({ board, wayToWin }: Planning, state: State, old: readonly Leg[]): Leg[] | null | undefined {
    const victory = this.planner.search.victory();
    const rest = retrace(board, state, old, victory);
    return rest ? shortened(board, state, rest, victory) : wayToWin(state);
  }

  /** Brings forward the feat where the player stands, or else the first, if the game can still be won after it. */
  private focused(planning: Planning, plan: Plan): Plan {
    const { board, variables } = planning;
    const { start, legs } = plan;
    const feats = featsIn(variables, start, legs);
    const position = start[board.variables.position.index] ?? 0;
    const wanted = feats.find(({ step }) => step.position === position) ?? feats[0];
    const whole = wanted ? wayTo(board, start, legs, wanted) : [];
    const [first] = featsIn(variables, start, whole);
    if (!wanted || !first || this.achieved.has(first.name)) return { ...plan, aim: feats[0] };
    const way = wayTo(board, start, whole, first);
    const end = way.at(-1)?.state ?? start;
    const later = legs.filter((leg) => !way.some(({ step }) => step === leg.step && !isWalking(step)));
    const rest = end[0] ? [] : board.budget.within(0.7, () => this.wayToWin(planning, end, later));
    if (!rest) return { ...plan, aim: feats[0] };
    const blocked = wanted.step.position === position && wanted.step !== first.step ? wanted : undefined;
    return { start, legs: [...way, ...rest], aim: { ...first, at: way.length - 1 }, blocked };
  }
}
