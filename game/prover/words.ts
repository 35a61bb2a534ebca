/** The topics and numbers worth typing: one from each group that a story's rules can tell apart. */

import type { Expression } from "../story/logic.ts";
import { cite } from "../story/source-locations.ts";
import type { Thing } from "../world/thing.ts";
import type { Facts } from "./facts.ts";
import { knotMatters } from "./ink.ts";

/** What stands for every topic that the story does not know. */
const ANY_TOPIC = "xyzzy";
const MOST_NUMBERS = 1000;

export interface Words {
  readonly words: (string | number)[];
  /** Why there may be others that matter. */
  readonly doubt?: string;
}

/** `consulting` is the logic that reads the part. */
export function wordsToTry(facts: Facts, part: "topic" | "number", consulting: object[], target: Thing | null): Words {
  const words = new Set<string | number>();
  const isPart = (node: Expression): boolean => node.kind === "role" && node.role === part;
  const add = (value: unknown): void => {
    if (typeof value === "number" && part === "number")
      for (const near of [value, value + 1, value - 1]) words.add(near);
    else if (typeof value === "string" && part === "topic") words.add(value);
  };
  let doubt: string | undefined;
  for (const logic of consulting) {
    const nodes = facts.within(logic);
    let unexplained = nodes.all("role").filter(isPart).length;
    const phrases: string[] = [];
    for (const { text, options } of nodes.all("match")) {
      if (!isPart(text)) continue;
      unexplained--;
      options.forEach(add);
      phrases.push(...options.slice(0, 1));
    }
    // One topic may mention several things.
    for (const [at, first] of phrases.entries()) for (const second of phrases.slice(at + 1)) add(`${first} ${second}`);
    if (phrases.length > 2) add(phrases.join(" "));
    const met = [
      ...nodes.all("compare").flatMap(({ left, right }) => (isPart(left) ? [right] : isPart(right) ? [left] : [])),
      ...nodes
        .all("set")
        .flatMap(({ variable, to }): Expression[] => (isPart(to) ? [{ kind: "variable", variable }] : [])),
    ];
    for (const other of met) {
      const { values, all } = valuesOf(facts, other);
      values.forEach(add);
      if (all) unexplained--;
    }
    if (nodes.all("knot").some(({ forTopic }) => forTopic)) topicsOf(facts, target).forEach(add);
    if (unexplained > 0) {
      const where =
        "site" in logic && typeof logic.site === "number" ? ` (${cite(facts.store.story.files, logic.site)})` : "";
      doubt = `A rule uses the ${part} that the player types in a way that could tell any two apart${where}.`;
    }
  }
  const asked = facts.store.story.ink?.knots.flatMap(({ calls }) => calls) ?? [];
  const reader = asked.find((call) => !call.irrelevant && facts.partsIn(call).has("topic"));
  if (reader && part === "topic") {
    doubt ??= `The ink uses the topic that the player types in a way that could tell any two apart (${cite(facts.store.story.files, reader.site)}).`;
  }
  words.add(part === "topic" ? ANY_TOPIC : 1);
  return { words: [...words].filter((word) => typeof word === "string" || word >= 0), ...(doubt && { doubt }) };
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
