/** The search's own engine: it starts as a copy of a game, and runs any deed in any state. */

import { Engine } from "../../actions/engine.ts";
import { predict } from "../../actions/prediction.ts";
import type { Scripts } from "../../actions/scripts.ts";
import { withoutTurn } from "../../actions/turn.ts";
import type { InkRunner } from "../../conversation/runner.ts";
import { isService } from "../../player/services/services.ts";
import { canSee, isNear } from "../../rules/scope/sight.ts";
import { StoryFault } from "../../story/fault.ts";
import { visitsKey } from "../../story/ink.ts";
import { memoize } from "../../story/memoize.ts";
import { COUNTER, EDGE, ENDED, INK, MEMORY, PASSAGE, VALUE } from "../../world/facets.ts";
import { roomOf } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { isRoom, isThing, type Thing, type Value } from "../../world/thing.ts";
import { type Budget, Exhausted } from "./budget.ts";
import type { Case } from "./cases.ts";
import { Facts } from "./commands/facts.ts";
import type { ChoiceMove, CommandMove, Move } from "./commands/moves.ts";
import { copyState, counterpart } from "./copies.ts";
import { type Outcome, type Runner, Tree } from "./decision-trees.ts";
import { endAs } from "./endings.ts";
import { Interruptions } from "./interruptions.ts";
import { entanglement, type Phase, Phases } from "./phases.ts";
import { Recorder } from "./recorder.ts";
import { type CellRelevance, relevanceOfCells } from "./slicing/cell-relevance.ts";
import { choiceIndex, offeredTargets } from "./slicing/ink.ts";
import { ENDING_SCRIPT, SEEN, type Slice, TURN_VARIABLE } from "./slicing/slice.ts";
import type { Variables } from "./variables.ts";

export interface Players {
  /** It must have been loaded for the slice's story. */
  readonly ink: InkRunner | undefined;
  readonly scripts: Scripts | undefined;
}

interface TurnEnd {
  readonly population: number;
  readonly phases: Phases;
  readonly trees: readonly Tree[];
  treeOf(phase: Phase): Tree;
}

const BARRED: Outcome = { kind: "barred" };
const FAULT: Outcome = { kind: "fault" };

export class Sandbox {
  readonly slice: Slice;
  readonly store: Recorder;
  readonly game: Engine;
  readonly facts: Facts;
  readonly relevance: CellRelevance;
  readonly variables: Variables;
  private readonly budget: Budget;
  private readonly interruptions: Interruptions | undefined;
  private turnEnd: TurnEnd | undefined;
  private readonly entangled = new Map<string, unknown>();
  private endingSite = 0;
  /** The things that some move names from afar, so that it matters whether the player has seen them. */
  private readonly remembered = new Set<Thing>();

  constructor(slice: Slice, from: Store, { ink, scripts }: Players, budget: Budget) {
    const store = new Recorder(slice.story);
    const noteEnding = (_: unknown, site: unknown): void => {
      if (!store.get(store.global, ENDED)) this.endingSite = Number(site);
    };
    this.slice = slice;
    this.store = store;
    this.budget = budget;
    this.game = new Engine(slice.story, {
      store,
      ink,
      scripts: new Map([...(scripts ?? []), [ENDING_SCRIPT, noteEnding]]),
    });
    this.interruptions = ink && slice.story.ink && new Interruptions(store, slice.story.ink, ink);
    this.facts = new Facts(store, slice.logic);
    copyState(from, store);
    // Ink would prefer a whole count to the part that bears on play, and only that part is followed.
    for (const count of slice.story.ink?.counts ?? []) store.set(store.global, PASSAGE, visitsKey(count), 0);
    // The engine does not ask for the edited transitions of a thing that has no cell for any.
    if (slice.logic.has("control"))
      for (const thing of store.things) if (thing.profile.machines.length > 0) store.cell(thing, EDGE);
    this.game.resume();
    store.set(store.global, COUNTER, "turn", from.turn + 1);
    store.set(store.global, VALUE, TURN_VARIABLE, from.turn + 1);
    for (const thing of from.things)
      if (from.get(thing, MEMORY, "seen") !== null) store.set(counterpart(store, thing), VALUE, SEEN, true);
    this.relevance = relevanceOfCells(slice, this.facts, () => this.endingSite, this.remembered);
    this.variables = store.begin(this.relevance);
  }

  /** The parts of the end of a turn. */
  phases(): readonly Tree[] {
    return this.endOfTurn().trees;
  }

  /** The choices that some state offers. */
  choices(): ChoiceMove[] {
    const { store, variables } = this;
    const talk = store.story.ink && variables.slot(store.cell(store.global, INK, "offers"));
    const offers = (talk?.variable?.values ?? [[talk?.start ?? null]]).flatMap((value) =>
      offeredTargets(store.story, value),
    );
    return [...new Set(offers)].map(this.choiceOf);
  }

  /** With no move, it does nothing. */
  treeFor(move: Move | undefined): Tree {
    for (const thing of move?.kind === "command" ? move.known : []) this.remember(thing);
    return new Tree(this.run, () => {
      if (move?.kind === "command" && !this.isTypeable(move)) return false;
      if (move?.kind === "command" && !move.command.capability.takesTurn) return this.performAtOnce(move);
      let done = true;
      this.endOfTurn().phases.begin(() => {
        if (move) done = move.kind === "choice" ? this.choose(move.target) : this.perform(move);
      });
      return done;
    });
  }

  private readonly choiceOf = memoize((target: string): ChoiceMove => ({ kind: "choice", target }));

  /** Joins the parts that turn out not to be independent. True if there were any. */
  regroup(casesOf: (tree: Tree) => readonly Case[]): boolean {
    const { phases, treeOf } = this.endOfTurn();
    const settlings = [...phases.settlings];
    const tangle = entanglement(settlings.map(([phase]) => casesOf(treeOf(phase))));
    for (const name of tangle.flatMap((at) => settlings[at]?.[1] ?? [])) this.entangled.set(name, tangle);
    if (tangle.length > 0) this.turnEnd = undefined;
    return tangle.length > 0;
  }

  private remember(thing: Thing): void {
    if (this.remembered.has(thing)) return;
    this.remembered.add(thing);
    this.turnEnd = undefined;
  }

  /** The parser knows a thing that the player has seen, and a room that the player has been in. */
  private notice(thing: Thing): void {
    const { game, store } = this;
    if (store.get(thing, VALUE, SEEN)) return;
    if (isRoom(thing) ? roomOf(store, store.player) === thing : canSee(game, store.player, thing))
      store.set(thing, VALUE, SEEN, true);
  }

  private endOfTurn(): TurnEnd {
    const population = this.store.things.length;
    if (this.turnEnd?.population !== population) {
      const phases = new Phases(this.game, this.slice, this.entangled);
      const treeOf = memoize((phase: Phase) => new Tree(this.run, () => phase() === undefined));
      this.turnEnd = {
        population,
        phases,
        treeOf,
        trees: [
          ...(this.interruptions ? [this.interruptions.catchUp] : []),
          ...phases.all,
          ...[...this.remembered].map((thing) => () => this.notice(thing)),
        ].map(treeOf),
      };
    }
    return this.turnEnd;
  }

  private isTypeable({ command, seen, known }: CommandMove): boolean {
    const { game, store } = this;
    if (!seen.every((thing) => canSee(game, store.player, thing))) return false;
    if (!known.every((thing) => store.get(thing, VALUE, SEEN))) return false;
    return !isService(command) || command.capability.reply !== undefined || predict(game, command) !== "none";
  }

  private perform({ command, also = [], choice }: CommandMove): boolean {
    const { game, store, interruptions } = this;
    const act = (): void => {
      for (const one of [command, ...also]) if (!store.ended) game.perform(one, false, null);
    };
    if (interruptions && choice === undefined) interruptions.during(act);
    else act();
    return choice === undefined || (!store.ended && this.choose(choice));
  }

  /** The search keeps the count of the turn that is to come, and a command that takes no turn sees the one before. */
  private performAtOnce({ command }: CommandMove): boolean {
    const { game, store, slice } = this;
    const shiftTurn = (by: number): void => {
      store.set(store.global, COUNTER, "turn", store.turn + by);
      if (slice.reads.variables.has(TURN_VARIABLE))
        store.set(store.global, VALUE, TURN_VARIABLE, store.count(store.global, VALUE, TURN_VARIABLE) + by);
    };
    this.endOfTurn().phases.readMachines();
    shiftTurn(-1);
    withoutTurn(game, () => game.perform(command, false, null));
    shiftTurn(1);
    for (const thing of this.remembered) this.notice(thing);
    return true;
  }

  private choose(target: string): boolean {
    const { game, store } = this;
    const talk = (key: string): Value => store.get(store.global, INK, key);
    if (!String(talk("offers")).includes(JSON.stringify(target))) return false;
    const speaker = talk("speaker");
    const index =
      talk("local") && isThing(speaker) && !isNear(game, store.player, speaker) ? -1 : choiceIndex(game, target);
    if (index >= 0) game.machines.asAction(() => game.ink?.choose(game, index));
    return index >= 0;
  }

  private readonly run: Runner = (tree, state, random) => {
    const { store, game, variables } = this;
    let draws = 0;
    game.random = (outOf) => {
      store.ask({ kind: "draw", nth: draws, outOf });
      return random[draws++] ?? 0;
    };
    variables.load(state);
    this.endOfTurn().phases.rouse();
    game.machines.beginCause();
    const { result, questions, writes } = store.record(tree, () => {
      try {
        return tree.deed();
      } catch (error) {
        if (error instanceof Exhausted || !(error instanceof Error)) throw error;
        return error;
      }
    });
    this.budget.spend(100 + game.work);
    if (typeof result === "boolean") return { questions, outcome: result ? { kind: "done", writes } : BARRED };
    if (result instanceof StoryFault) return { questions, outcome: FAULT };
    // Not every mix of values is a state that play can reach, and the engine owes such a state nothing.
    const lost = endAs(variables, { kind: "unknown", reason: `The engine failed in the search: ${result.message}` });
    return { questions, outcome: { kind: "done", writes: [lost] } };
  };
}
