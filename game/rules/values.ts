/** Things and values: how each is written, what sort it is, and what it comes to. */

import { StoryFault } from "../story/fault.ts";
import { LIMITS } from "../story/limits.ts";
import type { Bound, EventDetail, Expression, MachineFact, Member, Role } from "../story/logic.ts";
import { STORY } from "../story/story.ts";
import { SCORE } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import { isThing, type Thing, type Value } from "../world/thing.ts";
import { randomBelow } from "./chance.ts";
import { boundValue, type Context } from "./context.ts";
import type { NameKind, Phrase, Sort } from "./phrase.ts";
import { find, readQuery } from "./queries.ts";
import { knotOf } from "./talks.ts";
import { boundOf, ownerOf, showValue, variableValue } from "./variables.ts";
import { waysFrom } from "./ways.ts";

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

interface Form<Kind extends Expression["kind"]> {
  /** Gives undefined if the words do not start this way. */
  read?(phrase: Phrase): Of<Kind> | undefined;
  sort(node: Of<Kind>, phrase: Phrase): Sort | undefined;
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
    read(phrase) {
      const name = phrase.name("variable");
      return name === undefined ? undefined : { kind: "variable", variable: readOwner(phrase, name) };
    },
    sort: ({ variable }, phrase) => phrase.vocabulary.sortOfVariable(variable.name),
    value: ({ variable }, context) => variableValue(variable, context),
  },
  thing: {
    read: (phrase) => (phrase.take("story") ? { kind: "thing", id: STORY } : undefined),
    sort: () => "thing",
    value: ({ id }, { game }) => game.store.thing(id),
  },
  constant: {
    read(phrase) {
      const value = phrase.wholeNumber() ?? phrase.quoted() ?? phrase.name("direction") ?? phrase.takeFrom(CONSTANTS);
      return value === undefined ? undefined : { kind: "constant", value };
    },
    sort: ({ value }) => sortOfValue(value),
    value: ({ value }) => value,
  },
  it: {
    read: (phrase) => (phrase.take("it") ? { kind: "it" } : undefined),
    sort: () => "thing",
    value: (_, { it }) => it,
  },
  role: {
    read(phrase) {
      const role = phrase.takeAny(ROLES);
      return role && { kind: "role", role };
    },
    sort: ({ role }) => (THING_ROLES.includes(role) ? "thing" : role === "number" ? "number" : "text"),
    value: ({ role }, { action }) => action?.[role] ?? null,
  },
  opposite: {
    read: (phrase) => (phrase.take("opposite direction") ? { kind: "opposite" } : undefined),
    sort: () => "text",
    value: (_, { game, action }) => game.store.tables.directions.get(action?.direction ?? "")?.opposite ?? null,
  },
  way: {
    read(phrase) {
      if (phrase.take("only way")) return { kind: "way" };
      return phrase.take("through") ? { kind: "way", door: readThing(phrase) } : undefined;
    },
    sort: () => "text",
    value({ door }, context) {
      const ways = waysFrom(context.game, roomOf(context.game.store, context.action?.actor ?? context.it));
      const wanted = door && thingOf(door, context);
      const way = door ? ways.find((one) => one.door && one.door === wanted) : ways.length === 1 ? ways[0] : undefined;
      return way?.direction ?? null;
    },
  },
  bound: {
    read(phrase) {
      if (phrase.take("new thing")) return { kind: "bound", name: "new thing" };
      const from = phrase.at;
      const looped = phrase.take("that");
      const name = looped ? phrase.needName("category") : phrase.takeAny(phrase.bound.filter(isMessageValue));
      if (name === undefined) return undefined;
      if (looped && !phrase.bound.includes(`that ${name}`)) {
        phrase.complain(from, `There is no query or loop over "${name}" here for "that ${name}" to mean.`);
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
    read: (phrase) => (phrase.take("holder of") ? { kind: "holder", of: readThing(phrase) } : undefined),
    sort: () => "thing",
    value({ of }, context) {
      const thing = thingOf(of, context);
      return thing && context.game.store.holderOf(thing);
    },
  },
  room: {
    read: (phrase) => (phrase.take("room of") ? { kind: "room", of: readThing(phrase) } : undefined),
    sort: () => "thing",
    value({ of }, context) {
      const thing = thingOf(of, context);
      return thing && roomOf(context.game.store, thing);
    },
  },
  limit: {
    read(phrase) {
      const bound = phrase.takeFrom(BOUNDS);
      return bound && { kind: "limit", bound, variable: readMember(phrase, "variable") };
    },
    sort: () => "number",
    value: ({ bound, variable }, context) => boundOf(variable, bound, context),
  },
  counter: {
    read(phrase) {
      const counter = phrase.takeAny(["turn", "score"]);
      return counter && { kind: "counter", counter };
    },
    sort: () => "number",
    value: ({ counter }, { game: { store } }) => (counter === "turn" ? store.turn : store.get(store.global, SCORE)),
  },
  event: {
    read(phrase) {
      const detail = phrase.takeFrom(DETAILS);
      return detail && { kind: "event", detail };
    },
    sort: ({ detail }) => (detail === "duration" ? "number" : undefined),
    value: ({ detail }, { event }) => event?.[detail] ?? null,
  },
  machine: {
    read(phrase) {
      const fact = phrase.takeFrom(FACTS);
      if (!fact)
        return phrase.take("state data") ? { kind: "machine", fact: "state data", machine: { name: "" } } : undefined;
      const machine = fact === "spec" ? readMember(phrase, "machine", "variable") : readMember(phrase, "machine");
      if (fact === "previous state") phrase.note({ kind: "previous", name: machine.name, site: phrase.site });
      return { kind: "machine", fact, machine };
    },
    sort: ({ fact }) => (fact === "state data" ? undefined : fact === "running" ? "truth" : "text"),
    value({ fact, machine }, context) {
      const owner = ownerOf(machine, context);
      return owner && context.game.inspect(owner, machine.name || (context.event?.machine ?? ""), fact);
    },
  },
  ink: {
    read(phrase) {
      if (!phrase.take("ink")) return undefined;
      const variable = phrase.identifier("the name of an ink variable");
      phrase.note({ kind: "ink variable", name: variable, site: phrase.site });
      return { kind: "ink", variable };
    },
    sort: () => undefined,
    value: ({ variable }, { game }) => game.inkVariable(variable),
  },
  knot: {
    read(phrase) {
      const which = phrase.takeAny(["conversation of", "answer of"]);
      return which && { kind: "knot", of: readThing(phrase), forTopic: which === "answer of" };
    },
    sort: () => "text",
    value({ of, forTopic }, context) {
      const thing = thingOf(of, context);
      return thing && knotOf(context.game, thing, forTopic ? (context.action?.topic ?? "") : null);
    },
  },
  count: {
    read: (phrase) => (phrase.take("number of") ? { kind: "count", query: readQuery(phrase) } : undefined),
    sort: () => "number",
    value: ({ query }, context) => find(query, context).length,
  },
  roll: {
    read(phrase) {
      if (!phrase.take("a random number from")) return undefined;
      const least = readNumber(phrase);
      phrase.need("to");
      return { kind: "roll", least, most: readNumber(phrase) };
    },
    sort: () => "number",
    value(node, context) {
      const [least, most] = [numberOf(node.least, context), numberOf(node.most, context)];
      if (most < least) throw new StoryFault(`There is no number from ${least} to ${most}.`);
      return least + randomBelow(most - least + 1, context);
    },
  },
  pick: {
    read(phrase) {
      const which = phrase.takeFrom({ only: "only", first: "first", "a random": "random" } as const);
      return which && { kind: "pick", which, query: readQuery(phrase) };
    },
    sort: () => "thing",
    value({ which, query }, context) {
      const found = find(query, context);
      if (found.length < 2 || which === "first") return found[0] ?? null;
      return which === "only" ? null : (found[randomBelow(found.length, context)] ?? null);
    },
  },
  script: {
    read: (phrase) => (phrase.take("result of") ? { kind: "script", ...readCall(phrase) } : undefined),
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

export function whole(number: number): number {
  if (!Number.isSafeInteger(number)) throw new StoryFault("A number has grown too large to keep exactly.");
  return number || 0;
}

export function sortOfValue(value: Value | { readonly thing: string }): Sort | undefined {
  if (value === null) return undefined;
  if (typeof value === "object") return "thing";
  return typeof value === "number" ? "number" : typeof value === "string" ? "text" : "truth";
}

export function evaluate<Kind extends Expression["kind"]>(node: Of<Kind> & { kind: Kind }, context: Context): Value {
  const form: Form<Kind> = FORMS[node.kind];
  return form.value(node, context);
}

export function evaluateAll(nodes: readonly Expression[], context: Context): Value[] {
  return nodes.map((node) => evaluate(node, context));
}

export function sortOf<Kind extends Expression["kind"]>(
  node: Of<Kind> & { kind: Kind },
  phrase: Phrase,
): Sort | undefined {
  const form: Form<Kind> = FORMS[node.kind];
  return form.sort(node, phrase);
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

function readOwner(phrase: Phrase, name: string): Member {
  const owner = phrase.peek() === "of" && phrase.take("of") ? readThing(phrase) : undefined;
  if (owner?.kind === "thing") phrase.note({ kind: "member", name, thing: owner.id, site: phrase.site });
  return owner ? { name, owner } : { name };
}

/** "heat", or "heat of stove". */
export function readMember(phrase: Phrase, ...kinds: readonly NameKind[]): Member {
  return readOwner(phrase, phrase.needName(...kinds));
}

/** "ring bell with 3, target": a JavaScript function and its inputs. */
export function readCall(phrase: Phrase): { name: string; inputs: Expression[] } {
  const name = phrase.identifier("the name of a function");
  phrase.note({ kind: "script", name, site: phrase.site });
  return { name, inputs: phrase.take("with") ? phrase.list(() => readValue(phrase)) : [] };
}

const READERS = Object.values(FORMS).flatMap(({ read }): ((phrase: Phrase) => Expression | undefined)[] =>
  read ? [read] : [],
);

/** A declared thing beats any other reading of the same length, so a story may call a thing "target". */
function readOperand(phrase: Phrase): Expression {
  return phrase.deeper(LIMITS.nesting, () => {
    if (phrase.take("(")) {
      const inner = readValue(phrase);
      phrase.need(")");
      return inner;
    }
    return phrase.longest(readDeclared, readForm) ?? phrase.stop();
  });
}

function readDeclared(phrase: Phrase): Expression | undefined {
  const id = phrase.name("thing");
  return id === undefined ? undefined : { kind: "thing", id };
}

function readForm(phrase: Phrase): Expression | undefined {
  phrase.take("the");
  return phrase.longest(...READERS);
}

function readChain(
  phrase: Phrase,
  operators: Record<string, Of<"arithmetic">["operator"]>,
  read: () => Expression,
): Expression {
  const from = phrase.at;
  let left = read();
  for (let count = 0; Object.hasOwn(operators, phrase.peek()); count++) {
    if (count >= LIMITS.nesting) phrase.complain(from, `A sum can have no more than ${LIMITS.nesting} steps.`);
    requireSort(phrase, from, left, "number");
    const operator = phrase.takeFrom(operators) ?? "+";
    const next = phrase.at;
    left = { kind: "arithmetic", operator, left, right: requireSort(phrase, next, read(), "number") };
  }
  return left;
}

export function readValue(phrase: Phrase): Expression {
  const product = (): Expression => readChain(phrase, { "*": "*", "/": "/" }, () => readOperand(phrase));
  return readChain(phrase, { "+": "+", "-": "-", "–": "-" }, product);
}

export const SORT_NAMES: Record<Sort, string> = {
  thing: "a thing",
  number: "a number",
  text: "text",
  truth: "true or false",
};

/** Complains if the value just read, from `from` on, is known to be of another sort. */
export function requireSort(phrase: Phrase, from: number, node: Expression, wanted: Sort | undefined): Expression {
  const sort = sortOf(node, phrase);
  if (sort === undefined || wanted === undefined || sort === wanted) return node;
  const words = phrase.spelling(from, phrase.at);
  return phrase.complain(from, `"${words}" is ${SORT_NAMES[sort]}, but ${SORT_NAMES[wanted]} is needed here.`);
}

export function readThing(phrase: Phrase): Expression {
  const from = phrase.at;
  return requireSort(phrase, from, readOperand(phrase), "thing");
}

export function readNumber(phrase: Phrase): Expression {
  const from = phrase.at;
  return requireSort(phrase, from, readValue(phrase), "number");
}
