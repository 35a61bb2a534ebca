/** Answers to the player's questions. They take no turn, change nothing, and tell only what has been seen. */

import type { Command } from "../rules/context.ts";
import { isLit, shownContents } from "../rules/scope.ts";
import { hasTag } from "../rules/tags.ts";
import { findRoute } from "../rules/ways.ts";
import { isWithin } from "../world/places.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { DETERMINERS, PLACE_WORDS } from "./english.ts";
import { lastRoomOf } from "./knowledge.ts";
import type { Listener, Verdict } from "./listener.ts";
import { hasSeen, lastHolderOf } from "./memory.ts";
import { plainStatesOf, qualifierOf, stateNamed } from "./naming.ts";
import { offersFor } from "./offers.ts";
import { peopleIn, type Scene } from "./scene.ts";
import { wordsIn } from "./tokens.ts";
import { FIT, fitOf } from "./vocabulary.ts";

function tellWay({ game, room }: Scene, { narrator }: Listener, to: Thing): void {
  const route = room && findRoute(game, room, to, (way) => way.to === to || hasSeen(game, way.to));
  if (route) narrator.say("way to a room", { item: to, ways: route.map(({ direction }) => direction).join(", then ") });
  else narrator.say("no known way", { item: to });
}

export function tellWhere(scene: Scene, listener: Listener, thing: Thing): Verdict {
  const { game, room, visible } = scene;
  const { narrator } = listener;
  const { player } = game.store;
  const { holder, relation } = thing;
  if (thing === room || thing === player) narrator.say("you are in", { item: room });
  else if (isRoom(thing)) tellWay(scene, listener, thing);
  else if (visible.includes(thing)) {
    if (!holder || isRoom(holder)) narrator.say("is right here", { item: thing });
    else if (relation === "carried" || relation === "worn")
      narrator.say(`is ${relation} by someone`, { item: thing, owner: holder });
    else narrator.say("is placed", { item: thing, owner: holder, placing: relation === "part" ? "part of" : relation });
  } else {
    const [owner, place] = [lastHolderOf(game, thing), lastRoomOf(scene, thing)];
    if (owner === player || !owner || !place) narrator.say("last seen in hand", { item: thing });
    else if (place === room && isLit(game, player) && (owner === place || isA(thing, "person")))
      narrator.say("no longer here", { item: thing });
    else if (owner === place) narrator.say("last seen in room", { item: thing, place });
    else
      narrator.say("last seen with", {
        item: thing,
        owner,
        place,
        placing: isA(owner, "person") ? "with" : isA(owner, "supporter") ? "on" : isA(owner, "container") ? "in" : "by",
      });
  }
  return "done";
}

/** "what is in the chest?" Finding out may take an action, and a question never acts. */
export function tellContents({ game }: Scene, { narrator }: Listener, thing: Thing, placing: "in" | "on"): Verdict {
  const person = isA(thing, "person");
  const items = shownContents(game, thing).filter(
    (held) =>
      held !== game.store.player &&
      held.relation !== "part" &&
      (person || (held.relation !== "under" && held.relation !== "behind")),
  );
  const [first] = items;
  if (isRoom(thing)) game.look();
  else if (person) narrator.say("has with them", { item: thing, items });
  else if (first) narrator.say("holds in view", { item: thing, items, placing: first.relation });
  else if (placing === "in" && hasTag(game, thing, "opaque")) narrator.say("cannot see inside", { item: thing });
  else narrator.say("holds nothing in view", { item: thing, placing });
  return "done";
}

export function tellWho(scene: Scene, { narrator }: Listener): Verdict {
  const items = peopleIn(scene);
  narrator.say(items.length > 0 ? "who is here" : isLit(scene.game, scene.actor) ? "nobody here" : "too dark to tell", {
    items,
  });
  return "done";
}

/** "is the chest locked?", "is the key on the desk?", "is the butler here?" */
export function tellWhether(scene: Scene, listener: Listener, thing: Thing, { topic = "" }: Command): Verdict {
  const { visible } = scene;
  const { narrator } = listener;
  const words = wordsIn(topic).filter(
    (word) => !/^(?:still|now|already|switched|turned|currently|really|yet)$/.test(word),
  );
  const [first = ""] = words;
  const states = plainStatesOf(scene, thing);
  const state = words.length === 1 || words[1] === "or" ? stateNamed(first) : "";
  const test = PLACE_WORDS.has(first) && words.length > 1 ? qualifierOf(scene, words) : null;
  if (!visible.includes(thing) || /^(?:here|there|around|nearby|anywhere|worn)?$/.test(words.join(" ")))
    return tellWhere(scene, listener, thing);
  if (states.all.includes(state)) {
    const machine = thing.profile.machines.find(({ chart }) => chart.nodes.has(state));
    const actual = states.active.findLast((id) => machine?.chart.nodes.has(id)) ?? state;
    const answer = words.length > 1 ? "state told" : states.active.includes(state) ? "state affirmed" : "state denied";
    narrator.say(answer, { item: thing, described: actual });
  } else if (test) {
    narrator.say(test(thing) ? "plain yes" : "plain no");
    tellWhere(scene, listener, thing);
  } else if (first === "empty" && (isA(thing, "container") || isA(thing, "supporter"))) {
    tellContents(scene, listener, thing, isA(thing, "container") ? "in" : "on");
  } else if (
    /^(?:open|closed|locked|unlocked)$/.test(state) &&
    (isA(thing, "openable") || thing.profile.machines.length === 0)
  ) {
    narrator.say("state denied", { item: thing, described: state === "unlocked" ? "without a lock" : `not ${state}` });
  } else if (
    words.length > 0 &&
    fitOf(
      thing,
      words.filter((word) => !DETERMINERS.has(word)),
    ) !== FIT.none
  )
    narrator.say("plain yes");
  else narrator.say("cannot tell by asking", { choices: offersFor(scene, thing) });
  return "done";
}

/** "do I have the key?" */
export function tellWhetherHeld(scene: Scene, listener: Listener, thing: Thing): Verdict {
  listener.narrator.say(isWithin(scene.game.store, thing, scene.actor) ? "plain yes" : "plain no");
  return tellWhere(scene, listener, thing);
}

export function tellHowMany({ visible }: Scene, { narrator }: Listener, things: readonly Thing[]): Verdict {
  const items = things.filter((thing) => visible.includes(thing));
  narrator.say("so many in sight", { items });
  return "done";
}
