/** Small games in a few of a story's variables: one in which more can happen than in the story, and one in which less can. */

import { append } from "../story/tables.ts";
import type { Case, Need } from "./cases.ts";
import { endsAs } from "./endings.ts";
import type { Write } from "./lessons.ts";
import type { Model, Step } from "./model.ts";
import type { Bounds, Pairs } from "./pairs.ts";
import type { Reduction } from "./relevance.ts";
import type { Variable } from "./variables.ts";

/** A case of a step, or of the nth part of the end of a turn. */
export interface Deed extends Case {
  readonly writes: readonly Write[];
  readonly step: Step | undefined;
  readonly nth: number;
}

export type Chosen = ReadonlySet<Variable>;

function keyOf({ needs, writes = [] }: Case): string {
  const parts = [
    ...needs.map(([{ index }, values]) => `${index}:${values}`),
    ...writes.map(([{ index }, to]) => `${index}=${to}`),
  ];
  return parts.sort().join(" ");
}

function cut<T extends Need | Write>(list: readonly T[], chosen: Chosen): T[] {
  return list.filter(([variable]) => chosen.has(variable));
}

/** The cases that may ever apply, each once. */
export function deedsOf({ acts, phases }: Reduction, { live }: Pairs): Deed[] {
  const deeds = new Map<string, Deed>();
  const note = (one: Case, step: Step | undefined, nth: number): void => {
    const key = `${step?.takesTurn} ${nth} ${keyOf(one)}`;
    if (live.has(one) && !deeds.has(key)) deeds.set(key, { needs: one.needs, writes: one.writes ?? [], step, nth });
  };
  for (const [step, cases] of acts) for (const one of cases) note(one, step, -1);
  for (const [nth, cases] of phases.entries()) for (const one of cases) note(one, undefined, nth);
  return [...deeds.values()];
}

export function mayApply({ needs }: Case, bounds: Bounds): boolean {
  return needs.every(([variable, values]) => bounds.get(variable)?.some((value) => values.includes(value)));
}

/** The game that some deeds make, each cut down to the chosen variables. */
function gameOf(deeds: readonly Deed[], chosen: Chosen): Reduction {
  const acts = new Map<Step, Case[]>();
  const phases = new Map<number, Case[]>();
  const seen = new Set<string>();
  for (const { needs, writes, step, nth } of deeds) {
    const one = { needs: cut(needs, chosen), writes: cut(writes, chosen) };
    if (seen.size === seen.add(`${step?.takesTurn} ${nth} ${keyOf(one)}`).size) continue;
    if (step) append(acts, step, one);
    else append(phases, nth, one);
  }
  const inOrder = [...phases].sort(([a], [b]) => a - b).map(([, cases]) => cases);
  return {
    variables: [...chosen],
    acts,
    phases: inOrder.filter((cases) => cases.some(({ writes }) => writes?.length)),
    faults: false,
  };
}

function touches({ writes }: Deed, chosen: Chosen): boolean {
  return writes.some(([variable]) => chosen.has(variable));
}

/** Whatever a deed needs of the other variables is granted, so every state of the story shows in this game. */
export function laxGame(deeds: readonly Deed[], chosen: Chosen): Reduction {
  const [waiting] = deeds.filter(({ step }) => step?.takesTurn);
  const idle = waiting ? [{ ...waiting, needs: [], writes: [] }] : [];
  return gameOf([...idle, ...deeds.filter((deed) => !deed.step || touches(deed, chosen))], chosen);
}

/** Whether every mix of values within the bounds meets one of these lists of needs. */
function covers(lists: readonly (readonly Need[])[], bounds: Bounds): boolean {
  if (lists.some((needs) => needs.length === 0)) return true;
  const [variable] = lists[0]?.[0] ?? [];
  if (!variable) return false;
  const tried = new Set<string>();
  return (bounds.get(variable) ?? []).every((value) => {
    const left = lists.map((needs) => needs.every(([needed, values]) => needed !== variable || values.includes(value)));
    if (tried.size === tried.add(left.join()).size) return true;
    const rest = lists.filter((_, at) => left[at]).map((needs) => needs.filter(([needed]) => needed !== variable));
    return covers(rest, bounds);
  });
}

/** The deeds that can be done within some bounds. One that passes the bounds, with no risk of losing, counts as a win. */
export class Confinement {
  readonly bounds: Bounds;
  readonly deeds: readonly Deed[];
  private readonly win: Write;
  private readonly loss: Write;
  private readonly losses: ReadonlySet<Deed>;
  private readonly escapes: ReadonlySet<Deed>;
  /** Each deed's needs that the bounds do not already meet. */
  private readonly open = new Map<Deed, readonly Need[]>();

  constructor(model: Model, deeds: readonly Deed[], bounds: Bounds) {
    const [ending, [won = 0]] = endsAs(model.variables, "won");
    const loses = ({ writes }: Deed): boolean =>
      writes.some(([variable, value]) => variable === ending && !model.wins(value));
    const passes = ({ writes }: Deed): boolean =>
      writes.some(([variable, value]) => !bounds.get(variable)?.includes(value));
    const turnEnd = deeds.filter(({ step }) => !step);
    const isRisky = turnEnd.some(loses) ? (deed: Deed) => aftermath(deed, turnEnd, bounds).some(loses) : () => false;
    this.bounds = bounds;
    this.deeds = deeds.filter((deed) => mayApply(deed, bounds));
    this.win = [ending, won];
    // Only a story in which something loses has any use for this.
    this.loss = deeds.find(loses)?.writes.find(([variable]) => variable === ending) ?? [ending, 0];
    this.losses = new Set(this.deeds.filter((deed) => passes(deed) && (loses(deed) || isRisky(deed))));
    this.escapes = new Set(this.deeds.filter((deed) => passes(deed) && !this.losses.has(deed)));
    model.budget.spend(deeds.length);
  }

  /** The needs of a deed that neither the bounds nor the chosen variables decide. */
  unknownIn(deed: Deed, chosen: Chosen): Need[] {
    const open =
      this.open.get(deed) ??
      deed.needs.filter(([variable, values]) => !this.bounds.get(variable)?.every((value) => values.includes(value)));
    this.open.set(deed, open);
    return open.filter(([variable]) => !chosen.has(variable));
  }

  /** The deed as the chosen variables see it, with its other needs granted. Undefined if it is no use to a player. */
  view(deed: Deed, chosen: Chosen): Case | undefined {
    if (this.losses.has(deed) || !touches(deed, chosen)) return undefined;
    return { needs: cut(deed.needs, chosen), writes: this.escapes.has(deed) ? [this.win] : cut(deed.writes, chosen) };
  }

  /** Adds the variables that decide what the end of a turn does to the chosen ones. */
  completed(some: Iterable<Variable>): Set<Variable> {
    const chosen = new Set(some);
    const turnEnd = this.deeds.filter((deed) => !deed.step && !this.escapes.has(deed));
    for (let size = 0; size < chosen.size; ) {
      size = chosen.size;
      for (const deed of turnEnd)
        if (this.losses.has(deed) || touches(deed, chosen))
          for (const [variable] of this.unknownIn(deed, chosen)) chosen.add(variable);
    }
    return chosen;
  }

  /** What can be done in this game can be done in the story, whatever the other variables are. `chosen` must be completed. */
  strictGame(chosen: Chosen): Reduction {
    const sure: Deed[] = [];
    const unsure = new Map<string, { seen: Deed; unknown: Need[] }[]>();
    for (const deed of this.deeds) {
      const { step } = deed;
      if (step && deed.writes.length > 0 && !touches(deed, chosen)) continue;
      const unknown = this.unknownIn(deed, chosen);
      if (this.losses.has(deed)) {
        if (!step) sure.push({ ...deed, writes: [this.loss] });
        continue;
      }
      // Any two cases of a phase part at a need of both, so one that may not apply can be taken for doing nothing.
      const escaping = step || unknown.length === 0 ? [this.win] : [];
      const seen = {
        ...deed,
        needs: cut(deed.needs, chosen),
        writes: this.escapes.has(deed) ? escaping : cut(deed.writes, chosen),
      };
      if (!step || unknown.length === 0) sure.push(seen);
      else append(unsure, `${step.takesTurn} ${keyOf(seen)}`, { seen, unknown });
    }
    // A door may be open or shut, and either way the player can go through it.
    for (const alike of unsure.values())
      if (
        alike[0] &&
        covers(
          alike.map(({ unknown }) => unknown),
          this.bounds,
        )
      )
        sure.push(alike[0].seen);
    return gameOf(sure, chosen);
  }
}

/** The parts of the end of a turn that may follow a deed. */
function aftermath({ needs, writes, step, nth }: Deed, turnEnd: readonly Deed[], bounds: Bounds): Deed[] {
  const later = new Map(bounds);
  for (const [variable, values] of needs)
    later.set(
      variable,
      values.filter((value) => bounds.get(variable)?.includes(value)),
    );
  for (const [variable, value] of writes) later.set(variable, [value]);
  if (writes.some(([{ index }]) => index === 0) || step?.takesTurn === false) return [];
  return turnEnd.filter((deed) => {
    if (deed.nth <= nth || !mayApply(deed, later)) return false;
    for (const [variable, value] of deed.writes) later.set(variable, [...(later.get(variable) ?? []), value]);
    return true;
  });
}
