/** Doing what has been decided for one clause, or saying why not. */

import { takeTurn } from "../actions/turn.ts";
import { pin, type Tokens, tokenFor, wordAt } from "../english/tokens.ts";
import type { Decision, Step } from "../parser/decide.ts";
import type { Understood } from "../parser/reading.ts";
import { rivalInstruments } from "../parser/search/inference.ts";
import { capabilityCalled, isAnyKindOf, isKindOf, type Scene } from "../parser/view/scene.ts";
import type { Command } from "../rules/context.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { askFor, askWhether, askWhich } from "./asking.ts";
import { complain, complainOfAbsence, decline } from "./complaints.ts";
import { tellDetail } from "./details.ts";
import type { Listener, Verdict } from "./listener.ts";
import { idsOf, keep, mention, noteCommand, noteOutcome, notice, remember } from "./memory.ts";
import { tellNone } from "./services/enquiries.ts";
import { answerScenery } from "./services/mentioned.ts";
import { offersFor } from "./services/offers.ts";
import { isService, serve } from "./services/services.ts";

/** Nothing hangs on a knock or an apology that gets no answer. */
const INCIDENTAL = ["address", "knock", "call", "think", "agree", "disagree", "swear"];

/** Several things share a turn only where the grammar says THINGS. */
function takeTurns(scene: Scene, listener: Listener, { frame, command, commands }: Understood): Verdict {
  const { game, actor } = scene;
  const isOrder = command.actor !== actor;
  const served = isOrder ? null : serve(scene, listener, commands);
  if (served) return served;
  const ordering = (order: Command): Command => ({
    capability: capabilityCalled(scene, "order"),
    actor,
    target: order.actor,
    order,
  });
  const all = isOrder ? commands.map(ordering) : [...commands];
  const sharesTurn =
    all.length === 1 || (!isOrder && frame.pieces.includes("things") && command.target !== commands[1]?.target);
  const turns = sharesTurn ? [all] : all.map((one) => [one]);
  return turns.every((turn) => !game.store.ended && takeTurn(game, turn)) ? "done" : "stopped";
}

function hearerOf(scene: Scene, { actor, capability, target, recipient }: Command): Thing | null {
  if (actor !== scene.actor) return actor;
  const person = recipient ?? target;
  return person && isA(person, "person") && isKindOf(scene, capability, "communicate") ? person : null;
}

/** After OPEN THE BOX has shown a coin, TAKE IT may mean the coin. */
function mentionWhatIsNew({ game, room }: Scene, targets: readonly Thing[], isSearch: boolean): void {
  const [found, ...more] = notice(game);
  if (!found || targets.length === 0 || room !== game.store.player.holder) return;
  if (more.length > 0) remember(game, "them", idsOf([found, ...more]));
  else if (isSearch || found.holder === game.store.player) mention(game, [found], targets[0]);
  else remember(game, "also it", found);
}

function carryOut(scene: Scene, listener: Listener, understood: Understood): Verdict {
  const { game, narrator } = listener;
  const { command, commands, assumed } = understood;
  const targets: Thing[] = [];
  for (const { target } of commands) if (target && !isRoom(target) && target !== targets.at(-1)) targets.push(target);
  if (assumed && !isService(command)) narrator.say("assumed thing", { item: assumed }, "aside");
  if (command.actor !== scene.actor) mention(game, [command.actor]);
  mention(game, targets, command.recipient ?? command.instrument);
  remember(game, "spoken to", hearerOf(scene, command));
  // TAKE OUT THE NOTE AND READ IT goes on, though the note was in hand already.
  const isMoot = command.capability.id === "take" && commands.length === 1 && command.target?.holder === command.actor;
  const verdict = takeTurns(scene, listener, understood);
  if (!isService(command)) noteOutcome(game, commands, verdict === "done");
  mentionWhatIsNew(scene, targets, isAnyKindOf(scene, command.capability, ["search", "look under", "look behind"]));
  return isMoot || (verdict === "stopped" && isAnyKindOf(scene, command.capability, INCIDENTAL)) ? "done" : verdict;
}

function act(scene: Scene, listener: Listener, tokens: Tokens, { reading }: Decision, understood: Understood): Verdict {
  const { command, verb } = understood;
  const choices = rivalInstruments(scene, understood);
  if (choices.length > 1) {
    const before = [...tokens.slice(0, reading.to), tokenFor("with")];
    return askWhich(
      scene,
      listener,
      { wants: "choice", before, after: tokens.slice(reading.to), choices },
      "with which",
    );
  }
  const typed = tokens.slice(reading.from, reading.to);
  // A fragment is repeated with the words that make it one.
  const words =
    understood.frame.kind === "ellipsis"
      ? [tokenFor("now"), ...typed]
      : reading.changes.length + reading.doubt > 0 || reading.wordCost > 0.3
        ? tokens.slice(0, reading.to)
        : typed;
  const isOrder = command.actor !== scene.actor && words[0] !== tokens[0];
  noteCommand(listener.game, command, verb, isOrder ? [pin([command.actor]), tokenFor(","), ...words] : words);
  return tellDetail(scene, listener, understood, typed) ? "done" : carryOut(scene, listener, understood);
}

function say({ game, narrator }: Listener, { command, isAssumed }: Step & { kind: "say" }): Verdict {
  const { target } = command;
  if (isAssumed && target) narrator.say("asking someone", { item: target }, "aside");
  remember(game, "spoken to", target ?? null);
  // Whoever speaks freely may have lost sight of the choices.
  remember(game, "choices listed", null);
  mention(game, target ? [target] : []);
  takeTurn(game, [command]);
  notice(game);
  return "stopped";
}

function askWhatToDo(scene: Scene, { game, narrator }: Listener, things: readonly Thing[], words: Tokens): Verdict {
  const [only, ...more] = things;
  mention(game, things);
  keep(game, "question", { wants: "verb", before: [], after: words });
  narrator.say("what to do with", { items: things });
  if (only && more.length === 0) narrator.say("commands to try", { choices: offersFor(scene, only) });
  return "asked";
}

/** Everything but a command about the game, which the session runs. `tokens` is the line from this clause on. */
export function perform(scene: Scene, listener: Listener, tokens: Tokens, decision: Decision): Verdict {
  const { step, reading, shown } = decision;
  if (step.kind === "confirm")
    return askWhether(listener, step.isTypo ? "did you mean" : "do you want to", shown ?? "", tokens);
  if (shown) listener.narrator.say("taken to mean", { typed: shown }, "aside");
  switch (step.kind) {
    case "understood":
      return act(scene, listener, tokens, decision, step);
    case "which":
      return askWhich(scene, listener, {
        wants: "choice",
        before: tokens.slice(0, step.from),
        after: tokens.slice(step.to),
        choices: step.choices,
      });
    case "missing":
      return askFor(scene, listener, step, tokens, reading);
    case "say":
      return say(listener, step);
    case "bare noun":
      return askWhatToDo(scene, listener, step.things, tokens.slice(reading.from, reading.to));
    case "failure":
      if (tellNone(scene, listener, step, tokens)) return "done";
      return step.scenery
        ? answerScenery(scene, listener, step.scenery, step.command, wordAt(tokens, reading.from))
        : complain(scene, listener, step, tokens, reading);
    case "absent":
      return complainOfAbsence(scene, listener, step.person, tokens);
    case "declined":
      return decline(scene, listener, step, tokens, reading);
    case "game":
      return "done";
    default:
      return decline(scene, listener, { kind: "declined", cause: "no frame" }, tokens, reading);
  }
}
