/** Carries places over from a save, and leaves a world with nothing inside itself and the player in a room. */

import { idOf } from "../../../rules/cursor.ts";
import { naturalRelation } from "../../../story/laws.ts";
import { LIMITS } from "../../../story/limits.ts";
import { EXISTS, MEMORY, PLACE, WIDESPREAD } from "../../../world/facets.ts";
import { outermost } from "../../../world/places.ts";
import { readPlace, type Store } from "../../../world/store.ts";
import { type Cell, isA, isRoom, type Thing } from "../../../world/thing.ts";
import type { SavedCell } from "../format.ts";
import type { CellMigrator, Migration } from "./migrate.ts";

function isMovable(store: Store, thing: Thing): boolean {
  return !isRoom(thing) && thing !== store.global;
}

/** By id, each thing's saved holder, or else the one that the player last saw it in. */
export function holdersIn(cells: readonly SavedCell[]): Map<string, string | null> {
  const holders = new Map<string, string | null>();
  for (const [id, facet, key, value] of cells) {
    if (facet === PLACE.name && typeof value === "string") holders.set(id, readPlace(value)?.holder ?? id);
    else if (facet === PLACE.name) holders.set(id, null);
    else if (facet === MEMORY.name && key === "seen" && typeof value === "object" && value && !holders.has(id))
      holders.set(id, value.thing);
  }
  return holders;
}

/** The nearest holder of a removed thing that the story still has. Null if it was out of play. */
function survivingHolder({ names, holders }: Migration, removed: string): Thing | null | undefined {
  let id = holders.get(removed);
  for (let depth = 0; id && depth < LIMITS.nesting; depth++, id = holders.get(id)) {
    const holder = names.thing(id);
    if (holder) return holder;
  }
  return id === null ? null : undefined;
}

export const migrateExistence: CellMigrator = ({ store, placed }, thing, _, value) => {
  if (typeof value !== "boolean" || !isMovable(store, thing) || thing === store.player) return EXISTS.name;
  store.set(thing, EXISTS, "", value);
  if (value) return undefined;
  store.set(thing, PLACE, "", null);
  placed.add(thing);
  return undefined;
};

export const migratePlace: CellMigrator = (migration, thing, _, value) => {
  const { store, names, lose } = migration;
  if (!isMovable(store, thing)) return PLACE.name;
  if (!store.get(thing, EXISTS)) return undefined;
  migration.placed.add(thing);
  const place = readPlace(value);
  const named = place && names.thing(place.holder);
  if (place && !named) lose({ kind: "thing", name: place.holder });
  const holder = named ?? (place && survivingHolder(migration, place.holder));
  if (value === null || holder === null) store.set(thing, PLACE, "", null);
  else if (value === WIDESPREAD && thing.declaration.presentIn) store.set(thing, PLACE, "", value);
  else if (place && holder && holder !== store.global && store.get(holder, EXISTS)) {
    const relation = named ? place.relation : naturalRelation(holder.profile.categories);
    store.set(thing, PLACE, "", `${isRoom(holder) ? "in" : relation} ${holder.id}`);
    if (!named) lose({ kind: "place", owner: thing });
  } else displace(migration, thing);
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

/** Whatever has become of the player's seat or vehicle, they stay in their room for as long as the story has it. */
function settlePlayer(migration: Migration, roomHeading: string): void {
  const { store, names, displaced, lose } = migration;
  const { player } = store;
  const [saved, now] = [names.thing(idOf(roomHeading)), outermost(store, player)];
  const room = saved && isRoom(saved) ? saved : undefined;
  const isAstray = room && room !== now && (displaced.has(player) || player.holder !== now);
  if (isRoom(now) && !isAstray) return;
  store.set(player, PLACE, "", `in ${room?.id ?? store.story.start}`);
  lose({ kind: "place", owner: player });
}

/** `room` is the heading of the one that the player was in. */
export function settlePlaces(migration: Migration, room: string): void {
  const { store, names, holders, lose } = migration;
  const { player } = store;
  for (const [name, holder] of holders) if (holder === player.id && !names.thing(name)) lose({ kind: "thing", name });
  breakCycles(migration);
  settlePlayer(migration, room);
  // What was in play stays in play, since the game may not be winnable without it.
  const here = `in ${outermost(store, player).id}`;
  for (const thing of migration.displaced) {
    const top = outermost(store, thing);
    if (!isRoom(top) && !top.widespread) store.set(thing, PLACE, "", here);
  }
}

/** What play has taken out of play takes along its parts, and whatever the save has in it. */
function strandedIn(migration: Migration, holder: Thing): Thing[] {
  const unsaved = migration.store.contentsOf(holder).filter((thing) => !migration.placed.has(thing));
  return unsaved.flatMap((thing) => (thing.relation === "part" ? strandedIn(migration, thing) : thing));
}

/** A thing that the story now starts in something that is gone could never be reached, so it comes to the player's room. */
export function rescueStranded(migration: Migration, isNew: (thing: Thing) => boolean): void {
  const { store, placed, lose } = migration;
  const here = `in ${outermost(store, store.player).id}`;
  for (const holder of placed) {
    const top = outermost(store, holder);
    if (isRoom(top) || top.widespread) continue;
    for (const thing of strandedIn(migration, holder).filter(isNew)) {
      lose({ kind: "place", owner: thing });
      // A person who has left the story may come back, and keeps what is theirs.
      if (isA(top, "person") && store.get(top, EXISTS)) continue;
      store.set(thing, PLACE, "", here);
      store.set(thing, MEMORY, "moved", true);
    }
  }
}
