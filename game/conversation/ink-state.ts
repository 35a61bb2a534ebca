/** Moves ink's state between the store and the interpreter, which keeps nothing from one run to the next. */

import { type CompiledInk, type InkCount, variableKey } from "../story/ink.ts";
import { COUNTER, INK, JOIN, PASSAGE } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import { type Choice, type InkStory, Path } from "./inkjs.ts";
import type { Offer } from "./talk-cell.ts";
import { cellValue, exactJson, stateToken } from "./values.ts";

/** A whole count is bookkeeping. Its INK cell holds only as much of it as bears on play. */
const visitsKey = ({ name }: InkCount): string => `visits${JOIN}${name}`;
const turnKey = ({ name }: InkCount): string => `turn${JOIN}${name}`;

/** Ink's generator takes a seed of up to 31 bits, and adds to it. */
function gameSeed(store: Store): number {
  return Math.abs(Math.trunc(store.count(store.global, COUNTER, "seed"))) % 1_000_000;
}

/** Whether the ink has called SEED_RANDOM, and so wants its own stream of luck. */
export function hasOwnSeed(ink: InkStory, store: Store): boolean {
  return ink.state.storySeed !== gameSeed(store) || store.get(store.global, INK, "seed") !== null;
}

/** Leaves the interpreter with nothing to run but, if one is given, that choice to make. */
export function loadState(ink: InkStory, compiled: CompiledInk, store: Store, offer?: Offer): void {
  const { global } = store;
  const variablesState: Record<string, unknown> = Object.create(null);
  for (const { name } of compiled.variables) {
    variablesState[name] = stateToken(store.get(global, INK, variableKey(name)), ink, compiled.counts);
  }
  const visitCounts: Record<string, number> = {};
  const turnIndices: Record<string, number> = {};
  for (const count of compiled.counts) {
    const key = visitsKey(count);
    const visits = Math.max(store.count(global, INK, key), store.count(global, PASSAGE, key));
    if (visits > 0) visitCounts[count.path] = visits;
    const turn = count.timed && store.get(global, INK, turnKey(count));
    if (typeof turn === "number") turnIndices[count.path] = turn;
  }
  const thread = {
    callstack: offer?.stack ?? [{ exp: false, type: 0 }],
    threadIndex: 0,
    previousContentObject: offer?.point,
  };
  const flow = { callstack: { threads: [thread], threadCounter: 0 }, outputStream: [], currentChoices: [] };
  ink.state.LoadJsonObj({
    inkSaveVersion: ink.state.kInkSaveStateVersion,
    flows: { DEFAULT_FLOW: flow },
    variablesState,
    evalStack: [],
    visitCounts,
    turnIndices,
    turnIdx: store.count(global, INK, "turns") - 1,
    storySeed: store.get(global, INK, "seed") === null ? gameSeed(store) : store.count(global, INK, "seed"),
    previousRandom: store.count(global, INK, "last draw"),
  });
}

export function saveVariables(ink: InkStory, compiled: CompiledInk, store: Store): void {
  for (const { name, start } of compiled.variables) {
    const value = cellValue(ink.variablesState.GetVariableWithName(name, 0), compiled.counts);
    store.set(store.global, INK, variableKey(name), value === start ? null : value);
  }
}

export function saveState(ink: InkStory, compiled: CompiledInk, store: Store): void {
  const { global } = store;
  const { state } = ink;
  saveVariables(ink, compiled, store);
  for (const count of compiled.counts) {
    const visits = state.VisitCountAtPathString(count.path) ?? 0;
    if (visits === 0) continue;
    const bearing = count.period ? visits % count.period : Math.min(visits, count.most ?? visits);
    store.set(global, INK, visitsKey(count), bearing || null);
    store.set(global, PASSAGE, visitsKey(count), visits > bearing ? visits : 0);
    const container = count.timed && ink.ContentAtPath(new Path(count.path)).container;
    const since = container ? state.TurnsSinceForContainer(container) : -1;
    if (since >= 0) store.set(global, INK, turnKey(count), state.currentTurnIndex - since);
  }
  if (compiled.countsTurns) store.set(global, INK, "turns", state.currentTurnIndex + 1);
  if (hasOwnSeed(ink, store)) {
    store.set(global, INK, "seed", state.storySeed);
    store.set(global, INK, "last draw", state.previousRandom);
  }
}

/** A choice without what depends on how play came to it, such as ink's thread numbers and return addresses. */
export function offerOf(choice: Choice): Offer {
  const thread = exactJson((writer) => choice.threadAtGeneration?.WriteJson(writer));
  const { callstack } = JSON.parse(thread, (key, value) => {
    const isEmpty = key === "temp" && Object.keys(value).length === 0;
    return key === "$r" || isEmpty ? undefined : value;
  });
  return { text: choice.text, target: choice.pathStringOnChoice, point: choice.sourcePath, stack: callstack };
}
