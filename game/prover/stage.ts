/** The search's own engine: it starts as a copy of a game, and runs any deed in any state. */

import { Engine } from "../actions/engine.ts";
import { predict } from "../actions/prediction.ts";
import type { Scripts } from "../actions/scripts.ts";
import { withoutTurn } from "../actions/turn.ts";
import type { InkRunner } from "../conversation/runner.ts";
import { isService } from "../player/services/services.ts";
import { canSee, isNear } from "../rules/scope/sight.ts";
import { StoryFault } from "../story/fault.ts";
import { visitsKey } from "../story/ink.ts";
import { memoize } from "../story/memoize.ts";
import { COUNTER, EDGE, ENDED, INK, PASSAGE, VALUE } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import { isThing, type Value } from "../world/thing.ts";
import { type Budget, Exhausted } from "./budget.ts";
import type { Case } from "./cases.ts";
import { type Bearings, bearingsOf } from "./cell-relevance.ts";
import { copyState } from "./copies.ts";
import { endAs } from "./endings.ts";
import { Facts } from "./facts.ts";
import { choiceIndex, offeredTargets } from "./ink.ts";
import { Interruptions } from "./interruptions.ts";
import { type Outcome, type Runner, Tree } from "./learnt-transitions.ts";
import type { ChoiceMove, Move } from "./moves.ts";
import { entanglement, type Phase, Phases } from "./phases.ts";
import { Recorder } from "./recorder.ts";
import { ENDING_SCRIPT, type Slice, TURN_VARIABLE } from "./slice.ts";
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

export class Stage {
  readonly slice: Slice;
  readonly store: Recorder;
  readonly game: Engine;
  readonly facts: Facts;
  readonly bearings: Bearings;
  readonly variables: Variables;
  private readonly budget: Budget;
  private readonly interruptions: Interruptions | undefined;
  private turnEnd: TurnEnd | undefined;
  private readonly entangled = new Map<string, unknown>();
  private endingSite = 0;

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
    this.bearings = bearingsOf(slice, this.facts, () => this.endingSite);
    this.variables = store.begin(this.bearings);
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
    return new Tree(this.run, () => !move || (move.kind === "choice" ? this.choose(move) : this.perform(move)));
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

  private endOfTurn(): TurnEnd {
    const population = this.store.things.length;
    if (this.turnEnd?.population !== population) {
      const phases = new Phases(this.game, this.slice, this.entangled);
      const treeOf = memoize((phase: Phase) => new Tree(this.run, () => phase() === undefined));
      this.turnEnd = {
        population,
        phases,
        treeOf,
        trees: [...(this.interruptions ? [this.interruptions.catchUp] : []), ...phases.all].map(treeOf),
      };
    }
    return this.turnEnd;
  }

  private perform({ command, seen }: Extract<Move, { kind: "command" }>): boolean {
    const { game, store } = this;
    if (!seen.every((thing) => canSee(game, store.player, thing))) return false;
    if (isService(command) && !command.capability.reply && predict(game, command) === "none") return false;
    const act = (): boolean => game.perform(command, false, null);
    if (command.capability.takesTurn && this.interruptions) this.interruptions.during(act);
    else if (command.capability.takesTurn) act();
    else {
      this.endOfTurn().phases.readMachines();
      store.set(store.global, COUNTER, "turn", store.turn - 1);
      withoutTurn(game, act);
    }
    return true;
  }

  private choose({ target }: ChoiceMove): boolean {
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
