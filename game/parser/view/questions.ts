/** A question that the player has been asked, as it is kept. */

import type { Tokens } from "../../english/tokens.ts";
import type { Game } from "../../rules/context.ts";
import type { Thing } from "../../world/thing.ts";
import { readJson, recall, thingsNamed, unpack } from "./memory.ts";

const WANTS = ["choice", "thing", "direction", "number", "topic", "verb", "yes", "word"] as const;

/** The answer goes between `before` and `after`, and the line is then read afresh. */
export interface Question {
  readonly wants: (typeof WANTS)[number];
  readonly before: Tokens;
  readonly after: Tokens;
  /** Words that lead up to the answer, unless it brings its own: "in" for "put key". */
  readonly lead?: Tokens;
  readonly choices?: readonly Thing[];
}

export function openQuestion(game: Game, key: "question" | "oops"): Question | null {
  const parts = readJson(recall(game, key));
  if (!Array.isArray(parts)) return null;
  const wants = WANTS.find((known) => known === parts[0]);
  const choices = thingsNamed(game, parts[4]);
  if (!wants || !choices) return null;
  return {
    wants,
    before: unpack(game, parts[1]),
    after: unpack(game, parts[2]),
    lead: unpack(game, parts[3]),
    choices,
  };
}
