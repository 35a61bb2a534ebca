/** A story's patterns, with each verb written in and indexed by their first words. */

import { wordsIn } from "../../english/tokens.ts";
import type { Command } from "../../rules/context.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Capability, GrammarToken, Slot, Story } from "../../story/story.ts";
import { append } from "../../story/tables.ts";

export type Gap = Exclude<Slot, "verb">;
/** Only idioms have "any verb" and "any words". */
export type Piece = Gap | "any verb" | "any words" | readonly string[];

/** One way to word a capability. */
export interface Frame {
  /**
   * A capability's own pattern; the same with its parts in another order; one with its tool as the object, as in SMEAR TAR ON ROPE;
   * an idiom; or what is left of the last command's pattern when the rest is understood.
   */
  readonly kind: "own" | "turned" | "applied" | "idiom" | "ellipsis";
  /** What an ellipsis takes from the last command. */
  readonly given?: Command;
  readonly capability: Capability;
  readonly pieces: readonly Piece[];
  /** How many of its pieces are words. */
  readonly literals: number;
  /** How many of them are the VERB. */
  readonly verbLength: number;
  /** The story gave it its verb or its pattern. */
  readonly fromStory: boolean;
  /** Its verb is the capability's own name. */
  readonly named: boolean;
  /** It has a target and no instrument, so "with X" may follow. */
  readonly takesWith: boolean;
}

export interface Grammar {
  readonly byFirstWord: ReadonlyMap<string, readonly Frame[]>;
  /** The frames that begin with a thing, a number or a topic. */
  readonly open: readonly Frame[];
  /** Each direction's id by the words for it, joined by spaces. */
  readonly directions: ReadonlyMap<string, string>;
  /** Every word of every frame and direction. */
  readonly words: ReadonlySet<string>;
}

export function isNounGap(piece: Piece | undefined): piece is "thing" | "things" | "recipient" | "instrument" {
  return piece === "thing" || piece === "things" || piece === "recipient" || piece === "instrument";
}

export function isGap(piece: Piece | undefined): piece is Gap {
  return typeof piece === "string" && piece !== "any verb" && piece !== "any words";
}

export function isTargetGap(piece: Piece | undefined): boolean {
  return piece === "thing" || piece === "things";
}

/** A word of a pattern may be several words to the parser, as "x-ray" is. */
function piecesOf(token: Exclude<GrammarToken, "verb">): Piece[] {
  if (typeof token === "string") return [token];
  const choices = token.map(wordsIn);
  const [only] = choices;
  return only && choices.length === 1 ? only.map((word) => [word]) : [choices.map((words) => words.join(""))];
}

function buildFrames(story: Story, capability: Capability): Frame[] {
  const frames: Frame[] = [];
  const verbs = capability.words.map(({ word, site }) => ({ word, site, pieces: wordsIn(word).map((one) => [one]) }));
  for (const { tokens, site } of capability.grammar) {
    const parts = tokens.map((token) => (token === "verb" ? null : piecesOf(token)));
    const takesWith = tokens.some((token) => token === "thing" || token === "things") && !tokens.includes("instrument");
    const fixed = parts.flat().filter((piece) => piece && typeof piece !== "string").length;
    for (const verb of tokens.includes("verb") ? verbs : [null]) {
      const pieces: Piece[] = [];
      for (const part of parts) pieces.push(...(part ?? verb?.pieces ?? []));
      const verbLength = verb?.pieces.length ?? 0;
      const fromStory = !isDefault(story, site) || (verb !== null && !isDefault(story, verb.site));
      const named = verb?.word === capability.id;
      frames.push({
        kind: "own",
        capability,
        pieces,
        literals: fixed + verbLength,
        verbLength,
        fromStory,
        named,
        takesWith,
      });
    }
  }
  return frames;
}

const frameMaker = memoizeWeakly((story: Story) =>
  memoizeWeakly((capability: Capability) => buildFrames(story, capability)),
);

export function framesOf(story: Story, capability: Capability): readonly Frame[] {
  return frameMaker(story)(capability);
}

/** Frames by the words that can start them. Those that start with anything else go in `open`. */
export function indexFrames(
  frames: readonly Frame[],
  directions: Grammar["directions"],
): Pick<Grammar, "byFirstWord" | "open"> {
  const directionStarts = new Set([...directions.keys()].map((phrase) => phrase.split(" ")[0] ?? ""));
  const byFirstWord = new Map<string, Frame[]>();
  const open: Frame[] = [];
  for (const frame of frames) {
    const [first = []] = frame.pieces;
    if (typeof first === "string" && first !== "direction") open.push(frame);
    else for (const word of first === "direction" ? directionStarts : first) append(byFirstWord, word, frame);
  }
  return { byFirstWord, open };
}

function buildGrammar(story: Story): Grammar {
  const directions = new Map<string, string>();
  for (const { id, words } of story.directions)
    for (const word of [id, ...words]) directions.set(wordsIn(word).join(" "), id);
  const frames = story.capabilities.flatMap((capability) => framesOf(story, capability));
  const words = new Set([...directions.keys()].flatMap((phrase) => phrase.split(" ")));
  for (const { pieces } of frames)
    for (const piece of pieces) if (typeof piece !== "string") for (const word of piece) words.add(word);
  return { ...indexFrames(frames, directions), directions, words };
}

export const grammarOf = memoizeWeakly(buildGrammar);
