/**
 * A quick way to a goal that may well fail: walk to the nearest thing that the easier game's plan does, do it, and plan
 * again. It judges far fewer states than a search that weighs every step of every walk.
 */

import { memoize } from "../../story/memoize.ts";
import { TIMER } from "../../world/facets.ts";
import { isWalking, type Step } from "../model/model.ts";
import type { State } from "../model/variables.ts";
import { Agenda, fingerprint, legsTo, type Visit } from "./agenda.ts";
import type { Estimator } from "./estimate.ts";
import type { Goal, Leg, Problem, Transitions } from "./route.ts";

/** It gives up after so many plans in a row that are no shorter than its best. */
const PATIENCE = 150;
/** No walk is as long. */
const FAR = 10_000;

/** A timer with more values than this runs for so long that a step is seldom worth taking for its sake. */
const LONG_TIMER = 20;

/** The last leg of a way that first walks, and then perhaps does one thing. */
interface Outing {
  readonly visit: Visit;
  readonly step: Step;
  readonly length: number;
}

/** Each turn that can be taken by walking any distance from a state and then walking on, or taking a step that is `wanted`. */
function* outings(
  model: Transitions,
  stepsAt: (position: number) => readonly Step[],
  start: Visit,
  goal: Goal,
  isWanted: (step: Step, length: number) => boolean,
): Generator<Outing> {
  const { index } = model.variables.position;
  const walks = new Map([[start.state[index] ?? 0, { from: start, length: 0 }]]);
  for (const [position, { from, length }] of walks) {
    const steps = stepsAt(position).filter(
      (step) => (isWalking(step) || isWanted(step, length)) && (step.idle || !model.doesNothing(from.state, step)),
    );
    for (const step of steps) {
      for (const state of model.successors(from.state, step)) {
        const visit = { state, came: { from, step } };
        if (!goal.isMet(state) && (state[0] || goal.mayLead?.(state) === false)) continue;
        yield { visit, step, length };
        if (isWalking(step) && !walks.has(state[index] ?? 0))
          walks.set(state[index] ?? 0, { from: visit, length: length + 1 });
      }
    }
  }
}

export function doChores(
  { model, reduction, range }: Problem,
  estimator: Estimator,
  start: State,
  goal: Goal,
): Leg[] | undefined {
  const stepsAt = memoize((position: number) =>
    model.stepsAt(position, range).filter((step) => reduction.acts.has(step)),
  );
  const telling = reduction.variables.filter(({ cell, values }) => cell.facet !== TIMER || values.length <= LONG_TIMER);
  const seen = new Set([fingerprint(start, telling)]);
  const agenda = new Agenda<Visit>();
  let [best, tries] = [Number.POSITIVE_INFINITY, 0];
  for (
    let from: Visit | undefined = { state: start, came: undefined };
    from && tries++ < PATIENCE;
    from = agenda.take()
  ) {
    const chores = estimator.estimate(from.state)?.chores;
    model.budget.spend(estimator.size / 10);
    if (!chores) continue;
    if (chores.length < best) [best, tries] = [chores.length, 0];
    const moves = new Set(chores.map((step) => step?.move));
    const isChore = (step: Step, length: number): boolean =>
      moves.has(step.move) || (step.idle && length === 0 && moves.has(undefined));
    for (const { visit, step, length } of outings(model, stepsAt, from, goal, isChore)) {
      if (goal.isMet(visit.state)) return legsTo(visit);
      const counts = isChore(step, length) && (!isWalking(step) || chores.includes(step));
      if (counts && seen.size < seen.add(fingerprint(visit.state, telling)).size)
        agenda.add(chores.length * FAR + length, visit);
    }
  }
  return undefined;
}
