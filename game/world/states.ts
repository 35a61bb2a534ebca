/** Which states a thing's machines are in. */

import { type Configuration, configurationOf } from "../story/chart.ts";
import { indexOfMachines } from "../story/machine-index.ts";
import type { AttachedMachine } from "../story/profile.ts";
import { STATE } from "./facets.ts";
import type { Store } from "./store.ts";
import type { Thing } from "./thing.ts";

export function configurationIn(store: Store, thing: Thing, attached: AttachedMachine): Configuration {
  const key = store.reader ? store.get(thing, STATE, attached.id) : thing.cells?.[STATE.index]?.get(attached.id)?.value;
  return typeof key === "string" ? configurationOf(attached.chart, key) : attached.initial;
}

/** The first of a thing's machines that has a state of this name. */
export function machineWithState(thing: Thing, state: string): AttachedMachine | undefined {
  const { machines } = thing.profile;
  return machines[indexOfMachines(machines).byState.get(state)?.[0] ?? -1];
}

/** Undefined if none of its machines has such a state. */
export function isInState(store: Store, thing: Thing, state: string): boolean | undefined {
  const { machines } = thing.profile;
  if (machines.length === 0) return undefined;
  return indexOfMachines(machines)
    .byState.get(state)
    ?.some((at) => machines[at] && store.isIn(thing, machines[at], state));
}

/** Every active state of every machine, ancestors too, by its heading's name. */
export function activeStates(store: Store, thing: Thing): string[] {
  const nodes = thing.profile.machines.flatMap((attached) => configurationIn(store, thing, attached).nodes);
  return nodes.filter(({ parent }) => parent).map(({ state }) => state.heading);
}
