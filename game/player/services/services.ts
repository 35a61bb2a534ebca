/** The capabilities that are answered here and not by a stock action, because they draw on what the player has seen and said. */

import { predict } from "../../actions/prediction.ts";
import { takeTurn } from "../../actions/turn.ts";
import { series } from "../../english/lists.ts";
import { pin, tokenFor, tokenise } from "../../english/tokens.ts";
import { phrase } from "../../parser/phrase.ts";
import { leadsSomewhere } from "../../parser/search/inference.ts";
import { originOf } from "../../parser/view/memory.ts";
import { capabilityCalled, type Scene, sceneOf } from "../../parser/view/scene.ts";
import type { Command } from "../../rules/context.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import { askWhether } from "../asking.ts";
import type { Listener, Verdict } from "../listener.ts";
import { keep } from "../memory.ts";
import {
  answerByLooking,
  tellContents,
  tellHowMany,
  tellWhere,
  tellWhether,
  tellWhetherHeld,
  tellWho,
} from "./enquiries.ts";
import { offersHere, tellUses, tellWhatAllows } from "./offers.ts";
import { goBack, goOn, goTo } from "./travel.ts";
import { usesOf } from "./use.ts";

/** `thing` is the command's target, or else the player. */
type Service = (scene: Scene, listener: Listener, thing: Thing, command: Command, all: readonly Command[]) => Verdict;

function act({ game }: Scene, command: Command): Verdict {
  return takeTurn(game, [command]) ? "done" : "stopped";
}

function use(scene: Scene, listener: Listener, thing: Thing, { recipient, instrument }: Command): Verdict {
  const { game, narrator } = listener;
  const other = recipient ?? instrument;
  const { commands, sure } = usesOf(scene, thing, other);
  const lines = commands.slice(0, 6).map((command) => phrase(game, command));
  const [command] = commands;
  const line = command ? phrase(game, command, "spoken") : "";
  if (command && sure) {
    narrator.say("taken to mean", { typed: line }, "aside");
    return act(scene, command);
  }
  if (commands.length === 1) return askWhether(listener, "do you want to", line, tokenise(line));
  keep(game, "question", {
    wants: "verb",
    before: [],
    after: other ? [pin([other]), tokenFor("with"), pin([thing])] : [pin([thing])],
  });
  narrator.say("how to use", { item: thing });
  if (command)
    narrator.say("commands to try", {
      choices: series(
        lines.map((one) => one.toUpperCase()),
        "or",
      ),
    });
  return "asked";
}

function putBack(scene: Scene, { narrator, game }: Listener, target: Thing, { recipient }: Command): Verdict {
  const { actor, room, visible } = scene;
  const origin = recipient ?? originOf(game, target);
  if (origin === room) return act(scene, { capability: capabilityCalled(scene, "drop"), actor, target });
  if (!origin || isRoom(origin) || !visible.includes(origin)) {
    narrator.say("nowhere to put back", { item: target });
    return "stopped";
  }
  const id = isA(origin, "person")
    ? "give"
    : isA(origin, "container")
      ? "put"
      : isA(origin, "supporter")
        ? "place"
        : "drop";
  return act(scene, {
    capability: capabilityCalled(scene, id),
    actor,
    target,
    recipient: id === "drop" ? undefined : origin,
  });
}

/** A question that is an everyday action in other words. */
function asking(id: string): Service {
  return (scene, _, thing, command) =>
    act(scene, {
      ...command,
      capability: capabilityCalled(scene, id),
      target: id === "examine" ? thing : command.target,
    });
}

function tellWhereItLeads(scene: Scene, listener: Listener, item: Thing): Verdict {
  const way = exitsFrom(scene.game, scene.room).find(({ door }) => door === item);
  if (!way && leadsSomewhere(scene, item))
    return act(scene, { capability: capabilityCalled(scene, "exits"), actor: scene.actor });
  listener.narrator.say(way ? "way through a door" : "leads nowhere", { item, ways: way?.direction ?? "" });
  return "done";
}

function saying(message: string): Service {
  return (scene, { narrator }, item) => {
    narrator.say(message, { item, choices: offersHere(scene) });
    return "done";
  };
}

/** A story that answers THINK knows better than the parser what there is to do. */
function wonderWhatToDo(scene: Scene, { narrator, game }: Listener): Verdict {
  const thought = { capability: capabilityCalled(scene, "think"), actor: scene.actor };
  if (predict(game, thought) === "handler") return act(scene, thought);
  narrator.say("what to do now", { choices: offersHere(scene) });
  return "done";
}

const SERVICES: ReadonlyMap<string, Service> = new Map(
  Object.entries<Service>({
    use,
    "put back": putBack,
    "go to": goTo,
    "go back": goBack,
    "go onward": goOn,
    find: tellWhere,
    help: saying("help"),
    "wonder what to do": wonderWhatToDo,
    "wonder where": (scene) => {
      scene.game.look();
      return "done";
    },
    "wonder which way": asking("exits"),
    "wonder what is carried": (scene, listener) => tellContents(scene, listener, scene.actor, "in"),
    "wonder what": asking("examine"),
    "wonder what it says": asking("read"),
    "wonder what is that way": asking("look towards"),
    "wonder where it leads": tellWhereItLeads,
    "wonder what is hidden": saying("would have to look"),
    "wonder what is in": (scene, listener, thing) => tellContents(scene, listener, thing, "in"),
    "wonder what is on": (scene, listener, thing) =>
      isA(thing, "supporter") || isA(thing, "container") || isA(thing, "person") || isRoom(thing)
        ? tellContents(scene, listener, thing, "on")
        : answerByLooking(scene, listener, thing),
    "wonder who": tellWho,
    "wonder whether": tellWhether,
    "wonder whether held": tellWhetherHeld,
    "wonder how": tellUses,
    "wonder what allows": (scene, listener, _, { topic = "" }) => tellWhatAllows(scene, listener, topic),
    "wonder how many": (scene, listener, _, __, all) =>
      tellHowMany(
        scene,
        listener,
        all.flatMap(({ target }) => target ?? []),
      ),
  }),
);

export function isService({ capability }: Command): boolean {
  return SERVICES.has(capability.id);
}

/** Null if the commands are for the engine: they are no service, or the story has taken them over. */
export function serve(scene: Scene, listener: Listener, commands: readonly Command[]): Verdict | null {
  const [first] = commands;
  const service = first && SERVICES.get(first.capability.id);
  if (!first || !service || first.capability.reply || predict(scene.game, first) !== "none") return null;
  for (const command of first.capability.id === "wonder how many" ? [first] : commands) {
    const verdict = service(
      command === first ? scene : sceneOf(scene.game),
      listener,
      command.target ?? scene.actor,
      command,
      commands,
    );
    if (verdict !== "done") return verdict;
  }
  return "done";
}
