/** What a rule runs in: the game, its owner, and the action or event at hand. */

import { StoryFault } from "../story/fault.ts";
import { LIMITS } from "../story/limits.ts";
import type { Condition, Effect, Expression, MachineEdit, MachineFact, Site, Text } from "../story/logic.ts";
import type { Capability } from "../story/story.ts";
import type { Store } from "../world/store.ts";
import type { Thing, Value } from "../world/thing.ts";

/** Something for someone to do. */
export interface Command {
  readonly capability: Capability;
  readonly actor: Thing;
  readonly target?: Thing | undefined;
  readonly instrument?: Thing | undefined;
  readonly recipient?: Thing | undefined;
  /** A direction's id. */
  readonly direction?: string | undefined;
  readonly topic?: string | undefined;
  /** The words of a character's own topic that a free sentence is about, or "" if it is about none of them. */
  readonly subject?: string | undefined;
  readonly number?: number | undefined;
  /** For the capability `order`: what the target is told to do. */
  readonly order?: Command | undefined;
}

/** A command under way. */
export interface Action extends Command {
  readonly origin: Thing | null;
  readonly destination: Thing | null;
  readonly doorway: Thing | null;
  /** It is done on the way to another action, and reported in a few words. */
  readonly implicit: boolean;
  /** A character does it of their own accord. */
  readonly unbidden: boolean;
  /** The action that this one is part of. */
  readonly cause: Action | null;
  /** Whether it carries its cause out under another verb, to the same target and in the same direction. */
  readonly restates: boolean;
}

export interface EventDetails {
  /** The id of the machine whose effects these are. */
  readonly machine?: string;
  readonly data?: Value;
  readonly from?: Value;
  readonly to?: Value;
  readonly cause?: string;
  readonly duration?: number;
}

export interface Binding {
  readonly name: string;
  /** A list serves only messages, as in `{the choices}`. */
  readonly value: Value | readonly Thing[];
  readonly outer: Binding | null;
}

export interface Context {
  readonly game: Game;
  readonly it: Thing;
  readonly action: Action | null;
  readonly event: EventDetails | null;
  /** Whose presence lets the player hear `say`: the actor's as well, the owner's alone, or it is heard regardless. */
  voice: "actor" | "owner" | "heard";
  bound: Binding | null;
}

/** A machine has started, stopped or changed state. States are named by their headings. */
export interface MachineEvent {
  readonly kind: "started" | "stopped" | "changed";
  readonly thing: Thing;
  readonly machine: string;
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** An event's name, or "timer", "condition", "completion" or "command". */
  readonly cause: string;
  /** Turns spent in the states that it left. */
  readonly duration: number;
  readonly site: Site;
}

/** What a turn yields. */
export type Event =
  | { readonly kind: "said" | "refused" | "aside"; readonly text: Text; readonly context: Context }
  /** The player's surroundings are to be described. */
  | { readonly kind: "room" }
  /** An implicit action has brought things into view. Those that have been named since the mark need no more words. */
  | { readonly kind: "revealed"; readonly context: Context; readonly things: readonly Thing[]; readonly since: number }
  /** The player's command has been given up, because an implicit action failed. */
  | { readonly kind: "abandoned"; readonly action: Action }
  /** A line of ink has been played. */
  | { readonly kind: "spoken"; readonly line: string }
  | MachineEvent;

/** Hears each event as it happens, while the state is still as the rule left it. */
export interface Audience {
  hear(event: Event): void;
  /** How much has been told so far, and taking back all that followed. */
  mark(): number;
  retract(mark: number): void;
}

/** How a list of effects ended, if not by running out. */
export type Flow = "refused" | "continue" | undefined;

/** One line of the account that `/why` gives. */
export interface WalkStep {
  readonly depth: number;
  readonly what:
    | "action"
    | "unmet"
    | "before"
    | "refusal"
    | "asked"
    | "handler"
    | "continue"
    | "stock"
    | "nothing"
    | "after";
  readonly capability: string;
  readonly thing?: Thing | undefined;
  readonly site?: Site | undefined;
}

/** The three tables call one another, as a query has a condition and a condition has values. They do it through this. */
export interface Evaluator {
  evaluate(expression: Expression, context: Context): Value;
  holds(condition: Condition, context: Context): boolean;
  run(effects: readonly Effect[], context: Context): Flow;
}

/** What rules need of the folders that build on them. */
export interface Game {
  readonly store: Store;
  readonly evaluator: Evaluator;
  /** Null when acting without telling, as the prover does. */
  audience: Audience | null;
  /** A whole number below `outOf`: the next, or the one at `position`. The prover replaces it, to try each outcome. */
  random: (outOf: number, position?: number) => number;
  /** Guards against rules that call themselves, and loops within loops. */
  depth: number;
  work: number;
  /** An author is playing, and may ask for any machine's log. */
  logging: boolean;
  /** Told of each rule, transition and routine step that runs, for coverage. */
  onRun: ((site: Site) => void) | null;
  /** The steps of the player's last command. Null unless somebody asks for them by setting a list here. */
  walk: WalkStep[] | null;
  /** Where the player was, and whether there was light, when that was last described in this turn. */
  described: { readonly room: Thing; readonly lit: boolean } | null;
  /** What waits for a machine to finish its step. */
  readonly queue: (() => void)[];
  /** Implicit actions under way that have not been mentioned yet, outermost first. */
  readonly unmentioned: (() => void)[];
  /** The last refusal that was heard. */
  refusal: Event | null;
  /** Returns whether it was done. `cause` is the action that it is part of. */
  perform(command: Command, implicit: boolean, cause: Action | null): boolean;
  /** Describes the player's surroundings. */
  look(): void;
  /** These three take effect at once or, while a machine is in mid-step, when it has finished. `otherwise` runs if nothing takes the event. */
  send(thing: Thing, event: string, data: Value, from: Context, otherwise?: () => void): void;
  enterState(thing: Thing, state: string, forced: boolean, data: Value, from: Context): void;
  control(thing: Thing, name: string, edit: MachineEdit, from: Context): void;
  raise(event: string): void;
  inspect(thing: Thing, name: string, fact: MachineFact): Value;
  canBecome(thing: Thing, state: string): boolean;
  /** Starts the machines of a thing that has just been made. */
  startSpawned(thing: Thing): void;
  /** Plays a knot of the story's ink, with the context's `it` as the speaker. It waits its turn as `send` does. */
  playKnot(knot: string, from: Context): void;
  inkVariable(name: string): Value;
  callScript(name: string, inputs: readonly Value[], from: Context): Value;
}

export function contextFor(game: Game, it: Thing, action: Action | null = null): Context {
  return { game, it, action, event: null, voice: action ? "actor" : "owner", bound: null };
}

export function bind(context: Context, name: string, value: Binding["value"]): Context {
  const { game, it, action, event, voice } = context;
  return { game, it, action, event, voice, bound: { name, value, outer: context.bound } };
}

export function boundValue(context: Context, name: string): Binding["value"] {
  for (let binding = context.bound; binding; binding = binding.outer) if (binding.name === name) return binding.value;
  return null;
}

export function nested<T>(game: Game, run: () => T): T {
  if (game.depth >= LIMITS.nesting) {
    throw new StoryFault(`Rules have called one another more than ${LIMITS.nesting} deep. Does one depend on itself?`);
  }
  game.depth++;
  try {
    return run();
  } finally {
    game.depth--;
  }
}

export function spend(game: Game, work: number): void {
  game.work += work;
  if (game.work > LIMITS.work) {
    throw new StoryFault(`The rules took more than ${LIMITS.work.toLocaleString("en")} steps in one turn.`);
  }
}
