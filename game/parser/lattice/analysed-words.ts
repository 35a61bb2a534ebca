/** The edges and skips that need compromise, the dictionary and WordNet. */

import type { Analysis } from "../../english/analysis.ts";
import {
  CONDITIONS,
  cardinalOf,
  isBigNumber,
  isFunctionWord,
  NEGATIONS,
  singularsOf,
} from "../../english/closed-classes.ts";
import { isMark, type Tokens } from "../../english/tokens.ts";
import { memoize, memoizeWeakly } from "../../story/memoize.ts";
import { type Price, SKIP, WORD } from "../costs.ts";
import { isStoryNoun } from "../nouns/vocabulary.ts";
import { proseWordsIn } from "../view/prose.ts";
import type { Scene } from "../view/scene.ts";
import type { Alternative, Lattice, Sources } from "./lattice.ts";
import { listedAlternatives, listedSkips, substitutesFor } from "./listed-words.ts";
import { type Path, pathTo } from "./path.ts";
import { Thesaurus } from "./related-words.ts";
import { Speller } from "./typos.ts";

const LONGEST_ADJUNCT = 8;
/** compromise is slow on a long text, and no word's part of speech depends on so many. */
const TAGGED_TOGETHER = 30;
/** What follows these is never a thing for the command to use. */
const MANNER = new Set(["like", "as", "for", "while", "despite"]);

export class AnalysedWords implements Sources {
  readonly analysis: Analysis;
  private readonly scene: Scene;
  private readonly speller: Speller;
  private readonly thesaurus: Thesaurus;
  private readonly rootsOf: Analysis["analyst"]["rootsOf"];

  constructor(scene: Scene, analysis: Analysis) {
    this.scene = scene;
    this.analysis = analysis;
    this.speller = new Speller(scene, analysis);
    this.thesaurus = new Thesaurus(scene, analysis);
    this.rootsOf = memoize((word: string) => analysis.analyst.rootsOf(word));
  }

  alternatives(lattice: Lattice, at: number): Alternative[] {
    if (isMark(lattice.typed(at))) return [];
    const respelt = [...this.speller.alternatives(lattice, at), ...this.inflections(lattice, at)];
    const own: Alternative = { to: at + 1, words: [lattice.typed(at)], cost: 0, doubt: 0 };
    const plain = [own, ...respelt.filter(({ form }) => form)];
    return [
      ...listedAlternatives(lattice, at),
      ...respelt.flatMap((one) => [one, ...(one.doubt < 1.5 ? substitutesFor(lattice, one) : [])]),
      ...plain.flatMap((one) => this.relatives(lattice, one)),
      ...this.numbers(lattice, at),
    ];
  }

  skips(lattice: Lattice, at: number): Path[] {
    const price = lattice.typed(at) && this.mayBeSkipped(lattice, at) ? this.priceToSkip(lattice, at) : undefined;
    return [...listedSkips(lattice, at), ...(price ? [pathTo(at + 1, price)] : []), ...this.adjuncts(lattice, at)];
  }

  /** A word's parts of speech in its sentence. compromise knows a command better for having "please" in front. */
  tagsAt({ tokens }: Lattice, at: number): ReadonlySet<string> {
    return this.tagsOf(tokens)(Math.floor(at / TAGGED_TOGETHER))[at % TAGGED_TOGETHER] ?? new Set();
  }

  private readonly tagsOf = memoizeWeakly((tokens: Tokens) =>
    memoize((block: number): ReadonlySet<string>[] => {
      const words = tokens.slice(block * TAGGED_TOGETHER, (block + 1) * TAGGED_TOGETHER);
      const tagged = this.analysis.analyst.tag(`please ${words.map(({ text, word }) => (word ? text : "")).join("")}`);
      let next = 1;
      return words.map(({ word }) => {
        const found = tagged.findIndex((one, at) => at >= next && at < next + 3 && one.word === word);
        if (found >= 0) next = found + 1;
        return tagged[found]?.tags ?? new Set<string>();
      });
    }),
  );

  private inflections(lattice: Lattice, at: number): Alternative[] {
    const typed = lattice.typed(at);
    if (isFunctionWord(typed) || !/^[a-z]{3,24}$/.test(typed)) return [];
    const isReal = this.speller.isReal(typed);
    // "Openin" and "opneing" are slips for an inflected word, which no list holds.
    const stem = isReal ? undefined : /^(.{3,})ing?$/.exec(typed)?.[1];
    const mended = stem ? [{ word: stem, cost: 0.3, doubt: 0.3 }, ...this.speller.correctionsOf(stem).slice(0, 3)] : [];
    return [
      ...this.rootsOf(typed).map(({ word, form }) => ({ to: at + 1, words: [word], form, ...WORD.inflection })),
      ...mended.flatMap(({ word, ...price }) =>
        [word, `${word}e`].map((one) => ({ ...price, to: at + 1, words: [one], form: "gerund" as const })),
      ),
      ...[/^re(?=...)/, /(?:at)?ion$/].flatMap((affix) => this.withoutAffix(at, typed, affix)),
    ];
  }

  /** REREAD is READ, and an INSPECTION is to INSPECT. */
  private withoutAffix(at: number, typed: string, affix: RegExp): Alternative[] {
    const { byFirstWord } = this.scene.grammar;
    const stem = typed.replace(affix, "");
    const verb =
      stem === typed || byFirstWord.has(typed) ? undefined : [stem, `${stem}e`].find((one) => byFirstWord.has(one));
    return verb ? [{ to: at + 1, words: [verb], ...WORD.homophone }] : [];
  }

  private relatives(lattice: Lattice, one: Alternative): Alternative[] {
    const [word = ""] = one.words;
    const next = lattice.typed(one.to);
    const isElsewhere = isStoryNoun(this.scene.game.store.story, word);
    const phrases = [[word, one.to] as const, ...(next ? [[`${word} ${next}`, one.to + 1] as const] : [])];
    return phrases.flatMap(([phrase, to]) =>
      this.thesaurus
        .relativesOf(phrase)
        // A word that the story uses means what the story means by it, though that thing is not here.
        .filter(({ words }) => !isElsewhere || this.scene.grammar.byFirstWord.has(words[0] ?? ""))
        .map(
          ({ words, cost, doubt }): Alternative => ({
            to,
            words,
            cost: cost + one.cost,
            doubt,
            form: one.form,
            shown: "meaning",
          }),
        ),
    );
  }

  private numbers(lattice: Lattice, at: number): Alternative[] {
    const isNumber = (word: string): boolean =>
      isBigNumber(word) || (cardinalOf(word) !== undefined && !/\d/.test(word));
    const words: string[] = [];
    while (
      isNumber(lattice.typed(at + words.length)) ||
      (words.at(-1) === "hundred" && lattice.typed(at + words.length) === "and")
    ) {
      words.push(lattice.typed(at + words.length));
    }
    const digits = words.some(isBigNumber) ? this.analysis.analyst.withDigits(words.join(" ")) : "";
    return /^\d+$/.test(digits) ? [{ to: at + words.length, words: [digits], ...WORD.shortForm }] : [];
  }

  /** It never passes over a word that denies or supposes, nor one that names something in the story. */
  private mayBeSkipped(lattice: Lattice, at: number): boolean {
    const word = lattice.typed(at);
    return !isFunctionWord(word) && !isMark(word) && !this.isWeighty(lattice, at) && !this.isStoryWord(word);
  }

  private isWeighty(lattice: Lattice, at: number): boolean {
    const word = lattice.typed(at);
    const lists = ["suppositions", "denials", "reports"] as const;
    return (
      NEGATIONS.has(word) ||
      CONDITIONS.has(word) ||
      word === "or" ||
      lists.some((list) => lattice.listed(list, at).length > 0)
    );
  }

  private isStoryWord(word: string): boolean {
    return (
      !isFunctionWord(word) &&
      [word, ...singularsOf(word)].some((form) => isStoryNoun(this.scene.game.store.story, form))
    );
  }

  private priceToSkip(lattice: Lattice, at: number): Price | undefined {
    const word = lattice.typed(at);
    const tags = this.tagsAt(lattice, at);
    if (this.scene.grammar.directions.has(word) || cardinalOf(word) !== undefined) return undefined;
    if (tags.has("Adverb") && !this.scene.grammar.words.has(word)) return SKIP.adverb;
    if (tags.has("Expression")) return SKIP.adverb;
    return tags.has("Adjective") || this.analysis.adjectives.of(word).length > 0 ? SKIP.adjective : SKIP.unknown;
  }

  /** Phrases that say how, why or where, and that the command has no place for: "with a flourish", "for a rest". */
  private adjuncts(lattice: Lattice, at: number): Path[] {
    const opener = lattice.typed(at);
    if (!this.scene.english.has("adjuncts", opener) || lattice.listed("suppositions", at).length > 0) return [];
    const isManner = MANNER.has(opener) || (opener === "without" && lattice.typed(at + 1).endsWith("ing"));
    const paths: Path[] = [];
    for (let last = at + 1; last < Math.min(lattice.end, at + LONGEST_ADJUNCT); last++) {
      const word = lattice.typed(last);
      const isAnother =
        this.isStoryWord(word) || this.scene.grammar.directions.has(word) || /^(?:it|them|him|her|\d+)$/.test(word);
      if (
        !word ||
        isMark(word) ||
        word === "and" ||
        word === "then" ||
        this.isWeighty(lattice, last) ||
        (isAnother && !isManner)
      )
        break;
      const price = this.priceOfAdjunct(lattice, at, last, isManner);
      if (price) paths.push(pathTo(last + 1, { ...price, cost: price.cost + 0.02 * (last - at) }));
    }
    return paths;
  }

  private priceOfAdjunct(lattice: Lattice, at: number, last: number, isManner: boolean): Price | undefined {
    const { english } = this.scene;
    const word = lattice.typed(last);
    if (isFunctionWord(word) && !/^(?:it|them|him|her|me|us|can|here|there|one)$/.test(word)) return undefined;
    const forms = [word, ...singularsOf(word)];
    const isBackground = forms.some(
      (form) =>
        english.has("body parts", form) || english.has("surroundings", form) || proseWordsIn(this.scene).has(form),
    );
    const words = lattice.tokens.slice(at + 1, last + 1).map((token) => token.word);
    const isSolid = words.some(
      (one) => !isFunctionWord(one) && (this.thesaurus.isPhysical(one) || !this.speller.isReal(one)),
    );
    if (isManner || (!isSolid && !isBackground)) return SKIP.adjunct;
    // A frame with a place for the scenery is to be preferred, so that LOOK AT THE SKY is no mere LOOK.
    return isBackground ? { ...SKIP.adjunct, cost: 1.3 } : SKIP.physicalAdjunct;
  }
}
