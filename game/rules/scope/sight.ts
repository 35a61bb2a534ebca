/** Light, sight and reach. Each starts from where the viewer is, so its cost does not grow with the world. */

import { holdersOf, isWithin, standsIn } from "../../world/places.ts";
import type { Sought } from "../../world/store.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import type { Game } from "../context.ts";
import { hasTag } from "./tags.ts";

/** The tags that light, sight and reach depend on. */
export const SCOPE_TAGS = ["dark", "shining", "sealed", "opaque", "distant", "hidden", "found"] as const;

/** Whether a thing's holder shuts it in, for sight ("opaque") or for touch ("sealed"). */
function isShutIn(game: Game, thing: Thing, holder: Thing, by: "opaque" | "sealed"): boolean {
  return thing.relation === "in" && !isRoom(holder) && hasTag(game, holder, by);
}

/** The outermost thing that can be seen from a thing's place: its room, or a closed box. */
export function enclosureOf(game: Game, thing: Thing): Thing {
  let inner = thing;
  for (let holder = game.store.holderOf(inner); holder; holder = game.store.holderOf(inner)) {
    if (isShutIn(game, inner, holder, "opaque")) return holder;
    inner = holder;
  }
  return inner;
}

export function isConcealed(game: Game, thing: Thing): boolean {
  const tucked = thing.relation === "under" || thing.relation === "behind";
  return hasTag(game, thing, "hidden") || (tucked && !hasTag(game, thing, "found"));
}

/** What can be seen directly in, on or about a thing from outside it, given light. */
export function shownContents(game: Game, holder: Thing, sought?: Sought): Thing[] {
  const contents = game.store.contentsOf(holder, sought);
  return contents.filter((thing) => !isConcealed(game, thing) && !isShutIn(game, thing, holder, "opaque"));
}

/** All that is open to view in an enclosure, each holder before what it holds. */
function openToView(game: Game, enclosure: Thing, sought?: Sought): Thing[] {
  const found: Thing[] = [];
  function add(thing: Thing): void {
    found.push(thing);
    if (game.store.contentsOf(thing, sought).length === 0) return;
    for (const held of shownContents(game, thing, sought)) add(held);
  }
  const room = isRoom(enclosure);
  for (const thing of game.store.contentsOf(enclosure, sought)) {
    if ((room || thing.relation === "in") && !isConcealed(game, thing)) add(thing);
  }
  if (room) for (const thing of game.store.standingIn(enclosure)) if (!isConcealed(game, thing)) add(thing);
  return found;
}

/** Whether there is light where a thing is, or in a room. */
export function isLit(game: Game, thing: Thing): boolean {
  const enclosure = enclosureOf(game, thing);
  const shining = (source: Thing): boolean => hasTag(game, source, "shining");
  if (isRoom(enclosure)) {
    if (!hasTag(game, enclosure, "dark")) return true;
  } else if (enclosure.widespread) {
    return isLit(game, game.store.player);
  }
  const outermost = !seekingLight.has(game);
  seekingLight.add(game);
  try {
    return shining(enclosure) || openToView(game, enclosure, "light").some(shining);
  } finally {
    if (outermost) seekingLight.delete(game);
  }
}

const seekingLight = new WeakSet<Game>();

/** Whether a room has no light in it. A glow-worm that shines in the dark is asking about the room's own light. */
export function isDark(game: Game, room: Thing): boolean {
  if (seekingLight.has(game)) return hasTag(game, room, "dark");
  return !isLit(game, room);
}

/** Whether nothing but darkness could keep a viewer from a thing. */
export function isNear(game: Game, viewer: Thing, thing: Thing): boolean {
  const enclosure = enclosureOf(game, viewer);
  if (thing === enclosure || thing === viewer) return true;
  for (let inner = thing; ; ) {
    const holder = game.store.holderOf(inner, enclosure);
    if (holder === enclosure) return (inner.relation === "in" || holder === viewer) && !isConcealed(game, inner);
    if (!holder) return standsIn(inner, enclosure) && !isConcealed(game, inner);
    if (isConcealed(game, inner) || isShutIn(game, inner, holder, "opaque")) return false;
    inner = holder;
  }
}

/** In the dark one still knows oneself, what one holds, and what one is in or on. */
function isFelt(game: Game, viewer: Thing, thing: Thing): boolean {
  return thing === viewer || isWithin(game.store, thing, viewer) || isWithin(game.store, viewer, thing);
}

export function canSee(game: Game, viewer: Thing, thing: Thing): boolean {
  return isNear(game, viewer, thing) && (isLit(game, viewer) || isFelt(game, viewer, thing));
}

/** Every thing that a viewer can see, themselves included, each holder before what it holds. Rooms are left out. */
export function visibleTo(game: Game, viewer: Thing, sought?: Sought): Thing[] {
  const enclosure = enclosureOf(game, viewer);
  const things = openToView(game, enclosure, sought);
  if (!isRoom(enclosure)) things.unshift(enclosure);
  return isLit(game, viewer) ? things : things.filter((thing) => isFelt(game, viewer, thing));
}

/** What keeps an actor from touching a thing in sight: a sealed container, or a distant thing. Null if nothing does. */
export function obstacleTo(game: Game, actor: Thing, thing: Thing): Thing | null {
  const around = [actor, ...holdersOf(game.store, actor)];
  let obstacle: Thing | null = null;
  let inner = thing;
  while (!around.includes(inner)) {
    if (hasTag(game, inner, "distant")) return inner;
    const holder = game.store.holderOf(inner);
    if (!holder) break;
    if (!around.includes(holder) && isShutIn(game, inner, holder, "sealed")) obstacle = holder;
    inner = holder;
  }
  for (const own of around) {
    const holder = own.holder;
    if (own === inner || !holder || holder === inner) break;
    if (isShutIn(game, own, holder, "sealed")) return holder;
  }
  return obstacle;
}

export function canReach(game: Game, actor: Thing, thing: Thing): boolean {
  return canSee(game, actor, thing) && !obstacleTo(game, actor, thing);
}
