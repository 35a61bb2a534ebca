/** The other actions that one `counts as`. TAKE COIN counts as TAKE COIN FROM WELL, so a rule on the well holds for both. */

import { type Action, type Command, contextFor } from "../rules/context.ts";
import { commandFor } from "../rules/effects/attempts.ts";
import { affordanceOf } from "../rules/scope/abilities.ts";
import { applies } from "../rules/scope/tags.ts";
import { LIMITS } from "../story/limits.ts";
import { isThingReference } from "../story/nodes.ts";
import type { Capability, Rule } from "../story/story.ts";
import type { Tables } from "../story/tables.ts";
import type { Thing } from "../world/thing.ts";
import { actionFor } from "./action.ts";
import type { Engine } from "./engine.ts";
import { objectsOf } from "./participants.ts";

/** A capability with no stock action of its own uses its parent's, and so has its parent's lines. */
export function countsAsLines(tables: Tables, { id }: Capability): Capability["countsAs"] {
  for (const above of tables.chainOf(id)) {
    const capability = tables.capabilities.get(above);
    if (capability?.countsAs ?? capability?.action) return capability.countsAs;
  }
  return undefined;
}

function isSame({ store }: Engine, done: Command, wanted: Command): boolean {
  const isSameVerb = store.tables.chainOf(done.capability.id).includes(wanted.capability.id);
  return (
    isSameVerb && done.actor === wanted.actor && done.target === wanted.target && done.recipient === wanted.recipient
  );
}

/** The action and its causes, nearest first. */
function underWay(action: Action | null): Action[] {
  return action ? [action, ...underWay(action.cause)] : [];
}

/** Those that are under way already are left out, since their rules have had their turn. */
export function equivalentsOf(game: Engine, action: Action): Action[] {
  const found = [action];
  for (const one of found) {
    for (const line of countsAsLines(game.store.tables, one.capability) ?? []) {
      const context = contextFor(game, one.target ?? one.actor, one);
      if (!applies(line, context)) continue;
      const command = { ...commandFor(line.attempt, one.actor, context), direction: action.direction };
      const isKnown = [...found, ...underWay(action.cause)].some((other) => isSame(game, other, command));
      if (!isKnown && found.length <= LIMITS.nesting) found.push(actionFor(game, command, false, action));
    }
  }
  return found.slice(1);
}

/** The part of a chain that names this action, and no mere family of them. "Refuses move" on a table says nothing of what lies on it. */
function namesFor({ store: { tables } }: Engine, { capability }: Action): readonly string[] {
  const chain = tables.chainOf(capability.id);
  const furthestWithAction = chain.findLastIndex((id) => tables.capabilities.get(id)?.action);
  return chain.slice(0, Math.max(furthestWithAction, 0) + 1);
}

/** Whether an equivalent's capability, or this ancestor of it, is to be offered to handlers. */
export function isNamedBy(game: Engine, equivalent: Action, id: string): boolean {
  return namesFor(game, equivalent).includes(id);
}

/** Whether a thing's ruling on an equivalent is about that action itself. */
export function isRulingOn(game: Engine, equivalent: Action, thing: Thing): boolean {
  const { id } = equivalent.capability;
  const names = namesFor(game, equivalent);
  const family = game.store.tables.chainOf(id).find((above) => !names.includes(above));
  const onFamily = family === undefined ? undefined : affordanceOf(game, thing, family, equivalent);
  if (onFamily?.yes !== false) return true;
  const onAction = affordanceOf(game, thing, id, equivalent);
  return onAction?.site !== onFamily.site;
}

/** A rule of the room or the story hears of an equivalent only if it names one of its things. "After enter" there need not mean doors. */
export function concerns(game: Engine, equivalent: Action, owner: Thing, { events, when }: Rule): boolean {
  if (!events.some((id) => isNamedBy(game, equivalent, id))) return false;
  const objects = objectsOf(equivalent);
  const isNamed = (node: object): boolean => isThingReference(node) && objects.some(({ id }) => id === node.id);
  return objects.includes(owner) || (when !== undefined && game.store.tables.nodesIn(when).some(isNamed));
}
