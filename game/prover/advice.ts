/** What to do next in a game under way. An adviser remembers what it has learnt of the story, and its last plan. */

import type { Engine } from "../actions/engine.ts";
import { INK } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import { isThing, type Thing } from "../world/thing.ts";
import { Budget } from "./budget.ts";
import { counterpart, type Moment, stateAt } from "./copies.ts";
import { EMPTY } from "./diagrams.ts";
import { endsAs } from "./endings.ts";
import { Mismatch, Replay } from "./replay.ts";
import { findRoute, type Leg, retrace, shortened } from "./route.ts";
import { Search } from "./search.ts";
import { isSame, type State } from "./variables.ts";

/** The next thing to do that is more than walking. */
export interface Errand {
  readonly kind: "errand";
  readonly room: Thing;
  /** What it is done to, and what with. */
  readonly things: readonly Thing[];
  /** The lines to type, of which the last is the errand itself. */
  readonly lines: readonly string[];
  /** The words of the last line, if it is a choice in a conversation. */
  readonly choice: string | undefined;
  /** It wins, perhaps once repeated, and the story has other ways to win. */
  readonly picksEnding: boolean;
}

export type Advice = Errand | { readonly kind: "stuck" } | { readonly kind: "unknown" };

export class Adviser {
  private readonly game: Engine;
  private readonly search: Search;
  private plan: readonly Leg[] = [];

  static async of(game: Engine): Promise<Adviser> {
    const { store, scripts } = game;
    return new Adviser(game, await Search.open(store.story, store, new Budget(0, { patient: true }), false, scripts));
  }

  private constructor(game: Engine, search: Search) {
    this.game = game;
    this.search = search;
  }

  async advise(seconds: number): Promise<Advice> {
    const { budget, stage } = this.search.model;
    budget.renew(seconds);
    const state = stateAt(stage, { store: this.game.store });
    const route = this.wayToWin(state);
    if (!route) return { kind: route === null ? "stuck" : "unknown" };
    this.plan = route;
    budget.renew(Number.POSITIVE_INFINITY);
    return this.errandIn(state, route);
  }

  /**
   * The fewest steps back to a game that is known to be winnable, out of `depth`. A game that is stuck stays stuck,
   * so it can double its steps and then halve them.
   */
  stepsBack(depth: number, momentBefore: (steps: number) => Moment, seconds: number): number | undefined {
    const { budget, stage } = this.search.model;
    budget.renew(seconds);
    const isWinnable = (steps: number): boolean => Boolean(this.wayToWin(stateAt(stage, momentBefore(steps))));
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

  /** Null if there is certainly none. */
  private wayToWin(state: State): Leg[] | null | undefined {
    const { search } = this;
    const { budget, variables } = search.model;
    const victory = (): ReturnType<Search["victory"]> => search.victory();
    const none = (): null | undefined => (search.doubts().length === 0 ? null : undefined);
    return budget.within(1, () => {
      const glimpse = this.restOfPlan(state) ?? search.glance(state, victory, 0.7);
      if (glimpse !== undefined) return glimpse ?? none();
      const reach = budget.within(0.6, () => search.reach(state));
      if (!reach) return findRoute(search.terrain("all"), state, victory()) ?? none();
      const { space, states } = reach;
      const ends = (...kinds: Parameters<typeof endsAs>[1][]): number =>
        space.sets.intersection(states, space.where(endsAs(variables, ...kinds)));
      if (ends("won") !== EMPTY) return search.routeInto(reach, state, ends("won"));
      return ends("beyond", "unknown") === EMPTY ? none() : undefined;
    });
  }

  /** Keeping to one plan for as long as it works means that following hints never goes round in a circle. */
  private restOfPlan(state: State): Leg[] | undefined {
    const { search, plan } = this;
    const from = plan.findLastIndex((leg) => isSame(leg.state, state));
    if (from >= 0) return plan.slice(from + 1);
    const rest = retrace(search.model, state, plan, search.victory());
    return rest && shortened(search.model, state, rest, search.victory());
  }

  private async errandIn(state: State, route: readonly Leg[]): Promise<Advice> {
    const { store, ink, scripts } = this.game;
    const replay = new Replay(this.search.model, store, state, { ink, scripts });
    const played = replay.game.store;
    try {
      for (const [at, { step, state: expected }] of route.entries()) {
        const { move } = step;
        const command = move.kind === "command" ? (move.command.order ?? move.command) : undefined;
        const room = counterpart(store, roomOf(played, played.player) ?? played.player);
        const speaker = played.get(played.global, INK, "speaker");
        await replay.take(step);
        const walked = command?.capability.id === "go" && !command.target && isSame(replay.state, expected);
        if (walked && at < route.length - 1) continue;
        const named = command
          ? [command.recipient, command.target, command.instrument]
          : [isThing(speaker) ? speaker : undefined];
        const things = named.flatMap((thing) =>
          thing && thing.id !== store.global.id ? counterpart(store, thing) : [],
        );
        const wins = this.search.model.stage.slice.logic.all("end").filter(({ result }) => result === "won");
        const picksEnding = wins.length > 1 && route.slice(at).every((leg) => leg.step === step);
        return { kind: "errand", room, things, lines: replay.lines, choice: replay.lastChoice, picksEnding };
      }
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
    }
    return { kind: "unknown" };
  }
}
