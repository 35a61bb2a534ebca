/** The words that a thing answers to, worked out when it is first in sight, and how well a phrase fits them. */

import { DETERMINERS, isFunctionWord, PREPOSITIONS, singularsOf } from "../../english/closed-classes.ts";
import { wordsIn } from "../../english/tokens.ts";
import { displayName, namingOf, pluralOf } from "../../narration/text/names.ts";
import { inserted, memoizeWeakly } from "../../story/memoize.ts";
import { PLAYER, type Story } from "../../story/story.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";

/**
 * How well words name a thing. For the brass key, "brass" is a modifier, "key" its head and "brass key" exact.
 * Its own `words` are aliases, and those of its categories give its kind.
 */
export const FIT = { none: 0, modifier: 1, kind: 2, alias: 3, head: 4, exact: 5 } as const;

export interface Lexeme {
  /** The words of its name, without a leading article. */
  readonly name: readonly string[];
  readonly head: string;
  readonly fits: ReadonlyMap<string, number>;
  readonly pluralHead: string;
}

const MEN = ["man", "guy", "gentleman"];
const WOMEN = ["woman", "lady"];
const ROOM_WORDS = ["room", "here", "place", "area", "surroundings"];
/** The default world's categories of these names say how a thing behaves, and nobody would call it by them. */
const ABSTRACT = /^(?:thing|room|scenery|fixture|supporter|transparent|\w+able)$/;

/** "key" in "brass key", and "cup" in "cup of tea". */
function headOf(words: readonly string[]): string {
  const cut = words.findIndex((word, at) => at > 0 && at < words.length - 1 && PREPOSITIONS.has(word));
  return words[cut < 0 ? words.length - 1 : cut - 1] ?? "";
}

/** What a thing may be called for being the kind of thing that it is. */
function kindsOf(thing: Thing): string[] {
  const { ancestors, tags } = thing.profile;
  const listed = ancestors.flatMap(({ words }) => words ?? []);
  if (isRoom(thing)) return [...listed, ...ROOM_WORDS];
  // A person's category may be a secret, such as "murderer".
  if (!isA(thing, "person")) return [...listed, ...ancestors.flatMap(({ id }) => (ABSTRACT.test(id) ? [] : id))];
  const is = (tag: string): boolean => tags.get(tag)?.[0]?.value ?? false;
  return thing.id === PLAYER ? listed : [...listed, ...(is("female") ? [] : MEN), ...(is("male") ? [] : WOMEN)];
}

function buildLexeme(thing: Thing): Lexeme {
  const fits = new Map<string, number>();
  const add = (word: string, fit: number): unknown => fits.set(word, Math.max(fit, fits.get(word) ?? 0));
  function addPhrase(words: readonly string[], fit: number): void {
    for (const word of words) add(word, FIT.modifier);
    add(headOf(words), fit);
    const last = words.at(-1) ?? "";
    if (words.includes("of")) add(last, fit);
    // In "locker 12" the number is what tells it apart, and the word before is the noun.
    if (/^(?:\d+|[a-z])$/.test(last) && words.length > 1) add(headOf(words.slice(0, -1)), fit);
  }
  const full = wordsIn(displayName(thing));
  const name = full.length > 1 && /^(?:the|a|an)$/.test(full[0] ?? "") ? full.slice(1) : full;
  addPhrase(name, FIT.head);
  for (const phrase of thing.declaration.words ?? []) addPhrase(wordsIn(phrase), FIT.alias);
  for (const phrase of kindsOf(thing)) addPhrase(wordsIn(phrase), FIT.kind);
  const head = headOf(name);
  for (const word of name)
    for (const singular of singularsOf(word)) add(singular, word === head ? FIT.kind : FIT.modifier);
  for (const word of fits.keys()) {
    if (word !== head && (DETERMINERS.has(word) || PREPOSITIONS.has(word) || word === "and")) fits.set(word, FIT.none);
  }
  return { name, head, fits, pluralHead: headOf(wordsIn(pluralOf(thing))) };
}

const sharedLexemes = new WeakMap<object, Lexeme>();

/** Things that are named alike, and have no words of their own, share one. */
export const lexemeOf = memoizeWeakly((thing: Thing): Lexeme => {
  if (thing.declaration.words || thing.id === PLAYER) return buildLexeme(thing);
  const naming = namingOf(thing);
  return sharedLexemes.get(naming) ?? inserted(sharedLexemes, naming, buildLexeme(thing));
});

/** Every word that a player may call a thing by, in lower case and without accents. */
export function wordsOf(thing: Thing): string[] {
  const { fits, pluralHead } = lexemeOf(thing);
  return [...new Set([...fits.keys(), pluralHead])].filter((word) => fits.get(word) !== FIT.none && word);
}

function pluralFit({ fits, pluralHead }: Lexeme, word: string): number {
  if (word === pluralHead) return FIT.head;
  if (word.endsWith("s") ? word.endsWith("ss") : !word.endsWith("men")) return FIT.none;
  return Math.max(FIT.none, ...singularsOf(word).map((singular) => fits.get(singular) ?? FIT.none));
}

/** Negative if the words fit as a plural. */
export function fitOf(thing: Thing, words: readonly string[]): number {
  const lexeme = lexemeOf(thing);
  let best: number = FIT.none;
  let plural = false;
  let exact = words.length === lexeme.name.length;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    exact &&= word === lexeme.name[at];
    let fit = lexeme.fits.get(word);
    if (fit === undefined) {
      fit = pluralFit(lexeme, word);
      // Only the last word can be a plural noun: in "butler's hat" the hat is the point.
      if (fit > FIT.modifier && at < words.length - 1 && words[at + 1] !== "of") fit = FIT.modifier;
      if (fit > FIT.modifier) plural = true;
      else if (fit === FIT.none) return FIT.none;
    }
    if (fit > best) best = fit;
  }
  if (exact) return FIT.exact;
  if (words[0] === "of") return FIT.none;
  // "key and ring" is two things, though a "key and chain ring" has all those words.
  if (words.length > 0 && isFunctionWord(words.at(-1) ?? "") && !lexeme.fits.get(words.at(-1) ?? "")) return FIT.none;
  return plural ? -best : best;
}

/** No word that a player could type tells these apart. */
export function areAlike(one: Thing, other: Thing): boolean {
  const [a, b] = [lexemeOf(one), lexemeOf(other)];
  const sameName = a.name.length === b.name.length && a.name.every((word, at) => word === b.name[at]);
  return sameName && a.fits.size === b.fits.size && [...a.fits.keys()].every((word) => b.fits.has(word));
}

const nounsOf = memoizeWeakly(({ things }: Story): ReadonlySet<string> => {
  const phrases = new Set(things.flatMap(({ name, heading, words = [] }) => [name ?? heading, ...words]));
  return new Set([...phrases].flatMap((phrase) => wordsIn(phrase.toLowerCase())));
});

/** Whether a word names anything anywhere in the story. No plain command asks. */
export function isStoryNoun(story: Story, word: string): boolean {
  return nounsOf(story).has(word);
}

/** A thing, and how well some words name it. The fit is negative if they name it as one of several. */
export interface Candidate {
  readonly thing: Thing;
  readonly fit: number;
}

/** The things among some that a name fits. */
export function thingsNamedBy(pool: readonly Thing[], words: readonly string[]): Candidate[] {
  return pool.map((thing) => ({ thing, fit: fitOf(thing, words) })).filter(({ fit }) => fit !== FIT.none);
}
