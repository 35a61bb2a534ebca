/** The words that start a command about the game, such as SAVE. An author's commands are the session's to recognise. */

import { wordsIn } from "../../english/tokens.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import { append } from "../../story/tables.ts";
import type { GameCommands } from "./scene.ts";

export interface GameWord {
  readonly word: string;
  readonly parts: readonly string[];
  readonly takesArgument: boolean;
}

/** By first word. */
export const gameWordsOf = memoizeWeakly((gameCommands: GameCommands): ReadonlyMap<string, readonly GameWord[]> => {
  const index = new Map<string, GameWord[]>();
  for (const { words, takesArgument = false } of gameCommands) {
    for (const word of words.filter((one) => !one.startsWith("/"))) {
      const parts = wordsIn(word);
      append(index, parts[0] ?? "", { word, parts, takesArgument });
    }
  }
  return index;
});
