/** The course of a proof. Each finding is written down as soon as it is made, so that it outlasts the budget. */

import { cite } from "../story/sites.ts";
import { PAID, SCORE } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import { isRoom } from "../world/thing.ts";
import { Exhausted } from "./budget.ts";
import { clear, slipsBeside } from "./clearance.ts";
import { type Pitfall, type Prospects, pitfalls, prospectsIn } from "./dead-ends.ts";
import { EMPTY, type StateSet } from "./diagrams.ts";
import { endsAs, fateOf } from "./endings.ts";
import { Estimator } from "./estimate.ts";
import { firstLoss, lastingChange, type Possible } from "./losses.ts";
import type { Proof } from "./prove.ts";
import { Replay } from "./replay.ts";
import { findRoute, type Goal, type Leg } from "./route.ts";
import type { Reach, Search } from "./search.ts";
import type { Players } from "./stage.ts";
import type { State } from "./variables.ts";

const START: State = [];
const NO_WIN = "no winning ending can be reached";
const MOST_DEAD_ENDS = 20;
/** How often a step that does harm only by bad luck is tried. */
const MOST_TRIES = 50;

export class Inquiry {
  activity = "learning what each command does";
  private readonly glanceNodes: number;
  private readonly search: Search;
  private readonly opening: Store;
  private readonly players: Players;
  private readonly proof: Proof;
  /** The commands found so far for each ending, by its value. */
  private readonly ways = new Map<number, readonly string[]>();
  private readonly harms = new Set<string>();
  private bestSeen = Number.NEGATIVE_INFINITY;

  constructor(search: Search, opening: Store, players: Players, proof: Proof, glanceNodes: number) {
    this.glanceNodes = glanceNodes;
    this.search = search;
    this.opening = opening;
    this.players = players;
    this.proof = proof;
  }

  async run(): Promise<void> {
    const { search, proof } = this;
    const { budget } = search.model;
    const glimpse = search.glance(START, () => search.victory(), 0.15);
    if (glimpse) await this.win(glimpse);
    search.terrain("all");
    const doubts = search.doubts();
    proof.doubts.push(...doubts);
    if (glimpse === null && proof.doubts.length === 0) proof.winnable = false;
    this.activity = "finding every state that play can reach";
    let reach = budget.within(0.3, () => search.reach(START, this.glanceNodes));
    const cleared = !reach && doubts.length === 0 && proof.winnable !== null && (await this.clearEachStep());
    if (!cleared) {
      if (!reach && glimpse) await this.lookAround(glimpse, doubts.length === 0);
      reach ??= budget.within(glimpse === undefined ? 0.6 : 1, () => search.reach(START));
      if (!reach) return this.giveUp(glimpse === undefined);
      await this.examine(reach, doubts.length === 0);
    }
    proof.complete = true;
    this.activity = "working out the best score";
    if (proof.winnable && proof.doubts.length === 0) {
      proof.bestScore = budget.within(0.5, () => this.bestScore(cleared ? this.glanceNodes : undefined)) ?? null;
    }
  }

  private async giveUp(looksOn: boolean): Promise<void> {
    const { search } = this;
    const { lacked } = search.model.budget;
    this.activity = "looking for a way to win";
    const route = looksOn ? findRoute(search.terrain("all"), START, search.victory()) : null;
    if (route) await this.win(route);
    if (search.doubts().length === 0) throw new Exhausted(lacked);
  }

  /** Finds what can be found quickly, in case the story is too large for more. */
  private async lookAround(route: readonly Leg[], seesAll: boolean): Promise<void> {
    const { search } = this;
    const { budget, variables } = search.model;
    this.activity = "looking round the walkthrough";
    for (const value of variables.ending.values.keys()) await this.lookForEnding(value);
    const slips: Leg[][] = [];
    if (seesAll)
      budget.within(0.3, () => {
        for (const slip of slipsBeside(search, START, route)) slips.push(slip);
      });
    await this.noteFalls(slips.slice(0, MOST_DEAD_ENDS));
    this.activity = "finding every state that play can reach";
  }

  /** Each route ends where the estimate shows that nothing can be won. False if some did not play so. */
  private async noteFalls(falls: readonly (readonly Leg[])[]): Promise<boolean> {
    const { search } = this;
    const estimator = new Estimator(search.terrain("all").reduction, search.victory().needs);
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

  /** False if it cannot tell whether the ending can be reached. */
  private async lookForEnding(value: number): Promise<boolean> {
    const { search } = this;
    if (value === 0 || this.ways.has(value)) return true;
    const goal: Goal = { needs: [[search.model.variables.ending, [value]]], isMet: (state) => state[0] === value };
    const route = search.glance(START, () => goal, 0.1);
    if (!route || !("site" in (fateOf(search.model.variables, value) ?? {}))) return route === null;
    const replay = this.replay();
    await replay.follow(route, (from) => search.glance(from, () => goal, 0.1));
    this.noteEnding(replay);
    return this.ways.has(value);
  }

  /** False if that way of proving does not suit the story. */
  private async clearEachStep(): Promise<boolean> {
    const { search, proof } = this;
    const { budget, variables } = search.model;
    const clearance = budget.within(0.6, () => clear(search, START));
    if (!clearance) return false;
    const { possible, falls } = clearance;
    let { whole } = clearance;
    const estimator = new Estimator(search.terrain("all").reduction, search.victory().needs);
    for (const value of possible.get(variables.ending) ?? []) whole &&= await this.lookForEnding(value);

    if (proof.winnable === false) this.noteHopeless(estimator.valuesFrom(START));
    return (await this.noteFalls(falls)) && whole;
  }

  private async examine(reach: Reach, seesAll: boolean): Promise<void> {
    const { search, proof } = this;
    const { variables } = search.model;
    const { space, states } = reach;
    const endings = [...(space.valuesIn(states).get(variables.ending) ?? [])];
    const mysteries = endings
      .flatMap((value) => fateOf(variables, value) ?? [])
      .flatMap((fate) => ("reason" in fate ? fate.reason : []));
    proof.doubts.push(...mysteries);
    const won = space.sets.intersection(states, space.where(endsAs(variables, "won")));
    if (won === EMPTY && proof.doubts.length === 0) proof.winnable = false;
    this.activity = "finding the states from which it can be won";
    const prospects = prospectsIn(search, reach);
    this.activity = "finding the way to each ending";
    for (const value of endings) await this.visitEnding(reach, value);
    if (won !== EMPTY && !proof.winnable)
      proof.doubts.push("It can be won with luck, but no way was found that wins with seed 1.");
    this.activity = "finding the way to each dead end";
    // A state is a dead end only if nothing that the search left out could save it.
    if (seesAll) await this.listDeadEnds(reach, prospects);
  }

  private replay(): Replay {
    return new Replay(this.search.model, this.opening, START, this.players);
  }

  private async win(route: readonly Leg[]): Promise<void> {
    const { search } = this;
    const replay = this.replay();
    await replay.follow(route, (from) => search.glance(from, () => search.victory(), 0.1));
    this.noteEnding(replay);
  }

  private noteEnding({ state: [value = 0], lines, game: { store } }: Replay): void {
    const { proof } = this;
    const fate = fateOf(this.search.model.variables, value);
    if (!fate || !("site" in fate) || this.ways.has(value)) return;
    this.ways.set(value, lines);
    proof.endings.push({ result: fate.kind, source: cite(store.story.files, fate.site), commands: lines });
    if (fate.kind === "lost") return;
    this.bestSeen = Math.max(this.bestSeen, store.count(store.global, SCORE));
    proof.winnable = true;
    proof.walkthrough ??= lines;
  }

  private async visitEnding(reach: Reach, value: number): Promise<void> {
    const { variables } = this.search.model;
    const fate = fateOf(variables, value);
    if (!fate || !("site" in fate) || this.ways.has(value)) return;
    const { space, states } = reach;
    const replay = this.replay();
    await this.enter(replay, reach, space.sets.intersection(states, space.where([variables.ending, [value]])));
    this.noteEnding(replay);
    if (!this.ways.has(value))
      this.proof.endings.push({ result: fate.kind, source: cite(this.opening.story.files, fate.site), commands: null });
  }

  /** Plays on into a set, starting by `route` if one is known. False if luck is against it. */
  private enter(replay: Replay, reach: Reach, target: StateSet, route?: readonly Leg[]): Promise<boolean> {
    const { search } = this;
    const { space, states } = reach;
    const detour = (from: State): Leg[] | undefined => {
      const leads = space.closure(target, "backwards", states);
      return space.has(leads, from) ? search.routeInto(reach, from, target, leads) : undefined;
    };
    return replay.follow(
      route ?? (replay.lines.length > 0 ? detour(replay.state) : search.routeInto(reach, START, target)) ?? [],
      detour,
    );
  }

  private async listDeadEnds(reach: Reach, prospects: Prospects): Promise<void> {
    const { search, proof } = this;
    proof.deadEnds = [];
    this.harms.clear();
    if (reach.space.has(prospects.dead, START)) this.noteHopeless(reach.space.valuesIn(reach.states));
    if (prospects.dead === EMPTY) return;
    for (const pitfall of pitfalls(search, reach, prospects, START)) {
      if (proof.deadEnds.length === MOST_DEAD_ENDS) {
        proof.doubts.push(`There are more than ${MOST_DEAD_ENDS} kinds of dead end.`);
        return;
      }
      await this.fallInto(pitfall, reach, prospects);
    }
  }

  private noteHopeless(possible: Possible): void {
    const { position } = this.search.model.variables;
    const reached = [...(possible.get(position) ?? [])].map((value) => position.holders[value]?.id);
    const room = this.opening.things.find((thing) => isRoom(thing) && !reached.includes(thing.id));
    const loss = room ? `${room.declaration.heading} can never be reached` : NO_WIN;
    this.proof.deadEnds.push({ commands: [], reason: `from the start, ${loss}` });
  }

  private async fallInto(
    { brink, route, step, isAlike }: Pitfall,
    reach: Reach,
    { dead, hopeful }: Prospects,
  ): Promise<void> {
    const { search, proof } = this;
    const { space } = reach;
    const replay = this.replay();
    let before = START;
    for (let tries = 0; tries < MOST_TRIES && space.has(hopeful, replay.state) && !replay.state[0]; tries++) {
      if (!(await this.enter(replay, reach, brink, tries === 0 ? route : undefined))) break;
      before = replay.state;
      const harm = search.legsFrom(before).find((leg) => isAlike(leg.step) && space.has(dead, leg.state));
      if (!harm) break;
      await replay.take(harm.step);
    }
    if (!space.has(dead, replay.state)) {
      proof.doubts.push("Bad luck can lead to a dead end, but no way there was found that plays with seed 1.");
      return;
    }
    this.noteDeadEnd(replay, before, step.idle, space.valuesIn(space.closure(space.only(replay.state), "forwards")));
  }

  private noteDeadEnd(
    { game, lines, lastChoice, state }: Replay,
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
    if (!this.harms.has(kind)) proof.deadEnds.push({ commands: lines, reason: `${cause} ${loss ?? NO_WIN}` });
    this.harms.add(kind);
  }

  private bestScore(mostNodes: number | undefined): number | undefined {
    const { search, opening } = this;
    const { variables, stage } = search.model;
    const points = new Map(stage.slice.logic.all("score").map(({ key, points }) => [key, points]));
    const worth = ({ cell }: (typeof variables.all)[number]): number =>
      cell.facet === PAID ? (points.get(cell.key) ?? 0) : 0;
    const start = opening.count(opening.global, SCORE);
    if (this.bestSeen === variables.all.reduce((sum, variable) => sum + Math.max(0, worth(variable)), start))
      return this.bestSeen;
    const reach = search.reach(START, mostNodes, ({ cell }) => cell.facet === PAID);
    if (!reach) return undefined;
    const won = reach.space.sets.intersection(reach.states, reach.space.where(endsAs(variables, "won")));
    return start - reach.space.cheapest(won, (variable, value) => (value ? -worth(variable) : 0)).cost;
  }
}
