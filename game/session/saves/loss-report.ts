/** Tells the player what a save has lost in an update, without naming anything that they have not seen. */

import { hasSeen } from "../../parser/view/memory.ts";
import type { Game } from "../../rules/context.ts";
import { canSee } from "../../rules/scope/sight.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { MEMORY, TAG } from "../../world/facets.ts";
import { originOf } from "../../world/spawning.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import type { SessionContext } from "../context.ts";
import type { SavedCell } from "./format.ts";
import type { Loss } from "./migration/migrate.ts";

const LOSSES_NAMED = 30;

/** By id, what the player called each room and thing that they had seen. */
function namesKnown(cells: readonly SavedCell[]): Map<string, string> {
  const visited = new Set(cells.flatMap(([id, facet, key]) => (facet === TAG.name && key === "visited" ? id : [])));
  const names = new Map([...visited].map((id) => [id, id]));
  for (const [id, facet, key, value, note] of cells) {
    // A room is noted as seen even in the dark.
    if (facet !== MEMORY.name || key !== "seen" || (value === true && !visited.has(id))) continue;
    names.set(id, note?.name ?? originOf(id)?.model ?? id);
  }
  return names;
}

function isKnown(game: Game, thing: Thing): boolean {
  const { player, global } = game.store;
  if (isRoom(thing)) return hasTag(game, thing, "visited");
  return thing === player || thing === global || hasSeen(game, thing) || canSee(game, player, thing);
}

export function tellLosses(
  { game, narrator }: SessionContext,
  losses: readonly Loss[],
  cells: readonly SavedCell[],
): void {
  if (losses.length === 0) return;
  narrator.say("story changed");
  const names = namesKnown(cells);
  const known = losses.filter((loss) => {
    if (loss.kind === "thing") return names.has(loss.name);
    return !("owner" in loss) || isKnown(game, loss.owner);
  });
  for (const loss of known.slice(0, LOSSES_NAMED)) {
    if (loss.kind === "thing") narrator.say("thing lost", { label: names.get(loss.name) ?? "" });
    else if (loss.kind === "score") narrator.say("points lost", { points: loss.points });
    else if (loss.kind === "talk") narrator.say("talk lost", { label: loss.name });
    else if (loss.kind === "timer" && loss.owner === game.store.global) narrator.say("story timer lost");
    else if (loss.kind !== "detail") narrator.say(`${loss.kind} lost`, { owner: loss.owner });
    else if (loss.owner === game.store.global) narrator.say("story detail lost", { label: loss.name });
    else narrator.say("detail lost", { owner: loss.owner, label: loss.name });
  }
  if (known.length > LOSSES_NAMED) narrator.say("more lost", { amount: known.length - LOSSES_NAMED });
  if (known.length < losses.length) narrator.say("unseen lost");
}
