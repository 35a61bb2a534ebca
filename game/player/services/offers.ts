/** Commands worth trying: with one thing, or in this place. They give away no more than the default world would. */

import { openEvents, predict } from "../../actions/prediction.ts";
import { series } from "../../english/lists.ts";
import { wordsIn } from "../../english/tokens.ts";
import { phrase } from "../../parser/phrase.ts";
import { isAnswered, isObvious } from "../../parser/search/choosing.ts";
import { framesOf, isTargetGap } from "../../parser/search/grammar.ts";
import { capabilityCalled, type Scene } from "../../parser/view/scene.ts";
import type { Command } from "../../rules/context.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import type { Capability } from "../../story/story.ts";
import { isWithin } from "../../world/places.ts";
import { isA, type Thing } from "../../world/thing.ts";
import type { Listener, Verdict } from "../listener.ts";

/** Whether VERB THING, or something like it, is a whole command. */
export function takesOneThing({ game }: Scene, capability: Capability): boolean {
  return framesOf(game.store.story, capability).some(({ pieces }) => {
    const gaps = pieces.filter((piece) => typeof piece === "string");
    return gaps.length === 1 && isTargetGap(gaps[0]);
  });
}

/** The commands for those of some events that are capabilities with one thing. */
export function commandsOn(scene: Scene, target: Thing, events: readonly string[]): Command[] {
  const capabilities = [...new Set(events)].flatMap((id) => scene.game.store.tables.capabilities.get(id) ?? []);
  return capabilities
    .filter((one) => takesOneThing(scene, one))
    .map((capability) => ({ capability, actor: scene.actor, target }));
}

/** What a thing allows beyond what every thing does, and what its machines would take now. */
function commandsFor(scene: Scene, thing: Thing): Command[] {
  const own = thing.profile.lineage.filter(({ id }) => id !== "thing").flatMap(({ affordances = [] }) => affordances);
  const allowed = own
    .filter(({ refusal, capability }) => !refusal && capability !== "toggle")
    .map(({ capability }) => (capability === "enter" && isA(thing, "seat") ? "sit" : capability));
  const readable = thing.declaration.prose?.some(({ attribute }) => attribute === "text") ? ["read"] : [];
  const commands = commandsOn(scene, thing, [
    "examine",
    ...readable,
    "take",
    "drop",
    ...openEvents(scene.game, thing),
    ...allowed,
  ]);
  return commands.filter(
    (command) => command.capability.id === "examine" || isObvious(scene, command, "target", thing),
  );
}

function listed({ game }: Scene, commands: readonly Command[]): string {
  return series([...new Set(commands.map((command) => phrase(game, command).toUpperCase()))], "or");
}

export function offersFor(scene: Scene, thing: Thing): string {
  return listed(scene, commandsFor(scene, thing).slice(0, 8));
}

export function tellUses(scene: Scene, { narrator }: Listener, thing: Thing): Verdict {
  narrator.say("commands to try", { choices: offersFor(scene, thing) });
  const abilities = isA(thing, "person") ? [] : thing.profile.lineage.flatMap((traits) => traits.abilities ?? []);
  const deeds = abilities.filter(
    (line) => abilities.find(({ capability }) => capability === line.capability) === line && line.able,
  );
  if (deeds.length > 0)
    narrator.say("serves to", {
      item: thing,
      choices: series(
        deeds.map(({ capability }) => capability),
        "or",
      ),
    });
  return "done";
}

/** "what can I open?" What only a story's rule would answer is for the player to find out. */
export function tellWhatAllows(scene: Scene, { narrator }: Listener, verb: string): Verdict {
  const { game, grammar, actor, visible } = scene;
  const words = wordsIn(verb);
  const frames = (grammar.byFirstWord.get(words[0] ?? "") ?? []).filter(({ pieces }) => {
    const spelt = pieces.filter((piece) => typeof piece === "object");
    return (
      pieces.some(isTargetGap) &&
      spelt.length === words.length &&
      spelt.every((piece, at) => piece.includes(words[at] ?? ""))
    );
  });
  const items = visible.filter((target) =>
    frames.some(
      ({ capability }) =>
        isObvious(scene, { capability, actor }, "target", target) &&
        predict(game, { capability, actor, target }) === "stock",
    ),
  );
  narrator.say(items.length > 0 ? "things that allow" : "nothing obviously allows", { deed: verb, items });
  return "done";
}

/** One command of each everyday sort that would work here and now. */
export function offersHere(scene: Scene): string {
  const { game, actor, room } = scene;
  const things = scene.visible.filter(
    (thing) => !isWithin(game.store, thing, actor) && thing !== actor && !hasTag(game, thing, "unlisted"),
  );
  const onThings = ["examine", "take", "open", "talk"].flatMap((id) => {
    const command = { capability: capabilityCalled(scene, id), actor };
    const target = things.find(
      (thing) => isObvious(scene, command, "target", thing) && isAnswered(scene, { ...command, target: thing }),
    );
    return target ? { ...command, target } : [];
  });
  const going = exitsFrom(game, room)
    .slice(0, 1)
    .map(({ direction }) => ({ capability: capabilityCalled(scene, "go"), actor, direction }));
  return listed(scene, [{ capability: capabilityCalled(scene, "look"), actor }, ...onThings, ...going]);
}
