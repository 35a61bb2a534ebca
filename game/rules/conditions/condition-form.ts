/** The shape of an entry in the table of conditions, and what many entries share. */

import type { Condition, Expression } from "../../story/logic.ts";
import type { Thing } from "../../world/thing.ts";
import type { Access } from "../access.ts";
import type { Context } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { thingOf } from "../values/values.ts";

export type Of<Kind extends Condition["kind"]> = Extract<Condition, { kind: Kind }>;

/** Each reader gives undefined if the words do not start its way. */
export interface Form<Kind extends Condition["kind"]> {
  /** Reads a whole condition. */
  read?(cursor: Cursor): Condition | undefined;
  /** Reads what follows a subject. */
  after?(cursor: Cursor, subject: Expression): Condition | undefined;
  /** Reads what follows "X is" or "X is not". */
  afterIs?(cursor: Cursor, subject: Expression): Condition | undefined;
  /** The name that it reads, if any. The prover leaves out of a story the names that nothing reads. */
  reads?(node: Of<Kind>): Access;
  holds(node: Of<Kind>, context: Context): boolean;
}

export type ConditionForms<Kind extends Condition["kind"]> = { readonly [One in Kind]: Form<One> };

export function not(of: Condition, negated = true): Condition {
  return negated ? { kind: "not", of } : of;
}

/** Whether the words are a verb's affirmative or its negative. Undefined if they are neither. */
export function negation(cursor: Cursor, yes: string, ...no: readonly string[]): boolean | undefined {
  return cursor.takeAny(no) ? true : cursor.take(yes) ? false : undefined;
}

/** A test of a thing, which nothing passes. */
export function ofSubject<Node extends { subject: Expression }>(
  test: (thing: Thing, node: Node, context: Context) => boolean,
): (node: Node, context: Context) => boolean {
  return (node, context) => {
    const thing = thingOf(node.subject, context);
    return thing !== null && test(thing, node, context);
  };
}
