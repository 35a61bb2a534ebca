/** Choosing what a hint is to be about: a puzzle where the player stands, if the way to a win has one there. */

import { memoize } from "../../story/memoize.ts";
import { append } from "../../story/tables.ts";
import { PLACE, TAG } from "../../world/facets.ts";
import { areMet, type Case, type Need, upTo } from "../model/cases.ts";
import { isWalking, type Step } from "../model/model.ts";
import type { State, Variable } from "../model/variables.ts";
import { findRoute, type Goal, type Leg, type Terrain } from "../search/route.ts";
import { stretchesOf } from "../search/stretches.ts";

/** A step that changes something for good, and is more than walking. */
interface Feat {
  readonly step: Step;
  readonly goal: Goal;
  /** It only brings a thing to light, which may be just a means to some other feat. */
  readonly onlyFinds: boolean;
}

/** A way to one feat that has no other in it. */
export interface Focus {
  readonly legs: readonly Leg[];
  /** A feat where the player stands that must wait for it. */
  readonly blocked: Step | undefined;
}

/** Where things are, and what characters and talks do as they run on, is never a puzzle in itself. */
const INCIDENTAL = ["place", "timer", "step", "progress", "ink"];
const STATES_TO_LOOK_IN = 1500;

function featFinder({
  reduction: { variables, acts, phases },
}: Terrain): (start: State, route: readonly Leg[]) => Feat[] {
  const writers = new Map<Variable, Case[]>();
  for (const one of [...acts.values(), ...phases].flat())
    for (const [variable] of one.writes ?? []) append(writers, variable, one);
  /** A count that runs on by itself, as a lamp's fuel does. */
  const drifts = memoize(
    (variable: Variable) =>
      variable.counts && phases.flat().some(({ writes }) => writes?.some(([one]) => one === variable)),
  );
  const stretches = memoize((variable: Variable) =>
    stretchesOf(variable, upTo(variable.values.length), writers.get(variable) ?? []),
  );
  return (start, route) =>
    route.flatMap(({ step, state }, at) => {
      const before = route[at - 1]?.state ?? start;
      const changed = variables.filter(({ index }) => (before[index] ?? 0) !== (state[index] ?? 0));
      const finds = changed.some(({ cell, holders, index }) => cell.facet === PLACE && !holders[before[index] ?? 0]);
      const needs = changed.flatMap((variable): Need[] => {
        const { facet, key } = variable.cell;
        if (variable.index === 0) return [[variable, [state[0] ?? 0]]];
        if (INCIDENTAL.includes(facet.name) || key === "visited" || key.startsWith(" ") || drifts(variable)) return [];
        const values = stretches(variable).find((one) => one.values.includes(state[variable.index] ?? 0))?.values ?? [];
        return values.includes(before[variable.index] ?? 0) ? [] : [[variable, values]];
      });
      const onlyFinds = finds && needs.every(([{ cell }]) => cell.facet === TAG);
      const isMet = (one: State): boolean => areMet(needs, one);
      return needs.length === 0 || (isWalking(step) && !state[0]) ? [] : { step, goal: { needs, isMet }, onlyFinds };
    });
}

/** Seeks the feat of a winning route where the player stands, or else its first, and then the first that that one needs. */
export function focusOf(terrain: Terrain, start: State, route: readonly Leg[]): Focus | undefined {
  const featsIn = featFinder(terrain);
  const feats = featsIn(start, route);
  const local = feats.filter(({ step }) => step.position === (start[terrain.model.variables.position.index] ?? 0));
  const here = local.find(({ onlyFinds }) => !onlyFinds) ?? local[0];
  const tried = new Set<Step>();
  for (let feat = here ?? feats.find(({ onlyFinds }) => !onlyFinds); feat; ) {
    const legs = findRoute(terrain, start, feat.goal, STATES_TO_LOOK_IN) ?? [];
    const first = featsIn(start, legs.slice(0, -1)).find(({ onlyFinds }) => !onlyFinds);
    if (legs.length === 0) return undefined;
    if (!first || tried.has(first.step)) return { legs, blocked: feat === here ? undefined : here?.step };
    tried.add(first.step);
    feat = first;
  }
  return undefined;
}
