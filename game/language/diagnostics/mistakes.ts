/** Turns the place where a line stopped making sense into a message, with a suggestion for a misspelt name. */

import { series } from "../../english/lists.ts";
import { type Cursor, idOf, type NameKind } from "../../rules/cursor.ts";
import { EFFECT_WORDS } from "../../rules/effects/effects.ts";
import { cite } from "../../story/source-locations.ts";
import type { SourceFile } from "../../story/story.ts";
import type { Name, NameTable } from "../names.ts";
import { CODES } from "./diagnostics.ts";
import { didYouMean, slips } from "./report.ts";

export interface Mistake {
  readonly code: string;
  readonly message: string;
  readonly suggestion?: string | undefined;
  /** Where in the cursor's text. */
  readonly start: number;
  readonly length: number;
}

/** Words that most likely end an unknown name. */
const BOUNDARIES = new Set(
  ", ) = < > <= >= is has to with when where and or through except of in on into from can".split(" "),
);
const ARTICLES = new Set(["the", "a", "an"]);
const ADVICE: Partial<Record<NameKind, (name: string) => string>> = {
  capability: (name) =>
    `A new verb needs a stanza, "Capability: ${name}". Any other event is listed in its machine, "events = ${name}".`,
  category: (name) =>
    `The default world has container, supporter, fixture, food, person and more. A new one needs a stanza, "Category: ${name}".`,
  thing: (name) => `It needs a stanza, "Thing: ${name}" or "Room: ${name}".`,
};

function article(word: string): string {
  return `${/^[aeiou]/.test(word) ? "an" : "a"} ${word}`;
}

/** The declared name nearest to some run of words from `from` that ends after `least`. */
function nearest(
  cursor: Cursor,
  names: NameTable,
  kinds: readonly NameKind[],
  from: number,
  least: number,
): { kind: NameKind; name: Name; end: number } | undefined {
  let best: { kind: NameKind; name: Name; end: number; cost: number } | undefined;
  for (let end = Math.min(cursor.tokens.length, least + 5); end > least; end--) {
    const typed = idOf(cursor.spelling(from, end));
    for (const kind of kinds) {
      for (const [spelling, name] of names.all(kind)) {
        const partial = typed.length > 2 && (spelling.endsWith(` ${typed}`) || spelling.startsWith(`${typed} `));
        const cost =
          typed === spelling || spelling.length < 3
            ? Infinity
            : partial
              ? 0.4
              : slips(typed, spelling) / spelling.length;
        if (cost < (best?.cost ?? Infinity)) best = { kind, name, end, cost };
      }
    }
  }
  return best;
}

function unknownName(
  cursor: Cursor,
  names: NameTable,
  files: readonly SourceFile[],
  at: number,
  kinds: readonly NameKind[],
): Mistake {
  const { tokens } = cursor;
  const from = ARTICLES.has(tokens[at]?.word ?? "") && at + 1 < tokens.length ? at + 1 : at;
  const boundary = tokens.findIndex(({ word }, index) => index > from && BOUNDARIES.has(word));
  const plainEnd = boundary < 0 ? tokens.length : boundary;
  const near = nearest(cursor, names, kinds, from, plainEnd - 1) ?? nearest(cursor, names, kinds, from, from);
  const typed = cursor.spelling(from, near?.end ?? plainEnd);
  const sought = near ? [near.kind] : kinds.filter((kind) => kind !== "verb" && kind !== "direction").slice(0, 3);
  const advice = sought.length === 1 || sought.includes("capability") ? ADVICE[sought.at(-1) ?? "thing"] : undefined;
  return {
    code: CODES.unknownName,
    message: `I can't find ${article(series(sought.length > 0 ? sought : kinds, "or"))} called "${typed.slice(0, 80)}".`,
    suggestion: near
      ? `Did you mean "${near.name.heading}" (${cite(files, near.name.site)})?`
      : advice?.(typed.slice(0, 80)),
    start: tokens[from]?.start ?? 0,
    length: typed.length,
  };
}

export function explain(cursor: Cursor, names: NameTable, files: readonly SourceFile[]): Mistake {
  const { tokens, miss, text } = cursor;
  const at = Math.max(0, miss.at);
  if (miss.complaint) {
    const { from, message } = miss.complaint;
    const code = message.includes("more than") ? CODES.tooDeep : CODES.wrongValue;
    return { code, message, start: tokens[from]?.start ?? 0, length: cursor.spelling(from, at).length };
  }
  const token = tokens[at];
  const expected = [...new Set(miss.expected)];
  if (token && expected.includes("an effect")) {
    const message = `"${cursor.spelling(at, at + 1).slice(0, 80)}" does not start any effect.`;
    const suggestion =
      didYouMean(token.word, [...EFFECT_WORDS, "if", "else"]) ??
      'To show text, start with "say". To act, start with "try".';
    return { code: CODES.wording, message, suggestion, start: token.start, length: token.word.length };
  }
  const kinds = [...new Set(miss.kinds)].filter((kind) => kind !== "relation" || expected.length === 0);
  if (token && kinds.length > 0) return unknownName(cursor, names, files, at, kinds);
  // A short name may have matched the start of a longer one that is misspelt.
  const { lastName } = miss;
  if (token && lastName && nearest(cursor, names, lastName.kinds, lastName.from, at)) {
    return unknownName(cursor, names, files, lastName.from, lastName.kinds);
  }
  const wanted = series([...expected, ...kinds.slice(0, 3).map(article)].slice(0, 5), "or") || "something else";
  if (!token)
    return {
      code: CODES.wording,
      message: `The line ends too soon: I expected ${wanted}.`,
      start: text.length,
      length: 1,
    };
  const found = cursor.spelling(at, at + 1);
  return {
    code: CODES.wording,
    message: `I expected ${wanted} here, not "${found.slice(0, 80)}".`,
    start: token.start,
    length: found.length,
  };
}
