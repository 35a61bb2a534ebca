/** From words that fit a frame to the commands that they would mean. */

import { predict } from "../actions/prediction.ts";
import type { Command } from "../rules/context.ts";
import { isRoom, type Thing } from "../world/thing.ts";
import { choose, type Role } from "./choosing.ts";
import { cardinalOf, isNumberInWords } from "./english.ts";
import { referAfar } from "./far-naming.ts";
import { type Frame, framesOf, isNounGap, isTargetGap } from "./grammar.ts";
import { directionAt, type Filling, framesLackingTarget, type Match } from "./matching.ts";
import { everythingSeen } from "./memory.ts";
import { type Reference, referenceAt } from "./nouns.ts";
import type { Failure, Trouble, Understood, Which } from "./outcome.ts";
import { isKindOf, type Scene } from "./scene.ts";
import { type Tokens, textOf, wordAt } from "./tokens.ts";
import { areAlike, FIT, fitOf } from "./vocabulary.ts";

type Draft = { -readonly [Key in keyof Command]: Command[Key] };

export interface Reading {
  readonly match: Match;
  readonly outcome: Understood | Which | Failure;
  /** Its first command, with the first choice wherever there is a question to ask. */
  readonly command: Command;
  /** How well its worst noun phrase fits. */
  readonly fit: number;
}

/** The recipient comes first, since where a thing is to come from or go to helps to tell which is meant. */
const ROLES: readonly Role[] = ["recipient", "instrument", "target"];

export function roleOf(gap: Filling["gap"]): Role | null {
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
    return referAfar(scene, tokens, from, to, capability.id === "go to");
  }
  if (!weak || !scene.room) return near;
  // With the butter left in the pantry, "take butter" does not mean the butter knife.
  const [loose] = near.kind === "reference" ? near.mentions.filter(({ fit }) => fit === FIT.modifier) : [];
  const noun = loose ? [wordAt(tokens, loose.to - 1)] : [];
  const isHandled = (target: Thing): boolean =>
    role === "target" && predict(scene.game, { capability, actor: scene.actor, target }) === "handler";
  if (
    loose &&
    !loose.things.some(isHandled) &&
    everythingSeen(scene.game).some((thing) => !isRoom(thing) && fitOf(thing, noun) >= FIT.head)
  ) {
    return { kind: "unseen", from: loose.from, to: loose.to };
  }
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

/** A topic takes any words, so it must not take those that another reading has a better use for. */
function hasSoundTopic(scene: Scene, tokens: Tokens, { frame, fillings }: Match): boolean {
  const filling = fillings.find(({ gap }) => gap === "topic");
  if (!filling || isKindOf(scene, frame.capability, "communicate")) return true;
  const words = tokens.slice(filling.from, filling.to);
  if (frame.capability.id === "wonder what allows") return framesLackingTarget(scene.grammar, words).length > 0;
  // "forty two" is read again once it is in digits, and "look up at the gulls" looks nothing up.
  if (isNumberInWords(textOf(words)) && takesNumber(scene, frame)) return false;
  return !/^(?:at|into|through|towards?)$/.test(wordAt(words, 0));
}

/** What the gaps that take no thing hold. */
function draftOf(scene: Scene, tokens: Tokens, { frame, fillings }: Match): Draft {
  const command: Draft = { capability: frame.capability, actor: scene.actor };
  for (const filling of fillings) {
    if (filling.gap === "direction") command.direction = directionAt(scene.grammar, tokens, filling.from, filling.to);
    else if (filling.gap === "number") command.number = cardinalOf(wordAt(tokens, filling.from));
    else if (filling.gap === "topic") command.topic = topicAt(tokens, filling);
  }
  return command;
}

/** What choosing among things has come to so far. */
interface Findings {
  fit: number;
  question?: Which;
  assumed?: Thing;
}

/** The things that a noun phrase means. Where there is a question to ask, its first choice stands in. */
function settle(
  scene: Scene,
  command: Command,
  role: Role,
  { mentions, except }: Reference,
  findings: Findings,
): Thing[] | Trouble {
  const things: Thing[] = [];
  for (const mention of mentions) {
    // In "take marble and marble" the second is another marble.
    const isNew = (thing: Thing): boolean => !things.includes(thing) && !except.includes(thing);
    const fresh = things.length > 0 || except.length > 0 ? mention.things.filter(isNew) : mention.things;
    if (fresh.length === 0) continue;
    let chosen = choose(
      scene,
      command,
      role,
      fresh.length < mention.things.length ? { ...mention, things: fresh, best: fresh.length } : mention,
    );
    if ("kind" in chosen) {
      if (chosen.kind !== "which") return chosen;
      if (!findings.question || chosen.from < findings.question.from) findings.question = chosen;
      chosen = chosen.choices.slice(0, 1);
    }
    const [one] = chosen;
    const picked = mention.count === 1 && mention.best > 1;
    if (one && picked && !mention.things.every((other) => areAlike(one, other))) findings.assumed = one;
    for (const thing of chosen) things.push(thing);
    findings.fit = Math.min(findings.fit, mention.fit);
  }
  if (things.length === 0) return { kind: "nothing suitable" };
  const listed = role === "target" || (role === "instrument" && things.length === mentions.length);
  return things.length > 1 && !listed ? { kind: "one at a time" } : things;
}

/** "give red apple" is not giving the apple to the red. */
function splitsOneName({ fillings }: Match, command: Command, fit: number): boolean {
  const abutting = fillings.some(
    ({ gap, to }, at) => isNounGap(gap) && fillings[at + 1]?.from === to && isNounGap(fillings[at + 1]?.gap),
  );
  return abutting && (fit === FIT.modifier || command.target === (command.recipient ?? command.instrument));
}

export function interpret(scene: Scene, tokens: Tokens, match: Match): Reading {
  const { frame } = match;
  const command = draftOf(scene, tokens, match);
  const failed = (trouble: Trouble): Reading => ({
    match,
    command,
    fit: 0,
    outcome: { kind: "failure", trouble, frame },
  });
  if (!hasSoundTopic(scene, tokens, match)) return failed({ kind: "no frame" });
  const references: Partial<Record<Role, Reference>> = {};
  for (const filling of match.fillings) {
    const role = roleOf(filling.gap);
    if (!role) continue;
    const reference = refer(scene, tokens, frame, role, filling);
    if (reference.kind !== "reference") return failed(reference);
    if (filling.gap !== "things" && reference.mentions.some(({ count }) => count === "everything"))
      return failed({ kind: "one at a time" });
    references[role] = reference;
  }
  const { target, recipient, instrument } = references;
  // In "take all from the desk but the lamp", the exception trails the desk and yet is to the taking.
  const trailing = recipient?.except.length ? recipient.except : instrument?.except;
  if (target && trailing?.length) references.target = { ...target, except: [...target.except, ...trailing] };
  const findings: Findings = { fit: FIT.exact };
  let several: readonly Command[] = [];
  for (const role of ROLES) {
    const reference = references[role];
    const things = reference && settle(scene, command, role, reference, findings);
    if (!things) continue;
    if ("kind" in things) return failed(things);
    command[role] = things[0];
    if (things.length === 1) several = several.map((one) => ({ ...one, [role]: things[0] }));
    else if (several.length > 0) return failed({ kind: "one at a time" });
    else several = things.map((thing) => ({ ...command, [role]: thing }));
  }
  const { fit, question, assumed } = findings;
  if (splitsOneName(match, command, fit)) return failed({ kind: "no frame" });
  const commands = several.length > 0 ? several : [command];
  return { match, command, fit, outcome: question ?? { kind: "understood", frame, commands, fit, assumed } };
}
