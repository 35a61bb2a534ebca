/** The table of conditions, and how they are joined with "not", "and" and "or". */

import { LIMITS } from "../../story/limits.ts";
import type { Condition, Expression } from "../../story/logic.ts";
import type { Access } from "../access.ts";
import type { Context } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { isAValue, readMember, readValue, sortOf, valueReads } from "../values/values.ts";
import { type ConditionForms, type Form, not, type Of } from "./condition-form.ts";
import { PLACE_CONDITIONS } from "./place-conditions.ts";
import { STATE_CONDITIONS } from "./state-conditions.ts";
import { TRAIT_CONDITIONS } from "./trait-conditions.ts";
import { VALUE_CONDITIONS } from "./value-conditions.ts";

function someGives(answer: boolean, parts: readonly Condition[], context: Context): boolean {
  for (const part of parts) if (holds(part, context) === answer) return true;
  return false;
}

/** Where two entries read the same words, the earlier one wins. */
const FORMS: ConditionForms<Condition["kind"]> = {
  not: {
    read: (cursor) => (cursor.take("not") ? not(readSimple(cursor)) : undefined),
    holds: ({ of }, context) => !holds(of, context),
  },
  all: { holds: ({ of }, context) => !someGives(false, of, context) },
  any: { holds: ({ of }, context) => someGives(true, of, context) },
  ...STATE_CONDITIONS,
  ...PLACE_CONDITIONS,
  ...VALUE_CONDITIONS,
  ...TRAIT_CONDITIONS,
};

export function holds<Kind extends Condition["kind"]>(node: Of<Kind> & { kind: Kind }, context: Context): boolean {
  const form: Form<Kind> = FORMS[node.kind];
  return form.holds(node, context);
}

const READERS: readonly Pick<Form<"not">, "read" | "after" | "afterIs">[] = Object.values(FORMS);
const AFTER = READERS.flatMap(({ after }) => after ?? []);
const AFTER_IS = READERS.flatMap(({ afterIs }) => afterIs ?? []);

function readAfter(cursor: Cursor, subject: Expression, readers: typeof AFTER): Condition | undefined {
  return cursor.longest(...readers.map((read) => () => read(cursor, subject)));
}

function readPredicate(cursor: Cursor): Condition {
  const subject = readValue(cursor);
  const verb = cursor.takeAny(["is", "are", "isn't", "aren't"]);
  if (!verb) {
    const found =
      readAfter(cursor, subject, AFTER) ?? (sortOf(subject, cursor) === "truth" ? isTrue(subject) : undefined);
    return found ?? cursor.stop('"is"', '"has"', "a comparison");
  }
  // A state may be called "not ready".
  const negative = (): Condition | undefined => {
    const found = cursor.take("not") ? readAfter(cursor, subject, AFTER_IS) : undefined;
    return found && not(found);
  };
  const found = cursor.longest(() => readAfter(cursor, subject, AFTER_IS), negative) ?? cursor.stop();
  return not(found, verb.endsWith("n't"));
}

function isTrue(left: Expression): Condition {
  return { kind: "compare", how: "=", left, right: { kind: "constant", value: true } };
}

function readRunning(cursor: Cursor): Condition | undefined {
  if (!cursor.tokens.some(({ word }) => word === "running")) return undefined;
  const machine = readMember(cursor, "machine", "routine");
  const negated = cursor.need("is running", "is not running") === "is not running";
  return not(isTrue({ kind: "machine", fact: "running", machine }), negated);
}

function readBracketed(cursor: Cursor): Condition | undefined {
  if (!cursor.take("(")) return undefined;
  const inner = readCondition(cursor);
  cursor.need(")");
  return inner;
}

const WHOLE = [readPredicate, readRunning, readBracketed, ...READERS.flatMap(({ read }) => read ?? [])];

function readSimple(cursor: Cursor): Condition {
  return cursor.deeper(LIMITS.nesting, () => cursor.longest(...WHOLE) ?? cursor.stop());
}

function readJoined(cursor: Cursor, word: string, kind: "all" | "any", read: () => Condition): Condition {
  const first = read();
  const of = [first];
  while (cursor.take(word)) of.push(read());
  return of.length === 1 ? first : { kind, of };
}

export function readCondition(cursor: Cursor): Condition {
  return readJoined(cursor, "or", "any", () => readJoined(cursor, "and", "all", () => readSimple(cursor)));
}

function isACondition(node: object): node is Condition {
  return "kind" in node && Object.hasOwn(FORMS, String(node.kind));
}

function conditionReads<Kind extends Condition["kind"]>(node: Of<Kind> & { kind: Kind }): Access | undefined {
  const form: Form<Kind> = FORMS[node.kind];
  return form.reads?.(node);
}

/** The name that a node of a compiled story reads, if it is a condition or a value that reads one. */
export function readsOf(node: object): Access | undefined {
  return isACondition(node) ? conditionReads(node) : isAValue(node) ? valueReads(node) : undefined;
}
