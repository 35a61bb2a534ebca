/**
 * The states that depend on each other. The compiler holds these laws for a new game, and in play `move` and a machine's
 * `step` hold them, whoever makes the change.
 */

import type { Relation } from "./logic.ts";

/** What a holder is: its categories, at any remove. */
type Categories = Pick<ReadonlySet<string>, "has">;

/** How a holder holds a thing where nothing more is said. */
export function naturalRelation(holder: Categories): Relation {
  if (holder.has("person")) return "carried";
  return holder.has("supporter") && !holder.has("container") ? "on" : "in";
}

/** A room has things only in it. A person carries what is put in or on them, unless they are a container or a supporter too. */
export function lawfulRelation(holder: Categories, wanted: Relation): Relation {
  if (holder.has("room")) return "in";
  if (!holder.has("person")) return wanted;
  const isCarried = (wanted === "in" && !holder.has("container")) || (wanted === "on" && !holder.has("supporter"));
  return isCarried ? "carried" : wanted;
}

/** Nothing lockable is both open and locked. Entering one of these states forces the thing out of the other. */
export const EXCLUSIVE_STATES = [
  { category: "lockable", entered: "open", rival: "locked", becomes: "unlocked" },
  { category: "lockable", entered: "locked", rival: "open", becomes: "closed" },
] as const;

/** `starts` has a list for a thing and for each of its categories, nearest first. The nearer line wins, and in one line "open" does. */
export function lawfulStarts(categories: Categories, starts: readonly (readonly string[])[]): string[] {
  const ruledOut = new Set<string>();
  for (const line of starts) {
    for (const { category, entered, rival } of EXCLUSIVE_STATES) {
      if (categories.has(category) && line.includes(entered) && !ruledOut.has(entered)) ruledOut.add(rival);
    }
  }
  return starts.flat().filter((state) => !ruledOut.has(state));
}
