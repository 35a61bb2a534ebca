/** Noting what the player has seen, said and done, for the parser to draw on. game/parser/view/memory.ts reads it. */

import { type Tokens, textOf } from "../english/tokens.ts";
import { type Key, recall, recallThing, thwarted } from "../parser/view/memory.ts";
import type { Question } from "../parser/view/questions.ts";
import type { Command, Game } from "../rules/context.ts";
import { visibleTo } from "../rules/scope/sight.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { JOIN, MEMORY } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import { isA, type Thing, type Value } from "../world/thing.ts";

export function remember({ store }: Game, key: Key, value: Value): void {
  store.set(store.global, MEMORY, key, value);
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

/** Tokens as text for a cell. A typed line never starts with "[" once it is tokens, so that marks a line with pins. */
export function pack(tokens: Tokens): string {
  if (!tokens.some(({ pinned }) => pinned)) return textOf(tokens);
  return JSON.stringify(tokens.map(({ pinned, text }) => pinned ?? text));
}

export function keep(
  game: Game,
  key: "question" | "oops",
  { wants, before, after, lead = [], choices = [] }: Question,
): void {
  remember(game, key, JSON.stringify([wants, pack(before), pack(after), pack(lead), choices.map(({ id }) => id)]));
}

function packCommand({ capability, target, recipient, instrument, actor, direction }: Command, verb = ""): string {
  return [capability.id, target?.id, recipient?.id, instrument?.id, actor.id, direction, verb].join(JOIN);
}

/** The one record that AGAIN repeats, and that "now the knife" and "no, the blue one" edit. */
export function noteCommand(game: Game, command: Command, verb: string, words: Tokens): void {
  remember(game, "again", pack(words));
  remember(game, "last command", packCommand(command, verb));
}

/** An attempt stays in mind while other things are seen to, until something is done to its target. */
export function noteOutcome(game: Game, commands: readonly Command[], done: boolean): void {
  const [first] = commands;
  if (!first?.target) return;
  const { store } = game;
  const isLook = store.tables.chainOf(first.capability.id).includes("perceive");
  if (!done) remember(game, "thwarted", packCommand(first));
  else if (!isLook && thwarted(game)?.target === first.target) remember(game, "thwarted", null);
  for (const { target, capability } of done ? commands : []) {
    if (target && !(isLook && store.get(target, MEMORY, "last deed")))
      store.set(target, MEMORY, "last deed", capability.id + JOIN + store.turn);
  }
}
