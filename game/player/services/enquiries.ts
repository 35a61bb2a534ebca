/** Answers to the player's questions. They tell only what has been seen, and do no more than look. */

import { takeTurn } from "../../actions/turn.ts";
import { DETERMINERS, isFunctionWord, PLACE_WORDS } from "../../english/closed-classes.ts";
import { type Tokens, textOf, tokenFor, wordAt, wordsIn } from "../../english/tokens.ts";
import { Lattice } from "../../parser/lattice/lattice.ts";
import { LISTED } from "../../parser/lattice/listed-words.ts";
import { plainStatesOf } from "../../parser/nouns/descriptions.ts";
import { Items } from "../../parser/nouns/items.ts";
import { type Qualifier, qualifiersFrom } from "../../parser/nouns/qualifiers.ts";
import { FIT, fitOf } from "../../parser/nouns/vocabulary.ts";
import type { Failure } from "../../parser/reading.ts";
import { lastRoomOf } from "../../parser/view/knowledge.ts";
import { hasSeen, lastHolderOf } from "../../parser/view/memory.ts";
import { capabilityCalled, peopleIn, type Scene } from "../../parser/view/scene.ts";
import type { Command } from "../../rules/context.ts";
import { findRoute } from "../../rules/scope/exits.ts";
import { isLit, shownContents } from "../../rules/scope/sight.ts";
import { hasTag, proseOf } from "../../rules/scope/tags.ts";
import { isWithin } from "../../world/places.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import type { Listener, Verdict } from "../listener.ts";
import { mention, notice } from "../memory.ts";
import { offersFor } from "./offers.ts";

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
  } else tellWhereLastSeen(scene, listener, thing);
  return "done";
}

function tellWhereLastSeen(scene: Scene, { narrator }: Listener, item: Thing): void {
  const { game, room } = scene;
  const { player } = game.store;
  const [owner, place] = [lastHolderOf(game, item), lastRoomOf(scene, item)];
  if (owner === player || !owner || !place) narrator.say("last seen in hand", { item });
  else if (place === room && isLit(game, player) && (owner === place || isA(item, "person")))
    narrator.say("no longer here", { item });
  else if (owner === place) narrator.say("last seen in room", { item, place });
  else narrator.say("last seen with", { item, owner, place, placing: prepositionFor(owner) });
}

function prepositionFor(holder: Thing): string {
  if (isA(holder, "person")) return "with";
  return isA(holder, "supporter") ? "on" : isA(holder, "container") ? "in" : "by";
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

function stateNamed({ english }: Scene, word: string): string {
  const isState = /^(?:open|closed|on|off|locked|unlocked)$/;
  const synonyms =
    english
      .index("other words for")
      .get(word)
      ?.filter(({ phrase }) => phrase.length === 1) ?? [];
  return isState.test(word)
    ? word
    : (synonyms.map(({ line }) => line.meaning ?? "").find((one) => isState.test(one)) ?? word);
}

function placeTestIn(scene: Scene, words: readonly string[]): Qualifier | undefined {
  const lattice = new Lattice(scene, words.map(tokenFor), 0, words.length, LISTED);
  return qualifiersFrom(new Items(lattice, scene.visible), 0).find(({ to }) => to === words.length);
}

/** Whether it could answer: the thing has such a state, or plainly cannot be opened or locked. */
function tellState(scene: Scene, { narrator }: Listener, item: Thing, words: readonly string[]): boolean {
  const states = plainStatesOf(scene, item);
  const state = words.length === 1 || words[1] === "or" ? stateNamed(scene, words[0] ?? "") : "";
  if (states.all.includes(state) && state !== "empty" && state !== "full") {
    const machine = item.profile.machines.find(({ chart }) => chart.nodes.has(state));
    const described = states.active.findLast((id) => machine?.chart.nodes.has(id)) ?? state;
    const answer = words.length > 1 ? "state told" : states.active.includes(state) ? "state affirmed" : "state denied";
    narrator.say(answer, { item, described });
    return true;
  }
  const isPlain = isA(item, "openable") || (item.profile.machines.length === 0 && !isA(item, "scenery"));
  if (!isPlain || !/^(?:open|closed|locked|unlocked)$/.test(state)) return false;
  narrator.say("state denied", { item, described: state === "unlocked" ? "without a lock" : `not ${state}` });
  return true;
}

/** "is the chest locked?", "is the key on the desk?", "is the butler here?" */
export function tellWhether(scene: Scene, listener: Listener, thing: Thing, { topic = "" }: Command): Verdict {
  const { narrator } = listener;
  const words = wordsIn(topic).filter(
    (word) => !/^(?:still|now|already|switched|turned|currently|really|yet)$/.test(word),
  );
  const [first = ""] = words;
  if (!scene.visible.includes(thing) || /^(?:here|there|around|nearby|anywhere|worn)?$/.test(words.join(" ")))
    return tellWhere(scene, listener, thing);
  if (tellState(scene, listener, thing, words)) return "done";
  const test = PLACE_WORDS.has(first) && words.length > 1 ? placeTestIn(scene, words) : undefined;
  if (test) {
    narrator.say(test.narrow([thing]).length > 0 ? "plain yes" : "plain no");
    return tellWhere(scene, listener, thing);
  }
  if ((first === "empty" || first === "full") && (isA(thing, "container") || isA(thing, "supporter")))
    return tellContents(scene, listener, thing, isA(thing, "container") ? "in" : "on");
  const name = words.filter((word) => !DETERMINERS.has(word));
  if (fitOf(thing, name) === FIT.none) return answerByLooking(scene, listener, thing);
  narrator.say("plain yes");
  return "done";
}

/** "Is there any rope here?" has an answer whether or not the story has a rope. False if the clause asks no such thing. */
export function tellNone(scene: Scene, { narrator }: Listener, { trouble, scenery }: Failure, tokens: Tokens): boolean {
  if (trouble.kind !== "unseen" || scenery?.near || wordAt(tokens, trouble.from - 1) !== "there") return false;
  const words = tokens
    .slice(trouble.from, trouble.to)
    .filter(({ word }) => !/^(?:any|an?|some|here|around|about|anywhere|nearby)$/.test(word));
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
