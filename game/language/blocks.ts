/** Blocks of effects, and the headings of rules. */

import { readCondition } from "../rules/conditions/conditions.ts";
import { type Cursor, idOf } from "../rules/cursor.ts";
import { readBareEffect } from "../rules/effects/effects.ts";
import { LIMITS } from "../story/limits.ts";
import type { Branch, Condition, Effect } from "../story/logic.ts";
import type { Award, Rule } from "../story/story.ts";
import { CODES } from "./diagnostics/diagnostics.ts";
import { fingerprintOf, NEIGHBOURHOOD } from "./fingerprint.ts";
import type { LineScope, Reader } from "./reader.ts";
import { blockOf, type Line } from "./source/lines.ts";
import { readText } from "./text/text.ts";

const BRANCH = /^(?:(else\s+if|if)\s|else\s*:?$)/i;
const PROSE_EFFECT = /^(?:say|announce|refuse|win|lose)(?:\s|$)/i;
const LAST_EFFECT = /^(?:refuse(?!\S)|continue$)/i;

/** Where a block's heading ends, before its colon. */
export function headingEnd({ text }: Line): number {
  return text.endsWith(":") ? text.length - 1 : text.length;
}

/** The lines under a heading, which must have some and must not lie too deep. */
export function bodyOf(reader: Reader, line: Line, depth: number): readonly Line[] {
  const body = blockOf(line);
  if (body.length === 0) reader.report.add(line, CODES.indentation, "This needs some lines indented under it.");
  if (depth < LIMITS.nesting) return body;
  reader.report.add(line, CODES.tooDeep, `Blocks are nested more than ${LIMITS.nesting} deep.`);
  return [];
}

/** A line that stands between the depth of its block and that of the heading may be meant for either. */
function warnOfUnevenLines(reader: Reader, lines: readonly Line[]): void {
  const [first] = lines;
  const line = first && lines.find(({ indent }) => indent > 0 && indent < first.indent);
  if (!line) return;
  reader.report.add(
    line,
    CODES.unclearDepth,
    `This lines up with no line above it. I have read it as in the same block as ${reader.cite(first.site)}.`,
    "Line it up with that line, or with the block's heading if it is meant to come after the block.",
  );
}

/** Reads a block's lines, with each `if` and its `else` lines joined as one. */
export function readBranching<T>(
  reader: Reader,
  lines: readonly Line[],
  bound: readonly string[],
  read: {
    one(line: Line): T | undefined;
    body(line: Line): readonly T[];
    join(line: Line, branches: Branch<readonly T[]>[]): T;
  },
): T[] {
  const items: T[] = [];
  let open: Branch<readonly T[]>[] | undefined;
  warnOfUnevenLines(reader, lines);
  for (const line of lines) {
    const start = BRANCH.exec(line.text);
    if (!start) {
      const item = read.one(line);
      if (item !== undefined) items.push(item);
      open = undefined;
      continue;
    }
    const keyword = start[1]?.toLowerCase();
    const when = keyword && reader.parse(line, start[0].length, headingEnd(line), bound, readCondition);
    if (keyword === "if") {
      open = [];
      items.push(read.join(line, open));
    }
    if (!open) reader.report.add(line, CODES.wording, 'This "else" has no "if" just before it, at the same depth.');
    const body = read.body(line);
    open?.push(when ? { when, body } : { body });
    if (!keyword) open = undefined;
  }
  return items;
}

export function readEffect(reader: Reader, line: Line, scope: LineScope, depth: number): Effect | undefined {
  const prose = PROSE_EFFECT.exec(line.text)?.[0].length;
  const effect = reader.parse(line, 0, prose ?? headingEnd(line), scope.bound, (cursor) =>
    readBareEffect(cursor, {
      prose: () => readText(reader, line, line.text.length - line.text.slice(prose).trimStart().length, scope),
      body: (name) =>
        readEffects(reader, bodyOf(reader, line, depth), { ...scope, bound: [...scope.bound, name] }, depth + 1),
      key: () => reader.key(scope, "score"),
    }),
  );
  if (!effect) return undefined;
  if (prose === undefined && effect.kind !== "each") reader.noBlock(line);
  if (effect.kind === "score") reader.points += Math.max(0, effect.points);
  return { ...effect, site: line.site };
}

function warnOfLinesAfterEnd(reader: Reader, lines: readonly Line[]): void {
  const at = lines.findIndex(({ text }) => LAST_EFFECT.test(text));
  const [last, next] = [lines[at], lines[at + 1]];
  if (!last || !next) return;
  const message = `This never runs, because "${LAST_EFFECT.exec(last.text)?.[0]}" on the line before it ends the rule.`;
  reader.report.add(next, CODES.ignored, message, "Move it above that line.");
}

function awardOf(
  { key, points }: Pick<Award, "key" | "points">,
  line: Line,
  block: readonly Line[],
  scope: LineScope,
): Award {
  const at = block.indexOf(line);
  const near = block.slice(Math.max(0, at - NEIGHBOURHOOD), at + NEIGHBOURHOOD + 1).map(({ text }) => text);
  const neighbours = near.filter((text) => !/^score\s/i.test(text));
  return { key, points, site: line.site, ...fingerprintOf(scope.conditions ?? [], neighbours) };
}

export function readEffects(reader: Reader, lines: readonly Line[], scope: LineScope, depth = 0): Effect[] {
  warnOfLinesAfterEnd(reader, lines);
  return readBranching<Effect>(reader, lines, scope.bound, {
    one(line) {
      const effect = readEffect(reader, line, scope, depth);
      if (effect?.kind === "score") reader.awards.push(awardOf(effect, line, lines, scope));
      return effect;
    },
    body(line) {
      const conditions = [...(scope.conditions ?? []), line.text];
      return readEffects(reader, bodyOf(reader, line, depth), { ...scope, conditions }, depth + 1);
    },
    join: ({ site }, branches) => ({ kind: "if", branches, site }),
  });
}

/** The effects under a heading, whose words become part of their keys. */
export function effectsUnder(reader: Reader, line: Line, scope: LineScope, required = true): Effect[] {
  const own = idOf(line.text.slice(0, headingEnd(line)).trim());
  const heading = scope.heading ? `${scope.heading}/${own}` : own;
  return readEffects(reader, required ? bodyOf(reader, line, 0) : blockOf(line), { ...scope, heading });
}

export function readCapabilities(cursor: Cursor): string[] {
  return cursor.list(() => cursor.needName("capability", "verb"));
}

export function readEvents(cursor: Cursor): string[] {
  return cursor.list(() => cursor.needName("event", "capability", "verb"));
}

export function readGuard(cursor: Cursor): { when?: Condition } {
  return cursor.take("when") ? { when: readCondition(cursor) } : {};
}

export function readRule(reader: Reader, line: Line, scope: LineScope): Rule | undefined {
  const heading = reader.parse(line, 0, headingEnd(line), scope.bound, (cursor) => {
    const phase = cursor.need("before", "on", "after");
    const events = phase === "on" ? readEvents(cursor) : readCapabilities(cursor);
    return { phase, events, ...(cursor.take("except") && { except: readCapabilities(cursor) }), ...readGuard(cursor) };
  });
  const effects = effectsUnder(reader, line, scope);
  return heading && { ...heading, effects, site: line.site };
}
