/**
 * Shows that from every state within some bounds the player can win or pass the bounds. It looks at as few variables as
 * it can, and takes in another only when some state needs it.
 */

import { append } from "../../../story/tables.ts";
import type { Case, Need } from "../../model/cases.ts";
import { endsAs } from "../../model/endings.ts";
import type { Model } from "../../model/model.ts";
import { START, type Variable } from "../../model/variables.ts";
import { EMPTY, type StateSet } from "../../search/diagrams/diagrams.ts";
import { Space } from "../../search/diagrams/space.ts";
import { BoundedGame } from "./bounded-game.ts";
import { type Chosen, type Operator, type OperatorTable, touches } from "./operators.ts";
import type { Bounds, Pairs } from "./pairs.ts";

/** What is known of a whole story. */
export interface StoryOutline {
  readonly model: Model;
  readonly pairs: Pairs;
  readonly table: OperatorTable;
  /** What it costs to take in a variable. It cannot change an answer. */
  costOf(variable: Variable): number;
}

/** One of the states from which no way out was found, as far as it is known. Play may not be able to reach it. */
export type StuckState = Bounds;

/** How many variables a stretch may be judged by. */
const [FEW_VARIABLES, MANY_VARIABLES] = [12, 24];
const MOST_NODES = 200_000;

/** The states within the bounds in which every two values go together. */
function plausible(space: Space, pairs: Pairs, bounds: Bounds): StateSet {
  const { sets, variables } = space;
  let states = space.where(
    ...variables.map((variable): [Variable, readonly number[]] => [variable, bounds.get(variable) ?? []]),
  );
  for (const [level, upper] of variables.entries()) {
    for (const lower of variables.slice(level + 1)) {
      const clashes = new Map<string, number[]>();
      const barredBy = (value: number): number[] =>
        (bounds.get(lower) ?? []).filter((other) => !pairs.allows(upper, value, lower, other));
      for (const value of bounds.get(upper) ?? []) append(clashes, barredBy(value).join(), value);
      clashes.delete("");
      for (const values of clashes.values())
        states = sets.difference(states, space.where([upper, values], [lower, barredBy(values[0] ?? 0)]));
    }
  }
  return states;
}

/** The cheapest variables to take in that would let some of the `stuck` states on to the `free` ones. */
function mostUseful(
  outline: StoryOutline,
  bounded: BoundedGame,
  operators: readonly Operator[],
  space: Space,
  states: StateSet,
  free: StateSet,
): Variable[] | undefined {
  const chosen = new Set(space.variables);
  const offers = new Map<string, { lacking: Variable[]; cost: number; cases: Case[] }>();
  for (const operator of operators) {
    const lacking = bounded.unknownIn(operator, chosen).map(([variable]) => variable);
    const seen = lacking.length > 0 && bounded.view(operator, chosen);
    if (!seen) continue;
    const key = lacking
      .map(({ index }) => index)
      .sort()
      .join();
    const offer = offers.get(key) ?? {
      lacking,
      cost: lacking.reduce((sum, one) => sum + outline.costOf(one), 0),
      cases: [],
    };
    offers.set(key, offer).get(key)?.cases.push(seen);
  }
  return [...offers.values()]
    .sort((a, b) => a.cost - b.cost)
    .find(({ cases }) => space.before(free, cases, states) !== EMPTY)?.lacking;
}

/** Null if there is always a way out, and undefined if it cannot tell and has no stuck state to show. */
export function stuckWithin(
  outline: StoryOutline,
  bounds: Bounds,
  about: Variable,
  thorough: boolean,
): StuckState | null | undefined {
  const { model, pairs, table } = outline;
  const { ending, position } = model.variables;
  const bounded = new BoundedGame(model, table, bounds);
  // To win is the long way out of any stretch but the last, and may need every tool that there is.
  const mayWin = thorough || about === ending;
  const mostVariables = mayWin ? MANY_VARIABLES : FEW_VARIABLES;
  const isOffered = (operator: Operator): boolean =>
    bounded.allows(operator) && (mayWin || !touches(operator, new Set([ending])));
  let chosen: Chosen = new Set();
  for (let lacking = [ending, position, about], round = 0; ; round++) {
    chosen = bounded.completed([...chosen, ...lacking, ...lacking.flatMap(table.companionsOf)]);
    const space = new Space(model, bounded.strictGame(chosen), MOST_NODES);
    const { sets } = space;
    const inside = plausible(space, pairs, bounds);
    const won = space.where(endsAs(model.variables, "won"));
    const free = space.closure(won, "backwards", sets.union(won, inside));
    const operators = table.bearingOn(chosen).filter((operator) => touches(operator, chosen) && isOffered(operator));
    let stuck = sets.difference(inside, free);
    const useful = (): Variable[] | undefined =>
      stuck === EMPTY ? undefined : mostUseful(outline, bounded, operators, space, stuck, free);
    let more = round === 0 ? useful() : undefined;
    // Pairs cannot show that a key is never left behind its own locked door, but following play from the start can.
    if (!more && stuck !== EMPTY) stuck = sets.intersection(stuck, space.closureIn(table.laxGame(chosen), START));
    if (stuck === EMPTY) return null;
    more ??= useful();
    if (!more || chosen.size + more.length > mostVariables) {
      const { values } = space.cheapest(stuck, (_, value) => Number(value !== 0));
      return pairs.given([...bounds, ...values.map(([variable, value]): Need => [variable, [value]])]);
    }
    lacking = more;
  }
}
