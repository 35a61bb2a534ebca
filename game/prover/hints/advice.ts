/** What to do next in a game under way. An adviser remembers what it has learnt of the story, and its last plan. */

import type { Engine } from "../../actions/engine.ts";
import { Exhausted } from "../model/budget.ts";
import { type Moment, stateAt } from "../model/copies.ts";
import { isSame, type State } from "../model/variables.ts";
import { Audit } from "../proofs/audit.ts";
import { Mismatch, type Rehearse } from "../search/replay.ts";
import { type Leg, retrace, shortened } from "../search/route.ts";
import { concerns, type Focus, focusOf, type Interest } from "./focus.ts";
import { type NextStep, nextStepIn } from "./next-step.ts";
import type { Planner, Planning } from "./planners.ts";

export type Advice =
  | NextStep
  | { readonly kind: "stuck" | "unknown" }
  /** The way to a win has nothing more to do with the thing that was asked about. */
  | { readonly kind: "no need" };

/** A way to win. */
export interface Plan {
  readonly start: State;
  readonly legs: readonly Leg[];
  /** Its first legs, if they all serve the last of them. */
  readonly focus?: Focus;
  /** It has nothing to do with the thing that was asked about. */
  readonly isBesideThePoint?: boolean;
}

const STATES_TO_AUDIT = 4;

export class Adviser {
  private readonly game: Engine;
  private readonly rehearse: Rehearse;
  private readonly planner: Planner;
  private plan: Plan | undefined;
  private isUnfocused = false;

  private interest: Interest = { lately: [] };

  constructor(game: Engine, rehearse: Rehearse, planner: Planner) {
    this.rehearse = rehearse;
    this.game = game;
    this.planner = planner;
  }

  /** The last way to a win that it found. */
  get route(): readonly Leg[] | undefined {
    return this.plan?.legs;
  }

  async advise(seconds: number, interest: Interest): Promise<Advice> {
    const { model } = this.planner.search;
    model.budget.renew(seconds);
    const state = stateAt(model.sandbox, { store: this.game.store });
    const planning = this.planner.from(state);
    this.attendTo(interest, state, planning);
    let hopeful = model.budget.within(1, () => this.planFor(planning, state));
    if (hopeful === null) hopeful = await this.lookAgain(state);
    const plan = hopeful && (model.budget.within(1, () => this.safer(planning, hopeful)) ?? hopeful);
    if (!plan) return { kind: plan === null ? "stuck" : "unknown" };
    this.plan = plan;
    if (interest.asked && plan.isBesideThePoint) return { kind: "no need" };
    model.budget.renew(Number.POSITIVE_INFINITY);
    return (await nextStepIn(this.game, this.rehearse, model, plan, planning.variables)) ?? { kind: "unknown" };
  }

  /**
   * The fewest steps back to a game that is known to be winnable, out of `depth`. A game that is stuck stays stuck,
   * so it can double its steps and then halve them.
   */
  stepsBack(depth: number, momentBefore: (steps: number) => Moment, seconds: number): number | undefined {
    const { budget, sandbox } = this.planner.search.model;
    budget.renew(seconds);
    const isWinnable = (steps: number): boolean => {
      const state = stateAt(sandbox, momentBefore(steps));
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

  /** The plan is focused afresh if the player has asked about a thing, or has turned to another and done nothing else. */
  private attendTo(interest: Interest, state: State, { variables }: Planning): void {
    const { plan } = this;
    const hasTurned = interest.lately[0] !== this.interest.lately[0] && plan && isSame(plan.start, state, variables);
    this.isUnfocused ||= interest.asked !== undefined || Boolean(hasTurned);
    this.interest = interest;
  }

  /** Nobody is told that they are stuck until the audit has checked the search from where they are. */
  private async lookAgain(state: State): Promise<Plan | null | undefined> {
    const { search } = this.planner;
    try {
      await new Audit(search).completeModel(this.rehearse, state, [], STATES_TO_AUDIT);
      return this.planFor(this.planner.from(state), state);
    } catch (error) {
      if (error instanceof Exhausted || error instanceof Mismatch) return undefined;
      throw error;
    }
  }

  /** It keeps to one plan until something has changed for good, so following hints never goes round in a circle. */
  private planFor(planning: Planning, state: State): Plan | null | undefined {
    const { plan } = this;
    const isHere = (other: State): boolean => isSame(other, state, planning.variables);
    const done = plan ? [plan.start, ...plan.legs.map((leg) => leg.state)].findLastIndex(isHere) : -1;
    const rest = plan?.legs.slice(Math.max(0, done)) ?? [];
    const keepsFocus = !this.isUnfocused;
    this.isUnfocused = false;
    if (done === 0 && keepsFocus) return plan;
    if (done > 0 && keepsFocus && plan?.focus && done < plan.focus.legs.length)
      return { start: state, legs: rest, focus: { legs: plan.focus.legs.slice(done), blocked: undefined } };
    const legs = done >= 0 ? rest : this.wayToWin(planning, state, rest);
    if (!legs) return legs;
    const { asked } = this.interest;
    if (asked && !concerns(planning.problem(), state, legs, asked))
      return { start: state, legs, isBesideThePoint: true };
    return planning.transitions.budget.within(0.8, () => this.focused(planning, state, legs)) ?? { start: state, legs };
  }

  /** If bad luck could lose the game on this plan, one on which it could not. */
  private safer(planning: Planning, { start, legs }: Plan): Plan | undefined {
    const { model } = this.planner.search;
    const outcomes = legs.map(({ step }, at) => planning.transitions.successors(legs[at - 1]?.state ?? start, step));
    if (!outcomes.some((states) => model.isGamble(states))) return undefined;
    const { search } = this.planner;
    model.cautious = true;
    try {
      const route = model.budget.within(0.7, () => search.glance(start, () => search.victory(), 0.7));
      return route ? { start, legs: route } : undefined;
    } finally {
      model.cautious = false;
    }
  }

  private wayToWin({ transitions, wayToWin }: Planning, state: State, old: readonly Leg[]): Leg[] | null | undefined {
    const victory = this.planner.search.victory();
    const rest = retrace(transitions, state, old, victory);
    return rest ? shortened(transitions, state, rest, victory) : wayToWin(state);
  }

  /** Undefined unless the game can still be won afterwards. */
  private focused(planning: Planning, start: State, route: readonly Leg[]): Plan | undefined {
    const focus = focusOf(planning.problem(), start, route, this.interest);
    const end = focus?.legs.at(-1)?.state;
    if (!focus || !end) return undefined;
    if (end[0]) return this.planner.search.victory().isMet(end) ? { start, legs: focus.legs, focus } : undefined;
    const rest = this.wayToWin(planning, end, route);
    // A turn aside that brings the win no nearer could be taken again and again.
    const isProgress = rest && (this.interest.asked || rest.length < route.length + focus.legs.length);
    return isProgress ? { start, legs: [...focus.legs, ...rest], focus } : undefined;
  }
}
