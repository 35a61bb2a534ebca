/** Reading a clause by the story's grammar: of all the frames that its words fit, the one that was meant. */

import { prospectOf } from "../actions/prospects.ts";
import type { Command } from "../rules/context.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { choose, isAnswered, isObvious, isPointless, type Role, suits } from "./choosing.ts";
import { cardinalOf, isNumberInWords } from "./english.ts";
import { type Frame, framesOf, isNounGap, isTargetGap } from "./grammar.ts";
import { everythingKnown } from "./knowledge.ts";
import { directionAt, type Filling, type Match, matchesOf } from "./matching.ts";
import { type Reference, referenceAt } from "./nouns.ts";
import type { Failure, Outcome, Trouble, Understood, Which } from "./outcome.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { pin, type Tokens, textOf, tokenFor, wordAt } from "./tokens.ts";
import { areAlike, FIT } from "./vocabulary.ts";

type Draft = { -readonly [Key in keyof Command]: Command[Key] };

interface Reading {
  readonly match: Match;
  readonly outcome: Understood | Which | Failure;
  /** Its first command, with the first choice wherever there is a question to ask. */
  readonly command: Command;
  /** How well its worst noun phrase fits. */
  readonly fit: number;
}

/** The recipient comes first, since where a thing is to come from or go to helps to tell which is meant. */
const ROLES: readonly Role[] = ["recipient", "instrument", "target"];
const NO_FRAME: Failure = { kind: "failure", trouble: { kind: "no frame" } };

function roleOf(gap: Filling["gap"]): Role | null {
  return gap === "recipient" || gap === "instrument" ? gap : isTargetGap(gap) ? "target" : null;
}

function refer(
  scene: Scene,
  tokens: Tokens,
  { capability }: Frame,
  role: Role,
  { from, to }: Filling,
): Reference | Trouble {
  const near = referenceAt(scene, scene.visible, tokens, from, to);
  const weak = near.kind !== "reference" || near.mentions.some(({ fit }) => fit < FIT.alias);
  if (capability.needs[role] === "anywhere" && (weak || capability.id === "go to")) {
    return referenceAt(scene, everythingKnown(scene), tokens, from, to);
  }
  if (!weak || !scene.room) return near;
  const room = referenceAt(scene, [scene.room], tokens, from, to);
  const fit = (reference: Reference | Trouble): number =>
    reference.kind === "reference" ? (reference.mentions[0]?.fit ?? 0) : 0;
  return fit(room) > Math.max(fit(near), FIT.modifier) && room.kind === "reference" && room.mentions[0]?.things[0]
    ? room
    : near;
}

function topicAt(tokens: Tokens, { from, to }: Filling): string {
  return (to - from === 1 ? tokens[from]?.quoted : undefined) ?? textOf(tokens.slice(from, to));
}

function takesNumber({ game }: Scene, { capability }: Frame): boolean {
  return framesOf(game.store.story, capability).some(({ pieces }) => pieces.includes("number"));
}

function interpret(scene: Scene, tokens: Tokens, match: Match): Reading {
  const { frame, fillings } = match;
  const command: Draft = { capability: frame.capability, actor: scene.actor };
  const failed = (trouble: Trouble): Reading => ({
    match,
    command,
    fit: 0,
    outcome: { kind: "failure", trouble, frame },
  });
  for (const filling of fillings) {
    if (filling.gap === "direction") command.direction = directionAt(scene.grammar, tokens, filling.from, filling.to);
    else if (filling.gap === "number") command.number = cardinalOf(wordAt(tokens, filling.from));
    else if (filling.gap === "topic") command.topic = topicAt(tokens, filling);
  }
  // "forty two" is no topic where a number would do. It is read again once it is in digits.
  if (command.topic !== undefined && isNumberInWords(command.topic) && takesNumber(scene, frame))
    return failed({ kind: "no frame" });
  let fit: number = FIT.exact;
  let question: Which | undefined;
  let assumed: Thing | undefined;
  let things: Thing[] = [];
  for (const role of ROLES) {
    const filling = fillings.find(({ gap }) => roleOf(gap) === role);
    things = [];
    if (!filling) continue;
    const reference = refer(scene, tokens, frame, role, filling);
    if (reference.kind !== "reference") return failed(reference);
    for (const mention of reference.mentions) {
      if (mention.count === "everything" && filling.gap !== "things") return failed({ kind: "one at a time" });
      // In "take marble and marble" the second is another marble.
      const isNew = (thing: Thing): boolean => !things.includes(thing) && !reference.except.includes(thing);
      const fresh = things.length > 0 || reference.except.length > 0 ? mention.things.filter(isNew) : mention.things;
      if (fresh.length === 0) continue;
      const narrowed =
        fresh.length < mention.things.length ? { ...mention, things: fresh, best: fresh.length } : mention;
      let chosen = choose(scene, command, role, narrowed);
      if ("kind" in chosen) {
        if (chosen.kind !== "which") return failed(chosen);
        if (!question || chosen.from < question.from) question = chosen;
        chosen = chosen.choices.slice(0, 1);
      }
      const [one] = chosen;
      if (one && mention.count === 1 && mention.best > 1 && !mention.things.every((other) => areAlike(one, other)))
        assumed = one;
      for (const thing of chosen) things.push(thing);
      fit = Math.min(fit, mention.fit);
    }
    if (things.length === 0) return failed({ kind: "nothing suitable" });
    if (things.length > 1 && role !== "target") return failed({ kind: "one at a time" });
    command[role] = things[0];
  }
  // "give red apple" is not giving the apple to the red.
  const abutting = fillings.some(
    ({ gap, to }, at) => isNounGap(gap) && fillings[at + 1]?.from === to && isNounGap(fillings[at + 1]?.gap),
  );
  if (abutting && (fit === FIT.modifier || command.target === (command.recipient ?? command.instrument)))
    return failed({ kind: "no frame" });
  const commands = things.length > 1 ? things.map((target) => ({ ...command, target })) : [command];
  return { match, command, fit, outcome: question ?? { kind: "understood", frame, commands, assumed } };
}

const PROSPECTS = { none: 0, refusal: 1, stock: 2, handler: 3 } as const;

/** Compared from the left. */
function merits(scene: Scene, { match: { frame, fillings, hole }, command, fit }: Reading): number[] {
  const { capability, target, recipient } = command;
  const topic = fillings.find(({ gap }) => gap === "topic");
  const prospect = hole ? 0 : PROSPECTS[prospectOf(scene.game, command)];
  const spelt = -fillings.reduce((words, { from, to }) => words + to - from, 0);
  const pointless = target !== undefined && isPointless(scene, command, target);
  return [
    Number(frame.fromStory),
    Number(prospect === PROSPECTS.handler),
    topic ? topic.from - topic.to : 0,
    hole ? spelt : 0,
    hole ? Number(capability.harmless) + Number(frame.named) * 2 + Number(hole.gap !== "topic") * 4 : 0,
    Number(fit > FIT.modifier),
    Number(!recipient || suits(scene, command, "recipient", recipient) || isKindOf(scene, capability, "put")),
    Number(!target || !isRoom(target) || capability.needs.target === "anywhere"),
    // With a cover at hand, "take cover" is no idiom.
    Number(target !== undefined && fit >= FIT.alias && prospect >= PROSPECTS.stock && !pointless),
    // Words that the frame spells out are not part of a noun phrase: "take key from desk".
    spelt,
    pointless ? Math.min(prospect, 0.5) : prospect,
  ];
}

function compare(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((merit, index) => merit !== b[index]);
  return at < 0 ? 0 : (a[at] ?? 0) - (b[at] ?? 0);
}

function breakTie(scene: Scene, a: Match, b: Match, answered: boolean): number {
  const [one, other] = [a.frame.capability, b.frame.capability];
  if (a.frame.literals !== b.frame.literals && !a.hole) return a.frame.literals - b.frame.literals;
  // A refusal is best worded by the capability whose name was typed.
  if (!answered && a.frame.named !== b.frame.named) return a.frame.named ? 1 : -1;
  if (one !== other && isKindOf(scene, one, other.id)) return 1;
  if (one !== other && isKindOf(scene, other, one.id)) return -1;
  return Number(a.frame.named) - Number(b.frame.named);
}

function best(scene: Scene, readings: readonly Reading[]): Reading | undefined {
  let [top] = readings;
  if (!top || readings.length === 1) return top;
  let topMerits = merits(scene, top);
  for (const reading of readings.slice(1)) {
    const own = merits(scene, reading);
    if (
      (compare(own, topMerits) || breakTie(scene, reading.match, top.match, (own.at(-1) ?? 0) >= PROSPECTS.stock)) > 0
    )
      [top, topMerits] = [reading, own];
  }
  return top;
}

/** The failure of the reading that got furthest. */
function nearestMiss(readings: readonly Reading[]): Failure {
  let [nearest, least] = [NO_FRAME, Number.POSITIVE_INFINITY];
  for (const { outcome, match } of readings) {
    if (outcome.kind !== "failure" || outcome.trouble.kind === "no frame") continue;
    const { trouble } = outcome;
    const abutting = match.fillings.some(({ to }, at) => match.fillings[at + 1]?.from === to);
    const words = trouble.kind === "unseen" ? trouble.to - trouble.from : 0;
    const distance =
      words - match.frame.literals + (abutting ? 3 : 0) + (match.hole ? 1.5 + match.hole.lead.length : 0);
    if (distance < least) [nearest, least] = [outcome, distance];
  }
  return nearest;
}

/** The only thing that could fill a gap, where guessing can do no harm. */
function onlyFit(scene: Scene, command: Command, role: Role, after = ""): Thing | undefined {
  const { capability } = command;
  const showing = role === "recipient" && isKindOf(scene, capability, "show");
  if (!capability.harmless && !showing) return undefined;
  const pool = after === "through" ? scene.visible.filter((thing) => isA(thing, "door")) : scene.visible;
  const fitting = pool.filter((thing) => isObvious(scene, command, role, thing));
  return fitting.length === 1 ? fitting[0] : undefined;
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
  const partial = matchesOf(scene.grammar, tokens, true).map((match) => interpret(scene, tokens, match));
  const reading = best(
    scene,
    partial.filter(({ outcome }) => outcome.kind !== "failure"),
  );
  const hole = reading?.match.hole;
  if (!reading || !hole) return nearestMiss([...tried, ...partial]);
  if (reading.outcome.kind === "which") return reading.outcome;
  const role = roleOf(hole.gap);
  const assumed = role ? onlyFit(scene, reading.command, role, wordAt(tokens, hole.at - 1)) : undefined;
  const completed =
    assumed && readWhole(scene, tokens.toSpliced(hole.at, 0, ...hole.lead.map(tokenFor), pin([assumed])), []);
  if (completed?.kind === "understood") return { ...completed, assumed };
  return { kind: "missing", frame: reading.match.frame, hole, command: reading.command };
}
