/** A state of play as a list of small numbers. A cell becomes a variable when some run first changes it. */

import { type Chart, configurationOf } from "../../story/chart.ts";
import type { Relation } from "../../story/logic.ts";
import {
  COUNTER,
  ENDED,
  EXISTS,
  type Facet,
  PLACE,
  RELATED,
  ROSTER,
  SCORE,
  VALUE,
  WIDESPREAD,
} from "../../world/facets.ts";
import { readPlace, type Store } from "../../world/store.ts";
import { type Cell, isRoom, type Thing, type Value } from "../../world/thing.ts";
import { gistOf, isInkNumber, talkCells } from "./slicing/ink.ts";

/** For each variable, the number of its value. One that is left out has value 0, which it had when the search began. */
export type State = readonly number[];

/** The state in which the search began. */
export const START: State = [];

/** In all the variables, or in some. */
export function isSame(a: State, b: State, variables?: readonly Variable[]): boolean {
  if (variables) return variables.every(({ index }) => (a[index] ?? 0) === (b[index] ?? 0));
  return a.every((value, at) => value === (b[at] ?? 0)) && b.every((value, at) => value === (a[at] ?? 0));
}

export interface Variable {
  readonly index: number;
  readonly cell: Cell;
  /** Cells that only ever change together make one variable. */
  readonly cells: readonly Cell[];
  readonly values: (readonly Value[])[];
  /** For a place, each value's holder. */
  readonly holders: (Thing | null)[];
  readonly numbers: Map<Value, number>;
  /** It may count for ever. */
  readonly counts: boolean;
  /** When it last gained a value. */
  grown: number;
  /** Asks for its value. */
  readonly test: Test;
  readonly tests: Map<Thing | string, Test>;
}

/** A question that a run asks of a variable: its value, whether it may lead up to a thing, whether it is one place, or a state. */
export type Test =
  | { readonly kind: "value"; readonly variable: Variable }
  | Within
  | { readonly kind: "state"; readonly variable: Variable; readonly chart: Chart; readonly state: string }
  | Visit;

export interface Within extends Lesson {
  readonly kind: "within";
  readonly variable: Variable;
  /** What has been learnt by asking it. */
  readonly askers: Set<Lesson>;
  answer(value: number): number;
}

export interface Visit {
  readonly kind: "at";
  readonly variable: Variable;
  readonly value: number;
  readonly relation: Relation;
}

/** The answer for all the places that a test does not tell apart. */
const ELSEWHERE = -1;

export function testState(variable: Variable, chart: Chart, state: string): Test {
  const test = variable.tests.get(state) ?? { kind: "state", variable, chart, state };
  variable.tests.set(state, test);
  return test;
}

export function answerTo(test: Test, value: number): number {
  if (test.kind === "state")
    return Number(configurationOf(test.chart, String(test.variable.values[value]?.[0])).ids.has(test.state));
  if (test.kind === "within") return test.answer(value);
  return test.kind === "value" || value === test.value ? value : ELSEWHERE;
}

/** What was learnt on the assumption that some cells never change. */
export interface Lesson {
  forget(): void;
}

/** What the search knows of one cell. */
export interface Slot {
  readonly cell: Cell;
  /** Its value when the search began. */
  readonly start: Value;
  variable: Variable | undefined;
  dependants: Lesson[];
  /** For a thing's roster, every way that something may be in it. */
  readonly visitors: Visit[];
  /** The last run that read it in full or wrote it. */
  settledIn: number;
}

export class Variables {
  readonly all: Variable[] = [];
  /** Value 0 is a game that goes on. */
  readonly ending: Variable;
  /** Where the player is. */
  readonly position: Variable;
  /** Goes up whenever a variable gains a value. */
  clock = 0;
  private readonly store: Store;
  private readonly isWriteOnly: (facet: Facet) => boolean;
  private readonly slots = new Map<Cell, Slot>();
  private readonly loaded: number[] = [];

  constructor(store: Store, isWriteOnly: (facet: Facet) => boolean) {
    this.isWriteOnly = isWriteOnly;
    this.store = store;
    this.ending = this.variableOf(this.slot(store.cell(store.global, ENDED)));
    this.position = this.variableOf(this.slot(store.cell(store.player, PLACE)));
  }

  /** A cell must first be met before any run has changed it. */
  slot(cell: Cell): Slot {
    let slot = this.slots.get(cell);
    if (!slot) {
      slot = { cell, start: cell.value, variable: undefined, dependants: [], visitors: [], settledIn: 0 };
      this.slots.set(cell, slot);
    }
    return slot;
  }

  placeOf(thing: Thing): Variable | undefined {
    return this.slot(this.store.cell(thing, PLACE)).variable;
  }

  roster(holder: Thing): Slot {
    return this.slot(this.store.cell(holder, ROSTER));
  }

  /** What depends on a thing having no variables but those that are known. */
  census(thing: Thing): Slot {
    return this.slot(this.store.cell(thing, ROSTER, "variables"));
  }

  variableOf(slot: Slot): Variable {
    if (slot.variable) return slot.variable;
    const { cell, start } = slot;
    const cells = talkCells(this.store, cell) ?? [cell];
    const slots = cells.map((one) => this.slot(one));
    const variable: Variable = {
      index: this.all.length,
      cell,
      cells,
      values: [],
      holders: [],
      numbers: new Map(),
      counts:
        ([VALUE, COUNTER, SCORE].includes(cell.facet) && typeof start === "number") ||
        isInkNumber(this.store.story, cell),
      grown: 0,
      get test() {
        return test;
      },
      tests: new Map(),
    };
    const test: Test = { kind: "value", variable };
    this.all.push(variable);
    this.loaded.push(0);
    for (const member of slots) {
      member.variable = variable;
      disturb(member);
    }
    disturb(this.census(cell.thing));
    if (cell.facet === RELATED || cell.facet === EXISTS) disturb(this.roster(this.store.global));
    this.numberOf(
      variable,
      slots.map((member) => member.start),
    );
    return variable;
  }

  numberOf(variable: Variable, values: readonly Value[]): number {
    const [first = null] = values;
    const key = values.length === 1 ? first : gistOf(this.store.story, values);
    const known = variable.numbers.get(key);
    if (known !== undefined) return known;
    const place = variable.cell.facet === PLACE ? readPlace(first) : undefined;
    const holder = (place && this.store.find(place.holder)) ?? null;
    if (holder && place) {
      const roster = this.roster(holder);
      roster.visitors.push({ kind: "at", variable, value: variable.values.length, relation: place.relation });
      disturb(roster);
    }
    variable.holders.push(holder);
    variable.numbers.set(key, variable.values.length);
    if (variable.index > 0) variable.grown = ++this.clock;
    return variable.values.push(values) - 1;
  }

  /** The places that can never lead up to `sought` all give one answer, until something that holds them turns out to move. */
  testWithin(variable: Variable, sought: Thing): Within {
    const known = variable.tests.get(sought);
    if (known?.kind === "within") return known;
    let answers: number[] = [];
    const mayLead = (holder: Thing | null): boolean => {
      if (holder === sought) return true;
      if (!holder || isRoom(holder)) return false;
      const slot = this.slot(this.store.cell(holder, PLACE));
      if (slot.variable || slot.start === WIDESPREAD) return true;
      slot.dependants.push(test);
      const place = readPlace(slot.start);
      return mayLead((place && this.store.find(place.holder)) ?? null);
    };
    const test: Within = {
      kind: "within",
      variable,
      askers: new Set(),
      answer(value) {
        answers[value] ??=
          variable.values[value]?.[0] === WIDESPREAD || mayLead(variable.holders[value] ?? null) ? value : ELSEWHERE;
        return answers[value];
      },
      forget() {
        answers = [];
        for (const lesson of test.askers) lesson.forget();
        test.askers.clear();
      },
    };
    variable.tests.set(sought, test);
    return test;
  }

  /** Puts the store in a state. */
  load(state: State): void {
    const { all, loaded, store } = this;
    for (let index = 1; index < all.length; index++) {
      const value = state[index] ?? 0;
      if (loaded[index] === value) continue;
      loaded[index] = value;
      const variable = all[index];
      if (!variable || this.isWriteOnly(variable.cell.facet)) continue;
      variable.cells.forEach((cell, at) => {
        store.write(cell, variable.values[value]?.[at] ?? null);
      });
    }
  }
}

function disturb(slot: Slot): void {
  const { dependants } = slot;
  slot.dependants = [];
  for (const lesson of dependants) lesson.forget();
}
