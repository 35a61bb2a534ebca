/** Mending the typos in a clause that makes no sense as it is. A correction counts only if the clause then reads. */

import { theAnalyst, theDictionary } from "./analysis.ts";
import { isPromising } from "./choosing.ts";
import { byShape } from "./constructions.ts";
import { cardinalOf, functionWords, isFunctionWord, ORDINALS } from "./english.ts";
import { framingWords } from "./framing.ts";
import { gameCommandIndex } from "./game-commands.ts";
import type { Listener } from "./listener.ts";
import { everythingSeen } from "./memory.ts";
import type { Scene } from "./scene.ts";
import { BODY, proseInView, SURROUNDINGS } from "./scenery.ts";
import { isMark, type Tokens, wordAt, wordsIn } from "./tokens.ts";
import { areVariants, correctionsAt } from "./typos.ts";
import { rewordFully, type Sense, type Study, type Understanding } from "./understanding.ts";
import { FIT, fitOf, isStoryNoun, wordsOf } from "./vocabulary.ts";

const MOST_TRIES = 40;
const MOST_TYPOS = 3;
const MOST_WORDS = 30;
/** Two guesses closer in worth than this are too close to choose between. */
const CLEAR_LEAD = 0.75;

interface Attempt {
  readonly tokens: Tokens;
  readonly cost: number;
  /** Words before this place are settled. */
  readonly from: number;
  readonly typos: number;
  /** It changes a real word, so the player must be asked. */
  readonly bold: boolean;
}

interface Speller {
  /** The words towards which a typo may be mended. */
  readonly known: ReadonlySet<string>;
  isStrange(word: string): boolean;
}

function spellerFor({ scene, listener, passages }: Study): Speller {
  const things = scene.room ? [...scene.visible, scene.room] : scene.visible;
  const known = new Set([...things.flatMap(wordsOf), ...scene.grammar.words, ...gameCommandIndex(listener).keys()]);
  for (const words of [functionWords(), framingWords(), ORDINALS, SURROUNDINGS, BODY, passages.flatMap(wordsIn)]) {
    for (const word of words) known.add(word);
  }
  const isNoun = (word: string): boolean => things.some((thing) => fitOf(thing, [word]) !== FIT.none);
  const isStrange = (word: string): boolean =>
    word !== "" && !isMark(word) && !known.has(word) && cardinalOf(word) === undefined && !isNoun(word);
  return { known, isStrange };
}

function isSuspect({ known, isStrange }: Speller, tokens: Tokens, at: number): boolean {
  const [word, next] = [wordAt(tokens, at), wordAt(tokens, at + 1)];
  return isStrange(word) || (word !== "" && next !== "" && known.has(word + next));
}

/** The attempts that mend one more word. */
function* furtherAttempts(speller: Speller, attempt: Attempt, isReal: (word: string) => boolean): Generator<Attempt> {
  for (let at = attempt.from; at < attempt.tokens.length; at++) {
    if (!isSuspect(speller, attempt.tokens, at)) continue;
    const word = wordAt(attempt.tokens, at);
    const strange = speller.isStrange(word);
    for (const { tokens, cost, respaced } of correctionsAt(attempt.tokens, at, speller.known).slice(0, 12)) {
      const bold = !respaced && isReal(word) && !areVariants(word, wordAt(tokens, at));
      if (respaced ? cost > 2 && isReal(word) : !strange || (bold && (cost > 3 || isFunctionWord(wordAt(tokens, at)))))
        continue;
      const total = attempt.cost + cost + (bold ? 2 : 0);
      yield { tokens, cost: total, from: at + 1, typos: attempt.typos + 1, bold: attempt.bold || bold };
    }
    // A word that is no English must be mended before any that follows it is worth a look.
    if (strange && !isReal(word)) return;
  }
}

/** How good a guess a mended clause is. Higher is better, and 0 is no use. */
function promiseOf(scene: Scene, sense: Sense): number {
  if (sense.kind !== "understood") {
    return { which: 4, game: 4, scenery: 2.5, missing: 1, "bare noun": 1, failure: 0 }[sense.kind];
  }
  const [first] = sense.commands;
  if (!sense.commands.some((command) => isPromising(scene, command))) return 2;
  return first?.topic && !first.target ? 3 : 4;
}

function isRival(one: Sense, other: Sense): boolean {
  if (one.kind !== "understood" || other.kind !== "understood") return false;
  const [[a], [b]] = [one.commands, other.commands];
  return (["capability", "target", "recipient", "direction"] as const).some((field) => a?.[field] !== b?.[field]);
}

async function mend(study: Study, typed: Tokens, verbUnknown: boolean): Promise<Understanding | null> {
  const { scene } = study;
  const speller = spellerFor(study);
  if (typed.length > MOST_WORDS || !typed.some((_, at) => isSuspect(speller, typed, at))) return null;
  const dictionary = await theDictionary();
  const isReal = (word: string): boolean =>
    (word.length > 2 && dictionary.has(word)) || isStoryNoun(scene.game.store.story, word);
  const queue = [...furtherAttempts(speller, { tokens: typed, cost: 0, from: 0, typos: 0, bold: false }, isReal)];
  const guesses: { found: Understanding; worth: number; bold: boolean }[] = [];
  // With its verb mended, a clause can at least be told which noun is the trouble.
  let halfway: Understanding | null = null;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const attempt = queue.sort((a, b) => a.cost - b.cost).shift();
    if (!attempt) break;
    const { tokens, cost, bold } = attempt;
    const found = rewordFully(study, tokens);
    const promise = promiseOf(scene, found.sense);
    const [command] = found.sense.kind === "understood" ? found.sense.commands : [];
    // "bedroom" is no slip for two words that happen to be in the prose.
    if (found.sense.kind === "scenery" && tokens.length > typed.length) continue;
    // Most real words are one slip from some verb, so a lone verb is no reason to doubt one.
    const idle = bold && command !== undefined && !command.target && !command.direction && !command.capability.harmless;
    if (!idle && promise >= (bold ? 4 : cost > 1.5 ? 2 : 1))
      guesses.push({ found: { ...found, corrected: tokens }, worth: promise - cost, bold });
    else if (found.sense.kind === "failure" && found.sense.frame && !bold && cost <= 1.5)
      halfway ??= { ...found, corrected: tokens };
    if (promise === 0 && attempt.typos < MOST_TYPOS) queue.push(...furtherAttempts(speller, attempt, isReal));
  }
  const [best, ...others] = guesses.sort((a, b) => b.worth - a.worth);
  if (!best) return verbUnknown ? halfway : null;
  const close = others.some(
    ({ found, worth }) => best.worth - worth < CLEAR_LEAD && isRival(best.found.sense, found.sense),
  );
  // Leaving the game is too much to do on more than the smallest slip.
  const rash = best.found.sense.kind === "game" && best.worth < 2.5;
  return best.bold || close || rash ? { ...best.found, doubt: "unsure" } : best.found;
}

/** "take the wooden spoon", where nothing says what the spoon is made of. It may be another spoon, so the player is asked. */
function withoutAdjective(study: Study, { sense, tokens }: Understanding): Understanding | null {
  const { scene, analyst } = study;
  if (sense.kind !== "failure" || sense.trouble.kind !== "unseen") return null;
  const { from, to } = sense.trouble;
  const words = tokens.slice(from, to).map(({ word }) => word);
  const at = words.findIndex((word) => !isFunctionWord(word));
  const isAdjective = at === words.length - 2 && analyst.tag(words[at] ?? "")[0]?.tags.has("Adjective");
  const isAnother = everythingSeen(scene.game).some((thing) => fitOf(thing, words.slice(at)) !== FIT.none);
  const found = isAdjective && !isAnother ? rewordFully(study, tokens.toSpliced(from + at, 1)) : null;
  return found?.sense.kind === "understood" && found.sense.fit > FIT.modifier ? { ...found, doubt: "unsure" } : null;
}

/** Makes sense of a clause with all that the parser knows of English. */
export async function understand(scene: Scene, listener: Listener, tokens: Tokens): Promise<Understanding> {
  const study = { scene, listener, analyst: await theAnalyst(), passages: proseInView(scene, listener.told ?? []) };
  const found = rewordFully(study, tokens);
  if (found.sense.kind !== "failure") return found;
  const mended = await mend(study, tokens, !found.sense.frame);
  if (mended && !mended.doubt && mended.sense.kind !== "failure") return mended;
  return byShape(scene, tokens) ?? withoutAdjective(study, found) ?? mended ?? found;
}
