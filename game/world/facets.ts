/**
 * The kinds of state. All that play can change is a cell, named by a thing, a facet and a key.
 * Saves hold these names, so a released facet keeps its name and the shape of its keys.
 */

import { indexOfMachines } from "../story/machine-index.ts";
import type { Store } from "./store.ts";
import type { Thing, Value } from "./thing.ts";

export interface Facet {
  readonly name: string;
  readonly index: number;
  /** It has no bearing on what can happen next, so the prover leaves it out, and a save may lose it without a word. */
  readonly bookkeeping: boolean;
  initial(thing: Thing, key: string, store: Store): Value;
}

export const FACETS: Facet[] = [];

function facet(name: string, use: "play" | "bookkeeping", initial: Facet["initial"] = () => null): Facet {
  const made = { name, index: FACETS.length, bookkeeping: use === "bookkeeping", initial };
  FACETS.push(made);
  return made;
}

/** Joins the parts of a key. No name can hold it. */
export const JOIN = "\t";
export const WIDESPREAD = "present";

/** No key. "on desk", or `WIDESPREAD`, or null when out of play. */
export const PLACE = facet("place", "play", ({ declaration: { location, presentIn } }) => {
  if (location) return `${location.relation} ${location.holder}`;
  return presentIn ? WIDESPREAD : null;
});
/** No key. False once despawned, and for a spawned thing before it is made. */
export const EXISTS = facet("exists", "play", (thing, _, store) => !store.isSpawned(thing));
/** By variable or scale. */
export const VALUE = facet("value", "play", (thing, key, store) => {
  const start = thing.profile.starts.get(key) ?? null;
  return typeof start === "object" && start !== null ? (store.find(start.thing) ?? null) : start;
});
/** By scale and "minimum", "maximum" or "default". Null where the story's own stands. */
export const BOUND = facet("bound", "play");
/** By tag, and by capability for the next two. Null where the story's own lines stand. */
export const TAG = facet("tag", "play");
export const CAN = facet("can", "play");
export const ALLOWS = facet("allows", "play");
/** By relation and the other thing. */
export const RELATED = facet("related", "play", (thing, key, store) => store.startsRelated(thing, key));

/** By machine: its configuration's key. */
export const STATE = facet("state", "play", (thing, key) => {
  const { machines } = thing.profile;
  return machines[indexOfMachines(machines).byId.get(key) ?? -1]?.initial.key ?? "";
});
/** By machine and history state: the states that it remembers. */
export const HISTORY = facet("history", "play");
/** By machine. These three are kept only in stories that read them. */
export const PREVIOUS = facet("previous", "play");
export const PREVIOUS_DATA = facet("previous data", "play");
export const STATE_DATA = facet("state data", "play");
/** By machine, state and which of its `after` lines: the turn that it is due. */
export const TIMER = facet("timer", "play");
/** The same for seconds: the millisecond on the game's clock. */
export const ALARM = facet("alarm", "play");
/** By machine, state and event: the new target, or false if the transition is removed. */
export const EDGE = facet("edge", "play");
/** By machine and state. */
export const TIMEOUT = facet("timeout", "play");
export const NEXT_STATE = facet("next state", "play");
/** By machine. */
export const DIVERSION = facet("diversion", "play");
/** By machine: true once its first entry effects have run. */
export const STARTED = facet("started", "bookkeeping");
/** By machine: its latest configurations, a line each, after the turn when each began. */
export const LOG = facet("log", "bookkeeping");

/** By routine: the key of its current step, "" at its start, or false when it is not running. */
export const STEP = facet("step", "play", (thing, key) => {
  return thing.profile.routines.find(({ id }) => id === key)?.byHand === false ? "" : false;
});
/** By routine and step: turns waited, or rounds done. */
export const PROGRESS = facet("progress", "play");

/** On the story, by "turn", "clock" (milliseconds), "seed", "draws", "text draws" and "spawned". */
export const COUNTER = facet("counter", "bookkeeping", () => 0);
/** On the story, with no key. */
export const SCORE = facet("score", "play", () => 0);
export const ENDED = facet("ended", "play");
/** On the story, by the key of a score line: the points that it paid. */
export const PAID = facet("paid", "play");

/** On the story, by the key of a varying passage: how often it has been shown. */
export const PASSAGE = facet("passage", "bookkeeping", () => 0);
/** What the narrator and the parser remember of a thing or, on the story, of the game. Rules never read it. */
export const MEMORY = facet("memory", "bookkeeping");
/** On the story: the state of its ink. */
export const INK = facet("ink", "play");

/** Never written. Watchers of a thing's contents wait here, and on the story those of who exists and who is related. */
export const ROSTER = facet("roster", "bookkeeping");
