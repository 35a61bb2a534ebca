/** Brings a migrated game within the laws that hold in play, where the save and the story each gave half of a contradiction. */

import type { Game } from "../../../rules/context.ts";
import { allows } from "../../../rules/scope/abilities.ts";
import { configurationWith } from "../../../story/chart.ts";
import { EXCLUSIVE_STATES, lawfulRelation, naturalRelation } from "../../../story/laws.ts";
import type { Relation } from "../../../story/logic.ts";
import { memoizeWeakly } from "../../../story/memoize.ts";
import { isEffect, nodesOf } from "../../../story/nodes.ts";
import { isDefault } from "../../../story/source-locations.ts";
import type { Story } from "../../../story/story.ts";
import { JOIN, PLACE, STATE } from "../../../world/facets.ts";
import { holdersOf } from "../../../world/places.ts";
import { isInState, machineWithState } from "../../../world/states.ts";
import type { Store } from "../../../world/store.ts";
import { isA, isRoom, type Thing } from "../../../world/thing.ts";
import type { SavedCell, SavedEnclosure } from "../format.ts";
import type { Migration } from "./migrate.ts";

export function isWearable(game: Game, thing: Thing): boolean {
  return isA(thing, "clothing") || allows(game, thing, "wear");
}

/** The relations that the story's own effects ask for. A rule may make anything worn, and anything a carrier. */
const relationsByRule = memoizeWeakly((story: Story): Set<Relation | undefined> => {
  const moves = nodesOf(story).filter((node) => isEffect(node, "move"));
  return new Set(moves.filter(({ site }) => !isDefault(story, site)).map(({ to }) => to?.relation));
});

/** What is in a person is carried. Unless a rule says otherwise, only a person carries, and only clothing is worn. */
function settleRelation({ game, store, lose }: Migration, thing: Thing, wasClothing: boolean): void {
  const { holder, relation } = thing;
  if (!holder || !relation || store.get(thing, PLACE) === PLACE.initial(thing, "", store)) return;
  const { categories } = holder.profile;
  const isByRule = (): boolean => relationsByRule(store.story).has(relation);
  const isUnwearable = relation === "worn" && !isWearable(game, thing) && (wasClothing || !isByRule());
  const lacksCarrier = (relation === "carried" || relation === "worn") && !isA(holder, "person") && !isByRule();
  const wanted = isUnwearable || lacksCarrier ? naturalRelation(categories) : relation;
  store.set(thing, PLACE, "", `${lawfulRelation(categories, wanted)} ${holder.id}`);
  if (isUnwearable) lose({ kind: "wearing", owner: thing });
}

/** Of two states that exclude each other, the one that play decided stays. If play decided both, the law listed first says which. */
function settleStates({ store, switched }: Migration, thing: Thing): void {
  for (const { category, entered, rival, becomes } of EXCLUSIVE_STATES) {
    const [kept, other] = [machineWithState(thing, entered), machineWithState(thing, rival)];
    if (!isA(thing, category) || !kept || kept === other || !other?.chart.nodes.has(becomes)) continue;
    if (switched.has(thing.id + JOIN + kept.id) && isInState(store, thing, entered) && isInState(store, thing, rival))
      store.set(thing, STATE, other.id, configurationWith(other.chart, [becomes]).key);
  }
}

export function settleLaws(migration: Migration, cells: readonly SavedCell[]): void {
  const clothes = new Set(cells.flatMap(([id, , , , note]) => (note?.clothing ? migration.names.thing(id) : [])));
  for (const thing of migration.placed) settleRelation(migration, thing, clothes.has(thing));
  for (const key of migration.switched) settleStates(migration, migration.store.thing(key.split(JOIN, 1).join()));
}

/** The states that keep someone in, each with the one that lets them out. */
const WAYS_OUT = new Map([
  ["locked", "unlocked"],
  ["closed", "open"],
]);

export function enclosuresOfPlayer(store: Store): SavedEnclosure[] {
  return [store.player, ...holdersOf(store, store.player)].flatMap(({ holder, relation }): SavedEnclosure[] => {
    if (!holder || isRoom(holder) || relation !== "in") return [];
    return [[holder.id, ...[...WAYS_OUT.keys()].filter((state) => isInState(store, holder, state))]];
  });
}

/** An update neither shuts nor locks the player in. What was shut round them in play stays so. */
export function settleEnclosures({ store, names }: Migration, saved: readonly SavedEnclosure[]): void {
  const before = new Map(saved.map(([name, ...states]) => [names.thing(name), states]));
  for (const [id, ...states] of enclosuresOfPlayer(store)) {
    const thing = store.thing(id);
    for (const state of states.filter((one) => before.get(thing)?.includes(one) === false)) {
      const [machine, wayOut = ""] = [machineWithState(thing, state), WAYS_OUT.get(state)];
      if (machine?.chart.nodes.has(wayOut) && isInState(store, thing, state))
        store.set(thing, STATE, machine.id, configurationWith(machine.chart, [wayOut]).key);
    }
  }
}
