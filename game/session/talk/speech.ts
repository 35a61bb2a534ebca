/** Tells a line that is said to someone from one that is a command, by asking the parser what it would make of it. */

import { isPromising } from "../../parser/choosing.ts";
import type { Listener } from "../../parser/listener.ts";
import { addressOf } from "../../parser/orders.ts";
import { isKindOf, sceneOf } from "../../parser/scene.ts";
import { isService } from "../../parser/services.ts";
import { tokenise, wordsIn } from "../../parser/tokens.ts";
import { reword } from "../../parser/understanding.ts";
import { isA, type Thing } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";

/** `to` is whoever the line names as its hearer. */
export type Utterance = { readonly kind: "command" } | { readonly kind: "speech"; readonly to: Thing | null };

const MOST_SENTENCES = 6;
const COURTESY = /^\W*(?:yes|no|hello|hi|sorry|thanks|thank you|good \w+)\b/i;
const SPEAKING = ["ask", "tell", "say"];

/** A command is a line that something would come of, or a question that the game can answer. */
export function utteranceOf(listener: Listener, line: string): Utterance {
  const scene = sceneOf(listener.game);
  const typed = tokenise(line).filter(({ word }) => word !== "?" && word !== ".");
  const address = addressOf(scene, typed);
  if (address?.person) return { kind: "speech", to: address.person };
  // With nobody to say it to, the parser would take TELL ME ABOUT for EXAMINE, and YOU SHOULD LEAVE for LEAVE.
  if (/^\W*(?:(?:please )?tell me|you)\b/i.test(line)) return { kind: "speech", to: null };
  const { sense } = reword(scene, listener, address?.tokens ?? typed, null);
  if (sense.kind === "game" || sense.kind === "which") return { kind: "command" };
  const command = sense.kind === "understood" ? sense.commands[0] : undefined;
  if (sense.kind !== "understood" || !command) return { kind: "speech", to: null };
  const { capability, target } = command;
  if (SPEAKING.some((id) => isKindOf(scene, capability, id))) {
    return { kind: "speech", to: target && !sense.assumed && isA(target, "person") ? target : null };
  }
  const works = isService(command) ? !typed.some(({ word }) => /^your?$/.test(word)) : isPromising(scene, command);
  return works ? { kind: "command" } : { kind: "speech", to: null };
}

/** A line and then, if nothing in it is a command, each of its sentences: the last first, since that is what gets answered. */
export function utterancesIn(listener: Listener, line: string): string[] {
  const sentences = line
    .split(/(?<!\b(?:mrs?|ms|dr|st)\.)(?<=[.?!])\s+|,\s+(?=(?:I|he|she|it|we|you)\b)/i)
    .filter((one) => /\p{L}/u.test(one));
  if (sentences.length < 2 || sentences.length > MOST_SENTENCES) return [line];
  const isSaid = (one: string): boolean => COURTESY.test(one) || utteranceOf(listener, one).kind === "speech";
  return sentences.every(isSaid) ? [line, ...sentences.reverse()] : [line];
}

/** The places of the choices that are another word for the same act: "Waggle it", for WIGGLE THE OAR. */
export function choicesWithSameVerb(listener: Listener, line: string, choices: readonly string[]): number[] {
  const { byFirstWord } = sceneOf(listener.game).grammar;
  const actsOf = (text: string): string[] =>
    (byFirstWord.get(wordsIn(text)[0] ?? "") ?? []).flatMap(({ capability, verbLength }) =>
      verbLength === 1 && !listener.game.store.tables.chainOf(capability.id).includes("communicate")
        ? capability.id
        : [],
    );
  const acts = actsOf(line);
  return choices.flatMap((choice, at) =>
    /^\S+ (?:\S+ )?it\b/.test(choice) && acts.length === 1 && actsOf(choice).includes(acts[0] ?? "") ? at : [],
  );
}

export function isFarewell(listener: Listener, line: string): boolean {
  const typed = tokenise(line).filter(({ word }) => word !== "?" && word !== ".");
  const { sense } = reword(sceneOf(listener.game), listener, typed, null);
  return sense.kind === "understood" && sense.frame.capability.id === "say goodbye";
}

export function startsCommand(session: SessionContext, word: string): boolean {
  const { capabilities, directions } = session.game.store.story;
  return (
    ["again", "g", "oops"].includes(word) ||
    session.isGameCommand(word) ||
    directions.some(({ id, words }) => id === word || words.includes(word)) ||
    capabilities.some(
      ({ words, grammar }) =>
        words.some((verb) => verb.word.split(" ", 1)[0] === word) ||
        grammar.some(({ tokens: [first] }) => typeof first === "object" && first.includes(word)),
    )
  );
}
