/** What must be so before an action can start: ability, an instrument, and each thing in sight, reach or hand. */

import type { Action } from "../rules/context.ts";
import { abilityOf, affordanceOf, allows, can } from "../rules/scope/abilities.ts";
import { canSee, isLit, obstacleTo, visibleTo } from "../rules/scope/sight.ts";
import { hasTag } from "../rules/scope/tags.ts";
import type { Need } from "../story/story.ts";
import { holdersOf, isWithin } from "../world/places.ts";
import { isA, type Thing } from "../world/thing.ts";
import { tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { hasRule, isUnhandled } from "./prediction.ts";

function unmet(
  game: Engine,
  action: Action,
  name: string,
  values: Record<string, Thing | readonly Thing[]> = {},
): false {
  const [about] = Object.values(values).flat();
  game.note("unmet", name, about);
  tellOf(game, action, "refused", name, values);
  return false;
}

function first(game: Engine, action: Action, id: string, target: Thing): boolean {
  const capability = game.store.tables.capabilities.get(id);
  return capability !== undefined && game.perform({ capability, actor: action.actor, target }, true, action);
}

function bringInReach(game: Engine, action: Action, item: Thing): boolean {
  for (let last: Thing | null = null; ; ) {
    const obstacle = obstacleTo(game, action.actor, item);
    if (!obstacle) return true;
    if (hasTag(game, obstacle, "distant")) return unmet(game, action, "too far", { item });
    if (obstacle === last || !allows(game, obstacle, "open"))
      return unmet(game, action, "shut away", { item, obstacle });
    if (!first(game, action, "open", obstacle)) return false;
    last = obstacle;
  }
}

function bringInHand(game: Engine, action: Action, item: Thing, need: Need): boolean {
  const { actor } = action;
  const inHand = (): boolean => game.store.holderOf(item) === actor && item.relation !== "worn";
  if (inHand()) return true;
  if (need === "held" && !isWithin(game.store, item, actor)) return unmet(game, action, "not held", { item });
  if (!first(game, action, item.holder === actor ? "take off" : "take", item)) return false;
  return inHand() || unmet(game, action, "not held", { item });
}

/** A grindstone serves as an instrument where it stands. */
function isFixed(game: Engine, action: Action, item: Thing): boolean {
  return item.holder === action.actor || !affordanceOf(game, item, "take", action)?.yes;
}

function meet(game: Engine, action: Action, item: Thing | undefined, need: Need): boolean {
  if (!item || need === "anywhere" || item === action.actor) return true;
  if (!canSee(game, action.actor, item)) {
    return unmet(game, action, isLit(game, action.actor) ? "not in sight" : "too dark to find", { item });
  }
  if (need === "sight") return true;
  const inHand = game.store.holderOf(item) === action.actor && item.relation !== "worn";
  // Nothing is opened or picked up on the way to an action that is bound to fail.
  if (inHand || ((need !== "reach" || obstacleTo(game, action.actor, item)) && isUnhandled(game, action))) return true;
  if (!bringInReach(game, action, item)) return false;
  if (need === "reach" || (item === action.instrument && isFixed(game, action, item))) return true;
  // The default world has its own way with what cannot be picked up, as a liquid is put somewhere by pouring it.
  if (hasRule(game, item, action, game.store.tables.chainOf(action.capability.id), true)) return true;
  return bringInHand(game, action, item, need);
}

/** The things in reach that could be the instrument. People are not tools, and keep their own. */
export function ableInstruments(
  game: Engine,
  { actor, capability, target }: Pick<Action, "actor" | "capability" | "target">,
): Thing[] {
  const isAtHand = (thing: Thing): boolean =>
    thing !== actor &&
    ![thing, ...holdersOf(game.store, thing)].some((one) => one !== actor && isA(one, "person")) &&
    !obstacleTo(game, actor, thing);
  return visibleTo(game, actor, { able: capability.id }).filter(
    (thing) => thing !== target && can(game, thing, capability) && isAtHand(thing),
  );
}

/** Gives the action with its instrument chosen, or null if nobody and nothing here is able. */
function withAbility(game: Engine, action: Action): Action | null {
  const { actor, capability, instrument } = action;
  const own = abilityOf(game, actor, capability.id)?.yes;
  const lent = instrument !== undefined && abilityOf(game, instrument, capability.id)?.yes === true;
  const fail = (name: string, values = {}): null => unmet(game, action, name, values) || null;
  if (!capability.needsInstrument) return lent || (own ?? isA(actor, "person")) ? action : fail("actor unable");
  if (own === false) return fail("actor unable");
  if (instrument) return lent ? action : fail("instrument unable");
  const able = ableInstruments(game, action);
  if (able.length === 1 || (able.length > 1 && capability.anyInstrument)) {
    return { ...action, instrument: able.find((thing) => game.store.holderOf(thing, actor) === actor) ?? able[0] };
  }
  if (own) return { ...action, instrument: actor };
  return able.length === 0 ? fail("no instrument") : fail("several instruments", { choices: able });
}

/** Gives the action as it can go ahead, or null once it has been told why it cannot. */
export function meetPreconditions(game: Engine, typed: Action): Action | null {
  const action = withAbility(game, typed);
  if (!action) return null;
  const { needs } = action.capability;
  const met =
    meet(game, action, action.target, needs.target) &&
    meet(game, action, action.recipient, needs.recipient) &&
    meet(game, action, action.instrument, needs.instrument);
  return met ? action : null;
}
