/** Asking one thing to answer one event, with its `on` rules, its machines and its scales. */

import type { Stimulus } from "../machines/instance.ts";
import type { Context, Flow } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
import { applies } from "../rules/scope/tags.ts";
import { assign, clamp } from "../rules/values/variables.ts";
import type { Site } from "../story/logic.ts";
import { isDefault } from "../story/source-locations.ts";
import type { Rule, Variable } from "../story/story.ts";
import { EXISTS, VALUE } from "../world/facets.ts";
import type { Thing } from "../world/thing.ts";
import type { Engine } from "./engine.ts";

/** A handler that has run: how it ended, and where it is written. */
export interface Answer {
  readonly flow: Flow;
  readonly site: Site;
}

export function contextAt(game: Engine, it: Thing, { action, voice, data }: Stimulus): Context {
  return { game, it, action, event: data === null ? null : { data }, voice, bound: null };
}

/** A rule that lists several capabilities of one chain answers only at the nearest. */
function answersAt(rule: Rule, event: string, chain: readonly string[]): boolean {
  return chain.find((id) => rule.events.includes(id)) === event;
}

export function runRule(rule: Rule, context: Context): Flow {
  context.game.onRun?.(rule.site);
  return run(rule.effects, context);
}

/** The value that an event would move a scale to, or undefined if it would not move it. */
export function scaleGoal(
  game: Engine,
  thing: Thing,
  variable: Variable,
  event: string,
  by: number,
): number | undefined {
  const sign = variable.scale?.up === event ? 1 : variable.scale?.down === event ? -1 : 0;
  if (sign === 0) return undefined;
  const now = game.store.count(thing, VALUE, variable.id);
  const goal = clamp(game.store, thing, variable, now + sign * by);
  return goal === now ? undefined : goal;
}

/** Runs the `on` rules that are `wanted`, until one does not say `continue`. */
export function askRules(
  game: Engine,
  thing: Thing,
  event: string,
  chain: readonly string[],
  stimulus: Stimulus,
  wanted: (rule: Rule) => boolean,
): Answer | undefined {
  for (const rule of thing.profile.rulesOn(chain).on) {
    if (!answersAt(rule, event, chain) || !wanted(rule)) continue;
    const context = contextAt(game, thing, stimulus);
    if (!applies(rule, context)) continue;
    const flow = runRule(rule, context);
    if (flow !== "continue") return { flow, site: rule.site };
    game.note("continue", event, thing, rule.site);
  }
  return undefined;
}

function askScales(game: Engine, thing: Thing, event: string, stimulus: Stimulus): Answer | undefined {
  for (const scale of thing.profile.scales) {
    const by = typeof stimulus.data === "number" ? stimulus.data : (stimulus.action?.number ?? 1);
    const goal = scaleGoal(game, thing, scale, event, by);
    if (goal === undefined) continue;
    return {
      flow: assign(thing, scale, goal, contextAt(game, thing, stimulus)) ? undefined : "refused",
      site: scale.site,
    };
  }
  return undefined;
}

/** Offers an action to the story's machines and scales. The default world's machines move only through its stock actions. */
export function askMachines(game: Engine, thing: Thing, event: string, stimulus: Stimulus): Answer | undefined {
  for (const { id, chart } of thing.profile.machines) {
    const { site } = chart.machine;
    if (isDefault(game.store.story, site)) continue;
    const instance = game.machines.named(thing, id);
    const flow = instance ? game.machines.offer(instance, event, { ...stimulus, cause: event }) : "unhandled";
    if (flow === "continue") game.note("continue", event, thing, site);
    else if (flow !== "unhandled") return { flow, site };
  }
  return askScales(game, thing, event, stimulus);
}

/** A sent event reaches a thing's `on` rules and then, unless one answers, all its machines. Returns whether any took it. */
export function deliver(game: Engine, thing: Thing, event: string, stimulus: Stimulus): boolean {
  const { store, machines } = game;
  if (!store.get(thing, EXISTS)) return false;
  const { action } = stimulus;
  // An action that passes its own event on has been through its target's rules already.
  const passedOn = action?.target === thing && store.tables.chainOf(action.capability.id).includes(event);
  // An event that a machine lists as its own is no capability, whatever verbs the default world has.
  const alone = passedOn || thing.profile.machines.some(({ chart }) => chart.machine.events.includes(event));
  const chain = alone ? store.tables.only(event) : store.tables.chainOf(event);
  machines.count(thing.profile.rulesOn(chain).on[0]?.site);
  for (const id of passedOn ? [] : chain) {
    const answer = askRules(game, thing, id, chain, stimulus, ({ site }) => !isDefault(store.story, site));
    if (answer) return answer.flow !== "refused";
  }
  let taken = false;
  for (const instance of machines.instancesOf(thing)) {
    for (const id of chain) {
      const flow = machines.offer(instance, id, stimulus);
      if (flow === "unhandled") continue;
      taken ||= flow !== "refused";
      if (flow !== "continue") break;
    }
  }
  for (const id of chain) {
    const answer = askScales(game, thing, id, stimulus);
    if (answer) return taken || answer.flow !== "refused";
  }
  return taken;
}
