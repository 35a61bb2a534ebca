/** What a noun phrase comes to, before anything is chosen. */

import type { Thing } from "../../world/thing.ts";
import { type Candidate, FIT } from "./vocabulary.ts";

export interface Named {
  /** Those that fit best, and after them any that fit almost as well. */
  readonly things: readonly Thing[];
  readonly fit: number;
  /** How many of the things fit best. */
  readonly best: number;
  readonly plural: boolean;
}

/** One item of a list. `from` and `to` count tokens. */
export interface Mention extends Named {
  /** "everything" is ALL with no noun, which leaves out what would make no sense. "any" takes the first that will do. */
  readonly count: number | "all" | "everything" | "any";
  /** It is "everything" with more said, such as "on the shelf". */
  readonly isNarrowed?: boolean;
  readonly from: number;
  readonly to: number;
}

export interface Reference {
  readonly kind: "reference";
  readonly mentions: readonly Mention[];
  readonly except: readonly Thing[];
}

export type Trouble =
  | { readonly kind: "unseen"; readonly from: number; readonly to: number }
  | { readonly kind: "no antecedent"; readonly word: string }
  | { readonly kind: "out of sight"; readonly thing: Thing }
  | { readonly kind: "too few"; readonly things: readonly Thing[] }
  | { readonly kind: "one at a time" }
  | { readonly kind: "nothing suitable" };

export function rank(candidates: readonly Candidate[]): Named | null {
  let things: Thing[] = [];
  const runnersUp: Thing[] = [];
  let top: number = FIT.none;
  let plural = false;
  for (const { thing, fit: signed } of candidates) {
    if (signed === FIT.none) continue;
    // A thing that answers to "keys" is a better answer to that word than several called "key".
    const fit = signed < 0 ? Math.min(-signed, FIT.alias) - 0.5 : signed;
    if (fit > top) {
      if (top >= FIT.alias) runnersUp.push(...things);
      [things, top, plural] = [[thing], fit, signed < 0];
    } else if (fit === top) things.push(thing);
    else if (fit >= FIT.alias) runnersUp.push(thing);
  }
  if (top === FIT.none) return null;
  return { things: runnersUp.length > 0 ? [...things, ...runnersUp] : things, fit: top, best: things.length, plural };
}
