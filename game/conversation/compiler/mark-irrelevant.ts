/** Marks the calls, choices, counts and variables of compiled ink that are irrelevant to play. */

import type { CompiledInk, InkCall } from "../../story/ink.ts";
import { containersIn } from "../containers.ts";
import { ChoicePoint, type Container, type InkObject, InkStory, Path } from "../inkjs.ts";
import { relevanceOf } from "./relevance.ts";

/** The knots that the world plays and the variables that it reads, by name, and the paths of calls that do nothing. */
export interface Usage {
  readonly played: readonly string[];
  /** The knots that TALK TO plays, whatever has happened. */
  readonly openings: readonly string[];
  readonly read: readonly string[];
  readonly idle: readonly string[];
}

export function markIrrelevant(
  ink: CompiledInk,
  root: Container,
  { played, openings, read, idle }: Usage,
): CompiledInk {
  const at = (path: string): InkObject | null => root.ContentAtPath(new Path(path)).obj;
  const isIn = (names: readonly string[], id: string): boolean => names.some((name) => name.toLowerCase() === id);
  const knotsNamed = (names: readonly string[]): InkObject[] =>
    ink.knots.flatMap(({ id, path }) => (isIn(names, id) && at(path)) || []);
  const relevance = relevanceOf(root, {
    entries: knotsNamed(played),
    openings: knotsNamed(openings),
    watched: ink.variables.filter(({ id }) => isIn(read, id)).map(({ name }) => name),
    idle: new Set(idle.map(at)),
  });
  if (!relevance) return ink;
  const isIrrelevant = (object: InkObject | null): boolean => object !== null && !relevance.objects.has(object);
  const mark = (call: InkCall): InkCall => (isIrrelevant(at(call.path)) ? { ...call, irrelevant: true } : call);
  const points = containersIn(root).flatMap(({ content }) => content.filter((one) => one instanceof ChoicePoint));
  return {
    ...ink,
    knots: ink.knots.map((knot) => ({ ...knot, calls: knot.calls.map(mark) })),
    irrelevantChoices: points.filter(isIrrelevant).map(({ path }) => path.toString()),
    counts: ink.counts.map(({ period, ...count }) =>
      isIrrelevant(at(count.path)) ? { ...count, most: 0 } : { ...count, ...(period && { period }) },
    ),
    variables: ink.variables.map((one) => (relevance.variables.has(one.name) ? one : { ...one, irrelevant: true })),
  };
}

/** The same for ink that has been painted already, when more is known of how it is used. */
export function markIrrelevantAgain(ink: CompiledInk, usage: Usage): CompiledInk {
  return markIrrelevant(ink, new InkStory(JSON.parse(ink.json)).mainContentContainer, usage);
}
