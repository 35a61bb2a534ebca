/** Counts that can stop counting, because no rule could tell. */

import type { Expression } from "../../../story/logic.ts";
import type { Inventory } from "./inventory.ts";
import { TURN_VARIABLE } from "./slice.ts";

export interface Range {
  readonly least: number;
  readonly most: number;
}

function constantIn(node: Expression): number | undefined {
  return node.kind === "constant" && typeof node.value === "number" ? node.value : undefined;
}

/**
 * A variable that is only ever compared with constants, and only ever added to, is the same for every value past
 * the largest of them. Likewise downwards. Undefined if every value must be kept.
 */
export function rangeOf(logic: Inventory, name: string): Range | undefined {
  const isIt = (node: Expression): boolean => node.kind === "variable" && node.variable.name === name;
  const compared = logic.all("compare").flatMap(({ left, right }) => {
    return (isIt(left) ? constantIn(right) : isIt(right) ? constantIn(left) : undefined) ?? [];
  });
  if (compared.length < logic.all("variable").filter(isIt).length) return undefined;
  const steps = logic
    .all("add")
    .flatMap(({ variable, amount, sign }) => (variable.name === name ? sign * (constantIn(amount) ?? Number.NaN) : []));
  // A command that takes no turn sees one less than the variable holds.
  if (name === TURN_VARIABLE) return { least: -Infinity, most: Math.max(0, ...compared) + 2 };
  if (steps.every((step) => step >= 0)) return { least: -Infinity, most: Math.max(0, ...compared) + 1 };
  return steps.every((step) => step <= 0) ? { least: Math.min(0, ...compared) - 1, most: Infinity } : undefined;
}
