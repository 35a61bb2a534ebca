/** Reading a clause by the story's grammar: of all the frames that its words fit, the one that was meant. */

import { predict } from "../actions/prediction.ts";
import type { Command } from "../rules/context.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { isAnswered, isObvious, type Role } from "./choosing.ts";
import { framesOf, isTargetGap } from "./grammar.ts";
import { interpret, type Reading, roleOf } from "./interpreting.ts";
import { type Match, matchesOf } from "./matching.ts";
import { thwarted } from "./memory.ts";
import type { Outcome, Understood } from "./outcome.ts";
import { best, nearestMiss } from "./ranking.ts";
import { isKindOf, partnerIn, type Scene } from "./scene.ts";
import { pin, type Tokens, tokenFor, wordAt } from "./tokens.ts";
import { FIT } from "./vocabulary.ts";

/** "use the stick as a splint" is about the one thing here that the story has splinted. A wrist is likelier than its owner. */
function onlyUse(scene: Scene, command: Command): Thing | undefined {
  const { game, visible, actor } = scene;
  if (["harm", "consume"].some((id) => isKindOf(scene, command.capability, id))) return undefined;
  const apt = visible.filter(
    (target) =>
      target !== actor && target !== command.instrument && predict(game, { ...command, target }) === "handler",
  );
  const last = thwarted(game)?.target;
  if (last && apt.includes(last)) return last;
  const [only, ...others] = apt.filter((thing) => !apt.some(({ holder }) => holder === thing));
  return others.length === 0 ? only : undefined;
}

/** The only thing that could fill a gap, where guessing can do no harm. */
function onlyFit(scene: Scene, command: Command, role: Role, after = ""): Thing | undefined {
  const { capability } = command;
  const showing = role === "recipient" && isKindOf(scene, capability, "show");
  if (command.instrument && role === "target" && !capability.harmless) return onlyUse(scene, command);
  if (!capability.harmless && !showing) return undefined;
  const last = role === "target" ? thwarted(scene.game) : null;
  if (last?.capability === capability && last.target && scene.visible.includes(last.target)) return last.target;
  const partner =
    isKindOf(scene, capability, "communicate") && capability.needs.target !== "reach" ? partnerIn(scene) : undefined;
  if (partner && partner !== command.actor && (role === "target" || showing)) return partner;
  const pool = after === "through" ? scene.visible.filter((thing) => isA(thing, "door")) : scene.visible;
  const attached = pool.filter((thing) => isObvious(scene, command, role, thing));
  return attached.length === 1 ? attached[0] : undefined;
}

/** "ask about the key" is a whole frame, and yet is asked of someone. */
function withListener(scene: Scene, understood: Understood): Understood {
  const [command] = understood.commands;
  if (!command || command.target || command.topic === undefined || isKindOf(scene, command.capability, "say"))
    return understood;
  const frames = framesOf(scene.game.store.story, command.capability);
  if (!frames.some(({ pieces }) => pieces.includes("topic") && pieces.some(isTargetGap))) return understood;
  const target = onlyFit(scene, command, "target");
  if (!target || !isAnswered(scene, { ...command, target })) return understood;
  return { ...understood, commands: [{ ...command, target }], assumed: target };
}

/** Its things may be anywhere, so reading it means going through all that the player has seen. */
function isFarReaching({ frame }: Match): boolean {
  return frame.capability.needs.target === "anywhere" && !frame.fromStory;
}

function isSound({ outcome, fit, command }: Reading): boolean {
  return (
    outcome.kind !== "failure" &&
    fit > FIT.modifier &&
    command.topic === undefined &&
    !(command.target && isRoom(command.target))
  );
}

/** Nearly every command names things in sight by their own words, so the slower ways to name one wait their turn. */
function readWhole(scene: Scene, tokens: Tokens, tried: Reading[]): Outcome | undefined {
  const matches = matchesOf(scene.grammar, tokens, false);
  const literal = { ...scene, literal: true };
  let readings: Reading[] = [];
  for (const match of matches) if (!isFarReaching(match)) readings.push(interpret(literal, tokens, match));
  if (!readings.some(isSound)) readings = matches.map((match) => interpret(scene, tokens, match));
  tried.push(...readings);
  const outcome = best(
    scene,
    readings.filter((reading) => reading.outcome.kind !== "failure"),
  )?.outcome;
  return outcome?.kind === "understood" ? withListener(scene, outcome) : outcome;
}

/** "take a seat" could be about carrying off a chair, but is a verb of its own. */
function isIdiom(scene: Scene, tokens: Tokens, whole: Outcome): boolean {
  const [command] = whole.kind === "understood" ? whole.commands : [];
  if (wordAt(tokens, 1) !== "a" || (command && isAnswered(scene, command))) return false;
  return matchesOf(scene.grammar, tokens, true).some(({ frame }) => frame.verbLength === tokens.length);
}

export function read(scene: Scene, tokens: Tokens): Outcome {
  const tried: Reading[] = [];
  const whole = readWhole(scene, tokens, tried);
  if (whole && !isIdiom(scene, tokens, whole)) return whole;
  // Half of a question is not asked back: "what do you want to is there?"
  const begun = matchesOf(scene.grammar, tokens, true).filter(
    ({ frame }) => frame.named || !isKindOf(scene, frame.capability, "enquire of the game"),
  );
  const partial = begun.map((match) => interpret(scene, tokens, match));
  const reading = best(
    scene,
    partial.filter(({ outcome }) => outcome.kind !== "failure"),
  );
  const hole = reading?.match.hole;
  if (!reading || !hole) return nearestMiss([...tried, ...partial], tokens);
  if (reading.outcome.kind === "which") return reading.outcome;
  const role = roleOf(hole.gap);
  const assumed = role ? onlyFit(scene, reading.command, role, wordAt(tokens, hole.at - 1)) : undefined;
  const completed =
    assumed && readWhole(scene, tokens.toSpliced(hole.at, 0, ...hole.lead.map(tokenFor), pin([assumed])), []);
  if (completed?.kind === "understood") return { ...completed, assumed };
  return { kind: "missing", frame: reading.match.frame, hole, command: reading.command };
}
