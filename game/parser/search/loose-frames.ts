/** The frames that English allows beyond a capability's own patterns. */

import { PREPOSITIONS } from "../../english/closed-classes.ts";
import { wordsIn } from "../../english/tokens.ts";
import type { Command } from "../../rules/context.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import type { Capability, Story } from "../../story/story.ts";
import { englishOf } from "../view/english.ts";
import { type CommandRecord, thwarted } from "../view/memory.ts";
import { isAnyKindOf, isKindOf, type Scene } from "../view/scene.ts";
import { type Frame, framesOf, grammarOf, indexFrames, isGap, isNounGap, isTargetGap, type Piece } from "./grammar.ts";

const SLOTS: ReadonlyMap<string, Piece> = new Map<string, Piece>([
  ...(["thing", "things", "recipient", "instrument", "direction", "number", "topic"] as const).map(
    (gap): [string, Piece] => [gap.toUpperCase(), gap],
  ),
  ["ANY", "any verb"],
  ["...", "any words"],
]);

function frameWith(kind: Frame["kind"], capability: Capability, pieces: readonly Piece[]): Frame {
  const literals = pieces.filter((piece) => typeof piece !== "string").length;
  const takesWith = pieces.some(isTargetGap) && !pieces.includes("instrument");
  return { kind, capability, pieces, literals, verbLength: 0, fromStory: false, named: false, takesWith };
}

export const idiomsOf = memoizeWeakly((story: Story) => {
  const frames = englishOf(story)
    .idioms()
    .flatMap(([id, pattern]) => {
      const capability = story.capabilities.find((one) => one.id === id);
      const pieces = pattern.split(/\s+/).map((place) => SLOTS.get(place) ?? place.split("/").flatMap(wordsIn));
      return capability ? frameWith("idiom", capability, pieces) : [];
    });
  return indexFrames(frames, grammarOf(story).directions);
});

const PARTICLE = /^(?:up|down|on|off|out|over|open|away|in|back|shut)$/;
const APPLIED = ["on", "at", "in", "to", "against", "round", "around"];

function isParticle(piece: Piece | undefined): piece is readonly string[] {
  return typeof piece === "object" && piece.some((word) => PARTICLE.test(word));
}

/** PICK UP THE LAMP is PICK THE LAMP UP, and GIVE TO TOM THE LAMP is GIVE THE LAMP TO TOM. */
function turned(frame: Frame): Frame[] {
  const [verb, second, third, fourth, ...rest] = frame.pieces;
  const variant = (kind: Frame["kind"], ...pieces: (Piece | undefined)[]): Frame => {
    const kept = pieces.filter((piece) => piece !== undefined);
    return { ...frame, kind, pieces: kept, verbLength: 1, takesWith: frame.takesWith && !kept.includes("instrument") };
  };
  if (typeof verb !== "object") return [];
  if (frame.verbLength === 2 && isParticle(second) && isTargetGap(third))
    return [variant("turned", verb, third, second, fourth, ...rest)];
  if (!isTargetGap(second)) return [];
  if (third === undefined)
    return [
      variant("applied", verb, "instrument", APPLIED, second),
      variant("applied", verb, second, ["in", "from", "at", "on"], "instrument"),
    ];
  if (fourth === undefined) return isParticle(third) ? [variant("turned", verb, third, second)] : [];
  return typeof third === "object" && isNounGap(fourth) && rest.length === 0
    ? [variant("turned", verb, third, fourth, second)]
    : [];
}

export const turnedFrames = memoizeWeakly((frames: readonly Frame[]): readonly Frame[] => frames.flatMap(turned));

/** GIVE THE DOOR A KICK. `frames` are those of the verb that stands last. */
export function framesAfterGive(frames: readonly Frame[]): Frame[] {
  return frames.flatMap((frame) => {
    const [verb, target, more] = frame.pieces;
    const isPlain = typeof verb === "object" && target !== undefined && isTargetGap(target) && !more;
    return isPlain
      ? { ...frame, kind: "turned", pieces: [["give"], target, ["a", "an", "another"], verb], verbLength: 1 }
      : [];
  });
}

/** The parts of a pattern that follow its target, which can stand alone: "in RECIPIENT", "off". */
function tailOf({ pieces }: Frame): Piece[] {
  const tail = pieces.slice(pieces.findIndex(isTargetGap) + 1);
  const [first] = tail;
  const isSimple =
    pieces.some(isTargetGap) && typeof first === "object" && first.some((word) => PREPOSITIONS.has(word));
  return isSimple && (tail.length === 1 || (tail.length === 2 && isNounGap(tail[1]))) ? tail : [];
}

function ellipsis(command: Command, capability: Capability, pieces: readonly Piece[]): Frame {
  return { ...frameWith("ellipsis", capability, pieces), given: { ...command, capability } };
}

/** "With the poker" and "try the poker instead" change the tool in the last command that came to nothing. */
function secondTries(scene: Scene, isEcho: boolean): Frame[] {
  const last = thwarted(scene.game);
  if (!last?.target || !scene.visible.includes(last.target) || last.actor !== scene.actor) return [];
  const wantsTool =
    last.instrument !== undefined ||
    last.capability.needsInstrument ||
    isAnyKindOf(scene, last.capability, ["open", "unlock"]);
  const shapes: Piece[][] = [[["with"], "instrument"], ...(wantsTool && isEcho ? [["instrument" as const]] : [])];
  return shapes.map((pieces) => ellipsis(last, last.capability, pieces));
}

/** The ways to give the last command again, with one part of it changed. A bare thing counts only with a word such as "now" or "too". */
export function ellipsesOf(scene: Scene, last: CommandRecord | null, isEcho: boolean): Frame[] {
  if (!last) return secondTries(scene, isEcho);
  const command = { ...last.command, actor: scene.actor };
  const { capability, target } = command;
  const own = framesOf(scene.game.store.story, capability);
  const siblings = new Set([...own, ...(scene.grammar.byFirstWord.get(last.verb) ?? [])]);
  const tails = new Map<string, Frame[]>();
  for (const frame of target ? siblings : []) {
    const tail = tailOf(frame);
    const sibling = { ...command, recipient: undefined, instrument: undefined };
    if (tail.length === 0 || (tail.length === 2 && !command.recipient) || isKindOf(scene, frame.capability, "go to"))
      continue;
    tails.set(
      `${frame.capability.id} ${tail.join(" ")}`,
      [tail, ["things" as const, ...tail]].map((pieces) => ellipsis(sibling, frame.capability, pieces)),
    );
  }
  const takesThing = target !== undefined || own.some(({ pieces }) => pieces.length === 2 && isTargetGap(pieces[1]));
  const swaps = isEcho && takesThing && !command.direction ? [ellipsis(command, capability, ["things"])] : [];
  if (isEcho && command.recipient) swaps.push(ellipsis(command, capability, ["recipient"]));
  const hasTopic = own.some(({ pieces }) => pieces.filter(isGap).includes("topic"));
  return [...(hasTopic ? [] : swaps), ...[...tails.values()].flat(), ...secondTries(scene, isEcho)];
}
