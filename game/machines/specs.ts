/** Machines and scales written out as they now stand, and what rules can ask about them. */

import type { Game } from "../rules/context.ts";
import { boundOn } from "../rules/values/variables.ts";
import type { Node } from "../story/chart.ts";
import { configurationOf } from "../story/chart.ts";
import type { MachineFact } from "../story/logic.ts";
import type { Variable } from "../story/story.ts";
import { PREVIOUS, STATE_DATA, VALUE } from "../world/facets.ts";
import { configurationIn } from "../world/states.ts";
import type { Thing, Value } from "../world/thing.ts";
import { contextOf, type Instance, isRunning, type Stimulus, stimulusOf } from "./instance.ts";
import { headingsOf } from "./log.ts";
import { eventsNamedBy, selectOn, transitionsOn } from "./selection.ts";

/** The format is flat, so each innermost state lists its own event transitions and those of its ancestors. */
export function machineSpec(instance: Instance): string {
  const { chart, start } = instance.attached;
  const atoms = [...chart.nodes.values()].filter(
    ({ children, state }) => !children.length && ["state", "final"].includes(state.kind),
  );
  const states = atoms.flatMap((atom) => {
    const line: Node[] = [];
    for (let node: Node | null = atom; node; node = node.parent) line.push(node);
    const edges = eventsNamedBy(instance, line).flatMap((event) => {
      const targets = line.flatMap((node) => transitionsOn(instance, node, event))[0]?.targets;
      const target = typeof targets === "object" ? chart.nodes.get(targets[0] ?? atom.id) : undefined;
      return target ? `${atom.state.heading}=${target.state.heading}=${event}` : [];
    });
    return [atom.state.heading, edges.length, ...edges];
  });
  const now = headingsOf(instance.configuration)[0] ?? headingsOf(start)[0];
  return ["GSM,1,0", chart.machine.heading, now, atoms.length, ...states].join("|");
}

export function scaleSpec({ store }: Game, thing: Thing, variable: Variable): string {
  const bounds = [boundOn(store, thing, variable, "maximum"), boundOn(store, thing, variable, "minimum")];
  const verbs = [variable.scale?.up ?? "", variable.scale?.down ?? ""];
  return ["LSM,1,0", variable.heading, store.count(thing, VALUE, variable.id), ...bounds, ...verbs].join("|");
}

/** The events that a machine would take now. */
export function openTransitions(instance: Instance, stimulus: Stimulus = stimulusOf("question")): string[] {
  const context = contextOf(instance, stimulus);
  const events = eventsNamedBy(instance, instance.configuration.nodes);
  return events.filter((event) => selectOn(instance, event, context).length > 0);
}

export function inspect(instance: Instance, fact: MachineFact): Value {
  const { game, thing, attached } = instance;
  const configuration = configurationIn(game.store, thing, attached);
  switch (fact) {
    case "state":
      return headingsOf(configuration).join(", ");
    case "previous state": {
      const key = game.store.get(thing, PREVIOUS, attached.id);
      return typeof key === "string" ? headingsOf(configurationOf(attached.chart, key)).join(", ") : "";
    }
    case "state data":
      return game.store.get(thing, STATE_DATA, attached.id);
    case "running":
      return isRunning(instance);
    case "transitions":
      return openTransitions(instance).join(", ");
    case "spec":
      return machineSpec(instance);
  }
}
