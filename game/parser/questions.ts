/** The parser's questions to the player: keeping one open, and trying the next line as its answer. */

import type { Game } from "../rules/context.ts";
import type { Thing } from "../world/thing.ts";
import { firstSentence } from "./clauses.ts";
import { cardinalOf, DETERMINERS, ordinalOf, PREPOSITIONS, PROP_WORDS } from "./english.ts";
import { withoutLeadIn, withoutTail } from "./framing.ts";
import { everythingKnown } from "./knowledge.ts";
import type { Listener } from "./listener.ts";
import { directionAt } from "./matching.ts";
import { pack, readJson, recall, remember, thingsNamed, unpack } from "./memory.ts";
import { referenceAt } from "./nouns.ts";
import { rewritten, shape, skeletonOf } from "./rewriting.ts";
import type { Scene } from "./scene.ts";
import { pin, type Tokens, tokenFor, wordAt } from "./tokens.ts";
import { correctionsAt } from "./typos.ts";
import { readPlainly, reword } from "./understanding.ts";
import { areAlike, wordsOf } from "./vocabulary.ts";

const WANTS = ["choice", "thing", "direction", "number", "topic", "verb", "yes", "word"] as const;

/** The answer goes between `before` and `after`, and the line is then read afresh. */
export interface Question {
  readonly wants: (typeof WANTS)[number];
  readonly before: Tokens;
  readonly after: Tokens;
  /** Words that lead up to the answer, unless it brings its own: "in" for "put key". */
  readonly lead?: Tokens;
  readonly choices?: readonly Thing[];
}

export function keep(
  game: Game,
  key: "question" | "oops",
  { wants, before, after, lead = [], choices = [] }: Question,
): void {
  remember(game, key, JSON.stringify([wants, pack(before), pack(after), pack(lead), choices.map(({ id }) => id)]));
}

/** The question is forgotten as it is taken up, since only the very next line can answer it. */
export function takeUp(game: Game, key: "question" | "oops"): Question | null {
  const kept = recall(game, key);
  if (kept === null) return null;
  remember(game, key, null);
  const parts = readJson(kept);
  if (!Array.isArray(parts)) return null;
  const wants = WANTS.find((known) => known === parts[0]);
  const choices = thingsNamed(game, parts[4]);
  if (!wants || !choices) return null;
  return {
    wants,
    before: unpack(game, parts[1]),
    after: unpack(game, parts[2]),
    lead: unpack(game, parts[3]),
    choices,
  };
}

const YES = /^(?:(?:y|yes|yeah|yep|yup|ok|okay|sure|please|do|do it|go on|go ahead|i do|i did|right|correct|,) )+$/;
const NO =
  /^(?:(?:no|nope|nah|neither|none|nothing|nobody|no one|never mind|nevermind|forget it|cancel|thanks|of them|,) )+$/;
const MEANING = shape(
  "(?:(?:i (?:mean|meant|want|said|would like|choose)|number|option|with|using|use|no|sorry|,) )+(…)",
);

/** "the second", "2", "1 and 3". */
function byPosition(choices: readonly Thing[], answer: Tokens): Thing[] | null {
  const words = answer
    .map(({ word }) => word)
    .filter((word) => !DETERMINERS.has(word) && word !== "and" && word !== ",");
  const places = words
    .filter((word, at) => at === 0 || !PROP_WORDS.has(word))
    .map((word) => ordinalOf(word) ?? (cardinalOf(word) || Number.NaN) - 1);
  const picked = places.flatMap((place) => (place >= -1 && choices.at(place)) || []);
  return picked.length > 0 && picked.length === places.length ? picked : null;
}

/** The things that an answer picks or, if it leaves several in doubt, those several. */
function byName(
  scene: Scene,
  choices: readonly Thing[],
  answer: Tokens,
): { things: readonly Thing[]; settled: boolean } | null {
  const reference = referenceAt(scene, choices, answer, 0, answer.length);
  if (reference.kind !== "reference") return null;
  const things: Thing[] = [];
  for (const { count, best, things: named } of reference.mentions) {
    const attached = named.slice(0, best);
    const [first] = attached;
    if (count === 1 && first && !attached.every((thing) => areAlike(thing, first)))
      return { things: attached, settled: false };
    things.push(...attached.slice(0, typeof count === "number" ? count : count === "any" ? 1 : undefined));
  }
  return { things: things.filter((thing) => !reference.except.includes(thing)), settled: true };
}

function picked(
  scene: Scene,
  listener: Listener,
  choices: readonly Thing[],
  answer: Tokens,
): ReturnType<typeof byName> {
  const words = skeletonOf(answer);
  if (/^(?:the )?(?:both|all|each|everything)(?: of them| of these| of those)? $/.test(words))
    return { things: choices, settled: true };
  if (/^(?:either|any|whichever|whatever)(?: one| of them)? $/.test(words))
    return { things: choices.slice(0, 1), settled: true };
  if (/^(?:it|that|this)(?: one)? $/.test(words)) return { things: choices, settled: false };
  const unwanted = wordAt(answer, 0) === "not" ? byName(scene, choices, answer.slice(1)) : null;
  const left = choices.filter((thing) => !unwanted?.things.includes(thing));
  if (unwanted?.settled && left.length > 0) return { things: left, settled: left.length === 1 };
  // A number is a name before it is a place in the list, for "locker 2".
  const isName = choices.some((thing) => wordsOf(thing).includes(wordAt(answer, 0)));
  const placed = isName ? null : byPosition(choices, answer);
  if (placed) return { things: placed, settled: true };
  const named = byName(scene, choices, answer) ?? byName(scene, choices, [...answer, tokenFor("one")]);
  return (
    named ??
    (PREPOSITIONS.has(wordAt(answer, 0)) && readPlainly(scene, listener, answer).kind === "failure"
      ? byName(scene, choices, [tokenFor("thing"), ...answer])
      : null)
  );
}

/** A slip of two letters in a one-word answer. Anything less sure is left to be read as a line of its own. */
function unswapped(choices: readonly Thing[], answer: Tokens): Tokens {
  const known = new Set(choices.flatMap(wordsOf));
  const [slip] = answer.length === 1 && !known.has(wordAt(answer, 0)) ? correctionsAt(answer, 0, known) : [];
  return slip && slip.cost <= 1.5 ? slip.tokens : answer;
}

function fillsGap(scene: Scene, listener: Listener, { wants }: Question, answer: Tokens): boolean {
  if (wants === "number") return answer.length === 1 && cardinalOf(wordAt(answer, 0)) !== undefined;
  if (wants === "direction") return directionAt(scene.grammar, answer, 0, answer.length) !== undefined;
  if (wants === "thing" && referenceAt(scene, everythingKnown(scene), answer, 0, answer.length).kind === "reference")
    return true;
  const { kind } = reword(scene, listener, answer, null).sense;
  if (wants === "verb") return kind === "missing";
  // Words that are no command are meant as the answer, even if they name nothing: the reply will say so.
  const unread = kind === "failure" && !scene.grammar.byFirstWord.has(wordAt(answer, 0));
  return wants === "topic"
    ? unread || kind === "bare noun"
    : unread && answer.length <= (DETERMINERS.has(wordAt(answer, 0)) ? 3 : 1);
}

export type Answer =
  | { readonly kind: "line"; readonly tokens: Tokens }
  | { readonly kind: "narrowed"; readonly question: Question }
  | { readonly kind: "declined" };

/** What a line comes to as the answer to a question, or null if it is a new command. */
export function answerTo(scene: Scene, listener: Listener, question: Question, line: Tokens): Answer | null {
  const { wants, before, after, lead = [], choices = [] } = question;
  const sentence = firstSentence(scene, line);
  const whole = (words: Tokens): Answer => ({
    kind: "line",
    tokens: [...before, ...words, ...after, ...line.slice(sentence.length)],
  });
  if (wants !== "topic" && NO.test(skeletonOf(sentence))) return { kind: "declined" };
  if (wants === "yes") return YES.test(skeletonOf(sentence)) ? whole([]) : null;
  const meant = rewritten(sentence, MEANING, "$1") ?? sentence;
  const plain = withoutLeadIn({ tokens: meant }).tokens;
  for (const answer of [sentence, plain, withoutTail(withoutTail(plain) ?? plain) ?? withoutTail(plain) ?? []]) {
    if (answer.length === 0) continue;
    if (wants === "choice") {
      const isCommand = readPlainly(scene, listener, answer).kind !== "failure";
      const found = picked(scene, listener, choices, isCommand ? answer : unswapped(choices, answer));
      if (found?.settled) return whole([pin(found.things)]);
      if (found) return { kind: "narrowed", question: { ...question, choices: found.things } };
    } else {
      const ownLead = wants !== "verb" && answer.length > 1 && PREPOSITIONS.has(wordAt(answer, 0));
      if (ownLead && fillsGap(scene, listener, question, answer.slice(1)))
        return whole(answer.slice(wordAt(before, before.length - 1) === wordAt(answer, 0) ? 1 : 0));
      if (fillsGap(scene, listener, question, answer)) return whole([...lead, ...answer]);
    }
  }
  return null;
}
