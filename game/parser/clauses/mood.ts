/** Whether words ask, tell, deny or suppose, where they are no command. */

import {
  AUXILIARIES,
  CONDITIONS,
  isFunctionWord,
  NEGATIONS,
  QUESTION_WORDS,
  SUBJECTS,
} from "../../english/closed-classes.ts";
import { wordAt } from "../../english/tokens.ts";
import { CLAUSE } from "../costs.ts";
import { AnalysedWords } from "../lattice/analysed-words.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { isStoryNoun } from "../nouns/vocabulary.ts";
import { type Objection, type Reading, wholeReading } from "../reading.ts";
import { startsCommand } from "./endings.ts";
import { hasVerbAt, leadsFrom, wordsBetween } from "./lead-ins.ts";
import { afterRemarks, hasListed } from "./remarks.ts";
import { pastMarks, sentenceEnd } from "./sentences.ts";

/** Where the words start, once any fillers and joins before them are passed over. */
export function pastFillers(lattice: Lattice): number {
  const from = /^(?:and|but)$/.test(lattice.typed(lattice.start)) ? lattice.start + 1 : lattice.start;
  return Math.max(...lattice.skips(from).flatMap(({ to, cost }) => (cost < 0.28 && Number.isInteger(to) ? to : [])));
}

export function isQuestion(lattice: Lattice): boolean {
  const at = pastFillers(lattice);
  const [first, second] = [lattice.typed(at), lattice.typed(at + 1)];
  const isVerb = /^(?:do|have)$/.test(first) && !/^(?:you|i|we|they)$/.test(second);
  const isInverted =
    (AUXILIARIES.has(first) && second !== "not" && !isVerb) || /^(?:isnt|arent|didnt|havent|doesnt)$/.test(first);
  return QUESTION_WORDS.has(first) || isInverted;
}

export function hasQuestionMark({ tokens, end }: Lattice): boolean {
  return wordAt(tokens, end) === "?";
}

/** Whether compromise finds a verb with a tense in it, past the first word. */
function hasFiniteVerb(lattice: Lattice, from: number): boolean {
  const { sources } = lattice;
  for (let at = from + 1; sources instanceof AnalysedWords && at < lattice.end; at++) {
    const tags = sources.tagsAt(lattice, at);
    const isPresent = tags.has("PresentTense") && !tags.has("Infinitive") && !tags.has("Gerund");
    if (isPresent || ["PastTense", "Copula", "Modal"].some((tag) => tags.has(tag))) return true;
  }
  return false;
}

/** It has a subject or a verb with a tense, which no command has. */
export function isStatement(lattice: Lattice): boolean {
  const { scene } = lattice;
  const at = pastFillers(lattice);
  const [first, second] = [lattice.typed(at), lattice.typed(at + 1)];
  if (!first) return at >= lattice.end;
  if (isQuestion(lattice)) return false;
  if (/^(?:is|was|must|might|has|will|would|should|could)$/.test(second) && !SUBJECTS.has(first)) return true;
  if (first.endsWith("ing") && wordsBetween(lattice, at, lattice.end).some((word) => AUXILIARIES.has(word)))
    return true;
  if (hasVerbAt(lattice, lattice.start, 0.9)) return false;
  const text = lattice.tokens[at]?.text ?? "";
  const isNamed = second !== "" && /^\p{Lu}/u.test(text) && isStoryNoun(scene.game.store.story, first);
  return (
    SUBJECTS.has(first) ||
    /^(?:i|im|ive|youre|hes|shes|we)$/.test(second) ||
    /['’]s\b/.test(text) ||
    isNamed ||
    hasFiniteVerb(lattice, at)
  );
}

export function isDenial(lattice: Lattice): boolean {
  return leadsFrom(lattice, lattice.start).some(({ to, cost }) => cost < 1 && lattice.listed("denials", to).length > 0);
}

/** Whether a later sentence of the line starts with a command. */
export function isFollowedByCommand(lattice: Lattice): boolean {
  const { scene, tokens } = lattice;
  let end = lattice.end;
  for (let count = 0; count < 3; count++) {
    const start = pastMarks(tokens, end);
    end = sentenceEnd(scene, tokens, start);
    if (start < end && startsCommand(lattice.within(start, Math.min(end, start + 16)), start)) return true;
  }
  return false;
}

/** Why the words would be no command, each cause at the price that a reading as a command has to beat. */
export function objectionsTo(lattice: Lattice, isAside: boolean): Reading[] {
  const { start, end } = lattice;
  const words = wordsBetween(lattice, start, end);
  const at = pastFillers(lattice);
  const looksImperative =
    hasVerbAt(lattice, start, 0.15) ||
    (!isFunctionWord(lattice.typed(at)) && /^(?:the|an?|my|it|them|him|her)$/.test(lattice.typed(at + 1)));
  // "Yes", "go on" and "once more" are fillers and commands alike.
  const mayBeCommand =
    words.length === 1 ||
    lattice.scene.english.has("lead-ins", words[0] ?? "") ||
    hasListed(lattice, "repeats", start, end);
  const causes: [Objection, number, boolean][] = [
    ["remark", mayBeCommand ? 0.1 : -0.1, at >= end && isAside],
    ["denial", 2.2, isDenial(lattice)],
    [
      "supposition",
      3,
      words.some((word) => CONDITIONS.has(word) && word !== "when") ||
        /^(?:is|would) it /.test(words.slice(at - start).join(" ")),
    ],
    ["remark", 3, isStatement(lattice) || (isAside && !looksImperative && !hasListed(lattice, "reports", start, end))],
    ["denial", 3.1, words.some((word) => NEGATIONS.has(word)) || hasListed(lattice, "suppositions", start, end)],
    ["question", 4.6, isQuestion(lattice)],
    ["no frame", 5.4, true],
  ];
  const isAllFillers = (from: number): boolean => lattice.skips(from).some(({ to, cost }) => to >= end && cost < 0.3);
  // What is true of an opening remark is no objection to the command after it.
  const allowance = afterRemarks(lattice).some(({ to }) => to > start && hasVerbAt(lattice, to) && !isAllFillers(to))
    ? CLAUSE.remark.cost
    : 0;
  return causes.flatMap(([cause, cost, holds]) =>
    holds ? wholeReading({ kind: "declined", cause }, cost + (at < end ? allowance : 0), start, end) : [],
  );
}
