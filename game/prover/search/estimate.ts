/**
 * How far a goal is, judged by a plan for an easier game in which a variable keeps every value that it has had.
 * What cannot be reached in that game cannot be reached at all.
 */

import type { Case, Need } from "../model/cases.ts";
import type { Write } from "../model/decision-trees.ts";
import { isWalking, type Step } from "../model/model.ts";
import type { Reduction } from "../model/relevance.ts";
import type { State, Variable } from "../model/variables.ts";

/** A value of a variable. The numbers are scratch space for one estimate, valid while `met` is its round. */
interface Fact {
  readonly satisfies: Requirement[];
  met: number;
  source: Way | undefined;
}

interface Requirement {
  readonly ways: Way[];
  met: number;
  by: Fact | undefined;
}

interface Way {
  readonly step: Step | undefined;
  readonly requirements: readonly Requirement[];
  readonly gives: readonly Fact[];
  readonly isChore: boolean;
  counted: number;
  missing: number;
}

export interface Estimate {
  readonly distance: number;
  /** The steps of the easier plan that can be taken now. */
  readonly promising: ReadonlySet<Step | undefined>;
  /** All its steps that do more than move the player. The end of a turn is undefined. */
  readonly chores: readonly (Step | undefined)[];
}

export class Estimator {
  private readonly variables: readonly Variable[];
  private readonly facts: Fact[][] = [];
  private readonly requirements = new Map<string, Requirement>();
  private readonly free: Way[] = [];
  private readonly goal: Way;
  private round = 0;
  /** Nothing that gives this may be done. */
  private barred: Fact | undefined;
  /** What one estimate costs, roughly. */
  size = 0;

  constructor({ variables, acts, phases }: Reduction, goal: readonly Need[]) {
    this.variables = variables;
    const add = (step: Step | undefined, { needs, writes }: Case): void => {
      if (writes?.length) this.way(step, needs, writes);
    };
    for (const [step, cases] of acts) for (const one of cases) add(step, one);
    for (const one of phases.flat()) add(undefined, one);
    this.goal = this.way(undefined, goal, []);
  }

  /** Undefined if the goal is out of reach. */
  estimate(state: State): Estimate | undefined {
    return this.planFrom(this.variables.map(({ index }) => this.fact(index, state[index] ?? 0)));
  }

  /** Whether the goal is out of reach of every state within some bounds. */
  rulesOut(bounds: Iterable<Need>): boolean {
    return !this.planFrom([...bounds].flatMap(([{ index }, values]) => values.map((value) => this.fact(index, value))));
  }

  private planFrom(queue: Fact[]): Estimate | undefined {
    const round = ++this.round;
    for (const fact of queue) {
      fact.met = round;
      fact.source = undefined;
    }
    for (const way of this.free) this.take(way, queue);
    for (const fact of queue) {
      for (const requirement of fact.satisfies) {
        if (requirement.met === round) continue;
        requirement.met = round;
        requirement.by = fact;
        if (this.meet(requirement, queue)) return this.plan();
      }
    }
    return undefined;
  }

  /** Takes each way that lacked only this. True if one of them is the goal. */
  private meet({ ways }: Requirement, queue: Fact[]): boolean {
    const { round } = this;
    for (const way of ways) {
      if (way.counted !== round) way.missing = way.requirements.length;
      way.counted = round;
      if (--way.missing > 0) continue;
      if (way === this.goal) return true;
      this.take(way, queue);
    }
    return false;
  }

  private take(way: Way, queue: Fact[]): void {
    if (this.barred && way.gives.includes(this.barred)) return;
    for (const fact of way.gives) {
      if (fact.met === this.round) continue;
      fact.met = this.round;
      fact.source = way;
      queue.push(fact);
    }
  }

  /** If the goal is out of reach, the values that each variable may still come to have, and some more. Nothing may make the `barred` change. */
  valuesFrom(state: State, barred?: Write): Map<Variable, Set<number>> {
    this.barred = barred && this.fact(barred[0].index, barred[1]);
    this.estimate(state);
    this.barred = undefined;
    const met = ({ index }: Variable): number[] =>
      this.facts[index]?.flatMap((fact, value) => (fact.met === this.round ? value : [])) ?? [];
    return new Map(this.variables.map((variable) => [variable, new Set(met(variable))]));
  }

  private plan(): Estimate {
    const ways = new Set([this.goal]);
    const promising = new Set<Step | undefined>();
    for (const way of ways) {
      const sources = way.requirements.flatMap(({ by }) => by?.source ?? []);
      if (sources.length === 0) promising.add(way.step);
      for (const source of sources) ways.add(source);
    }
    const chores = [...ways].filter(({ isChore }) => isChore).map(({ step }) => step);
    return { distance: ways.size - 1, promising, chores };
  }

  private fact(index: number, value: number): Fact {
    const facts = this.facts[index] ?? [];
    const fact = facts[value] ?? { satisfies: [], met: 0, source: undefined };
    this.facts[index] = facts;
    facts[value] = fact;
    return fact;
  }

  private way(step: Step | undefined, needs: readonly Need[], writes: readonly Write[]): Way {
    const requirements = needs.map(([{ index }, values]) => {
      const key = `${index}:${values}`;
      const known = this.requirements.get(key);
      if (known) return known;
      const made: Requirement = { ways: [], met: 0, by: undefined };
      for (const value of values) this.fact(index, value).satisfies.push(made);
      this.requirements.set(key, made);
      return made;
    });
    const gives = writes.map(([{ index }, value]) => this.fact(index, value));
    const isChore = writes.length > (step && isWalking(step) ? 1 : 0);
    const way = { step, requirements, gives, isChore, counted: 0, missing: 0 };
    for (const { ways } of requirements) ways.push(way);
    if (requirements.length === 0) this.free.push(way);
    this.size += requirements.length;
    return way;
  }
}
