/**
 * Making sense of one clause. The story's grammar reads it first; then other wordings of it are tried; then typos are
 * mended. What needs compromise or the dictionary comes last, and always waits for them, so no reply depends on timing.
 */

import type { Thing } from "../world/thing.ts";
import { type Analyst, theAnalyst, theDictionary } from "./analysis.ts";
import { isAnswered } from "./choosing.ts";
import { cardinalOf, functionWords, ORDINALS } from "./english.ts";
import { FRAMING_WORDS, type Wording } from "./framing.ts";
import { type GameCall, gameCallIn, gameCommandIndex } from "./game-commands.ts";
import type { Listener } from "./listener.ts";
import { referenceAt } from "./nouns.ts";
import type { Failure, Outcome } from "./outcome.ts";
import { read } from "./reading.ts";
import { skeletonOf } from "./rewriting.ts";
import type { Scene } from "./scene.ts";
import { BODY, proseInView, type Scenery, SURROUNDINGS, sceneryNamed } from "./scenery.ts";
import { rewordingsOf } from "./sentences.ts";
import { isMark, type Tokens, wordsIn } from "./tokens.ts";
import { correctionsAt } from "./typos.ts";
import { FIT, fitOf, isStoryNoun, wordsOf } from "./vocabulary.ts";

export type Sense =
  | Outcome
  | GameCall
  | (Scenery & { readonly failure: Failure })
  | { readonly kind: "bare noun"; readonly things: readonly Thing[] };

export interface Understanding extends Wording {
  readonly sense: Sense;
  /** The clause with its typos mended, if it had any. */
  readonly corrected?: Tokens;
}

const MOST_WORDINGS = 48;
const MOST_CORRECTIONS = 40;
const MOST_TYPOS = 3;

/** By the story's grammar alone. A verb of the story's own beats a command about the game that has more words after it. */
export function readPlainly(scene: Scene, listener: Listener, tokens: Tokens): Outcome | GameCall {
  const call = gameCallIn(listener, tokens);
  if (call?.length !== tokens.length) return read(scene, tokens);
  const outcome = call.argument ? read(scene, tokens) : null;
  return outcome &&
    outcome.kind !== "failure" &&
    outcome.kind !== "missing" &&
    (outcome.kind === "which" || outcome.frame.fromStory)
    ? outcome
    : call;
}

/** How many words a failure leaves unexplained. */
function shortfall({ sense, tokens }: Understanding): number {
  if (sense.kind !== "failure") return 0;
  const { trouble } = sense;
  if (trouble.kind === "no frame") return 1000 + tokens.length;
  return trouble.kind === "unseen" ? trouble.to - trouble.from : 0;
}

function bareNoun(scene: Scene, tokens: Tokens): Sense | null {
  const reference = referenceAt(scene, scene.visible, tokens, 0, tokens.length);
  const [only, ...more] = reference.kind === "reference" ? reference.mentions : [];
  if (!only || more.length > 0 || only.count === "everything" || only.count === "any") return null;
  return { kind: "bare noun", things: only.things.slice(0, only.best) };
}

/** Tries the clause and its other wordings, nearest first. Gives the first that reads, or else the nearest miss. */
export function reword(scene: Scene, listener: Listener, tokens: Tokens, analyst: Analyst | null): Understanding {
  const first: Understanding = { tokens, sense: readPlainly(scene, listener, tokens) };
  if (first.sense.kind !== "failure") return first;
  const noun = bareNoun(scene, tokens);
  if (noun) return { tokens, sense: noun };
  const seen = new Set([skeletonOf(tokens)]);
  const queue: Wording[] = [{ tokens }];
  let nearest = first;
  let incomplete: Understanding | undefined;
  for (const wording of queue) {
    for (const other of rewordingsOf(scene, wording, analyst)) {
      const key = skeletonOf(other.tokens);
      if (seen.has(key) || !key || seen.size > MOST_WORDINGS) continue;
      seen.add(key);
      const tried = { ...other, sense: readPlainly(scene, listener, other.tokens) };
      if (tried.sense.kind === "missing") {
        // "x the saw", with no saw here, is no wish to saw something.
        if (other.tokens.length > 1 || other.spoken || other.tokens[0] === tokens[0] || shortfall(nearest) >= 1000)
          incomplete ??= tried;
      } else if (tried.sense.kind !== "failure") return tried;
      else if (shortfall(tried) < shortfall(nearest)) nearest = tried;
      queue.push(other);
    }
  }
  return incomplete ?? nearest;
}

interface Study {
  readonly scene: Scene;
  readonly listener: Listener;
  readonly analyst: Analyst;
  readonly passages: readonly string[];
}

function rewordFully({ scene, listener, analyst, passages }: Study, tokens: Tokens): Understanding {
  const found = reword(scene, listener, tokens, analyst);
  const { sense } = found;
  if (sense.kind !== "failure") return found;
  const { trouble } = sense;
  const bare =
    trouble.kind === "no frame" &&
    found.tokens.length < 4 &&
    !scene.grammar.byFirstWord.has(found.tokens[0]?.word ?? "");
  const phrase = trouble.kind === "unseen" ? found.tokens.slice(trouble.from, trouble.to) : [];
  const spoken = bare ? new Set(passages.flatMap(wordsIn)) : null;
  const scenery = sceneryNamed(
    scene,
    spoken && tokens.every(({ word }) => spoken.has(word) || word === "the") ? tokens : phrase,
    passages,
    analyst,
  );
  return scenery ? { ...found, sense: { ...scenery, failure: sense } } : found;
}

/** The words towards which a typo may be mended. */
export function wordsAtHand(scene: Scene, listener: Listener, passages: readonly string[]): Set<string> {
  const things = scene.room ? [...scene.visible, scene.room] : scene.visible;
  const lists = [
    scene.grammar.words,
    gameCommandIndex(listener).keys(),
    functionWords(),
    FRAMING_WORDS,
    ORDINALS,
    SURROUNDINGS,
    BODY,
  ];
  return new Set([...things.flatMap(wordsOf), ...lists.flatMap((words) => [...words]), ...passages.flatMap(wordsIn)]);
}

/** How good a guess a mended clause is. Higher is better, and 0 is no use. */
function promise(scene: Scene, { sense }: Understanding): number {
  if (sense.kind === "failure") return 0;
  if (sense.kind === "understood")
    return sense.commands.some(
      (command) =>
        isAnswered(scene, command) ||
        (!command.capability.action && !command.capability.reply && command.capability.harmless),
    )
      ? 4
      : 2;
  return sense.kind === "which" || sense.kind === "game" ? 4 : sense.kind === "scenery" ? 2 : 1;
}

function isSameAct(one: Sense, other: Sense): boolean {
  if (one.kind !== "understood" || other.kind !== "understood") return one.kind === other.kind;
  const [[a], [b]] = [one.commands, other.commands];
  return (
    a?.capability === b?.capability &&
    a?.target === b?.target &&
    a?.recipient === b?.recipient &&
    a?.direction === b?.direction
  );
}

async function mend(study: Study, typed: Tokens): Promise<Understanding | null> {
  const { scene, listener, passages } = study;
  const known = wordsAtHand(scene, listener, passages);
  const isStrange = (word: string): boolean =>
    word !== "" &&
    !isMark(word) &&
    !known.has(word) &&
    cardinalOf(word) === undefined &&
    !scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none);
  const splitInTwo = typed.some(({ word }, at) => at > 0 && word && known.has(typed[at - 1]?.word + word));
  if (typed.length > 30 || (!splitInTwo && !typed.some(({ word }) => isStrange(word)))) return null;
  const dictionary = await theDictionary();
  const isReal = (word: string): boolean =>
    (word.length > 2 && dictionary.has(word)) || isStoryNoun(scene.game.store.story, word);
  const queue = [{ tokens: typed, cost: 0, from: 0, typos: 0, real: false }];
  const guesses: { found: Understanding; worth: number; real: boolean }[] = [];
  for (let tries = 0, next = queue.shift(); next && tries < MOST_CORRECTIONS; tries++, next = queue.shift()) {
    const found = next.typos > 0 ? rewordFully(study, next.tokens) : null;
    const worth = found ? promise(scene, found) : 0;
    if (found && worth > 0)
      guesses.push({ found: { ...found, corrected: next.tokens }, worth: worth - next.cost, real: next.real });
    if (worth > 0 || next.typos === MOST_TYPOS) continue;
    for (const [at, { word }] of next.tokens.entries()) {
      const joins = word !== "" && known.has(word + next.tokens[at + 1]?.word);
      if (at < next.from || !(isStrange(word) || joins)) continue;
      for (const { tokens, cost } of correctionsAt(next.tokens, at, known).slice(
        0,
        isStrange(word) ? 12 : 1,
      )) {
        const real =
          next.real ||
          (isReal(word) && tokens.length >= next.tokens.length && cost > 1) ||
          (isReal(word) &&
            tokens.length === next.tokens.length &&
            tokens[at + 1] === next.tokens[at + 1] &&
            tokens[at - 1] === next.tokens[at - 1]);
        queue.push({ tokens, cost: next.cost + cost + (real ? 2 : 0), from: at + 1, typos: next.typos + 1, real });
      }
      // A word that is no English must be mended before any that follows it is worth a look.
      if (isStrange(word) && !isReal(word)) break;
    }
    queue.sort((a, b) => a.cost - b.cost);
  }
  const [best, ...others] = guesses.sort((a, b) => b.worth - a.worth);
  if (!best) return null;
  const { kind } = best.found.sense;
  if (best.real && kind !== "understood" && kind !== "which" && kind !== "game") return null;
  const rival = others.some(
    ({ found, worth }) => best.worth - worth < 0.75 && !isSameAct(best.found.sense, found.sense),
  );
  return best.real || (rival && kind === "understood") ? { ...best.found, doubt: "unsure" } : best.found;
}

/** With all that the parser knows of English. */
export async function understand(scene: Scene, listener: Listener, tokens: Tokens): Promise<Understanding> {
  const study = { scene, listener, analyst: await theAnalyst(), passages: proseInView(scene, listener.told ?? []) };
  const found = rewordFully(study, tokens);
  return found.sense.kind === "failure" ? ((await mend(study, tokens)) ?? found) : found;
}
