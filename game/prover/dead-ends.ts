/** The kinds of dead end, each told by the step that leads into it from a game that could still be won. */

import { memoize } from "../story/memoize.ts";
import { EMPTY, type StateSet } from "./diagrams.ts";
import { endsAs } from "./endings.ts";
import type { Step } from "./model.ts";
import type { Leg } from "./route.ts";
import type { Reach, Search } from "./search.ts";
import type { State } from "./variables.ts";

export interface Prospects {
  /** The states from which the game can be won, or from which the search cannot rule that out. */
  readonly hopeful: StateSet;
  readonly dead: StateSet;
}

/** One kind of harm: the states just before it, and the steps that may do it. */
export interface Pitfall {
  readonly brink: StateSet;
  readonly route: readonly Leg[];
  readonly step: Step;
  isAlike(step: Step): boolean;
}

export function prospectsIn({ model: { variables } }: Search, { space, states }: Reach): Prospects {
  const { sets } = space;
  const goals = sets.intersection(states, space.where(endsAs(variables, "won", "beyond", "unknown")));
  const hopeful = space.closure(goals, "backwards", states);
  return { hopeful, dead: sets.difference(sets.intersection(states, space.where([variables.ending, [0]])), hopeful) };
}

/** Steps are of one kind if they change the same variables and, if they move the player, do so between the same places. */
export function kindsIn(search: Search): (step: Step) => string {
  const { acts } = search.terrain("all").reduction;
  const { position, ending } = search.model.variables;
  return memoize((step: Step) => {
    const writes =
      acts.get(step)?.flatMap(({ writes = [] }) => writes.filter(([variable]) => variable !== ending)) ?? [];
    const changes = writes.map(([variable, to]) =>
      variable === position ? `${step.position} to ${to}` : variable.index,
    );
    return [...new Set(changes)].sort().join();
  });
}

/** Gives each kind in turn. */
export function* pitfalls(
  search: Search,
  reach: Reach,
  { hopeful, dead }: Prospects,
  start: State,
): Generator<Pitfall> {
  const { space } = reach;
  const kindOf = kindsIn(search);
  const told = new Set<string>();
  // Where merely waiting does the harm, so does every step that is no use, and they are all that one kind.
  let safe = hopeful;
  for (;;) {
    const anyBrink = space.image(dead, "backwards", safe, (step) => !told.has(kindOf(step)));
    if (anyBrink === EMPTY) return;
    const route = search.routeInto(reach, start, anyBrink, hopeful);
    const legs = search.legsFrom(route.at(-1)?.state ?? start);
    const harm = legs.find(({ step, state }) => !told.has(kindOf(step)) && space.has(dead, state));
    if (!harm) throw new Error("no step leads from the brink into a dead end");
    const { step } = harm;
    const kind = kindOf(step);
    const isAlike = (other: Step): boolean => kindOf(other) === kind;
    const brink = space.image(dead, "backwards", safe, isAlike);
    told.add(kind);
    if (step.idle) safe = space.sets.difference(safe, brink);
    yield { brink, route, step, isAlike };
  }
}
