/** Finds the parts of a compiled story wherever they lie, so that a new place for one needs no change here. */

import type { Condition, Effect, Expression, Role, Text, TextPart } from "./logic.ts";
import type { Declared, Rule, Step, Transition } from "./story.ts";

/** Every object in a tree of plain data, each before those that it holds. */
export function nodesOf(root: unknown): object[] {
  const nodes: object[] = [];
  const waiting = [root];
  while (waiting.length > 0) {
    const next = waiting.pop();
    if (typeof next !== "object" || next === null) continue;
    if (!Array.isArray(next)) nodes.push(next);
    for (const inner of Object.values(next)) if (typeof inner === "object") waiting.push(inner);
  }
  return nodes;
}

export function isText(node: object): node is Text {
  return "parts" in node && "site" in node;
}

export function isRule(node: object): node is Rule {
  return "phase" in node;
}

export function isTransition(node: object): node is Transition {
  return "trigger" in node;
}

export function isEffect<Kind extends Effect["kind"]>(node: object, kind: Kind): node is Effect & { kind: Kind } {
  return "kind" in node && node.kind === kind && "site" in node;
}

/** An expression that names one thing. */
export function isThingReference(node: object): node is Expression & { kind: "thing" } {
  return "kind" in node && node.kind === "thing" && "id" in node;
}

/** A variable's starting value, where that is a thing. */
export function isThingConstant(node: object): node is { readonly thing: string } {
  return "thing" in node && typeof node.thing === "string";
}

export function isVaryingPassage(node: object): node is Extract<TextPart, { kind: "vary" }> {
  return "kind" in node && node.kind === "vary";
}

export function isNamePart(node: object): node is Extract<TextPart, { kind: "name" }> {
  return "kind" in node && node.kind === "name";
}

export function isQuotedMessage(node: object): node is Extract<TextPart, { kind: "message" }> {
  return "kind" in node && node.kind === "message";
}

/** A step of a routine. A score line has a key too. */
export function isStep(node: object): node is Step {
  return "key" in node && "site" in node && !isEffect(node, "score");
}

/** A declaration with a `formerly` line. */
export function isRenamed(node: object): node is Declared {
  return "formerly" in node;
}

export function isCondition<Kind extends Condition["kind"]>(
  node: object,
  kind: Kind,
): node is Condition & { kind: Kind } {
  return "kind" in node && node.kind === kind && "subject" in node;
}

export function isRole(node: object, role: Role): boolean {
  return "kind" in node && node.kind === "role" && "role" in node && node.role === role;
}

interface NamedLogic {
  readonly conditions: ReadonlyMap<string, Condition>;
  readonly effects: ReadonlyMap<string, readonly Effect[]>;
}

/** The nodes of some logic, and of the named conditions and effects that it uses. */
export function nodesUsedBy(root: unknown, { conditions, effects }: NamedLogic): object[] {
  const nodes = nodesOf(root);
  const followed = new Set<unknown>([undefined]);
  for (const node of nodes) {
    if (!("kind" in node && "name" in node && typeof node.name === "string")) continue;
    const body =
      node.kind === "named" ? conditions.get(node.name) : node.kind === "do" ? effects.get(node.name) : undefined;
    if (!followed.has(body)) nodes.push(...nodesOf(body));
    followed.add(body);
  }
  return nodes;
}
