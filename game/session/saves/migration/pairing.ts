/** Finds which line of an edited story stands for which line of the old one, where lines have no names. */

import type { Fingerprint } from "../../../story/story.ts";

/** The share of their members that two lists have in common, from 0 to 1. */
export function overlap(one: readonly string[], other: readonly string[]): number {
  const [first, second] = [new Set(one), new Set(other)];
  const shared = [...first].filter((member) => second.has(member)).length;
  return shared === 0 ? 0 : shared / (first.size + second.size - shared);
}

/** From 0 to 7. */
export function fingerprintLikeness(old: Fingerprint, now: Fingerprint): number {
  const bothAlone = old.neighbours.length + now.neighbours.length === 0;
  return (old.conditions === now.conditions ? 3 : 0) + (bothAlone ? 1 : 4 * overlap(old.neighbours, now.neighbours));
}

/** Pairs the most alike first, and equals in their order. Lines whose likeness is 0 are never paired. */
export function pairUp<Old, New>(
  olds: readonly Old[],
  news: readonly New[],
  likeness: (old: Old, now: New) => number,
): Map<Old, New> {
  const candidates = olds.flatMap((old) => news.map((now) => ({ old, now, score: likeness(old, now) })));
  const pairs = new Map<Old, New>();
  const taken = new Set<New>();
  for (const { old, now } of candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)) {
    if (pairs.has(old) || taken.has(now)) continue;
    pairs.set(old, now);
    taken.add(now);
  }
  return pairs;
}
