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
export interface Deed extends Case {
  readonly writes: readonly Write[];
  readonly step: Step | undefined;
  readonly nth: number;
}

/** The variables of a small game. */
export type Chosen = ReadonlySet<Variable>;

export function keyOf({ needs, writes, step, nth }: Deed): string {
  const parts = [
    ...needs.map(([{ index }, values]) => `${index}:${values}`),
    ...writes.map(([{ index }, to]) => `${index}=${to}`),
  ];
  return `${step?.takesTurn} ${nth} ${parts.sort().join(" ")}`;
}

function distinct(deeds: readonly Deed[]): Deed[] {
  const seen = new Set<string>();
  return deeds.filter((deed) => seen.size < seen.add(keyOf(deed)).size);
}

export function deedsOf({ acts, phases }: Reduction): Deed[] {
  const deedOf = ({ needs, writes = [] }: Case, step: Step | undefined, nth: number): Deed => ({
    needs,
    writes,
    step,
    nth,
  });
  return distinct([
    ...[...acts].flatMap(([step, cases]) => cases.map((one) => deedOf(one, step, -1))),
    ...phases.flatMap((cases, nth) => cases.map((one) => deedOf(one, undefined, nth))),
  ]);
}

export function mayApply({ needs }: Case, bounds: Bounds): boolean {
  return needs.every(([variable, values]) => bounds.get(variable)?.some((value) => values.includes(value)));
}

export function touches({ writes }: Deed, chosen: Chosen): boolean {
  return writes.some(([variable]) => chosen.has(variable));
}

export function cutDown(deed: Deed, chosen: Chosen): Deed {
  const cut = <T extends Need | Write>(list: readonly T[]): T[] => list.filter(([variable]) => chosen.has(variable));
  return { ...deed, needs: cut(deed.needs), writes: cut(deed.writes) };
}

/** The game that some deeds make. They must be cut down to the chosen variables. */
export function gameOf(deeds: readonly Deed[], chosen: Chosen): Reduction {
  const acts = new Map<Step, Deed[]>();
  const phases = new Map<number, Deed[]>();
  for (const deed of distinct(deeds)) {
    if (deed.step) append(acts, deed.step, deed);
    else append(phases, deed.nth, deed);
  }
  const inOrder = [...phases].sort(([a], [b]) => a - b).map(([, cases]) => cases);
  const lively = inOrder.filter((cases) => cases.some(({ writes }) => writes.length > 0));
  return { variables: [...chosen], acts, phases: lively, faults: false };
}

export class Repertoire {
  readonly turnEnd: readonly Deed[];
  /** Those that only let a turn pass. */
  private readonly rests: readonly Deed[];
  /** Stands for every turn that a small game does not see. */
  private readonly waiting: readonly Deed[];
  private readonly writers = new Map<Variable, Deed[]>();

  private readonly mayBeFree: (step: Step) => boolean;

  /** The steps that pass the test may share their turn with others. */
  constructor(deeds: readonly Deed[], mayBeFree: (step: Step) => boolean) {
    this.mayBeFree = mayBeFree;
    this.turnEnd = deeds.filter(({ step }) => !step);
    this.rests = deeds.filter(({ step, writes }) => step && writes.length === 0);
    const any = deeds.find(({ step }) => step?.takesTurn);
    this.waiting = any ? [{ ...any, needs: [], writes: [] }] : [];
    for (const deed of deeds) for (const [variable] of deed.writes) append(this.writers, variable, deed);
  }

  changing(variable: Variable): readonly Deed[] {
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
    return written.filter((one) => one.values.length === 2 && others.every((deed) => touches(deed, new Set([one]))));
  });

  /** All that a small game is made from. */
  bearingOn(chosen: Chosen): Deed[] {
    return [
      ...new Set([...this.rests, ...[...chosen].flatMap((variable) => this.changing(variable)), ...this.turnEnd]),
    ];
  }

  /** Whatever a deed needs of the other variables is granted, so every state of the story shows in this game. */
  laxGame(chosen: Chosen): Reduction {
    const deeds = this.bearingOn(chosen).map((deed) => cutDown(deed, chosen));
    const free = deeds.flatMap((deed) =>
      deed.step && this.mayBeFree(deed.step) ? { ...deed, step: this.inNoTime(deed.step) } : [],
    );
    return gameOf([...this.waiting, ...deeds, ...free], chosen);
  }

  private readonly inNoTime = memoize((step: Step): Step => ({ ...step, takesTurn: false }));
}
