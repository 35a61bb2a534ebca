/** Telling watchers that a cell has changed. Each is told once, and must read the cell again to hear more. */

import type { Cell, Value, Watcher } from "./thing.ts";

export function alert(cell: Cell): void {
  const watchers = cell.watchers;
  cell.watchers = undefined;
  for (const watcher of watchers ?? []) watcher.changed();
}

export function watchThreshold(cell: Cell, threshold: number, watcher: Watcher): void {
  cell.thresholds ??= new Map();
  cell.thresholds.set(threshold, (cell.thresholds.get(threshold) ?? new Set<Watcher>()).add(watcher));
}

/** The thresholds from one value to another, both included. It looks through the range or the map, whichever is smaller. */
function thresholdsBetween(all: ReadonlyMap<number, unknown>, from: Value, to: Value): number[] {
  if (typeof from !== "number" || typeof to !== "number") return [...all.keys()];
  const [least, most] = [Math.min(from, to), Math.max(from, to)];
  if (most - least < all.size) return Array.from({ length: most - least + 1 }, (_, above) => least + above);
  return [...all.keys()].filter((threshold) => threshold >= least && threshold <= most);
}

export function alertThresholds({ thresholds, value }: Cell, old: Value): void {
  if (!thresholds) return;
  for (const threshold of thresholdsBetween(thresholds, old, value)) {
    const watchers = thresholds.get(threshold);
    thresholds.delete(threshold);
    for (const watcher of watchers ?? []) watcher.changed();
  }
}
