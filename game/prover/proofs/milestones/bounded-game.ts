/** A story as it is for a player who stays within some bounds. To pass them, with no risk of losing, counts as a win. */

import { memoize } from "../../../story/memoize.ts";
import { append } from "../../../story/tables.ts";
import type { Need } from "../../model/cases.ts";
import type { Write } from "../../model/decision-trees.ts";
import { endsAs } from "../../model/endings.ts";
import type { Model } from "../../model/model.ts";
import type { Reduction } from "../../model/relevance.ts";
import type { Variable } from "../../model/variables.ts";
import {
  type Chosen,
  cutDown,
  gameOf,
  keyOf,
  mayApply,
  type Operator,
  type OperatorTable,
  touches,
} from "./operators.ts";
import type { Bounds } from "./pairs.ts";

/** What an operator comes to. One that passes the bounds on a turn that may be lost counts as losing. */
type Result = "stays" | "escapes" | "loses";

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

export class BoundedGame {
  private readonly table: OperatorTable;
  private readonly bounds: Bounds;
  private readonly ending: Variable;
  private readonly wins: readonly number[];
  /** How the end of some turn may lose the game, if it can. */
  private readonly loss: Write | undefined;

  constructor(model: Model, table: OperatorTable, bounds: Bounds) {
    this.table = table;
    this.bounds = bounds;
    [this.ending, this.wins] = endsAs(model.variables, "won");
    this.loss = table.turnEnd.flatMap(({ writes }) => writes).find(this.isLoss);
  }

  readonly allows = memoize((operator: Operator): boolean => mayApply(operator, this.bounds));

  /** The needs of an operator that neither the bounds nor the chosen variables decide. */
  unknownIn(operator: Operator, chosen: Chosen): Need[] {
    return this.openNeeds(operator).filter(([variable]) => !chosen.has(variable));
  }

  /** The operator as the chosen variables see it, with its other needs granted. Undefined if it loses. */
  view(operator: Operator, chosen: Chosen): Operator | undefined {
    const result = this.resultOf(operator);
    if (result === "loses") return undefined;
    const seen = cutDown(operator, chosen);
    return result === "escapes" ? { ...seen, writes: [[this.ending, this.wins[0] ?? 0]] } : seen;
  }

  /** Adds the variables that decide what the end of a turn does to the chosen ones, and whether it loses. */
  completed(some: Iterable<Variable>): Chosen {
    const chosen = new Set(some);
    const turnEnd = this.table.turnEnd.filter(
      (operator) => this.allows(operator) && this.resultOf(operator) !== "escapes",
    );
    for (let size = 0; size < chosen.size; ) {
      size = chosen.size;
      for (const operator of turnEnd.filter((one) => this.resultOf(one) === "loses" || touches(one, chosen)))
        for (const [variable] of this.unknownIn(operator, chosen)) chosen.add(variable);
    }
    return chosen;
  }

  /** What can be done in this game can be done in the story, whatever the other variables are. `chosen` must be completed. */
  strictGame(chosen: Chosen): Reduction {
    const sure: Operator[] = [];
    const unsure = new Map<string, { seen: Operator; unknown: Need[] }[]>();
    for (const operator of this.table.bearingOn(chosen).filter(this.allows)) {
      const seen = this.view(operator, chosen);
      const unknown = this.unknownIn(operator, chosen);
      if (seen && unknown.length === 0) sure.push(seen);
      else if (seen && operator.step) append(unsure, keyOf(seen), { seen, unknown });
      // Any two cases of a phase part at a need of both, so one that may not apply can be taken for doing nothing.
      else if (!operator.step)
        sure.push({ ...cutDown(operator, chosen), writes: !seen && this.loss ? [this.loss] : [] });
    }
    // A door may be open or shut, and either way the player can go through it.
    for (const alike of unsure.values()) {
      const lists = alike.map(({ unknown }) => unknown);
      if (alike[0] && covers(lists, this.bounds)) sure.push(alike[0].seen);
    }
    return gameOf(sure, chosen);
  }

  private readonly isLoss = ([variable, value]: Write): boolean =>
    variable === this.ending && !this.wins.includes(value);

  private readonly openNeeds = memoize(({ needs }: Operator) =>
    needs.filter(([variable, values]) => !this.bounds.get(variable)?.every((value) => values.includes(value))),
  );

  private readonly resultOf = memoize((operator: Operator): Result => {
    if (operator.writes.every(([variable, value]) => this.bounds.get(variable)?.includes(value))) return "stays";
    const turn = this.loss ? [operator, ...this.aftermath(operator)] : [operator];
    return turn.some(({ writes }) => writes.some(this.isLoss)) ? "loses" : "escapes";
  });

  /** The parts of the end of a turn that may follow an operator. */
  private aftermath({ needs, writes, step, nth }: Operator): Operator[] {
    if (writes.some(([variable]) => variable === this.ending) || step?.takesTurn === false) return [];
    const later = new Map([...this.bounds, ...needs, ...writes.map(([variable, value]): Need => [variable, [value]])]);
    return this.table.turnEnd.filter((operator) => {
      if (operator.nth <= nth || !mayApply(operator, later)) return false;
      for (const [variable, value] of operator.writes) later.set(variable, [...(later.get(variable) ?? []), value]);
      return true;
    });
  }
}
