/** What to do with a clause: act, confirm, ask which, ask for what is missing, say it, or decline. */

import { predict } from "../actions/prediction.ts";
import { withoutTurn } from "../actions/turn.ts";
import type { Analysis } from "../english/analysis.ts";
import { isFunctionWord } from "../english/closed-classes.ts";
import { pin, quoted, type Tokens, textOf, tokenFor, tokenise } from "../english/tokens.ts";
import { commandInWords } from "../narration/text/commands.ts";
import type { Command } from "../rules/context.ts";
import { dryRun } from "../rules/dry-run.ts";
import { exitsFrom } from "../rules/scope/exits.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { knotOf, talksOf } from "../rules/scope/topics.ts";
import { PLACE } from "../world/facets.ts";
import { isRoom, type Thing } from "../world/thing.ts";
import { isKnownOf } from "./clauses/address.ts";
import { pastMarks } from "./clauses/sentences.ts";
import { TRUST } from "./costs.ts";
import { rank } from "./nouns/mention.ts";
import { FIT, thingsNamedBy } from "./nouns/vocabulary.ts";
import { readingsOf, readListed } from "./parse.ts";
import type { Failure, Meaning, Missing, Reading, Speech, Understood } from "./reading.ts";
import { isObvious, isServed } from "./search/choosing.ts";
import { inContext } from "./search/inference.ts";
import type { Place } from "./sentence.ts";
import { commandToSay, companionIn } from "./speech/hearers.ts";
import { subjectOf } from "./speech/topics.ts";
import { trailOf } from "./view/knowledge.ts";
import { antecedentsOf, everythingSeen } from "./view/memory.ts";
import { isAnyKindOf, isKindOf, type Scene } from "./view/scene.ts";

export type Step =
  | Exclude<Meaning, Speech>
  | { readonly kind: "say"; readonly command: Command; readonly isAssumed: boolean }
  | { readonly kind: "confirm"; readonly isTypo: boolean };

export interface Decision {
  readonly step: Step;
  readonly reading: Reading;
  /** The reading in words, where the player is to be shown it. */
  readonly shown?: string | undefined;
}

export interface Circumstances extends Place {
  readonly analysis?: Analysis | undefined;
  /** The player has just said yes to this very line. */
  readonly isConfirmed?: boolean | undefined;
}

/** Two guesses closer than this are too close to choose between. */
const CLEAR_LEAD = 0.12;
const SPEAKING = ["talk", "ask", "tell", "show", "give"];
const UNADDRESSED = ["say", "answer", "agree", "disagree"];

/** Whether a command would end the game, or take something out of play. */
function isIrreversible(scene: Scene, commands: readonly Command[]): boolean {
  const { game } = scene;
  const { store } = game;
  if (commands.some(({ capability }) => isAnyKindOf(scene, capability, ["harm", "consume"])))
    return commands.some((one) => /^(?:handler|stock)$/.test(predict(game, one)));
  return dryRun(game, () => {
    const mark = store.mark();
    withoutTurn(game, () => commands.map((command) => game.perform(command, false, null)));
    return store.ended || store.writtenSince(mark).some(({ facet, value }) => facet === PLACE && value === null);
  });
}

function isJourney({ game, room, visible }: Scene, { capability, target }: Command): boolean {
  const isNear = (thing: Thing): boolean =>
    thing === room || visible.includes(thing) || exitsFrom(game, room).some(({ to }) => to === thing);
  return capability.id === "go to" && target !== undefined && !isNear(target);
}

function isRival({ meaning }: Reading, command: Command): boolean {
  const other = meaning.kind === "understood" ? meaning.command : command;
  return (
    other.target !== command.target ||
    other.direction !== command.direction ||
    other.recipient !== command.recipient ||
    other.capability.parent !== command.capability.parent
  );
}

/** The dearer the reading and the less harmless the act, the sooner it asks. */
function needsConfirming(scene: Scene, [best, ...others]: readonly Reading[], meaning: Understood): boolean {
  const { command, commands } = meaning;
  const doubt = best?.doubt ?? 0;
  if (!best || doubt <= TRUST.irreversible) return false;
  if (isKindOf(scene, command.capability, "enquire of the game")) return false;
  if (isAnyKindOf(scene, command.capability, ["examine", "read", "look"]) && doubt < 1.7) return false;
  const isTypo = best.changes.some(({ kind }) => kind === "typo");
  if (
    isTypo &&
    others.some(
      (other) =>
        other.cost - best.cost < CLEAR_LEAD &&
        other.cost < 1.5 &&
        isRival(other, command) &&
        other.changes[0]?.words !== best.changes[0]?.words,
    )
  )
    return true;
  const isHarmless = command.capability.harmless || command.capability.id === "go";
  if (doubt > (isHarmless ? TRUST.harmless : TRUST.ordinary)) return true;
  if (isJourney(scene, command)) return !isTypo && doubt > 1;
  return !isServed(scene, command.capability) && isIrreversible(scene, commands);
}

/** The clause as it was typed with its typos mended or, where more was changed, the command in the story's own words. */
function wordingOf(scene: Scene, tokens: Tokens, reading: Reading, isAsking: boolean): string | undefined {
  const { meaning, changes, from, to } = reading;
  const isRestated =
    changes.some(({ kind }) => kind === "meaning") ||
    ("frame" in meaning &&
      meaning.frame.kind === "idiom" &&
      (reading.doubt > 1 || meaning.frame.pieces[0] === "any verb"));
  if (
    meaning.kind === "understood" &&
    meaning.commands.length === 1 &&
    (isRestated || (isAsking && changes.length === 0))
  ) {
    return isKindOf(scene, meaning.command.capability, "enquire of the game")
      ? undefined
      : commandInWords(scene.game, meaning.command);
  }
  if (!isAsking && !changes.some((change) => change.kind === "typo" && change.to > from)) return undefined;
  const words = tokens.slice(from, to).map((token, at) => {
    const change = changes.find((one) => one.from <= from + at && from + at < one.to);
    return change ? (change.from === from + at ? tokenFor(change.words) : pin([])) : token;
  });
  return textOf(words);
}

/** TAKE AND EAT THE PIE shares the pie between its verbs, and so does TAKE THE PIE AND EAT. */
function withSharedObject(
  scene: Scene,
  tokens: Tokens,
  reading: Reading,
  meaning: Missing | Understood,
  place: Place,
): Understood | undefined {
  const isLacking =
    meaning.kind === "missing"
      ? meaning.hole.gap.startsWith("thing")
      : meaning.assumed !== undefined && reading.to - reading.from <= meaning.frame.literals;
  if (!isLacking) return undefined;
  const next =
    reading.rest < tokens.length && tokens[reading.rest - 1]?.word === "and"
      ? readListed(scene, tokens.slice(reading.rest)).meaning
      : undefined;
  const target =
    next && "command" in next ? next.command.target : place.follows ? antecedentsOf(scene.game, "it")[0] : undefined;
  if (!target || !scene.visible.includes(target) || !isObvious(scene, meaning.command, "target", target))
    return undefined;
  const command = { ...meaning.command, target };
  return { kind: "understood", frame: meaning.frame, verb: meaning.verb, command, commands: [command] };
}

/** Someone who has just left is followed to be spoken to, and GO AND GET walks to where the thing was seen. */
function errandFor(scene: Scene, tokens: Tokens, reading: Reading, { trouble, command }: Failure): Tokens | undefined {
  const words =
    trouble.kind === "unseen"
      ? tokens
          .slice(trouble.from, trouble.to)
          .map(({ word }) => word)
          .filter((word) => !isFunctionWord(word))
      : [];
  const named = rank(
    thingsNamedBy(
      everythingSeen(scene.game).filter((thing) => !isRoom(thing) && !scene.visible.includes(thing)),
      words,
    ),
  );
  const thing =
    trouble.kind === "out of sight"
      ? trouble.thing
      : named?.best === 1 && named.fit >= FIT.alias
        ? named.things[0]
        : undefined;
  if (!thing || command.actor !== scene.actor || command.capability.needs.target === "anywhere") return undefined;
  const going = [tokenFor("go"), tokenFor("to"), pin([thing]), tokenFor(".")];
  if (trailOf(scene, thing) && command.capability.id === "follow") return [...going, ...tokens.slice(reading.rest)];
  const isWanted = reading.isErrand || (trailOf(scene, thing) && isAnyKindOf(scene, command.capability, SPEAKING));
  return isWanted ? [...going, ...tokens.slice(reading.from)] : undefined;
}

/** "Mrs Gray!" and "Dad, are you there?" are shouts. An order to someone who was left elsewhere is only a mistake. */
function toSomeoneAbsent(scene: Scene, tokens: Tokens, meaning: Meaning & { kind: "absent" }): Step {
  const { person, isOrder } = meaning;
  if (trailOf(scene, person))
    return { kind: "restated", tokens: [tokenFor("go"), tokenFor("to"), pin([person]), tokenFor("."), ...tokens] };
  const isShout = isKnownOf(scene, person) && !(isOrder && everythingSeen(scene.game).includes(person));
  return isShout ? { kind: "restated", tokens: [tokenFor("shout"), quoted(tokens)] } : meaning;
}

/** Whether the words put to someone need a closer look than the topics' own matching gives. */
function needsSubject({ game }: Scene, { target, topic }: Command, tokens: Tokens): boolean {
  if (!target || topic === undefined || !talksOf(game, target).some(({ topics }) => topics.length > 0)) return false;
  const words = tokenise(topic).filter(({ word }) => !/^(?:the|an?|his|her|their|your|my|of)$/.test(word));
  const isName = words.length <= 3 && tokens.some(({ word }) => word === "about" || word === "up");
  return !isName || knotOf(game, target, topic) === null;
}

/** YES and SAY are conversation with whoever is named or is here, unless the story has its own use for them. */
function spoken(scene: Scene, typed: Tokens, meaning: Understood, analysis: Analysis | undefined): Step | undefined {
  const { command } = meaning;
  const { game } = scene;
  const isLoose =
    UNADDRESSED.includes(command.capability.id) &&
    command.actor === scene.actor &&
    predict(game, command) !== "handler";
  const person = isLoose ? (command.target ?? companionIn(scene)) : undefined;
  const said = tokenise(command.topic ?? "");
  const isOrder =
    person &&
    command.target &&
    hasTag(game, person, "obedient") &&
    said.length > 1 &&
    readListed({ ...scene, actor: person }, said).meaning.kind === "understood";
  if (isOrder) return { kind: "restated", tokens: [pin([person]), tokenFor(","), ...said] };
  if (person && talksOf(game, person).length > 0) {
    const words = command.topic === undefined ? typed : said;
    return (
      analysis && {
        kind: "say",
        command: commandToSay(scene, analysis, { person, words, manner: "say" }),
        isAssumed: false,
      }
    );
  }
  if (!command.target || !needsSubject(scene, command, typed)) return meaning;
  const subject = analysis && subjectOf(scene, analysis, command.target, tokenise(command.topic ?? ""));
  return analysis && { ...meaning, command: { ...command, subject }, commands: [{ ...command, subject }] };
}

/** Undefined if it takes the analysis, and that was not given. */
function stepFor(
  scene: Scene,
  tokens: Tokens,
  readings: readonly Reading[],
  reading: Reading,
  circumstances: Circumstances,
): Step | undefined {
  const { analysis, isConfirmed } = circumstances;
  const { meaning } = reading;
  const confirm: Step = { kind: "confirm", isTypo: reading.changes.some(({ kind }) => kind === "typo") };
  switch (meaning.kind) {
    case "speech":
      return (
        analysis && {
          kind: "say",
          command: commandToSay(scene, analysis, meaning),
          isAssumed: meaning.isAssumed === true,
        }
      );
    case "absent":
      return toSomeoneAbsent(scene, tokens, meaning);
    case "failure": {
      const errand = errandFor(scene, tokens, reading, meaning);
      return errand ? { kind: "restated", tokens: errand } : meaning;
    }
    case "game":
      // Leaving the game is too much to do on more than the smallest slip.
      return reading.doubt > (/^(?:quit|q|restart|restore|load)/.test(meaning.word) ? 0.4 : TRUST.ordinary) &&
        !isConfirmed
        ? confirm
        : meaning;
    case "missing":
    case "understood": {
      const whole = withSharedObject(scene, tokens, reading, meaning, circumstances) ?? meaning;
      if (whole.kind === "missing") return whole;
      const typed = tokens.slice(reading.from, reading.to);
      const meant = inContext({ ...scene, actor: whole.command.actor }, whole, typed);
      return !isConfirmed && needsConfirming(scene, readings, meant) ? confirm : spoken(scene, typed, meant, analysis);
    }
    default:
      return meaning;
  }
}

/** The decision on a line's first clause. Undefined if that takes the analysis, and it was not given. */
export function decide(scene: Scene, tokens: Tokens, circumstances: Circumstances = {}): Decision | undefined {
  const readings = readingsOf(scene, tokens, circumstances, circumstances.analysis)?.filter(
    ({ doubt }) => doubt <= TRUST.none,
  );
  const [reading] = readings ?? [];
  const step = readings && reading && stepFor(scene, tokens, readings, reading, circumstances);
  if (!step) return undefined;
  const rest = pastMarks(tokens, reading.rest);
  return {
    step,
    reading: { ...reading, rest },
    shown: circumstances.isConfirmed ? undefined : wordingOf(scene, tokens, reading, step.kind === "confirm"),
  };
}
