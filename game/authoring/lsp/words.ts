/** The language's own words, and the kinds of name that may follow them. */

import type { NameKind } from "../../rules/cursor.ts";
import { EFFECT_WORDS } from "../../rules/effects/effects.ts";

function list(words: string): string[] {
  return words.split(", ");
}

const OF_THINGS = list(
  "description =, words =, name =, plural name =, article =, starts =, has, can, cannot, allows, refuses, before, on, after, conversation =, topic, detail, formerly =, Machine:, Variable:, Scale:, Routine:",
);
const OF_STATES = list(
  "State:, Parallel:, Final:, History:, Selector:, start =, when, after, on, on entering:, on leaving:, each turn:, only from =, skip leaving for =, always",
);
const OF_STEPS = list("walk to, wait, wait until, check, require, sequence:, choice:, repeat:, repeat until");
export const EFFECT_STARTS = [...new Set(EFFECT_WORDS), ...list("if, else if, else:")];

/** What a line may start with, by the kind of its stanza. */
export const LINE_STARTS: Readonly<Record<string, readonly string[]>> = {
  story: list("id =, start =, author =, version =, intro =, maximum score =, real time, before, on, after, Machine:"),
  room: ["is a", ...OF_THINGS],
  thing: [...list("is a, location =, present in ="), ...OF_THINGS],
  category: ["is a type of", ...OF_THINGS],
  capability: list(
    "subclass of, nounform =, words =, grammar =, needs an instrument, needs no instrument, needs target, needs recipient, needs instrument, action:, reply =, harmless, takes no turn",
  ),
  machine: [...list("events =, spec =, starts by hand, on starting:, on stopping:, on changing:"), ...OF_STATES],
  state: OF_STATES,
  parallel: OF_STATES,
  final: list("on entering:, only from ="),
  history: list("default =, deep"),
  selector: list("when, otherwise ->"),
  variable: list("start =, from, one of, not saved"),
  scale: list("from, start =, up =, down =, on changing:, spec ="),
  routine: ["starts by hand", ...OF_STEPS, ...EFFECT_STARTS],
  direction: list("words =, opposite ="),
  condition: ["means ="],
  effect: EFFECT_STARTS,
  tag: list("not saved, Variable:"),
  projection: list("text =, shown when"),
  relation: ["both ways"],
};

export const ROLES = list(
  "it, actor, target, instrument, recipient, origin, destination, doorway, direction, topic, number, turn, score, nothing, true, false",
);
export const JOINING_WORDS = list(
  "is, not, and, or, when, where, has, no, there, a, an, the, that, of, to, in, into, on, onto, under, behind, by, with, from, through, except, inside, around, carried, worn, held, part, visible, reachable, mentions, one way, if, else, end, list, turns, seconds",
);

const EVENTS: readonly NameKind[] = ["event", "capability", "verb"];
const QUALITIES: readonly NameKind[] = ["state", "tag", "condition", "category", "thing", "direction", "relation"];
const ANYTHING: readonly NameKind[] = [
  ...(["thing", "variable", "state", "tag", "machine", "routine", "condition", "category"] as const),
  ...(["prose attribute", "relation", "direction"] as const),
];

/** By the words before it in its line, the likeliest kind first. The first pattern that fits decides. */
const EXPECTATIONS: readonly (readonly [RegExp, readonly NameKind[]])[] = [
  [/(?:->|→)(?!.* with )|^(?:starts|default|only from|skip leaving for) ?(?:=|is )/, ["state"]],
  [/^(?:before|on|after|can|cannot|allows|refuses|subclass of|events)\b(?!.*\bwhen )/, EVENTS],
  [/(?:^(?:try|first|send|raise|require|add transition|remove transition)|\b(?:can|cannot|allows?|able to)) $/, EVENTS],
  [/^is /, ["category"]],
  [/^has /, ["machine", "routine"]],
  [/^(?:do|action ?=|command ?=) ?$/, ["effect"]],
  [/^(?:location|present in) ?=/, ["thing", "category"]],
  [/\bdirection is (?:not )?$|^try go $|^opposite ?=/, ["direction"]],
  [/\b(?:an?|no|each|number of|list of) $/, ["category", "prose attribute", "thing"]],
  [/\b(?:is|is not|was|become) $/, QUALITIES],
];

/** `before` is in lower case. `stanza` is the kind of stanza that the line is directly in, if any. */
export function kindsAfter(before: string, stanza: string | undefined): readonly NameKind[] {
  const inMachine = /^(?:machine|state|parallel)$/.test(stanza ?? "");
  const expected = EXPECTATIONS.find(([pattern]) => pattern.test(before))?.[1];
  if (expected) return expected;
  if (inMachine && /^start ?=/.test(before)) return ["state"];
  if ((inMachine || stanza === "scale") && !/\b(?:when|always) /.test(before)) return EVENTS;
  if (before === "" && stanza) return ["direction", "prose attribute", "tag", "variable", "relation"];
  return ANYTHING;
}
