/** Finds one of a thing's machines at once, however many it has. */

import { memoizeWeakly } from "./memoize.ts";

interface Indexed {
  readonly id: string;
  readonly chart: { readonly nodes: ReadonlyMap<string, unknown> };
}

interface MachineIndex {
  /** Each machine's place in the list. */
  readonly byId: ReadonlyMap<string, number>;
  /** The places of the machines that have a state of this name. */
  readonly byState: ReadonlyMap<string, readonly number[]>;
}

export const indexOfMachines = memoizeWeakly((machines: readonly Indexed[]): MachineIndex => {
  const byState = new Map<string, number[]>();
  for (const [at, { chart }] of machines.entries()) {
    for (const state of chart.nodes.keys()) {
      const places = byState.get(state);
      if (places) places.push(at);
      else byState.set(state, [at]);
    }
  }
  return { byId: new Map(machines.map(({ id }, at) => [id, at])), byState };
});
