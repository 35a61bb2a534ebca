/** GO TO and GO BACK: a turn a move, through rooms that the player has been in, until something happens. */

import { hasEnded, takeTurn } from "../actions/turn.ts";
import type { Audience, Event } from "../rules/context.ts";
import { hasTag } from "../rules/tags.ts";
import { findRoute, type Way, waysFrom } from "../rules/ways.ts";
import { isDefault } from "../story/sites.ts";
import { roomOf } from "../world/places.ts";
import { isInState } from "../world/states.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { tellWhere } from "./enquiries.ts";
import { lastRoomOf } from "./knowledge.ts";
import type { Listener, Verdict } from "./listener.ts";
import { everythingSeen, hasSeen, lastHolderOf, notice, recallThing } from "./memory.ts";
import { referenceAt } from "./nouns.ts";
import { rendered } from "./prose.ts";
import { capabilityCalled, type Scene } from "./scene.ts";
import type { Tokens } from "./tokens.ts";

export function step(scene: Scene, direction: string): boolean {
  return takeTurn(scene.game, [{ capability: capabilityCalled(scene, "go"), actor: scene.actor, direction }]);
}

/** Whether the story has spoken up. A passage that cycles or is picked at random is only the life of the place. */
function isNews(event: Event): boolean {
  if (!("text" in event)) return event.kind === "spoken";
  const { text, context } = event;
  const isAmbient =
    typeof text.parts !== "string" &&
    text.parts.some((part) => typeof part !== "string" && "options" in part && part.order !== "first");
  return !isDefault(context.game.store.story, text.site) && !isAmbient && rendered(text, context) !== "";
}

/** A move on the way. The room is described only if the journey ends there, which it does if the story speaks up. */
function passThrough(scene: Scene, { narrator, game }: Listener, way: Way): boolean {
  const { store, audience } = game;
  let eventful = false;
  let withheld = false;
  const filter: Audience = {
    hear(event) {
      eventful ||= isNews(event);
      if (event.kind === "room" && !eventful && hasTag(game, way.to, "visited")) withheld = true;
      else narrator.hear(event);
    },
    mark: () => narrator.mark(),
    retract: (mark) => narrator.retract(mark),
  };
  narrator.say("on the way", { item: way.to, ways: way.direction }, "aside");
  game.audience = filter;
  try {
    const arrived = step(scene, way.direction) && roomOf(store, store.player) === way.to;
    const surprised = notice(game).length > 0;
    if (arrived && !eventful && !surprised && !hasEnded(game)) return true;
  } finally {
    game.audience = audience;
  }
  if (withheld && !hasEnded(game)) game.look();
  return false;
}

function travel(scene: Scene, listener: Listener, to: Thing): Verdict {
  const { game, room } = scene;
  const known = (way: Way): boolean => way.to === to || hasSeen(game, way.to);
  const unlocked = (way: Way): boolean => known(way) && !(way.door && isInState(game.store, way.door, "locked"));
  const route = room && (findRoute(game, room, to, unlocked) ?? findRoute(game, room, to, known));
  const last = route?.pop();
  if (!route || !last) {
    listener.narrator.say("no known way", { item: to });
    return "stopped";
  }
  for (const way of route) {
    if (passThrough(scene, listener, way)) continue;
    const arrived = roomOf(game.store, game.store.player) === way.to;
    if (!hasEnded(game))
      listener.narrator.say(arrived ? "journey interrupted" : "journey broken off", { item: to }, "aside");
    return "stopped";
  }
  return step(scene, last.direction) ? "done" : "stopped";
}

export function goTo(scene: Scene, listener: Listener, thing: Thing): Verdict {
  const { room, actor, visible } = scene;
  const to = isRoom(thing) ? thing : lastRoomOf(scene, thing);
  if (to && to !== room && !visible.includes(thing)) return travel(scene, listener, to);
  tellWhere(scene, listener, thing);
  return visible.includes(thing) || thing === room || thing === actor ? "done" : "stopped";
}

export function goBack(scene: Scene, listener: Listener): Verdict {
  const previous = recallThing(scene.game, "previous room");
  if (previous && isRoom(previous) && previous !== scene.room) return travel(scene, listener, previous);
  listener.narrator.say("nowhere to go back to");
  return "stopped";
}

/** The way taken by someone whom the player has just seen leave, if some words name them. */
export function wayAfter(scene: Scene, tokens: Tokens): Way | undefined {
  const { game, room, visible } = scene;
  const gone = everythingSeen(game).filter(
    (one) => isA(one, "person") && !visible.includes(one) && lastHolderOf(game, one) === room,
  );
  const reference = referenceAt(scene, gone, tokens, 0, tokens.length);
  const [person] = reference.kind === "reference" ? (reference.mentions[0]?.things ?? []) : [];
  return person && waysFrom(game, room).find(({ to }) => to === roomOf(game.store, person));
}
