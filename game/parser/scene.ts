/** What a clause is read against: the game as it stands, and what the player can see of it. */

import type { Engine } from "../actions/engine.ts";
import { visibleTo } from "../rules/scope/sight.ts";
import type { Capability } from "../story/story.ts";
import { roomOf } from "../world/places.ts";
import { isA, type Thing } from "../world/thing.ts";
import { type Grammar, grammarOf } from "./grammar.ts";
import { recallThing } from "./memory.ts";

export interface Scene {
  readonly game: Engine;
  readonly grammar: Grammar;
  /** The player, or whoever is being given an order. */
  readonly actor: Thing;
  readonly room: Thing | null;
  readonly visible: readonly Thing[];
  /** Things answer only to their own words, and not to what is true of them. */
  readonly literal: boolean;
}

export function sceneOf(game: Engine): Scene {
  const { story, player } = game.store;
  const room = roomOf(game.store, player);
  return { game, grammar: grammarOf(story), actor: player, room, visible: visibleTo(game, player), literal: false };
}

/** Whether a capability is this one or descends from it. */
export function isKindOf({ game }: Scene, capability: Capability, ancestor: string): boolean {
  return game.store.tables.chainOf(capability.id).includes(ancestor);
}

export function capabilityCalled({ game }: Scene, id: string): Capability {
  const capability = game.store.tables.capabilities.get(id);
  if (!capability) throw new Error(`the default world has no capability called "${id}"`);
  return capability;
}

/** Whoever the player is in conversation with, if they are still in sight. */
export function partnerIn({ game, visible }: Scene): Thing | undefined {
  return [recallThing(game, "spoken to"), game.ink?.speaker(game)].find(
    (one): one is Thing => !!one && visible.includes(one),
  );
}

export function peopleIn({ game, visible }: Scene): Thing[] {
  return visible.filter((thing) => thing !== game.store.player && isA(thing, "person"));
}
