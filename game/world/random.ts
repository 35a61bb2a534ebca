/** Seeded randomness. A stream's whole state is a count of its draws, so undo and saves repeat it. */

import { COUNTER } from "./facets.ts";
import { scramble } from "./hash.ts";
import type { Store } from "./store.ts";

/** A whole number below `outOf` that depends only on the seed and `position`. */
export function randomAt(store: Store, position: number, outOf: number): number {
  const bits = scramble(scramble(store.count(store.global, COUNTER, "seed") + 0x9e3779b9) + position) >>> 0;
  return Math.floor((bits / 2 ** 32) * outOf);
}

/** The next whole number below `outOf`. Text has a stream of its own, so that telling never changes play. */
export function draw(store: Store, stream: "draws" | "text draws", outOf: number): number {
  const count = store.count(store.global, COUNTER, stream) + 1;
  store.set(store.global, COUNTER, stream, count);
  return randomAt(store, stream === "draws" ? count : -count, outOf);
}
