/** The inside of a session, as the commands about the game see it. */

import type { Engine } from "../actions/engine.ts";
import type { Narrator } from "../narration/narrator.ts";
import type { History } from "./history.ts";
import type { Persistence } from "./saves/persistence.ts";
import type { SaveStorage } from "./saves/storage.ts";
import type { ThingState } from "./types.ts";

/** What decides whether a conversation's choices are listed again. It is no part of the game, so a save leaves it out. */
export interface MenuState {
  /** As they stood at the last reply, to tell whether ink has spoken or a turn has been undone since. */
  last: { readonly linesSpoken: number; readonly turn: number } | null;
  /** A game that has just been restored shows its open choices, and is otherwise exactly as it was saved. */
  isRestored: boolean;
}

export interface SessionContext {
  /** One game for the whole session: RESTART and RESTORE write to its store. */
  readonly game: Engine;
  readonly narrator: Narrator;
  readonly history: History;
  readonly persistence: Persistence;
  readonly menu: MenuState;
  readonly gameCommands: readonly GameCommand[];
  /** Null if this session keeps no files. */
  readonly storage: SaveStorage | null;
  /** The lines sent since the game began or was last restarted, with only those authors' commands that change it. */
  readonly lines: string[];
  /** Starts a new game, and tells its opening. */
  restart(): void;
  /** Sets the reply's `error`. */
  fail(code: string): void;
  /** Offers the next line to `answer` first. If that returns false, the line is read as usual. */
  expect(answer: (line: string) => boolean | Promise<boolean>): void;
  /** Sets the reply's `things`. */
  report(things: Record<string, ThingState>): void;
  quit(): void;
}

/** A command about the game, such as SAVE. It takes no turn, and works after the game has ended. */
export interface GameCommand {
  /** Its name first, then its synonyms, in lower case. An author's command starts with "/". */
  readonly words: readonly string[];
  /** Whether more words may follow. They are passed on as typed. */
  readonly takesArgument?: boolean;
  /** Returning false ends a chain of commands. */
  run(session: SessionContext, argument: string): boolean | Promise<boolean>;
}
