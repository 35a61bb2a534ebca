/** What reading a clause comes to. Places count the tokens of the clause as it was finally read. */

import type { Command } from "../rules/context.ts";
import type { Thing } from "../world/thing.ts";
import type { Frame } from "./grammar.ts";
import type { Hole } from "./matching.ts";

export interface Understood {
  readonly kind: "understood";
  readonly frame: Frame;
  /** One for each target, or for each instrument. */
  readonly commands: readonly Command[];
  /** How well its worst noun phrase fits. */
  readonly fit: number;
  /** The thing that the player left out, or named in a way that several things fit. */
  readonly assumed?: Thing | undefined;
}

export interface Which {
  readonly kind: "which";
  readonly choices: readonly Thing[];
  readonly from: number;
  readonly to: number;
}

export interface Missing {
  readonly kind: "missing";
  readonly frame: Frame;
  readonly hole: Hole;
  /** As much of the command as was given. */
  readonly command: Command;
}

export type Trouble =
  | { readonly kind: "unseen"; readonly from: number; readonly to: number }
  | { readonly kind: "no antecedent"; readonly word: string }
  | { readonly kind: "out of sight"; readonly thing: Thing }
  | { readonly kind: "too few"; readonly things: readonly Thing[] }
  | { readonly kind: "one at a time" }
  | { readonly kind: "nothing suitable" }
  /** No frame fits the words, whatever things they name. */
  | { readonly kind: "no frame" };

export interface Failure {
  readonly kind: "failure";
  readonly trouble: Trouble;
  readonly frame?: Frame;
}

export type Outcome = Understood | Which | Missing | Failure;
