/** The map of what the player has explored. It covers only the nearest rooms, so its cost does not grow with the world. */

import { layOut } from "../../map/layout.ts";
import type { PlacedRoom } from "../../map/rooms.ts";
import type { Game } from "../../rules/context.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { TAG } from "../../world/facets.ts";
import { outermost } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { byOrder, type Cell, type Thing } from "../../world/thing.ts";
import { roomTitle } from "./views.ts";

export interface MapView {
  readonly rooms: readonly PlacedRoom[];
  /** The index of the player's room. */
  readonly here: number;
}

const MOST_ROOMS = 60;
const indexes = new WeakMap<Store, Map<string, Set<Thing>>>();

/** For each room, those that have an exit to it and have ever been visited. A one-way exit is known only at its start. */
function approachesIn(store: Store): Map<string, Set<Thing>> {
  const known = indexes.get(store);
  if (known) return known;
  const index = new Map<string, Set<Thing>>();
  function note({ facet, key, thing }: Cell): void {
    if (facet !== TAG || key !== "visited") return;
    for (const { to } of thing.declaration.exits ?? []) index.set(to, (index.get(to) ?? new Set<Thing>()).add(thing));
  }
  store.cells.forEach(note);
  store.listen(TAG, note);
  indexes.set(store, index);
  return index;
}

export function exploredMap(game: Game): MapView {
  const { store } = game;
  const here = outermost(store, store.player);
  const near = new Set([here]);
  for (const room of near) {
    if (near.size >= MOST_ROOMS) break;
    const onward = exitsFrom(game, room).map(({ to }) => to);
    for (const other of [...onward, ...(approachesIn(store).get(room.id) ?? [])]) {
      if (near.size < MOST_ROOMS && hasTag(game, other, "visited")) near.add(other);
    }
  }
  // The order of declaration, unlike nearness, keeps the layout still while the player walks about.
  const rooms = [...near].sort(byOrder);
  const index = new Map(rooms.map((room, at) => [room, at]));
  const charted = rooms.map((room) => ({
    name: roomTitle(game, room),
    exits: exitsFrom(game, room)
      .filter(({ to }) => index.has(to) || !hasTag(game, to, "visited"))
      .map(({ direction, to }) => ({ direction, to: index.get(to) ?? null })),
  }));
  return { rooms: layOut(charted), here: rooms.indexOf(here) };
}
