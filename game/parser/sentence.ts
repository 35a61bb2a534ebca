/** The readings of a sentence's first clause, once the roles of all its clauses have been taken into account. */

import { pin, type Tokens, tokenFor } from "../english/tokens.ts";
import { hasTag } from "../rules/scope/tags.ts";
import type { Thing } from "../world/thing.ts";
import { type Address, addressIn, personCalledFor, thingAskedFor } from "./clauses/address.ts";
import { type Judgement, judgementsFrom } from "./clauses/conditions.ts";
import { type Correction, correctionIn, isTakenBack } from "./clauses/corrections.ts";
import { hasVerbAt, wordsBetween } from "./clauses/lead-ins.ts";
import { hasQuestionMark, isDenial, isQuestion, isStatement, objectionsTo, pastFillers } from "./clauses/mood.ts";
import { perfectIn, reordered } from "./clauses/order.ts";
import { alternativeIn, type Condition, conditionIn, isReportedSpeech } from "./clauses/roles.ts";
import { pastMarks, sentenceEnd } from "./clauses/sentences.ts";
import { CLAUSE, FRAME, SPEECH, TRUST } from "./costs.ts";
import type { Lattice } from "./lattice/lattice.ts";
import { byCost } from "./lattice/path.ts";
import { type Objection, type Reading, wholeReading } from "./reading.ts";
import { type Echo, search } from "./search/search.ts";
import { hasSecondPerson, overheard, speechTo } from "./speech/hearers.ts";
import { subjectOf } from "./speech/topics.ts";
import { isAnyKindOf, isKindOf } from "./view/scene.ts";

export interface Place extends Echo {
  /** Something on this line has been done already. */
  readonly follows?: boolean | undefined;
}

/** Commands that are as often only a noise, when more follows. */
const NOISES = ["greet", "agree", "disagree", "swear", "face"];
const SOCIAL = ["greet", "address", "agree", "disagree"];

function declined(lattice: Lattice, cause: Objection, words?: Tokens): Reading {
  return wholeReading({ kind: "declined", cause, words }, 0, lattice.start, lattice.tokens.length);
}

function adjusted(lattice: Lattice, reading: Reading): Reading {
  const { scene, tokens } = lattice;
  const { meaning, cost, rest } = reading;
  if (!("frame" in meaning)) return reading;
  const { capability, target } = meaning.command;
  // "Is that your car?" is no question for the game.
  if (isKindOf(scene, capability, "enquire of the game"))
    return hasSecondPerson(lattice) ? { ...reading, cost: cost + SPEECH.toPartner } : reading;
  if (
    !target &&
    cost > FRAME.bareNoun.cost &&
    pastMarks(tokens, rest) < tokens.length &&
    isAnyKindOf(scene, capability, NOISES)
  ) {
    return { ...reading, meaning: { kind: "declined", cause: "remark" } };
  }
  // A question mark makes a command a little less sure, and makes a question of words with no verb.
  const doubt = meaning.verb === "" && meaning.frame.kind === "idiom" ? CLAUSE.wondering.doubt : CLAUSE.hedge.doubt;
  return hasQuestionMark(lattice) && rest >= lattice.end
    ? { ...reading, doubt: Math.max(reading.doubt, doubt) }
    : reading;
}

function plainly(lattice: Lattice, place: Place): Reading[] {
  const isAside = place.follows === true || pastMarks(lattice.tokens, lattice.end) < lattice.tokens.length;
  const commands = search(lattice, place).map((reading) => adjusted(lattice, reading));
  if (lattice.isExact) return commands.sort(byCost);
  const isOwn = lattice.scene.actor === lattice.scene.game.store.player;
  return [...commands, ...(isOwn && !place.follows ? overheard(lattice) : []), ...objectionsTo(lattice, isAside)].sort(
    byCost,
  );
}

/** The clause before the correction is read, but not done. What follows edits it, or takes its place. */
function corrected(lattice: Lattice, { at, from, isMild }: Correction, place: Place): Reading[] {
  const { scene, tokens, start } = lattice;
  const before = plainly(lattice.within(start, at), place);
  const [first] = before;
  if (!first || first.rest < at) return before;
  const last = "command" in first.meaning ? first.meaning : undefined;
  const after = readSentence(lattice.within(from, Math.min(sentenceEnd(scene, tokens, from), from + 40)), {
    last,
    isEcho: true,
  });
  // In PUT THE CUP IN THE BIN, NO, THE JUG, the jug may take either place. The later is likelier, but it asks.
  const swaps = after.filter(
    ({ meaning, cost }) =>
      meaning.kind === "understood" && meaning.frame.kind === "ellipsis" && cost < (after[0]?.cost ?? 0) + 0.2,
  );
  const later = swaps.find(({ meaning }) => "frame" in meaning && meaning.frame.pieces[0] === "recipient");
  if (later && later !== after[0]) return [{ ...later, doubt: CLAUSE.wondering.doubt }];
  if (!last || (after[0] && after[0].meaning.kind !== "declined")) return after;
  // Second thoughts that cannot be followed may have been about the command.
  return isMild ? [{ ...first, doubt: Math.max(first.doubt, CLAUSE.wondering.doubt), rest: tokens.length }] : after;
}

/** A command on a condition is done if the player can see that the condition holds. Any other "if" only supposes. */
function conditional(sentence: Lattice, { at, from, isFirst, isNegative }: Condition, place: Place): Reading[] {
  const other = alternativeIn(sentence, from);
  const lattice = other && other.at < sentence.end ? sentence.within(sentence.start, other.at) : sentence;
  const { tokens, start, end } = lattice;
  const judge = (it: Thing | undefined, isWhole: (to: number) => boolean): Judgement | undefined =>
    judgementsFrom(lattice, from, it).find(({ to }) => isWhole(to));
  const lead = isFirst ? judge(undefined, (to) => Number.isInteger(to) && hasVerbAt(lattice, to)) : undefined;
  const mainFrom = lead?.to ?? tokens.findIndex(({ word }, place) => place > from && place < end && word === ",");
  const main = isFirst ? lattice.within(mainFrom, end) : lattice.within(start, at);
  const readings = main.start < 0 ? [] : plainly(main, place);
  const [best] = readings;
  const target = best && "command" in best.meaning ? best.meaning.command.target : undefined;
  const judgement = lead ?? judge(target, (to) => lattice.skips(to).some((skip) => skip.to >= end && skip.cost < 0.3));
  // A plain command on a condition that cannot be judged is put to the player.
  if (!judgement && best?.meaning.kind === "understood" && best.cost < 0.5 && !hasQuestionMark(lattice))
    return [{ ...best, doubt: CLAUSE.wondering.doubt, rest: sentence.end }];
  if (!best || !judgement || best.meaning.kind === "declined" || isQuestion(lattice)) {
    return [...overheard(lattice), { ...declined(lattice, "supposition"), cost: SPEECH.aloud - 0.1 }].sort(byCost);
  }
  if (!isFirst && best.rest < at) return readings;
  const words = tokens.slice(from, Math.ceil(judgement.to));
  if (other) {
    const chosen =
      judgement.holds === isNegative
        ? tokens.slice(other.from, other.end)
        : tokens.slice(Math.ceil(main.start), main.end);
    if (isFirst && judgement.holds !== isNegative)
      return readings.map((one) => (one.rest < end ? one : { ...one, rest: other.end }));
    return [wholeReading({ kind: "restated", tokens: [...chosen, ...tokens.slice(other.end)] }, 0, start, other.end)];
  }
  if (judgement.holds === isNegative)
    return [declined(lattice, "condition unmet", isNegative ? [tokenFor("not"), ...words] : words)];
  return readings.map((reading) => (isFirst ? reading : { ...reading, rest: end }));
}

function hasRuleForOrders({ profile: { rules } }: Thing): boolean {
  return [...rules.before, ...rules.on].some(({ events }) => events.includes("order"));
}

/** "Tom, hello" is the player's greeting, and no order to greet. */
function asGreeting(lattice: Lattice, person: Thing, reading: Reading): Reading | undefined {
  const { scene } = lattice;
  const { meaning } = reading;
  if (meaning.kind !== "understood" && meaning.kind !== "missing") return undefined;
  const isBare = meaning.kind === "missing" || meaning.assumed !== undefined || !meaning.command.target;
  if (!isBare || !isAnyKindOf(scene, meaning.command.capability, SOCIAL) || reading.rest < lattice.end)
    return undefined;
  const command = { capability: meaning.command.capability, actor: scene.game.store.player, target: person };
  return {
    ...reading,
    cost: 0,
    meaning: { kind: "understood", frame: meaning.frame, verb: meaning.verb, command, commands: [command] },
  };
}

/** What is said to someone by name is an order, a greeting or speech. It is never something for the player to do. */
function addressed(sentence: Lattice, address: Address, place: Place): Reading[] {
  const { scene, tokens, analysis } = sentence;
  const { person, from, end, isTold } = address;
  const lattice = sentence.within(from, end, { ...scene, actor: person });
  const first = lattice.typed(pastFillers(lattice));
  const isOwnDoing = /^(?:i|im|ive|ill|id|we)$/.test(first) && !wordsBetween(lattice, from, end).includes("you");
  const isAsked =
    (isQuestion(lattice) &&
      (!hasVerbAt(lattice, from) || /^(?:i|we)$/.test(lattice.typed(pastFillers(lattice) + 1)))) ||
    from >= end;
  const isSpeech = !isTold && (isOwnDoing || isAsked || isStatement(lattice));
  if (!scene.visible.includes(person))
    return [wholeReading({ kind: "absent", person, isOrder: !isSpeech }, address.cost, 0, tokens.length)];
  const words = end < sentence.end ? tokens.slice(0, end) : tokens.slice(from);
  const speech = (cost: number): Reading =>
    speechTo(lattice, person, cost, { words, ...(isSpeech && !isAsked && { manner: "say" }) });
  const readings = readClause(lattice, place).filter(
    ({ meaning }) => !("frame" in meaning && isKindOf(scene, meaning.frame.capability, "enquire of the game")),
  );
  const greeting = readings
    .filter(({ wordCost }) => wordCost < 0.3)
    .flatMap((reading) => asGreeting(lattice, person, reading) ?? [])[0];
  if (greeting) return [{ ...greeting, rest: sentence.end }];
  const wanted = thingAskedFor(lattice);
  if (wanted)
    return [
      wholeReading(
        {
          kind: "restated",
          tokens: [tokenFor("ask"), pin([person]), tokenFor("for"), ...wanted, ...tokens.slice(sentence.end)],
        },
        0,
        0,
        sentence.end,
      ),
    ];
  if (isSpeech || (lattice.typed(from) === "tell" && lattice.typed(from + 1) === "me")) return [speech(SPEECH.onTopic)];
  const obeys = hasTag(scene.game, person, "obedient");
  const isOnTopic =
    !obeys && !hasRuleForOrders(person) && analysis !== undefined && subjectOf(scene, analysis, person, words) !== "";
  const isOrder = ({ meaning }: Reading): boolean =>
    meaning.kind === "understood" ||
    meaning.kind === "which" ||
    (obeys && ("frame" in meaning || meaning.kind === "restated"));
  const orders =
    isOnTopic || isDenial(lattice)
      ? []
      : readings.filter(isOrder).map((reading) => ({
          ...reading,
          // Whether one who takes no orders has a topic for these words is known only with the analysis.
          wordCost: reading.wordCost + address.cost + (obeys || analysis ? 0 : TRUST.harmless),
          doubt: Math.max(reading.doubt, address.doubt),
          changes: [...address.changes, ...reading.changes],
          rest: reading.rest >= end ? sentence.end : reading.rest,
        }));
  return [...orders, speech(obeys ? 4.5 : SPEECH.aloud)].sort(byCost);
}

function readClause(lattice: Lattice, place: Place): Reading[] {
  if (isReportedSpeech(lattice)) return plainly(lattice, place);
  const correction = correctionIn(lattice);
  if (correction) return corrected(lattice, correction, place);
  const perfect = perfectIn(lattice);
  const condition = perfect ? undefined : conditionIn(lattice);
  if (condition) return conditional(lattice, condition, place);
  const tokens = perfect ?? reordered(lattice);
  return tokens ? [wholeReading({ kind: "restated", tokens }, 0, lattice.start, lattice.end)] : plainly(lattice, place);
}

/** The cheapest comes first. */
export function readSentence(lattice: Lattice, place: Place): Reading[] {
  if (lattice.isExact) return plainly(lattice, place);
  if (isTakenBack(lattice) && !isReportedSpeech(lattice)) return [declined(lattice, "retraction")];
  const person = personCalledFor(lattice);
  if (person) return [wholeReading({ kind: "absent", person, isOrder: false }, 0, 0, lattice.tokens.length)];
  const address = addressIn(lattice);
  const own = !address || address.isUnsure ? readClause(lattice, place) : [];
  const [best] = own;
  // GIVE IT TO TOM ends in a name too.
  if (!address) return own;
  const theirs = addressed(lattice, address, place);
  const toBeat = theirs[0]?.meaning.kind === "understood" ? theirs[0].cost + FRAME.idiom.cost : SPEECH.aloud;
  return best && (best.to > address.end || best.rest < address.end) && best.cost < toBeat ? own : theirs;
}
