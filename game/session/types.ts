/** What a front end or a library user sees of a game in play. */

import type { Paragraph } from "../story/prose.ts";
import type { Projections } from "./views/projections.ts";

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

/** A machine has started, stopped or changed state. Things, machines and states are named by their headings. */
export interface MachineReport {
  readonly kind: "started" | "stopped" | "changed";
  readonly thing: string;
  readonly machine: string;
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** An event's name, or "timer", "condition", "completion" or "command". */
  readonly cause: string;
  /** Turns spent in the states that it left. */
  readonly duration: number;
  readonly turn: number;
}

export interface Session {
  readonly title: string;
  /** The first reply: the story's opening, or a reminder of where a resumed game stands. */
  readonly opening: Reply;
  /** Answers a line. The turn is kept before the promise resolves. Lines sent without waiting are answered in order. */
  send(line: string): Promise<Reply>;
  /** Answers lines that arrived together and keeps them together. It stops after one that quits. */
  sendAll(lines: readonly string[]): Promise<Reply[]>;
  /** In a real-time story, lets the time since the last line pass. Null if nothing came of it. */
  tick(): Promise<Reply | null>;
  /** The game as the text of a save file. */
  save(): string;
  /** Goes on from a save's text. If it cannot, the reply says why and the game is as it was. */
  restore(text: string): Promise<Reply>;
  /** Tells the listener the view now, and then whenever it changes. Returns a function that stops it. */
  watch<Name extends keyof Projections>(name: Name, listener: (view: Projections[Name]) => void): () => void;
  /** Returns a function that stops it. */
  watchMachines(listener: (report: MachineReport) => void): () => void;
  /** Words that could finish the last word of a line: verbs, directions and what is in sight. */
  complete(line: string): string[];
  /** Loads what a later line may need, so that nobody waits for it then. */
  prepare(): Promise<void>;
}
