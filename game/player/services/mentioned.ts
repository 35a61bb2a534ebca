/** Replies about what the story has no thing for here: a noun in its prose, or something that has only been heard of. */

import { predict } from "../../actions/prediction.ts";
import { hasEnded, takeTurn } from "../../actions/turn.ts";
import { series } from "../../english/lists.ts";
import { wordsIn } from "../../english/tokens.ts";
import type { Scenery } from "../../parser/nouns/scenery.ts";
import { FIT, fitOf } from "../../parser/nouns/vocabulary.ts";
import { capabilityCalled, isKindOf, type Scene, sceneOf } from "../../parser/view/scene.ts";
import type { Command } from "../../rules/context.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import type { Thing } from "../../world/thing.ts";
import type { Listener, Verdict } from "../listener.ts";
import { forgetPronouns } from "../memory.ts";
import { walk } from "./travel.ts";

const PASSING = ["enter", "go to", "climb", "cross", "follow", "use", "exit"];

/** "who is Wilf?" is for the story to answer if it has thoughts on him. */
function recollect(scene: Scene, { narrator, game }: Listener, topic: string): Verdict {
  const thought = { capability: capabilityCalled(scene, "think"), actor: scene.actor, topic };
  const isParticular = predict(game, thought) === "handler" && predict(game, { ...thought, topic: "?" }) !== "handler";
  if (isParticular) takeTurn(game, [thought]);
  else narrator.say("no more known", { typed: topic });
  return "done";
}

/** A path that "goes west to the shed" may reach another place first. */
function walkTowards(scene: Scene, direction: string, name: string): Verdict {
  const verdict = walk(scene, direction);
  const there = sceneOf(scene.game);
  const words = wordsIn(name).filter((word) => word !== "the");
  const isNamed = (room: Thing | null): boolean => room !== null && fitOf(room, words) === FIT.exact;
  const way = exitsFrom(there.game, there.room).find(({ to }) => to !== scene.room && isNamed(to));
  return verdict === "done" && way && !isNamed(there.room) && !hasEnded(there.game)
    ? walk(there, way.direction)
    : verdict;
}

export function answerScenery(
  scene: Scene,
  listener: Listener,
  scenery: Scenery,
  { capability, actor }: Command,
  verb: string,
): Verdict {
  const { name, direction, near } = scenery;
  const { narrator } = listener;
  const is = (id: string): boolean => isKindOf(scene, capability, id);
  // IT must not go on meaning whatever was named before this.
  if (!near) forgetPronouns(scene.game);
  const ways = exitsFrom(scene.game, scene.room);
  const noun = wordsIn(name).at(-1) ?? "";
  const isPath = scene.english.has("paths", noun) || scene.english.has("stairs", noun);
  const isWay = PASSING.some(is) || (scenery.isRoom && (is("search") || verb === "check")) || (is("take") && isPath);
  if (direction && isWay && !is("mount") && actor === scene.actor) return walkTowards(scene, direction, name);
  if (direction && (is("wonder where it leads") || is("find") || scenery.isRoom)) {
    narrator.say(is("wonder where it leads") ? "scenery leads" : "scenery lies", { typed: name, ways: direction });
    return "done";
  }
  if ((is("enter") && !is("mount")) || (is("go to") && near && /room$/.test(name)) || is("follow")) {
    narrator.say("way unclear", {
      typed: name,
      ways:
        series(
          ways.map((way) => way.direction),
          "or",
        ) || "nowhere",
    });
    return "stopped";
  }
  if (is("wonder what") && !near) return recollect(scene, listener, name);
  return dismiss(listener, scenery, is);
}

function dismiss({ narrator }: Listener, { sort, name, near }: Scenery, is: (id: string) => boolean): Verdict {
  const isLooking = is("perceive") || is("enquire of the game");
  const isSought = is("find") || is("go to") || (is("wonder whether") && !near);
  narrator.say(
    isSought ? (near ? "scenery is here" : "only heard of") : `${sort} ${isLooking ? "looked at" : "left alone"}`,
    { typed: name },
  );
  return isLooking ? "done" : "stopped";
}
