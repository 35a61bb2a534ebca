/** What every part of the compiler shares: the names, the report, and ways to read a piece of a line. */

import { readCondition } from "../rules/conditions/conditions.ts";
import { Cursor, type Grammar, idOf, type NameKind } from "../rules/cursor.ts";
import { EFFECT_WORDS } from "../rules/effects/effects.ts";
import { readThing } from "../rules/values/values.ts";
import type { Site, Text, TextPart } from "../story/logic.ts";
import { capitalised } from "../story/prose.ts";
import { cite } from "../story/source-locations.ts";
import type { Award, Declared, Machine, Routine } from "../story/story.ts";
import { CODES } from "./diagnostics/diagnostics.ts";
import { explain } from "./diagnostics/mistakes.ts";
import { didYouMean, type Report } from "./diagnostics/report.ts";
import { warnOfMarksInWords } from "./diagnostics/stray-marks.ts";
import type { NameTable } from "./names.ts";
import { blockOf, type Line } from "./source/lines.ts";
import { declarations, type Parts, reportFalseHeading, type Stanza } from "./source/stanzas.ts";

/** Where a line stands, for the keys of what has no name of its own, and for the names bound round it. */
export interface LineScope {
  /** "thing:velvet cloak" */
  readonly owner: string;
  readonly heading: string;
  readonly bound: readonly string[];
  /** The `if` and `else` lines that it stands under. */
  readonly conditions?: readonly string[];
}

/** A line read as `key = value`, `key is value`, `key when ...`, or a key alone. */
export interface Attribute {
  readonly line: Line;
  readonly key: string;
  readonly joint: "=" | "when" | "";
  readonly value: string;
  /** Where the value starts in the line's text. */
  readonly from: number;
}

interface Said {
  readonly key: string;
  readonly stanza: Stanza;
  readonly site: Site;
  readonly before: Said | undefined;
}

/** Nine lines in ten look like this. */
const USUAL = /[a-z]+ = (?=\S)/y;
const JOINT = /\s*=\s*|\s+is(?:\s+|$)|\s+when\s+/i;
const GRAMMAR: Grammar = { thing: readThing, condition: readCondition };
const UNBOUND: readonly string[] = [];

export function attributeOf(line: Line): Attribute {
  const { text } = line;
  USUAL.lastIndex = 0;
  if (USUAL.test(text)) {
    const from = USUAL.lastIndex;
    return { line, key: text.slice(0, from - " = ".length), joint: "=", value: text.slice(from), from };
  }
  const joint = JOINT.exec(text);
  if (!joint) return { line, key: idOf(text), joint: "", value: "", from: text.length };
  const from = joint.index + joint[0].length;
  const when = joint[0].length > 5 && /when/i.test(joint[0]);
  return { line, key: idOf(text.slice(0, joint.index)), joint: when ? "when" : "=", value: text.slice(from), from };
}

export function commaList(text: string): string[] {
  return text
    .split(",")
    .map((item) => idOf(item.trim()))
    .filter((item) => item !== "");
}

export function scopeOf({ kind, id }: Pick<Stanza, "kind" | "id">, heading = ""): LineScope {
  return { owner: `${kind}:${kind === "story" ? "" : id}`, heading, bound: UNBOUND };
}

export class Reader {
  readonly report: Report;
  readonly names: NameTable;
  /** The story's ink and scripts, which may mention its events and states. */
  readonly foreignText: string;
  readonly machines: Machine[] = [];
  readonly routines: Routine[] = [];
  readonly messages = new Map<string, { readonly text: Text; readonly bound: readonly string[] }>();
  /** Where each top-level machine and routine is in its list. */
  readonly attachable = { machine: new Map<string, number>(), routine: new Map<string, number>() };
  /** The "is a ..." lines read so far, since a large story has the same few over and over. */
  readonly categoryLines = new Map<string, readonly string[]>();
  /** Likewise for what stands in braces, such as "the target". */
  readonly braces = new Map<string, TextPart>();
  /** The story's `say` lines and the like: those that are all in quotation marks, and how many are not. */
  readonly sayings: { quoted: { line: Line; from: number; owner: string }[]; plain: number } = { quoted: [], plain: 0 };
  points = 0;
  readonly awards: Award[] = [];
  private readonly counts = new Map<string, number>();

  constructor(report: Report, names: NameTable, foreignText: string) {
    this.foreignText = foreignText;
    this.report = report;
    this.names = names;
  }

  isDefault(site: Site): boolean {
    return site <= this.names.lastDefaultSite;
  }

  cite(site: Site): string {
    return cite(this.report.files, site);
  }

  group(stanzas: readonly Stanza[]): Map<string, Map<string, Parts>> {
    return declarations(stanzas, this.report, ({ site }) => this.cite(site));
  }

  /** A key made of the owner, the heading, and how many of its sort have come before under that heading. */
  key({ owner, heading }: LineScope, sort: "score" | "passage"): string {
    const place = `${owner}\t${heading}`;
    const count = (this.counts.get(sort + place) ?? 0) + 1;
    this.counts.set(sort + place, count);
    return `${place}\t${count}`;
  }

  /** Reads a stretch of a line to its end, or reports why it cannot. */
  parse<T>(line: Line, from: number, to: number, bound: readonly string[], read: (cursor: Cursor) => T): T | undefined {
    const cursor = new Cursor(line.text.slice(from, to), GRAMMAR, this.names.at(line.site), line.site, bound);
    const result = cursor.whole(read);
    for (const use of cursor.uses) this.names.uses.push(use);
    if (result === undefined && !this.report.full) {
      const { code, message, suggestion, start, length } = explain(cursor, this.names, this.report.files);
      this.report.add({ line, from: from + start, length }, code, message, suggestion);
    }
    return result;
  }

  /** Whether a whole line could be read in this way. Nothing is reported or noted. */
  fits({ text, site }: Line, bound: readonly string[], read: (cursor: Cursor) => unknown): boolean {
    return new Cursor(text, GRAMMAR, this.names.at(site), site, bound).whole(read) !== undefined;
  }

  /** Reads the rest of a line that has no block under it. */
  rest<T>({ line, from }: Pick<Attribute, "line" | "from">, read: (cursor: Cursor) => T): T | undefined {
    this.noBlock(line);
    return this.parse(line, from, line.text.length, UNBOUND, read);
  }

  /** An attribute's value as one name. */
  name(attribute: Attribute, kind: NameKind): string | undefined {
    const exact = !attribute.line.children && this.names.at(attribute.line.site).find(kind, idOf(attribute.value));
    return exact || this.rest(attribute, (cursor) => cursor.needName(kind));
  }

  /** An attribute's value as plain words. */
  words(attribute: Attribute): string {
    this.noBlock(attribute.line);
    if (attribute.joint !== "=" || attribute.value === "") {
      this.report.add(attribute.line, CODES.missing, `This needs a value, as in "${attribute.key} = ...".`);
    } else if (attribute.key !== "spec" && !this.isDefault(attribute.line.site)) {
      const { line, value } = attribute;
      warnOfMarksInWords(this.report, line, line.text.length - value.length, "value");
      if (attribute.key === "words" && /[;|]/.test(value)) {
        const message = "Only commas part the words of a list, so this sign is read as part of a word.";
        const spot = { line, from: line.text.search(/[;|]/), length: 1 };
        this.report.add(spot, CODES.strayMarks, message, "Write a comma in its place.");
      }
    }
    return attribute.value;
  }

  noBlock(line: Line): void {
    const [first] = blockOf(line);
    if (!first) return;
    const advice =
      'Line it up with the line above, or if that starts a block, end it with ":". A tab counts as 4 spaces.';
    this.report.add(first, CODES.indentation, "This is indented under a line that takes nothing below it.", advice);
  }

  /** Reports a line that a stanza cannot hold, with the nearest of the words that could start one. */
  unknown(line: Line, kind: string, known: Iterable<string>): void {
    if (reportFalseHeading(line, this.report)) return;
    const { key } = attributeOf(line);
    const words = [...known];
    const [first = ""] = key.split(" ");
    const typed = didYouMean(key, words) || !didYouMean(first, words) ? key : first;
    const isEffect = [...EFFECT_WORDS, "if", "else"].includes(first) && !line.text.includes("=");
    const message = `"${line.text.slice(0, Math.min(typed.length, 60))}" is not something that a "${capitalised(kind)}:" can say.`;
    this.report.add(
      { line, length: typed.length },
      CODES.unknownLine,
      message,
      isEffect ? 'An effect belongs indented under a rule, such as "on take:".' : didYouMean(typed, words),
    );
  }

  misplaced(stanza: Stanza, parent: string): void {
    const message = `"${capitalised(stanza.kind)}:" cannot stand inside "${capitalised(parent)}:".`;
    this.report.add(stanza.line, CODES.misplacedStanza, message, "Check its indentation.");
  }

  /**
   * Gives a test of whether a line is the one that sets an attribute: the first of the latest layer.
   * A repeat within a stanza is reported.
   */
  firstMentions(): (stanza: Stanza, attribute: Pick<Attribute, "key" | "line">) => boolean {
    let latest: Said | undefined;
    return (stanza, { key, line }) => {
      let earlier = latest;
      while (earlier && earlier.key !== key) earlier = earlier.before;
      if (earlier && (earlier.stanza === stanza || (stanza.continued && earlier.stanza.layer === stanza.layer))) {
        this.report.add(line, CODES.saidTwice, `"${key}" is given already (${this.cite(earlier.site)}).`);
      }
      latest = { key, stanza, site: line.site, before: latest };
      return !earlier;
    };
  }
}

/** The name of a declaration, with its `formerly` lines. */
export function declaredBy(parts: Parts): Declared {
  const [{ id, heading, line }] = parts;
  const formerly = parts.flatMap(({ lines }) =>
    lines.flatMap((one) => (isFormerly(one) ? commaList(attributeOf(one).value) : [])),
  );
  return formerly.length > 0 ? { id, heading, site: line.site, formerly } : { id, heading, site: line.site };
}

export function isFormerly({ text }: Line): boolean {
  return /^formerly\s*(?:=|is\s)/i.test(text);
}
