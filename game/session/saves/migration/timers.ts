/** Keeps each running timer with the `after` line that started it. */

import { idsIn, isBelow, type Node } from "../../../story/chart.ts";
import { memoizeWeakly } from "../../../story/memoize.ts";
import type { AttachedMachine } from "../../../story/profile.ts";
import type { Transition } from "../../../story/story.ts";
import { append } from "../../../story/tables.ts";
import { ALARM, type Facet, JOIN, LOG, TIMER } from "../../../world/facets.ts";
import type { Thing } from "../../../world/thing.ts";
import type { SavedCell, TimerPrint } from "../format.ts";
import type { Migration } from "./migrate.ts";
import { fingerprintLikeness, overlap, pairUp } from "./pairing.ts";

export interface TimerLine {
  readonly facet: Facet;
  /** Among its state's `after` lines, from 1. It ends the key of its cell. */
  readonly place: number;
  readonly print: TimerPrint;
  readonly transition: Transition;
}

export const timerLinesOf = memoizeWeakly(({ state }: Node): TimerLine[] => {
  const lines: TimerLine[] = [];
  for (const transition of state.transitions) {
    const { trigger, targets } = transition;
    if (trigger.kind !== "timer") continue;
    const print = { delay: trigger.delay, targets: String(targets), ...trigger.fingerprint };
    lines.push({ facet: trigger.unit === "turns" ? TIMER : ALARM, place: lines.length + 1, print, transition });
  }
  return lines;
});

/** Two lines can be one only if they share their delay, their targets or an effect. */
export function timerLikeness(old: Omit<TimerLine, "transition">, now: TimerLine): number {
  const [was, is] = [old.print, now.print];
  const shared = (was.delay === is.delay ? 2 : 0) + (was.targets === is.targets ? 2.5 : 0);
  if (old.facet !== now.facet || shared + overlap(was.neighbours, is.neighbours) === 0) return 0;
  return shared + fingerprintLikeness(was, is) + (old.place === now.place ? 0.1 : 0);
}

interface SavedTimer {
  readonly facet: Facet;
  readonly place: number;
  /** False once it has gone off. */
  readonly due: number | false;
  readonly print: TimerPrint | undefined;
}

/** The turns on which a state may last have been entered, by its machine's log. */
function entryTurns({ store, names }: Migration, thing: Thing, { id, chart }: AttachedMachine, node: Node): number[] {
  const entries = String(store.get(thing, LOG, id) ?? "").split("\n");
  const turns: number[] = [];
  for (const entry of entries.reverse()) {
    const [turn, key = ""] = entry.split(JOIN);
    const active = idsIn(key).flatMap((name) => names.state(chart, name) ?? []);
    if (!active.some((atom) => atom === node || isBelow(atom, node))) break;
    turns.push(Number(turn));
  }
  return turns.length > 0 ? turns : [0];
}

/** Version 1 does not describe a timer's line, but its delay can be worked out from when its state was entered. */
function inferredLikeness(saved: readonly SavedTimer[], lines: readonly TimerLine[], entries: number[], turn: number) {
  const starts = saved.flatMap(({ due, place }) => (due === false ? [] : due - (lines[place - 1]?.print.delay ?? 0)));
  const isUnedited = saved.length === lines.length && starts.length > 1 && new Set(starts).size === 1;
  return ({ facet, place, due }: SavedTimer, line: TimerLine): number => {
    if (facet !== line.facet) return 0;
    const { delay } = line.print;
    const isDue = (entered: number): boolean => (due === false ? entered + delay <= turn : entered + delay === due);
    const fit = facet === TIMER && !isUnedited && entries.some(isDue) ? (due === false ? 2 : 4) : 0;
    return 1 + fit + (place === line.place ? 0.1 : 0);
  };
}

function migrateState(migration: Migration, name: string, key: string, saved: readonly SavedTimer[]): void {
  const { store, names, lose } = migration;
  const [machineName = "", stateName = ""] = key.split(JOIN);
  const thing = names.thing(name);
  if (!thing) return void lose({ kind: "thing", name });
  const attached = names.machine(thing, machineName);
  const node = attached && names.state(attached.chart, stateName);
  if (!attached || !node) return void lose({ kind: "detail", owner: thing, name: attached ? stateName : machineName });
  const lines = timerLinesOf(node);
  const inferred = inferredLikeness(saved, lines, entryTurns(migration, thing, attached, node), store.turn);
  const pairs = pairUp(saved, lines, ({ print, ...timer }, line) =>
    print ? timerLikeness({ ...timer, print }, line) : inferred({ ...timer, print }, line),
  );
  for (const timer of saved) {
    const line = pairs.get(timer);
    if (line) store.set(thing, line.facet, [attached.id, node.id, line.place].join(JOIN), timer.due);
    else if (timer.due !== false) lose({ kind: "timer", owner: thing });
  }
}

/** The machines' logs and the turn are in the store already. */
export function migrateTimers(migration: Migration, cells: readonly SavedCell[]): void {
  const byState = new Map<string, SavedTimer[]>();
  for (const [name, facetName, key, due, note] of cells) {
    const facet = [TIMER, ALARM].find((one) => one.name === facetName);
    if (!facet || (due !== false && typeof due !== "number")) continue;
    const [machine, state, place] = key.split(JOIN);
    append(byState, `${name}\n${machine}${JOIN}${state}`, { facet, place: Number(place), due, print: note?.timer });
  }
  for (const [state, timers] of byState) {
    const [name = "", key = ""] = state.split("\n");
    migrateState(
      migration,
      name,
      key,
      timers.toSorted((a, b) => a.place - b.place),
    );
  }
}
