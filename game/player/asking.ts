/** Putting a question to the player, and keeping it open. */

import { series } from "../english/lists.ts";
import { type Tokens, tokenFor } from "../english/tokens.ts";
import { displayName, nameOf } from "../narration/text/names.ts";
import { areAlike, wordsOf } from "../parser/nouns/vocabulary.ts";
import type { Missing, Reading } from "../parser/reading.ts";
import type { Gap } from "../parser/search/grammar.ts";
import { isGap } from "../parser/search/grammar.ts";
import type { Question } from "../parser/view/questions.ts";
import { isAnyKindOf, isKindOf, type Scene } from "../parser/view/scene.ts";
import type { Command, Game } from "../rules/context.ts";
import { exitsFrom } from "../rules/scope/exits.ts";
import type { Thing } from "../world/thing.ts";
import type { Listener, Verdict } from "./listener.ts";
import { keep } from "./memory.ts";

/** With a word that tells it from any other choice of the same name. */
function labelOf({ game, room }: Scene, thing: Thing, choices: readonly Thing[]): string {
  const namesakes = choices.filter((other) => other !== thing && displayName(other) === displayName(thing));
  const own = wordsOf(thing).find((word) => namesakes.every((other) => !wordsOf(other).includes(word)));
  const detail = own ?? exitsFrom(game, room).find(({ door }) => door === thing)?.direction;
  return nameOf(game, thing, "the") + (namesakes.length > 0 && detail ? ` (${detail})` : "");
}

export function askWhich(
  scene: Scene,
  { game, narrator }: Listener,
  question: Question,
  message = "which do you mean",
): Verdict {
  const all = question.choices ?? [];
  const isDoor = (thing: Thing): boolean => thing.widespread;
  const choices = all.filter(
    (thing, at) => isDoor(thing) || !all.slice(0, at).some((earlier) => areAlike(earlier, thing)),
  );
  keep(game, "question", { ...question, choices });
  narrator.say(message, {
    choices: series(
      choices.map((thing) => labelOf(scene, thing, choices)),
      "or",
    ),
  });
  return "asked";
}

function wordsFor(game: Game, command: Command, gap: Gap): string {
  const value = command[gap === "thing" || gap === "things" ? "target" : gap];
  return typeof value === "object" ? nameOf(game, value, "the") : String(value ?? "something");
}

/** The command so far, in the story's words: "put the brass key in". */
function echoOf({ game }: Scene, { frame, hole, command, verb }: Missing, clause: Tokens, isLast: boolean): string {
  const isShort = frame.verbLength === 1 && (verb.length < 3 || frame.capability.id === "greet");
  const words: string[] = [];
  for (const piece of frame.pieces) {
    if (piece === hole.gap && isLast) break;
    if (typeof piece === "object") {
      const typed = piece.find(
        (word) => word === verb || (word.length > 1 && clause.some((token) => token.word === word)),
      );
      words.push(isShort && words.length === 0 ? frame.capability.id : (typed ?? piece[0] ?? ""));
    } else if (piece !== hole.gap && isGap(piece)) {
      words.push(wordsFor(game, command, piece));
    }
  }
  if (hole.gap === "instrument" && !frame.pieces.includes("instrument")) words.push("with");
  return words.join(" ");
}

export function askFor(
  scene: Scene,
  { game, narrator }: Listener,
  missing: Missing,
  tokens: Tokens,
  { from, to }: Reading,
): Verdict {
  const { gap, at, lead } = missing.hole;
  const { capability } = missing.frame;
  const wants = gap === "direction" || gap === "number" || gap === "topic" ? gap : "thing";
  keep(game, "question", { wants, before: tokens.slice(0, at), after: tokens.slice(at), lead: lead.map(tokenFor) });
  const families = gap === "recipient" ? ["give", "show"] : gap === "instrument" ? [] : ["talk", "ask", "tell"];
  const isPerson = wants === "thing" && isAnyKindOf(scene, capability, families);
  const isPlace = gap === "recipient" && lead.length > 0 && isKindOf(scene, capability, "put");
  const echo = echoOf(scene, missing, tokens.slice(from, to), at >= to);
  if (isPlace) narrator.say("where to put", { deed: echo.split(" ").slice(0, -lead.length).join(" ") });
  else narrator.say(wants === "direction" ? "which way to" : isPerson ? "whom to" : "what to", { deed: echo });
  return "asked";
}

/** For a line that could be taken as a command, but not safely. */
export function askWhether({ game, narrator }: Listener, message: string, shown: string, line: Tokens): Verdict {
  keep(game, "question", { wants: "yes", before: line, after: [] });
  narrator.say(message, { typed: shown });
  return "asked";
}
