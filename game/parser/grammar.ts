/** A story's patterns, with each verb written in and indexed by their first words. */

import { memoizeWeakly } from "../story/memoize.ts";
import { isDefault } from "../story/source-locations.ts";
import type { Capability, GrammarToken, Slot, Story } from "../story/story.ts";
import { wordsIn } from "./tokens.ts";

export type Gap = Exclude<Slot, "verb">;
export type Piece = Gap | readonly string[];

/** One way to word a capability. */
export interface Frame {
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

export function isTargetGap(piece: Piece | undefined): boolean {
  return piece === "thing" || piece === "things";
}

/** A word of a pattern may be several words to the parser, as "x-ray" is. */
function nodesOf(token: Exclude<GrammarToken, "verb">): Piece[] {
  if (typeof token === "string") return [token];
  const choices = token.map(wordsIn);
  const [only] = choices;
  return only && choices.length === 1 ? only.map((word) => [word]) : [choices.map((words) => words.join(""))];
}

function buildFrames(story: Story, capability: Capability): Frame[] {
  const frames: Frame[] = [];
  const verbs = capability.words.map(({ word, site }) => ({ word, site, pieces: wordsIn(word).map((one) => [one]) }));
  for (const { tokens, site } of capability.grammar) {
    const parts = tokens.map((token) => (token === "verb" ? null : nodesOf(token)));
    const takesWith = tokens.some((token) => token === "thing" || token === "things") && !tokens.includes("instrument");
    const fixed = parts.flat().filter((piece) => piece && typeof piece !== "string").length;
    for (const verb of tokens.includes("verb") ? verbs : [null]) {
      const pieces: Piece[] = [];
      for (const part of parts) pieces.push(...(part ?? verb?.pieces ?? []));
      const verbLength = verb?.pieces.length ?? 0;
      const fromStory = !isDefault(story, site) || (verb !== null && !isDefault(story, verb.site));
      const named = verb?.word === capability.id;
      frames.push({ capability, pieces, literals: fixed + verbLength, verbLength, fromStory, named, takesWith });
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

function buildGrammar(story: Story): Grammar {
  const directions = new Map<string, string>();
  for (const { id, words } of story.directions)
    for (const word of [id, ...words]) directions.set(wordsIn(word).join(" "), id);
  const directionStarts = new Set([...directions.keys()].map((phrase) => phrase.split(" ")[0] ?? ""));
  const words = new Set([...directions.keys()].flatMap((phrase) => phrase.split(" ")));
  const byFirstWord = new Map<string, Frame[]>();
  const open: Frame[] = [];
  for (const capability of story.capabilities) {
    for (const frame of framesOf(story, capability)) {
      const [first] = frame.pieces;
      if (first === undefined) continue;
      for (const piece of frame.pieces) if (typeof piece !== "string") for (const word of piece) words.add(word);
      if (typeof first === "string" && first !== "direction") open.push(frame);
      else {
        for (const word of first === "direction" ? directionStarts : first) {
          const frames = byFirstWord.get(word);
          if (frames) frames.push(frame);
          else byFirstWord.set(word, [frame]);
        }
      }
    }
  }
  return { byFirstWord, open, directions, words };
}

export const grammarOf = memoizeWeakly(buildGrammar);
