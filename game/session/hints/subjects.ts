/** What a player who asks for a hint has in mind. */

import { foldAccents } from "../../english/accents.ts";
import type { Game } from "../../rules/context.ts";
import { canSee } from "../../rules/scope/sight.ts";
import { JOIN, MEMORY } from "../../world/facets.ts";
import { isThing, type Thing } from "../../world/thing.ts";

const LEAD_IN = /^(?:(?:me|please|about|on|for|with|regarding|the|a|an|my|this|that)(?: |$))+/;

export function hasSeen({ store }: Game, thing: Thing): boolean {
  return store.get(thing, MEMORY, "seen") !== null;
}

/** The ids of the things that the player last spoke of, and of the one that last defeated them. */
export function latelyTried({ store }: Game): string[] {
  const recalled = (key: string) => store.get(store.global, MEMORY, key);
  const [, thwarted] = String(recalled("thwarted")).split(JOIN);
  const [it, ...people] = ["it", "him", "her"].map(recalled).map((thing) => (isThing(thing) ? thing.id : undefined));
  return [it, thwarted, ...people].filter((id) => id !== undefined);
}

function wordsIn(text: string): string[] {
  return foldAccents(text.toLowerCase())
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** The words of "about the iron safe" that name a thing. */
export function nounWords(argument: string): string[] {
  return wordsIn(
    wordsIn(argument)
      .join(" ")
      .replace(LEAD_IN, "")
      .replace(/ please$/, ""),
  );
}

/** The things and rooms that the player has seen and that answer to some words, or only those in sight if any is. */
export function thingsCalled(game: Game, words: readonly string[]): Thing[] {
  const { store } = game;
  if (words.join() === "it")
    return latelyTried(game)
      .slice(0, 1)
      .flatMap((id) => store.find(id) ?? []);
  const nameOf = ({ declaration }: Thing): string[] => wordsIn(declaration.name ?? declaration.heading);
  const called = store.things.filter((thing) => {
    const own = [...nameOf(thing), ...wordsIn(thing.declaration.words?.join(" ") ?? "")];
    return hasSeen(game, thing) && words.every((word) => own.includes(word));
  });
  const narrowed = (things: Thing[], test: (thing: Thing) => boolean): Thing[] =>
    things.some(test) ? things.filter(test) : things;
  const named = narrowed(called, (thing) => nameOf(thing).at(-1) === words.at(-1));
  return narrowed(
    narrowed(named, (thing) => nameOf(thing).join() === words.join()),
    (thing) => canSee(game, store.player, thing),
  );
}
