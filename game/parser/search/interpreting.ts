/** From words that fit a frame to the commands that they would mean. */

import { isBigNumber } from "../../english/closed-classes.ts";
import { wordAt } from "../../english/tokens.ts";
import type { Command } from "../../rules/context.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import { CLAUSE, FRAME, FREE, NOUN, type Price, sure, TRUST, WORD } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { priced } from "../lattice/path.ts";
import type { Reference, Trouble } from "../nouns/mention.ts";
import { hearsayNamed, type Scenery } from "../nouns/scenery.ts";
import type { UnseenPhrase } from "../nouns/unseen.ts";
import { areAlike, FIT, fitOf, isStoryNoun } from "../nouns/vocabulary.ts";
import type { Choice, Failure, Meaning, Reading } from "../reading.ts";
import { everythingSeen } from "../view/memory.ts";
import { isAnyKindOf, isKindOf, type Scene } from "../view/scene.ts";
import { choose } from "./choosing.ts";
import { framesOf, isNounGap } from "./grammar.ts";
import { onlyFit, withListener } from "./inference.ts";
import { type Filling, type Match, type Role, roleOf } from "./matching.ts";
import { priceOfFrame, priceOfProspect } from "./ranking.ts";

type Draft = { -readonly [Key in keyof Command]: Command[Key] };

/** The recipient comes first, since where a thing is to come from or go to helps to tell which is meant. */
const ROLES: readonly Role[] = ["recipient", "instrument", "target"];
const SEEKING = ["find", "go to", "wonder what", "wonder whether"];

/** A topic takes any words, so it must not take those that another reading has a better use for. */
function hasSoundTopic({ scene, tokens }: Lattice, { frame, fillings }: Match): boolean {
  const filling = fillings.find(({ gap }) => gap === "topic");
  if (!filling || isKindOf(scene, frame.capability, "communicate")) return true;
  const first = tokens[filling.from]?.word ?? "";
  if (frame.capability.id === "wonder what allows")
    return scene.grammar.byFirstWord.has(first) && filling.to - filling.from < 3;
  const takesNumber = framesOf(scene.game.store.story, frame.capability).some(({ pieces }) =>
    pieces.includes("number"),
  );
  // LOOK UP AT THE GULLS looks nothing up.
  return !(takesNumber && isBigNumber(first)) && !/^(?:at|into|through|towards?)$/.test(first);
}

/** A guess needs something to bear it out, and a topic bears out nothing, since it takes any words. */
function isBorneOut({ start }: Lattice, { verb, lead, fillings }: Match): boolean {
  if (!verb || verb.doubt < WORD.looseVerb.doubt || fillings.some(({ gap }) => gap !== "topic")) return true;
  const isSlip = verb.changes[0]?.kind === "typo" && verb.doubt < 1;
  const isListed = verb.doubt === WORD.looseVerb.doubt;
  return (isSlip || fillings.length === 0) && (isListed || lead.to === start);
}

/** Whether a clause may stop where it does. */
function endsSoundly(
  { scene, tokens, start, end }: Lattice,
  { verb, lead, ending, doubt, frame, to, hole, fillings }: Match,
): boolean {
  // A filler such as "right", and the "u" of CAN U GET IT, are no commands in front of another.
  const isNoise = lead.to + 1 === to && (lead.to > start || scene.english.has("fillers", wordAt(tokens, lead.to)));
  if (
    ending.isRunOn &&
    (hole || isNoise || (fillings.length + frame.literals < 2 && frame.literals > 0) || doubt > TRUST.ordinary)
  )
    return false;
  // "I" is INVENTORY only on its own, and the "go" of GO AND GET lacks nothing.
  if (verb?.word === "i" && frame.pieces.length === 1) return to >= end || /^(?:,|and|then)$/.test(wordAt(tokens, to));
  return !(hole && fillings.length === 0 && ending.rest < end && scene.english.has("lead-ins", verb?.word ?? ""));
}

/** What the gaps that take no thing hold. */
function draftOf({ actor }: Scene, { frame, fillings }: Match): Draft {
  const command: Draft = { ...frame.given, capability: frame.capability, actor };
  for (const { gap, value } of fillings) {
    if (typeof value === "number") command.number = value;
    else if (typeof value === "string") command[gap === "direction" ? "direction" : "topic"] = value;
  }
  return command;
}

/** What choosing among things has come to so far. */
interface Findings {
  fit: number;
  question?: Choice;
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
  const things = new Set<Thing>();
  for (const mention of mentions) {
    // In TAKE MARBLE AND MARBLE the second is another marble.
    const fresh = mention.things.filter((thing) => !things.has(thing) && !except.includes(thing));
    if (fresh.length === 0) continue;
    const outcome = choose(
      scene,
      command,
      role,
      fresh.length < mention.things.length ? { ...mention, things: fresh, best: fresh.length } : mention,
    );
    if ("kind" in outcome && outcome.kind !== "which") return outcome;
    const chosen = note(findings, outcome);
    const [one] = chosen;
    const isPicked = mention.count === 1 && mention.best > 1;
    if (one && isPicked && !mention.things.every((other) => areAlike(one, other))) findings.assumed = one;
    for (const thing of chosen) things.add(thing);
    findings.fit = Math.min(findings.fit, mention.fit);
  }
  if (things.size === 0) return { kind: "nothing suitable" };
  const isListed = role === "target" || (role === "instrument" && things.size === mentions.length);
  return things.size > 1 && !isListed ? { kind: "one at a time" } : [...things];
}

/** The earliest doubt is the one to ask about. */
function note(findings: Findings, outcome: readonly Thing[] | Choice): readonly Thing[] {
  if (!("kind" in outcome)) return outcome;
  if (!findings.question || outcome.from < findings.question.from) findings.question = outcome;
  return outcome.choices.slice(0, 1);
}

function referencesOf({ fillings, lead, frame }: Match): Partial<Record<Role, Reference>> | Trouble {
  const references: Partial<Record<Role, Reference>> = {};
  // USE THE KEY TO OPEN THE BOX names its tool first.
  if (lead.instrument && frame.takesWith) references.instrument = lead.instrument;
  for (const { gap, value } of fillings) {
    const role = roleOf(gap);
    if (!role || typeof value !== "object") continue;
    if (value.meaning.kind !== "reference") return value.meaning;
    if (gap !== "things" && value.meaning.mentions.some(({ count }) => count === "everything"))
      return { kind: "one at a time" };
    references[role] = value.meaning;
  }
  const { target, recipient, instrument } = references;
  // In TAKE ALL FROM THE DESK BUT THE LAMP, the exception trails the desk and yet is to the taking.
  const trailing = recipient?.except.length ? recipient.except : instrument?.except;
  if (target && trailing?.length) references.target = { ...target, except: [...target.except, ...trailing] };
  return references;
}

/** Fills in `command`, and gives one command for each of its targets. */
function commandsOf(scene: Scene, match: Match, command: Draft, findings: Findings): readonly Command[] | Trouble {
  const references = referencesOf(match);
  if ("kind" in references) return references;
  let several: readonly Command[] = [];
  for (const role of ROLES) {
    const reference = references[role];
    const things = reference && settle(scene, command, role, reference, findings);
    if (!things) continue;
    if ("kind" in things) return things;
    command[role] = things[0];
    if (things.length === 1) several = several.map((one) => ({ ...one, [role]: things[0] }));
    else if (several.length > 0) return { kind: "one at a time" };
    else several = things.map((thing) => ({ ...command, [role]: thing }));
  }
  return several.length > 0 ? several : [command];
}

/** GIVE RED APPLE is not giving the apple to the red. */
function splitsOneName({ fillings }: Match, command: Command, fit: number): boolean {
  const abuts = ({ gap, to }: Filling, at: number): boolean =>
    isNounGap(gap) && fillings[at + 1]?.from === to && isNounGap(fillings[at + 1]?.gap);
  return fillings.some(abuts) && (fit === FIT.modifier || command.target === (command.recipient ?? command.instrument));
}

/** In WATCH THE COOK EAT THE PIE, the eating is the cook's. */
function runsOnWrongly(scene: Scene, { ending, frame }: Match, { target, recipient }: Command): boolean {
  const last = recipient ?? target;
  return (
    ending.isRunOn === true && last !== undefined && isA(last, "person") && !isKindOf(scene, frame.capability, "give")
  );
}

/** A spoon that is spoken of and lies in another room is not to be waved away when the player wants to use it. */
function isWantedElsewhere(scene: Scene, { frame }: Match, { name, near, sort, direction }: Scenery): boolean {
  if (isAnyKindOf(scene, frame.capability, ["perceive", "enquire of the game", "go to"])) return false;
  const noun = name.toLowerCase().split(" ").slice(-1);
  if (!near) return isStoryNoun(scene.game.store.story, noun.join());
  return (
    sort === "prose" &&
    !direction &&
    everythingSeen(scene.game).some((thing) => !isRoom(thing) && fitOf(thing, noun) >= FIT.head)
  );
}

function failureOf(
  { scene, tokens }: Lattice,
  match: Match,
  framed: Omit<Failure, "kind" | "trouble">,
  trouble: Trouble,
): [Failure, Price] {
  const phrases = match.fillings.flatMap(({ value }): UnseenPhrase | [] => (typeof value === "object" ? value : []));
  const { scenery } = phrases.find(({ meaning }) => meaning === trouble) ?? {};
  const failure: Failure = { ...framed, kind: "failure", trouble };
  // Before a comma, words that get nowhere are more likely a remark.
  const asRemark = tokens[match.to]?.word === "," ? CLAUSE.beforeFragment : FREE;
  if (scenery)
    return isWantedElsewhere(scene, match, scenery) ? [failure, NOUN.unseen] : [{ ...failure, scenery }, asRemark];
  if (trouble.kind === "one at a time" && match.fillings.length > 1) return [failure, FRAME.tooMany];
  if (trouble.kind !== "unseen")
    return [failure, phrases.some(({ meaning }) => meaning === trouble) ? sure(0) : FRAME.vain];
  const heard = isAnyKindOf(scene, match.frame.capability, SEEKING)
    ? hearsayNamed(scene, tokens.slice(trouble.from, trouble.to))
    : null;
  return heard ? [{ ...failure, scenery: heard }, sure(-1.6)] : [failure, sure(0)];
}

function meaningOf(lattice: Lattice, match: Match): [Meaning, Price | undefined] | undefined {
  const { scene } = lattice;
  const { frame, hole } = match;
  const command = draftOf(scene, match);
  const findings: Findings = { fit: FIT.exact };
  const framed = { frame, command, verb: match.verb?.word ?? "" };
  const commands = commandsOf(scene, match, command, findings);
  if ("kind" in commands) {
    if (frame.kind === "idiom" || frame.kind === "applied") return undefined;
    const [failure, price] = failureOf(lattice, match, framed, commands);
    return [failure, hole ? { ...price, cost: price.cost + FRAME.inferred.cost } : price];
  }
  if (splitsOneName(match, command, findings.fit) || runsOnWrongly(scene, match, command)) return undefined;
  const { question, fit } = findings;
  if (hole) return withHole(lattice, match, commands, question);
  const price = (one: Command): Price | undefined => priceOfProspect(lattice, match, one, fit);
  if (question) return [{ ...framed, ...question }, price(command)];
  const heard = withListener(scene, command);
  const assumed = heard === command ? findings.assumed : heard.target;
  // TAKE ALL is worth doing if any of it is.
  const prices = (heard === command ? commands.slice(0, 4) : [heard]).flatMap((one) => price(one) ?? []);
  const least = prices.sort((one, other) => one.cost - other.cost)[0];
  return [
    { ...framed, kind: "understood", command: heard, commands: heard === command ? commands : [heard], assumed },
    least,
  ];
}

function withHole(
  lattice: Lattice,
  match: Match,
  commands: readonly Command[],
  question: Choice | undefined,
): [Meaning, Price | undefined] | undefined {
  const { scene } = lattice;
  const { frame, hole, verb } = match;
  const [command] = commands;
  // Half of a question is not asked back, and a guessed verb is not worth asking about.
  const isHalf = !frame.named && isKindOf(scene, frame.capability, "enquire of the game");
  if (!command || !hole || isHalf || match.doubt > 1.3) return undefined;
  const framed = { frame, command, verb: verb?.word ?? "" };
  const price = sure(
    FRAME.missing.cost +
      0.1 * hole.lead.length +
      (hole.gap === "topic" ? 0.05 : 0) -
      (frame.capability.harmless ? 0.02 : 0) -
      0.02 * (frame.verbLength - 1),
  );
  if (question) return [{ ...framed, ...question }, price];
  const role = roleOf(hole.gap);
  const assumed = role ? onlyFit(scene, command, role, lattice.typed(hole.at - 1)) : undefined;
  if (!role || !assumed) return [{ ...framed, kind: "missing", hole }, price];
  const filled = commands.map((one) => ({ ...one, [role]: assumed }));
  const whole = { ...command, [role]: assumed };
  const prospect = priceOfProspect(lattice, match, whole, FIT.exact);
  return [
    { ...framed, kind: "understood", command: whole, commands: filled, assumed },
    prospect && { ...prospect, cost: prospect.cost + FRAME.inferred.cost + 0.1 * hole.lead.length },
  ];
}

/** Undefined if the match is no reading at all. */
export function interpret(lattice: Lattice, match: Match): Reading | undefined {
  const [meaning, price] =
    (hasSoundTopic(lattice, match) &&
      isBorneOut(lattice, match) &&
      endsSoundly(lattice, match) &&
      meaningOf(lattice, match)) ||
    [];
  if (!meaning || !price) return undefined;
  const { cost: wordCost, doubt, changes } = priced(match, priceOfFrame(lattice.scene, match));
  const { lead, ending, to } = match;
  return {
    meaning,
    cost: wordCost + price.cost,
    doubt: Math.max(doubt, price.doubt),
    wordCost,
    changes,
    from: Math.floor(lead.to),
    to: Math.ceil(to),
    rest: ending.rest,
    times: ending.times,
    isErrand: lead.isErrand,
  };
}
