/** What the situation adds to a command that has been read: the door just opened, the person being spoken to. */

import { ableInstruments } from "../../actions/preconditions.ts";
import { predict } from "../../actions/prediction.ts";
import { isFunctionWord } from "../../english/closed-classes.ts";
import { type Tokens, wordAt, wordsIn } from "../../english/tokens.ts";
import type { Command } from "../../rules/context.ts";
import { abilityOf } from "../../rules/scope/abilities.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { knotOf } from "../../rules/scope/topics.ts";
import { isInState } from "../../world/states.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { thingsNamedBy } from "../nouns/vocabulary.ts";
import type { Understood } from "../reading.ts";
import { antecedentsOf, hasSeen, lastCommand, recallThing, thwarted } from "../view/memory.ts";
import { capabilityCalled, isAnyKindOf, isKindOf, partnerIn, type Scene } from "../view/scene.ts";
import { isAnswered, isObvious } from "./choosing.ts";
import { framesOf, isTargetGap } from "./grammar.ts";
import type { Role } from "./matching.ts";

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

/** Only the player makes journeys, but anyone can be sent next door. */
function wayOrdered({ game, room }: Scene, { actor, capability, target }: Command): string | undefined {
  const ways = actor !== game.store.player && capability.id === "go to" ? exitsFrom(game, room) : [];
  return ways.find(({ to }) => to === target)?.direction;
}

/** After "open the box", "look inside" means the box. */
function boxMeant(scene: Scene): Thing | undefined {
  const boxes = antecedentsOf(scene.game, "it").filter((it) => scene.visible.includes(it) && isA(it, "container"));
  return hasExit(scene, "in") ? undefined : boxes[0];
}

/** Whether the target is a container for which the story has no answer of its own to the command. */
function isPlainContainer({ game }: Scene, command: Command): boolean {
  return command.target !== undefined && isA(command.target, "container") && predict(game, command) !== "handler";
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
    case "look through":
      return isPlainContainer(scene, { capability, actor: scene.actor, target }) ? ["search", target] : null;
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

/** ASK TOM FOR THE KEY is an order to hand it over, where he obeys orders and the story has no answer of its own. */
function handingOver(scene: Scene, command: Command): Command | undefined {
  const { game, visible, actor } = scene;
  const { capability, target, topic } = command;
  if (capability.id !== "request" || !target || !topic || !hasTag(game, target, "obedient")) return undefined;
  const words = wordsIn(topic).filter((word) => !isFunctionWord(word));
  const [only, ...others] = thingsNamedBy(
    visible.filter(({ holder }) => holder === target),
    words,
  );
  if (!only || others.length > 0 || predict(game, command) === "handler" || knotOf(game, target, topic))
    return undefined;
  return { capability: capabilityCalled(scene, "give"), actor: target, target: only.thing, recipient: actor };
}

/** "There" is where the last thing was put, and whoever is told to "bring me" something is to hand it over. */
function withPronounsRead(scene: Scene, command: Command, typed: Tokens): Command | undefined {
  const { game, visible } = scene;
  const { player } = game.store;
  if (command.capability.id === "take" && command.actor !== player && wordAt(typed, 1) === "me")
    return { ...command, capability: capabilityCalled(scene, "give"), recipient: player };
  if (command.capability.id !== "drop" || !typed.some(({ word }) => word === "there")) return undefined;
  const { capability, recipient } = lastCommand(game)?.command ?? {};
  const isPlace = capability && recipient && isKindOf(scene, capability, "put") && visible.includes(recipient);
  return isPlace ? { ...command, capability, recipient } : undefined;
}

export function inContext(scene: Scene, understood: Understood, typed: Tokens): Understood {
  const { command } = understood;
  const instead = (other: Command, assumed?: Thing): Understood => ({
    ...understood,
    command: other,
    commands: [other],
    assumed,
  });
  const order = handingOver(scene, command) ?? withPronounsRead(scene, command, typed);
  if (order && understood.commands.length > 1)
    return { ...understood, command: order, commands: understood.commands.map(({ target }) => ({ ...order, target })) };
  if (order) return instead(order);
  const direction = slopeMeant(scene, command, typed) ?? wayOrdered(scene, command);
  if (direction) return instead({ capability: capabilityCalled(scene, "go"), actor: scene.actor, direction });
  const isReturn = /^(?:in|out)$/.test(command.direction ?? "") && typed.some(({ word }) => word === "back");
  if (
    isReturn &&
    command.capability.id === "go" &&
    !hasExit(scene, command.direction ?? "") &&
    scene.actor.holder === scene.room
  )
    return instead({ capability: capabilityCalled(scene, "go back"), actor: scene.actor });
  const [id, target] = (understood.commands.length === 1 && meaningOf(scene, command, typed)) || [];
  if (!id || !target) return understood;
  return instead(
    { capability: capabilityCalled(scene, id), actor: scene.actor, target },
    target === command.target || id === "enter" ? undefined : target,
  );
}

/** USE THE STICK AS A SPLINT is about the one thing here that the story has splinted. A wrist is likelier than its owner. */
function onlyUse(scene: Scene, command: Command): Thing | undefined {
  const { game, visible, actor } = scene;
  if (isAnyKindOf(scene, command.capability, ["harm", "consume"])) return undefined;
  const apt = visible.filter(
    (target) =>
      target !== actor && target !== command.instrument && predict(game, { ...command, target }) === "handler",
  );
  const last = thwarted(game)?.target;
  if (last && apt.includes(last)) return last;
  const [only, ...others] = apt.filter((thing) => !apt.some(({ holder }) => holder === thing));
  return others.length === 0 ? only : undefined;
}

/** The only thing that could fill a gap, where guessing can do no harm. `after` is the word before the gap. */
export function onlyFit(scene: Scene, command: Command, role: Role, after = ""): Thing | undefined {
  const { capability } = command;
  const isShowing = role === "recipient" && isKindOf(scene, capability, "show");
  if (command.instrument && role === "target" && !capability.harmless) return onlyUse(scene, command);
  if ((!capability.harmless && !isShowing) || role === "instrument") return undefined;
  const last = role === "target" ? thwarted(scene.game) : null;
  if (last?.capability === capability && last.target && scene.visible.includes(last.target)) return last.target;
  const isTalk = isKindOf(scene, capability, "communicate") && capability.needs.target !== "reach";
  const partner = isTalk ? partnerIn(scene) : undefined;
  if (partner && partner !== command.actor && (role === "target" || isShowing)) return partner;
  const pool = after === "through" ? scene.visible.filter((thing) => isA(thing, "door")) : scene.visible;
  const [only, ...others] = firstFew(pool, (thing) => isObvious(scene, command, role, thing));
  return others.length === 0 ? only : undefined;
}

/** Two are enough to know that there is a doubt. */
function firstFew(things: readonly Thing[], test: (thing: Thing) => boolean): Thing[] {
  const found: Thing[] = [];
  for (const thing of things) if (found.length < 2 && test(thing)) found.push(thing);
  return found;
}

/** ASK ABOUT THE KEY and TYPE 1639 are whole frames, and yet each is done to something. */
export function withListener(scene: Scene, command: Command): Command {
  if (command.target || command.topic === undefined || isKindOf(scene, command.capability, "say")) return command;
  const frames = framesOf(scene.game.store.story, command.capability);
  if (!frames.some(({ pieces }) => pieces.includes("topic") && pieces.some(isTargetGap))) return command;
  const target =
    onlyFit(scene, command, "target") ??
    (predict(scene.game, command) === "handler" ? undefined : onlyUse(scene, command));
  return target && isAnswered(scene, { ...command, target }) ? { ...command, target } : command;
}

/** The instruments that the player must choose among, having named none. */
export function rivalInstruments(scene: Scene, { frame, command }: Understood): Thing[] {
  const { capability, takesWith } = frame;
  if (command.instrument || !takesWith || !capability.needsInstrument || capability.anyInstrument) return [];
  // Whoever can do it unaided needs none, and whoever cannot do it at all is refused.
  if (abilityOf(scene.game, command.actor, capability.id) || command.topic !== undefined) return [];
  return ableInstruments(scene.game, command);
}
