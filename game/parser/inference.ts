/** What the situation adds to a command that has been read: the door just opened, the person being spoken to. */

import { ableInstruments } from "../actions/preconditions.ts";
import { prospectOf } from "../actions/prospects.ts";
import { abilityOf } from "../rules/abilities.ts";
import type { Command } from "../rules/context.ts";
import { hasTag } from "../rules/tags.ts";
import { knotOf } from "../rules/talks.ts";
import { waysFrom } from "../rules/ways.ts";
import { isInState } from "../world/states.ts";
import { isA, type Thing } from "../world/thing.ts";
import { AUXILIARIES, QUESTION_WORDS } from "./english.ts";
import { withoutInterjections } from "./framing.ts";
import { antecedentsOf, recallThing } from "./memory.ts";
import type { Understood } from "./outcome.ts";
import { capabilityCalled, partnerIn, peopleIn, type Scene } from "./scene.ts";
import { type Tokens, textOf, wordAt } from "./tokens.ts";

function hasExit({ game, room }: Scene, direction: string): boolean {
  return waysFrom(game, room).some((way) => way.direction === direction);
}

/** Only what the story itself has made a way in: a default seat or box is no such thing. */
function leadsSomewhere(scene: Scene, target: Thing): boolean {
  const { game, actor } = scene;
  const hasRule = target.profile.rules.on.some(({ events }) => events.includes("enter"));
  return hasRule && prospectOf(game, { capability: capabilityCalled(scene, "enter"), actor, target }) === "handler";
}

/** Where a room has no such exit, "go in" means its one open door, and "leave" the door that has just been opened. */
function doorMeant(scene: Scene, direction: "in" | "out"): Thing | undefined {
  const { game, room, actor } = scene;
  if (actor.holder !== room || hasExit(scene, direction)) return undefined;
  const onward = waysFrom(game, room).filter(({ to }) => to !== recallThing(game, "previous room"));
  const doors = onward.flatMap(({ door }) => (door && isInState(game.store, door, "open") ? door : []));
  const [it] = antecedentsOf(game, "it");
  if (it && doors.includes(it)) return it;
  return direction === "in" && doors.length === 1 ? doors[0] : undefined;
}

/** After "open the box", "look inside" means the box. */
function boxMeant(scene: Scene): Thing | undefined {
  const boxes = antecedentsOf(scene.game, "it").filter((it) => scene.visible.includes(it) && isA(it, "container"));
  return hasExit(scene, "in") ? undefined : boxes[0];
}

/** The capability and the thing that a command comes to here, if they are not those that it names. */
function meaningOf(
  scene: Scene,
  { capability, direction, target }: Command,
): readonly [string, Thing | undefined] | null {
  switch (capability.id) {
    case "go":
      return direction === "in" || direction === "out" ? ["enter", doorMeant(scene, direction)] : null;
    case "exit":
      return target ? null : ["enter", doorMeant(scene, "out")];
    case "go to":
      return target && scene.visible.includes(target) && leadsSomewhere(scene, target) ? ["enter", target] : null;
    case "look towards":
      return direction === "in" ? ["look in", boxMeant(scene)] : null;
    case "wonder what is that way":
      return direction === "in" ? ["wonder what is in", boxMeant(scene)] : null;
    default:
      return null;
  }
}

export function inContext(scene: Scene, understood: Understood): Understood {
  const [command] = understood.commands;
  const [id, target] = (command && meaningOf(scene, command)) ?? [];
  if (!id || !target) return understood;
  const commands = [{ capability: capabilityCalled(scene, id), actor: scene.actor, target }];
  return { ...understood, commands, assumed: target === command?.target ? undefined : target };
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

/** Whom words that make no command are put to: whoever is being spoken to, has something to say on them, or is "you". */
export function personAsked(scene: Scene, typed: Tokens): Thing | undefined {
  const words = withoutInterjections(typed);
  const [first, second] = [wordAt(words, 0), wordAt(words, 1)];
  const isVerb = /^(?:do|have)$/.test(first) && second !== "you";
  const asks = QUESTION_WORDS.has(first) || (AUXILIARIES.has(first) && second !== "not" && !isVerb);
  if (!asks && !/^(?:i|im|ive|you|youre|he|hes|she|shes|we|they|its|my)$/.test(first)) return undefined;
  const [people, partner] = [peopleIn(scene), partnerIn(scene)];
  const knowing = people.filter((person) => knotOf(scene.game, person, textOf(typed)));
  if (partner && (asks || knowing.includes(partner))) return partner;
  if (knowing.length === 1) return knowing[0];
  // "can you open it?" is put to the game, as a polite command.
  const toSomeone =
    words.some(({ word }) => word === "you" || word === "your") && !/^(?:can|could|would|will)$/.test(first);
  return asks && toSomeone && people.length === 1 ? people[0] : undefined;
}

/** The person with whom a clause really raises a topic: an order that they would only decline, or "tell me about X". */
export function personRaisedWith(scene: Scene, typed: Tokens): Thing | undefined {
  const { game, actor } = scene;
  const { player } = game.store;
  if (actor === player) {
    return wordAt(typed, 0) === "tell" && wordAt(typed, 1) === "me" ? partnerIn(scene) : undefined;
  }
  const hasRule = [...actor.profile.rules.before, ...actor.profile.rules.on].some(({ events }) =>
    events.includes("order"),
  );
  return !hasRule && !hasTag(game, actor, "obedient") && knotOf(game, actor, textOf(typed)) ? actor : undefined;
}
