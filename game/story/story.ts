/**
 * A compiled story: immutable, and plain JSON so that it can be cached and shipped.
 * An id is a name in lower case. Lists keep the order of declaration.
 */

import type { EnglishLine } from "./english.ts";
import type { CompiledInk } from "./ink.ts";
import type { Attempt, Branch, Condition, Effect, Expression, Relation, Site, Text } from "./logic.ts";

export const PLAYER = "player";
/** The owner of scenes and global variables. No heading can have this id, since headings are trimmed. */
export const STORY = " story";
export const ROOT_CAPABILITY = "act";

export interface Declared {
  readonly id: string;
  /** As its heading spells it. */
  readonly heading: string;
  readonly site: Site;
  readonly formerly?: readonly string[];
}

export type Slot = "verb" | "thing" | "things" | "recipient" | "instrument" | "direction" | "number" | "topic";
/** A slot, or the words that may stand at this place. */
export type GrammarToken = Slot | readonly string[];
export interface Pattern {
  readonly tokens: readonly GrammarToken[];
  readonly site: Site;
}

export type Need = "anywhere" | "sight" | "reach" | "hand" | "held";

/** Inherited attributes are already filled in. */
export interface Capability extends Declared {
  readonly parent: string | null;
  readonly nounForm: string;
  /** Its name and its `words`, each with the line that gave it, since a story's words beat the default world's. */
  readonly words: readonly { readonly word: string; readonly site: Site }[];
  readonly grammar: readonly Pattern[];
  readonly needsInstrument: boolean;
  /** Among several able instruments, one is chosen without asking. */
  readonly anyInstrument: boolean;
  readonly needs: { readonly target: Need; readonly recipient: Need; readonly instrument: Need };
  readonly harmless: boolean;
  readonly takesTurn: boolean;
  readonly action?: readonly Effect[];
  readonly reply?: Text;
  /** When its stock action would change nothing, and what is said then. Not filled in from its parent. */
  readonly needless?: { readonly when: Condition; readonly text: Text; readonly site: Site };
  /** Other actions with the same result, whose rules must run too. They go with the stock action. */
  readonly countsAs?: readonly { readonly attempt: Attempt; readonly when?: Condition; readonly site: Site }[];
}

export interface Rule {
  readonly phase: "before" | "on" | "after";
  /** Capabilities, or for `on` any events. */
  readonly events: readonly string[];
  readonly except?: readonly string[];
  readonly when?: Condition;
  readonly effects: readonly Effect[];
  readonly site: Site;
}

export interface Ability {
  readonly capability: string;
  readonly able: boolean;
  readonly site: Site;
}

/** An `allows` line, or with a `refusal` a `refuses` line. */
export interface Affordance {
  readonly capability: string;
  readonly refusal?: Text;
  readonly when?: Condition;
  readonly site: Site;
}

export interface TagLine {
  readonly tag: string;
  readonly value: boolean;
  readonly when?: Condition;
  readonly site: Site;
}

export interface ProseLine extends Text {
  readonly attribute: string;
  readonly when?: Condition;
}

/** A `topic` line, or with no topics a `conversation` line. */
export interface Talk {
  readonly topics: readonly string[];
  /** The first of them as it is written, where that differs. */
  readonly wording?: string;
  readonly when?: Condition;
  readonly knot: string;
  readonly site: Site;
}

export type Constant = number | string | boolean | null | { readonly thing: string };

export interface Variable extends Declared {
  readonly start: Constant;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly choices?: readonly string[];
  readonly saved: boolean;
  /** It is declared in this tag, and a thing has it only while it has the tag. */
  readonly tag?: string;
  readonly scale?: { readonly up?: string; readonly down?: string; readonly changing: readonly Effect[] };
}

/** Hashes of the words round a line that has no name, by which a save finds it again after an edit. */
export interface Fingerprint {
  /** Of all the conditions that it stands under. */
  readonly conditions: string;
  /** Of each line beside it. */
  readonly neighbours: readonly string[];
}

/** A `score` line. */
export interface Award extends Fingerprint {
  readonly key: string;
  readonly points: number;
  readonly site: Site;
}

export type Trigger =
  | { readonly kind: "event"; readonly events: readonly string[] }
  | { readonly kind: "always" }
  | { readonly kind: "done" }
  | {
      readonly kind: "timer";
      readonly delay: number;
      readonly unit: "turns" | "seconds";
      readonly fingerprint: Fingerprint;
    };

export interface Transition {
  readonly trigger: Trigger;
  readonly when?: Condition;
  /** None for a handler that stays where it is. */
  readonly targets: readonly string[] | "previous";
  readonly data?: Expression;
  readonly effects: readonly Effect[];
  readonly site: Site;
}

export interface State extends Declared {
  readonly kind: "state" | "parallel" | "final" | "history" | "selector";
  readonly children: readonly State[];
  /** The initial states below it, or a history's default. */
  readonly start: readonly string[];
  readonly deep?: true;
  readonly transitions: readonly Transition[];
  readonly entering: readonly Effect[];
  readonly leaving: readonly Effect[];
  readonly eachTurn: readonly Effect[];
  readonly invariants: readonly { readonly holds: Condition; readonly site: Site }[];
  readonly onlyFrom?: readonly string[];
  readonly skipLeavingFor?: readonly string[];
}

export interface Machine extends Declared {
  /** The state that holds all the others. Its id is empty. */
  readonly root: State;
  readonly events: readonly string[];
  readonly byHand: boolean;
  /** The story asks for its previous state somewhere, so that is kept. */
  readonly remembers: boolean;
  readonly starting: readonly Effect[];
  readonly stopping: readonly Effect[];
  readonly changing: readonly Effect[];
}

export type Task =
  | { readonly kind: "sequence"; readonly steps: readonly Step[] }
  | { readonly kind: "choice"; readonly steps: readonly Step[] }
  | { readonly kind: "repeat"; readonly steps: readonly Step[]; readonly times?: number; readonly until?: Condition }
  | { readonly kind: "if"; readonly branches: readonly Branch<readonly Step[]>[] }
  | { readonly kind: "act"; readonly attempt: Attempt }
  | { readonly kind: "walk"; readonly to: Expression }
  | { readonly kind: "pause"; readonly turns: number }
  | { readonly kind: "await"; readonly until: Condition }
  | { readonly kind: "check"; readonly holds: Condition }
  | { readonly kind: "require"; readonly event: string; readonly of: Expression }
  | { readonly kind: "effect"; readonly effect: Effect };

/** `key` is the step's own words and their count so far, so a save finds the step again after an edit. */
export type Step = Task & { readonly key: string; readonly site: Site };

export interface Routine extends Declared {
  readonly byHand: boolean;
  readonly steps: readonly Step[];
}

/** What a category passes down, and a thing may say for itself. */
export interface Traits extends Declared {
  readonly categories?: readonly string[];
  readonly name?: string;
  readonly pluralName?: string;
  readonly article?: string;
  readonly words?: readonly string[];
  readonly prose?: readonly ProseLine[];
  readonly talks?: readonly Talk[];
  readonly tags?: readonly TagLine[];
  readonly abilities?: readonly Ability[];
  readonly affordances?: readonly Affordance[];
  readonly rules?: readonly Rule[];
  readonly variables?: readonly Variable[];
  readonly values?: readonly { readonly variable: string; readonly value: Constant; readonly site: Site }[];
  /** Indexes into the story's `machines`. */
  readonly machines?: readonly number[];
  /** Indexes into the story's `routines`. */
  readonly routines?: readonly number[];
  readonly starts?: readonly string[];
  readonly relations?: readonly { readonly relation: string; readonly to: string }[];
}

export interface Exit {
  readonly direction: string;
  readonly to: string;
  readonly door?: string;
  /** The line that made it, which for a way back is in the other room. */
  readonly site: Site;
}

export interface ThingDeclaration extends Traits {
  /** Rooms have this, and nothing else does. */
  readonly exits?: readonly Exit[];
  readonly location?: { readonly relation: Relation; readonly holder: string };
  /** The rooms that a door or a widespread thing stands in. */
  readonly presentIn?: readonly string[];
}

export interface Direction extends Declared {
  readonly words: readonly string[];
  readonly opposite: string | null;
}

export interface SourceFile {
  /** As diagnostics show it. */
  readonly path: string;
  /** The site of its line n is `base + n`. */
  readonly base: number;
}

/** An included file that is not a world file. */
export interface Attachment {
  readonly path: string;
  readonly source: string;
  readonly site: Site;
}

export interface Story {
  readonly id: string;
  readonly title: string;
  readonly author?: string;
  readonly version?: string;
  readonly intro?: Text;
  readonly start: string;
  readonly maximumScore: number;
  readonly awards: readonly Award[];
  readonly realTime: boolean;
  readonly files: readonly SourceFile[];
  /** Sites up to this one are in the default world. */
  readonly lastDefaultSite: Site;
  readonly capabilities: readonly Capability[];
  readonly categories: readonly Traits[];
  /** Rooms, things, the player and the story itself. */
  readonly things: readonly ThingDeclaration[];
  readonly machines: readonly Machine[];
  readonly routines: readonly Routine[];
  readonly directions: readonly Direction[];
  readonly tags: readonly (Declared & { readonly saved: boolean })[];
  readonly relations: readonly (Declared & { readonly bothWays: boolean })[];
  readonly conditions: readonly (Declared & { readonly means: Condition })[];
  readonly effects: readonly (Declared & { readonly body: readonly Effect[] })[];
  readonly messages: readonly { readonly id: string; readonly text: Text }[];
  readonly english: readonly EnglishLine[];
  readonly projections: readonly (Declared & { readonly when?: Condition; readonly text: Text })[];
  readonly scripts: readonly Attachment[];
  readonly ink?: CompiledInk;
}
