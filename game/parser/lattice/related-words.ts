/** The edges from a word that the author never listed to one of the story's that WordNet relates it to. */

import type { Analysis } from "../../english/analysis.ts";
import { isFunctionWord, singularsOf } from "../../english/closed-classes.ts";
import { type Kinship, kinships } from "../../english/word-relations.ts";
import { lazily, memoize, memoizeWeakly } from "../../story/memoize.ts";
import type { Story } from "../../story/story.ts";
import { append } from "../../story/tables.ts";
import { guess, type Price } from "../costs.ts";
import { FIT, lexemeOf } from "../nouns/vocabulary.ts";
import { grammarOf } from "../search/grammar.ts";
import { everythingKnown } from "../view/knowledge.ts";
import { proseWordsOf } from "../view/prose.ts";
import type { Scene } from "../view/scene.ts";

type Related = Price & { readonly words: readonly string[] };

const MOST_RELATED = 8;
/** A sense with fewer steps than this above it, such as "artifact", says nothing about a thing. */
const LEAST_DEPTH = 4;

/** SOFA is the couch, WEAPON is what a dagger is, a LOAFER is a shoe, and a CUP is only a sister of the mug. */
function nounCost({ up, down, rarity }: Kinship): number | undefined {
  if (up === 0) return (down === 0 ? 1.1 : 1.15 + 0.06 * down) + 0.06 * rarity;
  if (down === 0) return 1.15 + 0.15 * up + 0.1 * rarity;
  return up === 1 && down === 1 && rarity <= 1 ? 2.2 + 0.1 * rarity : undefined;
}

/** The story's verbs, by their commonest senses. */
const verbsBySense = memoizeWeakly((story: Story) =>
  memoizeWeakly(({ verbs }: Analysis): ReadonlyMap<number, readonly { verb: string; rank: number }[]> => {
    const index = new Map<number, { verb: string; rank: number }[]>();
    for (const verb of new Set(story.capabilities.flatMap(({ words }) => words.map(({ word }) => word)))) {
      for (const [rank, sense] of verbs.of(verb).entries()) append(index, sense, { verb, rank });
    }
    return index;
  }),
);

function cheapestOfEach(found: Related[]): Related[] {
  const sorted = found.sort((one, other) => one.cost - other.cost);
  const isFirst = ({ words }: Related, at: number): boolean =>
    sorted.findIndex((one) => one.words.join() === words.join()) === at;
  return sorted.filter(isFirst).slice(0, MOST_RELATED);
}

export class Thesaurus {
  private readonly scene: Scene;
  private readonly analysis: Analysis;

  constructor(scene: Scene, analysis: Analysis) {
    this.scene = scene;
    this.analysis = analysis;
  }

  /** The nouns and the other words of all that the player knows of, and their names where those are two words. */
  private readonly words = lazily(() => {
    const lexemes = everythingKnown(this.scene).map(lexemeOf);
    const fits = lexemes.flatMap(({ fits }) => [...fits]);
    const pairs = lexemes.flatMap(({ name }) => (name.length > 1 ? name.slice(-2).join(" ") : []));
    return {
      nouns: new Set([...fits.flatMap(([word, fit]) => (fit >= FIT.alias ? word : [])), ...pairs]),
      kinds: new Set(fits.flatMap(([word, fit]) => (fit === FIT.kind ? word : []))),
      modifiers: new Set(fits.flatMap(([word, fit]) => (fit === FIT.modifier ? word : []))),
    };
  });

  /** `phrase` is one word, or two with a space between. */
  readonly relativesOf = memoize((phrase: string): readonly Related[] => {
    if (isFunctionWord(phrase)) return [];
    return [
      ...cheapestOfEach(this.verbsFor(phrase)),
      ...cheapestOfEach([
        ...this.describedAs(phrase),
        ...this.nearNames(phrase),
        ...this.nounsFor(phrase),
        ...this.adjectivesFor(phrase),
      ]),
    ];
  });

  /** Whether a word is first of all the name of something solid. */
  isPhysical(word: string): boolean {
    const { nouns } = this.analysis;
    return [word, ...singularsOf(word)].some((form) =>
      nouns
        .of(form)
        .slice(0, 1)
        .some((sense) => nouns.isPhysical(sense)),
    );
  }

  /** It climbs from each sense of the verb until it meets one of the story's. */
  private verbsFor(phrase: string): Related[] {
    const { story } = this.scene.game.store;
    const index = verbsBySense(story)(this.analysis);
    const { verbs } = this.analysis;
    if (grammarOf(story).byFirstWord.has(phrase)) return [];
    return verbs.of(phrase).flatMap((sense, rank) =>
      [...verbs.ancestorsOf(sense, 2)].flatMap(([above, steps]) =>
        (index.get(above) ?? []).map((known) => ({
          words: known.verb.split(" "),
          ...guess(1.1 + 0.15 * rank + 0.15 * steps + 0.12 * known.rank),
        })),
      ),
    );
  }

  private nounsFor(phrase: string): Related[] {
    const { nouns } = this.analysis;
    const { nouns: known, kinds } = this.words();
    const typed = [phrase, ...singularsOf(phrase)].find((form) => nouns.of(form).length > 0);
    if (!typed || known.has(typed) || kinds.has(typed)) return [];
    const isVague = nouns
      .of(typed)
      .some((sense) => nouns.isPhysical(sense) && nouns.ancestorsOf(sense, 20).size <= LEAST_DEPTH + 1);
    return [...known].flatMap((word) => {
      const costs = kinships(nouns, typed, word, { up: 2, down: isVague ? 0 : 4 }).flatMap(
        (one) => nounCost(one) ?? [],
      );
      const words = (typed === phrase || word.endsWith("s") ? word : `${word}s`).split(" ");
      return costs.length > 0 ? { words, ...guess(Math.min(...costs)) } : [];
    });
  }

  /** People call a chest a trunk, though to a dictionary they are different things. */
  private nearNames(phrase: string): Related[] {
    const { english } = this.scene;
    const others = [phrase, ...singularsOf(phrase)].flatMap((form) => english.othersWith("near names", form));
    const known = this.words().nouns;
    return known.has(phrase)
      ? []
      : others.filter((word) => known.has(word)).map((word) => ({ words: [word], ...guess(1) }));
  }

  /** A description that starts "The attendant, in green" gives its thing another name. */
  private describedAs(noun: string): Related[] {
    const { scene, analysis } = this;
    if (analysis.nouns.of(noun).length === 0 || this.words().nouns.has(noun)) return [];
    return scene.visible.flatMap((thing) => {
      const words = proseWordsOf(scene)(thing).slice(0, 6);
      const end = [...words, "and"].findIndex((word, at) => at > 0 && isFunctionWord(word));
      const isHead = /^(?:an?|the)$/.test(words[0] ?? "") && words[end - 1] === noun && words[end] !== "of";
      return isHead ? { words: lexemeOf(thing).name, ...guess(0.8) } : [];
    });
  }

  /** CRIMSON is red. */
  private adjectivesFor(typed: string): Related[] {
    const { adjectives } = this.analysis;
    const { modifiers } = this.words();
    if (modifiers.has(typed) || adjectives.of(typed).length === 0) return [];
    const isNear = (word: string): boolean =>
      kinships(adjectives, typed, word, { up: 1, down: 1 }).some(({ up, down }) => up + down < 2);
    return [...modifiers].filter(isNear).map((word) => ({ words: [word], ...guess(1) }));
  }
}
