/**
 * Two reasons why a step cannot turn a game that can be won into one that cannot: it can be undone, or it leaves the
 * player able to copy whatever they could have done without it.
 */

import { memoize } from "../../story/memoize.ts";
import { type Case, type Need, upTo } from "../model/cases.ts";
import type { Write } from "../model/decision-trees.ts";
import type { Model, Step } from "../model/model.ts";
import type { Reduction } from "../model/relevance.ts";
import type { Variable } from "../model/variables.ts";

/** The values that some variables may have. Of the others nothing is known. */
type Known = ReadonlyMap<Variable, readonly number[]>;
type Values = ReadonlyMap<Variable, number>;

/** A case, and who may stand in for it: the other steps at its position, or the other cases of its phase. */
interface Option {
  readonly one: Case;
  readonly peers: readonly Case[];
  readonly isPhase: boolean;
}

const LONGEST_UNDOING = 3;
const MOST_SPLITS = 3;
const MOST_VALUES = 500;

function meets(known: Known, needs: readonly Need[]): boolean {
  return needs.every(([variable, allowed]) => known.get(variable)?.every((value) => allowed.includes(value)));
}

function mayMeet(known: Known, needs: readonly Need[]): boolean {
  return needs.every(([variable, allowed]) => known.get(variable)?.some((value) => allowed.includes(value)) ?? true);
}

function written(known: Known, writes: readonly Write[] = []): Known {
  return new Map([...known, ...writes.map(([variable, value]): Need => [variable, [value]])]);
}

export class Undoer {
  private readonly model: Model;
  private readonly reduction: Reduction;
  private readonly isPossible: (needs: readonly Need[]) => boolean;
  private readonly stirring: readonly Case[];
  private readonly bettered = new Map<string, boolean>();

  /** It must hold that the end of a turn does nothing unless the turn's step has stirred it. */
  constructor(model: Model, reduction: Reduction, isPossible: (needs: readonly Need[]) => boolean) {
    this.model = model;
    this.reduction = reduction;
    this.isPossible = isPossible;
    this.stirring = reduction.phases.flat().filter(({ writes }) => writes?.length);
  }

  isHarmless({ needs, writes = [] }: Case): boolean {
    const ends = writes.some(([variable]) => variable === this.model.variables.ending);
    return ends || this.holdsFor(new Map(needs), writes, MOST_SPLITS);
  }

  private holdsFor(before: Known, writes: readonly Write[], splits: number): boolean {
    const { position } = this.model.variables;
    const split = (variable: Variable, left: number): boolean =>
      (before.get(variable) ?? upTo(this.model.sizeOf(variable))).every((value) =>
        this.holdsFor(written(before, [[variable, value]]), writes, left),
      );
    const loose = [position, ...writes.map(([variable]) => variable)].find(
      (variable) => before.get(variable)?.length !== 1,
    );
    if (loose) return split(loose, splits);
    const lacking = new Set<Variable>();
    if (this.undoes(before, writes, lacking) || !this.isPossible([...before])) return true;
    const [next] = [...lacking].sort((a, b) => a.values.length - b.values.length);
    return next !== undefined && splits > 0 && split(next, splits - 1);
  }

  private readonly casesAt = memoize((position: number | undefined): Case[] =>
    [...this.reduction.acts].flatMap(([step, cases]) =>
      step.position === position || step.position === undefined ? cases : [],
    ),
  );

  private stirs(known: Known, writes: readonly Write[]): boolean {
    const reads = ({ needs }: Case): boolean =>
      needs.some(([needed]) => writes.some(([variable]) => variable === needed));
    return this.stirring.some((one) => reads(one) && mayMeet(known, one.needs));
  }

  /** Looks for a few steps that lead back, or to something better. Notes what it would have helped to know. */
  private undoes(before: Known, writes: readonly Write[], lacking: Set<Variable>): boolean {
    const { position } = this.model.variables;
    const first = written(before, writes);
    const changesIn = (known: Known): Write[] =>
      [...known].flatMap(([variable, [value = 0]]): Write[] =>
        before.get(variable)?.[0] === value ? [] : [[variable, value]],
      );
    const tried = [first];
    for (let [ring, length] = [this.stirs(first, writes) ? [] : [first], 0]; ring.length > 0; length++) {
      if (ring.some((known) => changesIn(known).length === 0)) return true;
      if (length === LONGEST_UNDOING) break;
      ring = ring.flatMap((known) =>
        this.casesAt(known.get(position)?.[0]).flatMap(({ needs, writes: back = [] }) => {
          const helps = back.some(([variable]) => before.get(variable)?.[0] !== known.get(variable)?.[0]);
          if (!helps || !mayMeet(known, needs)) return [];
          const unsure = [
            ...needs.filter((need) => !meets(known, [need])),
            ...back.filter(([variable]) => before.get(variable)?.length !== 1),
          ];
          for (const [variable] of unsure) if (variable.index > 0) lacking.add(variable);
          const next = written(known, back);
          return unsure.length > 0 || this.stirs(next, back) ? [] : [next];
        }),
      );
      ring = [
        ...new Map(
          ring.map((known) => [`${changesIn(known).map(([{ index }, value]) => [index, value])}`, known]),
        ).values(),
      ];
      tried.push(...ring);
      this.model.budget.spend(200);
    }
    return tried.some((known) => this.isBetter(before, changesIn(known)));
  }

  private readonly options = memoize((variable: Variable): Option[] => {
    const mentions = ({ needs, writes = [] }: Case): boolean => [...needs, ...writes].some(([one]) => one === variable);
    const ofStep = (step: Step, one: Case): Option => ({ one, peers: this.casesAt(step.position), isPhase: false });
    return [
      ...[...this.reduction.acts].flatMap(([step, cases]) => cases.filter(mentions).map((one) => ofStep(step, one))),
      ...this.reduction.phases.flatMap((peers) => peers.filter(mentions).map((one) => ({ one, peers, isPhase: true }))),
    ];
  });

  /**
   * Whether a game with these changes can copy every move of one without them, by keeping them or by catching it up.
   * A move that touches nothing else is copied by waiting.
   */
  private isBetter(before: Known, changes: readonly Write[]): boolean {
    const { position, ending } = this.model.variables;
    const better: Values = new Map(changes);
    if (better.has(position)) return false;
    const keyOf = (values: Values): string => [...values].map(([{ index }, value]) => `${index}=${value}`).join();
    const first: Values = new Map(changes.map(([variable]) => [variable, before.get(variable)?.[0] ?? 0]));
    const key = `${keyOf(first)} ${keyOf(better)}`;
    const allows = (values: Values, { needs }: Case): boolean =>
      needs.every(([variable, allowed]) => !values.has(variable) || allowed.includes(values.get(variable) ?? 0));
    const result = (values: Values, { writes = [] }: Case): Values =>
      new Map([...values, ...writes.filter(([one]) => values.has(one))]);
    const outside = ({ writes = [] }: Case): string =>
      keyOf(new Map(writes.filter(([variable]) => !better.has(variable))));
    /** Where an option leaves the worse game: undefined if the better one has kept up or is not asked to, and null if it cannot follow. */
    const afterCopying = (values: Values, { one, peers, isPhase }: Option): Values | null | undefined => {
      const loses = one.writes?.some(([variable, value]) => variable === ending && !this.model.wins(value));
      if (loses || !allows(values, one)) return undefined;
      const [next, effect, known] = [result(values, one), outside(one), new Map(one.needs)];
      const alike = peers.filter(
        (peer) =>
          allows(better, peer) &&
          outside(peer) === effect &&
          meets(
            known,
            peer.needs.filter(([variable]) => !better.has(variable)),
          ),
      );
      const results = alike.map((peer) => keyOf(result(better, peer)));
      if (results.includes(keyOf(next)) || one.writes?.some(([variable]) => variable === ending && results.length > 0))
        return undefined;
      return !results.includes(keyOf(better)) && (isPhase || effect !== "") ? null : next;
    };
    const copies = (): boolean => {
      const worse = new Map([[keyOf(first), first]]);
      const options = new Set(changes.flatMap(([variable]) => this.options(variable)));
      for (const [name, values] of worse) {
        for (const option of name === keyOf(better) ? [] : options) {
          const next = afterCopying(values, option);
          if (next === null) return false;
          if (next) worse.set(keyOf(next), next);
        }
        this.model.budget.spend(100 * options.size);
        if (worse.size > MOST_VALUES) return false;
      }
      return true;
    };
    const verdict = this.bettered.get(key) ?? copies();
    this.bettered.set(key, verdict);
    return verdict;
  }
}
