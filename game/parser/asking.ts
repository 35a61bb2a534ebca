/** Putting a question to the player, and keeping it open. */

import { series } from "../english/lists.ts";
import { displayName, nameOf } from "../narration/text/names.ts";
import { exitsFrom } from "../rules/scope/exits.ts";
import type { Thing } from "../world/thing.ts";
import type { Listener, Verdict } from "./listener.ts";
import type { Missing } from "./outcome.ts";
import { keep, type Question } from "./questions.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { type Tokens, tokenFor } from "./tokens.ts";
import { areAlike, wordsOf } from "./vocabulary.ts";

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

/** The command so far, in the story's words: "put the brass key in". */
function echoOf({ game }: Scene, { frame, hole, command }: Missing, tokens: Tokens): string {
  const verb = tokens
    .slice(0, frame.verbLength)
    .map(({ word }) => word)
    .join(" ");
  const named = frame.verbLength === 1 && (verb.length < 3 || frame.capability.id === "greet");
  const words = frame.verbLength > 0 && typeof frame.pieces[0] !== "string" ? [named ? frame.capability.id : verb] : [];
  for (const [at, piece] of frame.pieces.entries()) {
    if (at < frame.verbLength && words.length > 0) continue;
    if (piece === hole.gap) {
      if (hole.at < tokens.length) continue;
      break;
    }
    if (typeof piece !== "string")
      words.push(
        piece.find((word) => word.length > 1 && tokens.some((token) => token.word === word)) ?? piece[0] ?? "",
      );
    else {
      const value = command[piece === "thing" || piece === "things" ? "target" : piece];
      words.push(typeof value === "object" ? nameOf(game, value, "the") : String(value ?? "something"));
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
  around: Pick<Question, "before" | "after">,
): Verdict {
  const { gap, at, lead } = missing.hole;
  const { capability } = missing.frame;
  const wants = gap === "direction" || gap === "number" || gap === "topic" ? gap : "thing";
  const [before, after] = [
    [...around.before, ...tokens.slice(0, at)],
    [...tokens.slice(at), ...around.after],
  ];
  keep(game, "question", { wants, before, after, lead: lead.map(tokenFor) });
  const families = gap === "recipient" ? ["give", "show"] : gap === "instrument" ? [] : ["talk", "ask", "tell"];
  const person = wants === "thing" && families.some((id) => isKindOf(scene, capability, id));
  const place = gap === "recipient" && lead.length > 0 && isKindOf(scene, capability, "put");
  const echo = echoOf(scene, missing, tokens);
  if (place) narrator.say("where to put", { deed: echo.split(" ").slice(0, -lead.length).join(" ") });
  else narrator.say(wants === "direction" ? "which way to" : person ? "whom to" : "what to", { deed: echo });
  return "asked";
}

/** For a line that could be taken as a command, but not safely. */
export function askWhether({ game, narrator }: Listener, message: string, shown: string, line: Tokens): Verdict {
  keep(game, "question", { wants: "yes", before: line, after: [] });
  narrator.say(message, { typed: shown });
  return "asked";
}
