/** Tells whether a line that prose has run on to was meant as a line of the world language. */

import { readCondition } from "../../rules/conditions/conditions.ts";
import { type Cursor, idOf, type NameKind } from "../../rules/cursor.ts";
import { readBareEffect } from "../../rules/effects/effects.ts";
import type { LineScope, Reader } from "../reader.ts";
import type { Line } from "../source/lines.ts";
import { stanzaAt } from "../source/stanzas.ts";

const SENTENCE_END = /(?:[.!?…}]["”'’)*]*|=|^(?:say|announce|refuse|win|lose))$/;
const ATTRIBUTE = /^([^=]{1,80}?)(?: when [^=]+)? ?= ?\S/;
const FIXED_KEY =
  /^(?:(?:plural )?name|article|words|formerly|starts?|location|present in|id|author|version|intro|maximum score|conversation|grammar|noun ?form|action|reply|text|(?:topic|detail|refuses) .+)$/;
const DECLARED_KEYS: readonly NameKind[] = ["prose attribute", "variable", "relation", "direction"];
const BLOCK_HEADING = /^(?:(?:before|on|after|if|else|for each|each turn|repeat)\b[^.!?]*|action|sequence|choice):$/;
const PROSE_EFFECT = /^(?:say|announce|refuse|win|lose) /;
const STATEMENT = /^(?:is an? (?:type of )?|is |has |can |cannot |allows |not )?(.+?)(?:,.*| when .*)?$/;
const STATED: readonly NameKind[] = ["category", "tag", "machine", "routine", "capability"];
const LONGEST_LINE = 300;

function readEffectAlone(cursor: Cursor): unknown {
  if (cursor.take("if")) return readCondition(cursor);
  return readBareEffect(cursor, { prose: () => cursor.stop(), body: () => [], key: () => "" });
}

/** Shapes that no sentence has. */
function unmistakable(reader: Reader, line: Line): string | undefined {
  const { text, site } = line;
  const { find } = reader.names.at(site);
  const key = idOf(ATTRIBUTE.exec(text)?.[1] ?? "");
  if (key && (FIXED_KEY.test(key) || DECLARED_KEYS.some((kind) => find(kind, key)))) return "an attribute";
  if (reader.messages.has(key.replace(/ ?\(.*/, ""))) return "a message";
  if (/^INCLUDE \S.*\.(?:world|ink|m?js)$/i.test(text)) return "an INCLUDE";
  const target = /(?:[-–—]>|→) *([^:]+):?$/.exec(text)?.[1];
  if (target && find("state", idOf(target))) return "a transition";
  return undefined;
}

/**
 * What the line seems to be, such as "an effect". Wrapped prose may happen to read "continue" or "is a container", so such words
 * count only where a sentence has ended before them, or nothing ends the sentence after them.
 */
export function codeIn(reader: Reader, line: Line, above: Line, isLast: boolean, scope: LineScope): string | undefined {
  const { text, site } = line;
  const follows = SENTENCE_END.test(above.text.slice(-12));
  if (PROSE_EFFECT.test(text) && (follows || /^(?:say|announce|refuse) [A-HJ-Z{]/.test(text))) return "an effect";
  if (text.length > LONGEST_LINE) return undefined;
  const shape = unmistakable(reader, line);
  if (shape) return shape;
  if (BLOCK_HEADING.test(text) && (follows || line.children)) return "the start of a block";
  if ((!follows && !isLast) || /[.!?,;]["”’]?$/.test(text)) return undefined;
  if (stanzaAt(line, 0) && (line.children || line.spaced)) return "a heading";
  // A new sentence starts with a capital, and may wrap anywhere.
  if (!isLast && /^\p{Lu}/u.test(text)) return undefined;
  if (reader.fits(line, scope.bound, readEffectAlone)) return "an effect";
  const name = STATEMENT.exec(text)?.[1] ?? "";
  const isStated = follows && STATED.some((kind) => reader.names.at(site).find(kind, name));
  return isStated ? "a line of the stanza" : undefined;
}
