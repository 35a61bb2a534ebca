/**
 * Relations between states, unfolded a level at a time and only for the values that a search meets.
 * A relation leaves alone every level that it does not mention.
 */

import type { Budget } from "../../model/budget.ts";

/** What one outcome asks of one level, and does to it. With no `to` the value stays. */
export interface Clause {
  readonly level: number;
  readonly from: readonly number[];
  readonly to?: readonly number[];
}

/** An outcome's clauses from one level down. Outcomes that end alike share their tails. */
interface Tail {
  readonly id: number;
  readonly level: number;
  readonly from: ReadonlySet<number>;
  readonly to: readonly number[] | undefined;
  readonly rest: Tail | null;
}

/** Where a relation leads from one value of its level, and what it then asks of the levels below. */
export interface Row {
  readonly stay: Relation | null;
  readonly moves: readonly { readonly to: number; readonly below: Relation }[];
}

type Sequence = readonly [first: Relation, second: Relation];

/** The union of some outcomes and of some sequences. */
export interface Relation {
  readonly id: number;
  /** The highest level that it mentions. */
  readonly level: number;
  readonly tails: readonly Tail[];
  readonly sequences: readonly Sequence[];
  readonly rows: (Row | undefined)[];
  /** Its row at any higher level. */
  passing?: Row;
}

interface Parts {
  readonly tails: Tail[];
  readonly sequences: Sequence[];
}

const END: Tail = { id: 0, level: Number.POSITIVE_INFINITY, from: new Set(), to: undefined, rest: null };

export class Relations {
  readonly identity: Relation;
  private readonly budget: Budget;
  private readonly tails = new Map<string, Tail>();
  private readonly known = new Map<number, Relation[]>();
  private count = 0;

  constructor(budget: Budget) {
    this.budget = budget;
    this.identity = this.intern({ tails: [END], sequences: [] });
  }

  /** The union of these outcomes. */
  of(outcomes: readonly (readonly Clause[])[]): Relation {
    const tails = outcomes.map((clauses) =>
      clauses.toSorted((a, b) => b.level - a.level).reduce((rest, clause) => this.tail(clause, rest), END),
    );
    return this.intern({ tails, sequences: [] });
  }

  either(a: Relation, b: Relation): Relation {
    return this.intern({ tails: [...a.tails, ...b.tails], sequences: [...a.sequences, ...b.sequences] });
  }

  sequence(first: Relation, second: Relation): Relation {
    if (first === this.identity) return second;
    return second === this.identity ? first : this.intern({ tails: [], sequences: [[first, second]] });
  }

  row(relation: Relation, level: number, value: number): Row {
    if (relation.level > level) {
      relation.passing ??= { stay: relation, moves: [] };
      return relation.passing;
    }
    const row = relation.rows[value] ?? this.unfold(relation, value);
    relation.rows[value] = row;
    return row;
  }

  private unfold({ level, tails, sequences }: Relation, value: number): Row {
    const byValue = new Map<number, Parts>();
    function partsFor(to: number): Parts {
      const parts = byValue.get(to) ?? { tails: [], sequences: [] };
      byValue.set(to, parts);
      return parts;
    }
    const staying = partsFor(value);
    for (const tail of tails) {
      if (tail.level > level) staying.tails.push(tail);
      else if (tail.from.has(value)) for (const to of tail.to ?? [value]) partsFor(to).tails.push(tail.rest ?? END);
    }
    for (const [first, second] of sequences) {
      for (const one of this.edges(first, level, value)) {
        for (const two of this.edges(second, level, one.to)) {
          const parts = partsFor(two.to);
          const both = this.sequence(one.below, two.below);
          for (const tail of both.tails) parts.tails.push(tail);
          parts.sequences.push(...both.sequences);
        }
      }
    }
    this.budget.spend(10 + tails.length / 4);
    byValue.delete(value);
    return {
      stay: staying.tails.length + staying.sequences.length > 0 ? this.intern(staying) : null,
      moves: [...byValue].map(([to, parts]) => ({ to, below: this.intern(parts) })),
    };
  }

  private edges(relation: Relation, level: number, value: number): Row["moves"] {
    const { stay, moves } = this.row(relation, level, value);
    return stay ? [{ to: value, below: stay }, ...moves] : moves;
  }

  private tail({ level, from, to }: Clause, rest: Tail): Tail {
    const key = `${level} ${from} ${to} ${rest.id}`;
    const tail = this.tails.get(key) ?? { id: this.tails.size + 1, level, from: new Set(from), to, rest };
    this.tails.set(key, tail);
    return tail;
  }

  /** Equal relations are one object, so that what is worked out for one serves all. */
  private intern(parts: Parts): Relation {
    const tails = parts.tails.sort((a, b) => a.id - b.id).filter((tail, at, all) => tail !== all[at - 1]);
    const sequences = parts.sequences.length > 1 ? this.merged(parts.sequences) : parts.sequences;
    let [hash, level] = [0, END.level];
    for (const tail of tails) {
      hash = (Math.imul(hash, 31) + tail.id) | 0;
      level = Math.min(level, tail.level);
    }
    for (const [first, second] of sequences) {
      hash = (Math.imul(hash, 8191) + Math.imul(first.id, 131071) + second.id) | 0;
      level = Math.min(level, first.level, second.level);
    }
    const alike = this.known.get(hash) ?? [];
    const known = alike.find(
      (other) =>
        other.tails.length === tails.length &&
        other.sequences.length === sequences.length &&
        tails.every((tail, at) => tail === other.tails[at]) &&
        sequences.every(([a, b], at) => a === other.sequences[at]?.[0] && b === other.sequences[at]?.[1]),
    );
    if (known) return known;
    const made = { id: ++this.count, level, tails, sequences, rows: [] };
    this.known.set(hash, [...alike, made]);
    return made;
  }

  /** Sequences that end alike become one. */
  private merged(sequences: readonly Sequence[]): Sequence[] {
    const firsts = new Map<Relation, Relation>();
    for (const [first, second] of sequences) {
      const other = firsts.get(second);
      firsts.set(second, other && other !== first ? this.either(other, first) : first);
    }
    return [...firsts].map(([second, first]): Sequence => [first, second]).sort((a, b) => a[1].id - b[1].id);
  }
}
