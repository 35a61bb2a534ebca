/** The lines of an `English:` stanza, which add to the parser's word lists. */

import { idOf } from "../../rules/cursor.ts";
import { type EnglishLine, SUBSTITUTIONS, WORD_LISTS } from "../../story/english.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import type { Reader } from "../reader.ts";
import { blockOf, type Line } from "../source/lines.ts";
import type { Parts } from "../source/stanzas.ts";

function meaningOf(reader: Reader, line: Line, list: string, end: number): string | undefined {
  if (list !== "idioms for") return idOf(line.text.slice(list.length, end).trim());
  return reader.parse(line, list.length, end, [], (cursor) => cursor.needName("capability"));
}

function readLine(reader: Reader, line: Line): EnglishLine[] {
  const end = line.text.indexOf("=");
  const key = idOf(line.text.slice(0, end < 0 ? undefined : end).trim());
  // A long list goes on in deeper lines.
  const phrases = [line.text.slice(end + 1), ...blockOf(line).map(({ text }) => text)].join(",").trim();
  const list = WORD_LISTS.find((name) => name === key) ?? SUBSTITUTIONS.find((name) => key.startsWith(`${name} `));
  if (!list) reader.unknown(line, "english", [...WORD_LISTS, ...SUBSTITUTIONS]);
  else if (end < 0 || !phrases) reader.report.add(line, CODES.missing, `This needs some words, as in "${key} = ...".`);
  else if (list === key) return [{ list, phrases }];
  else {
    const meaning = meaningOf(reader, line, list, end);
    if (meaning) return [{ list, meaning, phrases }];
  }
  return [];
}

export function readEnglish(reader: Reader, declared: Iterable<Parts>): EnglishLine[] {
  return [...declared].flatMap(([{ lines }]) => lines.flatMap((line) => readLine(reader, line)));
}
