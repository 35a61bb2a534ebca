/** Luck, as conditions and values use it. */

import { hashText } from "../../world/hash.ts";
import type { Context } from "../context.ts";

/**
 * A whole number below `outOf`. A waiting transition may be looked at any number of times, so its luck
 * depends on the turn and its owner instead of on how many draws came before.
 */
export function randomBelow(outOf: number, { game, it }: Context): number {
  const { store } = game;
  return game.random(outOf, store.reader ? hashText(`${it.id} ${outOf}`, store.turn) : undefined);
}
