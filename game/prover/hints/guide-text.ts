/**
 * What a search has learnt of a story, as text. A large story takes many seconds to learn, so that is
 * done once for each edition of its logic. It is never trusted: whatever it suggests is played in the real game before it is told.
 */

import type { Command } from "../../rules/context.ts";
import { ENDED, FACETS, TIMER } from "../../world/facets.ts";
import { isThing, type Value } from "../../world/thing.ts";
import type { Case, Need } from "../model/cases.ts";
import type { Move } from "../model/commands/moves.ts";
import type { Write } from "../model/decision-trees.ts";
import type { Fate } from "../model/endings.ts";
import type { Model, Step } from "../model/model.ts";
import type { Reduction } from "../model/relevance.ts";
import type { Variable } from "../model/variables.ts";

/** A case's needs and writes, by their places in the list of all such. */
type CaseText = readonly [needs: readonly number[], writes: readonly number[]];

interface GuideText {
  readonly variables: readonly { thing: string; facet: string; key: string; values: readonly (readonly Value[])[] }[];
  /** A variable and some of its values, by their places above. A write has one value. */
  readonly terms: readonly (readonly [variable: number, values: readonly number[]])[];
  readonly moves: readonly Move[];
  readonly steps: readonly (readonly [
    move: number,
    position: number | null,
    idle: boolean,
    cases: readonly CaseText[],
  ])[];
  readonly phases: readonly (readonly CaseText[])[];
}

/** Gives each item a number, and lists them in that order. */
class Register<T> {
  readonly items: T[] = [];
  private readonly numbers = new Map<unknown, number>();

  numberOf(key: unknown, item: T): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.items.push(item) - 1);
    return this.numbers.get(key) ?? 0;
  }
}

/**
 * A value as a guide has it or, with -1, the other way about. A timer holds the turn on which it is due, and is written
 * as the turns that are left. An ending holds its line, which an edit may move, and is written as its place among them.
 */
function portable(
  { sandbox: { store, slice } }: Model,
  { cell }: Variable,
  values: readonly Value[],
  way: 1 | -1,
): Value[] {
  return values.map((value) => {
    if (cell.facet === TIMER && typeof value === "number") return value - way * store.turn;
    if (cell.facet !== ENDED || typeof value !== "string") return value;
    const fate: Fate = JSON.parse(value);
    const sites = slice.logic.all("end").map((end) => ("site" in end ? end.site : 0));
    return "site" in fate
      ? JSON.stringify({ ...fate, site: way > 0 ? sites.indexOf(fate.site) : sites[fate.site] })
      : value;
  });
}

export function writeGuide(model: Model, { variables, acts, phases }: Reduction): string {
  const terms = new Register<GuideText["terms"][number]>();
  const moves = new Register<Move>();
  const termOf = (variable: Variable, values: readonly number[]): number =>
    terms.numberOf(`${variable.index} ${values}`, [variables.indexOf(variable), values]);
  const textOf = ({ needs, writes = [] }: Case): CaseText => [
    needs.map(([variable, values]) => termOf(variable, values)),
    writes.map(([variable, value]) => termOf(variable, [value])),
  ];
  const text: GuideText = {
    variables: variables.map((variable) => {
      const { thing, facet, key } = variable.cell;
      return {
        thing: thing.id,
        facet: facet.name,
        key,
        values: variable.values.map((values) => portable(model, variable, values, 1)),
      };
    }),
    steps: [...acts].map(([{ move, position, idle }, cases]) => [
      moves.numberOf(move, move),
      position ?? null,
      idle,
      cases.map(textOf),
    ]),
    phases: phases.map((cases) => cases.map(textOf)),
    terms: terms.items,
    moves: moves.items,
  };
  return JSON.stringify(text, (key, value: Value | Command["capability"]) => {
    if (key === "capability" && value && typeof value === "object") return value.id;
    return value && typeof value === "object" && "profile" in value && isThing(value) ? { thingId: value.id } : value;
  });
}

/** Teaches a model the guide's variables and values. Throws if it was written for another story. */
export function readGuide(model: Model, json: string): Reduction {
  const { store } = model.sandbox;
  const text: GuideText = JSON.parse(json);
  const revived = <T>(part: T): T =>
    JSON.parse(JSON.stringify(part), (key, value) => {
      if (key === "capability") return required(store.tables.capabilities.get(value));
      return typeof value?.thingId === "string" ? store.thing(value.thingId) : value;
    });
  const known = revived(text.variables).map(({ thing, facet, key, values }) => {
    const cell = store.cell(store.thing(thing), required(FACETS.find(({ name }) => name === facet)), key);
    const variable = model.variables.variableOf(model.variables.slot(cell));
    return {
      variable,
      numbers: values.map((one) => model.variables.numberOf(variable, portable(model, variable, one, -1))),
    };
  });
  const needs = text.terms.map(([at, values]): Need => {
    const { variable, numbers } = required(known[at]);
    return [variable, values.map((value) => required(numbers[value]))];
  });
  const writes = needs.map(([variable, [value = 0]]): Write => [variable, value]);
  const caseOf = ([needed, written]: CaseText): Case => ({
    needs: needed.map((at) => required(needs[at])),
    writes: written.map((at) => required(writes[at])),
  });
  const moves = revived(text.moves);
  const positions = required(known.find(({ variable }) => variable === model.variables.position)).numbers;
  const acts = text.steps.map(([move, position, idle, cases]): [Step, Case[]] => [
    model.stepOf(required(moves[move]), position === null ? undefined : positions[position], idle),
    cases.map(caseOf),
  ]);
  return {
    variables: known.map(({ variable }) => variable),
    acts: new Map(acts),
    phases: text.phases.map((cases) => cases.map(caseOf)),
    faults: false,
  };
}

function required<T>(part: T | undefined): T {
  if (part === undefined) throw new Error("the guide is not this story's");
  return part;
}
