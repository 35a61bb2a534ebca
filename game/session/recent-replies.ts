/** The last few replies in this room, where the parser looks for nouns. They are cells, so undo and saves carry them. */

import { MEMORY } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import type { Reply } from "./types.ts";

/** Each turn takes the next of these, so that it writes one reply and not all. */
const SLOTS = ["told 1", "told 2", "told 3"];
const LONGEST = 4000;

export function recentReplies(store: Store): string[] {
  return SLOTS.map((slot) => store.get(store.global, MEMORY, slot)).filter((text) => typeof text === "string");
}

/** Only a reply that brings a new turn or a new room is kept. */
export function noteReply(store: Store, { text, room, turn }: Reply): void {
  const { global } = store;
  const moved = store.get(global, MEMORY, "told in") !== room;
  if (!moved && store.get(global, MEMORY, "told at") === turn) return;
  if (moved) for (const slot of SLOTS) store.set(global, MEMORY, slot, null);
  store.set(global, MEMORY, SLOTS[turn % SLOTS.length] ?? "", text.slice(-LONGEST));
  store.set(global, MEMORY, "told in", room);
  store.set(global, MEMORY, "told at", turn);
}
