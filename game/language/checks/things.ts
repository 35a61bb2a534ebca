/** Checks that need inheritance: circles of categories, and states, variables and machines that a thing does not have. */

import type { Use } from "../../rules/cursor.ts";
import { objectionTo } from "../../rules/values/variables.ts";
import { LIMITS } from "../../story/limits.ts";
import { memoize } from "../../story/memoize.ts";
import { hasMemberIn, type Profile } from "../../story/profile.ts";
import type { Story, ThingDeclaration, Traits } from "../../story/story.ts";
import { placesIn, tablesOf } from "../../story/tables.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { didYouMean } from "../diagnostics/report.ts";
import type { Reader } from "../reader.ts";

export function checkCategories(reader: Reader, categories: ReadonlyMap<string, Traits>): void {
  const depths = new Map<string, number>();
  function depthOf({ id, heading, site, categories: parents = [] }: Traits, path: readonly string[]): number {
    const known = depths.get(id);
    if (known !== undefined) return known;
    if (path.includes(id)) {
      reader.report.add(
        site,
        CODES.circle,
        `These categories are types of one another in a circle: ${path.slice(path.indexOf(id)).join(", ")}.`,
      );
      return 0;
    }
    const above = path.length > LIMITS.nesting ? [] : parents.flatMap((parent) => categories.get(parent) ?? []);
    const depth = 1 + Math.max(0, ...above.map((parent) => depthOf(parent, [...path, id])));
    if (depth === LIMITS.nesting + 1)
      reader.report.add(site, CODES.tooDeep, `"${heading}" has categories more than ${LIMITS.nesting} deep above it.`);
    depths.set(id, depth);
    return depth;
  }
  for (const category of categories.values()) depthOf(category, []);
}

function checkValues(reader: Reader, { heading, values = [] }: Traits, profile: Profile): void {
  for (const { variable: id, value, site } of values) {
    const variable = profile.variables.get(id);
    const objection = variable && objectionTo({ ...variable, scale: undefined }, value);
    if (objection) reader.report.add(site, CODES.wrongValue, `${objection}.`);
    if (variable) continue;
    reader.report.add(
      site,
      CODES.lacks,
      `"${heading}" has no variable called "${id}".`,
      "It needs a category that has one, or a stanza of its own for it.",
    );
  }
}

/** A line that names a thing's state, variable, machine or routine. */
function checkUse(reader: Reader, use: Use, { heading }: Traits, profile: Profile, tags: ReadonlySet<string>): void {
  const { kind, name, site } = use;
  if (kind === "member") {
    if (!hasMemberIn(profile, name))
      reader.report.add(site, CODES.lacks, `"${heading}" has no variable, machine or routine called "${name}".`);
    return;
  }
  const states = profile.machines.flatMap(({ chart }) => [...chart.nodes.keys()].filter(Boolean));
  if (states.includes(name) || (kind !== "start" && tags.has(name))) return;
  const known =
    states.length > 0
      ? `Its states are: ${states.join(", ")}.`
      : "It has no machine. Does it lack a category, such as openable?";
  reader.report.add(
    site,
    CODES.lacks,
    `"${heading}" has no state called "${name}".`,
    didYouMean(name, states) ?? known,
  );
}

export function checkThings(reader: Reader, story: Story): void {
  const tables = tablesOf(story);
  const places = placesIn(story.things);
  const profileOf = memoize((thing: ThingDeclaration) => tables.profileOf(thing));
  for (const thing of story.things) if (thing.values) checkValues(reader, thing, profileOf(thing));
  for (const category of story.categories)
    if (category.values) checkValues(reader, category, tables.profileOf(category));

  for (const use of reader.names.uses) {
    const thing = "thing" in use && use.thing !== undefined ? story.things[places.get(use.thing) ?? -1] : undefined;
    if (thing) checkUse(reader, use, thing, profileOf(thing), tables.tags);
  }
}
