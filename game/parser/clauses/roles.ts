/** What the clauses of a sentence are to one another. This is settled before any of them is done. */

import { DETERMINERS, PREPOSITIONS } from "../../english/closed-classes.ts";
import { isMark, type Tokens, tokenFor, wordAt } from "../../english/tokens.ts";
import type { WordList } from "../../story/english.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { FIT, fitOf } from "../nouns/vocabulary.ts";
import { isKindOf } from "../view/scene.ts";
import { startsCommand } from "./endings.ts";
import { hasVerbAt, leadsFrom } from "./lead-ins.ts";
import { pastFillers } from "./mood.ts";
import { pastMarks, sentenceEnd } from "./sentences.ts";

/** How far past its own end a sentence is searched for second thoughts. */
const AFTERTHOUGHT = 14;

/** The farthest that some phrases of these lists, with marks between them, reach from a place. `last` is where the last of `lists[0]` ends. */
function runOf(lattice: Lattice, from: number, lists: readonly WordList[]): { end: number; last: number } {
  const reached = new Set([from]);
  let last = -1;
  for (const at of reached) {
    if (isMark(lattice.typed(at))) reached.add(at + 1);
    for (const list of lists) {
      for (const { to, doubt } of lattice.listed(list, at)) {
        if (doubt > 0.5) continue;
        reached.add(to);
        if (list === lists[0]) last = Math.max(last, to);
      }
    }
  }
  return { end: Math.max(...[...reached].filter(Number.isInteger)), last };
}

function withAfterthoughts(lattice: Lattice): Lattice {
  return lattice.within(lattice.start, Math.min(lattice.tokens.length, lattice.end + AFTERTHOUGHT));
}

/** EAT THE BUN... ACTUALLY NO, DON'T. */
export function isTakenBack(sentence: Lattice): boolean {
  const lattice = withAfterthoughts(sentence);
  if (lattice.end < lattice.tokens.length) return false;
  for (let at = pastFillers(sentence) + 2; at <= sentence.end; at++) {
    const isSetOff = isMark(lattice.typed(at)) || lattice.listed("retractions", at).some(({ to }) => to > at + 1);
    const { end, last } = isSetOff
      ? runOf(lattice, at, ["retractions", "corrections", "fillers"])
      : { end: 0, last: -1 };
    if (last >= 0 && end >= lattice.end) return true;
  }
  return false;
}

/** The words before `at` are replaced by those from `from` on. */
export interface Correction {
  readonly at: number;
  readonly from: number;
  /** Its marker is also a filler, as "I mean" is, so it may be correcting nothing. */
  readonly isMild: boolean;
}

/** TAKE THE SPOON, NO WAIT, THE KNIFE. */
export function correctionIn(sentence: Lattice): Correction | undefined {
  const lattice = withAfterthoughts(sentence);
  for (let at = pastFillers(sentence) + 1; at <= sentence.end; at++) {
    const start = pastMarks(lattice.tokens, at);
    const markers = lattice.listed("corrections", start).filter(({ doubt }) => doubt === 0);
    const isLong = markers.some(({ to }) => to > start + 1);
    if (
      markers.length === 0 ||
      (start === at && !isLong) ||
      runOf(lattice, lattice.start, ["corrections", "fillers"]).end >= at
    )
      continue;
    const { last } = runOf(lattice, start, ["corrections"]);
    const from = pastMarks(lattice.tokens, last);
    const next = lattice.typed(from);
    const isFragment = DETERMINERS.has(next) || PREPOSITIONS.has(next) || lattice.scene.grammar.directions.has(next);
    // "Wait" alone between two commands is a third, and "no need" starts a clause of its own.
    const isWord =
      last === start + 1 &&
      (lattice.typed(start) === "wait"
        ? !DETERMINERS.has(next)
        : from === last && !isFragment && !hasVerbAt(lattice, from, 0.01));
    if (from < lattice.end && !isWord && !(lattice.typed(start) === "no" && next === "need")) {
      return { at, from, isMild: runOf(lattice, start, ["fillers"]).last >= last };
    }
  }
  return undefined;
}

/** Whether the sentence passes words on to someone, so that an "if" or a "no" in it is theirs to hear. */
export function isReportedSpeech(lattice: Lattice): boolean {
  const { scene } = lattice;
  return leadsFrom(lattice, lattice.start).some(({ to, cost }) => {
    const frames =
      cost < 0.5 && lattice.typed(to + 1) !== "me" ? (scene.grammar.byFirstWord.get(lattice.typed(to)) ?? []) : [];
    return frames.some(
      ({ capability, pieces, verbLength }) =>
        verbLength === 1 && pieces.includes("topic") && isKindOf(scene, capability, "communicate"),
    );
  });
}

export interface Condition {
  /** Its own words, after the "if". */
  readonly from: number;
  readonly isFirst: boolean;
  readonly at: number;
  readonly isNegative: boolean;
}

const EMBEDDING = /^(?:see|check|wonder|wondering|know|out|look|tell|me|ask|wait|as|even|mind)$/;

/** IF THE OVEN IS CLOSED, OPEN IT. "If you can" is only politeness, and "see if" asks a question. */
export function conditionIn(lattice: Lattice): Condition | undefined {
  const first = pastFillers(lattice);
  const polite = Math.max(...leadsFrom(lattice, lattice.start).flatMap(({ to, cost }) => (cost < 0.5 ? to : [])), 0);
  for (let at = Math.max(first, Math.ceil(polite)); at < lattice.end; at++) {
    if (at > first && lattice.listed("reasons", at).length > 0) return undefined;
    const [marker] = lattice.listed("conditions", at).filter(({ cost }) => cost === 0);
    const word = lattice.typed(at);
    const isNamed = lattice.scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none);
    const isQuestion = word === "when" && /^(?:is|are|do|does|did|will|can)$/.test(lattice.typed(at + 1));
    if (
      !marker ||
      isNamed ||
      isQuestion ||
      EMBEDDING.test(lattice.typed(at - 1)) ||
      lattice.listed("fillers", at).length > 0
    )
      continue;
    return {
      at,
      from: word === "once" ? at + 1 : marker.to,
      isFirst: at === first,
      isNegative: word === "unless" || word === "until",
    };
  }
  return undefined;
}

/** The OTHERWISE of a condition, in its own sentence or at the start of the next. Its command runs from `from` to `end`. */
export function alternativeIn(sentence: Lattice, start: number): { at: number; from: number; end: number } | undefined {
  const lattice = withAfterthoughts(sentence);
  for (let at = start; at <= sentence.end + 1; at++) {
    const from = pastMarks(lattice.tokens, Math.max(-1, ...lattice.listed("alternatives", at).map(({ to }) => to)));
    if (from > at && Number.isInteger(from)) return { at, from, end: sentenceEnd(lattice.scene, lattice.tokens, from) };
  }
  return undefined;
}

/** The deed in "after taking the lamp" or "before you go", which has a verb and no more than a subject before it. */
function isDeedAt(lattice: Lattice, at: number): boolean {
  const word = lattice.typed(at);
  return (word.endsWith("ing") || /^(?:i|you|we)$/.test(word)) && hasVerbAt(lattice, at);
}

/** BEFORE YOU GO only says when, but BEFORE GOING SOUTH gives the next command. */
function isWholeDeed(deed: Tokens): boolean {
  const words = deed.filter(({ word }) => !/^(?:i|you|we|anything|anywhere|else|,)$/.test(word));
  return words.length > 1;
}

/** The line again, if its first sentence does not give its parts in the order that they are to be read. */
export function reordered(lattice: Lattice): Tokens | undefined {
  const { tokens, scene, start, end } = lattice;
  const first = pastFillers(lattice);
  const comma = tokens.findIndex(({ word }, at) => at > first && at < end && word === ",");
  const line = (...parts: readonly Tokens[]): Tokens => [
    ...tokens.slice(0, start),
    ...parts.flat(),
    ...tokens.slice(sentenceEnd(scene, tokens, start)),
  ];
  const then = [tokenFor("then")];
  const opener = lattice.typed(first);
  const hasMain = comma > 0 && startsCommand(lattice, comma + 1);
  if (hasMain && (opener === "after" || opener === "before") && isDeedAt(lattice, first + 1)) {
    const [deed, main] = [tokens.slice(first + 1, comma), tokens.slice(comma + 1, end)];
    return opener === "after" ? line(deed, then, main) : line(main, ...(isWholeDeed(deed) ? [then, deed] : []));
  }
  const isPlace =
    /^(?:in|into|on|onto|to|under|behind|from)$/.test(opener) &&
    scene.visible.some((thing) => fitOf(thing, [wordAt(tokens, comma - 1)]) >= FIT.alias);
  if (hasMain && isPlace && !hasVerbAt(lattice, first + 1, 0.01))
    return line(tokens.slice(comma + 1, end), tokens.slice(first, comma));
  const at = tokens.findIndex(
    ({ word }, place) => place > first + 1 && place < end && (word === "after" || word === "before"),
  );
  if (at < 0 || !isDeedAt(lattice, at + 1) || !hasVerbAt(lattice, start)) return undefined;
  const [main, deed] = [tokens.slice(start, at), tokens.slice(at + 1, end)];
  if (lattice.typed(at) === "after") return line(deed, then, main);
  return isWholeDeed(deed) ? line(main, then, deed) : line(main);
}
