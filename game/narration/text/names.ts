/** What things are called in prose: names, articles, pronouns, and lists that count identical things. */

import { indefiniteArticle } from "../../english/articles.ts";
import { pluralNoun } from "../../english/inflection.ts";
import { series } from "../../english/lists.ts";
import { numberInWords } from "../../english/numbers.ts";
import type { Game } from "../../rules/context.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import type { NameForm } from "../../story/logic.ts";
import { inserted } from "../../story/memoize.ts";
import type { Profile } from "../../story/profile.ts";
import { printable } from "../../story/prose.ts";
import type { Traits } from "../../story/story.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";

interface Naming {
  readonly name: string;
  readonly article: string | undefined;
  readonly byEar: string;
  /** It takes no article, unless a `proper` line says otherwise. */
  readonly looksProper: boolean;
  plural: string | undefined;
}

const PRONOUNS = {
  you: { they: "you", them: "you", their: "your", self: "yourself" },
  he: { they: "he", them: "him", their: "his", self: "himself" },
  she: { they: "she", them: "her", their: "her", self: "herself" },
  it: { they: "it", them: "it", their: "its", self: "itself" },
  they: { they: "they", them: "them", their: "their", self: "themselves" },
} as const;

type Pronouns = (typeof PRONOUNS)[keyof typeof PRONOUNS];

const DETERMINED = /^(?:the|an?|your|my|some) /i;
/** Rooms have capitals as headings do, so "the Study" keeps its article, but "West of House" and "Ann's Room" take none. */
const PLACE_PHRASE =
  /^(?:(?:in|on|at|by|under|behind|inside|outside|above|below|beneath|up|near) |(?:north|south|east|west)\w* of |(?:up|down)stairs$|\S+['’]s )/i;

const namings = new WeakMap<Thing, Naming>();
const namingsByName = new WeakMap<Profile, Map<string, Naming>>();

function inherited(thing: Thing, key: keyof Traits & ("name" | "pluralName" | "article")): string | undefined {
  return thing.declaration[key] ?? thing.profile.ancestors.find((category) => category[key] !== undefined)?.[key];
}

function looksProper(thing: Thing, name: string): boolean {
  if (isRoom(thing)) return PLACE_PHRASE.test(name);
  return (isA(thing, "person") ? /\p{Lu}/u : /^\p{Lu}/u).test(name);
}

function namingFor(thing: Thing, written: string): Naming {
  const name = printable(written);
  const article = inherited(thing, "article");
  return {
    name,
    article: article && printable(article),
    byEar: indefiniteArticle(name),
    looksProper: DETERMINED.test(name) || (article === undefined && looksProper(thing, name)),
    plural: undefined,
  };
}

/** Things of one sort and one name share theirs, and whatever else is kept by it. */
export function namingOf(thing: Thing): Naming {
  const known = namings.get(thing);
  if (known) return known;
  const { declaration, profile } = thing;
  const name = inherited(thing, "name") ?? declaration.heading;
  if (declaration.article ?? declaration.pluralName) return inserted(namings, thing, namingFor(thing, name));
  const alike = namingsByName.get(profile) ?? inserted(namingsByName, profile, new Map<string, Naming>());
  return inserted(namings, thing, alike.get(name) ?? inserted(alike, name, namingFor(thing, name)));
}

/** What the player sees and types, with no article. */
export function displayName(thing: Thing): string {
  return namingOf(thing).name;
}

export function pluralOf(thing: Thing): string {
  const naming = namingOf(thing);
  const already = thing.profile.tags.get("plural")?.[0]?.value;
  naming.plural ??= printable(inherited(thing, "pluralName") ?? (already ? naming.name : pluralNoun(naming.name)));
  return naming.plural;
}

function isProper(game: Game, thing: Thing): boolean {
  return hasTag(game, thing, "proper") || (namingOf(thing).looksProper && !thing.profile.tags.has("proper"));
}

export function pronounsOf(game: Game, thing: Thing): Pronouns {
  if (thing === game.store.player) return PRONOUNS.you;
  if (hasTag(game, thing, "plural")) return PRONOUNS.they;
  if (hasTag(game, thing, "female")) return PRONOUNS.she;
  if (hasTag(game, thing, "male")) return PRONOUNS.he;
  return isA(thing, "person") && isProper(game, thing) ? PRONOUNS.they : PRONOUNS.it;
}

/** Whether a verb after this name is as after "they": "you open", "the gates open". */
export function takesPlural(game: Game, thing: Thing, form: NameForm): boolean {
  if (form === "they" && pronounsOf(game, thing) === PRONOUNS.they) return true;
  return thing === game.store.player || hasTag(game, thing, "plural");
}

export function isPronoun(form: NameForm): form is "they" | "them" | "their" {
  return form === "they" || form === "them" || form === "their";
}

export function nameOf(game: Game, thing: Thing, form: NameForm): string {
  if (isPronoun(form)) return pronounsOf(game, thing)[form];
  if (thing === game.store.player) return "you";
  const { name, article, byEar } = namingOf(thing);
  if (form === "bare" || isProper(game, thing)) return name;
  if (form === "the") return article === "your" ? `your ${name}` : `the ${name}`;
  return `${article ?? (hasTag(game, thing, "plural") ? "some" : byEar)} ${name}`;
}

/**
 * "a lamp, three marbles and a cloak", or "nothing". `detail` gives words to follow a name, and things whose details
 * differ are not counted together.
 */
export function listOf(
  game: Game,
  things: readonly Thing[],
  form: NameForm,
  conjunction = "and",
  detail?: (thing: Thing) => string,
): string {
  const [first] = things;
  if (!first) return "nothing";
  if (things.length === 1) return nameOf(game, first, form) + (detail?.(first) ?? "");
  if (isPronoun(form)) return PRONOUNS[things.includes(game.store.player) ? "you" : "they"][form];
  const groups = new Map<string, { thing: Thing; more: string; count: number }>();
  for (const thing of things) {
    const more = detail?.(thing) ?? "";
    const key = displayName(thing) + more;
    const group = groups.get(key);
    if (group) group.count++;
    else groups.set(key, { thing, more, count: 1 });
  }
  const phrases: string[] = [];
  for (const { thing, more, count } of groups.values()) {
    phrases.push((count > 1 ? `${numberInWords(count)} ${pluralOf(thing)}` : nameOf(game, thing, form)) + more);
  }
  return series(phrases, conjunction);
}
