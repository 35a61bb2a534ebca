/** The player's side of a conversation: the list of choices, picking one, and TOPICS. */

import type { Engine } from "../../actions/engine.ts";
import { hasEnded, passTurn, withoutTurn } from "../../actions/turn.ts";
import { series } from "../../english/lists.ts";
import type { Listener } from "../../parser/listener.ts";
import { mention, recall, recallThing, remember } from "../../parser/memory.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { visibleTo } from "../../rules/scope/sight.ts";
import { knotOf, talksOf } from "../../rules/scope/topics.ts";
import { plainText, type Span } from "../../story/prose.ts";
import { isA, type Thing } from "../../world/thing.ts";
import type { GameCommand, SessionContext } from "../context.ts";
import { choicesParaphrased, choicesQuoted, numberIn, soundsSpoken, wordsOf } from "./choice-words.ts";
import { choicesWithSameVerb, isFarewell, startsCommand, utteranceOf, utterancesIn } from "./speech.ts";

/** None while the parser is waiting for an answer of its own, which may also be a number or a name. */
function openChoices({ game, narrator }: SessionContext): string[] {
  if (!game.ink || hasEnded(game)) return [];
  const choices = game.ink.choices(game);
  if (choices.length === 0 || recall(game, "question") !== null) return [];
  return choices.map((choice) => choice || plainText(narrator.phrase("talk afresh")));
}

type Talker = SessionContext & Listener;

function namesOf({ declaration }: Thing): string[] {
  return wordsOf([declaration.name ?? declaration.heading, ...(declaration.words ?? [])].join(" "));
}

/** The places of the choices that a line puts in other words, unless it is a command or is said to someone else. */
function choicesSaid(session: Talker, line: string, speaker: Thing, choices: readonly string[]): number[] {
  const paraphrased = choicesParaphrased(wordsOf(line), choices, namesOf(speaker), true);
  const meant = paraphrased.length > 0 ? paraphrased : choicesWithSameVerb(session, line, choices);
  if (meant.length === 0) return meant;
  const utterance = utteranceOf(session, line);
  return utterance.kind === "speech" && (utterance.to ?? speaker) === speaker ? meant : [];
}

function choicesMeant(session: Talker, line: string, speaker: Thing, choices: readonly string[]): number[] {
  const quoting = (words: string[]): number[] => choicesQuoted(words, choices, (word) => startsCommand(session, word));
  const quoted = quoting(wordsOf(line));
  if (quoted.length > 0) return quoted;
  const said = choicesSaid(session, line, speaker, choices);
  return said.length === 0 && isFarewell(session, line) ? quoting(["goodbye"]) : said;
}

function choose(session: SessionContext, index: number): true {
  const { game, narrator } = session;
  const told = narrator.mark();
  game.ink?.choose(game, index);
  if (narrator.mark() === told && openChoices(session).length === 0 && !hasEnded(game)) narrator.say("talk over");
  return true;
}

function complain(session: SessionContext, message: string, places: readonly number[], code: string): void {
  const numbers = places.map((at) => String(at + 1));
  session.narrator.say(message, { options: series(numbers, "or") });
  session.fail(code);
}

function answerOpenTalk(session: Talker, line: string, speaker: Thing, choices: readonly string[]): boolean {
  const words = wordsOf(line);
  const number = numberIn(words);
  const isListed = number !== undefined && number >= 1 && number <= choices.length;
  const meant = isListed && /^\d+$/.test(words.join(" ")) ? [] : choicesMeant(session, line, speaker, choices);
  const index = meant.length === 1 ? meant[0] : isListed ? number - 1 : undefined;
  if (index !== undefined) passTurn(session.game, () => choose(session, index));
  else if (meant.length > 1) complain(session, "which choice", meant, "ambiguous-choice");
  else if (number !== undefined) complain(session, "no such choice", [...choices.keys()], "no-such-choice");
  else return false;
  return true;
}

/** A choice that is made just after its speaker has gone is told so, and is not read as a command. */
function answerTooLate(session: Talker, line: string): boolean {
  const { game, narrator } = session;
  const talk = game.ink?.cutShort(game);
  if (!talk) return false;
  // "leave" may have been a choice, but by now it is a command again.
  const isChoice = (): boolean => {
    const utterance = choicesMeant(session, line, talk.speaker, talk.choices).length > 0 && utteranceOf(session, line);
    return utterance && utterance.kind === "speech" && utterance.to === null;
  };
  if (numberIn(wordsOf(line)) === undefined && !isChoice()) return false;
  narrator.say("speaker gone", { someone: talk.speaker });
  session.fail("not-seen");
  return true;
}

function talkersIn(game: Engine): Thing[] {
  return visibleTo(game, game.store.player).filter((thing) => knotOf(game, thing, null));
}

/** Talks to someone, and gives the choices that they then offer. */
function startTalk({ game }: SessionContext, target: Thing): string[] {
  const capability = game.store.tables.capabilities.get("talk");
  if (capability) game.perform({ capability, actor: game.store.player, target }, false, null);
  return game.ink?.speaker(game) === target && !hasEnded(game) ? game.ink.choices(game) : [];
}

/** The choices that TALK TO would offer. It is tried, and then taken back. */
function openingChoices(session: SessionContext, person: Thing): string[] {
  const { game } = session;
  return dryRun(game, () => withoutTurn(game, () => startTalk(session, person)));
}

/** Something said to a person that is one of their opening choices starts the talk and makes it, all in one turn. */
function openWith(session: Talker, line: string): boolean {
  const { game } = session;
  const words = wordsOf(line);
  const talkers = words.length > 1 ? talkersIn(game) : [];
  if (!talkers.some((person) => soundsSpoken(words) || namesOf(person).includes(words[0] ?? ""))) return false;
  const utterance = utteranceOf(session, line);
  if (utterance.kind !== "speech") return false;
  const hearers = talkers.filter((person) => (utterance.to ?? person) === person && person !== game.ink?.speaker(game));
  const found = hearers.flatMap((person) => {
    // ASK ABOUT means a topic, where there is one.
    if (words.includes("about") && knotOf(game, person, words.slice(words.indexOf("about")).join(" "))) return [];
    const choices = openingChoices(session, person);
    return choicesParaphrased(words, choices, namesOf(person)).map((at) => ({ person, choice: choices[at] ?? "" }));
  });
  const [only, ...more] = found;
  if (!only || more.length > 0) return false;
  remember(game, "spoken to", only.person);
  mention(game, [only.person]);
  return passTurn(game, () => {
    const index = startTalk(session, only.person).indexOf(only.choice);
    return index < 0 || choose(session, index);
  });
}

/** A number from a list that has closed starts that talk again, and makes the choice if it is still to be had. */
function takeUpAgain(session: Talker, line: string): boolean {
  const { game } = session;
  const person = /^\W*\d+\W*$/.test(line) ? recallThing(game, "last speaker") : null;
  if (!person || !talkersIn(game).includes(person)) return false;
  const choice = String(recall(game, "last choices")).split("\n")[Number(wordsOf(line)[0]) - 1];
  if (choice === undefined) return false;
  remember(game, "spoken to", person);
  mention(game, [person]);
  return passTurn(game, () => {
    const index = startTalk(session, person).indexOf(choice);
    return index < 0 || choose(session, index);
  });
}

/** Makes the choice that a line names, as a turn. False if the line is to be read as a command. */
export function answerChoice(session: Talker, line: string): boolean {
  const { game } = session;
  if (!game.ink || hasEnded(game) || recall(game, "question") !== null) return false;
  if (wordsOf(line).length === 0 || line.trimStart().startsWith("/")) return false;
  const [speaker, choices] = [game.ink.speaker(game), openChoices(session)];
  const isOpen = speaker !== null && choices.length > 0;
  const sayings = isOpen || talkersIn(game).length > 0 ? utterancesIn(session, line) : [];
  const answered =
    sayings.some((said) => (isOpen && answerOpenTalk(session, said, speaker, choices)) || openWith(session, said)) ||
    (!isOpen && (takeUpAgain(session, line) || answerTooLate(session, line)));
  if (answered) remember(game, LISTED, null);
  return answered;
}

/** The key of the cell that holds the choices last listed. */
const LISTED = "choices listed";

/** Lists the choices that are open. They are not listed again while the player turns to other things. */
export function offerChoices(session: SessionContext): void {
  const { narrator, game } = session;
  const { store } = game;
  const choices = openChoices(session);
  const { last, isRestored } = session.menu;
  session.menu.last = { linesSpoken: narrator.linesSpoken, turn: store.turn };
  session.menu.isRestored = false;
  const menu = choices.length > 0 ? choices.join("\n") : null;
  const isNews = recall(game, LISTED) !== menu || narrator.linesSpoken !== last?.linesSpoken || store.turn < last.turn;
  const speaker = game.ink?.speaker(game) ?? null;
  // A list that a choice has closed is forgotten by now, so this is one that closed of its own accord.
  const dropped = menu === null && recall(game, LISTED) !== null && !isRestored && recall(game, "question") === null;
  const lapsed = dropped && speaker === null && !hasEnded(game) ? recallThing(game, "last speaker") : null;
  if (lapsed && talkersIn(game).includes(lapsed)) narrator.say("talk lapsed", { someone: lapsed }, "aside");
  if (!isRestored) {
    if (menu !== null) {
      remember(game, "last choices", menu);
      remember(game, "last speaker", speaker);
    }
    remember(game, LISTED, menu);
  }
  if (menu === null) return;
  const spans = choices.flatMap((choice, at): Span[] => [
    { text: "\n" },
    { text: `${at + 1}. ${choice}`, style: "choice", command: String(at + 1) },
  ]);
  // A talk may be left hanging, but a cutscene waits until its choice is made.
  const isCutscene = game.ink?.speaker(game) === store.global;
  if (isNews || isRestored) narrator.add(spans.slice(1));
  else if (isCutscene) narrator.say("choices still open", {}, "aside");
}

function suggestTopics(session: SessionContext): boolean {
  const { game, narrator } = session;
  remember(game, LISTED, null);
  let any = openChoices(session).length > 0;
  for (const someone of visibleTo(game, game.store.player)) {
    const talks = talksOf(game, someone);
    const subjects = [...new Set(talks.flatMap(({ topics, wording }) => wording ?? topics.slice(0, 1)))];
    const name = isA(someone, "person") ? "topics suggested" : "entries suggested";
    if (subjects.length > 0) narrator.say(name, { someone, subjects: series(subjects, "or") });
    else if (talks.length > 0) narrator.say("talk suggested", { someone });
    any ||= talks.length > 0;
  }
  if (!any) narrator.say("no topics");
  return true;
}

export const TALK_COMMANDS: readonly GameCommand[] = [{ words: ["topics"], run: suggestTopics }];
