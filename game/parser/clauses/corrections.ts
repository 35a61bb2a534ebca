/** Second thoughts: a command that is taken back, or changed, before the line ends. */

import { cardinalOf, DETERMINERS, PREPOSITIONS, SUBJECTS } from "../../english/closed-classes.ts";
import { isMark, wordAt } from "../../english/tokens.ts";
import type { WordList } from "../../story/english.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { thingsSpokenOf } from "../nouns/pronouns.ts";
import { hasVerbAt, wordsBetween } from "./lead-ins.ts";
import { pastFillers } from "./mood.ts";
import { alternativeIn, conditionIn, withAfterthoughts } from "./roles.ts";
import { pastMarks } from "./sentences.ts";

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

/** EAT THE BUN... ACTUALLY NO, DON'T. */
export function isTakenBack(sentence: Lattice): boolean {
  const lattice = withAfterthoughts(sentence);
  if (lattice.end < lattice.tokens.length || (conditionIn(sentence) && alternativeIn(sentence, sentence.start)))
    return false;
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

function startsFragment({ scene, tokens }: Lattice, at: number): boolean {
  const word = wordAt(tokens, at);
  return (
    DETERMINERS.has(word) ||
    PREPOSITIONS.has(word) ||
    scene.grammar.directions.has(word) ||
    cardinalOf(word) !== undefined
  );
}

/** Whether a fragment gives again what the command had already: another number, or the same preposition. */
function restates(lattice: Lattice, at: number, command: readonly string[]): boolean {
  const word = lattice.typed(at);
  if (cardinalOf(word) !== undefined)
    return at + 1 === lattice.end && command.some((one) => cardinalOf(one) !== undefined);
  return PREPOSITIONS.has(word) && command.includes(word);
}

/**
 * Second thoughts in words that no list has. They show in the shape of the sentence: it ends in "instead", or has an "or" or a star,
 * or has an aside between a command and a fragment that nothing joins to it.
 */
function correctionByShape(lattice: Lattice): Correction | undefined {
  const { scene, tokens, end } = lattice;
  const first = pastFillers(lattice);
  const commas = tokens.flatMap(({ word }, at) => (word === "," && at > first && at < end - 1 ? at : []));
  const star = tokens.findIndex(({ text }, at) => at > first && at < end - 1 && /\s\*$/.test(text)) + 1;
  if (star > 0) return { at: star, from: star, isMild: false };
  const [at, next] = commas;
  if (at === undefined || !hasVerbAt(lattice, lattice.start) || wordsBetween(lattice, first, end).includes("then"))
    return undefined;
  const last = commas.at(-1) ?? at;
  if (/^(?:instead|rather)$/.test(lattice.typed(end - 1)) && lattice.typed(last + 1) !== "and")
    return { at, from: last + 1, isMild: false };
  if (lattice.typed(at + 1) === "or") {
    const from = runOf(lattice, at + 2, ["corrections", "fillers"]).end;
    return from < end ? { at, from, isMild: false } : undefined;
  }
  const resumed = runOf(lattice, at, ["fillers"]).end;
  if (resumed > at + 1 && restates(lattice, resumed, wordsBetween(lattice, first, at)))
    return { at, from: resumed, isMild: true };
  if (next === undefined || !startsFragment(lattice, next + 1) || next - at < 3) return undefined;
  const aside = tokens.slice(at + 1, next);
  const isAside =
    thingsSpokenOf(scene, aside).length === 0 &&
    !startsFragment(lattice, at + 1) &&
    !aside.some(({ word }) => scene.english.has("echoes", word)) &&
    runOf(lattice, at, ["fillers"]).end <= next &&
    (!hasVerbAt(lattice, at + 1) || SUBJECTS.has(lattice.typed(at + 1)));
  return isAside ? { at, from: next + 1, isMild: true } : undefined;
}

/** TAKE THE SPOON, NO WAIT, THE KNIFE. */
export function correctionIn(sentence: Lattice): Correction | undefined {
  return listedCorrection(sentence) ?? correctionByShape(sentence);
}

function listedCorrection(sentence: Lattice): Correction | undefined {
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
    const isFragment = startsFragment(lattice, from);
    // "Wait" alone between two commands is a third, and "no need" starts a clause of its own.
    const isWord =
      last === start + 1 &&
      (lattice.typed(start) === "wait"
        ? !DETERMINERS.has(next)
        : from === last && !isFragment && !hasVerbAt(lattice, from, 0.01));
    if (from < lattice.end && !isWord && !(lattice.typed(start) === "no" && next === "need")) {
      return {
        at: at - Number(lattice.typed(at - 1) === "or"),
        from,
        isMild: runOf(lattice, start, ["fillers"]).last >= last,
      };
    }
  }
  return undefined;
}
