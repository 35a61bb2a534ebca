/** Carrying a game's state into the search, which never touches the game itself. */

import type { Command } from "../../rules/context.ts";
import { COUNTER, ENDED, MEMORY, PAID, ROSTER, TIMER, VALUE } from "../../world/facets.ts";
import { originOf, spawnedThing } from "../../world/spawning.ts";
import type { Store } from "../../world/store.ts";
import { type Cell, isThing, type Thing, type Value } from "../../world/thing.ts";
import { fateOf } from "./endings.ts";
import type { Sandbox } from "./sandbox.ts";
import { gistOf, offeredTargets } from "./slicing/ink.ts";
import { SEEN, TURN_VARIABLE } from "./slicing/slice.ts";
import type { State, Variable } from "./variables.ts";

/** A game as it is or, given the values that some cells had then, as it was. */
export interface Moment {
  readonly store: Store;
  readonly past?: ReadonlyMap<Cell, Value>;
}

/** The same thing in another store of the same story. */
export function counterpart(store: Store, { id }: Thing): Thing {
  const origin = store.find(id) ? undefined : originOf(id);
  return (origin && spawnedThing(store, origin)) ?? store.thing(id);
}

function carried(store: Store, value: Value): Value {
  return isThing(value) ? counterpart(store, value) : value;
}

export function copyState(from: Store, to: Store): void {
  for (const thing of from.things) counterpart(to, thing);
  for (const { thing, facet, key, value, initial } of from.cells) {
    if (value !== initial) to.set(counterpart(to, thing), facet, key, carried(to, value));
  }
}

function valueAt(
  { store, past }: Moment,
  { thing, facet, key, initial }: Pick<Cell, "thing" | "facet" | "key" | "initial">,
): Value {
  const cell = store.find(thing.id)?.cells?.[facet.index]?.get(key);
  if (!cell) return initial;
  return past?.has(cell) ? (past.get(cell) ?? null) : cell.value;
}

/** What one of the search's cells would hold at a moment of a game. */
function translated({ store, relevance }: Sandbox, moment: Moment, cell: Cell): Value {
  if (cell.key === SEEN) return valueAt(moment, store.cell(cell.thing, MEMORY, "seen")) !== null || null;
  const turn = 1 + Number(valueAt(moment, store.cell(store.global, COUNTER, "turn")));
  const value = cell.facet === VALUE && cell.key === TURN_VARIABLE ? turn : carried(store, valueAt(moment, cell));
  return cell.facet === TIMER && typeof value === "number" ? value - turn + store.turn : relevance.standIn(cell, value);
}

/** The state of a game that has not ended. */
export function stateAt(sandbox: Sandbox, moment: Moment): State {
  const { store, variables, relevance } = sandbox;
  for (const thing of moment.store.things) counterpart(store, thing);
  for (const { thing, facet, key } of moment.store.cells) store.cell(counterpart(store, thing), facet, key);
  for (const cell of store.cells) {
    if (cell.facet === ENDED || cell.facet === ROSTER || !relevance.varies(cell.thing, cell.facet, cell.key)) continue;
    const slot = variables.slot(cell);
    if (translated(sandbox, moment, cell) !== relevance.standIn(cell, slot.start)) variables.variableOf(slot);
  }
  return variables.all.map((variable) => {
    if (variable === variables.ending) return 0;
    return variables.numberOf(
      variable,
      variable.cells.map((cell) => translated(sandbox, moment, cell)),
    );
  });
}

/** Whether a game is in a state, but for the wording of its conversations. */
export function agrees(sandbox: Sandbox, store: Store, state: State): boolean {
  const { variables, relevance } = sandbox;
  const fate = fateOf(variables, state[0]);
  if (fate || store.get(store.global, ENDED)) return fate?.kind === store.get(store.global, ENDED);
  const same = ({ index, cell, cells, values }: Variable): boolean => {
    const expected = relevance.standIn(cell, values[state[index] ?? 0]?.[0] ?? null);
    const gist = (talk: readonly Value[] = []): string => gistOf(sandbox.store.story, talk);
    if (cells.length > 1)
      return gist(cells.map((one) => translated(sandbox, { store }, one))) === gist(values[state[index] ?? 0]);
    return translated(sandbox, { store }, cell) === expected;
  };
  return variables.all.slice(1).every(same);
}

/** A variable's value as text. Two talks are alike if they offer the same choices that matter. */
export function labelOf({ store }: Sandbox, { cells }: Variable, values: readonly Value[] = []): string {
  const [first = null] = values;
  return cells.length > 1 ? offeredTargets(store.story, values).join(" ") : String(isThing(first) ? first.id : first);
}

/** The labels of these variables in a game that goes on. Unlike `stateAt`, it teaches the search nothing. */
export function observed(sandbox: Sandbox, store: Store, variables: readonly Variable[]): string[] {
  return variables.map((variable) =>
    labelOf(
      sandbox,
      variable,
      variable.cells.map((cell) => translated(sandbox, { store }, cell)),
    ),
  );
}

/** Whether a game has changed a cell that some run has read, and that the search takes for constant. */
export function isSurprise(sandbox: Sandbox, cell: Cell): boolean {
  const { store, variables, relevance } = sandbox;
  const thing = counterpart(store, cell.thing);
  if (cell.facet === ENDED || cell.facet.bookkeeping || !relevance.varies(thing, cell.facet, cell.key)) return false;
  const slot = variables.slot(store.cell(thing, cell.facet, cell.key));
  const isRead = slot.dependants.length > 0 || cell.facet === PAID;
  return !slot.variable && isRead && relevance.standIn(slot.cell, carried(store, cell.value)) !== slot.start;
}

/** The same command in another store of the same story. */
export function commandIn(store: Store, command: Command): Command {
  const thing = (one: Thing | undefined): Thing | undefined => one && counterpart(store, one);
  return {
    ...command,
    capability: store.tables.capabilities.get(command.capability.id) ?? command.capability,
    actor: counterpart(store, command.actor),
    target: thing(command.target),
    instrument: thing(command.instrument),
    recipient: thing(command.recipient),
    order: command.order && commandIn(store, command.order),
  };
}
