/** Choosing what a hint is to be about: the puzzle that the player is on, if the way to a win has it. */

import { memoize } from "../../story/memoize.ts";
import { append } from "../../story/tables.ts";
import { PLACE, TAG } from "../../world/facets.ts";
import { areMet, type Case, type Need, upTo } from "../model/cases.ts";
import { isWalking, type Step } from "../model/model.ts";
import type { State, Variable } from "../model/variables.ts";
import { findRoute, type Goal, type Leg, type Problem } from "../search/route.ts";
import { stretchesOf } from "../search/stretches.ts";

/** What the player has in mind, by the ids of things. */
export interface Interest {
  /** The thing that they have asked about. */
  readonly asked?: string | undefined;
  /** Those that they have lately tried or looked at, the likeliest first. */
  readonly lately: readonly string[];
}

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
  /** The feat that the player is on, if it must wait for it. */
  readonly blocked: Step | undefined;
}

/** Where things are, and what characters and talks do as they run on, is never a puzzle in itself. */
const RUNS_ON = ["timer", "step", "progress", "ink"];
const INCIDENTAL = ["place", ...RUNS_ON];
const STATES_TO_LOOK_IN = 1500;

function featFinder({
  reduction: { variables, acts, phases },
}: Problem): (start: State, route: readonly Leg[]) => Feat[] {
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

/** Whether a step is done to a thing, or with `inAnyPart` whether it names it at all. */
function names({ move }: Step, id: string, inAnyPart: boolean): boolean {
  if (move.kind !== "command") return false;
  const { target, recipient, instrument } = move.command.order ?? move.command;
  return (
    recipient?.id === id ||
    (target?.id === id && (inAnyPart || !recipient)) ||
    (inAnyPart && (instrument?.id === id || move.command.target?.id === id))
  );
}

/** The first step of a route that names a thing or changes it, whether or not for good. */
function firstUse({ reduction }: Problem, start: State, route: readonly Leg[], id: string): Feat | undefined {
  for (const [at, { step, state }] of route.entries()) {
    const before = route[at - 1]?.state ?? start;
    const changed = reduction.variables.filter(({ index }) => (before[index] ?? 0) !== (state[index] ?? 0));
    const own = changed.filter(({ cell }) => cell.thing.id === id && !RUNS_ON.includes(cell.facet.name));
    const wanted =
      own.length > 0 || !names(step, id, true) ? own : changed.filter(({ cell }) => cell.facet.name !== "timer");
    const needs = wanted.map((variable): Need => [variable, [state[variable.index] ?? 0]]);
    if (needs.length > 0) return { step, goal: { needs, isMet: (one) => areMet(needs, one) }, onlyFinds: false };
  }
  return undefined;
}

/** Whether a route has anything to do with a thing, or with a room. */
export function concerns(problem: Problem, start: State, route: readonly Leg[], id: string): boolean {
  return (
    featFor(problem, featFinder(problem)(start, route), id) !== undefined ||
    firstUse(problem, start, route, id) !== undefined
  );
}

function featFor({ model }: Problem, feats: readonly Feat[], id: string): Feat | undefined {
  const isThere = ({ position }: Step): boolean =>
    position !== undefined && model.variables.position.holders[position]?.id === id;
  return feats.find(
    ({ step, goal }) =>
      names(step, id, false) || isThere(step) || goal.needs.some(([{ cell }]) => cell.thing.id === id),
  );
}

/**
 * Seeks the feat of a winning route that the player has in mind, or else one where they stand, or else its first; and
 * then the first that that one needs.
 */
export function focusOf(
  problem: Problem,
  start: State,
  route: readonly Leg[],
  { asked, lately }: Interest,
): Focus | undefined {
  const featsIn = featFinder(problem);
  const feats = featsIn(start, route);
  const local = feats.filter(({ step }) => step.position === (start[problem.model.variables.position.index] ?? 0));
  const inMind =
    asked === undefined
      ? lately.map((id) => featFor(problem, feats, id)).find(Boolean)
      : (featFor(problem, feats, asked) ?? firstUse(problem, start, route, asked));
  const here = inMind ?? local.find(({ onlyFinds }) => !onlyFinds) ?? local[0];
  const tried = new Set<Step>();
  for (let feat = here ?? feats.find(({ onlyFinds }) => !onlyFinds); feat; ) {
    const legs = findRoute(problem, start, feat.goal, STATES_TO_LOOK_IN) ?? [];
    const first = featsIn(start, legs.slice(0, -1)).find(({ onlyFinds }) => !onlyFinds);
    if (legs.length === 0) return undefined;
    if (!first || tried.has(first.step)) return { legs, blocked: feat === here ? undefined : here?.step };
    tried.add(first.step);
    feat = first;
  }
  return undefined;
}
