/**
 * Which two values play may ever bring together. A pair that is not found here can never be, at the end of a turn or
 * in the middle of one: the oar is never in the chapel while the punt is still full of water.
 */

import { Exhausted } from "../../model/budget.ts";
import { type Case, type Need, upTo } from "../../model/cases.ts";
import type { Model } from "../../model/model.ts";
import type { State, Variable } from "../../model/variables.ts";

/** The values that each variable may have. */
export type Bounds = ReadonlyMap<Variable, readonly number[]>;

/** A bit for each value of each variable. */
type Bits = Int32Array;

/** The table takes a bit for each pair. */
const MOST_VALUES = 30_000;

function has(bits: Bits, bit: number): boolean {
  return ((bits[bit >> 5] ?? 0) & (1 << bit)) !== 0;
}

function add(bits: Bits, bit: number): void {
  bits[bit >> 5] = (bits[bit >> 5] ?? 0) | (1 << bit);
}

function remove(bits: Bits, bit: number): void {
  bits[bit >> 5] = (bits[bit >> 5] ?? 0) & ~(1 << bit);
}

export class Pairs {
  /** The cases that may ever apply. */
  readonly live = new Set<Case>();
  private readonly model: Model;
  private readonly variables: readonly Variable[];
  /** By a variable's index, the bit of its first value. */
  private readonly firsts: number[] = [];
  /** For each value, those that go with it. */
  private readonly rows: Bits[];
  /** For each value, when its row last grew. */
  private readonly grown: Int32Array;
  private readonly reached: Bits;
  private readonly either: Bits;
  private clock = 1;

  constructor(model: Model, variables: readonly Variable[], cases: readonly Case[], start: State) {
    let count = 0;
    for (const variable of variables) {
      this.firsts[variable.index] = count;
      count += model.sizeOf(variable);
    }
    if (count > MOST_VALUES) throw new Exhausted("memory");
    const blank = (): Bits => new Int32Array((count >> 5) + 1);
    this.model = model;
    this.variables = variables;
    this.rows = upTo(count).map(blank);
    this.grown = new Int32Array(count);
    this.reached = blank();
    this.either = blank();
    const first = blank();
    const bits = variables.map((variable) => this.bitOf(variable, start[variable.index] ?? 0));
    for (const bit of bits) add(first, bit);
    for (const bit of bits) this.join(bit, first);
    this.spread(cases);
  }

  allows(a: Variable, one: number, b: Variable, other: number): boolean {
    return has(this.rowOf(this.bitOf(a, one)), this.bitOf(b, other));
  }

  /** What is left of each variable's values once these needs are met. Undefined if they never are. */
  given(needs: Iterable<Need>): Bounds | undefined {
    const bits = this.reached.slice();
    let bounds: Need[] = [...needs];
    for (let before = -1; ; ) {
      if (!this.narrow(bits, bounds)) return undefined;
      bounds = this.variables.map((variable) => [variable, this.valuesIn(bits, variable)]);
      const left = bounds.reduce((sum, [, values]) => sum + values.length, 0);
      if (left === before) return new Map(bounds);
      before = left;
    }
  }

  /** Each part of a turn is taken as a step of its own, that may come at any time. */
  private spread(cases: readonly Case[]): void {
    const playing: Need = [this.model.variables.ending, [0]];
    const tried = new Int32Array(cases.length);
    const bits = this.reached.slice();
    for (let before = 0; before < this.clock; ) {
      before = this.clock;
      cases.forEach((one, at) => {
        const { needs, writes = [] } = one;
        const last = tried[at] ?? 0;
        // A case can give nothing new until one of its needs goes with something new.
        if (!this.hasGrown(playing, last) && !needs.some((need) => this.hasGrown(need, last))) return;
        tried[at] = this.clock;
        bits.set(this.reached);
        if (!this.narrow(bits, [playing, ...needs]) || !this.narrow(bits, needs)) return;
        this.live.add(one);
        for (const [variable, value] of writes) {
          for (let old = this.model.sizeOf(variable) - 1; old >= 0; old--) remove(bits, this.bitOf(variable, old));
          add(bits, this.bitOf(variable, value));
        }
        for (const [variable, value] of writes) this.join(this.bitOf(variable, value), bits);
      });
    }
  }

  private hasGrown([variable, values]: Need, since: number): boolean {
    return values.some((value) => (this.grown[this.bitOf(variable, value)] ?? 0) > since);
  }

  /** Keeps the values that go with some value of each need. False if a need has none left. */
  private narrow(bits: Bits, needs: readonly Need[]): boolean {
    const { either } = this;
    for (const [variable, values] of needs) {
      let rows = 0;
      either.fill(0);
      for (const value of values) {
        const bit = this.bitOf(variable, value);
        if (!has(bits, bit)) continue;
        const row = this.rowOf(bit);
        for (let word = 0; word < row.length; word++) either[word] = (either[word] ?? 0) | (row[word] ?? 0);
        rows++;
      }
      if (rows === 0) return false;
      for (let word = 0; word < bits.length; word++) bits[word] = (bits[word] ?? 0) & (either[word] ?? 0);
      this.model.budget.spend((rows * bits.length) / 500);
    }
    return true;
  }

  private join(bit: number, others: Bits): void {
    const row = this.rowOf(bit);
    add(this.reached, bit);
    for (let word = 0; word < row.length; word++) {
      let fresh = (others[word] ?? 0) & ~(row[word] ?? 0);
      if (fresh === 0) continue;
      row[word] = (row[word] ?? 0) | fresh;
      this.grown[bit] = ++this.clock;
      for (; fresh !== 0; fresh &= fresh - 1) {
        const other = word * 32 + 31 - Math.clz32(fresh & -fresh);
        add(this.rowOf(other), bit);
        this.grown[other] = this.clock;
      }
    }
  }

  private valuesIn(bits: Bits, variable: Variable): number[] {
    return upTo(this.model.sizeOf(variable)).filter((value) => has(bits, this.bitOf(variable, value)));
  }

  private bitOf({ index }: Variable, value: number): number {
    return (this.firsts[index] ?? 0) + value;
  }

  private rowOf(bit: number): Bits {
    return this.rows[bit] ?? this.reached;
  }
}
