/** A story's ink, as compiled: ink's own JSON, and what the engine needs to know of it without running it. */

import type { Condition, Effect, Expression, Site } from "./logic.ts";
import { memoizeWeakly } from "./memoize.ts";

/** What ink asks of the world through `holds`, `value_of` or `perform`. Its `it` and `target` are the speaker. */
export type InkRequest =
  | { readonly kind: "holds"; readonly condition: Condition }
  | { readonly kind: "value_of"; readonly value: Expression }
  | { readonly kind: "perform"; readonly effect: Effect };

/** `path` is the call's place in ink's JSON. What is `irrelevant` changes only wording, and never what can happen. */
export type InkCall = InkRequest & { readonly path: string; readonly site: Site; readonly irrelevant?: true };

/** A knot, a stitch, a function or the top of a file. */
export interface Knot {
  /** As `play` names it, in lower case: "miller", "miller.tide" or "tale.ink". */
  readonly id: string;
  readonly path: string;
  /** The ids of those that it may divert to or call, at once or after a choice. */
  readonly leadsTo: readonly string[];
  readonly calls: readonly InkCall[];
  /** The ids of the variables that it may read, and of those that it may set. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  readonly offersChoices: boolean;
  /** It has an END. */
  readonly ends: boolean;
}

/** A knot, label, choice or sequence whose visits ink counts. */
export interface InkCount {
  /** Made from names and the author's words, never from positions, so that it outlasts edits. */
  readonly name: string;
  readonly path: string;
  /** The highest count that play can tell from a higher one: 0 if it is irrelevant to play, or null for any. */
  readonly most: number | null;
  /** For a cycle, only the remainder by this matters. */
  readonly period?: number;
  /** `TURNS_SINCE` asks after it. */
  readonly timed?: true;
}

export interface InkVariable {
  /** In lower case, unless two differ only by case. */
  readonly id: string;
  readonly name: string;
  /** As its cell would hold it. */
  readonly start: number | string | boolean;
  readonly irrelevant?: true;
}

export interface CompiledInk {
  /** Kept as text, like `sites`, so that nothing parses it until a knot is played. */
  readonly json: string;
  /** JSON: for each container's path, pairs of an index and the site of the content from there on. */
  readonly sites: string;
  readonly knots: readonly Knot[];
  /** The paths of the choice points that only come back to their menu, or end a talk that has nothing else to offer. */
  readonly irrelevantChoices: readonly string[];
  readonly counts: readonly InkCount[];
  readonly variables: readonly InkVariable[];
  /** A hash of each whole knot, by the first part of its paths. */
  readonly editions: Readonly<Record<string, number>>;
  /** It calls `TURNS` or `TURNS_SINCE`. */
  readonly countsTurns: boolean;
}

/** Every knot that playing this one may come to, itself first. */
export function knotsReachedFrom(ink: CompiledInk, id: string): Knot[] {
  const known = new Map(ink.knots.map((knot) => [knot.id, knot]));
  const ids = new Set([id.toLowerCase()]);
  for (const reached of ids) for (const next of known.get(reached)?.leadsTo ?? []) ids.add(next);
  return [...ids].flatMap((reached) => known.get(reached) ?? []);
}

/** The sort of a value, as its cell holds it. Ink takes true and false for numbers. */
export function sortOfInkValue(value: unknown): string {
  const sorts: Record<string, string> = { "^": "text", ">": "divert", "(": "list" };
  return (typeof value === "string" && sorts[value.charAt(0)]) || "number";
}

/** By the key of each variable's cell, the sort that it starts as. Play may give it a value of another. */
export const startingSorts = memoizeWeakly(
  ({ variables }: CompiledInk) =>
    new Map(variables.map(({ name, start }) => [variableKey(name), sortOfInkValue(start)])),
);

/** The key of a variable's INK cell, by its `name`. */
export function variableKey(name: string): string {
  return `variable\t${name}`;
}

/** The key of a count's cells. The whole count is bookkeeping, and its INK cell holds only as much as bears on play. */
export function visitsKey({ name }: InkCount): string {
  return `visits\t${name}`;
}
