/** The endings of nouns and verbs. */

import pluralize from "pluralize";

// The library misspells these kinds of word, or gives them a Latin or Greek plural that few would type.
pluralize.addPluralRule(/(stomach|monarch|loch|epoch|^oaf|g[ou]lf|ton|ma|erub|orum|\P{ASCII})$/u, "$1s");
pluralize.addPluralRule(/(talis|sha|cai|otto|ger|^ro|nor)man$/, "$1mans");
pluralize.addPluralRule(/([at]z|trellis|virus|domino|cargo|mosquito)$/, "$1es");
pluralize.addPluralRule(/(m|woodl)ouse$/, "$1ice");
pluralize.addPluralRule(/tooth$/, "teeth");
pluralize.addPluralRule(/foot$/, "feet");

const SAME_IN_THE_PLURAL = /(?:sheep|deer|fish|salmon|trout|^cod|moose|swine|craft|series|species|^dice|people)$/;
const PRONOUN = /^(?:i|me|he|she|him|her|thou|this|that|is|has|was)$/;

function withS(word: string): string {
  if (/(?:s|x|z|ch|sh)$/.test(word)) return `${word}es`;
  return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`;
}

/** The library leaves alone whatever it takes for a plural or a mass noun, as "lens" and "rain". A story is counting them. */
function countablePlural(noun: string): string {
  if (SAME_IN_THE_PLURAL.test(noun)) return noun;
  const plural = pluralize.plural(noun);
  return plural === noun || PRONOUN.test(noun) ? withS(noun) : plural;
}

/** The letters that the plural shares with the word keep their case: "TVs". */
function pluralWord(word: string): string {
  const lower = word.toLowerCase();
  const plural = countablePlural(lower);
  const shared = [...lower].findIndex((letter, at) => letter !== plural[at]);
  return shared < 0 ? word + plural.slice(lower.length) : word.slice(0, shared) + plural.slice(shared);
}

/** The head of a phrase takes the ending: "loaves of bread". */
export function pluralNoun(phrase: string): string {
  const end = phrase.search(/ (?:of|with|in|on|from|for|marked|labelled) |-in-| \(/i);
  const head = end < 0 ? phrase : phrase.slice(0, end);
  return head.replace(/[^\s-]+$/, pluralWord) + phrase.slice(head.length);
}

/** "takes off", "carries", "has". */
export function thirdPerson(phrase: string): string {
  return phrase.replace(/^\S+/, (verb) => {
    if (verb === "be") return "is";
    if (verb === "have") return "has";
    return /[^o]o$/.test(verb) ? `${verb}es` : withS(verb);
  });
}

/** A stressed last syllable doubles its consonant, and so, in British spelling, does a final l. */
const DOUBLES =
  /^(?:(?:un|re|de|dis|out|over|up)?(?:[^aeiou]+|s?qu))?[aeiou][^aeiouwxy]$|[^aeiou][aeiou]l$|(?:[^ilo]mit|^omit|gin|get|efer|nfer|cur|quip|nap)$/;

/** "taking off", "dropping", "untying". */
export function gerund(phrase: string): string {
  return phrase.replace(/^\S+/, (verb) => {
    if (verb.endsWith("ie")) return `${verb.slice(0, -2)}ying`;
    if (/.[^eoy]e$/.test(verb) && verb !== "singe") return `${verb.slice(0, -1)}ing`;
    if (/[aeiou].*ic$/.test(verb)) return `${verb}king`;
    return DOUBLES.test(verb) ? `${verb}${verb.at(-1)}ing` : `${verb}ing`;
  });
}
