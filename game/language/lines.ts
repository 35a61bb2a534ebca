/** A file's text as a tree of lines, by their indentation. */

import type { Site } from "../story/logic.ts";

export interface Line {
  /** Without the spaces round it. */
  readonly text: string;
  readonly site: Site;
  /** How many characters come before the text. */
  readonly column: number;
  readonly indent: number;
  /** A blank line comes before it. */
  readonly spaced: boolean;
  children: Line[] | undefined;
}

const TAB_WIDTH = 4;
/** Patterns that look for a gap between words take quadratic time over a very wide one. */
const WIDE_GAP = /\s{200,}/g;

/** Undoes what editors and web pages do to text, so that the rest of the compiler sees one form. */
export function normalise(text: string): string {
  const unmarked = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  if (!/[^\n\t -~]/.test(unmarked)) return unmarked;
  return unmarked
    .normalize("NFC")
    .replace(/[\u0085\u2028\u2029]/g, "\n")
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " ");
}

/** `base + 1` is the first line's site. Returns the outermost lines, and how many lines there are in all. */
export function outline(text: string, base: number): { lines: Line[]; count: number } {
  const lines: Line[] = [];
  const open: Line[] = [];
  let count = 0;
  let spaced = false;
  for (let start = 0; start <= text.length; ) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    let [at, indent] = [start, 0];
    for (; text[at] === " " || text[at] === "\t"; at++)
      indent += text[at] === " " ? 1 : TAB_WIDTH - (indent % TAB_WIDTH);
    const trimmed = text.slice(at, end).trimEnd();
    const content = trimmed.length > 200 ? trimmed.replace(WIDE_GAP, " ") : trimmed;
    const column = at - start;
    start = end + 1;
    count++;
    if (content === "") {
      spaced = true;
      continue;
    }
    const line: Line = { text: content, site: base + count, column, indent, spaced, children: undefined };
    if (isComment(line)) {
      // "#3" may be prose that has run on to a new line, so it is kept where prose could be, without closing any block.
      if (/^#[^\s#]/.test(content))
        adopt(
          open.findLast((outer) => outer.indent < indent),
          line,
        );
      continue;
    }
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    if (open.length === 0) lines.push(line);
    else adopt(open.at(-1), line);
    open.push(line);
    spaced = false;
  }
  return { lines, count };
}

function adopt(parent: Line | undefined, line: Line): void {
  if (!parent) return;
  // Pushing reserves room for many more, which for the short blocks of a large story is most of its memory.
  if (parent.children && parent.children.length > 8) parent.children.push(line);
  else parent.children = parent.children ? parent.children.concat(line) : [line];
}

function isComment({ text }: Line): boolean {
  return text.startsWith("#");
}

const NONE: readonly Line[] = [];

/** The lines of a block. */
export function blockOf({ children }: Line): readonly Line[] {
  return children?.some(isComment) ? children.filter((line) => !isComment(line)) : (children ?? NONE);
}

/** Every deeper line in order, as prose runs on over them. */
export function allBelow(line: Line): Line[] {
  const below: Line[] = [];
  const waiting = [line];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    for (const child of next.children ?? NONE) {
      below.push(child);
      waiting.push(child);
    }
  }
  return below.sort((a, b) => a.site - b.site);
}
