/**
 * English says much by the shape of a clause, whatever its verb. "VERB the kite into the frame" puts it there, and
 * "VERB the chain off" takes it away. A clause that no frame suits is tried as each plain command that its shape allows.
 */

import { predict } from "../actions/prediction.ts";
import type { Command } from "../rules/context.ts";
import { affordanceOf } from "../rules/scope/abilities.ts";
import { isDefault } from "../story/source-locations.ts";
import { isA, type Thing } from "../world/thing.ts";
import { isPointless, suits } from "./choosing.ts";
import type { Clause } from "./clauses.ts";
import { isFunctionWord, PREPOSITIONS, setOf } from "./english.ts";
import { withoutLeadIn, withoutTail } from "./framing.ts";
import { referenceAt } from "./nouns.ts";
import type { Understood } from "./outcome.ts";
import { read } from "./reading.ts";
import { capabilityCalled, isKindOf, type Scene } from "./scene.ts";
import { type Tokens, tokenFor, wordAt } from "./tokens.ts";
import type { Understanding } from "./understanding.ts";
import { usesOf } from "./use.ts";
import { FIT } from "./vocabulary.ts";

const GOALS = setOf(
  "in into inside on onto upon over round around across along against to toward towards through front behind under",
);
const SOURCES = setOf("off out from away free loose clear");
const PARTICLES = setOf("off out down up on away free loose");
/** Verbs that leave it to the particle to say what is done. */
const LIGHT = setOf("get take put let bring set move pull work send drop have pick");
/** What a verb of one of these families does to a thing is not to move it somewhere. */
const NOT_PLACING = ["harm", "consume", "perceive", "communicate", "think", "enquire of the game", "take", "go"];
const LONGEST = 14;

interface Named {
  readonly words: Tokens;
  readonly thing: Thing;
}

/** A verb, one or two things, the small words between and round them, and "with" something. */
interface Shape {
  readonly verb: Tokens;
  readonly first: Named;
  readonly second: Named | undefined;
  readonly links: readonly string[];
  readonly tool: Tokens;
}

function isLink(word: string): boolean {
  return PREPOSITIONS.has(word) || GOALS.has(word) || SOURCES.has(word) || word === "back";
}

function namedAt(scene: Scene, tokens: Tokens, from: number): Named | undefined {
  for (let to = tokens.length; to > from; to--) {
    if (isLink(wordAt(tokens, to - 1)) || (to < tokens.length && !isLink(wordAt(tokens, to)))) continue;
    const reference = referenceAt({ ...scene, literal: true }, scene.visible, tokens, from, to);
    const [only, ...more] = reference.kind === "reference" ? reference.mentions : [];
    const [thing] =
      only && more.length === 0 && only.count !== "everything" && only.fit > FIT.modifier ? only.things : [];
    if (thing) return { words: tokens.slice(from, to), thing };
  }
  return undefined;
}

function shapeOf(scene: Scene, clause: Tokens): Shape | null {
  const cut = clause.findIndex(({ word }, at) => at > 1 && (word === "with" || word === "using"));
  const tokens = cut < 0 ? clause : clause.slice(0, cut);
  const things: Named[] = [];
  const links: string[] = [];
  for (let at = 1; at < tokens.length; ) {
    const named = namedAt(scene, tokens, at);
    if (named) things.push(named);
    else if (isLink(wordAt(tokens, at))) links.push(wordAt(tokens, at));
    else return null;
    at += named?.words.length ?? 1;
  }
  const [first, second, third] = things;
  if (!first || third || isFunctionWord(wordAt(tokens, 0))) return null;
  return { verb: tokens.slice(0, 1), first, second, links, tool: cut < 0 ? [] : clause.slice(cut) };
}

function line(...parts: readonly (string | Tokens)[]): Tokens {
  return parts.flatMap((part) => (typeof part === "string" ? tokenFor(part) : part));
}

function isPortable({ game, actor }: Scene, thing: Thing): boolean {
  return thing.holder === actor || affordanceOf(game, thing, "take")?.yes === true;
}

function* aboutOne(scene: Scene, { verb, first, links, tool }: Shape): Generator<Tokens> {
  const word = wordAt(verb, 0);
  const doing = (other: string): Tokens => line(other, first.words, tool);
  const open = LIGHT.has(word) || !scene.grammar.byFirstWord.has(word);
  if (open && links.includes("down")) yield doing("lower");
  if (open && links.includes("up")) yield doing("raise");
  if (open && links.some((link) => SOURCES.has(link))) yield* ["detach", "take", "pull", "open"].map(doing);
  if (!LIGHT.has(word)) yield line(verb, first.words, tool);
  if (links.join() === "on" && isPortable(scene, first.thing) && isPlacing(scene, verb)) yield doing("wear");
  if (/^un/.test(word) && open) yield* ["detach", "unlock", "open"].map(doing);
  // "treacle the belt": a thing's name is the verb for using it.
  const material = links.length === 0 && open ? namedAt(scene, verb, 0) : undefined;
  if (material && isPortable(scene, material.thing)) yield line("put", verb, "on", first.words);
}

function isPlacing(scene: Scene, verb: Tokens): boolean {
  const frames = scene.grammar.byFirstWord.get(wordAt(verb, 0)) ?? [];
  if (wordAt(verb, 0) === "hold") return true;
  const spelt = frames.filter(({ verbLength }) => verbLength === 1);
  return (
    spelt.length === 0 || spelt.some(({ capability }) => !NOT_PLACING.some((id) => isKindOf(scene, capability, id)))
  );
}

function isLooking(scene: Scene, verb: Tokens): boolean {
  const frames = scene.grammar.byFirstWord.get(wordAt(verb, 0)) ?? [];
  return frames.some(({ capability }) => isKindOf(scene, capability, "perceive"));
}

function* aboutTwo(scene: Scene, shape: Shape, second: Named): Generator<Tokens> {
  const { verb, first, links, tool } = shape;
  const [one, other] = [first.words, second.words];
  const [moves, otherMoves] = [isPortable(scene, first.thing), isPortable(scene, second.thing)];
  if (
    tool.length === 0 &&
    otherMoves &&
    !moves &&
    !isLooking(scene, verb) &&
    links.some((link) => /^(?:in|from|at|on)$/.test(link))
  )
    yield line(verb, one, "with", other);
  if (links.some((link) => SOURCES.has(link))) {
    if (!moves) yield* aboutOne(scene, { ...shape, links: ["off"] });
    return;
  }
  if (!links.some((link) => GOALS.has(link))) return;
  // "the label on the gate" only says where to look, and of something that is everywhere, it says which.
  if (isLooking(scene, verb) && !links.includes("for"))
    yield line(verb, first.thing.widespread && !moves && links.join() === "on" ? other : one);
  const inward = links.some((link) => /^(?:in|into|inside|through)$/.test(link));
  const ways = inward ? ["in", "on", "to"] : ["on", "to", "at", "in"];
  for (const way of ways) yield line(verb, one, way, other, tool);
  if (!moves) return;
  if (tool.length === 0 && !otherMoves) yield line(verb, other, "with", one);
  if (isPlacing(scene, verb)) for (const way of inward ? ["in"] : ["on"]) yield line("put", one, way, other);
}

/** The story has something of its own to say to it, be that only a refusal. */
function isForeseen({ game }: Scene, command: Command): boolean {
  const prospect = predict(game, command);
  const ruling = command.target && affordanceOf(game, command.target, command.capability.id);
  const refused = ruling?.yes === false && ruling.site !== undefined && !isDefault(game.store.story, ruling.site);
  return prospect === "handler" || (prospect === "refusal" && refused);
}

function isLook(scene: Scene, { capability }: Command): boolean {
  return isKindOf(scene, capability, "examine") || isKindOf(scene, capability, "read");
}

interface Candidate {
  readonly tokens: Tokens;
  readonly sense: Understood;
  readonly command: Command;
}

function candidateFor(scene: Scene, tokens: Tokens): Candidate | [] {
  const sense = read(scene, tokens);
  const [command] = sense.kind === "understood" && sense.commands.length === 1 ? sense.commands : [];
  return sense.kind === "understood" && command && command.topic === undefined ? { tokens, sense, command } : [];
}

/** "put the key in the door" is to use it there, if that can mean only one thing and it does no damage. */
function asUse(scene: Scene, { verb, first, second, links }: Shape): Candidate | [] {
  if (!second || !isPlacing(scene, verb) || !links.some((link) => /^(?:in|into|under|behind)$/.test(link))) return [];
  const { commands, sure } = usesOf(scene, first.thing, second.thing);
  const opens = commands.every((use) => ["open", "unlock"].some((id) => isKindOf(scene, use.capability, id)));
  return sure && opens ? candidateFor(scene, line("use", first.words, "on", second.words)) : [];
}

function construed(scene: Scene, typed: Tokens, isLastResort: boolean): Understanding | null {
  const { tokens: bare, doubt } = withoutLeadIn({ tokens: typed });
  const shape = bare.length > LONGEST ? null : (shapeOf(scene, bare) ?? shapeOf(scene, withoutTail(bare) ?? []));
  if (
    !shape ||
    (!shape.second &&
      isA(shape.first.thing, "person") &&
      shape.first.thing !== scene.actor &&
      LIGHT.has(wordAt(bare, 0)))
  )
    return null;
  const { verb, first, second, links, tool } = shape;
  const isKnown = scene.grammar.byFirstWord.has(wordAt(verb, 0));
  const lines = second ? aboutTwo(scene, shape, second) : aboutOne(scene, shape);
  const candidates = [...lines].flatMap((tokens) => candidateFor(scene, tokens));
  const meaning = ({ tokens, sense, command }: Candidate, sure: boolean): Understanding => {
    const rash = ["harm", "consume"].some((id) => isKindOf(scene, command.capability, id)) && second && !sure;
    return { tokens, sense, doubt: rash || (!isKnown && !sure) ? "unsure" : doubt, restated: tokens[0] !== verb[0] };
  };
  const foreseen = candidates.find(
    ({ command }) => isForeseen(scene, command) || (isLastResort && isLook(scene, command)),
  );
  if (foreseen) return meaning(foreseen, [foreseen.command.target, foreseen.command.recipient].includes(first.thing));
  const [use] = [asUse(scene, shape)].flat();
  if (use) return { ...meaning(use, isKnown), restated: false };
  if (!isLastResort) return null;
  const isPlain = wordAt(verb, 0) === "put" || links.some((link) => /^(?:in|into|inside|on|onto|upon)$/.test(link));
  const placed = candidates.find(
    ({ command }) =>
      predict(scene.game, command) === "stock" &&
      (command.recipient
        ? isPlain && (isKnown || suits(scene, command, "recipient", command.recipient))
        : !second && isKnown && !links.some((link) => SOURCES.has(link)) && command.capability.harmless),
  );
  if (placed) return meaning(placed, false);
  // Where the verb could do nothing with the thing, the rest of the clause makes no difference.
  const [plain] = isKnown ? [candidateFor(scene, line(verb, first.words, tool))].flat() : [];
  const isVain = plain && !LIGHT.has(wordAt(verb, 0)) && /^(?:none|refusal)$/.test(predict(scene.game, plain.command));
  return isVain ? meaning(plain, true) : null;
}

/** What a clause that fits no frame says by its shape. */
export function byShape(scene: Scene, tokens: Tokens): Understanding | null {
  return construed(scene, tokens, true);
}

function isVain(scene: Scene, { typed: tokens, sense }: Clause): boolean {
  if (sense.kind === "missing") return tokens.length > 2;
  const [command] = sense.kind === "understood" && sense.commands.length === 1 ? sense.commands : [];
  if (!command?.target) return false;
  const { capability, target, recipient } = command;
  if (capability.id === "take from" && !isPortable(scene, target))
    return !isForeseen(scene, { ...command, capability: capabilityCalled(scene, "take"), recipient: undefined });
  const misplaced = recipient !== undefined && (recipient === target || !suits(scene, command, "recipient", recipient));
  if (!misplaced && (recipient || !tokens.some(({ word }) => PARTICLES.has(word)))) return false;
  const leaves = isKindOf(scene, capability, "exit") && !PARTICLES.has(wordAt(tokens, 1));
  const idle = misplaced || leaves || isPointless(scene, command, target);
  if (!idle && affordanceOf(scene.game, target, capability.id)?.yes) return false;
  const prospect = predict(scene.game, command);
  const isFixed = prospect === "refusal" && capability.id === "take" && !isForeseen(scene, command);
  return prospect === "none" || isFixed || (prospect === "stock" && idle && scene.actor.holder !== target);
}

/** "take the chain off" fits the frame for clothes, where nothing would come of it. Its shape may do better. */
export function betterByShape(scene: Scene, found: Clause): Understanding | null {
  const better = isVain(scene, found) ? construed(scene, found.typed, false) : null;
  return better && { ...better, doubt: better.doubt ?? found.doubt };
}
