/** Parts a world file, finished or not, into headings, code and prose. It never fails, whatever is typed. */

import type { NameTable } from "../../language/names.ts";
import { attributeOf } from "../../language/reader.ts";
import { allBelow, type Line, outline } from "../../language/source/lines.ts";
import { type Stanza, stanzaAt } from "../../language/source/stanzas.ts";
import { idOf } from "../../rules/cursor.ts";
import { LIMITS } from "../../story/limits.ts";

/** A stretch of one line. Rows and columns count from 0. */
export interface Stretch {
  readonly row: number;
  readonly column: number;
  readonly text: string;
}

export interface Segment extends Stretch {
  /** `start` is code that begins a line, `words` are neither code nor prose, and `kind` and `name` make a heading. */
  readonly sort: "kind" | "name" | "start" | "code" | "prose" | "words" | "path" | "knot" | "message";
  readonly block: Block | undefined;
}

/** A stanza, or the lines under one that ends in a colon. */
export interface Block {
  readonly stanza: Stanza | undefined;
  readonly line: Line;
  readonly parent: Block | undefined;
  readonly children: Block[];
  lastRow: number;
}

export interface Layout {
  readonly segments: readonly Segment[];
  readonly blocks: readonly Block[];
}

const PLAIN_KEYS = new Set(
  "id,author,version,name,plural name,article,words,nounform,grammar,formerly,spec".split(","),
);
const PROSE_EFFECT = /^(?:say|announce|refuse|win|lose)(?:\s+|$)(?!.*(?:->|→))/i;
/** The "=" that ends a condition, and not one that compares within it. */
const PROSE_JOINT = /(?<![<>!])=(?!\s*-?\d+\s*(?:=|and\b|or\b|\)))\s*/;
const VARYING = /^\s*(?:cycle|first|random)\s/i;

export function isLineOf(block: Block | undefined, ...kinds: readonly string[]): boolean {
  return kinds.includes(block?.stanza?.kind ?? "");
}

/** Makes a block, and each block round it, reach down to a row. */
function extendTo(block: Block | undefined, row: number): void {
  for (let outer = block; outer; outer = outer.parent) outer.lastRow = Math.max(outer.lastRow, row);
}

class Parting {
  readonly segments: Segment[] = [];
  private readonly names: NameTable;

  constructor(names: NameTable) {
    this.names = names;
  }

  lines(lines: readonly Line[], parent: Block | undefined, depth: number): Block[] {
    const blocks: Block[] = [];
    // At the top, a stanza's lines need not be indented under it.
    let current = parent;
    for (const line of depth > LIMITS.nesting ? [] : lines) {
      if (line.text.startsWith("#")) continue;
      const stanza = stanzaAt(line, 0);
      const owner =
        stanza && !parent && !/^(?:state|parallel|final|history|selector)$/.test(stanza.kind) ? undefined : current;
      const block: Block = { stanza, line, parent: owner, children: [], lastRow: line.site - 1 };
      if (stanza && !owner) current = block;
      const opens = stanza ? this.heading(line, block) : this.line(line, owner);
      const isBlock = opens && (stanza || line.children || /(?::|->.*)$/.test(line.text));
      if (isBlock) (owner?.children ?? blocks).push(block);
      if (opens) this.lines(line.children ?? [], block, depth + 1);
      const lastRow = ((opens ? line : allBelow(line).at(-1)) ?? line).site - 1;
      extendTo(owner, lastRow);
    }
    return blocks;
  }

  private add(sort: Segment["sort"], line: Line, block: Block | undefined, from: number, to?: number): void {
    this.segments.push({
      sort,
      block,
      row: line.site - 1,
      column: line.column + from,
      text: line.text.slice(from, to),
    });
  }

  private heading(line: Line, block: Block): true {
    const colon = line.text.indexOf(":");
    const from = line.text.length - line.text.slice(colon + 1).trimStart().length;
    this.add("kind", line, block, 0, colon);
    this.add("name", line, block, from, line.text.replace(/\s*,\s*continued$/i, "").length);
    return true;
  }

  /** Gives whether the lines under it are code. */
  private line(line: Line, block: Block | undefined): boolean {
    const { text } = line;
    const { key, joint, from } = attributeOf(line);
    const parted = (at: number, sort: Segment["sort"]): true => {
      this.add("start", line, block, 0, at);
      this.add(sort, line, block, at);
      return true;
    };
    const included = line.indent === 0 ? /^include(?:\s+|$)/i.exec(text) : null;
    if (included) return parted(included[0].length, "path");
    if (isLineOf(block, "english")) {
      for (const one of [line, ...allBelow(line)]) this.add("words", one, block, 0);
      return false;
    }
    if (block?.stanza && joint === "=" && PLAIN_KEYS.has(key)) return parted(from, "words");
    const knot = /^(?:(?:conversation|topic)\b.*=\s*|play\s+(?=[\w.]+$))/i.exec(text);
    if (knot) return parted(knot[0].length, "knot");

    const isMessage = isLineOf(block, "messages");
    const isProse = isMessage || /^(?:intro|reply)$|^refuses\s/.test(key) || this.names.all("prose attribute").has(key);
    const equals = joint === "when" || isMessage ? PROSE_JOINT.exec(text) : null;
    const afterJoint = equals ? equals.index + equals[0].length : joint === "=" ? from : undefined;
    const start = block?.stanza ? (isProse ? afterJoint : undefined) : PROSE_EFFECT.exec(text)?.[0].length;
    if (start === undefined) {
      this.add("start", line, block, 0);
      return true;
    }
    if (isMessage) this.add("message", line, block, 0, text.search(/\s*[(=]/));
    else this.add("start", line, block, 0, start);
    this.prose(line, block, start);
    for (const below of allBelow(line)) this.prose(below, block, 0);
    return false;
  }

  private prose(line: Line, block: Block | undefined, start: number): void {
    let at = start;
    for (const { index, 1: inside } of line.text.matchAll(/\{\{|\{([^{}]*)/g)) {
      if (inside === undefined || index < start) continue;
      const [from, keyword] = [index + 1, VARYING.exec(inside)?.[0]];
      const to = from + (keyword ?? inside).length;
      this.add("prose", line, block, at, from);
      if (/^as /i.test(inside)) this.add("message", line, block, from + "as ".length, to);
      else this.add("code", line, block, from, to);
      at = to;
    }
    if (at < line.text.length || at === start) this.add("prose", line, block, at);
  }
}

export function layoutOf(text: string, names: NameTable): Layout {
  // Only what keeps every column where it is.
  const plain = text.replace(/\r\n?/g, "\n").replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000\ufeff]/g, " ");
  const parting = new Parting(names);
  const blocks = parting.lines(outline(plain, 0).lines, undefined, 0);
  return { segments: parting.segments, blocks };
}

export function spelt(text: string): string {
  return idOf(text.normalize("NFC").trim());
}
