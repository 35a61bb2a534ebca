/** Trying a line as the answer to the parser's question. The answer goes into the line that raised it, which is then read afresh. */

import { cardinalOf, DETERMINERS, ordinalOf, PREPOSITIONS, PROP_WORDS } from "../english/closed-classes.ts";
import { typoCost } from "../english/spelling.ts";
import { isMark, pin, type Tokens, tokenFor, wordAt } from "../english/tokens.ts";
import type { WordList } from "../story/english.ts";
import type { Thing } from "../world/thing.ts";
import { leadsFrom } from "./clauses/lead-ins.ts";
import { sentenceEnd } from "./clauses/sentences.ts";
import { FRAME } from "./costs.ts";
import { Lattice } from "./lattice/lattice.ts";
import { LISTED } from "./lattice/listed-words.ts";
import type { Reference } from "./nouns/mention.ts";
import { NounPhrases } from "./nouns/phrases.ts";
import { areAlike, wordsOf } from "./nouns/vocabulary.ts";
import { readListed } from "./parse.ts";
import { everythingKnown } from "./view/knowledge.ts";
import type { Question } from "./view/questions.ts";
import type { Scene } from "./view/scene.ts";

export type Answer =
  | { readonly kind: "line"; readonly tokens: Tokens; readonly isConfirmed: boolean }
  | { readonly kind: "narrowed"; readonly question: Question }
  | { readonly kind: "declined"; readonly rest: Tokens };

/** The things that an answer picks or, if it leaves several in doubt, those several. */
interface Pick {
  readonly things: readonly Thing[];
  readonly isSettled: boolean;
}

const LONGEST_ANSWER = 30;

function latticeOf(scene: Scene, tokens: Tokens): Lattice {
  return new Lattice(scene, tokens, 0, Math.min(tokens.length, LONGEST_ANSWER), LISTED);
}

/** Whether the words are only phrases of one list, and fillers. */
function isAll(lattice: Lattice, list: WordList): boolean {
  const [reached, met] = [new Set([0]), new Set<number>()];
  for (const at of reached) {
    const phrases = lattice.listed(list, at).filter(({ doubt }) => doubt === 0);
    const skips = lattice.skips(at).filter(({ cost }) => cost < 0.25);
    for (const { to } of [...phrases, ...skips]) reached.add(to);
    for (const { to } of met.has(at) ? [...phrases, ...skips] : phrases) met.add(to);
  }
  return met.has(lattice.tokens.length);
}

/** The answer without the words round it: "I mean the red one, please". */
function cores(lattice: Lattice): Tokens[] {
  const isLead = /^(?:number|option|with|using|use|want|meant?|said|choose)$/;
  const starts = leadsFrom(lattice, 0).flatMap(({ to, cost }) =>
    cost < 0.5 && Number.isInteger(to) ? [to, ...(isLead.test(lattice.typed(to)) ? [to + 1] : [])] : [],
  );
  const ends = [...lattice.tokens.keys()]
    .map((at) => at + 1)
    .filter((at) => lattice.skips(at).some(({ to, cost }) => to >= lattice.tokens.length && cost < 0.25));
  return [...new Set([0, ...starts])].flatMap((from) =>
    ends.toReversed().flatMap((to) => (to > from ? [lattice.tokens.slice(from, to)] : [])),
  );
}

function referenceIn(scene: Scene, pool: readonly Thing[], tokens: Tokens): Reference | undefined {
  const lattice = latticeOf(scene, tokens);
  const phrases = new NounPhrases(lattice, pool, new NounPhrases(lattice, scene.visible)).from(0);
  return phrases.flatMap(({ to, cost, meaning }) =>
    to === tokens.length && cost < 1.5 && meaning.kind === "reference" ? meaning : [],
  )[0];
}

/** "The second", "2", "1 and 3". */
function byPosition(choices: readonly Thing[], answer: Tokens): Pick | undefined {
  const words = answer
    .map(({ word }) => word)
    .filter((word) => !DETERMINERS.has(word) && word !== "and" && word !== ",");
  const places = words
    .filter((word, at) => at === 0 || !PROP_WORDS.has(word))
    .map((word) => ordinalOf(word) ?? (cardinalOf(word) || Number.NaN) - 1);
  const things = places.flatMap((place) => (place >= -1 && choices.at(place)) || []);
  return things.length > 0 && things.length === places.length ? { things, isSettled: true } : undefined;
}

function byName(scene: Scene, choices: readonly Thing[], answer: Tokens): Pick | undefined {
  const wordings = [answer, [...answer, tokenFor("one")], [tokenFor("thing"), ...answer]];
  const reference = wordings.flatMap((words) => referenceIn(scene, choices, words) ?? [])[0];
  const things: Thing[] = [];
  for (const { count, best, things: named } of reference?.mentions ?? []) {
    const fitting = named.slice(0, best);
    const [first] = fitting;
    if (count === 1 && first && !fitting.every((thing) => areAlike(thing, first)))
      return { things: fitting, isSettled: false };
    things.push(...fitting.slice(0, typeof count === "number" ? count : count === "any" ? 1 : undefined));
  }
  return reference && things.length > 0
    ? { things: things.filter((thing) => !reference.except.includes(thing)), isSettled: true }
    : undefined;
}

/** One slip in each word is mended towards the choices' own words. */
function respelt(choices: readonly Thing[], answer: Tokens): Tokens {
  const known = choices.flatMap(wordsOf);
  return answer.map((token) => {
    const meant = known.includes(token.word)
      ? undefined
      : known.find((word) => (typoCost(token.word, word) ?? Infinity) <= 2);
    return meant ? tokenFor(meant) : token;
  });
}

function picked(scene: Scene, choices: readonly Thing[], answer: Tokens, isCommand: boolean): Pick | undefined {
  const words = answer.map(({ word }) => word).join(" ");
  if (/^(?:the )?(?:both|all|each|everything)(?: of them| of these| of those)?$/.test(words))
    return { things: choices, isSettled: true };
  if (/^(?:either|any|whichever|whatever)(?: one| of them)?$/.test(words))
    return { things: choices.slice(0, 1), isSettled: true };
  if (/^(?:it|that|this)(?: one)?$/.test(words)) return { things: choices, isSettled: false };
  const unwanted = wordAt(answer, 0) === "not" ? byName(scene, choices, answer.slice(1)) : undefined;
  const left = choices.filter((thing) => !unwanted?.things.includes(thing));
  if (unwanted?.isSettled && left.length > 0) return { things: left, isSettled: left.length === 1 };
  // A number is a name before it is a place in the list, for "locker 2".
  const isName = choices.some((thing) => wordsOf(thing).includes(wordAt(answer, 0)));
  if (isCommand && !isName) return undefined;
  return (
    (isName ? undefined : byPosition(choices, answer)) ??
    byName(scene, choices, answer) ??
    byName(scene, choices, respelt(choices, answer))
  );
}

function fillsGap(scene: Scene, { wants }: Question, answer: Tokens): boolean {
  const words = answer.map(({ word }) => word);
  if (wants === "number") return words.length === 1 && cardinalOf(words.join()) !== undefined;
  if (wants === "direction") return scene.grammar.directions.has(words.filter((word) => word !== "the").join(" "));
  const { meaning, cost } = readListed(scene, answer);
  const isVerb = scene.grammar.byFirstWord.has(words[0] ?? "");
  if (wants === "verb")
    return (
      isVerb &&
      (meaning.kind === "missing" ||
        (meaning.kind === "understood" && meaning.assumed !== undefined && cost < FRAME.missing.cost))
    );
  // WEST is a command, though there is a West Hall.
  if (wants === "thing" && referenceIn(scene, scene.visible, answer)) return true;
  if (isVerb && meaning.kind !== "declined") return false;
  if (wants === "thing" && referenceIn(scene, everythingKnown(scene), answer)) return true;
  // Words that are no command are meant as the answer, even if they name nothing: the reply will say so.
  const isUnread = meaning.kind === "declined" && !isVerb;
  return wants === "topic"
    ? isUnread || meaning.kind === "bare noun"
    : isUnread && words.length <= (DETERMINERS.has(words[0] ?? "") ? 3 : 1);
}

/** The words to put into the gap, with a preposition if it needs one. */
function filling(scene: Scene, question: Question, answer: Tokens, isPartOfCommand: boolean): Tokens | undefined {
  const { wants, before, lead = [] } = question;
  const hasOwnLead = wants !== "verb" && answer.length > 1 && PREPOSITIONS.has(wordAt(answer, 0));
  if (hasOwnLead && fillsGap(scene, question, answer.slice(1)))
    return answer.slice(wordAt(before, before.length - 1) === wordAt(answer, 0) ? 1 : 0);
  return fillsGap(scene, question, answer) && !isPartOfCommand ? [...lead, ...answer] : undefined;
}

/** Undefined if the line is a new command. */
export function answerTo(scene: Scene, question: Question, line: Tokens): Answer | undefined {
  const { wants, before, after, choices = [] } = question;
  const end = sentenceEnd(scene, line);
  const lattice = latticeOf(scene, line.slice(0, end));
  const whole = (words: Tokens): Answer => ({
    kind: "line",
    tokens: [...before, ...words, ...after, ...line.slice(end)],
    isConfirmed: wants === "yes",
  });
  if (wants !== "topic" && isAll(lattice, "refusals")) return { kind: "declined", rest: line.slice(end) };
  if (wants === "yes") return isAll(lattice, "assents") ? whole([]) : undefined;
  const { meaning, cost } = readListed(scene, line);
  const isCommand = (meaning.kind === "understood" || meaning.kind === "game") && cost < 0.3;
  for (const answer of cores(lattice)
    .filter((words) => !isMark(wordAt(words, 0)))
    .slice(0, 12)) {
    const pick = wants === "choice" ? picked(scene, choices, answer, isCommand) : undefined;
    if (pick)
      return pick.isSettled
        ? whole([pin(pick.things)])
        : { kind: "narrowed", question: { ...question, choices: pick.things } };
    if (wants === "choice") continue;
    const words = filling(scene, question, answer, isCommand && answer.length < end);
    if (words) return whole(words);
  }
  return undefined;
}
