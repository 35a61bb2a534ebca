/** Doing what a clause has been found to mean, or saying why not. */

import { hasEnded, takeTurn } from "../actions/turn.ts";
import type { Command } from "../rules/context.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { askFor, askWhether, askWhich } from "./asking.ts";
import type { Clause } from "./clauses.ts";
import { complain } from "./complaints.ts";
import { tellDetail } from "./details.ts";
import { tellNone } from "./enquiries.ts";
import { inContext, rivalInstruments } from "./inference.ts";
import type { Listener, Verdict } from "./listener.ts";
import { idsOf, mention, notice, pack, remember } from "./memory.ts";
import { answerScenery } from "./mentioned.ts";
import { offersFor } from "./offers.ts";
import { TELL_ME } from "./orders.ts";
import type { Failure, Understood } from "./outcome.ts";
import { keep, type Question } from "./questions.ts";
import { noteOutcome } from "./retrying.ts";
import { rewritten } from "./rewriting.ts";
import { capabilityCalled, isKindOf, type Scene } from "./scene.ts";
import { isService, serve } from "./services.ts";
import { hearerOfFailure, personRaisedWith, putToPerson } from "./speaking.ts";
import { type Tokens, textOf, tokenFor, wordAt } from "./tokens.ts";
import { follow, leaverNamed } from "./travel.ts";

/** What stands round a clause: the name of whoever is addressed, and the rest of the line. */
export type Around = Pick<Question, "before" | "after">;

const INCIDENTAL = ["address", "knock", "call", "think", "agree", "disagree", "swear"];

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
    all.length === 1 || (!ordered && frame.pieces.includes("things") && commands[0]?.target !== commands[1]?.target)
      ? [all]
      : all.map((command) => [command]);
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
  for (const { target } of commands) if (target && !isRoom(target) && target !== targets.at(-1)) targets.push(target);
  if (assumed && first && !isService(first)) narrator.say("assumed thing", { item: assumed }, "aside");
  if (scene.actor !== game.store.player) mention(game, [scene.actor]);
  mention(game, targets, first?.recipient ?? first?.instrument);
  remember(game, "spoken to", hearerOf(scene, first));
  // "take out the note and read it" goes on, though the note was in hand already.
  const isMoot = first?.capability.id === "take" && commands.length === 1 && first.target?.holder === scene.actor;
  const verdict = takeTurns(scene, listener, understood);
  if (first && !isService(first)) noteOutcome(scene, first, verdict === "done");
  const [found, ...more] = notice(game);
  // After "open the box" has shown a coin, "take it" may mean the coin.
  if (found && targets.length > 0 && scene.room === game.store.player.holder) {
    if (more.length > 0) remember(game, "them", idsOf([found, ...more]));
    else if (found.holder === game.store.player) mention(game, [found], targets[0]);
    else remember(game, "also it", found);
  }
  // Nor does anything hang on a knock or an apology that gets no answer.
  const goesOn = verdict === "stopped" && first && INCIDENTAL.some((id) => isKindOf(scene, first.capability, id));
  return isMoot || goesOn ? "done" : verdict;
}

function isSafe(scene: Scene, { sense, doubt }: Clause): boolean {
  if (!doubt || sense.kind === "failure" || sense.kind === "scenery" || sense.kind === "bare noun") return true;
  if (sense.kind !== "understood") return doubt === "hedged" && sense.kind !== "game";
  const { capability } = sense.frame;
  return doubt === "hedged" && (capability.harmless || isKindOf(scene, capability, "go"));
}

/** A speech is heard out to the end of the line. */
function overheard(scene: Scene, { narrator }: Listener, clause: Clause, { after }: Around): Verdict | null {
  const hearer = scene.actor === scene.game.store.player ? hearerOfFailure(scene, clause) : undefined;
  if (!hearer) return null;
  narrator.say("asking someone", { item: hearer }, "aside");
  return putToPerson(scene, hearer, [...clause.typed, ...after]);
}

function fail(scene: Scene, listener: Listener, clause: Clause, failure: Failure, around: Around): Verdict {
  const { tokens, typed } = clause;
  const { frame, trouble } = failure;
  if (scene.actor !== scene.game.store.player) {
    if (trouble.kind === "no frame" || !hasTag(scene.game, scene.actor, "obedient"))
      return putToPerson(scene, scene.actor, typed, "ask");
  } else if (frame && isKindOf(scene, frame.capability, "follow")) {
    const person = leaverNamed(scene, tokens.slice(frame.verbLength));
    if (person) return follow(scene, person);
  }
  return overheard(scene, listener, clause, around) ?? complain(scene, listener, failure, tokens, typed, around);
}

/** Everything but a command about the game, which the session runs. */
export function perform(scene: Scene, listener: Listener, clause: Clause, around: Around): Verdict {
  const { game, narrator } = listener;
  const { sense, tokens, corrected } = clause;
  const whole = (words: Tokens): Tokens => (around.before.length > 0 ? [...around.before, ...words] : words);
  const hearer = sense.kind === "game" ? undefined : personRaisedWith(scene, clause);
  if (hearer) return putToPerson(scene, hearer, rewritten(clause.typed, TELL_ME, "$1") ?? clause.typed);
  if (tellNone(scene, listener, clause)) return "done";
  if (!isSafe(scene, clause)) {
    return askWhether(listener, corrected ? "did you mean" : "do you want to", textOf(tokens), [
      ...whole(tokens),
      ...around.after,
    ]);
  }
  if (corrected || clause.restated) narrator.say("taken to mean", { typed: textOf(corrected ?? tokens) }, "aside");
  switch (sense.kind) {
    case "understood": {
      const choices = rivalInstruments(scene, sense);
      if (choices.length > 1) {
        const before = whole([...tokens, tokenFor("with")]);
        return askWhich(scene, listener, { wants: "choice", before, after: around.after, choices }, "with which");
      }
      remember(game, "again", pack(whole(tokens)));
      if (tellDetail(scene, listener, sense, tokens)) return "done";
      return carryOut(scene, listener, inContext(scene, sense, clause.typed));
    }
    case "which": {
      const [before, after] = [whole(tokens.slice(0, sense.from)), [...tokens.slice(sense.to), ...around.after]];
      return askWhich(scene, listener, { wants: "choice", before, after, choices: sense.choices });
    }
    case "missing":
      return askFor(scene, listener, sense, tokens, around);
    case "scenery":
      return overheard(scene, listener, clause, around) ?? answerScenery(scene, listener, sense, wordAt(tokens, 0));
    case "bare noun": {
      if (scene.actor !== game.store.player) return putToPerson(scene, scene.actor, clause.typed, "say");
      const [only, ...more] = sense.things;
      const heard = only === scene.actor ? overheard(scene, listener, clause, around) : null;
      if (heard) return heard;
      mention(game, sense.things);
      keep(game, "question", { wants: "verb", before: around.before, after: tokens });
      narrator.say("what to do with", { items: sense.things });
      if (only && more.length === 0) narrator.say("commands to try", { choices: offersFor(scene, only) });
      return "asked";
    }
    case "failure":
      return fail(scene, listener, clause, sense, around);
    case "game":
      return "done";
  }
}
