/** Things and values: how each is written, what sort it is, and what it comes to. */

import { StoryFault } from "../../story/fault.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Bound, EventDetail, Expression, MachineFact, Member, Role } from "../../story/logic.ts";
import { STORY } from "../../story/story.ts";
import { SCORE } from "../../world/facets.ts";
import { roomOf } from "../../world/places.ts";
import { isThing, type Thing, type Value } from "../../world/thing.ts";
import { type Access, SCORE_ACCESS, theWorld } from "../access.ts";
import { boundValue, type Context } from "../context.ts";
import type { Cursor, NameKind, Sort } from "../cursor.ts";
import { exitsFrom } from "../scope/exits.ts";
import { knotOf, subjectFor } from "../scope/topics.ts";
import { randomBelow } from "./chance.ts";
import { find, readQuery } from "./queries.ts";
import { SORT_NAMES, sortOfValue, whole } from "./sorts.ts";
import { boundOf, ownerOf, showValue, variableValue } from "./variables.ts";

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

interface Form<Kind extends Expression["kind"]> {
  /** Gives undefined if the words do not start this way. */
  read?(cursor: Cursor): Of<Kind> | undefined;
  sort(node: Of<Kind>, cursor: Cursor): Sort | undefined;
  /** The name that it reads, if any. The prover leaves out of a story the names that nothing reads. */
  reads?(node: Of<Kind>): Access;
  value(node: Of<Kind>, context: Context): Value;
}

const THING_ROLES: readonly Role[] = ["actor", "target", "instrument", "recipient", "origin", "destination", "doorway"];
const ROLES: readonly Role[] = [...THING_ROLES, "direction", "topic", "number"];
const CONSTANTS: Record<string, boolean | null> = { true: true, false: false, nothing: null };
const DETAILS: Record<string, EventDetail> = {
  "event data": "data",
  "old state": "from",
  "new state": "to",
  cause: "cause",
  duration: "duration",
};
const BOUNDS: Record<string, Bound> = { "minimum of": "minimum", "maximum of": "maximum", "default of": "default" };
const FACTS: Record<string, MachineFact> = {
  "state data of": "state data",
  "state of": "state",
  "previous state of": "previous state",
  "transitions of": "transitions",
  "spec of": "spec",
};

const FORMS: { [Kind in Expression["kind"]]: Form<Kind> } = {
  variable: {
    reads: ({ variable }) => ({ of: "variable", name: variable.name }),
    read(cursor) {
      const name = cursor.name("variable");
      return name === undefined ? undefined : { kind: "variable", variable: readOwner(cursor, name) };
    },
    sort: ({ variable }, cursor) => cursor.vocabulary.sortOfVariable(variable.name),
    value: ({ variable }, context) => variableValue(variable, context),
  },
  thing: {
    read: (cursor) => (cursor.take("story") ? { kind: "thing", id: STORY } : undefined),
    sort: () => "thing",
    value: ({ id }, { game }) => game.store.thing(id),
  },
  constant: {
    read(cursor) {
      const value = cursor.wholeNumber() ?? cursor.quoted() ?? cursor.name("direction") ?? cursor.takeFrom(CONSTANTS);
      return value === undefined ? undefined : { kind: "constant", value };
    },
    sort: ({ value }) => sortOfValue(value),
    value: ({ value }) => value,
  },
  it: {
    read: (cursor) => (cursor.take("it") ? { kind: "it" } : undefined),
    sort: () => "thing",
    value: (_, { it }) => it,
  },
  role: {
    read(cursor) {
      const role = cursor.takeAny(ROLES);
      return role && { kind: "role", role };
    },
    sort: ({ role }) => (THING_ROLES.includes(role) ? "thing" : role === "number" ? "number" : "text"),
    value: ({ role }, { action }) => action?.[role] ?? null,
  },
  opposite: {
    read: (cursor) => (cursor.take("opposite direction") ? { kind: "opposite" } : undefined),
    sort: () => "text",
    value: (_, { game, action }) => game.store.tables.directions.get(action?.direction ?? "")?.opposite ?? null,
  },
  way: {
    read(cursor) {
      if (cursor.take("only way")) return { kind: "way" };
      return cursor.take("through") ? { kind: "way", door: readThing(cursor) } : undefined;
    },
    sort: () => "text",
    value({ door }, context) {
      const ways = exitsFrom(context.game, roomOf(context.game.store, context.action?.actor ?? context.it));
      const wanted = door && thingOf(door, context);
      const way = door ? ways.find((one) => one.door && one.door === wanted) : ways.length === 1 ? ways[0] : undefined;
      return way?.direction ?? null;
    },
  },
  bound: {
    read(cursor) {
      if (cursor.take("new thing")) return { kind: "bound", name: "new thing" };
      const from = cursor.at;
      const looped = cursor.take("that");
      const name = looped ? cursor.needName("category") : cursor.takeAny(cursor.bound.filter(isMessageValue));
      if (name === undefined) return undefined;
      if (looped && !cursor.bound.includes(`that ${name}`)) {
        cursor.complain(from, `There is no query or loop over "${name}" here for "that ${name}" to mean.`);
      }
      return { kind: "bound", name: looped ? `that ${name}` : name };
    },
    sort: ({ name }) => (isMessageValue(name) ? undefined : "thing"),
    value({ name }, context) {
      const value = boundValue(context, name);
      return typeof value === "object" && value !== null && "length" in value ? (value[0] ?? null) : value;
    },
  },
  holder: {
    read: (cursor) => (cursor.take("holder of") ? { kind: "holder", of: readThing(cursor) } : undefined),
    sort: () => "thing",
    value({ of }, context) {
      const thing = thingOf(of, context);
      return thing && context.game.store.holderOf(thing);
    },
  },
  room: {
    read: (cursor) => (cursor.take("room of") ? { kind: "room", of: readThing(cursor) } : undefined),
    sort: () => "thing",
    value({ of }, context) {
      const thing = thingOf(of, context);
      return thing && roomOf(context.game.store, thing);
    },
  },
  limit: {
    read(cursor) {
      const bound = cursor.takeFrom(BOUNDS);
      return bound && { kind: "limit", bound, variable: readMember(cursor, "variable") };
    },
    sort: () => "number",
    value: ({ bound, variable }, context) => boundOf(variable, bound, context),
  },
  counter: {
    reads: ({ counter }) => (counter === "score" ? SCORE_ACCESS : theWorld()),
    read(cursor) {
      const counter = cursor.takeAny(["turn", "score"]);
      return counter && { kind: "counter", counter };
    },
    sort: () => "number",
    value: ({ counter }, { game: { store } }) => (counter === "turn" ? store.turn : store.get(store.global, SCORE)),
  },
  event: {
    read(cursor) {
      const detail = cursor.takeFrom(DETAILS);
      return detail && { kind: "event", detail };
    },
    sort: ({ detail }) => (detail === "duration" ? "number" : undefined),
    value: ({ detail }, { event }) => event?.[detail] ?? null,
  },
  machine: {
    read(cursor) {
      const fact = cursor.takeFrom(FACTS);
      if (!fact)
        return cursor.take("state data") ? { kind: "machine", fact: "state data", machine: { name: "" } } : undefined;
      const machine = fact === "spec" ? readMember(cursor, "machine", "variable") : readMember(cursor, "machine");
      if (fact === "previous state") cursor.note({ kind: "previous", name: machine.name, site: cursor.site });
      return { kind: "machine", fact, machine };
    },
    sort: ({ fact }) => (fact === "state data" ? undefined : fact === "running" ? "truth" : "text"),
    value({ fact, machine }, context) {
      const owner = ownerOf(machine, context);
      return owner && context.game.inspect(owner, machine.name || (context.event?.machine ?? ""), fact);
    },
  },
  ink: {
    read(cursor) {
      if (!cursor.take("ink")) return undefined;
      const variable = cursor.identifier("the name of an ink variable");
      cursor.note({ kind: "ink variable", name: variable, site: cursor.site });
      return { kind: "ink", variable };
    },
    sort: () => undefined,
    value: ({ variable }, { game }) => game.inkVariable(variable),
  },
  knot: {
    read(cursor) {
      const which = cursor.takeAny(["conversation of", "answer of"]);
      return which && { kind: "knot", of: readThing(cursor), forTopic: which === "answer of" };
    },
    sort: () => "text",
    value({ of, forTopic }, context) {
      const thing = thingOf(of, context);
      return thing && knotOf(context.game, thing, forTopic ? subjectFor(thing, context.action) : null);
    },
  },
  count: {
    read: (cursor) => (cursor.take("number of") ? { kind: "count", query: readQuery(cursor) } : undefined),
    sort: () => "number",
    value: ({ query }, context) => find(query, context).length,
  },
  roll: {
    read(cursor) {
      if (!cursor.take("a random number from")) return undefined;
      const least = readNumber(cursor);
      cursor.need("to");
      return { kind: "roll", least, most: readNumber(cursor) };
    },
    sort: () => "number",
    value(node, context) {
      const [least, most] = [numberOf(node.least, context), numberOf(node.most, context)];
      if (most < least) throw new StoryFault(`There is no number from ${least} to ${most}.`);
      return least + randomBelow(most - least + 1, context);
    },
  },
  pick: {
    read(cursor) {
      const which = cursor.takeFrom({ only: "only", first: "first", "a random": "random" } as const);
      return which && { kind: "pick", which, query: readQuery(cursor) };
    },
    sort: () => "thing",
    value({ which, query }, context) {
      const found = find(query, context);
      if (found.length < 2 || which === "first") return found[0] ?? null;
      return which === "only" ? null : (found[randomBelow(found.length, context)] ?? null);
    },
  },
  script: {
    read: (cursor) => (cursor.take("result of") ? { kind: "script", ...readCall(cursor) } : undefined),
    sort: () => undefined,
    value: ({ name, inputs }, context) => context.game.callScript(name, evaluateAll(inputs, context), context),
  },
  arithmetic: {
    sort: () => "number",
    value({ operator, left, right }, context) {
      const [a, b] = [numberOf(left, context), numberOf(right, context)];
      if (operator === "/" && b === 0) throw new StoryFault("A number was divided by zero.");
      return whole(operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : Math.trunc(a / b));
    },
  },
};

function isMessageValue(name: string): boolean {
  return !name.startsWith("that ") && name !== "new thing";
}

export function evaluate<Kind extends Expression["kind"]>(node: Of<Kind> & { kind: Kind }, context: Context): Value {
  const form: Form<Kind> = FORMS[node.kind];
  return form.value(node, context);
}

export function isAValue(node: object): node is Expression {
  return "kind" in node && Object.hasOwn(FORMS, String(node.kind));
}

export function valueReads<Kind extends Expression["kind"]>(node: Of<Kind> & { kind: Kind }): Access | undefined {
  const form: Form<Kind> = FORMS[node.kind];
  return form.reads?.(node);
}

export function evaluateAll(nodes: readonly Expression[], context: Context): Value[] {
  return nodes.map((node) => evaluate(node, context));
}

export function sortOf<Kind extends Expression["kind"]>(
  node: Of<Kind> & { kind: Kind },
  cursor: Cursor,
): Sort | undefined {
  const form: Form<Kind> = FORMS[node.kind];
  return form.sort(node, cursor);
}

export function thingOf(node: Expression, context: Context): Thing | null {
  if (node.kind === "it") return context.it;
  const value = evaluate(node, context);
  return isThing(value) ? value : null;
}

/** For effects, which cannot be done to nothing. */
export function someThing(node: Expression, context: Context): Thing {
  const value = evaluate(node, context);
  if (isThing(value)) return value;
  throw new StoryFault(
    `This needs a thing, but ${node.kind === "role" ? `the ${node.role} is` : "got"} ${showValue(value)}.`,
  );
}

export function numberOf(node: Expression, context: Context): number {
  const value = node.kind === "constant" ? node.value : evaluate(node, context);
  if (typeof value !== "number") throw new StoryFault(`This needs a number, but got ${showValue(value)}.`);
  return value;
}

function readOwner(cursor: Cursor, name: string): Member {
  const owner = cursor.peek() === "of" && cursor.take("of") ? readThing(cursor) : undefined;
  if (owner?.kind === "thing") cursor.note({ kind: "member", name, thing: owner.id, site: cursor.site });
  return owner ? { name, owner } : { name };
}

/** "heat", or "heat of stove". */
export function readMember(cursor: Cursor, ...kinds: readonly NameKind[]): Member {
  return readOwner(cursor, cursor.needName(...kinds));
}

/** "ring bell with 3, target": a JavaScript function and its inputs. */
export function readCall(cursor: Cursor): { name: string; inputs: Expression[] } {
  const name = cursor.identifier("the name of a function");
  cursor.note({ kind: "script", name, site: cursor.site });
  return { name, inputs: cursor.take("with") ? cursor.list(() => readValue(cursor)) : [] };
}

const READERS = Object.values(FORMS).flatMap(({ read }): ((cursor: Cursor) => Expression | undefined)[] =>
  read ? [read] : [],
);

/** A declared thing beats any other reading of the same length, so a story may call a thing "target". */
function readOperand(cursor: Cursor): Expression {
  return cursor.deeper(LIMITS.nesting, () => {
    if (cursor.take("(")) {
      const inner = readValue(cursor);
      cursor.need(")");
      return inner;
    }
    return cursor.longest(readDeclared, readForm) ?? cursor.stop();
  });
}

function readDeclared(cursor: Cursor): Expression | undefined {
  const id = cursor.name("thing");
  return id === undefined ? undefined : { kind: "thing", id };
}

function readForm(cursor: Cursor): Expression | undefined {
  cursor.take("the");
  return cursor.longest(...READERS);
}

function readChain(
  cursor: Cursor,
  operators: Record<string, Of<"arithmetic">["operator"]>,
  read: () => Expression,
): Expression {
  const from = cursor.at;
  let left = read();
  for (let count = 0; Object.hasOwn(operators, cursor.peek()); count++) {
    if (count >= LIMITS.nesting) cursor.complain(from, `A sum can have no more than ${LIMITS.nesting} steps.`);
    requireSort(cursor, from, left, "number");
    const operator = cursor.takeFrom(operators) ?? "+";
    const next = cursor.at;
    left = { kind: "arithmetic", operator, left, right: requireSort(cursor, next, read(), "number") };
  }
  return left;
}

export function readValue(cursor: Cursor): Expression {
  const product = (): Expression => readChain(cursor, { "*": "*", "/": "/" }, () => readOperand(cursor));
  return readChain(cursor, { "+": "+", "-": "-", "–": "-" }, product);
}

/** Complains if the value just read, from `from` on, is known to be of another sort. */
export function requireSort(cursor: Cursor, from: number, node: Expression, wanted: Sort | undefined): Expression {
  const sort = sortOf(node, cursor);
  if (sort === undefined || wanted === undefined || sort === wanted) return node;
  const words = cursor.spelling(from, cursor.at);
  return cursor.complain(from, `"${words}" is ${SORT_NAMES[sort]}, but ${SORT_NAMES[wanted]} is needed here.`);
}

export function readThing(cursor: Cursor): Expression {
  const from = cursor.at;
  return requireSort(cursor, from, readOperand(cursor), "thing");
}

export function readNumber(cursor: Cursor): Expression {
  const from = cursor.at;
  return requireSort(cursor, from, readValue(cursor), "number");
}
