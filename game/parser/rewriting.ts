/** Regular expressions over the words of a clause, for rewriting one shape of sentence as another. */

import { lazily } from "../story/memoize.ts";
import { type Token, type Tokens, tokenFor } from "./tokens.ts";

export type Shape = () => RegExp;

/** Each word is followed by a space. A quotation or a pin is one word that no shape spells, so it stays as it is. */
export function skeletonOf(tokens: Tokens): string {
  let skeleton = "";
  for (const { word } of tokens) skeleton += `${word || "_"} `;
  return skeleton;
}

/**
 * A shape matches a whole clause. In its source, each word ends with a space, and `…` is one or more words.
 * `~` is some words that join nothing on, which can be left out without losing a second command.
 */
export function shape(source: string): Shape {
  return lazily(
    () =>
      new RegExp(`^(?:${source.replaceAll("…", "(?:\\S+ )+?").replaceAll("~", "(?:(?!and |, |but )\\S+ )+?")})$`, "d"),
  );
}

function wordsBefore(skeleton: string, offset: number): number {
  return skeleton.slice(0, offset).split(" ").length - 1;
}

/** The tokens that each of a shape's groups matched, or null if the clause has another shape. */
export function groupsOf(tokens: Tokens, pattern: Shape, skeleton = skeletonOf(tokens)): Tokens[] | null {
  const spans = pattern().exec(skeleton)?.indices;
  if (!spans) return null;
  return spans
    .slice(1)
    .map((span) => (span ? tokens.slice(wordsBefore(skeleton, span[0]), wordsBefore(skeleton, span[1])) : []));
}

/** In the template, `$1` is the shape's first group and anything else is a word. */
export function rewritten(tokens: Tokens, pattern: Shape, template: string, skeleton?: string): Token[] | null {
  const groups = groupsOf(tokens, pattern, skeleton);
  if (!groups) return null;
  return template
    .split(" ")
    .flatMap((part) => (part.startsWith("$") ? (groups[Number(part.slice(1)) - 1] ?? []) : tokenFor(part)));
}

/** How many words at the start of a clause an expression matches. */
export function leadingWords(tokens: Tokens, pattern: Shape): number {
  const skeleton = skeletonOf(tokens.slice(0, 16));
  return wordsBefore(skeleton, pattern().exec(skeleton)?.[0].length ?? 0);
}
