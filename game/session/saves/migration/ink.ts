/** Drops what a save holds of ink that is no longer there, and names it. */

import { readTalk, writeTalk } from "../../../conversation/open-talk.ts";
import { type CompiledInk, sortOfInkValue, startingSorts } from "../../../story/ink.ts";
import { memoizeWeakly } from "../../../story/memoize.ts";
import { INK, JOIN, PASSAGE } from "../../../world/facets.ts";
import type { Cell } from "../../../world/thing.ts";
import type { SavedCell } from "../format.ts";
import type { Migration } from "./migrate.ts";

/** The names that a save may hold of a story's ink. */
export interface InkNames {
  readonly variables: ReadonlySet<string>;
  /** Knots, stitches and labels, and choices and sequences as "knot#hash". */
  readonly counts: ReadonlySet<string>;
  /** As "list.item". Finding them parses all the ink, so it is put off until they are needed. */
  items(): ReadonlySet<string>;
}

const itemsOf = memoizeWeakly(({ json }: CompiledInk): Set<string> => {
  const lists: Record<string, object> = JSON.parse(json).listDefs ?? {};
  return new Set(Object.entries(lists).flatMap(([list, items]) => Object.keys(items).map((item) => `${list}.${item}`)));
});

export function inkNamesOf(ink: CompiledInk | undefined): InkNames {
  return {
    variables: new Set(ink?.variables.map(({ name }) => name)),
    counts: new Set(ink?.counts.map(({ name }) => name)),
    items: () => (ink ? itemsOf(ink) : new Set()),
  };
}

function settleVariable({ store, lose }: Migration, names: InkNames, cell: Cell, name: string): void {
  const text = typeof cell.value === "string" ? cell.value : "";
  const drop = (lost: string, left: string | null): void => {
    store.write(cell, left);
    lose({ kind: "detail", owner: store.global, name: lost });
  };
  if (!names.variables.has(name) || (text.startsWith(">") && !names.counts.has(text.slice(1)))) drop(name, null);
  else if (text.startsWith("(")) {
    const items = text.slice(1).split(" ");
    const gone = items.filter((item) => item.includes(".") && !names.items().has(item));
    const left = items.filter((item) => !gone.includes(item));
    // An empty list is written as the names of the lists that its items come from.
    const origins = new Set(gone.map((item) => item.split(".", 1).join()));
    for (const item of gone) drop(item, `(${(left.length > 0 ? left : [...origins]).join(" ")}`);
  }
}

function settleCount({ store, lose }: Migration, names: InkNames, cell: Cell, name: string): void {
  if (names.counts.has(name)) return;
  store.write(cell, cell.initial);
  const [knot = name, hash] = name.split("#");
  // A reworded line that has no bearing on play only starts its wording afresh.
  if (hash === undefined || cell.facet === INK) lose({ kind: "talk", name: knot || "ink" });
}

/** Ink lets play change a variable's sort, so a value is unfit only if the story has changed the sort that it starts as. */
function resetChangedSorts({ store, lose }: Migration, ink: CompiledInk, cells: readonly SavedCell[]): void {
  for (const [, facet, key, value, note] of cells) {
    const sort = facet === INK.name && note?.sort && startingSorts(ink).get(key);
    if (!sort || sort === note?.sort || sort === sortOfInkValue(value)) continue;
    store.set(store.global, INK, key, null);
    lose({ kind: "detail", owner: store.global, name: key.split(JOIN)[1] ?? key });
  }
}

export function settleInk(migration: Migration, cells: readonly SavedCell[]): void {
  const { store, lose } = migration;
  const { ink } = store.story;
  const names = inkNamesOf(ink);
  if (ink) resetChangedSorts(migration, ink, cells);
  for (const cell of store.changedCells(store.global, [INK, PASSAGE])) {
    const [sort, name] = cell.key.split(JOIN);
    if (name === undefined) continue;
    if (sort === "variable") settleVariable(migration, names, cell, name);
    else if (sort === "visits" || sort === "turn") settleCount(migration, names, cell, name);
  }
  const opening = store.get(store.global, INK, "opening");
  // A talk whose knot has only been edited offers to start again, and so speaks for itself.
  const talk = ink && readTalk(store, ink);
  if (opening === null || talk) return;
  lose({ kind: "talk", name: String(opening) });
  if (!ink) for (const cell of store.changedCells(store.global, [INK])) store.write(cell, null);
  else writeTalk(store, ink, undefined);
}
