/** Sentences that do not give their commands in the order that they are to be done. */

import { EVERYTHING, isFunctionWord } from "../../english/closed-classes.ts";
import { type Tokens, tokenFor, wordAt } from "../../english/tokens.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { FIT, fitOf } from "../nouns/vocabulary.ts";
import { startsCommand } from "./endings.ts";
import { hasVerbAt, wordsBetween } from "./lead-ins.ts";
import { pastFillers } from "./mood.ts";
import { sentenceEnd } from "./sentences.ts";

/** The deed in "after taking the lamp" or "before you go", which has a verb and no more than a subject before it. */
function isDeedAt(lattice: Lattice, at: number): boolean {
  const word = lattice.typed(at);
  return (word.endsWith("ing") || /^(?:i|you|we)$/.test(word)) && hasVerbAt(lattice, at);
}

/** BEFORE YOU GO only says when, but BEFORE GOING SOUTH gives the next command. */
function isWholeDeed(deed: Tokens): boolean {
  const words = deed.filter(({ word }) => !/^(?:i|you|we|anything|anywhere|else|,)$/.test(word));
  return words.length > 1;
}

/** SIT DOWN ONCE YOU HAVE PUT THE KETTLE ON gives two commands, the second of them first. */
export function perfectIn(lattice: Lattice): Tokens | undefined {
  const { tokens, start, end, scene } = lattice;
  for (let at = start; at < end - 3; at++) {
    const subject = /^(?:once|when|after)$/.test(lattice.typed(at))
      ? wordsBetween(lattice, at + 1, at + 3).join(" ")
      : "";
    const from = /^(?:i|you|we)ve /.test(subject) ? at + 2 : /^(?:i|you|we) have$/.test(subject) ? at + 3 : undefined;
    const verb =
      from &&
      lattice
        .edges(from)
        .find(({ word, cost }) => cost < 0.25 && scene.grammar.byFirstWord.has(word) && !isFunctionWord(word));
    if (!from || !verb) continue;
    const comma = tokens.findIndex(({ word }, place) => place > from && place < end && word === ",");
    const isFirst = at === pastFillers(lattice) && comma > 0;
    const [deed, main] = isFirst
      ? [tokens.slice(from + 1, comma), tokens.slice(comma + 1, end)]
      : [tokens.slice(from + 1, end), tokens.slice(start, at)];
    const isCommand = hasVerbAt(lattice, isFirst ? comma + 1 : start);
    return isCommand
      ? [...tokens.slice(0, start), tokenFor(verb.word), ...deed, tokenFor("then"), ...main, ...tokens.slice(end)]
      : undefined;
  }
  return undefined;
}

/** The line again, if its first sentence does not give its parts in the order that they are to be read. */
export function reordered(lattice: Lattice): Tokens | undefined {
  const { tokens, scene, start, end } = lattice;
  const first = pastFillers(lattice);
  const comma = tokens.findIndex(({ word }, at) => at > first && at < end && word === ",");
  const line = (...parts: readonly Tokens[]): Tokens => [
    ...tokens.slice(0, start),
    ...parts.flat(),
    ...tokens.slice(sentenceEnd(scene, tokens, start)),
  ];
  const then = [tokenFor("then")];
  const opener = lattice.typed(first);
  const hasMain = comma > 0 && startsCommand(lattice, comma + 1);
  if (hasMain && (opener === "after" || opener === "before") && isDeedAt(lattice, first + 1)) {
    const [deed, main] = [tokens.slice(first + 1, comma), tokens.slice(comma + 1, end)];
    return opener === "after" ? line(deed, then, main) : line(main, ...(isWholeDeed(deed) ? [then, deed] : []));
  }
  const isPlace =
    /^(?:in|into|on|onto|to|under|behind|from)$/.test(opener) &&
    scene.visible.some((thing) => fitOf(thing, [wordAt(tokens, comma - 1)]) >= FIT.alias);
  const isException = opener !== "not" && lattice.listed("exceptions", first).length > 0;
  const takesAll = tokens.slice(comma, end).some(({ word }) => EVERYTHING.has(word));
  if (hasMain && isException && takesAll) return line(tokens.slice(comma + 1, end), tokens.slice(first, comma));
  if (hasMain && isPlace && !hasVerbAt(lattice, first + 1, 0.01))
    return line(tokens.slice(comma + 1, end), tokens.slice(first, comma));
  const at = tokens.findIndex(
    ({ word }, place) => place > first + 1 && place < end && (word === "after" || word === "before"),
  );
  if (at < 0 || !isDeedAt(lattice, at + 1) || !hasVerbAt(lattice, start)) return undefined;
  const [main, deed] = [tokens.slice(start, at), tokens.slice(at + 1, end)];
  if (lattice.typed(at) === "after") return line(deed, then, main);
  return isWholeDeed(deed) ? line(main, then, deed) : line(main);
}
