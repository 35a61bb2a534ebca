/** Every state of a reduced story at once: sets of them, and where a turn can take them. */

import { type Case, type Need, upTo } from "../../model/cases.ts";
import type { Write } from "../../model/decision-trees.ts";
import { beyond } from "../../model/endings.ts";
import type { Model, Step } from "../../model/model.ts";
import type { Reduction } from "../../model/relevance.ts";
import type { State, Variable } from "../../model/variables.ts";
import { ANYWHERE, Follower } from "./closure.ts";
import { Diagrams, EMPTY, type StateSet } from "./diagrams.ts";
import { inOrder } from "./order.ts";
import { type Clause, type Relation, Relations } from "./relations.ts";

type Direction = "forwards" | "backwards";

export class Space {
  readonly sets: Diagrams;
  /** By level. */
  readonly variables: readonly Variable[];
  private readonly model: Model;
  private readonly reduction: Reduction;
  private readonly relations: Relations;
  private readonly follower: Follower;
  private readonly levels: ReadonlyMap<Variable, number>;
  private readonly everyTurn: Partial<Record<Direction, Relation>> = {};

  constructor(model: Model, surveyed: Reduction, mostNodes?: number) {
    const { budget } = model;
    // A count that passes its horizon leads to an ending of its own, which shows if that can really happen.
    const bounded = ({ needs, writes }: Case): Case => {
      const far = writes?.find(([variable, value]) => value >= model.sizeOf(variable));
      return { needs, writes: far ? [beyond(model.variables, far[0])] : writes };
    };
    this.model = model;
    this.reduction = {
      ...surveyed,
      acts: new Map([...surveyed.acts].map(([step, cases]) => [step, cases.map(bounded)])),
      phases: surveyed.phases.map((cases) => cases.map(bounded)),
    };
    this.variables = inOrder(model.variables, this.reduction);
    this.levels = new Map(this.variables.map((variable, level) => [variable, level]));
    this.sets = new Diagrams(this.variables.map(model.sizeOf), budget, mostNodes);
    this.relations = new Relations(budget);
    this.follower = new Follower(this.sets, this.relations);
  }

  only(state: State): StateSet {
    return this.sets.product((level, value) => value === this.valueAt(state, level));
  }

  where(...needs: Need[]): StateSet {
    const allowed = new Map(needs);
    return this.sets.product((level, value) => {
      const variable = this.variables[level];
      return (variable && allowed.get(variable)?.includes(value)) ?? true;
    });
  }

  has(set: StateSet, state: State): boolean {
    return this.sets.has(set, (level) => this.valueAt(state, level));
  }

  /** Whether some member of a set meets these needs. */
  meets(set: StateSet, needs: readonly Need[]): boolean {
    const { sets } = this;
    const allowed = new Map(needs.map(([variable, values]) => [this.levels.get(variable) ?? 0, values]));
    const last = Math.max(-1, ...allowed.keys());
    const barren = new Set([EMPTY]);
    const visit = (node: StateSet): boolean => {
      if (barren.has(node)) return false;
      barren.add(node);
      const level = sets.levelOf(node);
      return (
        level > last || (allowed.get(level)?.map((value) => sets.child(node, value)) ?? sets.children(node)).some(visit)
      );
    };
    return visit(set);
  }

  /** For each variable, the values that it has somewhere in a set. */
  valuesIn(set: StateSet): Map<Variable, Set<number>> {
    const found = this.variables.map(() => new Set<number>());
    this.sets.fold(set, true, (level, below) => {
      below.forEach((any, value) => void (any && found[level]?.add(value)));
      return true;
    });
    return new Map(this.variables.map((variable, level) => [variable, found[level] ?? new Set()]));
  }

  /** A member whose values cost the least in all. */
  cheapest(set: StateSet, costOf: (variable: Variable, value: number) => number): { cost: number; values: Write[] } {
    type Path = { cost: number; value?: Write; rest?: Path };
    const best = this.sets.fold<Path>(set, { cost: 0 }, (level, below) => {
      const variable = this.variables[level];
      let least: Path = { cost: Number.POSITIVE_INFINITY };
      below.forEach((rest, value) => {
        const cost = rest && variable ? rest.cost + costOf(variable, value) : least.cost;
        if (variable && cost < least.cost) least = { cost, value: [variable, value], rest };
      });
      return least;
    });
    const values: Write[] = [];
    for (let path = best; path?.value; path = path.rest) values.push(path.value);
    return { cost: best?.cost ?? Number.POSITIVE_INFINITY, values };
  }

  /** All that any number of turns leads to, or from. */
  closure(set: StateSet, direction: Direction, bound = ANYWHERE, by?: (step: Step) => boolean): StateSet {
    return this.follower.closure(set, by ? this.turnBy(direction, by) : this.turn(direction), bound);
  }

  /** As `closure` does, but the steps that pass the test may also be taken in no time. */
  hurriedClosure(set: StateSet, direction: Direction, bound: StateSet, isFree: (step: Step) => boolean): StateSet {
    const free = this.turnOf({ ...this.reduction, phases: [] }, direction, isFree);
    return this.follower.closure(set, this.relations.either(this.turn(direction), free), bound);
  }

  /** All that one turn leads to, or from, by any of the steps that pass the test. */
  image(set: StateSet, direction: Direction, bound = ANYWHERE, by?: (step: Step) => boolean): StateSet {
    return this.follower.image(set, by ? this.turnBy(direction, by) : this.turn(direction), bound);
  }

  /** The states inside `bound` that one of these cases takes into a set, with no end of turn. */
  before(set: StateSet, cases: readonly Case[], bound: StateSet): StateSet {
    return this.follower.image(set, this.relations.of(cases.map((one) => this.clauses(one, "backwards"))), bound);
  }

  /** As `closure` does forwards, but with each case as `revise` has it. */
  closureAs(set: StateSet, revise: (one: Case) => Case): StateSet {
    return this.follower.closure(
      set,
      this.turnBy("forwards", () => true, revise),
      ANYWHERE,
    );
  }

  /** All that another game in the same variables can reach from a state. */
  closureIn(game: Reduction, start: State): StateSet {
    return this.follower.closure(
      this.only(start),
      this.turnOf(game, "forwards", () => true),
      ANYWHERE,
    );
  }

  private valueAt(state: State, level: number): number {
    return state[this.variables[level]?.index ?? 0] ?? 0;
  }

  private turn(direction: Direction): Relation {
    const relation = this.everyTurn[direction] ?? this.turnBy(direction, () => true);
    this.everyTurn[direction] = relation;
    return relation;
  }

  private turnBy(direction: Direction, by: (step: Step) => boolean, revise?: (one: Case) => Case): Relation {
    return this.turnOf(this.reduction, direction, by, revise);
  }

  private turnOf(
    game: Reduction,
    direction: Direction,
    by: (step: Step) => boolean,
    revise = (one: Case): Case => one,
  ): Relation {
    const { relations } = this;
    const acts = (takesTurn: boolean): Relation => {
      const steps = [...game.acts].filter(([step]) => step.takesTurn === takesTurn && by(step));
      return relations.of(steps.flatMap(([, cases]) => cases.map((one) => this.clauses(revise(one), direction))));
    };
    const over = [{ level: 0, from: upTo(this.model.variables.ending.values.length).slice(1) }];
    const turnEnd = game.phases
      .map((cases) => relations.of([over, ...cases.map((one) => this.clauses(one, direction))]))
      .reduceRight((later, phase) => this.joined(phase, later, direction), relations.identity);
    return relations.either(acts(false), this.joined(acts(true), turnEnd, direction));
  }

  private joined(earlier: Relation, later: Relation, direction: Direction): Relation {
    return direction === "forwards" ? this.relations.sequence(earlier, later) : this.relations.sequence(later, earlier);
  }

  private clauses({ needs, writes = [] }: Case, direction: Direction): Clause[] {
    const needed = new Map([[this.model.variables.ending, [0]], ...needs]);
    const written = new Map(writes);
    return [...new Set([...needed.keys(), ...written.keys()])].map((variable): Clause => {
      const level = this.levels.get(variable) ?? 0;
      const from = needed.get(variable) ?? upTo(this.sets.sizes[level] ?? 0);
      const value = written.get(variable);
      if (value === undefined) return { level, from };
      return direction === "forwards" ? { level, from, to: [value] } : { level, from: [value], to: from };
    });
  }
}
