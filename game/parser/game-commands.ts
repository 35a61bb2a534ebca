/** Recognising commands about the game, such as SAVE, which the session carries out. */

import { memoizeWeakly } from "../story/memoize.ts";
import { COPULAS, isFunctionWord, QUESTION_WORDS } from "./english.ts";
import { withoutLeadIn } from "./framing.ts";
import type { Listener } from "./listener.ts";
import { read } from "./reading.ts";
import type { Scene } from "./scene.ts";
import { isMark, type Tokens, textOf, wordAt, wordsIn } from "./tokens.ts";

export interface GameCall {
  readonly kind: "game";
  readonly word: string;
  readonly argument: string;
  /** How many tokens it takes up. */
  readonly length: number;
}

interface Entry {
  readonly word: string;
  readonly parts: readonly string[];
  readonly takesArgument: boolean;
}

const indexOf = memoizeWeakly((gameCommands: Listener["gameCommands"]): ReadonlyMap<string, readonly Entry[]> => {
  const index = new Map<string, Entry[]>();
  for (const { words, takesArgument = false } of gameCommands) {
    for (const word of words.filter((one) => !one.startsWith("/"))) {
      const parts = wordsIn(word);
      const entries = [...(index.get(parts[0] ?? "") ?? []), { word, parts, takesArgument }];
      index.set(
        parts[0] ?? "",
        entries.sort((a, b) => b.parts.length - a.parts.length),
      );
    }
  }
  return index;
});

/** By first word, the longest first. An author's commands are the session's to recognise. */
export function gameCommandIndex({ gameCommands }: Listener): ReadonlyMap<string, readonly Entry[]> {
  return indexOf(gameCommands);
}

export function startsCommand({ grammar }: Scene, listener: Listener, tokens: Tokens): boolean {
  const rest = withoutLeadIn({ tokens: tokens.slice(0, 16) }).tokens;
  const [first, second] = [wordAt(rest, 0), wordAt(rest, 1)];
  if (/^(?:dont|never|again|g)$/.test(first) || QUESTION_WORDS.has(first) || (first === "do" && second === "not"))
    return true;
  if (wordAt(tokens, 0) === "go" || (COPULAS.has(first) && second === "there")) return true;
  // "thanks" after a command is politeness, and "in the box" is a place.
  if (
    /^(?:thanks|thank)$/.test(first) ||
    (isFunctionWord(first) && rest.length > 1 && !isMark(second) && second !== "and" && first !== "have")
  )
    return false;
  return grammar.byFirstWord.has(first) || gameCommandIndex(listener).has(first) || first === "have";
}

/** A verb that lacks its object is no command here, as "roll" is none in "rock and roll". */
function isCommand(scene: Scene, listener: Listener, following: Tokens): boolean {
  const start = following.findIndex(({ word }) => !isMark(word) && word !== "and" && word !== "then");
  const rest = following.slice(start);
  if (!startsCommand(scene, listener, rest)) return false;
  const isAlone = rest.length === 1 || isMark(wordAt(rest, 1));
  return (
    !isAlone || gameCommandIndex(listener).has(wordAt(rest, 0)) || read(scene, rest.slice(0, 1)).kind !== "missing"
  );
}

const THE_GAME = /^(?:the|this|my) (?:game|story|progress)$|^please$|^(?:that|it)$/i;
const POLITENESS = /^(?:please|thanks|thank you)?\W*$/i;

/**
 * The command that a line starts with. An argument is passed on as typed. A full stop, a comma or "and" ends it only
 * if a command follows, so that "no. 2" is one name.
 */
export function gameCallIn(scene: Scene, listener: Listener, tokens: Tokens): GameCall | null {
  const entry = gameCommandIndex(listener)
    .get(wordAt(tokens, 0))
    ?.find(({ parts }) => parts.every((part, at) => part === wordAt(tokens, at)));
  if (!entry) return null;
  const { word, parts, takesArgument } = entry;
  const ends = (at: number): boolean => {
    const [here, spaced] = [wordAt(tokens, at), /\s$/.test(tokens[at]?.text ?? "")];
    if (here === "then" || here === "," || here === "and") return true;
    const abuts = !/\s$/.test(tokens[at - 1]?.text ?? "") && wordAt(tokens, at - 1) !== ".";
    return (here === "." || here === "?") && (!takesArgument || (spaced && abuts));
  };
  const argumentTo = (end: number): string => textOf(tokens.slice(parts.length - 1, end)).replace(/^\S+\s*/, "");
  const endsArgument = (at: number): boolean => {
    const [before, rest] = [argumentTo(at), tokens.slice(at + 1)];
    return before === "" || THE_GAME.test(before) || POLITENESS.test(textOf(rest)) || isCommand(scene, listener, rest);
  };
  let length = parts.length;
  while (length < tokens.length && !(ends(length) && (!takesArgument || endsArgument(length)))) length++;
  const argument = argumentTo(length);
  if (THE_GAME.test(argument) || (!takesArgument && argument === "game"))
    return { kind: "game", word, argument: "", length };
  return takesArgument || length === parts.length
    ? { kind: "game", word, argument: takesArgument ? argument : "", length }
    : null;
}
