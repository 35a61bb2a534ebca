/** Fingerprints of lines that have no name. Saves hold them, so the way that they are made must never change. */

import type { Fingerprint } from "../story/story.ts";
import { hashText } from "../world/hash.ts";

/** How many lines on each side of a line are its neighbours. */
export const NEIGHBOURHOOD = 2;

function hashOf(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+|[<>=]/gu);
  return words ? (hashText(words.join(" "), 1) >>> 0).toString(36) : "";
}

export function fingerprintOf(conditions: readonly string[], neighbours: readonly string[]): Fingerprint {
  return { conditions: hashOf(conditions.join(" ")), neighbours: neighbours.map(hashOf).filter(Boolean) };
}
