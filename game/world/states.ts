/** Which states a thing's machines are in. */

import { type Configuration, configurationOf } from "../story/chart.ts";
import type { Fitting } from "../story/profile.ts";
import { STATE } from "./facets.ts";
import type { Store } from "./store.ts";
import type { Thing } from "./thing.ts";

export function configurationIn(store: Store, thing: Thing, fitting: Fitting): Configuration {
  const key = store.reader ? store.get(thing, STATE, fitting.id) : thing.cells?.[STATE.index]?.get(fitting.id)?.value;
  return typeof key === "string" ? configurationOf(fitting.chart, key) : fitting.initial;
}

/** The first of a thing's machines that has a state of this name. */
export function machineWithState(thing: Thing, state: string): Fitting | undefined {
  return thing.profile.machines.find(({ chart }) => chart.nodes.has(state));
}

/** Undefined if none of its machines has such a state. */
export function isInState(store: Store, thing: Thing, state: string): boolean | undefined {
  let found: boolean | undefined;
  for (const fitting of thing.profile.machines) {
    if (!fitting.chart.nodes.has(state)) continue;
    if (store.isIn(thing, fitting, state)) return true;
    found = false;
  }
  return found;
}

/** Every active state of every machine, ancestors too, by its heading's name. */
export function activeStates(store: Store, thing: Thing): string[] {
  const nodes = thing.profile.machines.flatMap((fitting) => configurationIn(store, thing, fitting).nodes);
  return nodes.filter(({ parent }) => parent).map(({ state }) => state.heading);
}
