/** Choosing what a hint is to be about: a puzzle where the player stands, if the way to a win has one there. */

import { PLACE, TAG } from "../world/facets.ts";
import { isA } from "../world/thing.ts";
import type { Need } from "./cases.ts";
import { isWalking, type Step } from "./model.ts";
import { type Board, type Goal, type Leg, shortened } from "./route.ts";
import type { State, Variable } from "./variables.ts";

/** A step that changes something for the rest of a route, and is more than walking, or finding or picking up a thing. */
export interface Feat {
  readonly step: Step;
  /** How many legs come before it. */
  readonly at: number;
  readonly goal: Goal;
  /** The same for the same change, by whatever route. */
  readonly name: string;
}

/** The facets that characters and talks change as they run on, whatever the player does. */
const RUNNING = ["timer", "step", "progress", "ink"];

function isNotable({ cell, holders }: Variable, from: number, to: number): boolean {
  if (cell.facet !== PLACE) return !RUNNING.includes(cell.facet.name) && cell.key !== "visited";
  const [before, holder] = [holders[from], holders[to]];
  return !isA(cell.thing, "person") && !(before && holder && isA(holder, "person"));
}

function appears({ cell, holders, index }: Variable, before: State): boolean {
  return cell.facet === PLACE && !holders[before[index] ?? 0];
}

export function featsIn(variables: readonly Variable[], start: State, route: readonly Leg[]): Feat[] {
  return route.flatMap(({ step, state }, at) => {
    const before = route[at - 1]?.state ?? start;
    const needs = variables.flatMap((variable): Need[] => {
      const { index } = variable;
      const [from, to] = [before[index] ?? 0, state[index] ?? 0];
      if (from === to || !isNotable(variable, from, to)) return [];
      return route.slice(at).some((later) => (later.state[index] ?? 0) === from) ? [] : [[variable, [to]]];
    });
    if (
      needs.every(([variable]) => variable.cell.facet === TAG || appears(variable, before)) &&
      needs.some(([variable]) => appears(variable, before))
    )
      return [];
    if (needs.length === 0 || (isWalking(step) && !state[0])) return [];
    const isMet = (one: State): boolean => needs.every(([{ index }, values]) => values.includes(one[index] ?? 0));
    return { step, at, goal: { needs, isMet }, name: needs.map(([{ index }, values]) => `${index}=${values}`).join() };
  });
}

/** The start of a route, as far as a feat, without all that is done only for later ones. */
export function wayTo(board: Board, start: State, route: readonly Leg[], { at, goal }: Feat): Leg[] {
  return shortened(board, start, route.slice(0, at + 1), goal);
}
