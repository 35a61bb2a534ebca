/**
 * A proof for stories with too many states to hold even as diagrams, such as those in which many doors can be locked
 * with their keys left behind one another. Every dead end has a first step that does harm, so it is enough to clear
 * each kind of step of that, or to catch it in the act.
 */

import { PLACE, STATE } from "../../world/facets.ts";
import { isA } from "../../world/thing.ts";
import type { Case, Need } from "../model/cases.ts";
import { endsAs } from "../model/endings.ts";
import type { Step } from "../model/model.ts";
import type { State } from "../model/variables.ts";
import { EMPTY } from "../search/diagrams/diagrams.ts";
import { Space } from "../search/diagrams/space.ts";
import { Estimator } from "../search/estimate.ts";
import { findRoute, type Leg } from "../search/route.ts";
import type { Search } from "../search/search.ts";
import { kindsIn } from "./dead-ends.ts";
import type { Possible } from "./losses.ts";
import { Undoer } from "./undoing.ts";

export interface Clearance {
  /** The values that play can give each variable, and some more. */
  readonly possible: Possible;
  /** A route for each kind of dead end. Its last leg does the harm. */
  readonly falls: readonly (readonly Leg[])[];
  /** Every other kind of step has been cleared. */
  readonly whole: boolean;
}

const MOST_SUSPECTS = 20;
const STATES_TO_CATCH_IN = 3000;

/** Undefined if the story does not suit this kind of proof. */
export function clear(search: Search, start: State, mostNodes?: number): Clearance | undefined {
  const { model } = search;
  const { variables } = model;
  const { reduction, trusted } = search.problem("all");
  const { acts, phases, faults } = reduction;
  const resting = new Set([...acts.keys()].filter(({ idle }) => idle).map(({ position }) => position));
  const canWait =
    resting.size === variables.position.values.length && [...acts.keys()].every(({ takesTurn }) => takesTurn);
  const restless = phases.flat().filter(({ writes }) => writes?.length);
  // Timers, routines and talks run on by themselves, so no step can be undone while they do.
  const runsOn = restless.some(({ writes = [] }) =>
    writes.some(([{ cell }]) => ["timer", "step", "progress", "ink"].includes(cell.facet.name)),
  );
  const stirring = new Set(restless.flatMap(({ needs }) => needs.map(([variable]) => variable)));
  // Several steps that share a turn are cleared one by one only if the end of a turn would do nothing between them.
  const hurries = [...acts].some(
    ([step, cases]) =>
      search.shortcuts.mayBeFree(step) &&
      cases.some(({ writes }) => writes?.some(([variable]) => stirring.has(variable))),
  );
  if (!trusted || faults || runsOn || hurries || (phases.length > 0 && !canWait)) return undefined;

  const space = new Space(model, reduction, mostNodes);
  const { sets } = space;
  // Doors that need no keys give more states, but far more regular ones.
  const keyless = (one: Case): Case => {
    const { needs, writes = [] } = one;
    const isLock = writes.some(([{ cell }]) => cell.facet === STATE && isA(cell.thing, "lockable"));
    const isKey = ([variable]: Need): boolean => variable.cell.facet === PLACE && variable !== variables.position;
    const movesThing = writes.some(([variable]) => variable.cell.facet === PLACE && variable !== variables.position);
    return isLock && !movesThing ? { writes, needs: needs.filter((need) => !isKey(need)) } : one;
  };
  const reached = space.closureAs(space.only(start), keyless);
  const playing = space.where([variables.ending, [0]]);
  const possible = sets.intersection(reached, playing);
  const isPossible = (needs: readonly Need[]): boolean => space.meets(possible, needs);
  if (restless.some(({ needs }) => isPossible(needs))) return undefined;

  const undoer = new Undoer(model, reduction, isPossible);
  const kindOf = kindsIn(search);
  const suspects = new Map<string, Map<Step, Case>>();
  for (const [step, cases] of acts) {
    const doubtful = cases.find((one) => !undoer.isHarmless(one));
    if (doubtful) suspects.set(kindOf(step), (suspects.get(kindOf(step)) ?? new Map()).set(step, doubtful));
    if (suspects.size > MOST_SUSPECTS) return undefined;
  }

  /** Whether all that these steps lead to can be won, without locking anything or putting anything down. */
  function leadsOn(steps: ReadonlyMap<Step, Case>): boolean {
    const tidy = (step: Step): boolean =>
      step.move.kind === "choice" || !["drop", "lock", "close"].includes(step.move.command.capability.id);
    const after = space.image(possible, "forwards", playing, (step) => steps.has(step));
    const later = space.closure(after, "forwards", undefined, tidy);
    const won = sets.intersection(later, space.where(endsAs(variables, "won")));
    return sets.difference(after, space.closure(won, "backwards", later, tidy)) === EMPTY;
  }

  const falls: Leg[][] = [];
  const uncaught: Map<Step, Case>[] = [];
  for (const steps of suspects.values()) {
    const fall = model.budget.within(0.3, () => catchInTheAct(search, start, steps));
    if (fall) falls.push(fall);
    else uncaught.push(steps);
  }
  const whole = model.budget.within(0.7, () => uncaught.every(leadsOn)) ?? false;
  return { possible: space.valuesIn(reached), falls, whole };
}

/** A route on which one of these steps turns a game that can be won into one that plainly cannot. */
function catchInTheAct(search: Search, start: State, steps: ReadonlyMap<Step, Case>): Leg[] | undefined {
  const { model } = search;
  const problem = search.problem("all");
  const estimator = new Estimator(problem.reduction, search.victory().needs);
  const harmFrom = (from: State): Leg | undefined => {
    const here = [...steps.keys()].filter(({ position }) => position === (from[model.variables.position.index] ?? 0));
    const legs = here.flatMap((step) => model.successors(from, step).map((state) => ({ step, state })));
    return legs.find(({ state }) => !state[0] && !estimator.estimate(state) && estimator.estimate(from));
  };
  const [{ needs = [] } = {}] = steps.values();
  const route = findRoute(
    problem,
    start,
    { needs, isMet: (state) => !state[0] && harmFrom(state) !== undefined },
    STATES_TO_CATCH_IN,
  );
  const brink = route?.at(-1)?.state ?? start;
  const harm = route && harmFrom(brink);
  return harm && search.glance(brink, () => search.victory(), 0.5) ? [...route, harm] : undefined;
}

/** The turns beside a winning route after which the game plainly cannot be won: one route for each kind of step. */
export function* slipsBeside(search: Search, start: State, route: readonly Leg[]): Generator<Leg[]> {
  const { reduction, trusted } = search.problem("all");
  if (!trusted) return;
  const estimator = new Estimator(reduction, search.victory().needs);
  const kindOf = kindsIn(search);
  const told = new Set<string>();
  for (let at = 0; at < route.length; at++) {
    const from = route[at - 1]?.state ?? start;
    for (const leg of search.legsFrom(from)) {
      const { step, state } = leg;
      if (state[0] || state === from || told.has(kindOf(step))) continue;
      search.model.budget.spend(estimator.size / 10);
      if (estimator.estimate(state)) continue;
      told.add(kindOf(step));
      yield [...route.slice(0, at), leg];
      // If waiting does the harm, every other step here is that kind too.
      if (step.idle) break;
    }
  }
}
