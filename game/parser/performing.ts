/** Doing what a clause has been found to mean, or saying why not. */

import { hasEnded, takeTurn } from "../actions/turn.ts";
import { series } from "../narration/english.ts";
import type { Command } from "../rules/context.ts";
import { waysFrom } from "../rules/ways.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { askFor, askWhether, askWhich } from "./asking.ts";
import type { Clause } from "./clauses.ts";
import { complain } from "./complaints.ts";
import { inContext, personAsked, personRaisedWith, rivalInstruments } from "./inference.ts";
import type { Listener, Verdict } from "./listener.ts";
import { idsOf, mention, notice, pack, remember } from "./memory.ts";
import { offersFor } from "./offers.ts";
import { TELL_ME } from "./orders.ts";
import type { Understood } from "./outcome.ts";
import { keep, type Question } from "./questions.ts";
import { rewritten } from "./rewriting.ts";
import { capabilityCalled, isKindOf, type Scene } from "./scene.ts";
import type { Scenery } from "./scenery.ts";
import { isService, serve } from "./services.ts";
import { type Tokens, textOf, tokenFor } from "./tokens.ts";
import { step, wayAfter } from "./travel.ts";
import type { Sense } from "./understanding.ts";

/** What stands round a clause: the name of whoever is addressed, and the rest of the line. */
export type Around = Pick<Question, "before" | "after">;

const PASSING = ["enter", "go to", "climb", "cross", "follow", "use", "exit"];

function orderFor(scene: Scene, order: Command): Command {
  return { capability: capabilityCalled(scene, "order"), actor: scene.game.store.player, target: scene.actor, order };
}

/** Several things share a turn only where the grammar says THINGS. */
function takeTurns(scene: Scene, listener: Listener, { frame, commands }: Understood): Verdict {
  const { game } = scene;
  const ordered = scene.actor !== game.store.player;
  const served = ordered ? null : serve(scene, listener, commands);
  if (served) return served;
  const all = ordered ? commands.map((command) => orderFor(scene, command)) : [...commands];
  const turns =
    all.length === 1 || (!ordered && frame.pieces.includes("things")) ? [all] : all.map((command) => [command]);
  return turns.every((turn) => !hasEnded(game) && takeTurn(game, turn)) ? "done" : "stopped";
}

function hearerOf(scene: Scene, command: Command | undefined): Thing | null {
  if (scene.actor !== scene.game.store.player) return scene.actor;
  const person = command?.recipient ?? command?.target;
  return command && person && isA(person, "person") && isKindOf(scene, command.capability, "communicate")
    ? person
    : null;
}

function carryOut(scene: Scene, listener: Listener, understood: Understood): Verdict {
  const { game, narrator } = listener;
  const { commands, assumed } = understood;
  const [first] = commands;
  const targets: Thing[] = [];
  for (const { target } of commands) if (target && !isRoom(target)) targets.push(target);
  if (assumed && first && !isService(first)) narrator.say("assumed thing", { item: assumed }, "aside");
  if (scene.actor !== game.store.player) mention(game, [scene.actor]);
  mention(game, targets, first?.recipient ?? first?.instrument);
  remember(game, "spoken to", hearerOf(scene, first));
  const verdict = takeTurns(scene, listener, understood);
  const [found, ...more] = notice(game);
  // After "open the box" has shown a coin, "take it" may mean the coin.
  if (found && targets.length > 0 && scene.room === game.store.player.holder) {
    if (more.length > 0) remember(game, "them", idsOf([found, ...more]));
    else remember(game, "also it", found);
  }
  return verdict;
}

function walk(scene: Scene, direction: string): Verdict {
  const moved = step(scene, direction);
  notice(scene.game);
  return moved ? "done" : "stopped";
}

function answerScenery(
  scene: Scene,
  listener: Listener,
  { sort, name, direction, near, failure }: Sense & Scenery,
): Verdict {
  const { capability } = failure.frame ?? {};
  const is = (id: string): boolean => capability !== undefined && isKindOf(scene, capability, id);
  const isWay =
    PASSING.some(is) || (is("take") && /(?:stair\w*|steps|path|road|lane|track|trail|passage|corridor)$/.test(name));
  if (direction && isWay && !is("mount") && scene.actor === scene.game.store.player) return walk(scene, direction);
  if (direction && is("wonder where it leads")) {
    listener.narrator.say("scenery leads", { typed: name, ways: direction });
    return "done";
  }
  if ((is("enter") && !is("mount")) || (is("go to") && /room$/.test(name))) {
    listener.narrator.say("way unclear", {
      typed: name,
      ways:
        series(
          waysFrom(scene.game, scene.room).map((way) => way.direction),
          "or",
        ) || "nowhere",
    });
    return "stopped";
  }
  const looking = !capability || is("perceive") || is("enquire of the game");
  listener.narrator.say(
    is("find") || is("go to")
      ? near
        ? "scenery is here"
        : "only heard of"
      : `${sort} ${looking ? "looked at" : "left alone"}`,
    { typed: name },
  );
  return looking ? "done" : "stopped";
}

/** Words that make no command may still mean something to the person who hears them. */
function putToPerson(scene: Scene, target: Thing, words: Tokens, id = "ask"): Verdict {
  const { game } = scene;
  remember(game, "spoken to", target);
  takeTurn(game, [{ capability: capabilityCalled(scene, id), actor: game.store.player, target, topic: textOf(words) }]);
  notice(game);
  return "stopped";
}

function isSafe(scene: Scene, { sense, doubt }: Clause): boolean {
  if (!doubt || sense.kind === "failure" || sense.kind === "scenery" || sense.kind === "bare noun") return true;
  if (sense.kind !== "understood") return doubt === "hedged" && sense.kind !== "game";
  const { capability } = sense.frame;
  return doubt === "hedged" && (capability.harmless || isKindOf(scene, capability, "go"));
}

/** Everything but a command about the game, which the session runs. */
export function perform(scene: Scene, listener: Listener, clause: Clause, around: Around): Verdict {
  const { game, narrator } = listener;
  const { sense, tokens, corrected } = clause;
  const whole = (words: Tokens): Tokens => (around.before.length > 0 ? [...around.before, ...words] : words);
  const hearer = sense.kind === "game" ? undefined : personRaisedWith(scene, clause.typed);
  if (hearer) return putToPerson(scene, hearer, rewritten(clause.typed, TELL_ME, "$1") ?? clause.typed);
  if (!isSafe(scene, clause)) {
    return askWhether(listener, corrected ? "did you mean" : "do you want to", textOf(tokens), [
      ...whole(tokens),
      ...around.after,
    ]);
  }
  if (corrected) narrator.say("taken to mean", { typed: textOf(corrected) }, "aside");
  switch (sense.kind) {
    case "understood": {
      const choices = rivalInstruments(scene, sense);
      if (choices.length > 1) {
        const before = whole([...tokens, tokenFor("with")]);
        return askWhich(scene, listener, { wants: "choice", before, after: around.after, choices }, "with which");
      }
      remember(game, "again", pack(whole(tokens)));
      return carryOut(scene, listener, inContext(scene, sense));
    }
    case "which": {
      const [before, after] = [whole(tokens.slice(0, sense.from)), [...tokens.slice(sense.to), ...around.after]];
      return askWhich(scene, listener, { wants: "choice", before, after, choices: sense.choices });
    }
    case "missing":
      return askFor(scene, listener, sense, tokens, around);
    case "scenery":
      return answerScenery(scene, listener, sense);
    case "bare noun": {
      if (scene.actor !== game.store.player) return putToPerson(scene, scene.actor, clause.typed, "say");
      const [only, ...more] = sense.things;
      mention(game, sense.things);
      keep(game, "question", { wants: "verb", before: around.before, after: tokens });
      narrator.say("what to do with", { items: sense.things });
      if (only && more.length === 0) narrator.say("commands to try", { choices: offersFor(scene, only) });
      return "asked";
    }
    case "failure": {
      const ordered = scene.actor !== game.store.player;
      const { frame } = sense;
      const way =
        !ordered &&
        frame &&
        isKindOf(scene, frame.capability, "follow") &&
        wayAfter(scene, tokens.slice(frame.verbLength));
      if (way) return walk(scene, way.direction);
      const hearer = ordered ? sense.trouble.kind === "no frame" && scene.actor : personAsked(scene, clause.typed);
      if (!hearer) return complain(scene, listener, sense, tokens, clause.typed, around);
      if (!ordered) narrator.say("asking someone", { item: hearer }, "aside");
      return putToPerson(scene, hearer, clause.typed);
    }
    case "game":
      return "done";
  }
}
