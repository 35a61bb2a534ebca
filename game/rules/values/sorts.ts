/** The four sorts of value, and the bounds of a number. */

import { StoryFault } from "../../story/fault.ts";
import type { Value } from "../../world/thing.ts";
import type { Sort } from "../cursor.ts";

export const SORT_NAMES: Record<Sort, string> = {
  thing: "a thing",
  number: "a number",
  text: "text",
  truth: "true or false",
};

export function whole(number: number): number {
  if (!Number.isSafeInteger(number)) throw new StoryFault("A number has grown too large to keep exactly.");
  return number || 0;
}

export function sortOfValue(value: Value | { readonly thing: string }): Sort | undefined {
  if (value === null) return undefined;
  if (typeof value === "object") return "thing";
  return typeof value === "number" ? "number" : typeof value === "string" ? "text" : "truth";
}
