/** A file's text as a tree of lines, by their indentation. */

import type { Site } from "../../story/logic.ts";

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
  /** The comments indented under it. They are no part of the story, but may have been meant as prose. */
  comments?: Line[];
  /** It heads a default stanza whose name the story has taken. See shadowing.ts. */
  shadowed?: true;
}

const TAB_WIDTH = 4;
/** Patterns that look for a gap between words take quadratic time over a very wide one. */
const WIDE_GAP = /\s{200,}/g;

/** This is known at once of most texts, where a search for other characters would read every one. */
function isLatin(text: string): boolean {
  return !/[\u0100-\uffff]/.test(text);
}

/** Undoes what editors and web pages do to text, so that the rest of the compiler sees one form. */
export function normalise(text: string): string {
  const unmarked = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  if (isLatin(unmarked) && !["\x85", "\xa0", "\xad"].some((odd) => unmarked.includes(odd))) return unmarked;
  return unmarked
    .normalize("NFC")
    .replace(/[\u0085\u2028\u2029]/g, "\n")
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " ");
}

const [TAB, SPACE, HASH, TILDE] = [9, 32, 35, 126];

/** The text between two places, less the space at its end. */
function contentOf(text: string, from: number, to: number): string {
  const last = text.charCodeAt(to - 1);
  const content = last > SPACE && last <= TILDE ? text.slice(from, to) : text.slice(from, to).trimEnd();
  return content.length > 200 ? content.replace(WIDE_GAP, " ") : content;
}

/** `base + 1` is the first line's site. Returns the outermost lines, and how many lines there are in all. */
export function outline(text: string, base: number): { lines: Line[]; count: number } {
  // Each open line, and after it the lines that it has so far. A block is cut to size when it closes.
  const collected: Line[] = [];
  const open: number[] = [];
  const strays: [parent: Line, line: Line][] = [];
  function closeFrom(indent: number): void {
    while (open.length > 0) {
      const place = open[open.length - 1] ?? 0;
      const line = collected[place];
      if (!line || line.indent < indent) return;
      open.pop();
      if (collected.length > place + 1) line.children = collected.splice(place + 1);
    }
  }
  /** "#3" may be prose that has run on to a new line, so it is kept where prose could be, without closing any block. */
  function placeComment(line: Line): void {
    const parent = collected[open.findLast((place) => (collected[place]?.indent ?? 0) < line.indent) ?? -1];
    if (!parent) return;
    if (/^#[^\s#]/.test(line.text)) strays.push([parent, line]);
    else {
      parent.comments ??= [];
      parent.comments.push(line);
    }
  }
  let count = 0;
  let spaced = false;
  for (let start = 0, end = 0; start <= text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    count++;
    let at = start;
    let indent = 0;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code !== SPACE && code !== TAB) break;
      indent += code === SPACE ? 1 : TAB_WIDTH - (indent % TAB_WIDTH);
    }
    const content = at < end ? contentOf(text, at, end) : "";
    if (content === "") {
      spaced = true;
      continue;
    }
    const line: Line = { text: content, site: base + count, column: at - start, indent, spaced, children: undefined };
    if (isComment(line)) {
      placeComment(line);
      continue;
    }
    closeFrom(indent);
    open.push(collected.push(line) - 1);
    spaced = false;
  }
  closeFrom(0);
  if (strays.length > 0) adopt(strays);
  return { lines: collected, count };
}

function adopt(strays: readonly (readonly [parent: Line, line: Line])[]): void {
  for (const [parent, line] of strays) {
    parent.children ??= [];
    parent.children.push(line);
  }
  for (const parent of new Set(strays.map(([one]) => one))) parent.children?.sort(bySite);
}

function bySite(a: Line, b: Line): number {
  return a.site - b.site;
}

function isComment({ text }: Line): boolean {
  return text.charCodeAt(0) === HASH;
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
  return below.sort(bySite);
}
