/** Which choice of a conversation a line makes. A choice competes with the line's best reading as a command. */

import { withoutTurn } from "../../actions/turn.ts";
import { tokenise, wordsIn } from "../../english/tokens.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { knotOf } from "../../rules/scope/topics.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { SPEECH } from "../costs.ts";
import { readListed } from "../parse.ts";
import { gameWordsOf } from "../view/game-words.ts";
import { recall, recallThing } from "../view/memory.ts";
import { capabilityCalled, isAnyKindOf, isKindOf, type Scene } from "../view/scene.ts";
import { choicesParaphrased, choicesQuoted, numberIn, soundsSpoken, wordsOf } from "./choice-words.ts";

export type ChoiceDecision =
  | { readonly kind: "choose"; readonly index: number }
  /** Start the talk and make this choice, all in one turn. */
  | { readonly kind: "open with"; readonly person: Thing; readonly choice: string }
  | { readonly kind: "which choice" | "no such choice"; readonly places: readonly number[] }
  | { readonly kind: "speaker gone"; readonly person: Thing };

/** `to` is whoever the line names as its hearer. */
type Utterance = { readonly kind: "command" } | { readonly kind: "speech"; readonly to: Thing | null };

const MOST_SENTENCES = 6;
const COURTESY = /^\W*(?:yes|no|hello|hi|sorry|thanks|thank you|good \w+)\b/i;

function utteranceOf(scene: Scene, line: string): Utterance {
  const tokens = tokenise(line).filter(({ word }) => word !== "?" && word !== ".");
  const { meaning, cost } = readListed(scene, tokens);
  const speech = (to: Thing | undefined): Utterance => ({ kind: "speech", to: to ?? null });
  if (meaning.kind === "speech") return speech(meaning.isAssumed ? undefined : meaning.person);
  if ("command" in meaning && meaning.command.actor !== scene.actor) return speech(meaning.command.actor);
  // With nobody to say it to, the parser would take TELL ME ABOUT for EXAMINE, and YOU SHOULD LEAVE for LEAVE.
  if (/^\W*(?:(?:please )?tell me|you)\b/i.test(line) || cost >= SPEECH.onTopic) return speech(undefined);
  if (meaning.kind !== "understood")
    return /^(?:game|which|repeat)$/.test(meaning.kind) ? { kind: "command" } : speech(undefined);
  const { capability, target } = meaning.command;
  if (isAnyKindOf(scene, capability, ["ask", "tell", "say"]))
    return speech(target && !meaning.assumed && isA(target, "person") ? target : undefined);
  const isPersonal =
    isKindOf(scene, capability, "enquire of the game") && tokens.some(({ word }) => /^your?$/.test(word));
  return isPersonal ? speech(undefined) : { kind: "command" };
}

/** A line and then, if nothing in it is a command, each of its sentences: the last first, since that is what gets answered. */
function utterancesIn(scene: Scene, line: string): string[] {
  const sentences = line
    .split(/(?<!\b(?:mrs?|ms|dr|st)\.)(?<=[.?!])\s+|,\s+(?=(?:I|he|she|it|we|you)\b)/i)
    .filter((one) => /\p{L}/u.test(one));
  if (sentences.length < 2 || sentences.length > MOST_SENTENCES) return [line];
  const isSaid = (one: string): boolean => COURTESY.test(one) || utteranceOf(scene, one).kind === "speech";
  return sentences.every(isSaid) ? [line, ...sentences.reverse()] : [line];
}

/** The places of the choices that are another word for the same act: "Waggle it", for WIGGLE THE OAR. */
function choicesWithSameVerb(scene: Scene, line: string, choices: readonly string[]): number[] {
  const actsOf = (text: string): string[] =>
    (scene.grammar.byFirstWord.get(wordsIn(text)[0] ?? "") ?? []).flatMap(({ capability, verbLength }) =>
      verbLength === 1 && !isKindOf(scene, capability, "communicate") ? capability.id : [],
    );
  const [act = "", ...others] = actsOf(line);
  return choices.flatMap((choice, at) =>
    /^\S+ (?:\S+ )?it\b/.test(choice) && others.length === 0 && actsOf(choice).includes(act) ? at : [],
  );
}

function namesOf({ declaration }: Thing): string[] {
  return wordsOf([declaration.name ?? declaration.heading, ...(declaration.words ?? [])].join(" "));
}

function choicesMeant(scene: Scene, line: string, speaker: Thing, choices: readonly string[]): number[] {
  const startsCommand = (word: string): boolean =>
    scene.grammar.byFirstWord.has(word) ||
    gameWordsOf(scene.gameCommands).has(word) ||
    word === "oops" ||
    scene.english.has("repeats", word);
  const quoted = choicesQuoted(wordsOf(line), choices, startsCommand);
  if (quoted.length > 0) return quoted;
  const paraphrased = choicesParaphrased(wordsOf(line), choices, namesOf(speaker), true);
  const meant = paraphrased.length > 0 ? paraphrased : choicesWithSameVerb(scene, line, choices);
  const utterance = meant.length > 0 ? utteranceOf(scene, line) : undefined;
  if (utterance?.kind === "speech" && (utterance.to ?? speaker) === speaker) return meant;
  const { meaning } = readListed(scene, tokenise(line));
  const isFarewell = meaning.kind === "understood" && meaning.command.capability.id === "say goodbye";
  return isFarewell ? choicesQuoted(["goodbye"], choices, startsCommand) : [];
}

function inOpenTalk(
  scene: Scene,
  line: string,
  speaker: Thing,
  choices: readonly string[],
): ChoiceDecision | undefined {
  const words = wordsOf(line);
  const number = numberIn(words);
  const isListed = number !== undefined && number >= 1 && number <= choices.length;
  const meant = isListed && /^\d+$/.test(words.join(" ")) ? [] : choicesMeant(scene, line, speaker, choices);
  const index = meant.length === 1 ? meant[0] : isListed ? number - 1 : undefined;
  if (index !== undefined) return { kind: "choose", index };
  if (meant.length > 1) return { kind: "which choice", places: meant };
  return number === undefined ? undefined : { kind: "no such choice", places: [...choices.keys()] };
}

export function talkersIn({ game, visible }: Pick<Scene, "game" | "visible">): Thing[] {
  return visible.filter((thing) => knotOf(game, thing, null));
}

/** Talks to someone, and gives the choices that they then offer. */
export function startTalk(scene: Scene, target: Thing): string[] {
  const { game } = scene;
  game.perform({ capability: capabilityCalled(scene, "talk"), actor: game.store.player, target }, false, null);
  return game.ink?.speaker(game) === target && !game.store.ended ? game.ink.choices(game) : [];
}

/** A talk's opening choices are known only by running it, so it is tried and then taken back. */
function opening(scene: Scene, line: string): ChoiceDecision | undefined {
  const { game } = scene;
  const words = wordsOf(line);
  const talkers = words.length > 1 ? talkersIn(scene) : [];
  const isSpoken = talkers.some(
    (person) => soundsSpoken(words) || [words[0], words.at(-1)].some((word) => namesOf(person).includes(word ?? "")),
  );
  const utterance = isSpoken ? utteranceOf(scene, line) : undefined;
  if (utterance?.kind !== "speech") return undefined;
  const hearers = talkers.filter((person) => (utterance.to ?? person) === person && person !== game.ink?.speaker(game));
  const [only, ...more] = hearers.flatMap((person) => {
    // ASK ABOUT means a topic, where there is one.
    if (words.includes("about") && knotOf(game, person, words.slice(words.indexOf("about")).join(" "))) return [];
    const choices = dryRun(game, () => withoutTurn(game, () => startTalk(scene, person)));
    return choicesParaphrased(words, choices, namesOf(person)).map((at) => ({ person, choice: choices[at] ?? "" }));
  });
  return only && more.length === 0 ? { kind: "open with", ...only } : undefined;
}

/** A number from a list that has closed starts that talk again. A choice made just after its speaker has gone is told so. */
function afterTalk(scene: Scene, line: string): ChoiceDecision | undefined {
  const { game } = scene;
  const person = /^\W*\d+\W*$/.test(line) ? recallThing(game, "last speaker") : null;
  const choice = String(recall(game, "last choices")).split("\n")[Number(wordsOf(line)[0]) - 1];
  if (person && choice !== undefined && talkersIn(scene).includes(person)) return { kind: "open with", person, choice };
  const talk = game.ink?.cutShort(game);
  if (!talk) return undefined;
  // "Leave" may have been a choice, but by now it is a command again.
  const utterance =
    choicesMeant(scene, line, talk.speaker, talk.choices).length > 0 ? utteranceOf(scene, line) : undefined;
  const isChoice = numberIn(wordsOf(line)) !== undefined || (utterance?.kind === "speech" && utterance.to === null);
  return isChoice ? { kind: "speaker gone", person: talk.speaker } : undefined;
}

/** `choices` are those on show. Undefined if the line is to be read as a command. */
export function choiceIn(scene: Scene, line: string, choices: readonly string[]): ChoiceDecision | undefined {
  const speaker = choices.length > 0 ? scene.game.ink?.speaker(scene.game) : undefined;
  for (const said of speaker || talkersIn(scene).length > 0 ? utterancesIn(scene, line) : []) {
    const decision = (speaker && inOpenTalk(scene, said, speaker, choices)) || opening(scene, said);
    if (decision) return decision;
  }
  return speaker ? undefined : afterTalk(scene, line);
}
