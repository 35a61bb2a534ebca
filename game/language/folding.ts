/**
 * Most of a large story is rooms and things that have only attributes. Their lines would be most of the compiler's memory,
 * and nothing needs them until each one's turn comes to be read. So until then they stay folded, as text.
 */

import { blockOf, contentOf, type Line, outline } from "./lines.ts";

/** With no colon, a block holds no stanza and no rule. Another such heading follows, so no later line belongs to it. */
const FOLDABLE = /^(?:room|thing):.*(?:\n+[ \t]+[^\s:][^\n:]*){1,100}\n+(?=(?:room|thing):)/gim;

function breaksIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** As `outline`, but some of the outermost lines are `folded`. */
export function foldedOutline(text: string, base: number): { lines: Line[]; count: number } {
  const lines: Line[] = [];
  let [done, count] = [0, 0];
  function outlineUpTo(end: number): void {
    const stretch = outline(text.slice(done, end), base + count);
    for (const line of stretch.lines) lines.push(line);
    count += stretch.count - 1;
  }
  for (const { 0: folded, index } of text.matchAll(FOLDABLE)) {
    if (index > done) outlineUpTo(index);
    const heading = contentOf(folded, 0, folded.indexOf("\n"));
    lines.push({
      text: heading,
      site: base + count + 1,
      column: 0,
      indent: 0,
      spaced: false,
      children: undefined,
      folded,
    });
    count += breaksIn(folded);
    done = index + folded.length;
  }
  outlineUpTo(text.length);
  return { lines, count: count + 1 };
}

/** The block of a folded line. It is not kept. */
export function unfold(line: Line): readonly Line[] {
  return blockOf(outline(line.folded ?? "", line.site - 1).lines[0] ?? line);
}
