/**
 * Version 1 leaves out whatever was as in a new game, even if play had brought it back there.
 * What the game remembered tells some of it.
 */

import type { Game } from "../../../rules/context.ts";
import { canSee, shownContents } from "../../../rules/scope/sight.ts";
import { isDefault } from "../../../story/source-locations.ts";
import { JOIN, LOG, MEMORY, PLACE, STATE } from "../../../world/facets.ts";
import { isWithin } from "../../../world/places.ts";
import { machineWithState } from "../../../world/states.ts";
import { isRoom, isThing, type Thing } from "../../../world/thing.ts";
import type { SavedCell } from "../format.ts";
import type { Migration } from "./migrate.ts";

/** Adds the state of each machine that had run and come back to its start. Its log ends with that state. */
export function withLoggedStates(cells: readonly SavedCell[]): SavedCell[] {
  const saved = new Set(cells.flatMap(([thing, facet, key]) => (facet === STATE.name ? thing + JOIN + key : [])));
  const logged = cells.flatMap(([thing, facet, key, log]): SavedCell[] => {
    if (facet !== LOG.name || typeof log !== "string" || saved.has(thing + JOIN + key)) return [];
    const state = log.split("\n").at(-1)?.split(JOIN)[1];
    return state === undefined ? [] : [[thing, STATE.name, key, state]];
  });
  return [...cells, ...logged];
}

/**
 * A thing that was moved and has no saved place was back at its old start. If its start is now in plain sight,
 * and the player did not see it there, then that start is new. The thing goes to where it was last seen.
 */
export function settleReturnedThings({ game, store, placed, lose }: Migration): void {
  const { player } = store;
  const moved = store.cells.filter(({ facet, key, value }) => facet === MEMORY && key === "moved" && value);
  for (const { thing } of moved) {
    const last = store.get(thing, MEMORY, "seen");
    if (placed.has(thing) || !thing.holder || !isThing(last) || last === thing.holder) continue;
    if (!canSee(game, player, thing) || isWithin(store, player, thing)) continue;
    const wasPickedUp = store.get(thing, MEMORY, "taken from") !== null;
    const isElsewhere = isRoom(last) && !isWithin(store, player, last);
    if (isElsewhere) store.set(thing, PLACE, "", `in ${last.id}`);
    // What a rule handed over, and the player no longer has, came from out of play and has gone back.
    else if (last === player && !wasPickedUp) store.set(thing, PLACE, "", null);
    else lose({ kind: "place", owner: thing });
  }
}

/** The player saw its holder and not the thing, though nothing could ever have hidden it there. So it was not there then. */
export function wouldHaveBeenSeen(game: Game, thing: Thing): boolean {
  const { holder } = thing;
  const remembers = (one: Thing, key: string): boolean => game.store.get(one, MEMORY, key) !== null;
  if (!holder || !remembers(holder, "seen") || remembers(thing, "seen") || remembers(thing, "moved")) return false;
  const opaque = holder.profile.tags.get("opaque") ?? [];
  const mayBeOpaque =
    machineWithState(holder, "closed") || opaque.some(({ site }) => !isDefault(game.store.story, site));
  const mayConceal = mayBeOpaque || thing.profile.tags.has("hidden");
  return (
    !mayConceal && (thing.relation === "in" || thing.relation === "on") && shownContents(game, holder).includes(thing)
  );
}
