/** What a reading pays for the frame that it fits, and for how little would come of it. */

import { predict } from "../../actions/prediction.ts";
import { wordAt } from "../../english/tokens.ts";
import type { Command } from "../../rules/context.ts";
import { affordanceOf, can } from "../../rules/scope/abilities.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { proseOf } from "../../rules/scope/tags.ts";
import { isDefault } from "../../story/source-locations.ts";
import { VALUE } from "../../world/facets.ts";
import { isA, isRoom } from "../../world/thing.ts";
import { FRAME, FREE, type Price, sure } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { FIT } from "../nouns/vocabulary.ts";
import { originOf } from "../view/memory.ts";
import { isAnyKindOf, isKindOf, type Scene } from "../view/scene.ts";
import { isPointless, isServed, suits } from "./choosing.ts";
import { leadsSomewhere } from "./inference.ts";
import type { Match } from "./matching.ts";

/** These settle ties. Each is too small to outweigh the one before it. */
const [STORY_WORD, HANDLER, NAMED_THING, LITERAL, OWN_NAME, SPECIFIC] = [0.3, 0.1, 0.04, 0.015, 0.004, 0.0005];

function isStorys({ game: { store } }: Scene, { frame, fillings }: Match): boolean {
  const way = fillings.find(({ gap }) => gap === "direction")?.value;
  const direction = typeof way === "string" ? store.tables.directions.get(way) : undefined;
  return (
    (frame.fromStory && frame.literals > 0) || (direction !== undefined && !isDefault(store.story, direction.site))
  );
}

export function priceOfFrame(scene: Scene, match: Match): Price {
  const { kind, capability, literals, named, pieces } = match.frame;
  const isByKeyWords = pieces.includes("any words") && isKindOf(scene, capability, "enquire of the game");
  const idiom = isByKeyWords ? FRAME.keyWords : FRAME.idiom;
  const { cost, doubt } = { own: FREE, turned: FRAME.turned, applied: FRAME.idiom, idiom, ellipsis: FRAME.ellipsis }[
    kind
  ];
  const merit =
    (isStorys(scene, match) ? STORY_WORD : 0) +
    literals * (isByKeyWords ? 6 * LITERAL : LITERAL) +
    (named ? OWN_NAME : 0);
  // Of the ways to change the last command, a new tool for a failed try is the likeliest, and a new recipient the least.
  const bias = pieces.includes("instrument") ? -2 * STORY_WORD : pieces[0] === "recipient" ? HANDLER : 0;
  return { cost: cost - merit + (kind === "ellipsis" ? bias : 0), doubt };
}

/** The story has something of its own to say to it, be that only a refusal. */
function isRefusedByStory({ game }: Scene, { target, capability }: Command): boolean {
  const ruling = target && affordanceOf(game, target, capability.id);
  return ruling?.yes === false && (ruling.site === undefined || !isDefault(game.store.story, ruling.site));
}

/** Whether a stock action would do anything with these things. */
function isFitting(scene: Scene, command: Command, preposition: string): boolean {
  const { capability, target, recipient, instrument, actor } = command;
  const { game } = scene;
  if (target && (isPointless(scene, command, target) || target === recipient || target === instrument)) return false;
  const needsHand = target !== undefined && capability.needs.target === "hand" && target.holder !== actor;
  if (needsHand && !affordanceOf(game, target, "take")?.yes && !isA(target, "pourable")) return false;
  if (capability.id === "take from") return target !== undefined && suits(scene, command, "target", target);
  if (capability.id === "place" && recipient) return isA(recipient, "supporter");
  if (capability.id === "put" && recipient) return suits(scene, command, "recipient", recipient);
  if (isKindOf(scene, capability, "exit") && target)
    return isRoom(target) || isA(target, "door") || target === actor.holder || target.relation === "worn";
  if (isAnyKindOf(scene, capability, ["give", "show"]) && recipient)
    return isA(recipient, "person") && recipient !== actor;
  return !(isKindOf(scene, capability, "throw") && recipient) || preposition === "at";
}

/** A guess must have more in its favour than a command that was typed as it stands. */
function isLikely(scene: Scene, { frame }: Match, command: Command): boolean {
  const { capability, target, instrument, direction } = command;
  const { game, room } = scene;
  if (capability.id === "go")
    return (
      exitsFrom(game, room).some((way) => way.direction === direction) ||
      frame.kind === "own" ||
      ((direction === "out" || direction === "in") && !frame.pieces.includes("any words"))
    );
  if (capability.id === "unlock")
    return (
      instrument === undefined ||
      instrument.holder === scene.actor ||
      game.store.get(target ?? instrument, VALUE, "key") === instrument
    );
  if (capability.id === "fill") return instrument === undefined || isA(instrument, "pourable") || frame.kind === "own";
  if (capability.id === "go to" && frame.literals === 1 && target && !isRoom(target)) return false;
  if (capability.id === "go to")
    return instrument === undefined || (target !== undefined && !scene.visible.includes(target));
  if (capability.id === "read") return target !== undefined && Boolean(proseOf(game, target, "text"));
  if (capability.id === "put back") return target !== undefined && originOf(game, target) !== null;
  return instrument === undefined || can(game, instrument, capability) || isKindOf(scene, capability, "open");
}

/** To go to what is here already does little, and is an odd thing to ask of something that could be picked up. */
function costOfStayingPut(scene: Scene, { capability, target }: Command, isGuess: boolean): number {
  if (capability.id !== "go to" || !target || !scene.visible.includes(target) || leadsSomewhere(scene, target))
    return 0;
  return isGuess || affordanceOf(scene.game, target, "take")?.yes ? 0.9 : 0.33;
}

/** The stock PUT would put a thing inside a chest, which is not what ON THE CHEST asks for. */
function prospectOf({ game }: Scene, command: Command, preposition: string): ReturnType<typeof predict> {
  const { capability, recipient } = command;
  const prospect = predict(game, command);
  const isOnTop = capability.id === "put" && /^(?:on|onto|upon)$/.test(preposition);
  return prospect === "stock" && isOnTop && recipient && !isA(recipient, "supporter") ? "none" : prospect;
}

/** Undefined for a guess that nothing would come of. */
export function priceOfProspect(
  { scene, tokens }: Lattice,
  match: Match,
  command: Command,
  fit: number,
): Price | undefined {
  const { frame, verb } = match;
  const { capability, target } = command;
  const isGuess =
    frame.kind === "idiom" || frame.kind === "applied" || verb?.changes[0]?.kind === "meaning" || match.doubt > 1.3;
  const preposition = wordAt(tokens, (match.fillings.at(-1)?.from ?? 0) - 1);
  const prospect = prospectOf(scene, command, preposition);
  const depth = SPECIFIC * scene.game.store.tables.chainOf(capability.id).length;
  const isRoomAmiss = target !== undefined && isRoom(target) && capability.needs.target !== "anywhere";
  const merit = depth + (target && fit >= FIT.alias ? NAMED_THING : 0) - (isRoomAmiss ? 0.2 : 0);
  if (prospect === "handler") return sure(-HANDLER - merit);
  if (prospect === "refusal" && isRefusedByStory(scene, command)) return sure(HANDLER - merit);
  const isStock = prospect === "stock" || (prospect === "none" && isServed(scene, capability));
  if (
    isStock &&
    frame.kind !== "applied" &&
    isFitting(scene, command, preposition) &&
    (!isGuess || isLikely(scene, match, command))
  )
    return sure(costOfStayingPut(scene, command, isGuess) + (prospect === "stock" ? 0 : 0.03) - merit);
  if (isGuess) return undefined;
  // The story's own verb has the last word, even if that is only its reply.
  if (frame.fromStory && match.doubt === 0) return FREE;
  // To ask for what is so already is a small mistake, and no reason to look for another meaning.
  const isNeedless = target !== undefined && capability.id !== "take from" && isPointless(scene, command, target);
  if (isStock && frame.kind === "own" && isNeedless) return FRAME.needless;
  return sure(FRAME.vain.cost - { stock: 0.3, refusal: 0.05, none: 0 }[prospect] - (frame.named ? 0.02 : 0) - depth);
}
