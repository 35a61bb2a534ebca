/** The order of a diagram's levels. It cannot change an answer, but decides how long the answer takes. */

import type { Reduction } from "../../model/relevance.ts";
import type { Variable, Variables } from "../../model/variables.ts";

const ROUNDS = 30;

/** Draws each variable towards the others that it shares a case with. */
function clustered(variables: readonly Variable[], groups: readonly (readonly Variable[])[]): Variable[] {
  let order = variables.toSorted((a, b) => a.index - b.index);
  let best = { order, span: Number.POSITIVE_INFINITY };
  for (let round = 0; round < ROUNDS; round++) {
    const pulls = new Map(order.map((variable, place) => [variable, { place, sum: place / 100, weight: 1 / 100 }]));
    let span = 0;
    for (const group of groups) {
      const members = group.flatMap((variable) => pulls.get(variable) ?? []);
      const places = members.map(({ place }) => place);
      const centre = places.reduce((sum, place) => sum + place, 0) / places.length;
      span += Math.max(...places) - Math.min(...places);
      for (const member of members) {
        member.sum += centre;
        member.weight++;
      }
    }
    if (span < best.span) best = { order, span };
    order = [...pulls].sort(([, a], [, b]) => a.sum / a.weight - b.sum / b.weight).map(([variable]) => variable);
  }
  return best.order;
}

export function inOrder({ ending, position }: Variables, { variables, acts, phases }: Reduction): Variable[] {
  const isOrdinary = (variable: Variable): boolean => variable !== ending && variable !== position;
  const groups = new Map<string, Variable[]>();
  for (const { needs, writes = [] } of [...acts.values(), ...phases].flat()) {
    const group = [...new Set([...needs, ...writes].map(([variable]) => variable))].filter(isOrdinary);
    if (group.length > 1 && writes.length > 0) groups.set(`${group.map(({ index }) => index).sort()}`, group);
  }
  return [ending, position, ...clustered(variables.filter(isOrdinary), [...groups.values()])];
}
