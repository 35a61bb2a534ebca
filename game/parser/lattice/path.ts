/** A way through the lattice, and what it costs. A place is a token's number, or a fraction inside a token that stands for several words. */

import type { Root } from "../../english/analysis.ts";
import { DEAREST, type Price } from "../costs.ts";

/** Some tokens have been read as other words, and the player is to be shown that. */
export interface Change {
  readonly from: number;
  readonly to: number;
  readonly words: string;
  readonly kind: "typo" | "meaning";
}

export interface Path extends Price {
  readonly to: number;
  readonly changes: readonly Change[];
}

/** One word. */
export interface Edge extends Path {
  readonly from: number;
  readonly word: string;
  /** The ending that was taken off it. */
  readonly form?: Root["form"] | undefined;
  /** It stands for a word that means the same in most places. "Into" is "in" before a thing, but is no direction. */
  readonly isSynonym?: boolean | undefined;
}

export const UNCHANGED: readonly Change[] = [];

export function pathTo(to: number, { cost, doubt }: Price): Path {
  return { to, cost, doubt, changes: UNCHANGED };
}

/** One path, and then another. */
export function joined(first: Path, second: Path): Path {
  const changes = second.changes.length === 0 ? first.changes : first.changes.concat(second.changes);
  return { to: second.to, cost: first.cost + second.cost, doubt: Math.max(first.doubt, second.doubt), changes };
}

export function priced<P extends Path>(path: P, { cost, doubt }: Price): P {
  return { ...path, cost: path.cost + cost, doubt: Math.max(path.doubt, doubt) };
}

export function byCost(one: Price, other: Price): number {
  return one.cost - other.cost;
}

/** The cheapest few that end at each place. This is what keeps the search small, however many ways there are to read each word. */
export function cheapest<P extends Path>(paths: P[], few = 1): P[] {
  if (paths.length <= few) return paths.filter(({ cost }) => cost <= DEAREST);
  const counts = new Map<number, number>();
  return paths.sort(byCost).filter(({ to, cost }) => {
    const count = counts.get(to) ?? 0;
    counts.set(to, count + 1);
    return count < few && cost <= DEAREST;
  });
}
