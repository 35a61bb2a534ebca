/** What a clause is read against: the game as it stands, and what the player can see of it. */

import type { Engine } from "../../actions/engine.ts";
import { visibleTo } from "../../rules/scope/sight.ts";
import type { Capability } from "../../story/story.ts";
import { roomOf } from "../../world/places.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { type Grammar, grammarOf } from "../search/grammar.ts";
import { type English, englishOf } from "./english.ts";
import { recallThing } from "./memory.ts";

export interface Scene {
  readonly game: Engine;
  readonly grammar: Grammar;
  /** The player, or whoever is being given an order. */
  readonly actor: Thing;
  readonly room: Thing | null;
  readonly visible: readonly Thing[];
  readonly english: English;
  readonly gameCommands: GameCommands;
  /** What has lately been told in this room. It only words the reply to a noun that the story has no thing for. */
  readonly told: () => readonly string[];
}

/** The words of the commands about the game, such as SAVE, which the session carries out. */
export type GameCommands = readonly { readonly words: readonly string[]; readonly takesArgument?: boolean }[];

const NO_COMMANDS: GameCommands = [];

export function sceneOf(
  game: Engine,
  session?: { readonly gameCommands: GameCommands; readonly told?: readonly string[] },
): Scene {
  const { story, player } = game.store;
  return {
    game,
    grammar: grammarOf(story),
    actor: player,
    room: roomOf(game.store, player),
    visible: visibleTo(game, player),
    english: englishOf(story),
    gameCommands: session?.gameCommands ?? NO_COMMANDS,
    told: () => session?.told ?? [],
  };
}

/** Whether a capability is this one or descends from it. */
export function isKindOf({ game }: Scene, capability: Capability, ancestor: string): boolean {
  return game.store.tables.chainOf(capability.id).includes(ancestor);
}

export function isAnyKindOf(scene: Scene, capability: Capability, ancestors: readonly string[]): boolean {
  return ancestors.some((id) => isKindOf(scene, capability, id));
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
