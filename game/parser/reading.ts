/** One way to understand a clause, with its price. Places count the tokens of the line. */

import type { Tokens } from "../english/tokens.ts";
import type { Command } from "../rules/context.ts";
import type { Thing } from "../world/thing.ts";
import type { Price } from "./costs.ts";
import type { Change } from "./lattice/path.ts";
import type { Trouble } from "./nouns/mention.ts";
import type { Scenery } from "./nouns/scenery.ts";
import type { Frame } from "./search/grammar.ts";
import type { Hole } from "./search/matching.ts";

/** What a reading has made of a frame. `command` is as much as was given, with the first choice wherever there are several. */
interface Framed {
  readonly frame: Frame;
  readonly command: Command;
  /** The word that the frame was begun with. */
  readonly verb: string;
}

export interface Understood extends Framed {
  readonly kind: "understood";
  /** One for each target, or for each instrument. */
  readonly commands: readonly Command[];
  /** The thing that the player left out, or named in a way that several things fit. */
  readonly assumed?: Thing | undefined;
}

export interface Choice {
  readonly kind: "which";
  readonly choices: readonly Thing[];
  readonly from: number;
  readonly to: number;
}

export interface Which extends Choice, Framed {}

export interface Missing extends Framed {
  readonly kind: "missing";
  readonly hole: Hole;
}

export interface Failure extends Framed {
  readonly kind: "failure";
  readonly trouble: Trouble;
  /** The words that name no thing are about something in the prose. */
  readonly scenery?: Scenery | undefined;
}

export interface GameCall {
  readonly kind: "game";
  readonly word: string;
  readonly argument: string;
}

/** Words that are said to a character, and are no order. */
export interface Speech {
  readonly kind: "speech";
  readonly person: Thing;
  readonly words: Tokens;
  readonly manner: "ask" | "tell" | "say";
  /** The player did not name them. */
  readonly isAssumed?: boolean;
}

/** Why a clause is no command. */
export type Objection =
  "denial" | "retraction" | "supposition" | "condition unmet" | "question" | "remark" | "no frame";

export type Meaning =
  | Understood
  | Which
  | Missing
  | Failure
  | GameCall
  | Speech
  | { readonly kind: "repeat" }
  | { readonly kind: "bare noun"; readonly things: readonly Thing[] }
  /** It is for someone who is not here. */
  | { readonly kind: "absent"; readonly person: Thing; readonly isOrder: boolean }
  /** The same line with its clauses in the order that they are to be done. */
  | { readonly kind: "restated"; readonly tokens: Tokens }
  | { readonly kind: "declined"; readonly cause: Objection; readonly words?: Tokens };

export interface Reading<M extends Meaning = Meaning> extends Price {
  readonly meaning: M;
  /** The part of the cost that is for the words, whatever would come of the command. */
  readonly wordCost: number;
  readonly changes: readonly Change[];
  /** Where its own words start and end, and where the next clause starts. */
  readonly from: number;
  readonly to: number;
  readonly rest: number;
  /** How often it is to be done. */
  readonly times?: number | undefined;
  /** "Go and get it" will walk to a thing that is elsewhere. */
  readonly isErrand?: boolean | undefined;
}

/** A reading of a whole stretch, which has no frame. */
export function wholeReading(meaning: Meaning, cost: number, from: number, rest: number): Reading {
  return { meaning, cost, wordCost: cost, doubt: 0, changes: [], from, to: rest, rest };
}
