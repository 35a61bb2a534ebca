/** Where things are, and moving them. */

import { StoryFault } from "../story/fault.ts";
import { lawfulRelation, naturalRelation } from "../story/laws.ts";
import { LIMITS } from "../story/limits.ts";
import type { Relation } from "../story/logic.ts";
import { EXISTS, MEMORY, PLACE } from "./facets.ts";
import type { Sought, Store } from "./store.ts";
import { isRoom, type Thing } from "./thing.ts";

/** Whether a door or a widespread thing stands in a room. */
export function standsIn(thing: Thing, room: Thing): boolean {
  return thing.widespread && (thing.declaration.presentIn?.includes(room.id) ?? false);
}

export function outermost(store: Store, thing: Thing): Thing {
  let top = thing;
  for (let next = store.holderOf(top); next; next = store.holderOf(top)) top = next;
  return top;
}

/** A thing that stands in several rooms counts as being in the player's, if that is one of them. */
export function roomOf(store: Store, thing: Thing): Thing | null {
  const top = outermost(store, thing);
  if (isRoom(top)) return top;
  if (!top.widespread) return null;
  const here = outermost(store, store.player);
  return standsIn(top, here) ? here : (store.find(top.declaration.presentIn?.[0] ?? "") ?? null);
}

/** At any depth and in any way. */
export function isWithin(store: Store, thing: Thing, holder: Thing): boolean {
  let inner = thing;
  for (let next = store.holderOf(inner, holder); next; next = store.holderOf(inner, holder)) {
    if (next === holder) return true;
    inner = next;
  }
  return standsIn(inner, holder);
}

/** Nearest first. */
export function holdersOf(store: Store, thing: Thing): Thing[] {
  const holders: Thing[] = [];
  for (let next = store.holderOf(thing); next; next = store.holderOf(next)) holders.push(next);
  return holders;
}

/** Everything in a thing at any depth, each holder before what it holds. */
export function everythingIn(store: Store, holder: Thing, sought?: Sought): Thing[] {
  const held = [...store.contentsOf(holder, sought), ...store.standingIn(holder)];
  return held.flatMap((thing) => [thing, ...everythingIn(store, thing, sought)]);
}

export function move(store: Store, thing: Thing, holder: Thing, wanted?: Relation): void {
  const [name, other] = [thing.declaration.heading, holder.declaration.heading];
  if (isRoom(thing) || thing === store.global) throw new StoryFault(`"${name}" cannot be moved, as it is not a thing.`);
  if (!store.get(thing, EXISTS)) throw new StoryFault(`"${name}" cannot be moved, as it has been despawned.`);
  const around = holdersOf(store, holder);
  if (holder === thing || around.includes(thing)) {
    throw new StoryFault(`"${name}" cannot be moved to "${other}": it would be inside itself.`);
  }
  if (around.length >= LIMITS.nesting)
    throw new StoryFault(`Things cannot be nested more than ${LIMITS.nesting} deep.`);
  if (!isRoom(around.at(-1) ?? holder) && holdsPlayer(store, thing)) {
    throw new StoryFault(`The player cannot go to "${other}", which is in no room.`);
  }
  const { categories } = holder.profile;
  const place = `${lawfulRelation(categories, wanted ?? naturalRelation(categories))} ${holder.id}`;
  // Either mark tells a save that play has decided the thing's place, even once it is back where it began.
  store.set(thing, MEMORY, isDisplaced(store, thing, place) ? "moved" : "placed", true);
  store.set(thing, PLACE, "", place);
}

/** Whether a thing's `appearance` can no longer be trusted. One that starts out of play is at home wherever it is brought in. */
function isDisplaced(store: Store, thing: Thing, place: string): boolean {
  const { initial, value } = store.cell(thing, PLACE);
  return place !== value && (initial === null ? value !== null : place !== initial);
}

/** Where something comes to rest when the thing that held it is gone: in that thing's own place, but neither worn nor fixed there. */
export function placeLeftBy(store: Store, thing: Thing): { holder: Thing; relation: Relation } | undefined {
  const holder = store.holderOf(thing);
  if (!holder || !thing.relation) return undefined;
  if (thing.relation === "part") return placeLeftBy(store, holder);
  return { holder, relation: thing.relation === "worn" ? "carried" : thing.relation };
}

export function remove(store: Store, thing: Thing): void {
  if (holdsPlayer(store, thing)) throw new StoryFault("The player cannot be taken out of play.");
  store.set(thing, PLACE, "", null);
}

function holdsPlayer(store: Store, thing: Thing): boolean {
  return thing === store.player || isWithin(store, store.player, thing);
}
