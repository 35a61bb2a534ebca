/** Choosing among the things that words could mean, by what the command would do with each. */

import { openEvents, predict } from "../../actions/prediction.ts";
import type { Command } from "../../rules/context.ts";
import { affordanceOf, can } from "../../rules/scope/abilities.ts";
import { obstacleTo } from "../../rules/scope/sight.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import type { Capability } from "../../story/story.ts";
import { isWithin } from "../../world/places.ts";
import { byOrder, isA, isRoom, type Thing } from "../../world/thing.ts";
import type { Mention, Trouble } from "../nouns/mention.ts";
import { areAlike } from "../nouns/vocabulary.ts";
import type { Choice } from "../reading.ts";
import { isView } from "../view/knowledge.ts";
import { capabilityCalled, isAnyKindOf, isKindOf, type Scene } from "../view/scene.ts";
import type { Role } from "./matching.ts";

function isTaking(scene: Scene, { capability }: Command): boolean {
  return isKindOf(scene, capability, "take") || capability.id === "take from";
}

/** Whether where a thing is makes the command pointless: taking what is held, or dropping what is not. */
export function isPointless(scene: Scene, command: Command, thing: Thing): boolean {
  const { actor, capability, recipient } = command;
  const { store } = scene.game;
  if (capability.id === "take from") return recipient !== undefined && !isWithin(store, thing, recipient);
  if (isKindOf(scene, capability, "take")) return thing.holder === actor;
  if (isKindOf(scene, capability, "give") && recipient === actor) return true;
  if (isAnyKindOf(scene, capability, ["drop", "put back"])) return !isWithin(store, thing, actor);
  if (isKindOf(scene, capability, "wear")) return thing.holder === actor && thing.relation === "worn";
  if (isKindOf(scene, capability, "take off")) return thing.holder !== actor || thing.relation !== "worn";
  return isKindOf(scene, capability, "put") && (thing === recipient || thing.holder === recipient);
}

function isHandled({ capability: { needs } }: Command, role: Role): boolean {
  return needs[role] === "hand" || needs[role] === "held";
}

export function isAnswered(scene: Scene, command: Command): boolean {
  const prospect = predict(scene.game, command);
  return prospect === "handler" || prospect === "stock";
}

/** The capabilities that game/player/services answers, with their descendants. */
const SERVED = ["enquire of the game", "use", "put back", "go to", "go back", "go onward"];

export function isServed(scene: Scene, capability: Capability): boolean {
  return isAnyKindOf(scene, capability, SERVED);
}

/** Whether a thing's machines know the verb, but not in their present state: opening what is open. */
function isOutOfState(scene: Scene, { capability }: Command, thing: Thing): boolean {
  const chain = scene.game.store.tables.chainOf(capability.id);
  if (!thing.profile.machines.some(({ chart }) => chain.some((id) => chart.events.has(id)))) return false;
  return !openEvents(scene.game, thing).some((event) => chain.includes(event));
}

/** Whether a thing is of a sort to play a part in a command at all. */
export function suits(scene: Scene, command: Command, role: Role, thing: Thing): boolean {
  const { capability } = command;
  if (thing === command.actor) return false;
  if (role === "instrument") return !capability.needsInstrument || can(scene.game, thing, capability);
  if (role === "recipient") {
    if (isKindOf(scene, capability, "put")) return isA(thing, "container") || isA(thing, "supporter");
    if (isKindOf(scene, capability, "give") || isKindOf(scene, capability, "show")) return isA(thing, "person");
    return true;
  }
  const filled = { ...command, target: thing };
  if (isKindOf(scene, capability, "communicate") && capability.needs.target === "sight") {
    return isA(thing, "person") || predict(scene.game, filled) === "handler";
  }
  // What may be taken from a desk is what may be taken.
  if (capability.id === "take from") return affordanceOf(scene.game, thing, "take")?.yes ?? false;
  return capability.id === "put back" || isAnswered(scene, filled);
}

/** A story's handler counts for no more than a stock action, or the parser would be solving the story's puzzles. */
function aptness(scene: Scene, command: Command, role: Role, thing: Thing): number {
  if (thing === command.target || thing === command.recipient) return 0;
  if (!suits(scene, command, role, thing)) return 1;
  if (role === "target" && (isPointless(scene, command, thing) || isOutOfState(scene, command, thing))) return 2;
  const wantsHolding = role === "instrument" || isHandled(command, role);
  if (!wantsHolding || !isWithin(scene.game.store, thing, command.actor)) return 3;
  return thing.relation === "worn" ? 4 : 5;
}

function aptest(scene: Scene, command: Command, role: Role, things: readonly Thing[]): readonly Thing[] {
  if (things.length < 2) return things;
  const scores = things.map((thing) => aptness(scene, command, role, thing));
  const top = scores.reduce((a, b) => Math.max(a, b));
  return things.filter((_, at) => scores[at] === top);
}

/** Whether ALL includes a thing, and so whether a command with no noun could mean it. */
export function isObvious(scene: Scene, command: Command, role: Role, thing: Thing): boolean {
  const { game } = scene;
  const { actor, capability } = command;
  if (isRoom(thing) || thing === (role === "target" ? command.recipient : command.target)) return false;
  if (!suits(scene, command, role, thing)) return false;
  if (role !== "target") return true;
  if (isPointless(scene, command, thing)) return false;
  if (isHandled(command, "target")) return thing.holder === actor && thing.relation === "carried";
  if (capability.needs.target === "reach" && obstacleTo(game, actor, thing)) return false;
  const anothers = thing.holder !== actor && (thing.relation === "carried" || thing.relation === "worn");
  if (anothers && capability.needs.target === "reach" && !command.recipient) return false;
  if (!isTaking(scene, command)) return thing.relation !== "part" && !isOutOfState(scene, command, thing);
  if (affordanceOf(game, thing, "take")?.yes !== true || hasTag(game, thing, "unlisted")) return false;
  if (command.recipient) return thing.holder === command.recipient && thing.relation !== "part";
  return thing.relation !== "part" && !isWithin(game.store, thing, actor) && !isWithin(game.store, actor, thing);
}

function everything(scene: Scene, command: Command, { things, isNarrowed }: Mention): readonly Thing[] {
  // PUT ALL IN THE BOX means what is carried, but "all on the shelf" is whatever could be picked up there.
  const taking =
    isNarrowed && command.capability.needs.target === "hand"
      ? { capability: capabilityCalled(scene, "take"), actor: command.actor }
      : null;
  const isLoose = (thing: Thing): boolean =>
    taking !== null && isObvious(scene, taking, "target", thing) && !isPointless(scene, command, thing);
  const obvious = things.filter((thing) => isObvious(scene, command, "target", thing) || isLoose(thing));
  // What is in a basket comes with the basket.
  const carried = new Set(isTaking(scene, command) || taking ? obvious : []);
  return obvious.filter(({ holder }) => !holder || !carried.has(holder));
}

/** The things that a mention means in a command, or the question that would settle it. */
export function choose(
  scene: Scene,
  command: Command,
  role: Role,
  mention: Mention,
): readonly Thing[] | Choice | Trouble {
  const { count, from, to } = mention;
  if (count === "everything")
    return role === "target" ? everything(scene, command, mention) : { kind: "one at a time" };
  if (mention.things.length === 1) return mention.things;
  if (count === "any") return aptest(scene, command, role, mention.things.slice(0, mention.best)).slice(0, 1);
  const best = mention.things.slice(0, mention.best);
  const useful = (thing: Thing): boolean => role !== "target" || !isPointless(scene, command, thing);
  const things = [best.filter(useful), mention.things.filter(useful), best].find(({ length }) => length > 0) ?? best;
  if (count === "all") return things;
  // There is no point in asking which of several things the player is not holding.
  if (isKindOf(scene, command.capability, "drop") && !things.some(useful)) return things.slice(0, 1);
  const apt = aptest(scene, command, role, things);
  const pool = apt.length >= count ? apt : things;
  const [first] = pool;
  // A gate and the far-off view of it are one place to go.
  if (command.capability.needs[role] === "anywhere" && count === 1) {
    const solid = (command.capability.id === "go to" ? mention.things : pool).filter((thing) => !isView(scene, thing));
    if (solid.length === 1) return solid;
    // The room called the Well is a likelier place to go than the well that stands in it.
    const [room, ...others] = pool.filter(isRoom);
    if (room && others.length === 0 && command.capability.id === "go to") return [room];
  }
  if (!first || pool.length <= count || pool.every((thing) => areAlike(thing, first))) return pool.slice(0, count);
  return { kind: "which", choices: pool.toSorted(byOrder), from, to };
}
