/** Following a relation from a set of states: one step, or as far as it goes. */

import { type Diagrams, EMPTY, MEMBER, type StateSet } from "./diagrams.ts";
import type { Relation, Relations } from "./relations.ts";

/** As a bound, it keeps nothing out. */
export const ANYWHERE: StateSet = -1;

/** The way that a sweep to and fro over so many values goes on from this one. */
function turned(way: number, value: number, count: number): number {
  if (count === 1) return 0;
  return value === 0 ? 1 : value === count - 1 ? -1 : way;
}

export class Follower {
  private readonly sets: Diagrams;
  private readonly relations: Relations;

  constructor(sets: Diagrams, relations: Relations) {
    this.sets = sets;
    this.relations = relations;
  }

  /** The states inside `bound` that are one step from `set`. */
  image(set: StateSet, relation: Relation, bound: StateSet): StateSet {
    const { sets, relations } = this;
    if (set === EMPTY || bound === EMPTY) return EMPTY;
    if (relation === relations.identity) return bound === ANYWHERE ? set : sets.intersection(set, bound);
    if (set === MEMBER) return relation.tails.length + relation.sequences.length > 0 ? MEMBER : EMPTY;
    const known = sets.recall(2 * relation.id, set, bound);
    if (known >= 0) return known;
    const level = sets.levelOf(set);
    const size = sets.sizes[level] ?? 0;
    const children = new Array<StateSet>(size).fill(EMPTY);
    for (let value = 0; value < size; value++) {
      const child = sets.child(set, value);
      if (child === EMPTY) continue;
      const { stay, moves } = relations.row(relation, level, value);
      if (stay)
        children[value] = sets.union(children[value] ?? EMPTY, this.image(child, stay, this.part(bound, value)));
      for (const { to, below } of moves) {
        children[to] = sets.union(children[to] ?? EMPTY, this.image(child, below, this.part(bound, to)));
      }
    }
    return sets.remember(2 * relation.id, set, bound, sets.node(level, children));
  }

  /**
   * All that can be reached from `set` without leaving `bound`. The levels below are always followed to their end
   * before a step that changes this one, which keeps the sets on the way nearly as regular as the result.
   */
  closure(set: StateSet, relation: Relation | null, bound: StateSet): StateSet {
    const { sets, relations } = this;
    if (set <= MEMBER || set === bound || !relation || relation === relations.identity) return set;
    const operation = 2 * relation.id + 1;
    const known = sets.recall(operation, set, bound);
    if (known >= 0) return known;
    const level = sets.levelOf(set);
    const children = sets.children(set);
    const waiting = new Set<number>();
    for (let value = 0; value < children.length; value++) if (children[value] !== EMPTY) waiting.add(value);
    // Sweeping to and fro carries one growing set along, where a queue would keep many waves in flight.
    for (let [value, way] = [0, 1]; waiting.size > 0; value += way) {
      way = turned(way, value, children.length);
      if (!waiting.delete(value)) continue;
      const { stay, moves } = relations.row(relation, level, value);
      const child = this.closure(children[value] ?? EMPTY, stay, this.part(bound, value));
      children[value] = child;
      for (const { to, below } of moves) {
        const [had, limit] = [children[to] ?? EMPTY, this.part(bound, to)];
        if (had === limit) continue;
        children[to] = sets.union(had, this.image(child, below, limit));
        if (children[to] !== had) waiting.add(to);
      }
    }
    const closed = sets.node(level, children);
    sets.remember(operation, closed, bound, closed);
    return sets.remember(operation, set, bound, closed);
  }

  private part(bound: StateSet, value: number): StateSet {
    return bound === ANYWHERE ? ANYWHERE : this.sets.child(bound, value);
  }
}
