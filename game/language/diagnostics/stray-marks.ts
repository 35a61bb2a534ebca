/** Warns of comments and quotation marks, written as in other languages, that become part of a name or a text. */

import type { Line } from "../source/lines.ts";
import { CODES } from "./diagnostics.ts";
import type { Report } from "./report.ts";

const COMMENT_MARK = /(?<=\s)(?:#+|\/\/|\/\*|<!--)|(?<=[.!?])(?:#|\/\/)(?=\s)/g;
/** Prose that speaks of the sign itself, as in "the # key". */
const BEFORE_SIGN = /\b(?:the|an?|and|or|press|marked) $/i;
const AFTER_SIGN = /^(?: ?\d|[.,;:!?)'"”’]| (?:key|button|sign|symbol)s?\b)/i;
const QUOTED = /^(?:["“][^"“”]+["”]|['‘][^'‘’]+['’])[.;]?$/;

/** Where something that looks like a comment starts in a name or a line of prose, or -1. */
export function commentIn(text: string, isProse = false): number {
  if (!text.includes("#") && !text.includes("/") && !text.includes("<")) return -1;
  for (const { 0: mark, index } of text.matchAll(COMMENT_MARK)) {
    const [before, after] = [text.slice(Math.max(0, index - 12), index), text.slice(index + mark.length, index + 16)];
    const isSetApart = /(?:[.!?]["”]? ?|\s\s|\t)$/.test(before);
    if (AFTER_SIGN.test(after) || after === "") continue;
    if (!isProse) return index;
    // A word joined to its "#" is a hashtag, if the sentence goes on to its end.
    const isRemark = mark !== "#" || /^(?:\s|todo|fixme)/i.test(after) || /\p{L}/u.test(text.slice(-1));
    if (isSetApart || (isRemark && !BEFORE_SIGN.test(before))) return index;
  }
  return -1;
}

export const COMMENT_ADVICE = 'A comment needs a line of its own, which starts with "#".';

/** `from` is where the name or the prose starts in the line. */
export function warnOfComment(report: Report, line: Line, from: number, part: string): void {
  const at = commentIn(from === 0 ? line.text : line.text.slice(from), part === "text");
  if (at < 0) return;
  const message = `This looks like a comment, but it is read as part of the ${part}.`;
  report.add({ line, from: from + at }, CODES.trailingComment, message, COMMENT_ADVICE);
}

export function isQuoted(text: string): boolean {
  return QUOTED.test(text);
}

export function warnOfQuotes(report: Report, line: Line, from: number, part: string): void {
  report.add(
    { line, from },
    CODES.strayMarks,
    `These quotation marks are read as part of the ${part}.`,
    part === "text"
      ? 'Prose needs none, so take them out. If they are meant, add some words outside them, such as: It says "Keep out".'
      : "Take them out.",
  );
}

/** As in `name == cat` or `say = Hello`. */
export function warnOfEqualsSign(report: Report, line: Line, from: number, part: string): void {
  if (line.text[from] !== "=" || line.text[from + 1] === "=") return;
  report.add({ line, from, length: 1 }, CODES.strayMarks, `This "=" is read as part of the ${part}.`, "Take it out.");
}

/** For a name, or a list of words with commas between them, that runs from `from` to `to`. */
export function warnOfMarksInWords(report: Report, line: Line, from: number, part: string, to?: number): void {
  const words = line.text.slice(from, to);
  if (!/["“'‘#/<=]/.test(words)) return;
  if (to === undefined) warnOfComment(report, line, from, part);
  warnOfEqualsSign(report, line, from, part);
  const items = [words, ...words.split(/,| and | or /)];
  if (items.some((item) => isQuoted(item.trim()))) warnOfQuotes(report, line, from, part);
}
