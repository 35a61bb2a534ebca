/** Words that make no command, but that mean something to a person who is there to hear them. */

import { predict } from "../../actions/prediction.ts";
import type { Analysis } from "../../english/analysis.ts";
import { isMark, type Tokens, textOf } from "../../english/tokens.ts";
import type { Command } from "../../rules/context.ts";
import { knotOf, talksOf } from "../../rules/scope/topics.ts";
import type { Thing } from "../../world/thing.ts";
import { hasVerbAt, wordsBetween } from "../clauses/lead-ins.ts";
import { isDenial, isFollowedByCommand, isQuestion, isStatement, pastFillers } from "../clauses/mood.ts";
import { SPEECH } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { type Reading, type Speech, wholeReading } from "../reading.ts";
import { capabilityCalled, partnerIn, peopleIn, type Scene } from "../view/scene.ts";
import { subjectOf } from "./topics.ts";

/** "Can you open it?" is put to the game, as a polite command. */
export function hasSecondPerson(lattice: Lattice): boolean {
  const words = wordsBetween(lattice, pastFillers(lattice), lattice.end);
  const isPolite =
    /^(?:can|could|would|will|how)$/.test(words[0] ?? "") && (words[0] === "how" || hasVerbAt(lattice, lattice.start));
  const isEnquiry =
    !partnerIn(lattice.scene) &&
    lattice.listed("enquiries", pastFillers(lattice)).some(({ to }) => lattice.typed(to - 2) === "you");
  return !isPolite && !isEnquiry && words.some((word) => /^(?:you|your|youre|yours|yourself)$/.test(word));
}

/** Whoever is being spoken to, or else the only person here who has anything to say. */
export function companionIn(scene: Scene): Thing | undefined {
  const [only, ...others] = peopleIn(scene).filter((person) => talksOf(scene.game, person).length > 0);
  return partnerIn(scene) ?? (others.length === 0 ? only : undefined);
}

/** A speech is heard out to the end of the line. */
export function speechTo(lattice: Lattice, person: Thing, cost: number, more: Partial<Speech> = {}): Reading<Speech> {
  const { tokens, start } = lattice;
  const manner = !isQuestion(lattice) && (isStatement(lattice) || isDenial(lattice)) ? "tell" : "ask";
  const meaning: Speech = { kind: "speech", person, words: tokens.slice(start), manner, ...more };
  return { ...wholeReading(meaning, cost, start, tokens.length), meaning };
}

/** "Don't open the box" tells the game what not to do, where "don't worry" is for a person. */
function isTelling(lattice: Lattice): boolean {
  const at = pastFillers(lattice);
  if (isDenial(lattice)) return !hasVerbAt(lattice, at + 1) || /^i/.test(lattice.typed(at));
  return isStatement(lattice) && at < lattice.end;
}

/** "Tell me more about the mill", to the person who is being spoken to. */
function askedOf(lattice: Lattice, partner: Thing): Reading | undefined {
  const at = pastFillers(lattice);
  if (lattice.typed(at) !== "tell" || lattice.typed(at + 1) !== "me") return undefined;
  const words = lattice.tokens.slice(at + 2 + Number(lattice.typed(at + 2) === "more"));
  return speechTo(lattice, partner, -1, { words: words[0]?.word === "about" ? words.slice(1) : words, manner: "ask" });
}

/** The line as something said to whoever is there, though it names nobody. */
export function overheard(lattice: Lattice): Reading[] {
  const { scene, analysis, tokens, start, end } = lattice;
  const [people, partner] = [peopleIn(scene), partnerIn(scene)];
  if (people.length === 0 && !partner) return [];
  const request = partner && askedOf(lattice, partner);
  if (request) return [request];
  const [asks, isPersonal] = [isQuestion(lattice), hasSecondPerson(lattice)];
  const isFragment = lattice.typed(start) === "and" && tokens[end]?.word === "?";
  const isSaid = asks || ((isTelling(lattice) || isPersonal || isFragment) && !isFollowedByCommand(lattice));
  if (!analysis || !isSaid) return [];
  const to = (hearer: Thing | undefined, cost: number): Reading[] =>
    hearer ? [speechTo(lattice, hearer, cost, { isAssumed: true })] : [];
  const knowing = people.filter((person) => subjectOf(scene, analysis, person, tokens.slice(start)) !== "");
  const expert =
    partner && (asks || knowing.includes(partner)) ? partner : knowing.length === 1 ? knowing[0] : undefined;
  if (expert && knowing.includes(expert)) return to(expert, isFragment ? 0.3 : SPEECH.onTopic);
  if (partner) return to(partner, SPEECH.toPartner);
  const anyone = asks && isPersonal && people.length === 1 ? people[0] : companionIn(scene);
  return to(anyone, isPersonal ? SPEECH.toPartner : SPEECH.aloud);
}

/** Words on none of a person's topics are at least a way to start talking. */
export function commandToSay(
  scene: Scene,
  analysis: Analysis,
  { person: target, words, manner }: Pick<Speech, "person" | "words" | "manner">,
): Command {
  const { game } = scene;
  const actor = game.store.player;
  const said: Tokens = words.slice(0, words.findLastIndex(({ word }) => !isMark(word)) + 1);
  const subject = subjectOf(scene, analysis, target, said);
  const topic = said.length === 1 ? (said[0]?.quoted ?? textOf(said)) : textOf(said);
  const command = { capability: capabilityCalled(scene, manner), actor, target, topic, subject };
  const opens =
    partnerIn(scene) !== target && subject === "" && knotOf(game, target, null) && predict(game, command) !== "handler";
  return opens ? { capability: capabilityCalled(scene, "talk"), actor, target } : command;
}
