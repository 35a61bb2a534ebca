/** A story as the search sees it: the steps open at each position, and what each does, learnt from the engine on need. */

import { memoize } from "../../story/memoize.ts";
import { heldBy } from "../../world/contents.ts";
import { COUNTER } from "../../world/facets.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import type { Budget } from "./budget.ts";
import { type Case, type Coverage, cover, type Need } from "./cases.ts";
import { type CommandMove, type Move, Moves } from "./commands/moves.ts";
import { after, type Tree } from "./decision-trees.ts";
import { fateOf } from "./endings.ts";
import type { Sandbox } from "./sandbox.ts";
import type { State, Variable, Variables } from "./variables.ts";

/** Which moves are tried: one for each change, all but those that only put something down, or all. */
export type Range = "few" | "most" | "all";

/** A move, made from one position or, for a choice, from any. */
export interface Step {
  readonly move: Move;
  readonly position: number | undefined;
  readonly tree: Tree;
  readonly takesTurn: boolean;
  /** It only lets the turn pass. */
  readonly idle: boolean;
}

export function isWalking({ move }: Pick<Step, "move">): boolean {
  const command = move.kind === "command" ? move.command : undefined;
  return command?.capability.id === "go" && !command.target;
}

/** Everything that the steps and the end of a turn can do. */
export interface Survey {
  readonly acts: ReadonlyMap<Step, readonly Case[]>;
  readonly phases: readonly (readonly Case[])[];
  /** The steps and phases that had too many cases to list. */
  readonly unlisted: readonly (Step | "phase")[];
}

/** A step, or with none the end of a turn, depends on too much for its cases to be listed. */
export class TooManyCases extends Error {
  constructor(step: Step | undefined) {
    const command =
      step?.move.kind === "command" ? step.move.command.capability.heading.toUpperCase() : "A conversation";
    super(`${step ? command : "The end of a turn"} depends on too many things at once to list its cases.`);
  }
}

const MOST_UNLISTED = 1;
const [MANY_BRANCHES, FEW_BRANCHES] = [10_000, 50];
export const MOST_SPAWNED = 6;
/** A count is first followed through this many values. */
const FIRST_HORIZON = 32;

export class Model {
  readonly sandbox: Sandbox;
  readonly variables: Variables;
  readonly moves: Moves;
  readonly budget: Budget;
  horizon = FIRST_HORIZON;
  /** Bars each step that bad luck could make a losing one. */
  cautious = false;
  /** The first step that has too many cases ends the survey with `TooManyCases`. It can be taken up again. */
  stopsAtUnlisted = false;
  private mostBranches = MANY_BRANCHES;
  /** The moves that the story's text did not suggest. */
  private readonly admitted: CommandMove[] = [];
  private readonly coverage = new Map<Tree, Coverage & { horizon: number; nearby: number; given: number }>();
  private readonly offered = new Map<number, { clock: number; range: Range; steps: Step[]; things: Set<Thing> }>();

  constructor(sandbox: Sandbox, budget: Budget) {
    this.sandbox = sandbox;
    this.variables = sandbox.variables;
    this.moves = new Moves(sandbox.facts);
    this.budget = budget;
  }

  readonly sizeOf = ({ counts, cell, values }: Variable): number =>
    counts ? Math.min(values.length, cell.facet === COUNTER ? MOST_SPAWNED : this.horizon) : values.length;

  /** Whether a value of the ending variable is a win. */
  wins(ending: number): boolean {
    return fateOf(this.variables, ending)?.kind === "won";
  }

  /** Whether a step would do no more than waiting does. */
  doesNothing(state: State, { tree }: Step): boolean {
    return tree.outcomes(state).every((outcome) => outcome.kind !== "done" || after(state, outcome.writes) === state);
  }

  /** The states that a whole turn may lead to. None if the step is barred. */
  successors(state: State, { tree, takesTurn }: Step): State[] {
    const follow = (from: State, next: Tree): State[] =>
      next.outcomes(from).flatMap((outcome) => (outcome.kind === "done" ? [after(from, outcome.writes)] : []));
    let states = follow(state, tree);
    for (const phase of takesTurn && states.length > 0 ? this.sandbox.phases() : []) {
      states = states.flatMap((one) => (one[0] ? [one] : follow(one, phase)));
    }
    this.budget.spend(10);
    return this.cautious && this.isGamble(states) ? [] : states;
  }

  isGamble(outcomes: readonly State[]): boolean {
    return outcomes.length > 1 && outcomes.some(([ending]) => ending && !this.wins(ending));
  }

  /** Those that might be possible there, the idle one first.  */
  stepsAt(position: number, range: Range): readonly Step[] {
    const { variables, moves, sandbox } = this;
    const known = this.offered.get(position);
    if (known?.clock === variables.clock && known.range === range) return known.steps;
    for (const holder of variables.position.holders) sandbox.facts.occupied.add(holder);
    const { rooms, things } = this.surroundings(position);
    const [first, ...others] = rooms.map((room) => this.idleIn(room));
    const idle = others.every((other) => other === first) ? first : undefined;
    const { player } = sandbox.store;
    const actors = [player, ...[...things].filter((thing) => this.takesOrders(thing))];
    const targets = [null, ...(moves.reachesAnywhere ? new Set([player, ...sandbox.store.things]) : things)];
    const steps = new Set(idle ? [this.step(position)(idle)] : []);
    const isNear = (thing: Thing): boolean => things.has(thing);
    for (const target of targets) {
      const isInRange = this.rangeTest(range, position, target, things);
      // The engine takes people to have themselves in hand. For the player that is left to the audit, since
      // each place that it leads to would be a position.
      const inHand = (actor: Thing): boolean =>
        target !== null && (this.mayBeHeld(target) || (target === actor && actor !== player));
      const occasions = rooms.flatMap((room) =>
        actors.map((actor) => ({ target, room, actor, inHand: inHand(actor), putsDown: range === "all" })),
      );
      for (const move of occasions.flatMap((occasion) => moves.on(occasion)))
        if (isInRange(move) && move.seen.every(isNear) && move.held.every(this.mayBeHeld))
          steps.add(this.step(position)(move));
    }
    for (const move of this.admitted) if (move.seen.every(isNear)) steps.add(this.step(position)(move));
    for (const move of sandbox.choices()) steps.add(this.step(undefined)(move));
    this.budget.spend(50 * targets.length);
    this.offered.set(position, { clock: variables.clock, range, steps: [...steps], things });
    return [...steps];
  }

  /** Which of the moves on a target are tried at a position, given the things that may be near it. */
  private rangeTest(
    range: Range,
    position: number,
    target: Thing | null,
    near: ReadonlySet<Thing>,
  ): (move: CommandMove) => boolean {
    if (range === "all") return () => true;
    const { player } = this.sandbox.store;
    const liesAbout = (thing: Thing): boolean =>
      this.holdersOf(thing).some((holder) => holder !== player && holder && near.has(holder));
    // What takes several things or none, and can be done anywhere, need only be tried where the search begins, and where its things are found.
    const isFoundHere = (thing: Thing): boolean => thing !== player && (!this.mayBeHeld(thing) || liesAbout(thing));
    const holder = this.variables.position.holders[position];
    const isStart = position === 0 || !holder || !isRoom(holder);
    const onlyCarried = target !== null && this.mayBeHeld(target) && !liesAbout(target);
    return ({ picksUp, isFresh, isLocal, seen }) =>
      !(onlyCarried && picksUp) &&
      (range === "most" || (isFresh && (isStart || isLocal || seen.length === 1 || seen.some(isFoundHere))));
  }

  /** Adds a move to those that are tried, wherever its things may be. */
  admit(move: CommandMove): void {
    this.admitted.push(move);
    this.variables.clock++;
  }

  stepOf(move: Move, position: number | undefined, idle: boolean): Step {
    const takesTurn = move.kind === "choice" || move.command.capability.takesTurn;
    return { move, position, takesTurn, idle, tree: this.sandbox.treeFor(idle ? undefined : move) };
  }

  /** Learns until no step gives any variable a new value. */
  survey(range: Range): Survey {
    const { variables } = this;
    for (;;) {
      const { clock } = variables;
      const acts = new Map<Step, readonly Case[]>();
      const unlisted = new Set<Step | "phase">();
      const casesOf = (tree: Tree, step?: Step): readonly Case[] => {
        const { cases, whole } = this.cover(tree, step);
        if (!whole) unlisted.add(step ?? "phase");
        // Nothing can be proved by now, and the rest of such steps would only waste the time of a plain search.
        if (unlisted.size > MOST_UNLISTED) this.mostBranches = FEW_BRANCHES;
        if (!whole && this.stopsAtUnlisted) {
          this.stopsAtUnlisted = false;
          throw new TooManyCases(step);
        }
        return cases;
      };
      for (let position = 0; position < variables.position.values.length; position++) {
        // Finishing with one position before the next saves a pass over all of them for each link of a chain.
        for (let before = -1; before < variables.clock; ) {
          before = variables.clock;
          for (const step of this.stepsAt(position, range)) acts.set(step, casesOf(step.tree, step));
        }
      }
      let phases: (readonly Case[])[] = [];
      // A timer gains one value a round, and the steps need not be gone through again for each.
      for (let before = -1; before < variables.clock; ) {
        before = variables.clock;
        phases = this.sandbox.phases().map((phase) => casesOf(phase));
      }
      const settled = variables.clock === clock && !this.sandbox.regroup((phase) => casesOf(phase));
      if (settled) return { acts, phases, unlisted: [...unlisted] };
    }
  }

  private cover(tree: Tree, step: Step | undefined): Coverage {
    const near = step?.position === undefined ? undefined : this.offered.get(step.position)?.things;
    const nearby = near?.size ?? 0;
    const known = this.coverage.get(tree);
    if (
      known?.edition === tree.edition &&
      known.horizon === this.horizon &&
      (known.nearby === nearby || known.given < 2)
    ) {
      let stands = true;
      for (const { grown } of known.tested) stands &&= grown <= known.clock;
      if (stands || !known.whole) return known;
    }
    const { sandbox, variables, budget, sizeOf, horizon, mostBranches } = this;
    const given: Need[] = step?.position === undefined ? [] : [[variables.position, [step.position]]];
    // A thing that cannot be in the room cannot be named, wherever else it is.
    for (const thing of near && step?.move.kind === "command" ? step.move.seen : []) {
      const place = variables.placeOf(thing);
      if (!place || place === variables.position) continue;
      given.push([place, place.holders.flatMap((holder, value) => (!holder || near?.has(holder) ? value : []))]);
    }
    const setting = { store: sandbox.store, variables, budget, sizeOf, mostBranches };
    const coverage = { ...cover(setting, tree, given), horizon, nearby, given: given.length };
    this.coverage.set(tree, coverage);
    return coverage;
  }

  private readonly idleMoves = new Set<Move | undefined>();
  private readonly idles = memoize((room: Thing) => ({ move: this.moves.idleIn(room) }));
  private readonly takesOrders = memoize((thing: Thing) => this.moves.takesOrders(thing));

  private idleIn(room: Thing): Move | undefined {
    const { move } = this.idles(room);
    const idle = move && this.asIdle(move);
    this.idleMoves.add(idle);
    return idle;
  }

  /** The same command may do something in another room, so its idle use is a move of its own. */
  private readonly asIdle = memoize((move: Move): Move => ({ ...move }));

  private readonly step = memoize((position: number | undefined) =>
    memoize((move: Move): Step => this.stepOf(move, position, this.idleMoves.has(move))),
  );

  private holdersOf(thing: Thing): readonly (Thing | null)[] {
    return this.variables.placeOf(thing)?.holders ?? [thing.holder];
  }

  private readonly mayBeHeld = (thing: Thing): boolean =>
    this.holdersOf(thing).some((holder) => holder && isA(holder, "person"));

  private readonly standingIn = memoize((room: Thing) =>
    this.sandbox.store.things.filter(({ declaration }) => declaration.presentIn?.includes(room.id)),
  );

  /** The rooms that a position may be in, and all that may be in them. */
  private surroundings(position: number): { rooms: Thing[]; things: Set<Thing> } {
    const { variables } = this;
    const around = new Set([variables.position.holders[position]]);
    for (const thing of around) if (thing) for (const holder of this.holdersOf(thing)) around.add(holder);
    const rooms = [...around].flatMap((thing) => (thing && isRoom(thing) ? thing : []));
    const things = new Set([this.sandbox.store.player, ...rooms.flatMap(this.standingIn), ...rooms]);
    for (const holder of things) {
      for (const thing of heldBy(holder)) if (!variables.placeOf(thing)) things.add(thing);
      for (const { variable } of variables.roster(holder).visitors) things.add(variable.cell.thing);
    }
    return { rooms, things };
  }
}
