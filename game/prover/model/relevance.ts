/**
 * Leaves out the variables that cannot affect an ending. A variable matters if a case that changes one that matters
 * needs it, unless the player can do just the same without it.
 */

import { append } from "../../story/tables.ts";
import { scramble } from "../../world/hash.ts";
import type { Case, Need } from "./cases.ts";
import type { Model, Step, Survey } from "./model.ts";
import type { Variable } from "./variables.ts";

export interface Reduction extends Omit<Survey, "unlisted"> {
  readonly variables: readonly Variable[];
  /** The end of some turn may be a fault. */
  readonly faults: boolean;
}

/** The cases of a step or a phase, and what is left of them. */
interface Source {
  readonly step: Step | undefined;
  readonly cases: readonly Case[];
  /** A case that changes nothing still counts, as the way to let a turn pass or because the turn must go on. */
  readonly keepsIdle: boolean;
  kept: Kept[];
}

interface Kept extends Case {
  readonly effect: string;
  /** It also changes something that does not matter, or ends the game and hides that, so it may be only a roundabout way to do the rest. */
  readonly roundabout: boolean;
}

/** Summed over the needs of a case, it finds the cases that may be alike. */
function hashOf([{ index }, values]: Need): number {
  return values.reduce((hash, value) => scramble(hash + value + 1), scramble(index + 1));
}

function isAlike(a: Case, b: Case, but: Variable): boolean {
  const others = (one: Case): Need[] => one.needs.filter(([variable]) => variable !== but);
  return implies(a.needs, others(b)) && implies(b.needs, others(a));
}

/** Joins cases that do the same and differ only in one need. */
function joined(model: Model, alike: readonly Kept[]): readonly Kept[] {
  const sumOf = ({ needs }: Case): number => needs.reduce((sum, need) => (sum + hashOf(need)) | 0, 0);
  const variables = new Set(alike.flatMap(({ needs }) => needs.map(([variable]) => variable)));
  const cases = new Map(alike.map((one) => [one, sumOf(one)]));
  for (const variable of [...variables].reverse()) {
    if (cases.size === 1) break;
    const needIn = ({ needs }: Case): Need | undefined => needs.find((need) => need[0] === variable);
    const groups = new Map<number, Kept[]>();
    for (const [one, sum] of cases) {
      const need = needIn(one);
      if (need) append(groups, (sum - hashOf(need)) | 0, one);
    }
    for (const [first, ...rest] of groups.values()) {
      const group = first && rest.length > 0 ? [first, ...rest.filter((one) => isAlike(first, one, variable))] : [];
      if (!first || group.length < 2) continue;
      const values = [...new Set(group.flatMap((one) => needIn(one)?.[1] ?? []))].sort((a, b) => a - b);
      const needs = first.needs.filter((need) => need[0] !== variable);
      if (values.length < model.sizeOf(variable)) needs.push([variable, values]);
      const whole = { ...first, needs, roundabout: group.every(({ roundabout }) => roundabout) };
      for (const one of group) cases.delete(one);
      cases.set(whole, sumOf(whole));
    }
  }
  return [...cases.keys()];
}

function project(model: Model, { step, cases, keepsIdle }: Source, matter: ReadonlySet<Variable>): Kept[] {
  const byEffect = new Map<string, Kept[]>();
  for (const { needs, writes } of cases) {
    const isNeeded = (variable: Variable, value: number): boolean =>
      needs.some(([needed, values]) => needed === variable && values.length === 1 && values[0] === value);
    const changes = writes?.filter(([variable, value]) => !isNeeded(variable, value));
    const left = changes?.filter(([variable]) => matter.has(variable)).sort((a, b) => a[0].index - b[0].index);
    if (left ? left.length === 0 && !keepsIdle : step) continue;
    const effect = left?.map(([{ index }, value]) => `${index}=${value}`).join() ?? "fault";
    const narrow = needs.filter(([variable, values]) => values.length < model.sizeOf(variable));
    const roundabout =
      step !== undefined && (left?.length !== changes?.length || effect === "" || effect.startsWith("0="));
    append(byEffect, effect, { needs: narrow, writes: left, effect, roundabout });
  }
  model.budget.spend(10 * cases.length);
  return [...byEffect.values()].flatMap((alike) => (alike.length > 1 ? joined(model, alike) : alike));
}

export function implies(needs: readonly Need[], weaker: readonly Need[]): boolean {
  return weaker.every(([variable, allowed]) =>
    needs.some(([needed, values]) => needed === variable && values.every((value) => allowed.includes(value))),
  );
}

function writersOf(sources: readonly Source[], ending: Variable): Map<Variable, Source[]> {
  const writers = new Map<Variable, Source[]>();
  for (const source of sources) {
    const written = source.cases.flatMap(({ writes = [] }) => writes.map(([variable]) => variable));
    for (const variable of new Set(source.keepsIdle ? [ending, ...written] : written))
      append(writers, variable, source);
  }
  return writers;
}

/** Of the cases that need more than what matters so far, and that no settled case can stand in for, those that need least. */
function plainestUnmatched(acts: readonly Source[], isSettled: (one: Case) => boolean): Kept[] {
  const direct = new Map<string, Kept[]>();
  const keyOf = (step: Step | undefined, { effect }: Kept): string => `${step?.position} ${step?.takesTurn} ${effect}`;
  for (const { step, kept } of acts) for (const one of kept) if (isSettled(one)) append(direct, keyOf(step, one), one);
  const unmatched = acts.flatMap(({ step, kept }) =>
    kept.filter(
      (one) => !isSettled(one) && !direct.get(keyOf(step, one))?.some(({ needs }) => implies(one.needs, needs)),
    ),
  );
  const fewest = unmatched.reduce((least, { needs }) => Math.min(least, needs.length), Number.POSITIVE_INFINITY);
  return unmatched.filter(({ needs }) => needs.length === fewest);
}

export function reduce(model: Model, survey: Survey, wanted: readonly Variable[] = []): Reduction {
  const { ending, position } = model.variables;
  const restful = new Set([...survey.acts.keys()].filter(({ idle }) => idle).map((step) => step.position));
  const acts = [...survey.acts].map(([step, cases]): Source => {
    const keepsIdle = step.takesTurn && (step.idle || (step.position !== undefined && !restful.has(step.position)));
    return { step, cases, keepsIdle, kept: [] };
  });
  const phases = survey.phases.map((cases): Source => ({ step: undefined, cases, keepsIdle: true, kept: [] }));
  const writers = writersOf([...acts, ...phases], ending);

  // Nothing is known of what a count may allow once it is past its horizon.
  const unfollowed = model.variables.all.filter((variable) => model.sizeOf(variable) < variable.values.length);
  const matter = new Set([ending, position, ...unfollowed, ...wanted]);
  const done = new Set<Variable>();
  const isSettled = ({ needs }: Case): boolean => needs.every(([variable]) => matter.has(variable));
  const admit = ({ needs }: Case): void => needs.forEach(([variable]) => void matter.add(variable));
  while (done.size < matter.size) {
    for (const variable of matter) {
      if (done.has(variable)) continue;
      done.add(variable);
      for (const source of writers.get(variable) ?? []) {
        source.kept = project(model, source, matter);
        for (const one of source.kept) if (!one.roundabout && one.effect !== "") admit(one);
      }
    }
    // The plainest way goes in first, and may then stand for the others.
    plainestUnmatched(acts, isSettled).forEach(admit);
  }

  // The branches of a phase part at a variable that matters, so one that does nothing needs no others.
  const trimmed = (one: Case): Case => ({ ...one, needs: one.needs.filter(([variable]) => matter.has(variable)) });
  return {
    variables: [...matter],
    faults: phases.some(({ kept }) => kept.some(({ writes }) => !writes)),
    acts: new Map(
      acts.flatMap(({ step, kept }) => (step && kept.some(isSettled) ? [[step, kept.filter(isSettled)]] : [])),
    ),
    phases: phases
      .filter(({ kept }) => kept.some(({ effect }) => effect !== ""))
      .map(({ kept }) => kept.filter(({ writes }) => writes).map(trimmed)),
  };
}
