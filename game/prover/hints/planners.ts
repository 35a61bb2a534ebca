/** Two sources of routes for hints: a guide that was learnt beforehand, and a search that learns as it goes. */

import { endsAs } from "../model/endings.ts";
import type { Reduction } from "../model/relevance.ts";
import type { State, Variable } from "../model/variables.ts";
import { EMPTY } from "../search/diagrams/diagrams.ts";
import { findRoute, type Leg, type Problem, type Transitions } from "../search/route.ts";
import type { Search } from "../search/search.ts";
import { problemFrom } from "../search/table.ts";
import { readGuide } from "./guide-text.ts";

/** For one state and those that it leads to. */
export interface Planning {
  readonly transitions: Transitions;
  /** Those that the transitions follows. */
  readonly variables: readonly Variable[];
  /** The steps that short routes are sought among. */
  problem(): Problem;
  /** Null if there is certainly none. */
  wayToWin(from: State): Leg[] | null | undefined;
}

export interface Planner {
  readonly search: Search;
  from(state: State): Planning;
}

const STATES_BY_GUIDE = 30_000;

/** It never says that there is no way, since a guide leaves out the unusual ones. Undefined if the guide is damaged. */
export function guided(search: Search, text: string): Planner | undefined {
  const { model } = search;
  let guide: Reduction;
  try {
    guide = readGuide(model, text);
  } catch {
    return undefined;
  }
  return {
    search,
    from(state) {
      const problem = problemFrom(model, guide, state);
      const wayToWin = (from: State): Leg[] | undefined =>
        model.budget.within(1, () => findRoute(problem, from, search.victory(), STATES_BY_GUIDE)) ?? undefined;
      return { transitions: problem.model, variables: guide.variables, problem: () => problem, wayToWin };
    },
  };
}

export function learning(search: Search): Planner {
  const { model } = search;
  const { budget, variables } = model;
  const victory = (): ReturnType<Search["victory"]> => search.victory();

  function look(from: State): Leg[] | null | undefined {
    const none = (): null | undefined => (search.isExhaustive(from) ? null : undefined);
    const glimpse = search.glance(from, victory, 0.7);
    if (glimpse !== undefined) return glimpse ?? none();
    const reach = budget.within(0.6, () => search.reach(from));
    if (!reach) return findRoute(search.problem("all"), from, victory()) ?? none();
    const { space, states } = reach;
    const ends = (...kinds: Parameters<typeof endsAs>[1][]): number =>
      space.sets.intersection(states, space.where(endsAs(variables, ...kinds)));
    if (ends("won") !== EMPTY) return search.routeInto(reach, from, ends("won"));
    return ends("beyond", "unknown") === EMPTY ? none() : undefined;
  }
  const planning = {
    transitions: model,
    variables: variables.all,
    problem: () => search.problem("few"),
    wayToWin: (from: State) => budget.within(1, () => look(from)),
  };
  return { search, from: () => planning };
}
