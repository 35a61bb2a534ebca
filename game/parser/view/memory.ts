/**
 * What the parser remembers. It is all in the store, so undo and saves carry it.
 * A save from an older story may hold anything, so every value is checked as it is read.
 */

import type { Pronoun } from "../../english/closed-classes.ts";
import { pin, type Token, tokenise } from "../../english/tokens.ts";
import type { Command, Game } from "../../rules/context.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import type { Capability } from "../../story/story.ts";
import { JOIN, MEMORY } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import { isThing, type Thing, type Value } from "../../world/thing.ts";

export type Key =
  | "choices listed"
  | Pronoun
  | "also it"
  | "spoken to"
  | "again"
  | "last command"
  | "thwarted"
  | "bound for"
  | "left undone"
  | "halted by"
  | "last choices"
  | "last speaker"
  | "oops"
  | "question"
  | "failures"
  | "room"
  | "previous room";

export function recall({ store }: Game, key: Key): Value {
  return store.get(store.global, MEMORY, key);
}

function thingOrNull(value: Value): Thing | null {
  return isThing(value) ? value : null;
}

export function recallThing(game: Game, key: Key): Thing | null {
  return thingOrNull(recall(game, key));
}

/** What held a thing when it was last seen. */
export function lastHolderOf({ store }: Game, thing: Thing): Thing | null {
  return thingOrNull(store.get(thing, MEMORY, "seen"));
}

/** What held a thing before the player did. */
export function originOf({ store }: Game, thing: Thing): Thing | null {
  return thingOrNull(store.get(thing, MEMORY, "taken from"));
}

export function hasSeen({ store }: Game, thing: Thing): boolean {
  return store.get(thing, MEMORY, "seen") !== null;
}

const rosterOf = memoizeWeakly((_: Store) => ({ things: [] as Thing[], scanned: 0 }));

/** The rooms and things that have been seen. */
export function everythingSeen(game: Game): Thing[] {
  const { store } = game;
  const roster = rosterOf(store);
  for (const { facet, key, thing } of store.cells.slice(roster.scanned)) {
    if (facet === MEMORY && key === "seen") roster.things.push(thing);
  }
  roster.scanned = store.cells.length;
  return roster.things.filter((thing) => hasSeen(game, thing));
}

/** For "it", the likelier comes first. */
export function antecedentsOf(game: Game, pronoun: Pronoun): Thing[] {
  const value = recall(game, pronoun);
  if (typeof value === "string") return value.split(JOIN).flatMap((id) => game.store.find(id) ?? []);
  return [value, pronoun === "it" ? recall(game, "also it") : null].filter(isThing);
}

export function readJson(value: Value): unknown {
  try {
    return typeof value === "string" ? JSON.parse(value) : null;
  } catch {
    return null;
  }
}

/** Null unless it is a list of the ids of things that the story has. */
export function thingsNamed({ store }: Game, ids: unknown): Thing[] | null {
  if (!Array.isArray(ids)) return null;
  const things = ids.flatMap((id) => (typeof id === "string" && store.find(id)) || []);
  return things.length === ids.length ? things : null;
}

export function unpack(game: Game, packed: unknown): Token[] {
  if (typeof packed !== "string") return [];
  const parts = packed.startsWith("[") ? readJson(packed) : [packed];
  if (!Array.isArray(parts)) return [];
  return parts.flatMap((part) =>
    typeof part === "string" ? tokenise(part.trim()) : pin(thingsNamed(game, part) ?? []),
  );
}

/** A command as it was given. `verb` is the word that it was typed with. */
export interface CommandRecord {
  readonly command: Command;
  readonly verb: string;
}

function commandFrom({ store }: Game, kept: Value): CommandRecord | null {
  if (typeof kept !== "string") return null;
  const [id = "", ...parts] = kept.split(JOIN);
  const capability = store.tables.capabilities.get(id);
  const [target, recipient, instrument, actor = store.player] = parts.slice(0, 4).map((one) => store.find(one));
  const direction = store.tables.directions.get(parts[4] ?? "")?.id;
  return capability
    ? { command: { capability, actor, target, recipient, instrument, direction }, verb: parts[5] ?? "" }
    : null;
}

export function lastCommand(game: Game): CommandRecord | null {
  return commandFrom(game, recall(game, "last command"));
}

/** The last command that came to nothing. */
export function thwarted(game: Game): Command | null {
  const command = commandFrom(game, recall(game, "thwarted"))?.command;
  return command?.target ? command : null;
}

/** What the player last did to a thing, other than look at it, and when. */
export function lastDeedTo({ store }: Game, thing: Thing): { capability: Capability; turn: number } | null {
  const [id = "", turn] = String(store.get(thing, MEMORY, "last deed")).split(JOIN);
  const capability = store.tables.capabilities.get(id);
  return capability ? { capability, turn: Number(turn) || 0 } : null;
}

/** Of some things, the few that the player has done something to most lately, the earliest first. */
export function handledLately(game: Game, things: readonly Thing[], count: number): Thing[] {
  const turnOf = (thing: Thing): number => lastDeedTo(game, thing)?.turn ?? -1;
  return things
    .filter((thing) => turnOf(thing) >= 0)
    .sort((one, other) => turnOf(one) - turnOf(other))
    .slice(-count);
}
