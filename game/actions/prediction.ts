/** What would answer a command, found without doing it. */

import { contextOf, stimulusOf } from "../machines/instance.ts";
import { selectOn } from "../machines/selection.ts";
import { openTransitions } from "../machines/specs.ts";
import { type Action, type Command, contextFor } from "../rules/context.ts";
import { dryRun } from "../rules/dry-run.ts";
import { affordanceOf } from "../rules/scope/abilities.ts";
import { applies } from "../rules/scope/tags.ts";
import { isDefault } from "../story/source-locations.ts";
import { roomOf } from "../world/places.ts";
import type { Thing } from "../world/thing.ts";
import { actionFor } from "./action.ts";
import type { Engine } from "./engine.ts";
import { scaleGoal } from "./handlers.ts";
import { objectsOf, ruleOwnersOf } from "./participants.ts";

export type Prediction = "handler" | "stock" | "refusal" | "none";

export function hasRule(game: Engine, thing: Thing, action: Action, chain: readonly string[], stock: boolean): boolean {
  const { on } = thing.profile.rulesOn(chain);
  return on.some(
    (rule) => isDefault(game.store.story, rule.site) === stock && applies(rule, contextFor(game, thing, action)),
  );
}

function hasMachine(game: Engine, thing: Thing, action: Action, chain: readonly string[]): boolean {
  const moves = game.machines.instancesOf(thing).some((instance) => {
    if (isDefault(game.store.story, instance.attached.chart.machine.site)) return false;
    return chain.some(
      (event) => selectOn(instance, event, contextOf(instance, stimulusOf(event, action)), true).length > 0,
    );
  });
  return (
    moves ||
    thing.profile.scales.some((scale) => chain.some((event) => scaleGoal(game, thing, scale, event, 1) !== undefined))
  );
}

function predictAction(game: Engine, action: Action): Prediction {
  const { story, tables, global } = game.store;
  const chain = tables.chainOf(action.capability.id);
  const objects = objectsOf(action);
  const rulings = objects.map((thing) => affordanceOf(game, thing, action.capability.id, action));
  const refusals = rulings.filter((ruling) => ruling?.yes === false);
  if (refusals.some((ruling) => ruling?.site === undefined || !isDefault(story, ruling.site))) return "refusal";
  const asked = [...objects, roomOf(game.store, action.actor) ?? global, global];
  if (asked.some((thing) => hasRule(game, thing, action, chain, false))) return "handler";
  if (objects.some((thing) => hasMachine(game, thing, action, chain))) return "handler";
  if (refusals.length > 0) return "refusal";
  if (asked.some((thing) => hasRule(game, thing, action, chain, true))) return "stock";
  const allowed = !action.target || rulings[0]?.yes;
  return allowed && chain.some((id) => tables.capabilities.get(id)?.action) ? "stock" : "none";
}

/** `before` rules and preconditions are not looked at, and a handler or stock action may still refuse. */
export function predict(game: Engine, command: Command): Prediction {
  return dryRun(game, () => predictAction(game, actionFor(game, command)));
}

/** Whether no rule of any kind would take an interest in an action, whatever the actor were holding. */
export function isUnhandled(game: Engine, action: Action): boolean {
  const chain = game.store.tables.chainOf(action.capability.id);
  const interested = ruleOwnersOf(game, action).some(({ profile }) => {
    const { before, on } = profile.rulesOn(chain);
    return (
      before.length + on.length > 0 || profile.machines.some(({ chart }) => chain.some((id) => chart.events.has(id)))
    );
  });
  return !interested && dryRun(game, () => predictAction(game, action)) === "none";
}

/** The events that a thing's machines and scales would take now. */
export function openEvents(game: Engine, thing: Thing): string[] {
  return dryRun(game, () => {
    const verbs = thing.profile.scales.flatMap((variable) =>
      [variable.scale?.up ?? "", variable.scale?.down ?? ""].filter(
        (verb) => scaleGoal(game, thing, variable, verb, 1) !== undefined,
      ),
    );
    return [
      ...new Set([...game.machines.instancesOf(thing).flatMap((instance) => openTransitions(instance)), ...verbs]),
    ];
  });
}
