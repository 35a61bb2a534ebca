/** What a proof has found. Each finding is replayed and written down as soon as it is made, so that it outlasts the budget. */

import { cite } from "../../story/source-locations.ts";
import { SCORE } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import { isRoom } from "../../world/thing.ts";
import { fateOf } from "../model/endings.ts";
import { START, type State } from "../model/variables.ts";
import type { Proof } from "../prove.ts";
import { Estimator } from "../search/estimate.ts";
import { type Rehearse, Replay } from "../search/replay.ts";
import { findRoute, type Goal, type Leg, shortened } from "../search/route.ts";
import type { Search } from "../search/search.ts";
import { firstLoss, lastingChange, type Possible } from "./losses.ts";

export const MOST_DEAD_ENDS = 20;
const STATES_IN_A_BRANCH = 10_000;
const NO_WIN = "no winning ending can be reached";

export class Findings {
  readonly search: Search;
  readonly opening: Store;
  readonly proof: Proof;
  /** The best score of the wins that have been played. */
  bestSeen = Number.NEGATIVE_INFINITY;
  readonly rehearse: Rehearse;
  /** The way into each dead end that has been noted. */
  waysIn: (readonly Leg[])[] = [];
  /** The endings that have been played, by their values. */
  private readonly endings = new Set<number>();
  private first: readonly Leg[] = [];
  private readonly harms = new Set<string>();

  constructor(search: Search, opening: Store, rehearse: Rehearse, proof: Proof) {
    this.search = search;
    this.opening = opening;
    this.rehearse = rehearse;
    this.proof = proof;
  }

  replay(): Replay {
    return new Replay(this.search.model, this.rehearse(), START);
  }

  hasEnding(value: number): boolean {
    return this.endings.has(value);
  }

  /** Plays a route to an ending, and finds another wherever luck spoils it. */
  async playOut(route: readonly Leg[], goal: Goal): Promise<void> {
    const replay = this.replay();
    if (this.first.length === 0) this.first = route;
    await replay.follow(route, (from) => this.search.glance(from, () => goal, 0.1));
    this.noteEnding(replay);
  }

  /** False if it cannot tell whether the ending can be reached. */
  async lookForEnding(value: number): Promise<boolean> {
    const { search } = this;
    const { variables } = search.model;
    if (value === 0 || this.endings.has(value)) return true;
    const goal: Goal = { needs: [[variables.ending, [value]]], isMet: (state) => state[0] === value };
    const route = this.branchOff(goal) ?? search.glance(START, () => goal, 0.1);
    if (!route || !("site" in (fateOf(variables, value) ?? {}))) return route === null;
    await this.playOut(route, goal);
    return this.endings.has(value);
  }

  /** Endings tend to part late, so it looks first from near the end of the first route that was played. */
  private branchOff(goal: Goal): Leg[] | undefined {
    const { search, first } = this;
    for (let back = 4; back < first.length / 4; back *= 3) {
      const trunk = first.slice(0, -back);
      const look = (): Leg[] | null =>
        findRoute(search.problem("all"), trunk.at(-1)?.state ?? START, goal, STATES_IN_A_BRANCH);
      const branch = search.model.budget.within(0.05, look);
      if (branch) return shortened(search.model, START, [...trunk, ...branch], goal);
    }
    return undefined;
  }

  noteEnding({ state: [value = 0], lines, game: { store } }: Replay): void {
    const { proof } = this;
    const fate = fateOf(this.search.model.variables, value);
    if (!fate || !("site" in fate)) return;
    if (!this.endings.has(value))
      proof.endings.push({ result: fate.kind, source: cite(store.story.files, fate.site), commands: lines });
    this.endings.add(value);
    if (fate.kind === "lost") return;
    this.bestSeen = Math.max(this.bestSeen, store.count(store.global, SCORE));
    proof.winnable = true;
    proof.walkthrough ??= lines;
  }

  /** Each route ends where the estimate shows that nothing can be won. False if some did not play so. */
  async noteFalls(falls: readonly (readonly Leg[])[]): Promise<boolean> {
    const { search } = this;
    const estimator = new Estimator(search.problem("all").reduction, search.victory().needs);
    let all = true;
    for (const fall of falls) {
      const replay = this.replay();
      const [before, idle] = [fall.at(-2)?.state ?? START, fall.at(-1)?.step.idle ?? false];
      if (await replay.follow(fall, () => undefined))
        this.noteDeadEnd(replay, before, idle, estimator.valuesFrom(replay.state));
      else all = false;
    }
    return all;
  }

  forgetDeadEnds(): void {
    this.proof.deadEnds = [];
    this.harms.clear();
    this.waysIn = [];
  }

  noteHopeless(possible: Possible): void {
    const { position } = this.search.model.variables;
    const reached = [...(possible.get(position) ?? [])].map((value) => position.holders[value]?.id);
    const room = this.opening.things.find((thing) => isRoom(thing) && !reached.includes(thing.id));
    const loss = room ? `${room.declaration.heading} can never be reached` : NO_WIN;
    this.proof.deadEnds.push({ commands: [], reason: `from the start, ${loss}` });
  }

  noteDeadEnd(
    { game, lines, lastChoice, state, legs }: Replay,
    before: State,
    idle: boolean,
    possible: Possible,
  ): void {
    const { search, proof } = this;
    const wayToWin = search.glance(before, () => search.victory(), 0.1) ?? [];
    const loss = firstLoss(game, before, wayToWin, possible) ?? lastingChange(game, before, state, possible);
    const harm = lastChoice === undefined ? lines.at(-1)?.toUpperCase() : `the choice "${lastChoice}"`;
    const cause = idle ? `after ${harm}, or any other turn that is wasted then,` : `after ${harm}`;
    // Two steps that do the same lasting harm are one kind, whatever else each might have done.
    const changes = search.model.variables.all.filter(({ index }) => (before[index] ?? 0) !== (state[index] ?? 0));
    const kind = `${loss} ${changes.map(({ index }) => index)}`;
    if (this.harms.has(kind)) return;
    proof.deadEnds.push({ commands: lines, reason: `${cause} ${loss ?? NO_WIN}` });
    this.harms.add(kind);
    this.waysIn.push(legs);
  }
}
