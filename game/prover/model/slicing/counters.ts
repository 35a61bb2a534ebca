/** Counts that can stop counting, because no rule could tell. */

import type { CompiledInk, InkVariable } from "../../../story/ink.ts";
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

/** The constants that something is compared with. */
function comparisons(logic: Inventory, isIt: (node: Expression) => boolean): number[] {
  return logic
    .all("compare")
    .flatMap(({ left, right }) => (isIt(left) ? constantIn(right) : isIt(right) ? constantIn(left) : undefined) ?? []);
}

function rangeFor(compared: readonly number[], steps: readonly number[]): Range | undefined {
  if (steps.every((step) => step >= 0)) return { least: -Infinity, most: Math.max(0, ...compared) + 1 };
  return steps.every((step) => step <= 0) ? { least: Math.min(0, ...compared) - 1, most: Infinity } : undefined;
}

/**
 * A variable that is only ever compared with constants, and only ever added to, is the same for every value past
 * the largest of them. Likewise downwards. Undefined if every value must be kept.
 */
export function rangeOf(logic: Inventory, name: string): Range | undefined {
  const isIt = (node: Expression): boolean => node.kind === "variable" && node.variable.name === name;
  const compared = comparisons(logic, isIt);
  if (compared.length < logic.all("variable").filter(isIt).length) return undefined;
  const steps = logic
    .all("add")
    .flatMap(({ variable, amount, sign }) => (variable.name === name ? sign * (constantIn(amount) ?? Number.NaN) : []));
  // A command that takes no turn sees one less than the variable holds.
  if (name === TURN_VARIABLE) return { least: -Infinity, most: Math.max(0, ...compared) + 2 };
  return rangeFor(compared, steps);
}

const INK_COMPARISONS = ["==", "!=", "<", ">", "<=", ">="];

function isToken(token: unknown, key: string, name: string): boolean {
  return typeof token === "object" && token !== null && Reflect.get(token, key) === name;
}

/** The same for a variable of the ink. Its compiled form is postfix: the variable, a number, and what is done with them. */
export function inkRangeOf(
  { json }: CompiledInk,
  logic: Inventory,
  { id, name, start }: InkVariable,
): Range | undefined {
  const isIt = (node: Expression): boolean => node.kind === "ink" && node.variable.toLowerCase() === id.toLowerCase();
  const compared = comparisons(logic, isIt);
  let isPlain = typeof start === "number" && compared.length === logic.all("ink").filter(isIt).length;
  const steps: number[] = [];
  JSON.parse(json, (_, tokens: unknown) => {
    if (!Array.isArray(tokens)) return tokens;
    for (const [at, token] of tokens.entries()) {
      isPlain &&= !isToken(token, "^var", name);
      if (!isToken(token, "VAR?", name)) continue;
      const [amount, operator, ...after] = tokens.slice(at + 1, at + 5);
      const isStep =
        ["+", "-"].includes(operator) &&
        isToken(
          after.find((one) => one !== "/ev"),
          "VAR=",
          name,
        );
      if (Number.isInteger(amount) && INK_COMPARISONS.includes(operator)) compared.push(amount);
      else if (Number.isInteger(amount) && isStep) steps.push(operator === "+" ? amount : -amount);
      else isPlain &&= amount === "out";
    }
    return tokens;
  });
  return isPlain ? rangeFor([...compared, Number(start)], steps) : undefined;
}
