/**
 * What the parser remembers. It is all in the store, so undo and saves carry it.
 * A save from an older story may hold anything, so every value is checked as it is read.
 */

import type { Command, Game } from "../rules/context.ts";
import { visibleTo } from "../rules/scope/sight.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { memoizeWeakly } from "../story/memoize.ts";
import { JOIN, MEMORY } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import type { Store } from "../world/store.ts";
import { isA, isThing, type Thing, type Value } from "../world/thing.ts";
import type { Pronoun } from "./english.ts";
import { pin, type Token, type Tokens, textOf, tokenise } from "./tokens.ts";

type Key =
  | "choices listed"
  | Pronoun
  | "also it"
  | "spoken to"
  | "again"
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

export function remember({ store }: Game, key: Key, value: Value): void {
  store.set(store.global, MEMORY, key, value);
}

export function recall({ store }: Game, key: Key): Value {
  return store.get(store.global, MEMORY, key);
}

function thingOrNull(value: Value): Thing | null {
  return isThing(value) ? value : null;
}

export function recallThing(game: Game, key: Key): Thing | null {
  return thingOrNull(recall(game, key));
}

/** Remembers where the player is and what is in sight. Gives the things that have never been seen before. */
export function notice(game: Game): Thing[] {
  const { store } = game;
  const room = roomOf(store, store.player);
  const before = recallThing(game, "room");
  if (room && room !== before) {
    remember(game, "previous room", before);
    remember(game, "room", room);
    if (recall(game, "bound for") === room) remember(game, "bound for", null);
    store.set(room, MEMORY, "seen", true);
  }
  const fresh: Thing[] = [];
  for (const thing of visibleTo(game, store.player)) {
    if (thing === store.player) continue;
    const was = store.get(thing, MEMORY, "seen");
    const place = thing.holder ?? room;
    if (was === null) fresh.push(thing);
    if (was === place) continue;
    if (place === store.player) store.set(thing, MEMORY, "taken from", was);
    store.set(thing, MEMORY, "seen", place);
  }
  return fresh;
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

const rollOf = memoizeWeakly((_: Store) => ({ things: [] as Thing[], scanned: 0 }));

/** The rooms and things that have been seen. */
export function everythingSeen(game: Game): Thing[] {
  const { store } = game;
  const roll = rollOf(store);
  for (const { facet, key, thing } of store.cells.slice(roll.scanned)) {
    if (facet === MEMORY && key === "seen") roll.things.push(thing);
  }
  roll.scanned = store.cells.length;
  return roll.things.filter((thing) => hasSeen(game, thing));
}

/** Several things as one cell's value. */
export function idsOf(things: readonly Thing[]): string {
  return things.map(({ id }) => id).join(JOIN);
}

/** Points the pronouns at what a command was about. `other` is what else it named, which "it" may mean instead. */
export function mention(game: Game, things: readonly Thing[], other?: Thing): void {
  const [only] = things;
  if (things.length > 1) {
    forgetPronouns(game);
    remember(game, "them", idsOf(things));
  } else if (only && only !== game.store.player) {
    if (isA(only, "person")) mentionPerson(game, only);
    if (hasTag(game, only, "plural") || only.id.endsWith("s")) remember(game, "them", only);
    const person = isA(only, "person");
    if (!person || !(hasTag(game, only, "male") || hasTag(game, only, "female"))) {
      // After "x lamp" and "talk to butler", IT is still first of all the lamp.
      if (!person) remember(game, "it", only);
      remember(game, "also it", person ? only : (other ?? null));
    }
  }
  if (other && other !== game.store.player && isA(other, "person")) mentionPerson(game, other);
}

/** In "lower the hatch, cut the net and raise it again", IT is what the line was about before. It may be after a look
 * at something far off, too. */
export function recallEarlier(game: Game, earlier: Thing, insists: boolean): void {
  const it = recallThing(game, "it");
  if (insists && it !== earlier) {
    remember(game, "it", earlier);
    remember(game, "also it", it);
  } else if (it && it !== earlier && hasTag(game, it, "distant")) remember(game, "also it", earlier);
}

export function forgetPronouns(game: Game): void {
  for (const key of ["it", "also it", "them"] as const) remember(game, key, null);
}

function mentionPerson(game: Game, person: Thing): void {
  if (!hasTag(game, person, "female")) remember(game, "him", person);
  if (!hasTag(game, person, "male")) remember(game, "her", person);
}

/** For "it", the likelier comes first. */
export function antecedentsOf(game: Game, pronoun: Pronoun): Thing[] {
  const value = recall(game, pronoun);
  if (typeof value === "string") return value.split(JOIN).flatMap((id) => game.store.find(id) ?? []);
  return [value, pronoun === "it" ? recall(game, "also it") : null].filter(isThing);
}

/** Tokens as text for a cell. A typed line never starts with "[" once it is tokens, so that marks a line with pins. */
export function pack(tokens: Tokens): string {
  if (!tokens.some(({ pinned }) => pinned)) return textOf(tokens);
  return JSON.stringify(tokens.map(({ pinned, text }) => pinned?.map(({ id }) => id) ?? text));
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

/** The last command that came to nothing. */
export function thwarted(game: Game): Command | null {
  const kept = recall(game, "thwarted");
  if (typeof kept !== "string") return null;
  const [id = "", ...ids] = kept.split(JOIN);
  const capability = game.store.tables.capabilities.get(id);
  const [target, recipient, instrument] = ids.map((one) => game.store.find(one) ?? undefined);
  return capability && target ? { capability, actor: game.store.player, target, recipient, instrument } : null;
}
