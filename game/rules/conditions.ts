/** Conditions: how each is written, and when it holds. */

import { configurationOf } from "../story/chart.ts";
import { LIMITS } from "../story/limits.ts";
import type { Comparison, Condition, Expression, TextMatch } from "../story/logic.ts";
import { PREVIOUS } from "../world/facets.ts";
import { isInState, machineWithState } from "../world/states.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { allows, can } from "./abilities.ts";
import { randomBelow } from "./chance.ts";
import { type Context, nested, spend } from "./context.ts";
import type { Phrase } from "./phrase.ts";
import { find, isLinked, readLink, readQuery } from "./queries.ts";
import { isDark, isLit } from "./scope.ts";
import { hasTag, proseOf } from "./tags.ts";
import { mentions } from "./talks.ts";
import { evaluate, readMember, readThing, readValue, requireSort, sortOf, thingOf } from "./values.ts";

type Of<Kind extends Condition["kind"]> = Extract<Condition, { kind: Kind }>;

/** Each reader gives undefined if the words do not start its way. */
interface Form<Kind extends Condition["kind"]> {
  /** Reads a whole condition. */
  read?(phrase: Phrase): Condition | undefined;
  /** Reads what follows a subject. */
  after?(phrase: Phrase, subject: Expression): Condition | undefined;
  /** Reads what follows "X is" or "X is not". */
  afterIs?(phrase: Phrase, subject: Expression): Condition | undefined;
  holds(node: Of<Kind>, context: Context): boolean;
}

function not(of: Condition, negated = true): Condition {
  return negated ? { kind: "not", of } : of;
}

/** Whether the words are a verb's affirmative or its negative. Undefined if they are neither. */
function negation(phrase: Phrase, yes: string, ...no: readonly string[]): boolean | undefined {
  return phrase.takeAny(no) ? true : phrase.take(yes) ? false : undefined;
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

function noteState(phrase: Phrase, name: string, subject: Expression): string {
  const thing = subject.kind === "thing" ? subject.id : undefined;
  phrase.note({ kind: "state", name, thing, site: phrase.site });
  return name;
}

function compare(phrase: Phrase, left: Expression, how: Comparison): Condition {
  const from = phrase.at;
  const sort = sortOf(left, phrase);
  const right = requireSort(phrase, from, readValue(phrase), how === "=" ? sort : "number");
  if (how !== "=" && sort && sort !== "number")
    phrase.complain(from - 1, `Only numbers can be compared with "${how}".`);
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
    read: (phrase) => (phrase.take("not") ? not(readSimple(phrase)) : undefined),
    holds: ({ of }, context) => !holds(of, context),
  },
  all: { holds: ({ of }, context) => !someGives(false, of, context) },
  any: { holds: ({ of }, context) => someGives(true, of, context) },
  is: {
    afterIs(phrase, subject) {
      const found = phrase.named("state", "tag");
      if (!found || (sortOf(subject, phrase) ?? "thing") !== "thing") return undefined;
      if (phrase.vocabulary.find("state", found.id) === undefined)
        return { kind: "is", subject, name: found.id, tag: true };
      return { kind: "is", subject, name: noteState(phrase, found.id, subject) };
    },
    holds({ subject, name, tag }, context) {
      const thing = thingOf(subject, context);
      if (!thing) return false;
      if (name === "dark" && isRoom(thing) && !machineWithState(thing, name)) return isDark(context.game, thing);
      return (tag ? undefined : isInState(context.game.store, thing, name)) ?? hasTag(context.game, thing, name);
    },
  },
  named: {
    read(phrase) {
      const name = phrase.name("condition");
      return name === undefined ? undefined : { kind: "named", name };
    },
    afterIs(phrase, subject) {
      const name = phrase.name("condition");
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
    afterIs: (phrase, subject) => (phrase.take("lit") ? { kind: "lit", subject } : undefined),
    holds: ofSubject((thing, _, { game }) => nested(game, () => isLit(game, thing))),
  },
  link: {
    afterIs(phrase, subject) {
      const how = readLink(phrase);
      return how && { kind: "link", subject, how, to: readThing(phrase) };
    },
    after(phrase, to) {
      const negated = negation(phrase, "has", "has no", "does not have", "doesn't have");
      if (negated === undefined) return undefined;
      return not({ kind: "link", subject: readThing(phrase), how: { kind: "within" }, to }, negated);
    },
    holds: ofSubject((thing, { how, to }, context) => {
      const other = thingOf(to, context);
      return other !== null && isLinked(context.game, thing, how, other);
    }),
  },
  compare: {
    afterIs: (phrase, left) => compare(phrase, left, phrase.takeFrom(ORDERS) ?? "="),
    after(phrase, left) {
      if (phrase.take("!=")) return not(compare(phrase, left, "="));
      const how = phrase.takeAny(["=", "<", ">", "<=", ">="]);
      return how && compare(phrase, left, how);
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
    afterIs(phrase, subject) {
      phrase.takeAny(["a", "an"]);
      const category = phrase.name("category");
      return category === undefined ? undefined : { kind: "category", subject, category };
    },
    holds: ofSubject((thing, { category }) => isA(thing, category)),
  },
  exists: {
    read(phrase) {
      const start = phrase.takeAny(["there is a", "there is an", "there are no", "there is no", "there are"]);
      return start && not({ kind: "exists", query: readQuery(phrase) }, start.endsWith("no"));
    },
    afterIs(phrase, subject) {
      if (!phrase.takeAny(["in a", "in an"])) return undefined;
      return {
        kind: "exists",
        query: { category: phrase.needName("category"), link: { how: { kind: "around" }, to: subject } },
      };
    },
    holds: ({ query }, context) => find(query, context).length > 0,
  },
  was: {
    after(phrase, subject) {
      const negated = negation(phrase, "was", "was not");
      if (negated === undefined) return undefined;
      const state = noteState(phrase, phrase.needName("state"), subject);
      phrase.note({ kind: "previous", name: state, site: phrase.site });
      return not({ kind: "was", subject, state }, negated);
    },
    holds: ofSubject((thing, { state }, { game }) => {
      const fitting = machineWithState(thing, state);
      const previous = fitting && game.store.get(thing, PREVIOUS, fitting.id);
      return (
        fitting !== undefined && typeof previous === "string" && configurationOf(fitting.chart, previous).ids.has(state)
      );
    }),
  },
  canBecome: {
    after(phrase, subject) {
      const negated = negation(phrase, "can become", "cannot become");
      if (negated === undefined) return undefined;
      return not({ kind: "canBecome", subject, state: noteState(phrase, phrase.needName("state"), subject) }, negated);
    },
    holds: ofSubject((thing, { state }, { game }) => game.canBecome(thing, state)),
  },
  hasProse: {
    after(phrase, subject) {
      const start = phrase.takeAny(["has a", "has an", "has no"]);
      return (
        start && not({ kind: "hasProse", subject, attribute: phrase.needName("prose attribute") }, start === "has no")
      );
    },
    holds: ofSubject((thing, { attribute }, { game }) =>
      [attribute, `first ${attribute}`].some((one) => proseOf(game, thing, one)),
    ),
  },
  can: {
    after(phrase, subject) {
      const negated = negation(phrase, "can", "cannot", "can't");
      return negated === undefined
        ? undefined
        : not({ kind: "can", subject, capability: phrase.needName("capability") }, negated);
    },
    holds: ofSubject((thing, node, { game }) => {
      const capability = game.store.tables.capabilities.get(node.capability);
      return capability !== undefined && can(game, thing, capability);
    }),
  },
  allows: {
    after(phrase, subject) {
      const negated = negation(phrase, "allows", "does not allow", "doesn't allow");
      return negated === undefined
        ? undefined
        : not({ kind: "allows", subject, capability: phrase.needName("capability") }, negated);
    },
    holds: ofSubject((thing, { capability }, { game }) => allows(game, thing, capability)),
  },
  match: {
    after(phrase, text) {
      for (const how of ["mentions", "starts with", "ends with", "contains"] as const) {
        const negated = negation(phrase, how, MATCHES[how]);
        if (negated === undefined) continue;
        const options = phrase.list(() => (phrase.quoted() ?? phrase.stop("text in double quotes")).toLowerCase());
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
    read(phrase) {
      const from = phrase.at;
      const times = phrase.wholeNumber();
      if (times === undefined || !phrase.take("in")) return undefined;
      const outOf = phrase.needNumber();
      phrase.need("chance");
      if (times < 1 || outOf < times)
        phrase.complain(from, 'A chance is written like "1 in 3 chance", the smaller number first.');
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

function readAfter(phrase: Phrase, subject: Expression, readers: typeof AFTER): Condition | undefined {
  return phrase.longest(...readers.map((read) => () => read(phrase, subject)));
}

function readPredicate(phrase: Phrase): Condition {
  const subject = readValue(phrase);
  const verb = phrase.takeAny(["is", "are", "isn't", "aren't"]);
  if (!verb) {
    const found =
      readAfter(phrase, subject, AFTER) ?? (sortOf(subject, phrase) === "truth" ? isTrue(subject) : undefined);
    return found ?? phrase.stop('"is"', '"has"', "a comparison");
  }
  // A state may be called "not ready".
  const negative = (): Condition | undefined => {
    const found = phrase.take("not") ? readAfter(phrase, subject, AFTER_IS) : undefined;
    return found && not(found);
  };
  const found = phrase.longest(() => readAfter(phrase, subject, AFTER_IS), negative) ?? phrase.stop();
  return not(found, verb.endsWith("n't"));
}

function isTrue(left: Expression): Condition {
  return { kind: "compare", how: "=", left, right: { kind: "constant", value: true } };
}

function readRunning(phrase: Phrase): Condition | undefined {
  if (!phrase.tokens.some(({ word }) => word === "running")) return undefined;
  const machine = readMember(phrase, "machine", "routine");
  const negated = phrase.need("is running", "is not running") === "is not running";
  return not(isTrue({ kind: "machine", fact: "running", machine }), negated);
}

function readBracketed(phrase: Phrase): Condition | undefined {
  if (!phrase.take("(")) return undefined;
  const inner = readCondition(phrase);
  phrase.need(")");
  return inner;
}

const WHOLE = [readPredicate, readRunning, readBracketed, ...READERS.flatMap(({ read }) => read ?? [])];

function readSimple(phrase: Phrase): Condition {
  return phrase.deeper(LIMITS.nesting, () => phrase.longest(...WHOLE) ?? phrase.stop());
}

function readJoined(phrase: Phrase, word: string, kind: "all" | "any", read: () => Condition): Condition {
  const first = read();
  const of = [first];
  while (phrase.take(word)) of.push(read());
  return of.length === 1 ? first : { kind, of };
}

export function readCondition(phrase: Phrase): Condition {
  return readJoined(phrase, "or", "any", () => readJoined(phrase, "and", "all", () => readSimple(phrase)));
}
