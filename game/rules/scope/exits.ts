/** Exits, and the shortest way between rooms. */

import type { Thing } from "../../world/thing.ts";
import type { Game } from "../context.ts";
import { hasTag } from "./tags.ts";

export interface OpenExit {
  readonly direction: string;
  readonly to: Thing;
  readonly door: Thing | null;
}

/** A room's exits in the order of the directions, less those through a hidden door. A door out of play is no obstacle. */
export function exitsFrom(game: Game, room: Thing | null): OpenExit[] {
  const ways: OpenExit[] = [];
  for (const { direction, to, door: id } of room?.declaration.exits ?? []) {
    const named = id === undefined ? null : game.store.thing(id);
    const door = named && !game.store.holderOf(named) && named.widespread ? named : null;
    if (!door || !hasTag(game, door, "hidden")) ways.push({ direction, to: game.store.thing(to), door });
  }
  return ways;
}

/** The fewest moves from one room to another that use only `usable` ways, or null if there is no such route. */
export function findRoute(game: Game, from: Thing, to: Thing, usable: (way: OpenExit) => boolean): OpenExit[] | null {
  const reached = new Map<Thing, { from: Thing; way: OpenExit } | null>([[from, null]]);
  for (const room of reached.keys()) {
    if (reached.has(to)) break;
    for (const way of exitsFrom(game, room)) {
      if (!reached.has(way.to) && usable(way)) reached.set(way.to, { from: room, way });
    }
  }
  if (!reached.has(to)) return null;
  const route: OpenExit[] = [];
  for (let step = reached.get(to); step; step = reached.get(step.from)) route.push(step.way);
  return route.reverse();
}
