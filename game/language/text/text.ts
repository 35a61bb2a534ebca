/** Prose to compiled text: its lines joined, then its braces read. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import { type Cursor, idOf } from "../../rules/cursor.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Branch, Text, TextPart } from "../../story/logic.ts";
import { printable } from "../../story/prose.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import type { LineScope, Reader } from "../reader.ts";
import { allBelow, type Line } from "../source/lines.ts";
import { readBraces } from "./braces.ts";
import { withEmphasis } from "./emphasis.ts";
import { warnOfMisreadProse } from "./misread-prose.ts";

const MARKS = /[{}|\n]/g;
const VARYING = /\{(cycle|first|random)\s(?=[^}]*[|{])/iy;
const NAMED = /^\{as\s+([^{}]+)\}\s*/i;

class Template {
  readonly text: string;
  at = 0;
  /** The rest was skipped, so braces that are still open are no fault of the author's. */
  private abandoned = false;
  private readonly reader: Reader;
  private readonly scope: LineScope;
  /** Each line, with what to add to a place in `text` to get the place in that line. */
  private readonly pieces: { readonly line: Line; readonly start: number; readonly shift: number }[];

  constructor(reader: Reader, line: Line, from: number, scope: LineScope) {
    let text = line.text.slice(from);
    this.pieces = [{ line, start: 0, shift: from }];
    for (const below of allBelow(line)) {
      if (text) text += below.spaced ? "\n" : /\{(?:line|paragraph)\}$/i.test(text.slice(-12)) ? "" : " ";
      this.pieces.push({ line: below, start: text.length, shift: -text.length });
      text += below.text;
    }
    this.text = text;
    this.reader = reader;
    this.scope = scope;
  }

  /** Reads up to the end, or to what closes the branch or the option that it is in. `closer` is that mark's text. */
  parts(within: "top" | "branch" | "option", depth: number): { parts: TextPart[]; closer: string; from: number } {
    const { text } = this;
    const parts: TextPart[] = [];
    const done = (closer: string, from: number) => ({ parts: withEmphasis(parts), closer, from });
    if (depth > LIMITS.nesting) {
      this.complain(this.at, 1, `Braces are nested more than ${LIMITS.nesting} deep.`, CODES.tooDeep);
      this.abandoned = true;
      this.at = text.length;
    }
    while (this.at < text.length) {
      MARKS.lastIndex = this.at;
      const start = MARKS.exec(text)?.index ?? text.length;
      const mark = text[start];
      parts.push(printable(text.slice(this.at, start)));
      this.at = start + 1;
      if (mark === "\n") parts.push({ kind: "paragraph" });
      else if (within === "option" && (mark === "|" || mark === "}")) return done(mark, start);
      else if (mark !== "|" && mark !== undefined && text[start + 1] === mark) parts.push(text[this.at++] ?? "");
      else if (mark !== "{") parts.push(mark ?? "");
      else {
        const part = this.braces(start, depth);
        if (typeof part !== "object" || part.kind !== "closer") parts.push(part);
        else if (within === "branch") return done(part.words, start + 1);
        else this.complain(start, this.at - start, `There is no "{if ...}" for this "{${part.words}}" to belong to.`);
      }
    }
    return done("", text.length);
  }

  private braces(start: number, depth: number): TextPart | { kind: "closer"; words: string } {
    const { text } = this;
    VARYING.lastIndex = start;
    const order = VARYING.exec(text)?.[1]?.toLowerCase();
    if (order) return this.varying(start, order === "cycle" ? "cycle" : order === "first" ? "first" : "random", depth);
    const end = text.indexOf("}", start);
    if (end < 0) {
      this.at = text.length;
      return this.complain(start, 1, 'This "{" is never closed. For a real brace, write "{{".');
    }
    const words = text.slice(start + 1, end);
    this.at = end + 1;
    if (/^\s*(?:else(?:\s+if\s.*|\s*)|end\s*)$/is.test(words)) return { kind: "closer", words };
    if (/^\s*if\s/i.test(words)) return this.branches(start, words, depth);
    return this.plainBraces(start + 1, words);
  }

  /** The same words mean the same wherever the same names are in reach. A use of a name is noted at each line, though. */
  private plainBraces(at: number, words: string): TextPart {
    const { reader, scope } = this;
    const key = `${reader.isDefault(this.place(at).line.site)}\n${scope.bound.join("\n")}\n${words}`;
    const known = reader.braces.get(key);
    if (known) return known;
    const uses = reader.names.uses.length;
    const part = this.parse(at, words, readBraces);
    if (part && reader.names.uses.length === uses) reader.braces.set(key, part);
    return part ?? "";
  }

  private varying(start: number, order: "cycle" | "first" | "random", depth: number): TextPart {
    const key = this.reader.key(this.scope, "passage");
    const options: TextPart[][] = [];
    this.at = start + order.length + 2;
    for (;;) {
      const { parts, closer } = this.parts("option", depth + 1);
      options.push(parts);
      if (closer === "}") return { kind: "vary", order, key, options };
      if (closer === "") return this.complain(start, order.length + 1, `This "{${order}" is never closed.`);
    }
  }

  private branches(start: number, opening: string, depth: number): TextPart {
    const branches: Branch<TextPart[]>[] = [];
    for (let [words, from] = [opening, start + 1]; ; ) {
      const test = (cursor: Cursor) => cursor.need("if", "else if") && readCondition(cursor);
      const when = idOf(words.trim()) === "else" ? undefined : this.parse(from, words, test);
      const next = this.parts("branch", depth + 1);
      branches.push(when ? { when, body: next.parts } : { body: next.parts });
      if (next.closer === "") return this.complain(start, opening.length + 2, 'This "{if ...}" has no "{end}".');
      if (idOf(next.closer.trim()) === "end") return { kind: "if", branches };
      if (idOf(words.trim()) === "else") {
        const message = 'This comes after the "{else}" of its "{if ...}", so what follows it is never shown.';
        this.complain(next.from - 1, next.closer.length + 2, message, CODES.ignored);
      }
      [words, from] = [next.closer, next.from];
    }
  }

  private place(at: number): { line: Line; from: number } {
    let [low, high] = [0, this.pieces.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.pieces[middle]?.start ?? 0) <= at) low = middle;
      else high = middle - 1;
    }
    const piece = this.pieces[low];
    if (!piece) throw new Error("prose always has a first line");
    return { line: piece.line, from: at + piece.shift };
  }

  /** Braces may run over a line's end, so they are read as if they all stood on the line where they open. */
  private parse<T>(at: number, words: string, read: (cursor: Cursor) => T): T | undefined {
    const { line, from } = this.place(at);
    const whole = line.text.startsWith(words, from) ? line : { ...line, text: line.text.slice(0, from) + words };
    return this.reader.parse(whole, from, from + words.length, this.scope.bound, read);
  }

  private complain(at: number, length: number, message: string, code: string = CODES.braces): string {
    if (!this.abandoned) this.reader.report.add({ ...this.place(at), length }, code, message);
    return "";
  }
}

/** The prose that starts at `from` in a line and runs on over the deeper lines. */
export function readText(reader: Reader, line: Line, from: number, scope: LineScope): Text {
  const { site } = line;
  if (!reader.isDefault(site)) warnOfMisreadProse(reader, line, from, scope);
  const first = line.text.slice(from);
  if (!line.children && !/[{}*]/.test(first)) return { parts: printable(first), site };
  const template = new Template(reader, line, from, scope);
  const named = NAMED.exec(template.text);
  template.at = named?.[0].length ?? 0;
  const { parts } = template.parts("top", 0);
  const text = { parts: parts.length < 2 && typeof parts[0] !== "object" ? (parts[0] ?? "") : parts, site };
  if (!named) return text;

  const name = idOf(named[1]?.trim() ?? "");
  const id = reader.isDefault(site) ? name : ownMessageId(name);
  const known = reader.messages.get(id)?.text.site;
  if (known === undefined) {
    reader.messages.set(id, { text, bound: scope.bound });
    return { parts: [{ kind: "message", name: id }], site };
  }
  // A story has always been free to use the name of one of the default world's own named texts, as often as it likes.
  if (id !== name && reader.messages.has(name)) return text;
  const message = `There is a message called "${name}" already (${reader.cite(known)}).`;
  reader.report.add({ line, from }, CODES.declaredTwice, message);
  return text;
}

/** A text that a story names is kept apart from any default message of that name, so that the default world can grow. */
export function ownMessageId(name: string): string {
  return ` ${name}`;
}
