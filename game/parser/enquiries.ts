/** Answers to the player's questions. They tell only what has been seen, and do no more than look. */

import { takeTurn } from "../actions/turn.ts";
import type { Command } from "../rules/context.ts";
import { findRoute } from "../rules/scope/exits.ts";
import { isLit, shownContents } from "../rules/scope/sight.ts";
import { hasTag, proseOf } from "../rules/scope/tags.ts";
import { isWithin } from "../world/places.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { DETERMINERS, isFunctionWord, PLACE_WORDS } from "./english.ts";
import { withoutTail } from "./framing.ts";
import { lastRoomOf } from "./knowledge.ts";
import type { Listener, Verdict } from "./listener.ts";
import { hasSeen, lastHolderOf, mention, notice } from "./memory.ts";
import { plainStatesOf, qualifierOf, stateNamed } from "./naming.ts";
import { offersFor } from "./offers.ts";
import { groupsOf, shape } from "./rewriting.ts";
import { capabilityCalled, peopleIn, type Scene } from "./scene.ts";
import { textOf, wordsIn } from "./tokens.ts";
import type { Understanding } from "./understanding.ts";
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
    (isA(thing, "openable") || (thing.profile.machines.length === 0 && !isA(thing, "scenery")))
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
  else answerByLooking(scene, listener, thing);
  return "done";
}

const IS_THERE = shape("(?:is|are) there (?:any|an?|some) ((?:\\S+ ){1,3})");

/** "is there any rope here?" has an answer whether or not the story has a rope. False if the clause asks no such thing. */
export function tellNone(scene: Scene, { narrator }: Listener, { sense, tokens }: Understanding): boolean {
  const isAbsent = sense.kind === "failure" || (sense.kind === "scenery" && !sense.near);
  const [named = []] = isAbsent ? (groupsOf(withoutTail(tokens) ?? tokens, IS_THERE) ?? []) : [];
  const words = named.filter(({ word }) => !/^(?:here|around|about|anywhere|nearby)$/.test(word));
  if (words.length === 0 || words.some(({ word }) => isFunctionWord(word))) return false;
  narrator.say(isLit(scene.game, scene.actor) ? "none in sight" : "too dark to tell", { typed: textOf(words) });
  return true;
}

/** The answer to most questions about a thing is in its description. */
export function answerByLooking(scene: Scene, { narrator, game }: Listener, target: Thing): Verdict {
  const command = { capability: capabilityCalled(scene, "examine"), actor: scene.actor, target };
  if (proseOf(game, target, "description")) {
    narrator.say("looking to find out", { item: target }, "aside");
    mention(game, [target]);
    takeTurn(game, [command]);
    notice(game);
  } else narrator.say("cannot tell by asking", { choices: offersFor(scene, target) });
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
