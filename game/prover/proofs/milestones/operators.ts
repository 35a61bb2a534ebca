/** The cases of a whole story as one list, each once, and the small games that can be cut from them. */

import { memoize } from "../../../story/memoize.ts";
import { append } from "../../../story/tables.ts";
import { PLACE } from "../../../world/facets.ts";
import type { Case, Need } from "../../model/cases.ts";
import type { Write } from "../../model/decision-trees.ts";
import type { Step } from "../../model/model.ts";
import type { Reduction } from "../../model/relevance.ts";
import type { Variable } from "../../model/variables.ts";
import type { Bounds } from "./pairs.ts";

/** A case of a step, or of the nth part of the end of a turn. */
export interface Operator extends Case {
  readonly writes: readonly Write[];
  readonly step: Step | undefined;
  readonly nth: number;
}

/** The variables of a small game. */
export type Chosen = ReadonlySet<Variable>;

export function keyOf({ needs, writes, step, nth }: Operator): string {
  const parts = [
    ...needs.map(([{ index }, values]) => `${index}:${values}`),
    ...writes.map(([{ index }, to]) => `${index}=${to}`),
  ];
  return `${step?.takesTurn} ${nth} ${parts.sort().join(" ")}`;
}

function distinct(operators: readonly Operator[]): Operator[] {
  const seen = new Set<string>();
  return operators.filter((operator) => seen.size < seen.add(keyOf(operator)).size);
}

export function operatorsOf({ acts, phases }: Reduction): Operator[] {
  const operatorOf = ({ needs, writes = [] }: Case, step: Step | undefined, nth: number): Operator => ({
    needs,
    writes,
    step,
    nth,
  });
  return distinct([
    ...[...acts].flatMap(([step, cases]) => cases.map((one) => operatorOf(one, step, -1))),
    ...phases.flatMap((cases, nth) => cases.map((one) => operatorOf(one, undefined, nth))),
  ]);
}

export function mayApply({ needs }: Case, bounds: Bounds): boolean {
  return needs.every(([variable, values]) => bounds.get(variable)?.some((value) => values.includes(value)));
}

export function touches({ writes }: Operator, chosen: Chosen): boolean {
  return writes.some(([variable]) => chosen.has(variable));
}

export function cutDown(operator: Operator, chosen: Chosen): Operator {
  const cut = <T extends Need | Write>(list: readonly T[]): T[] => list.filter(([variable]) => chosen.has(variable));
  return { ...operator, needs: cut(operator.needs), writes: cut(operator.writes) };
}

/** The game that some operators make. They must be cut down to the chosen variables. */
export function gameOf(operators: readonly Operator[], chosen: Chosen): Reduction {
  const acts = new Map<Step, Operator[]>();
  const phases = new Map<number, Operator[]>();
  for (const operator of distinct(operators)) {
    if (operator.step) append(acts, operator.step, operator);
    else append(phases, operator.nth, operator);
  }
  const inOrder = [...phases].sort(([a], [b]) => a - b).map(([, cases]) => cases);
  const lively = inOrder.filter((cases) => cases.some(({ writes }) => writes.length > 0));
  return { variables: [...chosen], acts, phases: lively, faults: false };
}

export class OperatorTable {
  readonly turnEnd: readonly Operator[];
  /** Those that only let a turn pass. */
  private readonly rests: readonly Operator[];
  /** Stands for every turn that a small game does not see. */
  private readonly waiting: readonly Operator[];
  private readonly writers = new Map<Variable, Operator[]>();

  private readonly mayBeFree: (step: Step) => boolean;

  /** The steps that pass the test may share their turn with others. */
  constructor(operators: readonly Operator[], mayBeFree: (step: Step) => boolean) {
    this.mayBeFree = mayBeFree;
    this.turnEnd = operators.filter(({ step }) => !step);
    this.rests = operators.filter(({ step, writes }) => step && writes.length === 0);
    const any = operators.find(({ step }) => step?.takesTurn);
    this.waiting = any ? [{ ...any, needs: [], writes: [] }] : [];
    for (const operator of operators)
      for (const [variable] of operator.writes) append(this.writers, variable, operator);
  }

  changing(variable: Variable): readonly Operator[] {
    return this.writers.get(variable) ?? [];
  }

  /**
   * The flags that change whenever a thing comes into play. They tell a key that has not yet been handed
   * over from one that has been used up, though both are nowhere.
   */
  readonly companionsOf = memoize((variable: Variable): Variable[] => {
    if (variable.values[0]?.[0] !== null || variable.cell.facet !== PLACE) return [];
    const [first, ...others] = this.changing(variable).filter(
      ({ needs, writes }) =>
        writes.some(([written, value]) => written === variable && value !== 0) &&
        needs.every(([needed, values]) => needed !== variable || values.includes(0)),
    );
    const written = first?.writes.map(([one]) => one) ?? [];
    return written.filter(
      (one) => one.values.length === 2 && others.every((operator) => touches(operator, new Set([one]))),
    );
  });

  /** All that a small game is made from. */
  bearingOn(chosen: Chosen): Operator[] {
    return [
      ...new Set([...this.rests, ...[...chosen].flatMap((variable) => this.changing(variable)), ...this.turnEnd]),
    ];
  }

  /** Whatever an operator needs of the other variables is granted, so every state of the story shows in this game. */
  laxGame(chosen: Chosen): Reduction {
    const operators = this.bearingOn(chosen).map((operator) => cutDown(operator, chosen));
    const free = operators.flatMap((operator) =>
      operator.step && this.mayBeFree(operator.step) ? { ...operator, step: this.inNoTime(operator.step) } : [],
    );
    return gameOf([...this.waiting, ...operators, ...free], chosen);
  }

  private readonly inNoTime = memoize((step: Step): Step => ({ ...step, takesTurn: false }));
}
