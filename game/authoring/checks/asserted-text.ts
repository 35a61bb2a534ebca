/** What a passage shows to be there, as against what it quotes, denies, remembers or likens something to. */

import { type Analyst, isNoun, type TaggedWord } from "../../english/analysis.ts";
import { setOf } from "../../english/closed-classes.ts";
import type { Text } from "../../story/logic.ts";

export interface Depicted {
  readonly noun: string;
  /** The noun straight before it, if there is one: it may be half of a compound, or the subject of a mistagged verb. */
  readonly after: string | undefined;
  /** Its phrase starts with "the", so it may be something that the player has met elsewhere. */
  readonly definite: boolean;
}

const SPEECH = /"[^"]*"|“[^”]*”/g;
/** From one of these to the end of its clause, nothing is really there. */
const UNREAL =
  /\b(?:(?<!\b(?:I|you|we|they) )like|as if|as though|as \w+ as|\w+ as an?|than|enough (?:to|for)|(?:size|shape|colou?r|width|height|smell|sound) of|no|not|nor|never|without)\b.*/i;
const PAST = /\b(?:was|were|had|did|used to|would|could|ago|once)\b/i;
const PRESENT = /\b(?:is|are|has|have)\b/i;
/** A capital in mid-sentence marks a name, and a noun with 's only says whose. */
const NAMES = /(?<=[\p{L}\d,] )\p{Lu}[\p{L}'’]*|\p{L}+['’]s\b/gu;
const SUBJECTS = setOf("i you he she it we they who which");
const OBJECTS = setOf("the a an it them him");

/** The words of every branch. What the story fills in is named already, so a comma stands for it. */
export function wordingOf(parts: Text["parts"]): string {
  if (typeof parts === "string") return parts;
  const stretches = parts.map((part) => {
    if (typeof part === "string") return part;
    if (part.kind === "style") {
      // A word or two in bold or italics is stressed. More than that is an inscription or an aside.
      const inner = wordingOf(part.parts);
      return /[.:,]|\s\S+\s/.test(inner.trim()) ? ". " : inner;
    }
    if (part.kind === "if") return ` ${part.branches.map(({ body }) => wordingOf(body)).join(", ")} `;
    return part.kind === "vary" ? ` ${part.options.map(wordingOf).join(", ")} ` : ", ";
  });
  return stretches.join("");
}

export function isToldInPast(passages: readonly string[]): boolean {
  const count = (tense: RegExp): number => passages.filter((passage) => tense.test(passage)).length;
  return count(PAST) > count(PRESENT);
}

/** The tagger takes many verbs for nouns, but a noun neither follows a subject nor comes straight before an object. */
function isNounAt(words: readonly TaggedWord[], at: number): boolean {
  const word = words[at];
  const isVerb = SUBJECTS.has(words[at - 1]?.word ?? "") || OBJECTS.has(words[at + 1]?.word ?? "");
  return word !== undefined && isNoun(word) && !isVerb;
}

function depictedAt(words: readonly TaggedWord[], at: number): Depicted[] {
  const [before, word] = [words[at - 1], words[at]];
  if (!word || !isNounAt(words, at) || isNounAt(words, at + 1)) return [];
  const opener = words.slice(0, at).findLast((one) => !isNoun(one) && !one.tags.has("Adjective"));
  const after = before && isNoun(before) ? before.word : undefined;
  return [{ noun: word.word, after, definite: opener?.word === "the" }];
}

/** The head of each noun phrase. Unless the whole story is told in the past tense, a sentence in it is a memory. */
export function depictedIn(passage: string, { tag }: Analyst, toldInPast: boolean): Depicted[] {
  return passage
    .replace(SPEECH, ". ")
    .split(/[;:.!?\n]/)
    .filter((sentence) => toldInPast || PRESENT.test(sentence) || !PAST.test(sentence))
    .flatMap((sentence) => {
      const names = new Set(sentence.match(NAMES)?.flatMap((name) => tag(name).map(({ word }) => word)));
      const clauses = sentence.split(",").map((clause) => tag(clause.replace(UNREAL, "")));
      const depicted = clauses.flatMap((words) => words.flatMap((_, at) => depictedAt(words, at)));
      return depicted.filter(({ noun }) => !names.has(noun));
    });
}
