/** What carrying out a line needs of a session, and what it hands back. */

import type { Engine } from "../actions/engine.ts";
import type { Narrator } from "../narration/narrator.ts";
import type { GameCommands } from "../parser/view/scene.ts";

export interface Listener {
  readonly game: Engine;
  readonly narrator: Narrator;
  readonly gameCommands: GameCommands;
  /** What has lately been told in this room. It only words the reply to a noun that the story has no thing for. */
  readonly told?: readonly string[];
  /** False ends a chain of commands. */
  runGameCommand(word: string, argument: string): Promise<boolean>;
}

export type ErrorCode =
  | "empty"
  | "too-long"
  | "unknown-verb"
  | "not-understood"
  | "not-seen"
  | "no-antecedent"
  | "too-few"
  | "one-at-a-time"
  | "not-a-command"
  | "nothing-to-repeat"
  | "nothing-to-correct"
  | "ended";

/** How a clause went. Only after "done" does a chain go on. */
export type Verdict = "done" | "stopped" | "asked" | ErrorCode;
