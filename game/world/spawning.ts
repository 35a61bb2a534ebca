/** Which things exist: spawning, cloning, despawning, and the members of a category. */

import { StoryFault } from "../story/fault.ts";
import type { ThingDeclaration } from "../story/story.ts";
import { COUNTER, EXISTS, FACETS, LOG, MEMORY, PLACE, RELATED, ROSTER } from "./facets.ts";
import { move, placeLeftBy, remove } from "./places.ts";
import { relate, relatedTo } from "./relations.ts";
import type { Store } from "./store.ts";
import { byOrder, isA, isRoom, type Thing } from "./thing.ts";

/** A spawned thing's id says what it was made from, so a save needs nothing else to make it again. */
export interface Origin {
  readonly kind: "new" | "copy";
  /** A category for a new thing, or a declared thing for a copy. */
  readonly model: string;
  readonly serial: number;
}

export function idFor({ kind, model, serial }: Origin): string {
  return `${model} (${kind} ${serial})`;
}

export function originOf(id: string): Origin | undefined {
  const [, model, kind, serial] = /^(.+) \((new|copy) ([1-9]\d{0,8})\)$/.exec(id) ?? [];
  return model ? { kind: kind === "new" ? "new" : "copy", model, serial: Number(serial) } : undefined;
}

function declarationFor(store: Store, origin: Origin): ThingDeclaration | undefined {
  const id = idFor(origin);
  if (origin.kind === "new") {
    const category = store.tables.categories.get(origin.model);
    if (!category) return undefined;
    return { id, heading: id, site: category.site, name: category.name ?? category.heading, categories: [category.id] };
  }
  const model = store.find(origin.model);
  if (!model || isRoom(model) || model === store.global) return undefined;
  const { location: _place, presentIn: _rooms, relations: _links, formerly: _names, ...traits } = model.declaration;
  return { ...traits, id, heading: id, name: traits.name ?? traits.heading };
}

/** The thing with this origin, whether or not it exists yet. Undefined if the story has no such model. */
export function spawnedThing(store: Store, origin: Origin): Thing | undefined {
  const known = store.find(idFor(origin));
  if (known) return known;
  const declaration = declarationFor(store, origin);
  return declaration && store.admit(declaration, store.story.things.length + origin.serial);
}

function create(store: Store, kind: Origin["kind"], model: string): Thing {
  const serial = store.count(store.global, COUNTER, "spawned") + 1;
  store.set(store.global, COUNTER, "spawned", serial);
  const thing = spawnedThing(store, { kind, model, serial });
  if (!thing) throw new StoryFault(`"${model}" cannot be copied, as it is not a thing.`);
  store.set(thing, EXISTS, "", true);
  return thing;
}

export function spawn(store: Store, category: string): Thing {
  return create(store, "new", category);
}

const COPIED = FACETS.filter((facet) => ![PLACE, EXISTS, RELATED, MEMORY, LOG].includes(facet));

/** Makes a copy, out of play, in the model's present state and related to nothing. */
export function clone(store: Store, model: Thing, deep: boolean): Thing {
  const origin = store.isSpawned(model) ? originOf(model.id) : undefined;
  const copy = create(store, origin?.kind ?? "copy", origin?.model ?? model.id);
  for (const { facet, key, value } of store.changedCells(model, COPIED)) store.set(copy, facet, key, value);
  for (const held of deep ? store.contentsOf(model) : []) {
    move(store, clone(store, held, true), copy, held.relation ?? undefined);
  }
  return copy;
}

export function despawn(store: Store, thing: Thing, deep: boolean): void {
  const place = deep ? undefined : placeLeftBy(store, thing);
  for (const held of store.contentsOf(thing)) {
    if (deep) despawn(store, held, true);
    else if (place) move(store, held, place.holder, place.relation);
    else remove(store, held);
  }
  if (isRoom(thing) || thing === store.global) throw new StoryFault("Only a thing can be despawned.");
  remove(store, thing);
  for (const { id } of store.story.relations) {
    for (const other of relatedTo(store, id, thing)) relate(store, other, id, thing, false);
  }
  // A spawned thing leaves no trace, so that saves do not grow with all that has ever been.
  if (store.isSpawned(thing)) for (const cell of store.changedCells(thing)) store.write(cell, cell.initial);
  store.set(thing, EXISTS, "", false);
}

const rosters = new WeakMap<Store, Map<string, { members: Thing[]; scanned: number }>>();

/** In the order of declaration. Only the first call for a category looks at every thing. */
export function membersOf(store: Store, category: string): Thing[] {
  store.get(store.global, ROSTER);
  const byCategory = rosters.get(store) ?? new Map<string, { members: Thing[]; scanned: number }>();
  const roster = byCategory.get(category) ?? { members: [], scanned: 0 };
  rosters.set(store, byCategory.set(category, roster));
  if (roster.scanned < store.things.length) {
    const added = store.things.slice(roster.scanned).filter((thing) => isA(thing, category));
    roster.members = roster.members.concat(added).sort(byOrder);
    roster.scanned = store.things.length;
  }
  return roster.members.filter((thing) => store.get(thing, EXISTS));
}
