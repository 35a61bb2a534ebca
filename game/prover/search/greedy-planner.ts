/**
 * A quick way to a goal that may well fail: walk to the nearest thing that the easier game's plan does, do it, and plan
 * again. It judges far fewer states than a search that weighs every step of every walk.
 */

import { memoize } from "../../story/memoize.ts";
import { isWalking } from "../model/model.ts";
import type { State } from "../model/variables.ts";
import { Agenda, fingerprint, legsTo, type Visit } from "./agenda.ts";
import type { Estimator } from "./estimate.ts";
import type { Goal, Leg, Terrain } from "./route.ts";

/** It gives up after so many plans in a row that are no shorter than its best. */
const PATIENCE = 150;
/** No walk is as long. */
const FAR = 10_000;

export function doChores(
  { model, reduction, range }: Terrain,
  estimator: Estimator,
  start: State,
  goal: Goal,
): Leg[] | undefined {
  const { index } = model.variables.position;
  const stepsAt = memoize((position: number) =>
    model.stepsAt(position, range).filter((step) => reduction.acts.has(step)),
  );
  const seen = new Set([fingerprint(start, reduction.variables)]);
  const agenda = new Agenda();
  let [best, tries] = [Number.POSITIVE_INFINITY, 0];
  for (
    let visit: Visit | undefined = { state: start, came: undefined };
    visit && tries++ < PATIENCE;
    visit = agenda.take()
  ) {
    const chores = estimator.estimate(visit.state)?.chores;
    model.budget.spend(estimator.size / 10);
    if (!chores) continue;
    if (chores.length < best) [best, tries] = [chores.length, 0];
    const moves = new Set(chores.map((step) => step?.move));
    const walks = new Map([[visit.state[index] ?? 0, { from: visit, length: 0 }]]);
    for (const [position, { from, length }] of walks) {
      for (const step of stepsAt(position)) {
        const isChore = moves.has(step.move) || (step.idle && length === 0 && moves.has(undefined));
        if (!isChore && !isWalking(step)) continue;
        if (!step.idle && model.doesNothing(from.state, step)) continue;
        for (const state of model.successors(from.state, step)) {
          const next = { state, came: { from, step } };
          if (goal.isMet(state)) return legsTo(next);
          if (state[0] || goal.mayLead?.(state) === false) continue;
          if (isWalking(step) && !walks.has(state[index] ?? 0))
            walks.set(state[index] ?? 0, { from: next, length: length + 1 });
          if (
            isChore &&
            (!isWalking(step) || chores.includes(step)) &&
            seen.size < seen.add(fingerprint(state, reduction.variables)).size
          )
            agenda.add(chores.length * FAR + length, next);
        }
      }
    }
  }
  return undefined;
}
