/** The player's side of a conversation: the list of choices, picking one, and TOPICS. */

import { hasEnded, passTurn } from "../actions/turn.ts";
import { series } from "../narration/english.ts";
import { recall } from "../parser/memory.ts";
import { visibleTo } from "../rules/scope.ts";
import { talksOf } from "../rules/talks.ts";
import { plainText, type Span } from "../story/prose.ts";
import { isA } from "../world/thing.ts";
import type { GameCommand, Sitting } from "./sitting.ts";

/** None while the parser is waiting for an answer of its own, which may also be a number or a name. */
function openChoices({ game, narrator }: Sitting): string[] {
  if (!game.ink || hasEnded(game)) return [];
  const choices = game.ink.choices(game);
  if (choices.length === 0 || recall(game, "question") !== null) return [];
  return choices.map((choice) => choice || plainText(narrator.phrase("talk afresh")));
}

function wordsOf(text: string): string[] {
  const plain = text.normalize("NFD").replace(/['’\p{M}]/gu, "");
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const CARDINALS = "one two three four five six seven eight nine ten".split(" ");
const BY_NUMBER = /^(?:(?:choose|pick|say|select|answer) )?(?:the )?(?:(?:number|choice|option) )?(\S+)(?: one)?$/;
const LEAD_INS = ["say", "answer", "reply", "choose"];
/** These are verbs too, but in mid-talk they are more likely to begin a choice. */
const ANSWERS = ["yes", "no", "sorry", "thanks", "thank", "hello"];
const FAREWELLS = ["goodbye", "bye", "farewell", "leave"];

/** The number that a line gives, whether or not there is such a choice. */
function numberIn(words: readonly string[]): number | undefined {
  const word = BY_NUMBER.exec(words.join(" "))?.[1] ?? "";
  if (/^\d+$/.test(word)) return Number(word);
  return Math.max(ORDINALS.indexOf(word), CARDINALS.indexOf(word)) + 1 || undefined;
}

function startsCommand(sitting: Sitting, word: string): boolean {
  const { capabilities, directions } = sitting.game.store.story;
  return (
    ["again", "g", "oops"].includes(word) ||
    sitting.isGameCommand(word) ||
    directions.some(({ id, words }) => id === word || words.includes(word)) ||
    capabilities.some(
      ({ words, grammar }) =>
        words.some((verb) => verb.word.split(" ", 1)[0] === word) ||
        grammar.some(({ tokens: [first] }) => typeof first === "object" && first.includes(word)),
    )
  );
}

/**
 * The places of the choices that some words could mean. Words that could be a command must be a choice's whole text,
 * or at least three words of its opening, so that LOOK and TAKE KEY still work.
 */
function choicesMeant(sitting: Sitting, words: readonly string[], choices: readonly string[]): number[] {
  const texts = choices.map(wordsOf);
  const where = (test: (text: readonly string[]) => boolean): number[] =>
    texts.flatMap((text, at) => (test(text) ? at : []));
  const isSpeech = words.length > 1 && LEAD_INS.includes(words[0] ?? "");
  const meant = isSpeech ? words.slice(1) : words;
  const whole = where((text) => text.join() === words.join() || text.join() === meant.join());
  if (whole.length > 0) return whole.slice(0, 1);
  const [first = ""] = meant;
  const isFarewell = meant.length === 1 && FAREWELLS.includes(first) && first !== "leave";
  if (isFarewell) return where((text) => text.some((word) => FAREWELLS.includes(word)));
  const isAnswer = isSpeech || ANSWERS.includes(first);
  if (!isAnswer && startsCommand(sitting, first)) {
    return meant.length > 2 ? where((text) => meant.every((word, at) => text[at] === word)) : [];
  }
  const opening = where((text) => meant.every((word, at) => text[at] === word));
  return opening.length > 0 ? opening : where((text) => meant.every((word) => text.includes(word)));
}

/** Makes the choice that a line names, as a turn. False if the line is to be read as a command. */
export function answerChoice(sitting: Sitting, line: string): boolean {
  const { game, narrator } = sitting;
  const choices = openChoices(sitting);
  const words = choices.length > 0 ? wordsOf(line) : [];
  if (words.length === 0 || line.trimStart().startsWith("/")) return false;
  const number = numberIn(words);
  const isListed = number !== undefined && number >= 1 && number <= choices.length;
  const meant = isListed && /^\d+$/.test(words.join(" ")) ? [] : choicesMeant(sitting, words, choices);
  const index = meant.length === 1 ? meant[0] : isListed ? number - 1 : undefined;
  if (index !== undefined) {
    passTurn(game, () => {
      const told = narrator.mark();
      game.ink?.choose(game, index);
      const isSilent = narrator.mark() === told;
      if (isSilent && openChoices(sitting).length === 0 && !hasEnded(game)) narrator.say("talk over");
      return true;
    });
  } else if (meant.length > 1) {
    narrator.say("which choice", {
      options: series(
        meant.map((at) => String(at + 1)),
        "or",
      ),
    });
    sitting.fail("ambiguous-choice");
  } else if (number !== undefined) {
    narrator.say("no such choice", {
      options: series(
        choices.map((_, at) => String(at + 1)),
        "or",
      ),
    });
    sitting.fail("no-such-choice");
  } else {
    return false;
  }
  listed.delete(sitting);
  return true;
}

/** What each session last listed, and how many replies in a row have ended with it. */
const listed = new WeakMap<Sitting, { readonly menu: string; readonly times: number; readonly turn: number }>();
const MOST_LISTINGS = 3;

/** Lists the choices that are open. Once the player has turned to other things, a line of reminder does instead. */
export function offerChoices(sitting: Sitting): void {
  const { narrator } = sitting;
  const choices = openChoices(sitting);
  if (choices.length === 0) {
    listed.delete(sitting);
    return;
  }
  const menu = [narrator.linesSpoken, ...choices].join("\n");
  const last = listed.get(sitting);
  const { turn } = sitting.game.store;
  const times = last?.menu === menu && turn >= last.turn ? last.times + 1 : 1;
  listed.set(sitting, { menu, times, turn });
  const spans = choices.flatMap((choice, at): Span[] => [
    { text: "\n" },
    { text: `${at + 1}. ${choice}`, style: "choice", command: String(at + 1) },
  ]);
  if (times <= MOST_LISTINGS) narrator.add(spans.slice(1));
  else narrator.say("choices still open", {}, "aside");
}

function suggestTopics(sitting: Sitting): boolean {
  const { game, narrator } = sitting;
  listed.delete(sitting);
  let any = openChoices(sitting).length > 0;
  for (const someone of visibleTo(game, game.store.player)) {
    const talks = talksOf(game, someone);
    const subjects = [...new Set(talks.flatMap(({ topics }) => topics.slice(0, 1)))];
    const name = isA(someone, "person") ? "topics suggested" : "entries suggested";
    if (subjects.length > 0) narrator.say(name, { someone, subjects: series(subjects, "or") });
    else if (talks.length > 0) narrator.say("talk suggested", { someone });
    any ||= talks.length > 0;
  }
  if (!any) narrator.say("no topics");
  return true;
}

export const TALK_COMMANDS: readonly GameCommand[] = [{ words: ["topics"], run: suggestTopics }];
