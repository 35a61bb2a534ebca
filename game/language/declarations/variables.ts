/** `Variable:` and `Scale:` stanzas, and the values that things start with. */

import { type Cursor, idOf, type Sort } from "../../rules/cursor.ts";
import { objectionTo } from "../../rules/values/variables.ts";
import type { Effect } from "../../story/logic.ts";
import type { Constant, Variable } from "../../story/story.ts";
import { effectsUnder } from "../blocks.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { type Attribute, attributeOf, declaredBy, isFormerly, type LineScope, type Reader } from "../reader.ts";
import type { Parts } from "../source/stanzas.ts";
import { eventInSpec, readScaleSpec } from "./specs.ts";

export function readConstant(cursor: Cursor): { value: Constant } {
  const thing = (): { value: Constant } | undefined => {
    const id = cursor.name("thing");
    return id === undefined ? undefined : { value: { thing: id } };
  };
  const literal = (): { value: Constant } | undefined => {
    const value =
      cursor.wholeNumber() ?? cursor.quoted() ?? cursor.takeFrom({ true: true, false: false, nothing: null });
    return value === undefined ? undefined : { value };
  };
  return cursor.longest(literal, thing) ?? cursor.stop("a whole number", "text in double quotes");
}

/** Known from its first lines, before any name can be looked up. */
export function sortOfDeclared(parts: Parts): Sort {
  const attributes = parts.flatMap(({ lines }) => lines.map(attributeOf));
  const start = idOf(attributes.find(({ key }) => key === "start")?.value ?? "");
  if (/^["“]/.test(start) || attributes.some(({ key }) => key.startsWith("one of "))) return "text";
  if (start === "" || /^[-−–]?\d+$/.test(start)) return "number";
  return start === "true" || start === "false" ? "truth" : "thing";
}

interface Draft {
  start?: Constant;
  minimum?: number;
  maximum?: number;
  choices?: readonly string[];
  up?: string;
  down?: string;
}

function readLine(reader: Reader, attribute: Attribute, isScale: boolean): Draft | undefined {
  const { line, key } = attribute;
  if (key === "start") return reader.rest(attribute, (cursor) => ({ start: readConstant(cursor).value }));
  if (key.startsWith("from ")) {
    return reader.rest({ line, from: "from".length }, (cursor) => {
      const [minimum, , maximum] = [cursor.needNumber(), cursor.need("to"), cursor.needNumber()];
      return minimum <= maximum ? { minimum, maximum } : cursor.complain(0, "The smaller bound comes first.");
    });
  }
  if (!isScale && key.startsWith("one of ")) {
    const choice = (cursor: Cursor): string => cursor.quoted() ?? cursor.stop("text in double quotes");
    return reader.rest({ line, from: 0 }, (cursor) => ({
      choices: cursor.need("one of") && cursor.list(() => choice(cursor)),
    }));
  }
  if (isScale && (key === "up" || key === "down")) {
    return reader.rest(attribute, (cursor) => ({ [key]: cursor.needName("event", "capability", "verb") }));
  }
  if (isScale && key === "spec") {
    const spec = readScaleSpec(reader.words(attribute));
    if (typeof spec === "string") return reader.report.add(attribute, CODES.spec, spec);
    const [up, down] = [spec.up, spec.down].map((verb) => (verb ? eventInSpec(reader, attribute, verb) : undefined));
    return {
      start: spec.start,
      minimum: spec.minimum,
      maximum: spec.maximum,
      ...(up && { up }),
      ...(down && { down }),
    };
  }
  const keys = isScale
    ? ["start", "from", "up", "down", "spec", "on changing:", "not saved"]
    : ["start", "from", "one of", "not saved"];
  return void reader.unknown(line, isScale ? "scale" : "variable", keys);
}

export function readVariable(reader: Reader, parts: Parts, scope: LineScope): Variable {
  const declared = declaredBy(parts);
  const isScale = parts[0].kind === "scale";
  const changing: Effect[] = [];
  let draft: Draft = {};
  let saved = true;
  for (const line of parts.flatMap(({ lines }) => lines).filter((one) => !isFormerly(one))) {
    const attribute = attributeOf(line);
    if (attribute.key === "not saved") saved = false;
    else if (isScale && /^on changing ?:?$/.test(attribute.key))
      changing.push(...effectsUnder(reader, line, { ...scope, heading: declared.id }));
    else draft = { ...readLine(reader, attribute, isScale), ...draft };
  }
  const { up, down, ...limits } = draft;
  const { minimum = 0, maximum = Infinity, choices } = limits;
  const start = limits.start === undefined ? (choices?.[0] ?? Math.min(Math.max(0, minimum), maximum)) : limits.start;
  const variable: Variable = { ...declared, ...limits, start, saved };
  const objection =
    limits.minimum !== undefined && typeof start !== "number"
      ? `"${declared.heading}" has bounds, so it can only be a number`
      : objectionTo(variable, start);
  if (objection) reader.report.add(declared.site, CODES.wrongValue, `${objection}, and its start is not.`);
  if (!isScale) return variable;
  if (
    limits.minimum === undefined &&
    !parts.some(({ lines }) => lines.some(({ text }) => /^(?:from|spec)\b/i.test(text)))
  ) {
    reader.report.add(declared.site, CODES.missing, 'A scale needs its bounds, as in "from 0 to 5".');
  }
  return { ...variable, scale: { ...(up && { up }), ...(down && { down }), changing } };
}
