/** `Variable:` and `Scale:` stanzas, and the values that things start with. */

import { idOf, type Phrase, type Sort } from "../rules/phrase.ts";
import { objectionTo } from "../rules/variables.ts";
import type { Effect } from "../story/logic.ts";
import type { Constant, Variable } from "../story/story.ts";
import { effectsUnder } from "./blocks.ts";
import { CODES } from "./diagnostics.ts";
import { type Attribute, attributeOf, declaredBy, isFormerly, type Reader, type Scope } from "./reader.ts";
import { eventInSpec, readScaleSpec } from "./specs.ts";
import type { Parts } from "./stanzas.ts";

export function readConstant(phrase: Phrase): { value: Constant } {
  const thing = (): { value: Constant } | undefined => {
    const id = phrase.name("thing");
    return id === undefined ? undefined : { value: { thing: id } };
  };
  const literal = (): { value: Constant } | undefined => {
    const value =
      phrase.wholeNumber() ?? phrase.quoted() ?? phrase.takeFrom({ true: true, false: false, nothing: null });
    return value === undefined ? undefined : { value };
  };
  return phrase.longest(literal, thing) ?? phrase.stop("a whole number", "text in double quotes");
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
  if (key === "start") return reader.rest(attribute, (phrase) => ({ start: readConstant(phrase).value }));
  if (key.startsWith("from ")) {
    return reader.rest({ line, from: "from".length }, (phrase) => {
      const [minimum, , maximum] = [phrase.needNumber(), phrase.need("to"), phrase.needNumber()];
      return minimum <= maximum ? { minimum, maximum } : phrase.complain(0, "The smaller bound comes first.");
    });
  }
  if (!isScale && key.startsWith("one of ")) {
    const choice = (phrase: Phrase): string => phrase.quoted() ?? phrase.stop("text in double quotes");
    return reader.rest({ line, from: 0 }, (phrase) => ({
      choices: phrase.need("one of") && phrase.list(() => choice(phrase)),
    }));
  }
  if (isScale && (key === "up" || key === "down")) {
    return reader.rest(attribute, (phrase) => ({ [key]: phrase.needName("event", "capability", "verb") }));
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

export function readVariable(reader: Reader, parts: Parts, scope: Scope): Variable {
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
