/** Brings a migrated game within the laws that hold in play, where the save and the story each gave half of a contradiction. */

import type { Game } from "../../../rules/context.ts";
import { allows } from "../../../rules/scope/abilities.ts";
import { configurationWith } from "../../../story/chart.ts";
import { memoizeWeakly } from "../../../story/memoize.ts";
import { isEffect, nodesOf } from "../../../story/nodes.ts";
import { isDefault } from "../../../story/source-locations.ts";
import type { Story } from "../../../story/story.ts";
import { JOIN, PLACE, STATE } from "../../../world/facets.ts";
import { naturalRelation } from "../../../world/places.ts";
import { isInState, machineWithState } from "../../../world/states.ts";
import { isA, type Thing } from "../../../world/thing.ts";
import type { SavedCell } from "../format.ts";
import type { Migration } from "./migrate.ts";

export function isWearable(game: Game, thing: Thing): boolean {
  return isA(thing, "clothing") || allows(game, thing, "wear") || allows(game, thing, "take off");
}

/** Whether one of the story's own effects makes something worn, which need not be clothing. */
const dressesByRule = memoizeWeakly((story: Story): boolean =>
  nodesOf(story).some((node) => isEffect(node, "move") && node.to?.relation === "worn" && !isDefault(story, node.site)),
);

/** What is in a person is carried, only a person carries, and only clothing is worn. */
function settleRelation({ game, store, lose }: Migration, thing: Thing, wasClothing: boolean): void {
  const { holder, relation } = thing;
  if (!holder || store.get(thing, PLACE) === PLACE.initial(thing, "", store)) return;
  const isHeld = relation === "carried" || relation === "worn";
  const isUnwearable = relation === "worn" && !isWearable(game, thing) && (wasClothing || !dressesByRule(store.story));
  if (isA(holder, "person") ? relation !== "in" && !isUnwearable : !isHeld) return;
  store.set(thing, PLACE, "", `${naturalRelation(holder)} ${holder.id}`);
  if (isUnwearable) lose({ kind: "wearing", owner: thing });
}

/** What is locked is closed. The half that play decided wins, and the lock if play decided both. */
function settleLock({ store, switched }: Migration, thing: Thing): void {
  const [lock, hinge] = [machineWithState(thing, "locked"), machineWithState(thing, "open")];
  if (!lock || !hinge || lock === hinge || !isA(thing, "lockable")) return;
  if (!isInState(store, thing, "locked") || !isInState(store, thing, "open")) return;
  const isDecided = ({ id }: { id: string }): boolean => switched.has(thing.id + JOIN + id);
  if (!isDecided(lock) && !isDecided(hinge)) return;
  const [{ id, chart }, state] = isDecided(lock) ? [hinge, "closed"] : [lock, "unlocked"];
  if (chart.nodes.has(state)) store.set(thing, STATE, id, configurationWith(chart, [state]).key);
}

export function settleLaws(migration: Migration, cells: readonly SavedCell[]): void {
  const clothes = new Set(cells.flatMap(([id, , , , note]) => (note?.clothing ? migration.names.thing(id) : [])));
  for (const thing of migration.placed) settleRelation(migration, thing, clothes.has(thing));
  for (const key of migration.switched) settleLock(migration, migration.store.thing(key.split(JOIN, 1).join()));
}
