/** The edges that mend a misspelt word, a missing space or a stray one. */

import type { Analysis } from "../../english/analysis.ts";
import { cardinalOf, functionWords, isFunctionWord, ORDINALS, singularsOf } from "../../english/closed-classes.ts";
import { areVariants, soundOf, splitsOf, typoCost } from "../../english/spelling.ts";
import { isMark, wordsIn } from "../../english/tokens.ts";
import { memoize, memoizeWeakly } from "../../story/memoize.ts";
import type { Story } from "../../story/story.ts";
import { guess, type Price, TRUST, WORD } from "../costs.ts";
import { isStoryNoun, wordsOf } from "../nouns/vocabulary.ts";
import { grammarOf } from "../search/grammar.ts";
import { englishOf } from "../view/english.ts";
import { everythingKnown } from "../view/knowledge.ts";
import { proseInView } from "../view/prose.ts";
import type { Scene } from "../view/scene.ts";
import type { Alternative, Lattice } from "./lattice.ts";

const MOST_CORRECTIONS = 8;
const SOUND_ALIKE = 2;

const storyWords = memoizeWeakly(
  (story: Story) => new Set([...grammarOf(story).words, ...englishOf(story).words(), ...functionWords(), ...ORDINALS]),
);
/** Only known words are asked for, so this stays small. */
const knownSound = memoize(soundOf);

/** Knows the words towards which a typo may be mended here. */
export class Speller {
  private readonly scene: Scene;
  private readonly analysis: Analysis;
  /** A slip for one of these is likelier than for a word that is only in a list or in the prose. */
  private readonly likely: ReadonlySet<string>;
  private readonly known: ReadonlySet<string>;

  constructor(scene: Scene, analysis: Analysis) {
    const { story } = scene.game.store;
    const nouns = everythingKnown(scene).flatMap(wordsOf);
    this.scene = scene;
    this.analysis = analysis;
    this.likely = new Set([...nouns, ...scene.gameCommands.flatMap(({ words }) => words.flatMap(wordsIn))]);
    this.known = new Set([...this.likely, ...storyWords(story), ...proseInView(scene).flatMap(wordsIn)]);
  }

  /** Whether it is a word of English or of the story. */
  isReal(word: string): boolean {
    const isStorys = [word, ...singularsOf(word)].some(
      (form) => this.known.has(form) || isStoryNoun(this.scene.game.store.story, form),
    );
    return isStorys || (word.length > 2 && this.analysis.dictionary.has(word)) || cardinalOf(word) !== undefined;
  }

  /** The known words that one may be a slip for, the likeliest first. */
  readonly correctionsOf = memoize((typed: string): (Price & { readonly word: string })[] => {
    const isReal = this.isReal(typed);
    const isMeant = isFunctionWord(typed) || this.likely.has(typed) || isStoryNoun(this.scene.game.store.story, typed);
    const sound = typed.length > 2 ? soundOf(typed) : "";
    const found = [...(isMeant ? [] : isReal ? this.likelyForRealWord(typed) : this.known)].flatMap((word) => {
      const slip =
        word === typed ? undefined : (typoCost(typed, word) ?? (knownSound(word) === sound ? SOUND_ALIKE : undefined));
      const price = slip === undefined ? undefined : this.priceOf(typed, word, slip, isReal);
      return price ? { word, ...price } : [];
    });
    return found.sort((one, other) => one.cost - other.cost).slice(0, MOST_CORRECTIONS);
  });

  alternatives(lattice: Lattice, at: number): Alternative[] {
    const typed = lattice.typed(at);
    if (isMark(typed) || /\d/.test(typed)) return [];
    const mended = this.correctionsOf(typed).map(({ word, ...price }) => ({ ...price, to: at + 1, words: [word] }));
    return [...mended, ...this.respacings(lattice, at)].map((one) => ({ ...one, shown: "typo" }));
  }

  private likelyForRealWord(typed: string): Iterable<string> {
    return this.scene.grammar.words.has(typed)
      ? this.likely
      : [...this.likely, ...this.scene.grammar.byFirstWord.keys()];
  }

  private priceOf(typed: string, word: string, slip: number, isReal: boolean): Price | undefined {
    if (word.length === 1) return undefined;
    if (areVariants(typed, word)) return WORD.inflection;
    const isObscure = !this.likely.has(word) && !this.scene.grammar.words.has(word) && !isFunctionWord(word);
    // LUK is likelier to be LOOK than LURK, which is only another word for a capability.
    const frames = this.likely.has(word) || isFunctionWord(word) ? undefined : this.scene.grammar.byFirstWord.get(word);
    const isRare = frames?.every(({ capability }) => !capability.id.startsWith(word)) === true;
    const cost = slip * 0.4 + (isObscure ? 0.1 : isRare ? 0.25 : 0);
    if (!isReal) return guess(cost, isFunctionWord(word) ? Math.min(cost, TRUST.irreversible) : slip * 0.34);
    if (slip > 2.5 || isFunctionWord(word)) return undefined;
    // Someone who dictates, or spells by ear, writes a real word for another that sounds the same.
    return knownSound(word) === soundOf(typed) ? guess(1.4, 1) : guess(cost + WORD.realWord.cost);
  }

  private respacings(lattice: Lattice, at: number): Alternative[] {
    const [typed, next] = [lattice.typed(at), lattice.typed(at + 1)];
    const isKnown = (word: string): boolean => this.known.has(word);
    const split = (word: string, to: number, parts: number): Alternative[] =>
      splitsOf(word, isKnown, parts)
        .filter(([first]) => first !== typed)
        .map((words) => ({
          to,
          words,
          ...(words.some(({ length }) => length === 1) ? guess(1, 0.8) : guess(0.3 * words.length, 0.3)),
        }));
    const found = this.isReal(typed) && this.known.has(typed) ? [] : split(typed, at + 1, this.isReal(typed) ? 2 : 3);
    // Nobody types an apostrophe by accident.
    if (!next || isMark(next) || /['’]/.test(lattice.tokens[at]?.text ?? "")) return found;
    if (isKnown(typed + next)) found.push({ to: at + 2, words: [typed + next], ...guess(0.3) });
    else if (!this.isReal(typed) || !this.isReal(next)) found.push(...split(typed + next, at + 2, 2));
    return found;
  }
}
