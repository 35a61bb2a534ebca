/** Words that make no command, but that mean something to a person who is there to hear them. */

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
  return !isPolite && words.some((word) => /^(?:you|your|youre|yours|yourself)$/.test(word));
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

/** The line as something said to whoever is there, though it names nobody. */
export function overheard(lattice: Lattice): Reading[] {
  const { scene, analysis, tokens, start, end } = lattice;
  const [people, partner] = [peopleIn(scene), partnerIn(scene)];
  if (people.length === 0 && !partner) return [];
  const at = pastFillers(lattice);
  if (partner && lattice.typed(at) === "tell" && lattice.typed(at + 1) === "me") {
    const words = tokens.slice(at + 2 + Number(lattice.typed(at + 2) === "more"));
    return [
      speechTo(lattice, partner, -1, { words: words[0]?.word === "about" ? words.slice(1) : words, manner: "ask" }),
    ];
  }
  const [asks, isPersonal] = [isQuestion(lattice), hasSecondPerson(lattice)];
  // "Don't open the box" tells the game what not to do, where "don't worry" is for a person.
  const states = isDenial(lattice)
    ? !hasVerbAt(lattice, at + 1) || /^i/.test(lattice.typed(at))
    : isStatement(lattice) && at < end;
  const isFragment = lattice.typed(start) === "and" && tokens[end]?.word === "?";
  if (!analysis || !(asks || states || isPersonal || isFragment) || (!asks && isFollowedByCommand(lattice))) return [];
  const knowing = people.filter((person) => subjectOf(scene, analysis, person, tokens.slice(start)) !== "");
  const hearer =
    partner && (asks || knowing.includes(partner)) ? partner : knowing.length === 1 ? knowing[0] : undefined;
  if (hearer)
    return [
      speechTo(lattice, hearer, knowing.includes(hearer) ? (isFragment ? 0.3 : SPEECH.onTopic) : SPEECH.toPartner, {
        isAssumed: true,
      }),
    ];
  const anyone = asks && isPersonal && people.length === 1 ? people[0] : companionIn(scene);
  return anyone ? [speechTo(lattice, anyone, isPersonal ? SPEECH.toPartner : SPEECH.aloud, { isAssumed: true })] : [];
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
  const opens = partnerIn(scene) !== target && subject === "" && knotOf(game, target, null);
  if (opens) return { capability: capabilityCalled(scene, "talk"), actor, target };
  return {
    capability: capabilityCalled(scene, manner),
    actor,
    target,
    topic: said.length === 1 ? (said[0]?.quoted ?? textOf(said)) : textOf(said),
    subject,
  };
}
