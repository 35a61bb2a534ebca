/** What a front end or a library user sees of a game in play. */

import type { Paragraph } from "../story/prose.ts";

/** One thing, as `/state` reports it. */
export interface ThingState {
  readonly parent: string | null;
  readonly relation: string | null;
  readonly states: readonly string[];
  readonly values: Readonly<Record<string, number | string | boolean | null>>;
}

export interface Reply {
  /** The reply as plain text. */
  readonly text: string;
  /** The same reply with its styles. */
  readonly paragraphs: readonly Paragraph[];
  /** The player's room, by its heading's name. */
  readonly room: string;
  readonly turn: number;
  readonly score: number;
  /** The reply asks which thing is meant, or for a missing one. */
  readonly question: boolean;
  /** A short code if the line was not understood, or a save or a story's fault stopped it. */
  readonly error: string | null;
  readonly ended: "won" | "lost" | null;
  /** The player asked to leave. */
  readonly quit: boolean;
  readonly things?: Readonly<Record<string, ThingState>>;
}
