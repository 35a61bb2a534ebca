/** Carries places over from a save, and leaves a world with nothing inside itself and the player in a room. */

import { LIMITS } from "../story/limits.ts";
import { EXISTS, PLACE, WIDESPREAD } from "../world/facets.ts";
import { outermost } from "../world/places.ts";
import { readPlace, type Store } from "../world/store.ts";
import { type Cell, isRoom, type Thing } from "../world/thing.ts";
import type { Carrier, Crossing } from "./save-carrying.ts";

function isMovable(store: Store, thing: Thing): boolean {
  return !isRoom(thing) && thing !== store.global;
}

export const carryExistence: Carrier = ({ store }, thing, _, value) => {
  if (typeof value !== "boolean" || !isMovable(store, thing) || thing === store.player) return EXISTS.name;
  store.set(thing, EXISTS, "", value);
  if (!value) store.set(thing, PLACE, "", null);
  return undefined;
};

export const carryPlace: Carrier = (crossing, thing, _, value) => {
  const { store, names, lose } = crossing;
  if (!isMovable(store, thing)) return PLACE.name;
  if (!store.get(thing, EXISTS)) return undefined;
  const place = readPlace(value);
  const holder = place && names.thing(place.holder);
  if (value === null || (value === WIDESPREAD && thing.declaration.presentIn)) {
    store.set(thing, PLACE, "", value);
  } else if (holder && holder !== store.global && store.get(holder, EXISTS)) {
    store.set(thing, PLACE, "", `${isRoom(holder) ? "in" : place.relation} ${holder.id}`);
  } else {
    if (place && !holder) lose({ kind: "thing", name: place.holder });
    misplace(crossing, thing);
  }
  return undefined;
};

function misplace(crossing: Crossing, thing: Thing): void {
  const { store } = crossing;
  const cell = store.cell(thing, PLACE);
  store.write(cell, cell.initial);
  crossing.strays.add(thing);
  crossing.lose({ kind: "place", owner: thing });
}

/** A thing in a circle has no end of holders, so one test finds both faults. */
function isTooDeep(thing: Thing): boolean {
  let holder = thing.holder;
  for (let depth = 0; holder && depth <= LIMITS.nesting; depth++) holder = holder.holder;
  return holder !== null;
}

/** The story's own places hold no circle, so putting things back always ends one. */
function untangle(crossing: Crossing): void {
  const isMoved = ({ facet, value, initial }: Cell): boolean => facet === PLACE && value !== initial;
  const { cells } = crossing.store;
  for (let round = 0, tangled = true; tangled; round++) {
    tangled = false;
    for (const { thing } of cells.filter(isMoved)) {
      // Putting one thing back can close another circle. A save that does so again and again is put back whole.
      if (!thing.holder || (round < LIMITS.nesting && !isTooDeep(thing))) continue;
      misplace(crossing, thing);
      tangled = true;
    }
  }
}

export function settlePlaces(crossing: Crossing): void {
  const { store } = crossing;
  const { player } = store;
  untangle(crossing);
  if (!isRoom(outermost(store, player))) {
    misplace(crossing, player);
    store.set(player, PLACE, "", `in ${store.story.start}`);
  }
  // What was in play stays in play, since the game may not be winnable without it.
  const here = `in ${outermost(store, player).id}`;
  for (const thing of crossing.strays) {
    const top = outermost(store, thing);
    if (!isRoom(top) && !top.widespread) store.set(thing, PLACE, "", here);
  }
}
