/** Lines grouped into stanzas, and stanzas of one name grouped into a declaration. */

import { idOf } from "../../rules/cursor.ts";
import { LIMITS } from "../../story/limits.ts";
import { inserted } from "../../story/memoize.ts";
import { capitalised } from "../../story/prose.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { didYouMean, type Report } from "../diagnostics/report.ts";
import { blockOf, type Line } from "./lines.ts";

export const TOP_KINDS = [
  ...["story", "capability", "category", "room", "thing", "machine", "scale", "variable", "routine"],
  ...["direction", "tag", "prose", "relation", "condition", "effect", "projection", "messages", "english"],
];
export const STATE_KINDS = ["state", "parallel", "final", "history", "selector"] as const;
const ALL_KINDS = [...TOP_KINDS, ...STATE_KINDS];
/** Also as they are usually written, to save changing the case of every heading. */
const KINDS = new Map(ALL_KINDS.flatMap((kind) => [kind, capitalised(kind)].map((word) => [word, kind])));

/** A later layer extends and overrides an earlier one. */
export const LAYERS = { default: 0, library: 1, story: 2 } as const;

export interface Stanza {
  readonly kind: string;
  readonly heading: string;
  readonly id: string;
  readonly line: Line;
  readonly layer: number;
  /** Its heading ends in ", continued", so it adds to a stanza elsewhere. */
  readonly continued: boolean;
  lines: readonly Line[];
}

/** One name's stanzas, the latest layer first. */
export type Parts = readonly [Stanza, ...Stanza[]];

const HEADING = /^(\p{L}+) ?:\s*(.*)$/u;

const LONGEST_KIND = "capability ".length;

function kindOf({ text }: Line): string | undefined {
  const colon = text.indexOf(":");
  if (colon < 0 || colon > LONGEST_KIND) return undefined;
  const word = text.slice(0, colon);
  return KINDS.get(word) ?? KINDS.get(word.trimEnd().toLowerCase());
}

/** An id that no heading can have, since headings are trimmed. It reads the same in prose. */
export function shadowedId(id: string): string {
  return `${id} `;
}

export function stanzaAt(line: Line, layer: number): Stanza | undefined {
  const kind = kindOf(line);
  if (!kind) return undefined;
  const name = line.text.slice(line.text.indexOf(":") + 1).trimStart();
  const spaced = /\s\s|\t/.test(name) ? name.replace(/\s+/g, " ") : name;
  const heading = spaced.includes(",") ? spaced.replace(/ ?, ?continued$/i, "") : spaced;
  const id = line.shadowed ? shadowedId(idOf(heading)) : idOf(heading);
  return { kind, heading, id, line, layer, continued: heading !== spaced, lines: blockOf(line) };
}

/** Reports a line that is shaped like a heading but has no known kind. Returns whether it is one. */
export function reportFalseHeading(line: Line, report: Report): boolean {
  const [, word, name] = HEADING.exec(line.text) ?? [];
  if (!word || !name) return false;
  const suggestion = didYouMean(word, ALL_KINDS.map(capitalised)) ?? `An attribute is written "${word} = ...".`;
  report.add({ line, length: word.length }, CODES.misplacedStanza, `"${word}" is not a kind of stanza.`, suggestion);
  return true;
}

const STATE_LINE = /^(?!(?:start|events|spec|formerly)\s*(?:=|is\b)|starts by hand)/i;
const NUMBER_LINE = /^(?:(?:start|spec|up|down)\s*(?:=|is\b)|from\s|one of\s|not saved|on changing)/i;
/** The lines that a nested stanza takes even when they are not indented under it. */
const LEVEL_LINES: Readonly<Record<string, RegExp>> = {
  ...{ state: STATE_LINE, parallel: STATE_LINE, final: STATE_LINE, selector: STATE_LINE },
  ...{ history: /^(?:default\b|deep$)/i, variable: NUMBER_LINE, scale: NUMBER_LINE, machine: /^spec\s*(?:=|is\b)/i },
};

const NONE: readonly Stanza[] = [];

/** Parts a stanza's lines into its own and its nested stanzas. */
export function contentsOf({ lines, layer }: Stanza): { own: readonly Line[]; nested: readonly Stanza[] } {
  if (!lines.some(kindOf)) return { own: lines, nested: NONE };
  const found = lines.map((line) => stanzaAt(line, layer));
  // Where some sibling indents its lines, a line at the headings' own depth is meant for their parent.
  const indented = found.some(
    (stanza) => stanza && stanza.lines.length > 0 && STATE_KINDS.some((kind) => kind === stanza.kind),
  );
  const own: Line[] = [];
  const level = new Map<Stanza, Line[]>();
  let last: Stanza | undefined;
  lines.forEach((line, at) => {
    if (found[at]) last = found[at];
    else if (last && !indented && last.lines.length === 0 && LEVEL_LINES[last.kind]?.test(line.text)) {
      level.set(last, [...(level.get(last) ?? []), line]);
    } else own.push(line);
  });
  for (const [stanza, taken] of level) stanza.lines = taken;
  return { own, nested: found.filter((stanza) => stanza !== undefined) };
}

const FAMILIES = new Map([
  ["room", "thing"],
  ["scale", "variable"],
  ...STATE_KINDS.map((kind) => [kind, "state"] as const),
]);

/** Stanzas that share a name space. */
export function familyOf(kind: string): string {
  return FAMILIES.get(kind) ?? kind;
}

/** The earlier stanza whose name this one may not share. Only the default world may repeat a name in its layer. */
function twinOf({ continued, layer, kind }: Stanza, known: Parts): Stanza | undefined {
  const mayRepeat = continued || layer === LAYERS.default;
  return known.find((one) => (one.layer === layer && !mayRepeat) || (familyOf(kind) === "thing" && one.kind !== kind));
}

/** Groups stanzas by family and name, in order of first appearance. */
export function declarations(
  stanzas: readonly Stanza[],
  report: Report,
  cite: (line: Line) => string,
): Map<string, Map<string, Parts>> {
  const families = new Map<string, Map<string, Parts>>();
  function add(stanza: Stanza): void {
    const family = familyOf(stanza.kind);
    const named = families.get(family) ?? inserted(families, family, new Map<string, Parts>());
    const id = keyOf(family, stanza);
    const known = named.get(id);
    const twin = known && twinOf(stanza, known);
    if (!stanza.heading) {
      report.add(stanza.line, CODES.missing, `This needs a name, as in "${capitalised(stanza.kind)}: name".`);
    } else if (stanza.heading.length > LIMITS.nameLength) {
      report.add(stanza.line, CODES.wrongValue, `A name may have up to ${LIMITS.nameLength} characters.`);
    } else if (twin) {
      const message =
        family === "story" ? 'There is a "Story:" already' : `The name "${stanza.heading}" is used already`;
      const alike =
        family === "thing" ? ' For two that look alike, give each its own heading and the same "name".' : "";
      const advice = `To add to that one, write "${capitalised(twin.kind)}: ${twin.heading}, continued".${alike}`;
      report.add(stanza.line, CODES.declaredTwice, `${message} (${cite(twin.line)}).`, advice);
    } else if (!known) {
      if (stanza.continued) {
        const message = `There is no other "${capitalised(stanza.kind)}: ${stanza.heading}" for this to continue.`;
        report.add(stanza.line, CODES.unknownName, message, didYouMean(stanza.id, named.keys()));
      }
      named.set(id, [stanza]);
    } else {
      const [first = stanza, ...rest] = [...known, stanza].sort((a, b) => b.layer - a.layer);
      named.set(id, [first, ...rest]);
    }
  }
  for (const stanza of stanzas) if (!stanza.continued) add(stanza);
  for (const stanza of stanzas) if (stanza.continued) add(stanza);
  return families;
}

/** There is one story, and stanzas of messages or of English never merge, whatever their headings. */
function keyOf(family: string, stanza: Stanza): string {
  if (family === "story") return "";
  return family === "messages" || family === "english" ? String(stanza.line.site) : stanza.id;
}
