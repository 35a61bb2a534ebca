/**
 * A proof that nobody gets stuck, for stories with too many states to hold, whatever runs on in them.
 *
 * A player who is stuck can play on until nothing more can be changed for good, and then stays in one stretch of each
 * variable for ever. So each stretch from which there is always a way on is struck out, and narrows what is left,
 * until there is nowhere to be stuck in.
 */

import type { Need } from "./cases.ts";
import { type Outline, type Snare, snareWithin } from "./escape.ts";
import { type Bounds, Pairs } from "./pairs.ts";
import { deedsOf, mayApply } from "./projection.ts";
import type { Leg } from "./route.ts";
import type { Search } from "./search.ts";
import { type Stretch, stretchesOf } from "./stretches.ts";
import type { State, Variable } from "./variables.ts";

export interface Mercy {
  /** The values that play can give each variable, and some more. */
  readonly possible: Bounds;
  /** Nobody can get stuck. */
  readonly whole: boolean;
  /** Otherwise, where they might. */
  readonly snares: readonly Snare[];
}

/** Each round may look at more variables at once. */
const MOST_VARIABLES = [12, 20];

/** Undefined if the story does not suit this kind of proof. The walkthrough suggests an order and the tools to try. */
export function strikeOut(search: Search, start: State, walkthrough: readonly Leg[]): Mercy | undefined {
  const { model } = search;
  const { ending } = model.variables;
  const { reduction, trusted } = search.terrain("all");
  if (!trusted || reduction.faults) return undefined;
  const pairs = new Pairs(model, reduction, start);
  const deeds = deedsOf(reduction, pairs);
  const possible = pairs.given([]) ?? new Map();
  const valuesOnRoute = ({ index }: Variable): number[] =>
    [start, ...walkthrough.map(({ state }) => state)].map((state) => state[index] ?? 0);
  const used = new Set(reduction.variables.filter((variable) => new Set(valuesOnRoute(variable)).size > 1));
  const costOf = (variable: Variable): number => Math.log2(1 + model.sizeOf(variable)) * (used.has(variable) ? 1 : 2);
  const outline: Outline = { model, pairs, deeds, start, costOf };

  /** The turn on which the walkthrough leaves a stretch, or a later one if it never does. */
  function turnLeft({ variable, values }: Stretch): number {
    return 1 + valuesOnRoute(variable).findLastIndex((value) => values.includes(value)) || Number.MAX_SAFE_INTEGER;
  }

  function stretchesWithin(bounds: Bounds): Stretch[] {
    const open = deeds.filter((deed) => mayApply(deed, bounds));
    const all = reduction.variables.flatMap((variable) => {
      const stretches = stretchesOf(variable, bounds, open);
      return stretches.length > 1 || variable === ending ? stretches : [];
    });
    const turns = new Map(all.map((stretch) => [stretch, turnLeft(stretch) + (stretch.variable === ending ? 0.5 : 0)]));
    return all.sort((a, b) => (turns.get(a) ?? 0) - (turns.get(b) ?? 0));
  }

  let left = pairs.given([[ending, [0]]]);
  let snares: Snare[] = [];
  for (let round = 0; left && round < MOST_VARIABLES.length; ) {
    const before: Bounds = left;
    snares = [];
    for (const { variable, values } of stretchesWithin(left)) {
      if (!left) break;
      const [inside, outside] = [true, false].map(
        (wanted): Need => [variable, left?.get(variable)?.filter((value) => values.includes(value) === wanted) ?? []],
      );
      if (!inside?.[1].length || !outside) continue;
      const bounds = pairs.given([...left, inside]);
      const most = MOST_VARIABLES[round] ?? 0;
      const look = (within: Bounds): Snare | null => snareWithin(outline, within, variable, most) ?? null;
      const snare = bounds && model.budget.within(0.25, () => look(bounds));
      if (snare) snares.push(snare);
      else if (!bounds || snare === null) left = pairs.given([...left, outside]);
    }
    if (left === before) round++;
  }
  return { possible, whole: !left, snares };
}
