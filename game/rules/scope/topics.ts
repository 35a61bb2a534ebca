/** Which knot a character plays, for a conversation or a topic. */

import { foldAccents } from "../../english/accents.ts";
import { memoize } from "../../story/memoize.ts";
import type { Talk } from "../../story/story.ts";
import type { Thing } from "../../world/thing.ts";
import type { Command } from "../context.ts";
import { contextFor, type Game } from "../context.ts";
import { applies } from "./tags.ts";

function wordsIn(text: string): string {
  return ` ${foldAccents(text)
    .replace(/['’]s\b/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim()} `;
}

/** Whether a text holds a word or phrase, or its plural, whatever the case, accents and punctuation. */
export function mentions(text: string, phrase: string): boolean {
  return holdsPhrase(wordsIn(text), phrase);
}

/** Phrases are the story's, and so are few. */
const wantedFor = memoize((phrase: string) => wordsIn(phrase).trimEnd());

function holdsPhrase(words: string, phrase: string): boolean {
  const wanted = wantedFor(phrase);
  return wanted !== "" && [" ", "s ", "es "].some((ending) => words.includes(wanted + ending));
}

/** Those whose condition holds, the thing's own first. */
export function talksOf(game: Game, thing: Thing): Talk[] {
  const talks = [thing.declaration, ...thing.profile.ancestors].flatMap((traits) => traits.talks ?? []);
  return talks.filter((talk) => applies(talk, contextFor(game, thing)));
}

/** With no topic, the conversation. Otherwise the line that matches the most of the topic, and the first among equals. */
export function knotOf(game: Game, thing: Thing, topic: string | null): string | null {
  return knotAmong(talksOf(game, thing), topic);
}

export function knotAmong(talks: readonly Talk[], topic: string | null): string | null {
  if (topic === null) return talks.find(({ topics }) => topics.length === 0)?.knot ?? null;
  const words = wordsIn(topic);
  let best = { knot: "", length: 0 };
  for (const { topics, knot } of talks) {
    for (const phrase of topics)
      if (phrase.length > best.length && holdsPhrase(words, phrase)) best = { knot, length: phrase.length };
  }
  return best.knot || null;
}

/** What a command puts to someone: its topic, or else the name of the thing that they are shown. */
export function subjectFor(hearer: Thing, command: Command | null | undefined): string {
  const shown = command?.recipient === hearer ? command.target?.declaration : undefined;
  return command?.subject ?? command?.topic ?? shown?.name ?? shown?.heading ?? "";
}
