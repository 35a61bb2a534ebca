/** Playing into the states from which no way on was found, to see whether they are dead ends. */

import { areMet } from "../../model/cases.ts";
import { START, type State } from "../../model/variables.ts";
import { Estimator } from "../../search/estimate.ts";
import { findRoute, type Goal, type Leg, shortened } from "../../search/route.ts";
import type { Search } from "../../search/search.ts";
import { kindsIn } from "../dead-ends.ts";
import type { StuckState } from "./escape.ts";
import type { Pairs } from "./pairs.ts";

const STATES_TO_LOOK_IN = 30_000;

/** A route for each kind of dead end that is found. Its last leg does the harm. */
export function* fallsInto(search: Search, pairs: Pairs, stuckStates: readonly StuckState[]): Generator<Leg[]> {
  const { model } = search;
  const problem = search.problem("all");
  const estimator = new Estimator(problem.reduction, search.victory().needs);
  const isDead = (state: State): boolean => !state[0] && !estimator.estimate(state);
  const kindOf = kindsIn(search);
  const [tried, told] = [new Set<string>(), new Set<string>()];
  for (const stuckState of stuckStates) {
    if (!estimator.rulesOut(stuckState)) continue;
    // The less that is asked for, the sooner it is found.
    let needs = [...stuckState].filter(([variable, values]) => values.length < model.sizeOf(variable));
    for (const need of needs.toSorted((a, b) => b[1].length - a[1].length)) {
      const fewer = needs.filter((other) => other !== need);
      if (estimator.rulesOut(pairs.given(fewer) ?? [])) needs = fewer;
      model.budget.spend(estimator.size / 10);
    }
    const key = needs.map(([{ index }, values]) => `${index}:${values}`).join();
    if (tried.size === tried.add(key).size) continue;
    const goal: Goal = { needs, isMet: (state) => areMet(needs, state) && isDead(state) };
    const route =
      model.budget.within(0.4, () => search.shortcut(START, goal)) ??
      model.budget.within(0.3, () => findRoute(problem, START, goal, STATES_TO_LOOK_IN));
    if (!route) continue;
    const fall = shortened(model, START, route.slice(0, route.findIndex(({ state }) => isDead(state)) + 1), {
      needs,
      isMet: isDead,
    });
    const [brink, harm] = [fall.at(-2)?.state ?? START, fall.at(-1)];
    if (!harm || told.has(kindOf(harm.step)) || !search.glance(brink, () => search.victory(), 0.3)) continue;
    told.add(kindOf(harm.step));
    yield fall;
  }
}
