/** Carries places over from a save, and leaves a world with nothing inside itself and the player in a room. */

import { LIMITS } from "../../story/limits.ts";
import { EXISTS, PLACE, WIDESPREAD } from "../../world/facets.ts";
import { outermost } from "../../world/places.ts";
import { readPlace, type Store } from "../../world/store.ts";
import { type Cell, isRoom, type Thing } from "../../world/thing.ts";
import type { CellMigrator, Migration } from "./migrate.ts";

function isMovable(store: Store, thing: Thing): boolean {
  return !isRoom(thing) && thing !== store.global;
}

export const migrateExistence: CellMigrator = ({ store }, thing, _, value) => {
  if (typeof value !== "boolean" || !isMovable(store, thing) || thing === store.player) return EXISTS.name;
  store.set(thing, EXISTS, "", value);
  if (!value) store.set(thing, PLACE, "", null);
  return undefined;
};

export const migratePlace: CellMigrator = (migration, thing, _, value) => {
  const { store, names, lose } = migration;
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
    displace(migration, thing);
  }
  return undefined;
};

function displace(migration: Migration, thing: Thing): void {
  const { store } = migration;
  const cell = store.cell(thing, PLACE);
  store.write(cell, cell.initial);
  migration.displaced.add(thing);
  migration.lose({ kind: "place", owner: thing });
}

/** A thing in a circle has no end of holders, so one test finds both faults. */
function isTooDeep(thing: Thing): boolean {
  let holder = thing.holder;
  for (let depth = 0; holder && depth <= LIMITS.nesting; depth++) holder = holder.holder;
  return holder !== null;
}

/** The story's own places hold no circle, so putting things back always ends one. */
function breakCycles(migration: Migration): void {
  const isMoved = ({ facet, value, initial }: Cell): boolean => facet === PLACE && value !== initial;
  const { cells } = migration.store;
  for (let round = 0, changed = true; changed; round++) {
    changed = false;
    for (const { thing } of cells.filter(isMoved)) {
      // Putting one thing back can close another circle. A save that does so again and again is put back whole.
      if (!thing.holder || (round < LIMITS.nesting && !isTooDeep(thing))) continue;
      displace(migration, thing);
      changed = true;
    }
  }
}

export function settlePlaces(migration: Migration): void {
  const { store } = migration;
  const { player } = store;
  breakCycles(migration);
  if (!isRoom(outermost(store, player))) {
    displace(migration, player);
    store.set(player, PLACE, "", `in ${store.story.start}`);
  }
  // What was in play stays in play, since the game may not be winnable without it.
  const here = `in ${outermost(store, player).id}`;
  for (const thing of migration.displaced) {
    const top = outermost(store, thing);
    if (!isRoom(top) && !top.widespread) store.set(thing, PLACE, "", here);
  }
}
