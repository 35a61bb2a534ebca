/** The topics and numbers worth typing: one from each group that a story's rules can tell apart. */

import type { Expression } from "../../../story/logic.ts";
import { cite } from "../../../story/source-locations.ts";
import type { Thing } from "../../../world/thing.ts";
import { upTo } from "../cases.ts";
import { knotMatters } from "../slicing/ink.ts";
import { type NodeOf, UNSLICED } from "../slicing/inventory.ts";
import type { Facts } from "./facts.ts";
import type { Forecast, Line, Part } from "./static-analysis.ts";

/** The first of these that no rule knows stands for every such topic. */
const IDLE_TOPICS = ["xyzzy", "plugh", "qwfp", "zzz"];
const MOST_TOPICS = 400;
const MOST_NUMBERS = 1000;

export interface Words {
  readonly words: (string | number)[];
  /** Why there may be others that matter. */
  readonly doubt?: string;
}

type Consulting = Pick<Forecast, "open" | "lines">;

function isPart(part: Part, node: Expression): boolean {
  return node.kind === "role" && node.role === part;
}

/** The values that some logic compares a part with or stores it as, and whether it uses the part in no other way. */
function valuesMet(facts: Facts, part: Part, logic: object): { values: unknown[]; all: boolean } {
  const nodes = facts.within(logic);
  const is = (node: Expression): boolean => isPart(part, node);
  const met = [
    ...nodes.all("compare").flatMap(({ left, right }) => (is(left) ? [right] : is(right) ? [left] : [])),
    ...nodes.all("set").flatMap(({ variable, to }): Expression[] => (is(to) ? [{ kind: "variable", variable }] : [])),
  ].map((other) => valuesOf(facts, other));
  const explained = met.filter(({ all }) => all).length + nodes.all("match").filter(({ text }) => is(text)).length;
  return { values: met.flatMap(({ values }) => values), all: explained >= nodes.all("role").filter(is).length };
}

/** The most tests of the topic that some logic may need to pass together. Only one branch of an `if` is taken. */
function testsTogether(facts: Facts, node: unknown): number {
  if (typeof node !== "object" || node === null) return 0;
  const inner = Object.entries(node).flatMap(([key, part]) => (key === UNSLICED ? [] : testsTogether(facts, part)));
  if (Array.isArray(node) && node.every((part) => typeof part === "object" && "body" in part))
    return Math.max(0, ...inner);
  if ("kind" in node && node.kind === "any")
    return Math.max(
      0,
      ...Object.values(node)
        .flat()
        .map((part) => testsTogether(facts, part)),
    );
  if ("kind" in node && ["named", "do", "match", "knot"].includes(String(node.kind))) {
    const nodes = facts.within(node);
    const matches = nodes.all("match").filter(({ text }) => isPart("topic", text));
    return matches.length + Number(nodes.all("knot").some(({ forTopic }) => forTopic));
  }
  return inner.reduce((sum, count) => sum + count, 0);
}

/** Every rule before and after a command runs, but only one handler answers it unless it passes the command on. */
function mostPhrasesNeeded(facts: Facts, lines: readonly Line[]): number {
  const isLast = ({ phase, logic }: Line): boolean => phase === "on" && !facts.within(logic).has("continue");
  const tests = ({ logic }: Line): number => testsTogether(facts, logic);
  const others = lines.filter((line) => !isLast(line)).reduce((sum, line) => sum + tests(line), 0);
  return others + Math.max(1, ...lines.filter(isLast).map(tests));
}

/** One topic may mention several things. */
function topicsToTry(facts: Facts, { open, lines }: Consulting, target: Thing | null): Words {
  const calls = facts.store.story.ink?.knots.flatMap((knot) => knot.calls) ?? [];
  const reader = calls.find((call) => !call.irrelevant && facts.partsIn(call).has("topic"));
  const doubt =
    reader &&
    `The ink uses the topic that the player types in a way that could tell any two apart (${cite(facts.store.story.files, reader.site)}).`;
  const nodes = open.map((logic) => facts.within(logic));
  const place = ({ how }: NodeOf<"match">): number => (how === "starts with" ? -1 : how === "ends with" ? 1 : 0);
  const matches = nodes
    .flatMap((one) => one.all("match"))
    .filter(({ text }) => isPart("topic", text))
    .sort((a, b) => place(a) - place(b));
  const talks = nodes.some((one) => one.all("knot").some(({ forTopic }) => forTopic)) ? topicsOf(facts, target) : [];
  const exact = open
    .flatMap((logic) => valuesMet(facts, "topic", logic).values)
    .filter((value) => typeof value === "string");
  const options = matches.flatMap((match) => match.options);
  const known = [
    ...options,
    ...exact,
    ...facts.store.things.flatMap((thing) => facts.talksOf(thing)).flatMap(({ topics }) => topics),
  ];
  const idle = IDLE_TOPICS.find((topic) => !known.some((phrase) => topic.includes(phrase.toLowerCase()))) ?? "0";
  const phrases = [...new Set([...matches.flatMap((match) => match.options.slice(0, 1)), ...talks])];
  // Another word beside it tells a topic that mentions a phrase from one that starts with it, ends with it or is it.
  const strict = [...matches.filter(place).flatMap((match) => match.options), ...exact];
  const padded = strict.flatMap((phrase) => [`${idle} ${phrase}`, `${phrase} ${idle}`, `${idle} ${phrase} ${idle}`]);
  const words = new Set([...options, ...exact, ...talks, ...(matches.length > 0 ? padded : [])]);
  const needed = Math.max(mostPhrasesNeeded(facts, lines), ...open.map((logic) => testsTogether(facts, logic)));
  let groups = phrases.map((_, at) => [at]);
  for (let size = 2; size <= needed && matches.length > 0; size++) {
    groups = groups.flatMap((group) =>
      upTo(phrases.length).flatMap((at) => (group.every((one) => one < at) ? [[...group, at]] : [])),
    );
    if (words.size + groups.length > MOST_TOPICS)
      return { words: [...words, idle], doubt: "Rules can tell too many mixes of words in one topic apart." };
    for (const group of groups) words.add(group.map((at) => phrases[at]).join(" "));
  }
  return { words: [...words, idle], ...(doubt && { doubt }) };
}

function numbersToTry(facts: Facts, { open }: Consulting): Words {
  const met = open
    .flatMap((logic) => valuesMet(facts, "number", logic).values)
    .filter((value) => typeof value === "number");
  return { words: [...met.flatMap((value) => [value, value + 1, value - 1]), 1] };
}

export function wordsToTry(
  facts: Facts,
  part: "topic" | "number",
  consulting: Consulting,
  target: Thing | null,
): Words {
  const { words, doubt } = part === "topic" ? topicsToTry(facts, consulting, target) : numbersToTry(facts, consulting);
  const puzzling = consulting.open.find((logic) => !valuesMet(facts, part, logic).all);
  const where =
    puzzling && "site" in puzzling && typeof puzzling.site === "number"
      ? ` (${cite(facts.store.story.files, puzzling.site)})`
      : "";
  const reason = puzzling
    ? `A rule uses the ${part} that the player types in a way that could tell any two apart${where}.`
    : doubt;
  return { words: [...new Set(words)], ...(reason && { doubt: reason }) };
}

/** The values that an expression may have, and whether those are all. */
function valuesOf(facts: Facts, node: Expression): { values: unknown[]; all: boolean } {
  if (node.kind === "constant") return { values: [node.value], all: true };
  if (node.kind !== "variable") return { values: [], all: false };
  const { name } = node.variable;
  const values: unknown[] = [];
  let all = true;
  for (const { profile } of facts.store.things) {
    const { minimum, maximum, choices } = profile.variables.get(name) ?? {};
    if (!profile.variables.has(name)) continue;
    values.push(profile.starts.get(name), ...(choices ?? []));
    if (minimum !== undefined && maximum !== undefined && maximum - minimum <= MOST_NUMBERS) {
      for (let value = minimum; value <= maximum; value++) values.push(value);
    } else if (!choices && facts.isAssigned(name)) all = false;
  }
  // A value that is typed now may be compared with a constant later.
  for (const { left, right } of facts.logic.all("compare")) {
    if (left.kind === "variable" && left.variable.name === name && right.kind === "constant") values.push(right.value);
  }
  return { values, all };
}

/** A phrase for each of a thing's topics that can change something, and any that two topics share. */
function topicsOf(facts: Facts, target: Thing | null): string[] {
  const talks = (target ? [target] : facts.store.things).flatMap((thing) => facts.talksOf(thing));
  const shared = (phrase: string): boolean => talks.filter(({ topics }) => topics.includes(phrase)).length > 1;
  return talks
    .filter(({ knot }) => knotMatters(facts.store.story, knot))
    .flatMap(({ topics }) =>
      topics.filter((phrase, at) => at === topics.findIndex((one) => !shared(one)) || shared(phrase)),
    );
}
