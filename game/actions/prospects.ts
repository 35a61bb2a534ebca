/** What would answer a command, found without doing it. */

import { contextOf, occasionOf } from "../machines/instance.ts";
import { selectOn } from "../machines/selection.ts";
import { openTransitions } from "../machines/specs.ts";
import { affordanceOf } from "../rules/abilities.ts";
import { type Action, type Command, contextFor } from "../rules/context.ts";
import { applies } from "../rules/tags.ts";
import { isDefault } from "../story/sites.ts";
import { roomOf } from "../world/places.ts";
import type { Thing } from "../world/thing.ts";
import { actionFor, patientsOf, witnessesOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { scaleGoal } from "./handlers.ts";

export type Prospect = "handler" | "stock" | "refusal" | "none";

/** Guards may draw luck, which must not count. */
function leavingNoTrace<T>({ store }: Engine, look: () => T): T {
  const mark = store.mark();
  try {
    return look();
  } finally {
    store.rollBack(mark);
  }
}

function hasRule(game: Engine, thing: Thing, action: Action, chain: readonly string[], stock: boolean): boolean {
  const { on } = thing.profile.rulesOn(chain);
  return on.some(
    (rule) => isDefault(game.store.story, rule.site) === stock && applies(rule, contextFor(game, thing, action)),
  );
}

function hasMachine(game: Engine, thing: Thing, action: Action, chain: readonly string[]): boolean {
  const moves = game.machinery.instancesOf(thing).some((instance) => {
    if (isDefault(game.store.story, instance.fitting.chart.machine.site)) return false;
    return chain.some(
      (event) => selectOn(instance, event, contextOf(instance, occasionOf(event, action)), true).length > 0,
    );
  });
  return (
    moves ||
    thing.profile.scales.some((scale) => chain.some((event) => scaleGoal(game, thing, scale, event, 1) !== undefined))
  );
}

function prospect(game: Engine, action: Action): Prospect {
  const { story, tables, global } = game.store;
  const chain = tables.chainOf(action.capability.id);
  const patients = patientsOf(action);
  const rulings = patients.map((thing) => affordanceOf(game, thing, action.capability.id, action));
  const refusals = rulings.filter((ruling) => ruling?.yes === false);
  if (refusals.some((ruling) => ruling?.site === undefined || !isDefault(story, ruling.site))) return "refusal";
  const asked = [...patients, roomOf(game.store, action.actor) ?? global, global];
  if (asked.some((thing) => hasRule(game, thing, action, chain, false))) return "handler";
  if (patients.some((thing) => hasMachine(game, thing, action, chain))) return "handler";
  if (refusals.length > 0) return "refusal";
  if (asked.some((thing) => hasRule(game, thing, action, chain, true))) return "stock";
  const allowed = !action.target || rulings[0]?.yes;
  return allowed && chain.some((id) => tables.capabilities.get(id)?.action) ? "stock" : "none";
}

/** `before` rules and preconditions are not looked at, and a handler or stock action may still refuse. */
export function prospectOf(game: Engine, command: Command): Prospect {
  return leavingNoTrace(game, () => prospect(game, actionFor(game, command)));
}

/** Whether no rule of any kind would take an interest in an action, whatever the actor were holding. */
export function isHopeless(game: Engine, action: Action): boolean {
  const chain = game.store.tables.chainOf(action.capability.id);
  const interested = witnessesOf(game, action).some(({ profile }) => {
    const { before, on } = profile.rulesOn(chain);
    return (
      before.length + on.length > 0 || profile.machines.some(({ chart }) => chain.some((id) => chart.events.has(id)))
    );
  });
  return !interested && leavingNoTrace(game, () => prospect(game, action)) === "none";
}

/** The events that a thing's machines and scales would take now. */
export function openEvents(game: Engine, thing: Thing): string[] {
  return leavingNoTrace(game, () => {
    const verbs = thing.profile.scales.flatMap((variable) =>
      [variable.scale?.up ?? "", variable.scale?.down ?? ""].filter(
        (verb) => scaleGoal(game, thing, variable, verb, 1) !== undefined,
      ),
    );
    return [
      ...new Set([...game.machinery.instancesOf(thing).flatMap((instance) => openTransitions(instance)), ...verbs]),
    ];
  });
}
