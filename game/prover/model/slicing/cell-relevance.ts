/** What a story's text says of its cells: which can vary and matter, and which values are as good as one another. */

import { variableKey } from "../../../story/ink.ts";
import type { Query, Site } from "../../../story/logic.ts";
import { memoize } from "../../../story/memoize.ts";
import {
  ALLOWS,
  BOUND,
  CAN,
  COUNTER,
  ENDED,
  EXISTS,
  type Facet,
  INK,
  PAID,
  ROSTER,
  SCORE,
  TAG,
  VALUE,
} from "../../../world/facets.ts";
import type { Sought } from "../../../world/store.ts";
import type { Cell, Thing, Value } from "../../../world/thing.ts";
import type { Facts } from "../commands/facts.ts";
import { mayFind } from "../commands/static-analysis.ts";
import { inkRangeOf, type Range, rangeOf } from "./counters.ts";
import { irrelevantKeys } from "./ink.ts";
import type { Slice } from "./slice.ts";
import { SEEN } from "./slice.ts";

export interface CellRelevance {
  /** Whether a cell can change, with some effect on play. */
  varies(thing: Thing, facet: Facet, key: string): boolean;
  /** Whether such a cell is only ever written, so that a run need never find it so. */
  isWriteOnly(facet: Facet): boolean;
  /** The value that stands for this one. */
  standIn(cell: Cell, value: Value): Value;
  /** Whether a thing could ever be what is sought. */
  mayBe(sought: Sought, thing: Thing): boolean;
}

function within(range: Range | null, value: number): number {
  return range ? Math.max(range.least, Math.min(range.most, value)) : value;
}

/** `endingSite` gives the line that has just ended the game. Of the `remembered` things, it matters whether they have been seen. */
export function relevanceOfCells(
  slice: Slice,
  facts: Facts,
  endingSite: () => Site,
  remembered: ReadonlySet<Thing>,
): CellRelevance {
  const { logic, reads } = slice;
  const made = ["visited", ...logic.all("make").map(({ name }) => name)];
  const tags = new Set(made.filter((tag) => reads.tags.has(tag)));
  const subjects = logic.all("is").flatMap(({ name, subject }) => (name === "visited" ? subject : []));
  const named = subjects.flatMap((subject) => (subject.kind === "thing" ? subject.id : []));
  /** The rooms whose being visited some rule asks after, unless that may be any. */
  const askedAfter = named.length === subjects.length ? new Set(named) : undefined;
  const irrelevant = irrelevantKeys(slice);
  const byFacet = new Map([
    [CAN, logic.all("grant").some(({ what }) => what === "can")],
    [ALLOWS, logic.all("grant").some(({ what }) => what === "allows")],
    [EXISTS, logic.has("spawn") || logic.has("clone") || logic.has("despawn")],
    [BOUND, logic.has("limit")],
    [SCORE, reads.score],
    [ROSTER, true],
  ]);
  const ranges = memoize((name: string) => rangeOf(logic, name) ?? null);
  const inkRanges = memoize((key: string) => {
    const { ink } = slice.story;
    const variable = ink?.variables.find(({ name }) => variableKey(name) === key);
    return (ink && variable && inkRangeOf(ink, logic, variable)) ?? null;
  });
  const found = memoize((query: Query) => memoize((thing: Thing) => mayFind(facts, query, thing)));
  const shines = memoize((thing: Thing) => facts.mayBe(thing, "shining"));
  return {
    varies(thing, facet, key) {
      if (facet === TAG) return tags.has(key) && (key !== "visited" || (askedAfter?.has(thing.id) ?? true));
      if (facet === VALUE && key === SEEN) return remembered.has(thing);
      if (facet === INK) return !irrelevant.has(key);
      return facet === COUNTER ? key === "spawned" : (byFacet.get(facet) ?? !facet.bookkeeping);
    },
    isWriteOnly: (facet) => facet === PAID && !reads.score,
    standIn({ thing, facet, key }, value) {
      if (facet === ENDED) return value && JSON.stringify({ kind: value, site: endingSite() });
      if (facet === INK && typeof value === "number") return within(inkRanges(key), value);
      if (facet !== VALUE || typeof value !== "number") return value;
      const { minimum, maximum } = thing.profile.variables.get(key) ?? {};
      const range = (minimum ?? maximum) === undefined ? ranges(key) : null;
      return within(range, value);
    },
    mayBe(sought, thing) {
      if (sought === "light") return shines(thing);
      return "able" in sought ? facts.canAlways(thing, sought.able) !== false : found(sought)(thing);
    },
  };
}
