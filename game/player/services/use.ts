/** USE, worked out from what things can do and allow. Where that leaves a doubt, the player is asked. */

import { openEvents, predict } from "../../actions/prediction.ts";
import { lexemeOf } from "../../parser/nouns/vocabulary.ts";
import { isAnswered, isObvious } from "../../parser/search/choosing.ts";
import { framesOf } from "../../parser/search/grammar.ts";
import { capabilityCalled, isKindOf, type Scene } from "../../parser/view/scene.ts";
import type { Command } from "../../rules/context.ts";
import { abilityOf } from "../../rules/scope/abilities.ts";
import { proseOf } from "../../rules/scope/tags.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Capability } from "../../story/story.ts";
import { VALUE } from "../../world/facets.ts";
import { isInState } from "../../world/states.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { commandsOn, takesOneThing } from "./offers.ts";

/** Nobody who says USE means one of these, even where the story has a rule for it. */
const NO_USE = ["perceive", "think", "take", "take from", "drop", "use", "enquire of the game"];
/** These are meant only if the player says so. */
const DRASTIC = ["harm", "consume", "throw", "give", "end"];

function isAmong(scene: Scene, { capability }: Command, families: readonly string[]): boolean {
  return families.some((id) => isKindOf(scene, capability, id));
}

/** The events that the story itself has a thing answer just now. */
function storyEvents({ game }: Scene, thing: Thing): string[] {
  const { story } = game.store;
  const { rules, machines, scales } = thing.profile;
  const own = machines.filter(({ chart }) => !isDefault(story, chart.machine.site));
  const moves = openEvents(game, thing).filter(
    (event) =>
      own.some(({ chart }) => chart.events.has(event)) ||
      scales.some(({ scale }) => scale?.up === event || scale?.down === event),
  );
  const allowed = thing.profile.lineage
    .flatMap(({ affordances = [] }) => affordances)
    .filter(({ refusal, site }) => !refusal && !isDefault(story, site));
  return [
    ...moves,
    ...rules.on.filter(({ site }) => !isDefault(story, site)).flatMap(({ events }) => events),
    ...allowed.map(({ capability }) => capability),
  ];
}

function keyUse(scene: Scene, instrument: Thing, target: Thing): Command[] {
  const id = isInState(scene.game.store, target, "locked") ? "unlock" : "lock";
  return isA(target, "lockable")
    ? [{ capability: capabilityCalled(scene, id), actor: scene.actor, target, instrument }]
    : [];
}

/** What a thing is able to do that another would answer. */
function toolUses(scene: Scene, instrument: Thing, target: Thing): Command[] {
  const { game, actor } = scene;
  const own = instrument.profile.lineage.flatMap(({ abilities = [] }) => abilities.map(({ capability }) => capability));
  const commands = commandsOn(scene, target, [...storyEvents(scene, target), ...own]).map((command) => ({
    ...command,
    instrument,
  }));
  const able = commands.filter(
    (command) => abilityOf(game, instrument, command.capability.id)?.yes && isAnswered(scene, command),
  );
  const general = able.filter(
    ({ capability }) =>
      !able.some((other) => other.capability !== capability && isKindOf(scene, other.capability, capability.id)),
  );
  return target === actor || target === instrument ? [] : general;
}

/** What the default world's categories make of a thing, the most telling first. */
function everydayUses(scene: Scene, thing: Thing): Command[] {
  const { game } = scene;
  const seat = isA(thing, "seat") ? "sit" : "enter";
  const readable = proseOf(game, thing, "text") ? ["read"] : [];
  const talk = isA(thing, "person") ? ["talk"] : [];
  const commands = commandsOn(scene, thing, [
    "switch on",
    "switch off",
    "wear",
    seat,
    ...readable,
    "open",
    "close",
    "eat",
    "drink",
    ...talk,
  ]);
  const locked = isInState(game.store, thing, "locked");
  const apt = commands.find(
    (command) => isObvious(scene, command, "target", thing) || (locked && command.capability.id === "open"),
  );
  return apt && scene.actor.holder !== thing ? [apt] : [];
}

function usesAlone(scene: Scene, thing: Thing): Command[] {
  const { game, visible } = scene;
  const own = commandsOn(scene, thing, storyEvents(scene, thing)).filter(
    (command) => isAnswered(scene, command) && !isAmong(scene, command, NO_USE),
  );
  const sharesRule = (one: Command, other: Command): boolean =>
    thing.profile.rules.on.some(
      ({ events }) => events.includes(one.capability.id) && events.includes(other.capability.id),
    );
  // One rule for several verbs is one use.
  const mild = own.filter((command) => !isAmong(scene, command, DRASTIC));
  const gentle = mild.filter((command, at) => !mild.slice(0, at).some((earlier) => sharesRule(earlier, command)));
  const locks = visible.filter((other) => isA(other, "lockable") && game.store.get(other, VALUE, "key") === thing);
  const stages = [
    () => gentle,
    () => everydayUses(scene, thing),
    () => visible.flatMap((other) => toolUses(scene, thing, other)),
    () => locks.flatMap((lock) => keyUse(scene, thing, lock)),
    () => own,
  ];
  for (const stage of stages) {
    const commands = stage();
    if (commands.length > 0) return commands;
  }
  return [];
}

function takesRecipient({ game }: Scene, capability: Capability): boolean {
  return framesOf(game.store.story, capability).some(({ pieces }) => pieces.includes("recipient"));
}

/** The story's rules for the two things together, such as `on tie` for a rope and a post. */
function pairUses(scene: Scene, thing: Thing, other: Thing): Command[] {
  const { game, actor } = scene;
  const events = new Set([...storyEvents(scene, other), ...storyEvents(scene, thing)]);
  return [...events].flatMap((id) => {
    const capability = game.store.tables.capabilities.get(id);
    if (!capability) return [];
    const joins = takesRecipient(scene, capability);
    const applies =
      takesOneThing(scene, capability) && !capability.needsInstrument && storyEvents(scene, other).includes(id);
    const command = joins
      ? { capability, actor, target: thing, recipient: other }
      : { capability, actor, target: other, instrument: thing };
    return (joins || applies) && predict(game, command) === "handler" && !isAmong(scene, command, NO_USE)
      ? command
      : [];
  });
}

export interface Uses {
  readonly commands: readonly Command[];
  /** The only one of them may be done without asking. */
  readonly sure: boolean;
}

export function usesOf(scene: Scene, thing: Thing, other: Thing | undefined): Uses {
  const { game, actor } = scene;
  const found = (commands: readonly Command[], sure: boolean): Uses => ({
    commands,
    sure: sure && commands.length === 1,
  });
  if (!other) {
    const commands = usesAlone(scene, thing);
    return found(
      commands,
      !commands.some((command) => isAmong(scene, command, DRASTIC) || command.capability.id === "lock"),
    );
  }
  if (other === actor) return usesOf(scene, thing, undefined);
  const [key, lock] =
    isA(thing, "lockable") && game.store.get(thing, VALUE, "key") === other ? [other, thing] : [thing, other];
  if (isA(lock, "lockable") && game.store.get(lock, VALUE, "key") === key) return found(keyUse(scene, key, lock), true);
  const tools = [toolUses(scene, thing, other), toolUses(scene, other, thing)].find(({ length }) => length > 0);
  if (tools) return found(tools, true);
  const pairs = pairUses(scene, thing, other);
  const unlocking = lexemeOf(thing).head === "key" ? pairs.filter(({ capability }) => capability.id === "unlock") : [];
  if (unlocking.length > 0) return found(unlocking, true);
  if (pairs.length > 0)
    return found(pairs, !pairs.some((command) => command.instrument && isAmong(scene, command, DRASTIC)));
  if (isInState(game.store, other, "locked")) return found(keyUse(scene, thing, other), true);
  const own = thing.profile.lineage.filter(({ id }) => id !== "thing").flatMap(({ affordances = [] }) => affordances);
  const joinings = own
    .flatMap(({ capability, refusal }) => (refusal ? [] : capabilityCalled(scene, capability)))
    .filter((capability) => takesRecipient(scene, capability))
    .map((capability) => ({ capability, actor, target: thing, recipient: other }));
  if (joinings.length > 0) return found(joinings.slice(0, 1), false);
  const id = isA(other, "person") ? "give" : isA(other, "container") ? "put" : isA(other, "supporter") ? "place" : null;
  return found(id ? [{ capability: capabilityCalled(scene, id), actor, target: thing, recipient: other }] : [], false);
}
