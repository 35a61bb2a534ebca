/** A name for a story's logic. It stays the same when prose is edited, or when lines move. */

import { hashText } from "../../world/hash.ts";
import { UNSLICED } from "../model/slicing/inventory.ts";
import { ENDING_SCRIPT, type Slice } from "../model/slicing/slice.ts";

/** A rule may ask whether a thing has some prose, but a guide is never believed until it has been played. */
const NOT_LOGIC = new Set([UNSLICED, "prose", "site", "sites", "words", "grammar", "name", "wording"]);

export function logicKey({ story }: Slice): string {
  const { start, capabilities, categories, things, machines, routines, conditions, effects, ink } = story;
  const logic = [start, capabilities, categories, things, machines, routines, conditions, effects, ink];
  const text = JSON.stringify(logic, function (this: object, key, value) {
    // A declaration's name is what it is called in prose, but that of a value or an effect is what it is about.
    if (NOT_LOGIC.has(key) && (key !== "name" || "heading" in this)) return undefined;
    return value?.name === ENDING_SCRIPT ? undefined : value;
  });
  return [1, 2].map((seed) => (hashText(text, seed) >>> 0).toString(16).padStart(8, "0")).join("");
}
