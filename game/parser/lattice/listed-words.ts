/** The edges and skips that the story's own word lists give. They need nothing loaded. */

import { AUXILIARIES, DETERMINERS, isFunctionWord, NEGATIONS, PRONOUNS } from "../../english/closed-classes.ts";
import { tokenise, wordsIn } from "../../english/tokens.ts";
import { memoize, memoizeWeakly } from "../../story/memoize.ts";
import type { Story } from "../../story/story.ts";
import { FREE, type Price, SKIP, WORD } from "../costs.ts";
import { isStoryNoun } from "../nouns/vocabulary.ts";
import type { Alternative, Lattice, Sources } from "./lattice.ts";
import { type Change, type Path, pathTo, priced } from "./path.ts";

const SUBSTITUTIONS = [
  ["short for", WORD.shortForm, undefined],
  ["other words for", WORD.synonym, undefined],
  ["sounds like", WORD.homophone, undefined],
  ["loosely", WORD.looseVerb, "meaning"],
] as const;

const wordsOfMeaning = memoize((meaning: string) => tokenise(meaning).map(({ word }) => word));

/** The verb for each noun form that is one word: "mend" for "mending". A capability with none of its own has its parent's. */
const verbsByNounForm = memoizeWeakly(({ capabilities }: Story): ReadonlyMap<string, string[]> => {
  const forms = new Map(capabilities.map(({ id, nounForm }) => [id, nounForm]));
  const own = capabilities.filter(({ nounForm, parent }) => parent !== null && forms.get(parent) !== nounForm);
  return new Map(own.map(({ id, nounForm }) => [nounForm, wordsIn(id)]));
});

function alternative(
  first: Alternative,
  to: number,
  words: readonly string[],
  price: Price,
  shown?: Change["kind"],
): Alternative {
  const { form } = first;
  return {
    to,
    words,
    form,
    isSynonym: price === WORD.synonym,
    cost: first.cost + price.cost,
    doubt: Math.max(first.doubt, price.doubt),
    shown: shown ?? first.shown,
  };
}

/** What a listed phrase stands for, if it starts with the word that `first` reads and goes on as typed. */
export function substitutesFor(lattice: Lattice, first: Alternative): Alternative[] {
  const { english, grammar } = lattice.scene;
  const found: Alternative[] = [];
  for (const [list, price, shown] of first.words.length === 1 ? SUBSTITUTIONS : []) {
    for (const { phrase, line } of english.index(list).get(first.words[0] ?? "") ?? []) {
      if (!phrase.every((words, at) => at === 0 || words.includes(lattice.typed(first.to + at - 1)))) continue;
      // WEAR is WHERE only if there is nothing to be made of it as a verb.
      const isVerb =
        price === WORD.homophone &&
        first.to === lattice.start + 1 &&
        grammar.byFirstWord.has(first.words[0] ?? "") &&
        !isFunctionWord(first.words[0] ?? "");
      const words = wordsOfMeaning(line.meaning ?? "");
      found.push(alternative(first, first.to + phrase.length - 1, words, isVerb ? WORD.verbHomophone : price, shown));
    }
  }
  return found;
}

export function listedAlternatives(lattice: Lattice, at: number): Alternative[] {
  const word = lattice.typed(at);
  const own: Alternative = { to: at + 1, words: [word], ...FREE };
  const found = substitutesFor(lattice, own);
  const verb = verbsByNounForm(lattice.scene.game.store.story).get(word);
  if (verb) found.push({ ...own, ...WORD.inflection, words: verb, form: word.endsWith("ing") ? "gerund" : undefined });
  if (/['’]s\b/i.test(lattice.tokens[at]?.text ?? ""))
    found.push({ ...own, ...WORD.inflection, words: [word.slice(0, -1), "is"] });
  const way = word.replace(/(?:wards?|erly|bound)$/, "");
  if (way !== word && lattice.scene.grammar.directions.has(way))
    found.push({ ...own, ...WORD.shortForm, words: [way] });
  if (word === "myself") found.push({ ...own, ...WORD.shortForm, words: ["me"] });
  return found;
}

/** "Well" is a filler, but not at the end of DROP COIN IN WELL, and nor is "longer" in THE LONGER CANE. */
function fillersAt(lattice: Lattice, at: number): Path[] {
  const mayBeNoun = (to: number): boolean =>
    to === at + 1 &&
    at > lattice.start &&
    lattice.typed(at - 1) !== "," &&
    (isStoryNoun(lattice.scene.game.store.story, lattice.typed(at)) ||
      (lattice.typed(at) === "too" && /\w/.test(lattice.typed(at + 1)) && !isFunctionWord(lattice.typed(at + 1))) ||
      (lattice.typed(at).endsWith("er") && lattice.typed(at - 1) === "the"));
  return lattice.listed("fillers", at).map((path) => priced(path, mayBeNoun(path.to) ? SKIP.adjective : SKIP.filler));
}

const PURE_PARTICLES = new Set(["up", "down", "out", "back", "away", "aside"]);
const INDEFINITES = new Set(["something", "anything", "someone", "somebody", "somewhere"]);

/** "Up" adds nothing to OPEN UP THE DOOR. But a preposition that governs a thing, as in EAT AROUND THE BUN, is never passed over. */
function isIdleParticle(lattice: Lattice, at: number): boolean {
  const [word, next] = [lattice.typed(at), lattice.typed(at + 1)];
  if (!lattice.scene.english.has("particles", word) || at === lattice.start) return false;
  const mayBeNoun = DETERMINERS.has(next) || PRONOUNS.has(next) || (/\w/.test(next) && !isFunctionWord(next));
  if (!mayBeNoun || lattice.scene.grammar.directions.has(next)) return true;
  // GET UP THE LADDER and GO DOWN THE WELL are about moving oneself.
  return PURE_PARTICLES.has(word) && lattice.typed(at - 1) !== "get" && lattice.typed(at - 1) !== "go";
}

function priceToSkip(lattice: Lattice, at: number): Price | undefined {
  const word = lattice.typed(at);
  // A stop that is left inside a sentence is part of a name.
  if (word === "," || word === ".") return SKIP.pause;
  if (word === lattice.typed(at + 1) || INDEFINITES.has(word)) return SKIP.adverb;
  if (lattice.scene.english.has("epithets", word)) return SKIP.epithet;
  if (isIdleParticle(lattice, at) || word === "of") return SKIP.particle;
  return word === "me" || word === "the" || word === "it" || word === "a" ? SKIP.strayFunctionWord : undefined;
}

/** ", hadn't we" and ", shall I". */
function isTagQuestion(lattice: Lattice, at: number): boolean {
  const verb = lattice.typed(at + 1);
  const isAuxiliary = AUXILIARIES.has(verb) || (NEGATIONS.has(verb) && verb.endsWith("nt"));
  return (
    at + 3 === lattice.end && lattice.typed(at) === "," && isAuxiliary && /^(?:i|we|you)$/.test(lattice.typed(at + 2))
  );
}

export function listedSkips(lattice: Lattice, at: number): Path[] {
  const price = lattice.typed(at) ? priceToSkip(lattice, at) : undefined;
  if (isTagQuestion(lattice, at)) return [pathTo(lattice.end, SKIP.filler)];
  return [...fillersAt(lattice, at), ...(price ? [pathTo(at + 1, price)] : [])];
}

export const LISTED: Sources = { alternatives: listedAlternatives, skips: listedSkips };
