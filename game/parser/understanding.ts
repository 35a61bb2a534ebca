/**
 * Making sense of one clause. The story's grammar reads it first, and then other wordings of it are tried.
 * Those that need compromise come last and always wait for it, so no reply depends on whether it was loaded.
 */

import { predict } from "../actions/prediction.ts";
import { isRoom, type Thing } from "../world/thing.ts";
import type { Analyst } from "./analysis.ts";
import { isPromising, suits } from "./choosing.ts";
import { isFunctionWord } from "./english.ts";
import type { Wording } from "./framing.ts";
import { type GameCall, gameCallIn } from "./game-commands.ts";
import type { Listener } from "./listener.ts";
import { everythingSeen } from "./memory.ts";
import { referenceAt } from "./nouns.ts";
import type { Failure, Outcome } from "./outcome.ts";
import { read } from "./reading.ts";
import { skeletonOf } from "./rewriting.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { hearsayNamed, type Scenery, sceneryNamed } from "./scenery.ts";
import { rewordingsOf } from "./sentences.ts";
import { type Tokens, textOf, wordAt, wordsIn } from "./tokens.ts";
import { FIT, fitOf, isStoryNoun } from "./vocabulary.ts";

export type Sense =
  | Outcome
  | GameCall
  | (Scenery & { readonly failure: Failure })
  | { readonly kind: "bare noun"; readonly things: readonly Thing[] };

export interface Understanding extends Wording {
  readonly sense: Sense;
  /** The clause with its typos mended, if it had any. */
  readonly corrected?: Tokens;
  /** Its verb is not the one that was typed, so the player is shown it. */
  readonly restated?: boolean;
}

const MOST_WORDINGS = 48;

/** By the story's grammar alone. A verb of the story's own, or one done to "the" thing, beats a command about the game that has more words after it. */
export function readPlainly(scene: Scene, listener: Listener, tokens: Tokens): Outcome | GameCall {
  const call = gameCallIn(scene, listener, tokens);
  if (call?.length !== tokens.length) return read(scene, tokens);
  const outcome = call.argument ? read(scene, tokens) : null;
  return outcome &&
    outcome.kind !== "failure" &&
    outcome.kind !== "missing" &&
    (outcome.kind === "which" || outcome.frame.fromStory || wordAt(tokens, 1) === "the")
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

/** A complaint quotes the words that named nothing, so they must be the player's own, in the player's order. */
function quotesFairly(typed: Tokens, { sense, tokens }: Understanding): boolean {
  if (sense.kind !== "failure" || sense.trouble.kind !== "unseen") return true;
  const words = tokens.slice(sense.trouble.from, sense.trouble.to);
  return words.some(({ word }) => !isFunctionWord(word)) && ` ${skeletonOf(typed)}`.includes(` ${skeletonOf(words)}`);
}

/** Something would come of it, with nothing left to guess or ask. */
function isConvincing(scene: Scene, sense: Sense): boolean {
  if (sense.kind !== "understood") return sense.kind === "game" || sense.kind === "which";
  return (
    (!sense.assumed || sense.commands[0]?.instrument !== undefined) &&
    sense.commands.some((command) => isPromising(scene, command))
  );
}

/** "open the red door" is not about the red box, and moving words about must not make up a topic. */
function isFaithful(scene: Scene, typed: Tokens, sense: Sense): boolean {
  if (sense.kind !== "understood") return true;
  const [command] = sense.commands;
  if (!command || sense.fit <= FIT.modifier) return false;
  if (
    command.recipient &&
    !suits(scene, command, "recipient", command.recipient) &&
    predict(scene.game, command) !== "handler"
  )
    return false;
  if (command.topic === undefined || isKindOf(scene, command.capability, "communicate")) return true;
  return (
    wordsIn(textOf(typed)).join(" ").includes(wordsIn(command.topic).join(" ")) ||
    isKindOf(scene, command.capability, "enquire of the game")
  );
}

function* otherReadings(
  scene: Scene,
  listener: Listener,
  tokens: Tokens,
  analyst: Analyst | null,
): Generator<Understanding> {
  const seen = new Set([skeletonOf(tokens), ""]);
  const queue: Wording[] = [{ tokens }];
  for (const wording of queue) {
    for (const other of rewordingsOf(scene, listener, wording, analyst)) {
      const key = skeletonOf(other.tokens);
      if (seen.has(key)) continue;
      if (seen.add(key).size > MOST_WORDINGS) return;
      const outcome = readPlainly(scene, listener, other.tokens);
      const sense =
        (outcome.kind === "failure" && !other.reshaped && !other.spoken && bareNoun(scene, other.tokens)) || outcome;
      if (!other.reshaped || isFaithful(scene, tokens, sense)) yield { ...other, sense };
      // A wording that reads is the end of its line: rewording it further would only stray from what was typed.
      if (sense.kind === "failure" || sense.kind === "missing") queue.push(other);
    }
  }
}

/** Tries the clause and its other wordings, nearest first. Gives the first that convinces, or else the nearest miss. */
export function reword(scene: Scene, listener: Listener, tokens: Tokens, analyst: Analyst | null): Understanding {
  const first: Understanding = { tokens, sense: readPlainly(scene, listener, tokens) };
  const { kind } = first.sense;
  // "take the coin out" looks like the start of "take the coin out of the box", but is whole.
  if (kind === "missing" ? tokens.length < 2 : kind !== "failure") return first;
  const noun = kind === "failure" ? bareNoun(scene, tokens) : null;
  if (noun) return { tokens, sense: noun };
  let nearest = first;
  let incomplete = kind === "missing" ? first : undefined;
  let readable: Understanding | undefined;
  for (const tried of otherReadings(scene, listener, tokens, analyst)) {
    if (isConvincing(scene, tried.sense)) return tried;
    if (tried.sense.kind === "missing") incomplete ??= tried;
    else if (tried.sense.kind !== "failure")
      readable ??=
        kind === "missing" || (tried.sense.kind === "bare noun" && scene.grammar.byFirstWord.has(tokens[0]?.word ?? ""))
          ? undefined
          : tried;
    else if (shortfall(tried) < shortfall(nearest) && quotesFairly(tokens, tried)) nearest = tried;
    // The command as it was typed, but for the words round it, is not to be bettered.
    if (readable === tried && ` ${skeletonOf(tokens)}`.includes(` ${skeletonOf(tried.tokens)}`)) break;
  }
  return readable ?? incomplete ?? nearest;
}

/** What can be done about something that has only been heard of. */
const SEEKING = ["find", "go to", "wonder what", "wonder whether"];

export interface Study {
  readonly scene: Scene;
  readonly listener: Listener;
  readonly analyst: Analyst;
  readonly passages: readonly string[];
}

export function rewordFully({ scene, listener, analyst, passages }: Study, tokens: Tokens): Understanding {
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
  // A spoon that is spoken of, and lies in another room, is not to be waved away when the player wants to use it.
  const isWanted =
    !sense.frame ||
    !["perceive", "enquire of the game", "go to"].some(
      (id) => sense.frame && isKindOf(scene, sense.frame.capability, id),
    );
  if (scenery && !scenery.near && isWanted && isStoryNoun(scene.game.store.story, wordsIn(scenery.name).at(-1) ?? ""))
    return found;
  // Nor is the gate that the player has been to, just because this room's description looks towards it.
  const noun = wordsIn(scenery?.name ?? "").slice(-1);
  const isElsewhere = (thing: Thing): boolean => !isRoom(thing) && fitOf(thing, noun) >= FIT.head;
  if (
    scenery?.sort === "prose" &&
    sense.frame &&
    isWanted &&
    !scenery.direction &&
    everythingSeen(scene.game).some(isElsewhere)
  )
    return found;
  const seeks = SEEKING.some((id) => sense.frame && isKindOf(scene, sense.frame.capability, id));
  const mentioned =
    scenery ??
    (seeks && (phrase.at(-1) === found.tokens.at(-1) || sense.frame?.capability.id !== "wonder what")
      ? hearsayNamed(scene, phrase, listener.told ?? [])
      : null);
  return mentioned ? { ...found, sense: { ...mentioned, failure: sense } } : found;
}
