/** What the situation adds to a command that has been read: the door just opened, the person being spoken to. */

import { ableInstruments } from "../actions/preconditions.ts";
import { predict } from "../actions/prediction.ts";
import type { Command } from "../rules/context.ts";
import { abilityOf } from "../rules/scope/abilities.ts";
import { exitsFrom } from "../rules/scope/exits.ts";
import { isInState } from "../world/states.ts";
import { isA, type Thing } from "../world/thing.ts";
import { antecedentsOf, hasSeen, recallThing } from "./memory.ts";
import type { Understood } from "./outcome.ts";
import { capabilityCalled, type Scene } from "./scene.ts";
import { withHearer } from "./speaking.ts";
import { type Tokens, wordAt } from "./tokens.ts";

function hasExit({ game, room }: Scene, direction: string): boolean {
  return exitsFrom(game, room).some((way) => way.direction === direction);
}

/** Only what the story itself has made a way in: a default seat or box is no such thing. */
export function leadsSomewhere(scene: Scene, target: Thing): boolean {
  const { game, actor } = scene;
  const hasRule = target.profile.rules.on.some(({ events }) => events.includes("enter"));
  return hasRule && predict(game, { capability: capabilityCalled(scene, "enter"), actor, target }) === "handler";
}

/** Where a room has no such exit, "go in" means its one open door, and "leave" the door that has just been opened. */
function doorMeant(scene: Scene, direction: "in" | "out"): Thing | undefined {
  const { game, room, actor } = scene;
  if (actor.holder !== room || hasExit(scene, direction)) return undefined;
  const onward = exitsFrom(game, room).filter(({ to }) => to !== recallThing(game, "previous room"));
  const doors = onward.flatMap(({ door }) => (door && isInState(game.store, door, "open") ? door : []));
  const [it] = antecedentsOf(game, "it");
  if (it && doors.includes(it)) return it;
  return direction === "in" && doors.length === 1 ? doors[0] : undefined;
}

/** Where the stairs are next door, "go downstairs" is a journey. */
function floorMeant({ game, room }: Scene, direction: string): Thing | undefined {
  const landings = exitsFrom(game, room).filter(({ to }) => hasSeen(game, to));
  const [only, ...others] = landings.flatMap(({ to }) =>
    exitsFrom(game, to).filter((way) => way.direction === direction),
  );
  return others.length === 0 ? only?.to : undefined;
}

/** The prose may put a poker by the range, or a coat on a nail, where the story has it simply in the room. */
function isOnlyNear({ room }: Scene, thing: Thing, place: Thing): boolean {
  return thing.holder === room && !["container", "supporter", "person"].some((category) => isA(place, category));
}

/** "go down the slope" is a way to say DOWN, unless the story has its own idea of climbing it. */
function slopeMeant(scene: Scene, command: Command, typed: Tokens): string | undefined {
  if (command.capability.id !== "climb" || predict(scene.game, command) !== "none") return undefined;
  const direction = typed.find(({ word }) => word === "up" || word === "down")?.word;
  const going = { capability: capabilityCalled(scene, "go"), actor: scene.actor, direction };
  return direction && (hasExit(scene, direction) || predict(scene.game, going) === "handler") ? direction : undefined;
}

/** After "open the box", "look inside" means the box. */
function boxMeant(scene: Scene): Thing | undefined {
  const boxes = antecedentsOf(scene.game, "it").filter((it) => scene.visible.includes(it) && isA(it, "container"));
  return hasExit(scene, "in") ? undefined : boxes[0];
}

/** The capability and the thing that a command comes to here, if they are not those that it names. */
function meaningOf(
  scene: Scene,
  { capability, direction, target, recipient }: Command,
  typed: Tokens,
): readonly [string, Thing | undefined] | null {
  switch (capability.id) {
    case "go":
      if (direction && typed.some(({ word }) => word.endsWith("stairs")) && !hasExit(scene, direction))
        return ["go to", floorMeant(scene, direction)];
      return direction === "in" || direction === "out" ? ["enter", doorMeant(scene, direction)] : null;
    case "exit":
      return target ? null : ["enter", doorMeant(scene, "out")];
    case "go to":
      return target && scene.visible.includes(target) && leadsSomewhere(scene, target) ? ["enter", target] : null;
    case "enter": {
      const isSolid =
        typed.some(({ word }) => word === "through") &&
        predict(scene.game, { capability, actor: scene.actor, target }) === "none";
      return isSolid && wordAt(typed, 0) === "go" ? ["search", target] : null;
    }
    case "take from":
      return target && recipient && isOnlyNear(scene, target, recipient) ? ["take", target] : null;
    case "look towards":
      return direction === "in" ? ["look in", boxMeant(scene)] : null;
    case "wonder what is that way":
      return direction === "in" ? ["wonder what is in", boxMeant(scene)] : null;
    default:
      return null;
  }
}

export function inContext(scene: Scene, understood: Understood, typed: Tokens): Understood {
  const [command] = understood.commands;
  const addressed = command && withHearer(scene, command, typed);
  if (addressed && addressed !== command) return { ...understood, commands: [addressed] };
  const direction = command && slopeMeant(scene, command, typed);
  if (direction)
    return { ...understood, commands: [{ capability: capabilityCalled(scene, "go"), actor: scene.actor, direction }] };
  const [id, target] = (command && meaningOf(scene, command, typed)) ?? [];
  if (!id || !target) return understood;
  const commands = [{ capability: capabilityCalled(scene, id), actor: scene.actor, target }];
  return { ...understood, commands, assumed: target === command?.target || id === "enter" ? undefined : target };
}

/** The instruments that the player must choose among, having named none. */
export function rivalInstruments(scene: Scene, { frame, commands: [command] }: Understood): Thing[] {
  const { capability, takesWith } = frame;
  if (!command || command.instrument || !takesWith || !capability.needsInstrument || capability.anyInstrument)
    return [];
  // Whoever can do it unaided needs none, and whoever cannot do it at all is refused.
  if (abilityOf(scene.game, command.actor, capability.id) || command.topic !== undefined) return [];
  return ableInstruments(scene.game, command);
}
