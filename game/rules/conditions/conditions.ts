/** Conditions: how each is written, and when it holds. */

import { configurationOf } from "../../story/chart.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Comparison, Condition, Expression, TextMatch } from "../../story/logic.ts";
import { PREVIOUS } from "../../world/facets.ts";
import { isInState, machineWithState } from "../../world/states.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import { type Context, nested, spend } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { allows, can } from "../scope/abilities.ts";
import { isDark, isLit } from "../scope/sight.ts";
import { hasTag, proseOf } from "../scope/tags.ts";
import { mentions } from "../scope/topics.ts";
import { randomBelow } from "../values/chance.ts";
import { find, isLinked, readLink, readQuery } from "../values/queries.ts";
import { evaluate, readMember, readThing, readValue, requireSort, sortOf, thingOf } from "../values/values.ts";

type Of<Kind extends Condition["kind"]> = Extract<Condition, { kind: Kind }>;

/** Each reader gives undefined if the words do not start its way. */
interface Form<Kind extends Condition["kind"]> {
  /** Reads a whole condition. */
  read?(cursor: Cursor): Condition | undefined;
  /** Reads what follows a subject. */
  after?(cursor: Cursor, subject: Expression): Condition | undefined;
  /** Reads what follows "X is" or "X is not". */
  afterIs?(cursor: Cursor, subject: Expression): Condition | undefined;
  holds(node: Of<Kind>, context: Context): boolean;
}

function not(of: Condition, negated = true): Condition {
  return negated ? { kind: "not", of } : of;
}

/** Whether the words are a verb's affirmative or its negative. Undefined if they are neither. */
function negation(cursor: Cursor, yes: string, ...no: readonly string[]): boolean | undefined {
  return cursor.takeAny(no) ? true : cursor.take(yes) ? false : undefined;
}

/** A test of a thing, which nothing passes. */
function ofSubject<Node extends { subject: Expression }>(
  test: (thing: Thing, node: Node, context: Context) => boolean,
): (node: Node, context: Context) => boolean {
  return (node, context) => {
    const thing = thingOf(node.subject, context);
    return thing !== null && test(thing, node, context);
  };
}

function someGives(answer: boolean, parts: readonly Condition[], context: Context): boolean {
  for (const part of parts) if (holds(part, context) === answer) return true;
  return false;
}

function noteState(cursor: Cursor, name: string, subject: Expression): string {
  const thing = subject.kind === "thing" ? subject.id : undefined;
  cursor.note({ kind: "state", name, thing, site: cursor.site });
  return name;
}

function compare(cursor: Cursor, left: Expression, how: Comparison): Condition {
  const from = cursor.at;
  const sort = sortOf(left, cursor);
  const right = requireSort(cursor, from, readValue(cursor), how === "=" ? sort : "number");
  if (how !== "=" && sort && sort !== "number")
    cursor.complain(from - 1, `Only numbers can be compared with "${how}".`);
  return { kind: "compare", how, left, right };
}

const ORDERS: Record<string, Comparison> = { "less than": "<", "more than": ">", "at most": "<=", "at least": ">=" };
const MATCHES: Record<TextMatch, string> = {
  mentions: "does not mention",
  "starts with": "does not start with",
  "ends with": "does not end with",
  contains: "does not contain",
};

const FORMS: { [Kind in Condition["kind"]]: Form<Kind> } = {
  not: {
    read: (cursor) => (cursor.take("not") ? not(readSimple(cursor)) : undefined),
    holds: ({ of }, context) => !holds(of, context),
  },
  all: { holds: ({ of }, context) => !someGives(false, of, context) },
  any: { holds: ({ of }, context) => someGives(true, of, context) },
  is: {
    afterIs(cursor, subject) {
      const found = cursor.named("state", "tag");
      if (!found || (sortOf(subject, cursor) ?? "thing") !== "thing") return undefined;
      if (cursor.vocabulary.find("state", found.id) === undefined)
        return { kind: "is", subject, name: found.id, tag: true };
      return { kind: "is", subject, name: noteState(cursor, found.id, subject) };
    },
    holds({ subject, name, tag }, context) {
      const thing = thingOf(subject, context);
      if (!thing) return false;
      if (name === "dark" && isRoom(thing) && !machineWithState(thing, name)) return isDark(context.game, thing);
      return (tag ? undefined : isInState(context.game.store, thing, name)) ?? hasTag(context.game, thing, name);
    },
  },
  named: {
    read(cursor) {
      const name = cursor.name("condition");
      return name === undefined ? undefined : { kind: "named", name };
    },
    afterIs(cursor, subject) {
      const name = cursor.name("condition");
      return name === undefined ? undefined : { kind: "named", name, subject };
    },
    holds({ name, subject }, context) {
      const it = subject ? thingOf(subject, context) : context.it;
      const means = context.game.store.tables.conditions.get(name);
      spend(context.game, 1);
      return (
        it !== null &&
        means !== undefined &&
        nested(context.game, () => holds(means, it === context.it ? context : { ...context, it }))
      );
    },
  },
  lit: {
    afterIs: (cursor, subject) => (cursor.take("lit") ? { kind: "lit", subject } : undefined),
    holds: ofSubject((thing, _, { game }) => nested(game, () => isLit(game, thing))),
  },
  link: {
    afterIs(cursor, subject) {
      const how = readLink(cursor);
      return how && { kind: "link", subject, how, to: readThing(cursor) };
    },
    after(cursor, to) {
      const negated = negation(cursor, "has", "has no", "does not have", "doesn't have");
      if (negated === undefined) return undefined;
      return not({ kind: "link", subject: readThing(cursor), how: { kind: "within" }, to }, negated);
    },
    holds: ofSubject((thing, { how, to }, context) => {
      const other = thingOf(to, context);
      return other !== null && isLinked(context.game, thing, how, other);
    }),
  },
  compare: {
    afterIs: (cursor, left) => compare(cursor, left, cursor.takeFrom(ORDERS) ?? "="),
    after(cursor, left) {
      if (cursor.take("!=")) return not(compare(cursor, left, "="));
      const how = cursor.takeAny(["=", "<", ">", "<=", ">="]);
      return how && compare(cursor, left, how);
    },
    holds({ how, left, right }, context) {
      const a = evaluate(left, context);
      const b = evaluate(right, context);
      if (how === "=")
        return typeof a === "string" && typeof b === "string" ? a.toLowerCase() === b.toLowerCase() : a === b;
      if (typeof a !== "number" || typeof b !== "number") return false;
      return how === "<" ? a < b : how === ">" ? a > b : how === "<=" ? a <= b : a >= b;
    },
  },
  category: {
    afterIs(cursor, subject) {
      cursor.takeAny(["a", "an"]);
      const category = cursor.name("category");
      return category === undefined ? undefined : { kind: "category", subject, category };
    },
    holds: ofSubject((thing, { category }) => isA(thing, category)),
  },
  exists: {
    read(cursor) {
      const start = cursor.takeAny(["there is a", "there is an", "there are no", "there is no", "there are"]);
      return start && not({ kind: "exists", query: readQuery(cursor) }, start.endsWith("no"));
    },
    afterIs(cursor, subject) {
      if (!cursor.takeAny(["in a", "in an"])) return undefined;
      return {
        kind: "exists",
        query: { category: cursor.needName("category"), link: { how: { kind: "around" }, to: subject } },
      };
    },
    holds: ({ query }, context) => find(query, context).length > 0,
  },
  was: {
    after(cursor, subject) {
      const negated = negation(cursor, "was", "was not");
      if (negated === undefined) return undefined;
      const state = noteState(cursor, cursor.needName("state"), subject);
      cursor.note({ kind: "previous", name: state, site: cursor.site });
      return not({ kind: "was", subject, state }, negated);
    },
    holds: ofSubject((thing, { state }, { game }) => {
      const attached = machineWithState(thing, state);
      const previous = attached && game.store.get(thing, PREVIOUS, attached.id);
      return (
        attached !== undefined &&
        typeof previous === "string" &&
        configurationOf(attached.chart, previous).ids.has(state)
      );
    }),
  },
  canBecome: {
    after(cursor, subject) {
      const negated = negation(cursor, "can become", "cannot become");
      if (negated === undefined) return undefined;
      return not({ kind: "canBecome", subject, state: noteState(cursor, cursor.needName("state"), subject) }, negated);
    },
    holds: ofSubject((thing, { state }, { game }) => game.canBecome(thing, state)),
  },
  hasProse: {
    after(cursor, subject) {
      const start = cursor.takeAny(["has a", "has an", "has no"]);
      return (
        start && not({ kind: "hasProse", subject, attribute: cursor.needName("prose attribute") }, start === "has no")
      );
    },
    holds: ofSubject((thing, { attribute }, { game }) =>
      [attribute, `first ${attribute}`].some((one) => proseOf(game, thing, one)),
    ),
  },
  can: {
    after(cursor, subject) {
      const negated = negation(cursor, "can", "cannot", "can't");
      return negated === undefined
        ? undefined
        : not({ kind: "can", subject, capability: cursor.needName("capability") }, negated);
    },
    holds: ofSubject((thing, node, { game }) => {
      const capability = game.store.tables.capabilities.get(node.capability);
      return capability !== undefined && can(game, thing, capability);
    }),
  },
  allows: {
    after(cursor, subject) {
      const negated = negation(cursor, "allows", "does not allow", "doesn't allow");
      return negated === undefined
        ? undefined
        : not({ kind: "allows", subject, capability: cursor.needName("capability") }, negated);
    },
    holds: ofSubject((thing, { capability }, { game }) => allows(game, thing, capability)),
  },
  match: {
    after(cursor, text) {
      for (const how of ["mentions", "starts with", "ends with", "contains"] as const) {
        const negated = negation(cursor, how, MATCHES[how]);
        if (negated === undefined) continue;
        const options = cursor.list(() => (cursor.quoted() ?? cursor.stop("text in double quotes")).toLowerCase());
        return not({ kind: "match", how, text, options }, negated);
      }
      return undefined;
    },
    holds({ how, text, options }, context) {
      const value = evaluate(text, context);
      if (typeof value !== "string") return false;
      const lower = value.toLowerCase();
      return options.some((option) => {
        if (how === "mentions") return mentions(lower, option);
        return how === "contains"
          ? lower.includes(option)
          : how === "ends with"
            ? lower.endsWith(option)
            : lower.startsWith(option);
      });
    },
  },
  chance: {
    read(cursor) {
      const from = cursor.at;
      const times = cursor.wholeNumber();
      if (times === undefined || !cursor.take("in")) return undefined;
      const outOf = cursor.needNumber();
      cursor.need("chance");
      if (times < 1 || outOf < times)
        cursor.complain(from, 'A chance is written like "1 in 3 chance", the smaller number first.');
      return { kind: "chance", times, outOf };
    },
    holds: ({ times, outOf }, context) => randomBelow(outOf, context) < times,
  },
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
