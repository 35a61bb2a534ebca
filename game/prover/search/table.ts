/** Finding routes by a table of cases alone, with nothing left to learn from the engine. */

import { append } from "../../story/tables.ts";
import { PLACE } from "../../world/facets.ts";
import { readPlace } from "../../world/store.ts";
import { areMet, type Case } from "../model/cases.ts";
import { after, type Write } from "../model/decision-trees.ts";
import type { Model, Step } from "../model/model.ts";
import { implies, type Reduction } from "../model/relevance.ts";
import type { State } from "../model/variables.ts";
import { Estimator } from "./estimate.ts";
import type { Problem, Transitions } from "./route.ts";

function outcomes(cases: readonly Case[], state: State): State[] {
  const states: State[] = [];
  for (const one of cases) if (areMet(one.needs, state)) states.push(after(state, one.writes ?? []));
  return states;
}

/** Only what can come about from a state. Most cases concern things lying where they never will. */
function withinReach({ variables }: Model, reduction: Reduction, state: State): Reduction {
  const possible = new Estimator(reduction, [[variables.ending, []]]).valuesFrom(state);
  const isLive = ({ needs }: Case): boolean =>
    needs.every(([variable, values]) => values.some((value) => possible.get(variable)?.has(value)));
  const acts = [...reduction.acts].map(([step, cases]) => [step, cases.filter(isLive)] as const);
  return {
    ...reduction,
    acts: new Map(acts.filter(([, cases]) => cases.length > 0)),
    phases: reduction.phases.map((cases) => cases.filter(isLive)),
  };
}

/** For routes that start in this state, or in any that it leads to. A phase with no case for a state leaves it alone. */
export function problemFrom(model: Model, table: Reduction, state: State): Problem {
  const { variables, budget } = model;
  const reduction = withinReach(model, table, state);
  const { acts, phases } = reduction;
  const steps = new Map<number | undefined, Step[]>();
  for (const step of acts.keys()) append(steps, step.position, step);
  function finished(from: State, first: number): State[] {
    for (let nth = first; nth < phases.length && !from[0]; nth++) {
      const changed = outcomes(phases[nth] ?? [], from);
      if (changed.length > 0) return changed.flatMap((one) => finished(one, nth + 1));
    }
    return [from];
  }
  const transitions: Transitions = {
    variables,
    budget,
    stepsAt: (position) => [...(steps.get(position) ?? []), ...(steps.get(undefined) ?? [])],
    doesNothing: (from, step) => !acts.get(step)?.some((one) => areMet(one.needs, from)),
    successors(from, step) {
      budget.spend(10);
      const states = outcomes(acts.get(step) ?? [], from);
      return step.takesTurn ? states.flatMap((one) => finished(one, 0)) : states;
    },
  };
  return { model: transitions, reduction, range: "all", trusted: true };
}

/** Leaves out putting things down, unless that is `wanted`; picking them up by the way; and other ways to do the same. */
export function plainest(
  { variables, sandbox }: Model,
  reduction: Reduction,
  isWanted: (write: Write) => boolean,
): Reduction {
  const movesThing = ([variable]: Write): boolean => variable.cell.facet === PLACE && variable !== variables.position;
  const isHeld = ([{ holders }, value]: Write): boolean => holders[value] === sandbox.store.player;
  const putsDown = ({ writes = [] }: Case): boolean =>
    writes.length > 0 &&
    writes.every((write) => movesThing(write) && !isHeld(write) && !(write[1] > 0 && isWanted(write)));
  const picksUpFirst = ({ move }: Step, { writes = [] }: Case): boolean => {
    if (move.kind !== "command" || move.command.capability.id === "take") return false;
    const tools = [move.command.instrument, ...move.held];
    const isCarried = ([{ values }, value]: Write): boolean =>
      readPlace(values[value]?.[0] ?? null)?.relation === "carried";
    return writes.some(
      (write) => movesThing(write) && isHeld(write) && isCarried(write) && tools.includes(write[0].cell.thing),
    );
  };

  const detour = ({ move }: Step): number => Number(move.kind === "command" && move.forwards);
  const all = [...reduction.acts].flatMap(([step, cases]) => cases.map((one) => ({ step, one })));
  const kept = new Map<string, Case[]>();
  const acts = new Map<Step, Case[]>();
  for (const { step, one } of all.sort(
    (a, b) => a.one.needs.length - b.one.needs.length || detour(a.step) - detour(b.step),
  )) {
    const key = `${step.position} ${step.takesTurn} ${one.writes?.map(([{ index }, value]) => `${index}=${value}`)}`;
    if (putsDown(one) || picksUpFirst(step, one) || kept.get(key)?.some(({ needs }) => implies(one.needs, needs)))
      continue;
    append(kept, key, one);
    append(acts, step, one);
  }
  const inOrder = [...reduction.acts.keys()].flatMap((step) =>
    acts.has(step) ? [[step, acts.get(step) ?? []] as const] : [],
  );
  const phases = reduction.phases.map((cases) => cases.filter(({ writes }) => writes?.length));
  return { ...reduction, acts: new Map(inOrder), phases };
}
