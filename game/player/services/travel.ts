/** GO TO and GO BACK: a turn a move, through rooms that the player has been in, until something happens. */

import { hasEnded, takeTurn } from "../../actions/turn.ts";
import { tokenFor } from "../../english/tokens.ts";
import { lexemeOf } from "../../parser/nouns/vocabulary.ts";
import { leadsSomewhere } from "../../parser/search/inference.ts";
import { isView, lastRoomOf, trailOf, wayTo } from "../../parser/view/knowledge.ts";
import { hasSeen, recall, recallThing } from "../../parser/view/memory.ts";
import { rendered } from "../../parser/view/prose.ts";
import { capabilityCalled, type Scene, sceneOf } from "../../parser/view/scene.ts";
import type { Audience, Command, Event } from "../../rules/context.ts";
import { exitsFrom, findRoute, type OpenExit } from "../../rules/scope/exits.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { isDefault } from "../../story/source-locations.ts";
import { isWithin, roomOf } from "../../world/places.ts";
import { isInState } from "../../world/states.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import type { Listener, Verdict } from "../listener.ts";
import { keep, mention, notice, remember } from "../memory.ts";
import { tellWhere } from "./enquiries.ts";

function step(scene: Scene, direction: string): boolean {
  return takeTurn(scene.game, [{ capability: capabilityCalled(scene, "go"), actor: scene.actor, direction }]);
}

export function walk(scene: Scene, direction: string): Verdict {
  const moved = step(scene, direction);
  notice(scene.game);
  return moved ? "done" : "stopped";
}

/** What the story has spoken up to say. A passage that cycles or is picked at random is only the life of the place. */
function newsIn(event: Event): string {
  if (!("text" in event)) return event.kind === "spoken" ? event.line : "";
  const { text, context } = event;
  const isAmbient =
    typeof text.parts !== "string" &&
    text.parts.some((part) => typeof part !== "string" && "options" in part && part.order !== "first");
  return isDefault(context.game.store.story, text.site) || isAmbient ? "" : rendered(text, context);
}

/** Why a journey has stopped: the way was barred, the story spoke up, or there are new things to see. */
type Halt = "barred" | "news" | readonly Thing[];

/** A move on the way. The room is described only if the journey ends there. */
function passThrough(scene: Scene, { narrator, game }: Listener, way: OpenExit): Halt | null {
  const { store, audience } = game;
  const stale = recall(game, "halted by");
  let news = "";
  let withheld = false;
  const filter: Audience = {
    hear(event) {
      const told = newsIn(event);
      // What has stopped the player once is no news the next time.
      if (told !== stale) news ||= told;
      if (event.kind === "room" && !news && hasTag(game, way.to, "visited")) withheld = true;
      else narrator.hear(event);
    },
    mark: () => narrator.mark(),
    retract: (mark) => narrator.retract(mark),
  };
  narrator.say("on the way", { item: way.to, ways: way.direction }, "aside");
  game.audience = filter;
  let arrived: boolean;
  try {
    arrived = step(scene, way.direction) && roomOf(store, store.player) === way.to;
  } finally {
    game.audience = audience;
  }
  const sights = notice(game).filter((thing) => !hasTag(game, thing, "unlisted") && thing.relation !== "part");
  if (arrived && !news && sights.length === 0 && !hasEnded(game)) return null;
  if (news) remember(game, "halted by", news);
  if (withheld && !hasEnded(game)) game.look();
  return !arrived ? "barred" : news ? "news" : sights;
}

function travel(scene: Scene, listener: Listener, to: Thing): Verdict {
  const { game, room } = scene;
  const { narrator } = listener;
  const known = (way: OpenExit): boolean => way.to === to || hasSeen(game, way.to);
  const unlocked = (way: OpenExit): boolean => known(way) && !(way.door && isInState(game.store, way.door, "locked"));
  const route = room && (findRoute(game, room, to, unlocked) ?? findRoute(game, room, to, known));
  const last = route?.pop();
  if (!route || !last) {
    narrator.say("no known way", { item: to });
    return "stopped";
  }
  if (recall(game, "bound for") !== to) remember(game, "left undone", null);
  remember(game, "bound for", null);
  for (const way of route) {
    const halt = passThrough(scene, listener, way);
    if (!halt) continue;
    if (hasEnded(game)) return "stopped";
    remember(game, "bound for", to);
    if (halt === "barred") narrator.say("journey broken off", { item: to }, "aside");
    else if (halt === "news") narrator.say("journey interrupted", { item: to }, "aside");
    else narrator.say("journey paused at a sight", { item: to, items: halt }, "aside");
    return "stopped";
  }
  return step(scene, last.direction) ? "done" : "stopped";
}

/** Someone who keeps walking is kept up with for only so many moves. */
const MOST_FOLLOWED = 4;

function follow(scene: Scene, person: Thing): Verdict {
  const { game } = scene;
  for (let moves = 0; moves < MOST_FOLLOWED && !hasEnded(game); moves++) {
    const way = wayTo(sceneOf(game), person);
    if (!way) break;
    if (walk(scene, way.direction) !== "done") return "stopped";
  }
  return "done";
}

/** A thing is looked for where it was last seen, and entered if it is a way in. Someone who has just left is followed. */
function reach(scene: Scene, listener: Listener, thing: Thing): Verdict {
  const { game, room, actor, visible } = scene;
  const to = isRoom(thing) ? thing : lastRoomOf(scene, thing);
  if (!visible.includes(thing) && trailOf(scene, thing)) return follow(scene, thing);
  if (!to || to === room || visible.includes(thing)) {
    tellWhere(scene, listener, thing);
    return visible.includes(thing) || thing === room || thing === actor ? "done" : "stopped";
  }
  const verdict = travel(scene, listener, to);
  if (verdict !== "done" || hasEnded(game)) return verdict;
  notice(game);
  const there = sceneOf(game);
  if (isRoom(thing)) {
    // "go to the well and look down it" ends at the room called the Well, and goes on about the well that is in it.
    mention(
      game,
      there.visible.filter((one) => !isView(there, one) && lexemeOf(one).head === lexemeOf(thing).head).slice(0, 1),
    );
    return verdict;
  }
  const entry = { capability: capabilityCalled(scene, "enter"), actor, target: thing };
  if (there.visible.includes(thing)) {
    if (!leadsSomewhere(there, thing)) return verdict;
    return takeTurn(game, [entry]) ? "done" : "stopped";
  }
  if (trailOf(there, thing)) return follow(there, thing);
  listener.narrator.say("gone from here", { item: thing });
  return "stopped";
}

/** TAKE THE LETTER TO THE COOK picks the letter up, and shows it on arrival. */
export function goTo(scene: Scene, listener: Listener, thing: Thing, { instrument: load }: Command): Verdict {
  const { game, actor } = scene;
  const doing = (id: string, target: Thing, recipient?: Thing): boolean =>
    takeTurn(game, [{ capability: capabilityCalled(scene, id), actor, target, recipient }]);
  if (load && !isWithin(game.store, load, actor) && !doing("take", load)) return "stopped";
  const verdict = reach(scene, listener, thing);
  if (!load || verdict !== "done" || !isA(thing, "person") || hasEnded(game)) return verdict;
  return doing("show", load, thing) ? "done" : "stopped";
}

/** Takes up a journey that was stopped, or else goes the only way that is not back. */
export function goOn(scene: Scene, listener: Listener): Verdict {
  const { game, room } = scene;
  const to = recallThing(game, "bound for");
  if (to && to !== room && isRoom(to)) return travel(scene, listener, to);
  const [only, ...others] = exitsFrom(game, room).filter((way) => way.to !== recallThing(game, "previous room"));
  if (only && others.length === 0) return walk(scene, only.direction);
  keep(game, "question", { wants: "direction", before: [tokenFor("go")], after: [] });
  listener.narrator.say("which way to", { deed: "go" });
  return "asked";
}

export function goBack(scene: Scene, listener: Listener): Verdict {
  const previous = recallThing(scene.game, "previous room");
  if (previous && isRoom(previous) && previous !== scene.room) return travel(scene, listener, previous);
  listener.narrator.say("nowhere to go back to");
  return "stopped";
}
