/** Moves ink's state between the store and the interpreter, which keeps nothing from one run to the next. */

import { type CompiledInk, type InkCount, variableKey, visitsKey } from "../story/ink.ts";
import { COUNTER, INK, JOIN, PASSAGE } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import { type Choice, type InkObject, type InkStory, JsonSerialisation, Path } from "./inkjs.ts";
import type { OpenChoice } from "./open-talk.ts";
import { cellValue, exactJson, stateToken } from "./values.ts";

const turnKey = ({ name }: InkCount): string => `turn${JOIN}${name}`;

/** One of ink's tables, filled from the store as ink asks. A run then depends only on what it looks at, which the prover needs. */
class OnDemand<T> extends Map<string, T> {
  private readonly fetch: (key: string) => T | undefined;

  constructor(fetch: (key: string) => T | undefined) {
    super();
    this.fetch = fetch;
  }

  override get(key: string): T | undefined {
    const value = super.get(key) ?? this.fetch(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }
}

const loaded = new WeakMap<InkStory, { visits: OnDemand<number>; variables: OnDemand<InkObject> }>();

/** Ink's generator takes a seed of up to 31 bits, and adds to it. */
function gameSeed(store: Store): number {
  return Math.abs(Math.trunc(store.count(store.global, COUNTER, "seed"))) % 1_000_000;
}

/** Whether the ink has called SEED_RANDOM, and so wants its own stream of luck. */
export function hasOwnSeed(ink: InkStory, store: Store): boolean {
  return ink.state.storySeed !== gameSeed(store) || store.get(store.global, INK, "seed") !== null;
}

/** Leaves the interpreter with nothing to run but, if one is given, that choice to make. */
export function loadState(ink: InkStory, compiled: CompiledInk, store: Store, offer?: OpenChoice): void {
  const { global } = store;
  const turnIndices: Record<string, number> = {};
  for (const count of compiled.counts) {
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
    variablesState: Object.create(null),
    evalStack: [],
    visitCounts: {},
    turnIndices,
    turnIdx: store.count(global, INK, "turns") - 1,
    storySeed: store.get(global, INK, "seed") === null ? gameSeed(store) : store.count(global, INK, "seed"),
    previousRandom: store.count(global, INK, "last draw"),
  });
  const tables = {
    visits: new OnDemand((path) => {
      const count = compiled.counts.find((one) => one.path === path);
      return (
        count && Math.max(store.count(global, INK, visitsKey(count)), store.count(global, PASSAGE, visitsKey(count)))
      );
    }),
    variables: new OnDemand((name) => {
      // Ink looks only here for the value that it replaces, from which an emptied list learns what it is a list of.
      const start = compiled.variables.find((one) => one.name === name)?.start;
      if (start === undefined) return undefined;
      const token = stateToken(store.get(global, INK, variableKey(name)) ?? start, ink, compiled.counts);
      return (token === undefined ? undefined : JsonSerialisation.JTokenToRuntimeObject(token)) ?? undefined;
    }),
  };
  loaded.set(ink, tables);
  Reflect.set(ink.state, "_visitCounts", tables.visits);
  Reflect.set(ink.variablesState, "_globalVariables", tables.variables);
}

export function saveVariables(ink: InkStory, compiled: CompiledInk, store: Store): void {
  const isUsed = (name: string): boolean | undefined =>
    loaded.get(ink)?.variables.has(name) || ink.state.variablesState.patch?.globals.has(name);
  for (const { name, start } of compiled.variables.filter(({ name }) => isUsed(name))) {
    const value = cellValue(ink.variablesState.GetVariableWithName(name, 0), compiled.counts);
    store.set(store.global, INK, variableKey(name), value === start ? null : value);
  }
}

export function saveState(ink: InkStory, compiled: CompiledInk, store: Store): void {
  const { global } = store;
  const { state } = ink;
  saveVariables(ink, compiled, store);
  for (const count of compiled.counts) {
    if (!loaded.get(ink)?.visits.has(count.path)) continue;
    const visits = state.VisitCountAtPathString(count.path) ?? 0;
    if (visits === 0) continue;
    const relevant = count.period ? visits % count.period : Math.min(visits, count.most ?? visits);
    store.set(global, INK, visitsKey(count), relevant || null);
    store.set(global, PASSAGE, visitsKey(count), visits > relevant ? visits : 0);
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
export function openChoiceOf(choice: Choice): OpenChoice {
  const thread = exactJson((writer) => choice.threadAtGeneration?.WriteJson(writer));
  const { callstack } = JSON.parse(thread, (key, value) => {
    const isEmpty = key === "temp" && Object.keys(value).length === 0;
    return key === "$r" || isEmpty ? undefined : value;
  });
  return { text: choice.text, target: choice.pathStringOnChoice, point: choice.sourcePath, stack: callstack };
}
