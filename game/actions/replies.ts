/** What the player is told when a handler says nothing, and when nothing handles an action at all. */

import { headingsOf } from "../machines/log.ts";
import { type Action, contextFor } from "../rules/context.ts";
import { tell } from "../rules/telling.ts";
import { boundOn } from "../rules/values/variables.ts";
import type { Site } from "../story/logic.ts";
import { isDefault } from "../story/source-locations.ts";
import { VALUE } from "../world/facets.ts";
import { tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";

/** The word that comes before the recipient in the capability's grammar. */
function prepositionOf({ capability }: Action): string {
  const words = capability.grammar.map(({ tokens }) => tokens[tokens.indexOf("recipient") - 1]);
  return words.find((word) => typeof word === "object")?.[0] ?? "to";
}

/** `site` is the handler's, so that a scale can report its new value. */
export function tellDone(game: Engine, action: Action, site?: Site): void {
  const { target } = action;
  const scale = target?.profile.scales.find((variable) => variable.site === site);
  if (!target || !scale) tellOf(game, action, "said", "done", { preposition: prepositionOf(action) });
  else
    tellOf(game, action, "said", "scale moved", {
      scale: scale.heading,
      value: game.store.get(target, VALUE, scale.id),
    });
}

/** Explains by the target's state, if one of the story's machines or scales knows the verb. Returns whether it did. */
function tellState(game: Engine, action: Action, chain: readonly string[]): boolean {
  const { store } = game;
  const { target } = action;
  if (!target) return false;
  const scale = target.profile.scales.find(({ scale }) => chain.some((id) => id === scale?.up || id === scale?.down));
  if (scale) {
    const full = store.get(target, VALUE, scale.id) === boundOn(store, target, scale, "maximum");
    tellOf(game, action, "refused", full ? "scale at maximum" : "scale at minimum", { scale: scale.heading });
    return true;
  }
  const instance = game.machines.instancesOf(target).find(({ attached: { chart }, configuration }) => {
    return configuration.key && !isDefault(store.story, chart.machine.site) && chain.some((id) => chart.events.has(id));
  });
  if (instance)
    tellOf(game, action, "refused", "not in this state", { state: headingsOf(instance.configuration).join(" and ") });
  return instance !== undefined;
}

export function tellNothingDone(game: Engine, action: Action, chain: readonly string[]): void {
  if (!game.audience) return;
  const { story, tables } = game.store;
  const replies = chain.flatMap((id) => tables.capabilities.get(id)?.reply ?? []);
  const own = replies.find(({ site }) => !isDefault(story, site));
  if (!own && tellState(game, action, chain)) return;
  const reply = own ?? replies[0];
  if (reply) tell("refused", reply, contextFor(game, action.target ?? action.actor, action));
  else tellOf(game, action, "refused", "cannot be done");
}
