/** Finding one way to a goal, a state at a time, and then cutting out what it did not need. */

import { memoize } from "../../story/memoize.ts";
import { PLACE } from "../../world/facets.ts";
import { Exhausted } from "../model/budget.ts";
import type { Need } from "../model/cases.ts";
import type { Model, Range, Step } from "../model/model.ts";
import type { Reduction } from "../model/relevance.ts";
import type { State, Variable } from "../model/variables.ts";
import { Agenda, fingerprint, legsTo, type Visit } from "./agenda.ts";
import { type Estimate, Estimator } from "./estimate.ts";
import { doChores } from "./greedy-planner.ts";

/** A step, and the state that it led to. */
export interface Leg {
  readonly step: Step;
  readonly state: State;
}

export interface Goal {
  /** What to steer by. */
  readonly needs: readonly Need[];
  isMet(state: State): boolean;
  /** False for a state that is known not to lead there. */
  mayLead?(state: State): boolean;
}

/** What it takes to follow steps from state to state. */
export type Transitions = Pick<Model, "variables" | "budget" | "stepsAt" | "successors" | "doesNothing">;

/** The steps that a search may take, and what it knows of them. */
export interface Problem {
  readonly model: Transitions;
  readonly reduction: Reduction;
  readonly range: Range;
  /** The reduction covers every state, so what it leaves out or rules out can be ignored. */
  readonly trusted: boolean;
}

/** Farther than any estimate. */
const FAR = 100_000;

/**
 * Goes first where the estimate is least, among states in which some variable has a value not yet seen at that
 * distance, or failing that not yet seen at that distance and place. Null if it has tried every state that its steps can reach.
 */
export function findRoute(problem: Problem, start: State, goal: Goal, mostStates = 400_000): Leg[] | null {
  const { model, reduction, trusted } = problem;
  if (goal.isMet(start)) return [];
  const estimator = new Estimator(reduction, goal.needs);
  const found =
    (trusted ? doChores(problem, estimator, start, goal) : undefined) ??
    bestFirst(problem, estimator, start, goal, mostStates);
  return found && shortened(model, start, found, goal);
}

/** The turns from a state that are worth trying. */
function* legsWithin({ model, reduction, range, trusted }: Problem, from: State): Generator<Leg> {
  const steps = model.stepsAt(from[model.variables.position.index] ?? 0, range);
  const canWait = steps.some(({ idle }) => idle);
  for (const step of steps) {
    if ((trusted && !reduction.acts.has(step)) || (canWait && !step.idle && model.doesNothing(from, step))) continue;
    for (const state of model.successors(from, step)) if (state !== from) yield { step, state };
  }
}

/** Ranks the turns from a state, by the estimate and by whether they lead to values that have not been seen at its distance. */
function ranking(
  { variables: { position } }: Transitions,
  variables: readonly Variable[],
): (from: State, estimate: Estimate | undefined) => (leg: Leg) => number {
  const novelties = memoize((_distance: number) => new Set<number>());
  return (from, estimate) => {
    const progress = variables.filter(({ index, cell }) => from[index] && (cell.facet !== PLACE || !estimate)).length;
    const distance = estimate?.distance ?? FAR - progress;
    const met = novelties(distance * FAR + progress);
    const isNew = (state: State, where: number): boolean => {
      const { size } = met;
      for (const { index } of variables) met.add((where * 4096 + index) * 4096 + (state[index] ?? 0));
      return met.size > size;
    };
    return ({ step, state }) => {
      const promising = estimate?.promising.has(step.idle ? undefined : step);
      const isNewHere = isNew(state, 1 + (state[position.index] ?? 0));
      const staleness = isNew(state, 0) || (isNewHere && promising) ? 0 : isNewHere ? 1 : 2;
      return 4 * FAR * staleness + 2 * distance + (promising ? 0 : 1);
    };
  };
}

function bestFirst(problem: Problem, estimator: Estimator, start: State, goal: Goal, mostStates: number): Leg[] | null {
  const { model, reduction, trusted } = problem;
  const variables = trusted ? reduction.variables : model.variables.all;
  const seen = new Set([fingerprint(start, variables)]);
  const rankFrom = ranking(model, variables);
  const agenda = new Agenda<Visit>();
  for (let visit: Visit | undefined = { state: start, came: undefined }; visit; visit = agenda.take()) {
    const estimate = estimator.estimate(visit.state);
    model.budget.spend(estimator.size / 10);
    if (!estimate && trusted) continue;
    const rankOf = rankFrom(visit.state, estimate);
    for (const { step, state } of legsWithin(problem, visit.state)) {
      if (seen.size === seen.add(fingerprint(state, variables)).size) continue;
      const next = { state, came: { from: visit, step } };
      if (goal.isMet(state)) return legsTo(next);
      if (!state[0] && goal.mayLead?.(state) !== false) agenda.add(rankOf({ step, state }), next);
    }
    if (seen.size > mostStates) throw new Exhausted("memory");
  }
  return null;
}

/** Takes the legs' steps from another state, passing over those that no longer do anything. */
export function retrace(model: Transitions, start: State, legs: readonly Leg[], goal: Goal): Leg[] | undefined {
  const { position, all } = model.variables;
  const taken: Leg[] = [];
  let state = start;
  for (const { step, state: wanted } of legs) {
    if (state[0]) break;
    if (step.position !== undefined && step.position !== (state[position.index] ?? 0)) continue;
    const outcomes = model.successors(state, step);
    const likeness = (one: State): number =>
      all.filter(({ index }) => (one[index] ?? 0) === (wanted[index] ?? 0)).length;
    const [next] = outcomes.length > 1 ? outcomes.sort((a, b) => likeness(b) - likeness(a)) : outcomes;
    if (!next || next === state) continue;
    state = next;
    taken.push({ step, state });
    if (goal.isMet(state)) return taken;
  }
  return undefined;
}

export function shortened(model: Transitions, start: State, route: readonly Leg[], goal: Goal): Leg[] {
  let legs = [...route];
  model.budget.within(0.3, () => {
    for (let at = legs.length - 1; at >= 0; at = Math.min(at, legs.length) - 1) {
      const rest = retrace(model, legs[at - 1]?.state ?? start, legs.slice(at + 1), goal);
      if (rest) legs = [...legs.slice(0, at), ...rest];
    }
  });
  return legs;
}
