/** Ink's values as cells hold them. Lists and diverts go by name, so that an edit cannot change what they mean. */

import type { InkCount } from "../story/ink.ts";
import type { Value } from "../world/thing.ts";
import {
  DivertTargetValue,
  FloatValue,
  type InkObject,
  type InkStory,
  InkValue,
  ListValue,
  SimpleJson,
} from "./inkjs.ts";

/** Ink's JSON writes 2.0 as 2, which then divides as a whole number. Its reader knows this spelling. */
function exactFloat(value: number): number | string {
  return Number.isInteger(value) && value >= 0 ? `${value}.0f` : value;
}

class ExactWriter extends SimpleJson.Writer {
  override WriteFloat(value: number | null): void {
    const exact = value === null ? null : exactFloat(value);
    if (typeof exact === "string") this.Write(exact);
    else super.WriteFloat(exact);
  }
}

export function exactJson(write: (writer: SimpleJson.Writer) => void): string {
  const writer = new ExactWriter();
  write(writer);
  return writer.toString();
}

/** A number, true or false, "^text", "2.0f", ">knot.stitch", or "(" with a list's items and the names of its lists. */
export function cellValue(value: InkObject | null, counts: readonly InkCount[]): number | string | boolean {
  if (value instanceof DivertTargetValue) {
    const path = value.targetPath.toString();
    return `>${counts.find((count) => count.path === path)?.name ?? path}`;
  }
  if (value instanceof ListValue && value.value) {
    const items = value.value.orderedItems.map(({ Key }) => Key.fullName);
    return `(${(items.length > 0 ? items : [...new Set(value.value.originNames)]).join(" ")}`;
  }
  const plain: unknown = value instanceof InkValue ? value.valueObject : 0;
  if (typeof plain === "string") return `^${plain}`;
  if (typeof plain !== "number") return plain === true;
  // A save cannot hold these, so they become what they do in ink's own saves.
  if (!Number.isFinite(plain)) return Math.sign(plain) * 3.4e38 || 0;
  return value instanceof FloatValue ? exactFloat(plain) : plain;
}

/** The same value as ink's saved state has it, or undefined if the ink no longer has what it names. */
export function stateToken(value: Value, ink: InkStory, counts: readonly InkCount[]): unknown {
  if (typeof value !== "string") return typeof value === "object" ? undefined : value;
  if (value.startsWith(">")) {
    const path = counts.find(({ name }) => name === value.slice(1))?.path;
    return path === undefined ? undefined : { "^->": path };
  }
  if (!value.startsWith("(")) return /^\^|^\d+\.0f$/.test(value) ? value : undefined;
  const items: [string, number][] = [];
  const origins = new Set<string>();
  for (const name of value.slice(1).split(" ")) {
    const [origin = ""] = name.split(".");
    const list = ink.listDefinitions?.lists.find((known) => known.name === origin);
    if (!list) continue;
    origins.add(origin);
    const number = list._itemNameToValues.get(name.slice(origin.length + 1));
    if (number !== undefined) items.push([name, number]);
  }
  return { list: Object.fromEntries(items), origins: [...origins] };
}

/** What the world's rules see: a list is its items' names with commas between, and a divert is its knot's name. */
export function worldValue(value: Value): Value {
  if (typeof value !== "string") return value;
  if (value.startsWith("(")) return [...value.matchAll(/\.(\S+)/g)].map(([, item]) => item).join(", ");
  return /^\d/.test(value) ? Number.parseFloat(value) : value.slice(1);
}
