/** The things that play a part in an action. Only they hear of it. */

import type { Action, Command, Game } from "../rules/context.ts";
import { abilityOf } from "../rules/scope/abilities.ts";
import { isRole } from "../story/nodes.ts";
import { roomOf } from "../world/places.ts";
import type { Thing } from "../world/thing.ts";

/** The things that an action is done to, in the order that they are asked. */
export function objectsOf({ target, recipient }: Command): Thing[] {
  if (!target) return recipient ? [recipient] : [];
  return recipient && recipient !== target ? [target, recipient] : [target];
}

/** Those whose `before` and `after` rules run, in order. */
export function ruleOwnersOf({ store }: Game, { actor, doorway, instrument, target, recipient }: Action): Thing[] {
  const owners: Thing[] = [store.global];
  // PUSH BARREL NORTH pushes no door. The door's part comes with the going.
  for (const thing of [roomOf(store, actor), target ? null : doorway, instrument, target, recipient]) {
    if (thing && !owners.includes(thing)) owners.push(thing);
  }
  return owners;
}

/** All the logic that could decide what comes of an action. */
function logicFor(game: Game, action: Action, chain: readonly string[]): object[] {
  const stock = chain.flatMap((id) => game.store.tables.capabilities.get(id)?.action ?? []);
  const own = ruleOwnersOf(game, action).flatMap(({ profile }) => {
    const machines = profile.machines.filter(({ chart }) => chain.some((id) => chart.events.has(id)));
    return [profile.rulesOn(chain), profile.affordancesOn(chain), ...machines.map(({ chart }) => chart.machine)];
  });
  return [...stock, ...own];
}

/** Any command may end "with" something. In TAKE CUP WITH CROWN the crown is idle: TAKE has its own way, and nothing asks for another. */
export function hasIdleInstrument(game: Game, action: Action): boolean {
  const { capability, instrument } = action;
  if (!instrument || capability.needsInstrument || abilityOf(game, instrument, capability.id)) return false;
  if (capability.grammar.some(({ tokens }) => tokens.includes("instrument"))) return false;
  const { tables } = game.store;
  const chain = tables.chainOf(capability.id);
  if (!chain.some((id) => tables.capabilities.get(id)?.action)) return false;
  const asksForIt = (logic: object): boolean => tables.nodesIn(logic).some((node) => isRole(node, "instrument"));
  return !logicFor(game, action, chain).some(asksForIt);
}
