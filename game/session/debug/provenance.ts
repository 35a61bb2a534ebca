/** What a thing or category has, and which of its categories gave it each part. */

import type { Site } from "../../story/logic.ts";
import type { Constant, Story, ThingDeclaration, Traits } from "../../story/story.ts";
import { tablesOf } from "../../story/tables.ts";

export interface Fact {
  /** In the words of the world language, less any condition. */
  readonly text: string;
  readonly site: Site;
}

export interface TraitSource {
  readonly source: Traits;
  readonly facts: readonly Fact[];
}

interface Claim extends Fact {
  /** A farther category's claims on the same subject give way to this one. */
  readonly settles?: string;
  readonly subject?: string;
}

function constant(value: Constant): string {
  if (value === null) return "nothing";
  return typeof value === "object" ? value.thing : JSON.stringify(value);
}

function claim(text: string, subject: string, { site, when }: { site: Site; when?: unknown }): Claim {
  return when ? { text: `${text} when ...`, site, subject } : { text, site, subject, settles: subject };
}

function claimsOf(story: Story, traits: Traits, tagged: readonly string[]): Claim[] {
  const { abilities = [], affordances = [], tags = [], prose = [], values = [], variables = [], rules = [] } = traits;
  const machines = (traits.machines ?? []).flatMap((index) => story.machines[index] ?? []);
  const routines = (traits.routines ?? []).flatMap((index) => story.routines[index] ?? []);
  return [
    ...(traits.categories ? [{ text: `categories: ${traits.categories.join(", ")}`, site: traits.site }] : []),
    ...abilities.map((line) =>
      claim(`${line.able ? "can" : "cannot"} ${line.capability}`, `can ${line.capability}`, line),
    ),
    ...affordances.map((line) =>
      claim(`${line.refusal ? "refuses" : "allows"} ${line.capability}`, `allows ${line.capability}`, line),
    ),
    ...tags.map((line) => claim(`${line.value ? "" : "not "}${line.tag}`, `tag ${line.tag}`, line)),
    ...prose.map((line) => claim(line.attribute, `prose ${line.attribute}`, line)),
    ...values.map((line) => claim(`${line.variable} = ${constant(line.value)}`, `value ${line.variable}`, line)),
    ...variables
      .filter(({ tag }) => tag === undefined || tagged.includes(tag))
      .map((one) =>
        claim(`${one.heading} = ${constant(one.start)}${one.tag ? `, while ${one.tag}` : ""}`, `value ${one.id}`, one),
      ),
    ...machines.map((one) => claim(`machine ${one.heading}`, `machine ${one.id}`, one)),
    ...routines.map((one) => claim(`routine ${one.heading}`, `routine ${one.id}`, one)),
    ...rules.map(({ phase, events, when, site }) => ({
      text: `${phase} ${events.join(", ")}${when ? " when ..." : ""}`,
      site,
    })),
  ];
}

/** "allows open" and "allows close" from one line are shown as that line. */
function joined(claims: readonly Claim[]): Fact[] {
  const facts: Fact[] = [];
  for (const { text, site } of claims) {
    const last = facts.at(-1);
    const [, verb, rest] = /^(can|cannot|allows) (.*)/.exec(text) ?? [];
    if (verb && last?.site === site) facts.splice(-1, 1, { text: `${last.text}, ${rest}`, site });
    else facts.push({ text, site });
  }
  return facts;
}

/**
 * Its own lines first, then its categories', nearest first. What a nearer line overrides is left out, and so
 * are the variables of a tag that is not among `tags`. By default, those are the tags that any line gives it.
 */
export function provenanceOf(story: Story, own: ThingDeclaration, tags?: readonly string[]): TraitSource[] {
  const settled = new Set<string | undefined>();
  const profile = tablesOf(story).profileOf(own);
  const tagged = tags ?? [...profile.tags].flatMap(([tag, lines]) => (lines.some(({ value }) => value) ? tag : []));
  const ancestors = profile.ancestors.filter((ancestor) => ancestor !== own);
  return [own, ...ancestors].flatMap((source) => {
    const claims = claimsOf(story, source, tagged).filter(({ subject }) => !settled.has(subject));
    for (const { settles } of claims) if (settles) settled.add(settles);
    return claims.length > 0 ? { source, facts: joined(claims) } : [];
  });
}
