/** Values, conditions, effects and text, as compiled. Every name in them is an id. */

/** A line of source, counted through all the story's files in turn. See `locate`. */
export type Site = number;

export type Relation = "in" | "on" | "under" | "behind" | "part" | "carried" | "worn";

/** How one thing stands to another, in a condition or a query. */
export type Link =
  | { readonly kind: "within" | "held" | "around" | "visible" | "reachable" }
  | { readonly kind: "placed"; readonly relation: Relation }
  | { readonly kind: "related"; readonly relation: string };

export interface Query {
  readonly category: string;
  readonly link?: { readonly how: Link; readonly to: Expression };
  readonly where?: Condition;
}

export type Role =
  | "actor"
  | "target"
  | "instrument"
  | "recipient"
  | "origin"
  | "destination"
  | "doorway"
  | "direction"
  | "topic"
  | "number";

export type EventDetail = "data" | "from" | "to" | "cause" | "duration";

/** A variable, scale, machine or routine. With no owner it is the rule's own, or else the story's. */
export interface Member {
  readonly name: string;
  readonly owner?: Expression;
}

export type Bound = "minimum" | "maximum" | "default";
export type MachineFact = "state" | "previous state" | "state data" | "transitions" | "spec" | "running";

export type Expression =
  | { readonly kind: "constant"; readonly value: number | string | boolean | null }
  | { readonly kind: "thing"; readonly id: string }
  | { readonly kind: "it" }
  | { readonly kind: "role"; readonly role: Role }
  | { readonly kind: "opposite" }
  /** The direction through a door from the actor's room, or with no door the room's only exit. */
  | { readonly kind: "way"; readonly door?: Expression }
  /** A query's current thing by its category, "new thing", or a value that the engine hands to a message. */
  | { readonly kind: "bound"; readonly name: string }
  | { readonly kind: "holder"; readonly of: Expression }
  | { readonly kind: "room"; readonly of: Expression }
  | { readonly kind: "variable"; readonly variable: Member }
  | { readonly kind: "limit"; readonly bound: Bound; readonly variable: Member }
  | { readonly kind: "counter"; readonly counter: "turn" | "score" }
  | { readonly kind: "event"; readonly detail: EventDetail }
  | { readonly kind: "machine"; readonly fact: MachineFact; readonly machine: Member }
  | { readonly kind: "ink"; readonly variable: string }
  /** The knot that a thing plays for TALK TO, or for the action's topic. */
  | { readonly kind: "knot"; readonly of: Expression; readonly forTopic: boolean }
  | { readonly kind: "count"; readonly query: Query }
  | { readonly kind: "pick"; readonly which: "only" | "first" | "random"; readonly query: Query }
  | { readonly kind: "roll"; readonly least: Expression; readonly most: Expression }
  | { readonly kind: "script"; readonly name: string; readonly inputs: readonly Expression[] }
  | {
      readonly kind: "arithmetic";
      readonly operator: "+" | "-" | "*" | "/";
      readonly left: Expression;
      readonly right: Expression;
    };

export type Comparison = "=" | "<" | ">" | "<=" | ">=";
export type TextMatch = "mentions" | "starts with" | "ends with" | "contains";

export type Condition =
  | { readonly kind: "not"; readonly of: Condition }
  | { readonly kind: "all"; readonly of: readonly Condition[] }
  | { readonly kind: "any"; readonly of: readonly Condition[] }
  /** A state if the subject has one of this name, and otherwise a tag. With `tag`, the line knows of no such state. */
  | { readonly kind: "is"; readonly subject: Expression; readonly name: string; readonly tag?: true }
  | { readonly kind: "was"; readonly subject: Expression; readonly state: string }
  | { readonly kind: "canBecome"; readonly subject: Expression; readonly state: string }
  | { readonly kind: "category"; readonly subject: Expression; readonly category: string }
  | { readonly kind: "link"; readonly subject: Expression; readonly how: Link; readonly to: Expression }
  | { readonly kind: "lit"; readonly subject: Expression }
  | { readonly kind: "hasProse"; readonly subject: Expression; readonly attribute: string }
  | { readonly kind: "can"; readonly subject: Expression; readonly capability: string }
  | { readonly kind: "allows"; readonly subject: Expression; readonly capability: string }
  | { readonly kind: "compare"; readonly how: Comparison; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "match"; readonly how: TextMatch; readonly text: Expression; readonly options: readonly string[] }
  | { readonly kind: "exists"; readonly query: Query }
  | { readonly kind: "chance"; readonly times: number; readonly outOf: number }
  | { readonly kind: "named"; readonly name: string; readonly subject?: Expression };

/** An action as a rule or routine words it. */
export interface Attempt {
  readonly capability: string;
  readonly target?: Expression;
  readonly instrument?: Expression;
  readonly recipient?: Expression;
  readonly direction?: Expression;
  readonly topic?: Expression;
}

/** With no relation, it is the one that suits the holder. */
export interface Destination {
  readonly holder: Expression;
  readonly relation?: Relation;
}

export type MachineEdit =
  | { readonly kind: "start" | "stop" | "reset" }
  | { readonly kind: "divert"; readonly to: string }
  /** With no `to`, the transition is removed. */
  | { readonly kind: "transition"; readonly event: string; readonly from: string; readonly to?: string }
  | { readonly kind: "timeout"; readonly state: string; readonly to: Expression }
  | { readonly kind: "next"; readonly state: string; readonly to: string };

export interface Branch<Body> {
  readonly when?: Condition;
  readonly body: Body;
}

export type BareEffect =
  | { readonly kind: "say"; readonly text: Text; readonly everywhere?: true }
  | { readonly kind: "refuse"; readonly text: Text }
  | { readonly kind: "continue" }
  | { readonly kind: "if"; readonly branches: readonly Branch<readonly Effect[]>[] }
  | { readonly kind: "each"; readonly query: Query; readonly body: readonly Effect[] }
  /** With no `to`, the thing leaves play. */
  | { readonly kind: "move"; readonly thing: Expression; readonly to?: Destination }
  /** A state if the thing has one of this name, and otherwise a tag. */
  | {
      readonly kind: "make";
      readonly thing: Expression;
      readonly name: string;
      readonly value: boolean;
      readonly forced?: true;
      readonly data?: Expression;
    }
  | {
      readonly kind: "relate";
      readonly thing: Expression;
      readonly relation: string;
      readonly to: Expression;
      readonly value: boolean;
    }
  | {
      readonly kind: "grant";
      readonly thing: Expression;
      readonly what: "can" | "allows";
      readonly capability: string;
      readonly value: boolean;
    }
  | { readonly kind: "set"; readonly variable: Member; readonly to: Expression }
  | { readonly kind: "add"; readonly variable: Member; readonly amount: Expression; readonly sign: 1 | -1 }
  | { readonly kind: "limit"; readonly variable: Member; readonly bound: Bound; readonly to: Expression }
  | { readonly kind: "send"; readonly event: string; readonly to: Expression; readonly data?: Expression }
  | { readonly kind: "raise"; readonly event: string }
  | { readonly kind: "control"; readonly machine: Member; readonly edit: MachineEdit }
  | { readonly kind: "try"; readonly attempt: Attempt; readonly implicit?: true; readonly actor?: Expression }
  | { readonly kind: "play"; readonly knot: Expression }
  | { readonly kind: "obey" }
  | { readonly kind: "describe" }
  | { readonly kind: "do"; readonly name: string; readonly subject?: Expression }
  | { readonly kind: "call"; readonly name: string; readonly inputs: readonly Expression[] }
  | { readonly kind: "spawn"; readonly category: string; readonly to?: Destination }
  | { readonly kind: "clone"; readonly thing: Expression; readonly deep: boolean; readonly to?: Destination }
  | { readonly kind: "despawn"; readonly thing: Expression; readonly deep: boolean }
  | { readonly kind: "score"; readonly points: number; readonly key: string }
  | { readonly kind: "end"; readonly result: "won" | "lost"; readonly text: Text };

export type Effect = BareEffect & { readonly site: Site };

export type NameForm = "the" | "a" | "bare" | "they" | "them" | "their";

export type TextPart =
  | string
  | { readonly kind: "name"; readonly form: NameForm; readonly of: Expression; readonly capital?: true }
  | { readonly kind: "value"; readonly of: Expression; readonly inWords?: true }
  /** `singular` follows he, she or it, and `plural` follows you or they. */
  | { readonly kind: "agree"; readonly singular: string; readonly plural: string }
  | { readonly kind: "verb"; readonly form: "plain" | "agreeing" | "noun" | "gerund"; readonly capital?: true }
  | { readonly kind: "prose"; readonly attribute: string; readonly of: Expression }
  | { readonly kind: "list"; readonly form: "the" | "a" | "full"; readonly query: Query; readonly capital?: true }
  | { readonly kind: "exits" }
  | { readonly kind: "if"; readonly branches: readonly Branch<readonly TextPart[]>[] }
  | {
      readonly kind: "vary";
      readonly order: "cycle" | "first" | "random";
      readonly key: string;
      readonly options: readonly (readonly TextPart[])[];
    }
  | { readonly kind: "style"; readonly style: "emphasis" | "strong"; readonly parts: readonly TextPart[] }
  | { readonly kind: "paragraph" }
  | { readonly kind: "message"; readonly name: string };

export interface Text {
  /** Most prose has no braces, and is one string. */
  readonly parts: string | readonly TextPart[];
  readonly site: Site;
}
