/** Fitting words to frames. This says which words fill which gap, and nothing of what they mean. */

import { memoizeWeakly } from "../story/memoize.ts";
import { cardinalOf } from "./english.ts";
import { type Frame, type Gap, type Grammar, isNounGap, isTargetGap } from "./grammar.ts";
import { type Tokens, wordAt } from "./tokens.ts";

export interface Filling {
  readonly gap: Gap;
  readonly from: number;
  readonly to: number;
}

/** A gap that the player has left empty: where its words would go, and the frame's words that would lead up to them. */
export interface Hole {
  readonly gap: Gap;
  readonly at: number;
  readonly lead: readonly string[];
}

export interface Match {
  readonly frame: Frame;
  readonly fillings: readonly Filling[];
  readonly hole: Hole | null;
}

/** These two keep the work small on a long and repetitive line. */
const LONGEST_NOUN_PHRASE = 80;
const MOST_MATCHES = 200;

export function directionAt(grammar: Grammar, tokens: Tokens, from: number, to: number): string | undefined {
  if (to - from === 1) return grammar.directions.get(wordAt(tokens, from));
  if (to - from > 4) return undefined;
  const words = tokens.slice(wordAt(tokens, from) === "the" ? from + 1 : from, to).map(({ word }) => word);
  return grammar.directions.get(words.join(" "));
}

interface Search {
  readonly grammar: Grammar;
  readonly tokens: Tokens;
  readonly allowHole: boolean;
  readonly found: Match[];
  readonly fillings: Filling[];
}

function isWith(word: string): boolean {
  return word === "with" || word === "using";
}

function canFill({ grammar, tokens }: Search, gap: Gap, from: number, to: number): boolean {
  if (gap === "direction") return directionAt(grammar, tokens, from, to) !== undefined;
  return gap !== "number" || (to - from === 1 && cardinalOf(wordAt(tokens, from)) !== undefined);
}

function finish({ tokens, allowHole, found, fillings }: Search, frame: Frame, at: number, hole: Hole | null): void {
  if (at === tokens.length) {
    if (hole || !allowHole) found.push({ frame, fillings: [...fillings], hole });
  } else if (frame.takesWith && isWith(wordAt(tokens, at))) {
    const instrument: Filling = { gap: "instrument", from: at + 1, to: tokens.length };
    if (at + 1 < tokens.length) found.push({ frame, fillings: [...fillings, instrument], hole });
    else if (allowHole && !hole)
      found.push({ frame, fillings: [...fillings], hole: { gap: "instrument", at: at + 1, lead: [] } });
  }
}

/** The line has ended before the frame has: "put key" lacks "in" and a recipient. */
function endEarly({ tokens, found, fillings }: Search, frame: Frame, index: number): void {
  if (index < frame.verbLength) return;
  const lead: string[] = [];
  for (const piece of frame.pieces.slice(index)) {
    if (typeof piece === "string") {
      // A topic takes any words, so it is no sign that this frame was begun.
      if (lead.length > 0 && fillings.some(({ gap }) => gap === "topic")) return;
      // Without a VERB, the frame's words are its verb, and only part of that has been typed.
      if (frame.verbLength === 0 && fillings.length === 0 && lead.length > 0) return;
      found.push({ frame, fillings: [...fillings], hole: { gap: piece, at: tokens.length, lead } });
      return;
    }
    lead.push(piece[0] ?? "");
  }
}

function fit(search: Search, frame: Frame, index: number, at: number, hole: Hole | null): void {
  const { tokens, fillings } = search;
  const piece = frame.pieces[index];
  if (search.found.length >= MOST_MATCHES) return;
  if (piece === undefined) finish(search, frame, at, hole);
  else if (at === tokens.length) {
    if (search.allowHole && !hole) endEarly(search, frame, index);
  } else if (typeof piece !== "string") {
    if (piece.includes(wordAt(tokens, at))) fit(search, frame, index + 1, at + 1, hole);
  } else {
    const next = frame.pieces[index + 1];
    if (search.allowHole && !hole && isNounGap(piece) && typeof next !== "string") {
      fit(search, frame, index + 1, at, { gap: piece, at, lead: [] });
    }
    const last = piece === "topic" ? tokens.length : Math.min(tokens.length, at + LONGEST_NOUN_PHRASE);
    for (let to = last; to > at; to--) {
      const following = wordAt(tokens, to);
      const follows = next === undefined ? isWith(following) : typeof next === "string" || next.includes(following);
      if ((to < tokens.length && !follows) || !canFill(search, piece, at, to)) continue;
      fillings.push({ gap: piece, from: at, to });
      fit(search, frame, index + 1, to, hole);
      fillings.pop();
    }
  }
}

/** The frames that begin with a word: those that spell no other, and the rest by each word that could end their spelling. */
interface Shelf {
  readonly plain: readonly Frame[];
  readonly byLastWord: ReadonlyMap<string, ReadonlySet<Frame>>;
}

const shelfOf = memoizeWeakly((frames: readonly Frame[]): Shelf => {
  const shelf = { plain: [] as Frame[], byLastWord: new Map<string, Set<Frame>>() };
  for (const frame of frames) {
    const last = frame.pieces.findLast((piece, at) => at > 0 && typeof piece !== "string");
    if (last === undefined) shelf.plain.push(frame);
    else
      for (const word of last) shelf.byLastWord.set(word, (shelf.byLastWord.get(word) ?? new Set<Frame>()).add(frame));
  }
  return shelf;
});

/** "take" begins dozens of frames, and most spell a word that the clause lacks. */
function likelyFrames(frames: readonly Frame[], tokens: Tokens): readonly Frame[] {
  const { plain, byLastWord } = shelfOf(frames);
  const sets: ReadonlySet<Frame>[] = [];
  for (let at = 1; at < tokens.length; at++) {
    const set = byLastWord.get(wordAt(tokens, at));
    if (set && !sets.includes(set)) sets.push(set);
  }
  return sets.length === 0
    ? plain
    : frames.filter((frame) => plain.includes(frame) || sets.some((set) => set.has(frame)));
}

/** Every way that a clause fits a frame whole or, with `allowHole`, fits one but for a gap. */
export function matchesOf(grammar: Grammar, tokens: Tokens, allowHole: boolean): Match[] {
  const search: Search = { grammar, tokens, allowHole, found: [], fillings: [] };
  const frames = grammar.byFirstWord.get(wordAt(tokens, 0));
  if (frames) for (const frame of allowHole ? frames : likelyFrames(frames, tokens)) fit(search, frame, 0, 0, null);
  if (!allowHole) for (const frame of grammar.open) fit(search, frame, 0, 0, null);
  return allowHole ? search.found.filter(({ hole }) => hole) : search.found;
}

/** The frames of which some words are the verb and no more. */
export function framesLackingTarget(grammar: Grammar, tokens: Tokens): Frame[] {
  const matches = matchesOf(grammar, tokens, true).filter(
    ({ hole, fillings }) => isTargetGap(hole?.gap) && fillings.length === 0,
  );
  return matches.map(({ frame }) => frame);
}
