/** What the player knows of, beyond what is in sight. */

import type { OpenExit } from "../../rules/scope/exits.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import { roomOf } from "../../world/places.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import { roomsHeardOf } from "./hearsay.ts";
import { everythingSeen, hasSeen, lastHolderOf } from "./memory.ts";
import type { Scene } from "./scene.ts";

/** All that the player could name as somewhere to go, or as something to find. */
export const everythingKnown = memoizeWeakly((scene: Scene): readonly Thing[] => [
  ...new Set([...scene.visible, ...everythingSeen(scene.game), ...roomsHeardOf(scene)]),
]);

/** The room where a thing was last seen, going by where its holder was last seen in turn. */
export function lastRoomOf({ game }: Scene, thing: Thing): Thing | null {
  const passed = new Set<Thing>();
  for (let at: Thing | null = thing; at && !passed.has(at); at = lastHolderOf(game, at)) {
    if (isRoom(at)) return at;
    passed.add(at);
  }
  return null;
}

export function wayTo({ game, room }: Scene, person: Thing): OpenExit | undefined {
  const goal = roomOf(game.store, person);
  if (goal === room) return undefined;
  const ways = exitsFrom(game, room);
  const leadsOn = (way: OpenExit): boolean =>
    hasSeen(game, way.to) && exitsFrom(game, way.to).some(({ to }) => to === goal);
  return ways.find(({ to }) => to === goal) ?? ways.find(leadsOn);
}

/** The way taken by someone who was last seen here, and is no more than two moves away. */
export function trailOf(scene: Scene, person: Thing): OpenExit | undefined {
  return isA(person, "person") && lastHolderOf(scene.game, person) === scene.room ? wayTo(scene, person) : undefined;
}

/** It is seen from a distance, or from many places, and so is not where it seems to be. */
export function isView({ game }: Scene, thing: Thing): boolean {
  return hasTag(game, thing, "distant") || (thing.widespread && !isA(thing, "door"));
}
