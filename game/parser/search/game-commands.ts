/** Readings of a clause as a command about the game, such as SAVE, which the session carries out. */

import { isMark, textOf } from "../../english/tokens.ts";
import { endingsFrom, startsCommand } from "../clauses/endings.ts";
import type { Lead } from "../clauses/lead-ins.ts";
import { sentenceEnd } from "../clauses/sentences.ts";
import { FRAME } from "../costs.ts";
import { isLoose, Lattice } from "../lattice/lattice.ts";
import { LISTED } from "../lattice/listed-words.ts";
import { joined, type Path } from "../lattice/path.ts";
import type { Reading } from "../reading.ts";
import { type GameWord, gameWordsOf } from "../view/game-words.ts";

const THE_GAME =
  /^(?:(?:the|this|my|our) (?:game|story|progress)|please|that|it|(?:that|(?:the |my )?last) (?:move|turn|command|action|one))?$/i;
const POLITENESS = /^(?:please|thanks|thank you)?\W*$/i;
/** These change the game, so OPEN SAVE and CHECK UNDO are too little to go on. */
const DRASTIC = /^(?:re|quit|q$|undo|load|save|new|start|exit)/;

/** An argument is passed on as typed. A full stop, a comma or "and" ends it only if a command follows, so that "no. 2" is one name. */
function endOfArgument({ scene, tokens }: Lattice, from: number, argumentTo: (end: number) => string): number {
  for (let at = from; at < tokens.length; at++) {
    const { word = "", text = "" } = tokens[at] ?? {};
    const isStop =
      isMark(word) && /\s$/.test(text) && !/\s$/.test(tokens[at - 1]?.text ?? "") && tokens[at - 1]?.word !== ".";
    if (!isStop && !text.startsWith(",") && word !== "and" && word !== "then") continue;
    if (
      THE_GAME.test(argumentTo(at)) ||
      POLITENESS.test(textOf(tokens.slice(at + 1))) ||
      startsCommand(new Lattice(scene, tokens, at + 1, sentenceEnd(scene, tokens, at + 1), LISTED), at + 1, true)
    )
      return at;
  }
  return tokens.length;
}

function callsOf(lattice: Lattice, lead: Lead, path: Path, { word, parts, takesArgument }: GameWord): Reading[] {
  const { tokens } = lattice;
  const from = Math.ceil(path.to);
  const call = (end: Path, argument: string, to: number, rest: number): Reading => {
    const cost = end.cost - 0.02 * parts.length + (argument.startsWith("the ") ? FRAME.missing.cost : 0);
    return {
      ...end,
      meaning: { kind: "game", word, argument },
      cost,
      wordCost: end.cost,
      from: Math.floor(lead.to),
      to,
      rest,
    };
  };
  const argumentTo = (end: number): string => textOf(tokens.slice(from - 1, end)).replace(/^\S+\s*/, "");
  if (takesArgument && !lead.isEnquiry) {
    const to = endOfArgument(lattice, from, argumentTo);
    const argument = argumentTo(to);
    return path.doubt > 0 && to > from ? [] : [call(path, THE_GAME.test(argument) ? "" : argument, to, to)];
  }
  const ends = [0, 1, 2, 3]
    .map((more) => from + more)
    .filter((to) => to <= lattice.end && (THE_GAME.test(argumentTo(to)) || argumentTo(to) === "game"));
  return ends.flatMap((to) =>
    endingsFrom(lattice, to).map((ending) => call(joined(path, ending), "", to, ending.rest)),
  );
}

export function gameCallsAfter(lattice: Lattice, lead: Lead): Reading[] {
  const index = gameWordsOf(lattice.scene.gameCommands);
  return lattice.edges(lead.to).flatMap((edge) =>
    (isLoose(edge) ? [] : (index.get(edge.word) ?? [])).flatMap((entry) => {
      const isSpelt = entry.parts.every((part, at) => at === 0 || part === lattice.typed(edge.to + at - 1));
      if (!isSpelt || (lead.isEnquiry && DRASTIC.test(entry.word))) return [];
      return callsOf(lattice, lead, { ...joined(lead, edge), to: edge.to + entry.parts.length - 1 }, entry);
    }),
  );
}
