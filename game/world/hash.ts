/** A hash of what matters to play, kept up to date at the cost of what has changed. */

import { TIMER } from "./facets.ts";
import type { Store } from "./store.ts";
import { type Cell, isThing } from "./thing.ts";

/** Spreads every bit of a 32-bit number over all the others. */
export function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return mixed ^ (mixed >>> 16);
}

export function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = scramble(hash + text.charCodeAt(at));
  return hash;
}

/** One 32-bit half of the hash: a sum over the cells that differ from a new game, so that order does not matter. */
function lane(seed: number): { update(cell: Cell, name: string): void; total(turn: number): number } {
  const shares = new Map<Cell, { share: number; weight: number }>();
  let sum = 0;
  let weights = 0;
  return {
    update(cell, name) {
      const { value } = cell;
      const identity = hashText(name, seed);
      const next = { share: 0, weight: 0 };
      if (cell.facet === TIMER && typeof value === "number") {
        // A timer's share is linear in its due turn, so `total` can turn all of them into turns remaining at once.
        next.weight = identity | 1;
        next.share = scramble(identity) + Math.imul(next.weight, value);
      } else if (value !== cell.initial) {
        next.share = hashText(isThing(value) ? `thing ${value.id}` : `${typeof value} ${value}`, identity);
      }
      const old = shares.get(cell);
      sum = (sum + next.share - (old?.share ?? 0)) | 0;
      weights = (weights + next.weight - (old?.weight ?? 0)) | 0;
      shares.set(cell, next);
    },
    total: (turn) => (sum - Math.imul(weights, turn)) >>> 0,
  };
}

/** Gives a function that returns the store's present hash, of 53 bits. */
export function followHash(store: Store): () => number {
  const changes = store.followChanges();
  const [high, low] = [lane(0x243f6a88), lane(0x13198a2e)];
  return () => {
    for (const cell of changes()) {
      if (cell.facet.bookkeeping) continue;
      const name = `${cell.thing.id}\n${cell.facet.name}\n${cell.key}`;
      high.update(cell, name);
      low.update(cell, name);
    }
    return (high.total(store.turn) >>> 11) * 2 ** 32 + low.total(store.turn);
  };
}
