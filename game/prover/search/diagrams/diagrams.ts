/**
 * Sets of states as decision diagrams. A state gives each level a value. A node has a child for each value of its
 * level, and equal nodes are one node, so that things which vary independently cost their sum and not their product.
 */

import { type Budget, Exhausted } from "../../model/budget.ts";

/** A set of states: a node's place in the pool. */
export type StateSet = number;

export const EMPTY: StateSet = 0;
/** What lies below the last level, on the way to every member. */
export const MEMBER: StateSet = 1;

/** In 32-bit words. With the tables beside it, a full pool takes about 400 MB. */
const LARGEST_POOL = 2 ** 26;
const LARGEST_CACHE = 2 ** 20;
const [UNION, INTERSECTION, DIFFERENCE] = [-1, -2, -3];

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export class Diagrams {
  /** How many values each level has. */
  readonly sizes: readonly number[];
  mostNodes: number;
  private readonly budget: Budget;
  /** Each node is its level and then its children. */
  private pool = new Int32Array(2 ** 14);
  private used = 2;
  private nodes = 0;
  private table = new Int32Array(2 ** 12);
  /** Results by three keys. A newer entry replaces an older one. */
  private cache = new Int32Array(4 * 2 ** 12);

  constructor(sizes: readonly number[], budget: Budget, mostNodes = Number.POSITIVE_INFINITY) {
    this.mostNodes = mostNodes;
    this.sizes = sizes;
    this.budget = budget;
    this.pool[MEMBER] = sizes.length;
  }

  levelOf(set: StateSet): number {
    return this.pool[set] ?? 0;
  }

  child(set: StateSet, value: number): StateSet {
    return this.pool[set + 1 + value] ?? EMPTY;
  }

  children(set: StateSet): StateSet[] {
    const children: StateSet[] = [];
    const size = this.sizes[this.levelOf(set)] ?? 0;
    for (let value = 0; value < size; value++) children.push(this.child(set, value));
    return children;
  }

  node(level: number, children: readonly StateSet[]): StateSet {
    let hash = level;
    let any = EMPTY;
    for (const child of children) {
      hash = mix(hash, child);
      any |= child;
    }
    if (any === EMPTY) return EMPTY;
    this.budget.spend(2);
    const mask = this.table.length - 1;
    let slot = hash & mask;
    for (let known = this.table[slot]; known; known = this.table[slot]) {
      if (this.matches(known, level, children)) return known;
      slot = (slot + 1) & mask;
    }
    if (this.nodes >= this.mostNodes) throw new Exhausted("memory");
    const made = this.used;
    if (made + children.length >= this.pool.length) this.growPool(children.length);
    this.pool[made] = level;
    for (let value = 0; value < children.length; value++) this.pool[made + 1 + value] = children[value] ?? EMPTY;
    this.used += children.length + 1;
    this.table[slot] = made;
    if (++this.nodes * 2 > mask) this.growTables();
    return made;
  }

  /** Every state whose value at each level passes the test. */
  product(admits: (level: number, value: number) => boolean): StateSet {
    return this.sizes.reduceRight((below, size, level) => {
      const children = Array.from({ length: size }, (_, value) => (admits(level, value) ? below : EMPTY));
      return this.node(level, children);
    }, MEMBER);
  }

  has(set: StateSet, valueAt: (level: number) => number): boolean {
    let node = set;
    for (let level = 0; node > MEMBER; level++) {
      const value = valueAt(level);
      node = value < (this.sizes[level] ?? 0) ? this.child(node, value) : EMPTY;
    }
    return node === MEMBER;
  }

  union(a: StateSet, b: StateSet): StateSet {
    if (a === b || b === EMPTY) return a;
    if (a === EMPTY) return b;
    return a < b ? this.combine(UNION, a, b) : this.combine(UNION, b, a);
  }

  intersection(a: StateSet, b: StateSet): StateSet {
    if (a === b) return a;
    return a === EMPTY || b === EMPTY ? EMPTY : this.combine(INTERSECTION, a, b);
  }

  difference(a: StateSet, b: StateSet): StateSet {
    if (a === b || a === EMPTY) return EMPTY;
    return b === EMPTY ? a : this.combine(DIFFERENCE, a, b);
  }

  /** Works a value out for each node from those of its children, which are undefined where there is no member. */
  fold<T>(set: StateSet, member: T, join: (level: number, below: (T | undefined)[]) => T): T | undefined {
    const known = new Map<StateSet, T>([[MEMBER, member]]);
    const visit = (node: StateSet): T | undefined => {
      if (node === EMPTY) return undefined;
      const value = known.get(node) ?? join(this.levelOf(node), this.children(node).map(visit));
      known.set(node, value);
      return value;
    };
    return visit(set);
  }

  /** What was remembered under these keys, or -1. The first key is never 0, and is negative only for this class. */
  recall(operation: number, a: number, b: number): StateSet {
    const { cache } = this;
    const at = this.entry(operation, a, b);
    return cache[at] === operation && cache[at + 1] === a && cache[at + 2] === b ? (cache[at + 3] ?? -1) : -1;
  }

  remember(operation: number, a: number, b: number, result: StateSet): StateSet {
    const { cache } = this;
    const at = this.entry(operation, a, b);
    cache[at] = operation;
    cache[at + 1] = a;
    cache[at + 2] = b;
    cache[at + 3] = result;
    this.budget.spend(1);
    return result;
  }

  private entry(operation: number, a: number, b: number): number {
    return (mix(mix(mix(7, operation), a), b) << 2) & (this.cache.length - 1);
  }

  private combine(operation: number, a: StateSet, b: StateSet): StateSet {
    const known = this.recall(operation, a, b);
    if (known >= 0) return known;
    const level = this.levelOf(a);
    const size = this.sizes[level] ?? 0;
    const children: StateSet[] = [];
    let [lastA, lastB, last] = [EMPTY, EMPTY, EMPTY];
    for (let value = 0; value < size; value++) {
      const x = this.child(a, value);
      const y = this.child(b, value);
      if (x !== lastA || y !== lastB) {
        if (operation === UNION) last = this.union(x, y);
        else last = operation === INTERSECTION ? this.intersection(x, y) : this.difference(x, y);
        lastA = x;
        lastB = y;
      }
      children.push(last);
    }
    return this.remember(operation, a, b, this.node(level, children));
  }

  private matches(node: StateSet, level: number, children: readonly StateSet[]): boolean {
    const { pool } = this;
    if (pool[node] !== level) return false;
    for (let value = 0; value < children.length; value++) if (pool[node + 1 + value] !== children[value]) return false;
    return true;
  }

  private growPool(needed: number): void {
    if (this.pool.length >= LARGEST_POOL) throw new Exhausted("memory");
    const pool = new Int32Array(Math.min(LARGEST_POOL, 4 * this.pool.length + needed));
    pool.set(this.pool);
    this.pool = pool;
  }

  private growTables(): void {
    const { pool, sizes } = this;
    const table = new Int32Array(this.table.length * 4);
    const mask = table.length - 1;
    for (let node = MEMBER + 1; node < this.used; ) {
      let hash = pool[node] ?? 0;
      const next = node + 1 + (sizes[hash] ?? 0);
      for (let at = node + 1; at < next; at++) hash = mix(hash, pool[at] ?? 0);
      let slot = hash & mask;
      while (table[slot]) slot = (slot + 1) & mask;
      table[slot] = node;
      node = next;
    }
    this.table = table;
    const old = this.cache;
    if (old.length >= 4 * LARGEST_CACHE) return;
    this.cache = new Int32Array(old.length * 4);
    for (let at = 0; at < old.length; at += 4) {
      const operation = old[at];
      if (operation) this.remember(operation, old[at + 1] ?? 0, old[at + 2] ?? 0, old[at + 3] ?? 0);
    }
  }
}
