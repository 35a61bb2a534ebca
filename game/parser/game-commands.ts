/** Recognising commands about the game, such as SAVE, which the session carries out. */

import { memoizeWeakly } from "../story/memoize.ts";
import type { Listener } from "./listener.ts";
import { type Tokens, textOf, wordAt, wordsIn } from "./tokens.ts";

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

const THE_GAME = /^(?:the|this|my) (?:game|story|progress)$|^please$|^(?:that|it)$/i;

/** The command that a line starts with. An argument is passed on as typed, so a full stop within it ends nothing. */
export function gameCallIn(listener: Listener, tokens: Tokens): GameCall | null {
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
  let length = parts.length;
  while (length < tokens.length && !ends(length)) length++;
  const argument = textOf(tokens.slice(parts.length - 1, length)).replace(/^\S+\s*/, "");
  if (THE_GAME.test(argument) || (!takesArgument && argument === "game"))
    return { kind: "game", word, argument: "", length };
  return takesArgument || length === parts.length
    ? { kind: "game", word, argument: takesArgument ? argument : "", length }
    : null;
}
