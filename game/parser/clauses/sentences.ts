/** Where a sentence of a line ends. */

import { isMark, type Tokens, wordAt } from "../../english/tokens.ts";
import { displayName } from "../../narration/text/names.ts";
import { lexemeOf } from "../nouns/vocabulary.ts";
import type { Scene } from "../view/scene.ts";

/** The stop in "J. R. Hartley" ends nothing. */
function isWithinName({ visible }: Scene, tokens: Tokens, at: number): boolean {
  const [before, after] = [wordAt(tokens, at - 1), wordAt(tokens, at + 1)];
  return visible.some((thing) => {
    const { name } = lexemeOf(thing);
    return (
      /[.?!;]/.test(displayName(thing)) && name.some((word, place) => word === before && name[place + 1] === after)
    );
  });
}

export function sentenceEnd(scene: Scene, tokens: Tokens, from = 0): number {
  for (let at = from; at < tokens.length; at++) {
    const word = wordAt(tokens, at);
    if ((word === "." || word === "?") && !isWithinName(scene, tokens, at)) return at;
  }
  return tokens.length;
}

/** The first place from here that is no mark. */
export function pastMarks(tokens: Tokens, from: number): number {
  let at = from;
  while (isMark(wordAt(tokens, at))) at++;
  return at;
}
