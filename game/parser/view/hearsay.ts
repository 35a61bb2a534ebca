/** What the player has had the chance to read of: the words in the prose of the opening and of all that has been seen. */

import { isFunctionWord, singularsOf } from "../../english/closed-classes.ts";
import { wordsIn } from "../../english/tokens.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import type { Text, TextPart } from "../../story/logic.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import { isStoryNoun, lexemeOf } from "../nouns/vocabulary.ts";
import { everythingSeen, hasSeen } from "./memory.ts";
import type { Scene } from "./scene.ts";

/** Every branch counts, since any may have been told. */
function stringsIn(parts: string | readonly TextPart[]): string[] {
  if (typeof parts === "string") return [parts];
  return parts.flatMap((part) => {
    if (typeof part === "string") return part;
    if (part.kind === "if") return part.branches.flatMap(({ body }) => stringsIn(body));
    if (part.kind === "vary") return part.options.flatMap(stringsIn);
    return part.kind === "style" ? stringsIn(part.parts) : [];
  });
}

function withSingulars(words: readonly string[]): ReadonlySet<string> {
  return new Set(words.flatMap((word) => [word, ...singularsOf(word)]));
}

const wordsOfText = memoizeWeakly(({ parts }: Text) => withSingulars(stringsIn(parts).flatMap(wordsIn)));

function isToldOf({ declaration }: Thing, word: string): boolean {
  return declaration.prose?.some((text) => wordsOfText(text).has(word)) ?? false;
}

function hearing({ game }: Scene, told: readonly string[]): (word: string) => boolean {
  const { intro } = game.store.story;
  const [seen, lately] = [everythingSeen(game), withSingulars(told.flatMap(wordsIn))];
  return (word) =>
    lately.has(word) || (intro && wordsOfText(intro).has(word)) || seen.some((thing) => isToldOf(thing, word));
}

/** Whether some words have been read, or are another name for something that has: "dad", for "your father". */
export function isHeardOf(scene: Scene, phrase: readonly string[], told: readonly string[]): boolean {
  const { story } = scene.game.store;
  const words = phrase.filter((word) => !isFunctionWord(word));
  const isHeard = hearing(scene, told);
  if (words.length === 0) return false;
  if (words.every((word) => [word, ...singularsOf(word)].some(isHeard))) return true;
  return (
    words.every((word) => isStoryNoun(story, word)) &&
    story.things.some(
      ({ name, heading, words: aliases = [] }) =>
        aliases.includes(words.join(" ")) &&
        wordsIn(name ?? heading).every((one) => isFunctionWord(one) || isHeard(one)),
    )
  );
}

/** The rooms that have not been seen but lie one move from one that has, if its prose names them, any other does in full, or they have `words`. */
export function roomsHeardOf(scene: Scene): Thing[] {
  const { game } = scene;
  const isHeard = hearing(scene, []);
  return everythingSeen(game)
    .filter(isRoom)
    .flatMap((room) =>
      exitsFrom(game, room).flatMap(({ to }) => {
        if (hasSeen(game, to)) return [];
        const { name, head } = lexemeOf(to);
        // Every description speaks of some room, so that word picks none out.
        const telling = head === "room" ? name.slice(0, -1) : [head];
        const isNamed = telling.length > 0 && telling.every((word) => isToldOf(room, word));
        return isNamed || to.declaration.words?.length || name.every(isHeard) ? to : [];
      }),
    );
}
