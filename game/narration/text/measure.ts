/** Text on a grid of character cells: its width, wrapping and clipping. Load it on need, as string-width is slow to import. */

import stringWidth from "string-width";
import { printable, type Span } from "../../story/prose.ts";

/** What the eye takes for one character, and the cells that it fills: 1 or 2. */
export interface Glyph {
  readonly text: string;
  readonly width: number;
}

/** Latin letters, punctuation, arrows and box drawing: a cell each, with no need to look them up. */
const NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u017f\u2010-\u2027\u2190-\u2193\u2500-\u257f]*$/;
let segmenter: Intl.Segmenter | undefined;

/** Control codes and characters of no width are left out. */
export function glyphsOf(text: string): Glyph[] {
  if (NARROW.test(text)) return Array.from(text, (letter) => ({ text: letter, width: 1 }));
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(printable(text).replace(/[\t\n]/g, " ")), ({ segment }) => ({
    text: segment,
    width: NARROW.test(segment) ? 1 : Math.min(2, stringWidth(segment)),
  })).filter(({ width }) => width > 0);
}

export function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : glyphsOf(text).reduce((sum, { width }) => sum + width, 0);
}

export function lineWidth(line: readonly Span[]): number {
  return line.reduce((sum, { text }) => sum + widthOf(text), 0);
}

/** The text, cut short with an ellipsis if it is too wide. */
export function clip(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = "";
  let room = width - 1;
  for (const glyph of glyphsOf(text)) {
    room -= glyph.width;
    if (room < 0) break;
    kept += glyph.text;
  }
  return width > 0 ? `${kept.trimEnd()}…` : "";
}

interface Letter extends Glyph {
  readonly span: Span;
}

function joined(letters: readonly Letter[]): Span[] {
  const runs: { span: Span; text: string }[] = [];
  for (const { span, text } of letters) {
    const last = runs.at(-1);
    if (last?.span === span) last.text += text;
    else runs.push({ span, text });
  }
  return runs.map(({ span, text }) => ({ ...span, text }));
}

/** Wide scripts have no spaces, and break anywhere but before a closing mark. */
function mayBreakBetween(before: Letter | undefined, after: Letter | undefined): boolean {
  if (!before || !after || after.text === " ") return true;
  if (/[\p{Pe}\p{Pf}\p{Po}]/u.test(after.text) && before.text !== " ") return false;
  return " -–—".includes(before.text) || before.width === 2 || after.width === 2;
}

/** Where the line that begins at `start` ends: at the last break that fits, or in mid-word if there is none. */
function lineEnd(letters: readonly Letter[], start: number, width: number): number {
  let end = start;
  for (let used = letters[end]?.width ?? 0; end < letters.length && used <= width; ) used += letters[++end]?.width ?? 0;
  for (let at = end; at > start; at--) if (mayBreakBetween(letters[at - 1], letters[at])) return at;
  return Math.max(end, start + 1);
}

/** A paragraph as lines of at most `width` cells. A preformatted line is left whole. */
export function wrap(paragraph: readonly Span[], width: number): Span[][] {
  const written: Letter[][] = [[]];
  for (const span of paragraph) {
    span.text.split("\n").forEach((text, index) => {
      if (index > 0) written.push([]);
      for (const glyph of glyphsOf(text)) written.at(-1)?.push({ text: glyph.text, width: glyph.width, span });
    });
  }
  return written.flatMap((letters) => {
    if (letters[0]?.span.style === "preformatted") return [joined(letters)];
    const lines: Span[][] = [];
    let start = 0;
    do {
      let end = Math.min(lineEnd(letters, start, width), letters.length);
      const from = start;
      for (start = end; letters[start]?.text === " "; ) start++;
      while (end > from && letters[end - 1]?.text === " ") end--;
      lines.push(joined(letters.slice(from, end)));
    } while (start < letters.length);
    return lines;
  });
}
