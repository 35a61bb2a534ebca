/** A command as a line to type. */

import type { Engine } from "../actions/engine.ts";
import { ORDINALS } from "../english/closed-classes.ts";
import { tokenise } from "../english/tokens.ts";
import { displayName, nameOf } from "../narration/text/names.ts";
import type { Command } from "../rules/context.ts";
import { byOrder, type Thing } from "../world/thing.ts";
import { rank as ranked } from "./nouns/mention.ts";
import { lexemeOf, thingsNamedBy } from "./nouns/vocabulary.ts";
import { readListed } from "./parse.ts";
import { type Frame, framesOf, type Gap, isGap } from "./search/grammar.ts";
import { everythingKnown } from "./view/knowledge.ts";
import { type Scene, sceneOf } from "./view/scene.ts";

const PUNCTUATION = /[,.;:!?"“”()]/;
const FIELDS = ["target", "recipient", "instrument", "direction", "topic", "number"] as const;

function fieldOf(gap: Gap): (typeof FIELDS)[number] {
  return gap === "thing" || gap === "things" ? "target" : gap;
}

/** "counted" has an ordinal to tell a thing from others of its name. "spoken" has articles. */
type Manner = "bare" | "spoken" | "counted";

function nounFor(scene: Scene, thing: Thing, manner: Manner): string {
  if (thing === scene.game.store.player) return "me";
  if (manner === "spoken") return nameOf(scene.game, thing, "the");
  const { name } = lexemeOf(thing);
  const spelt = !PUNCTUATION.test(displayName(thing)) ? displayName(thing) : name.join(" ");
  const pool = scene.visible.includes(thing) ? scene.visible : everythingKnown(scene);
  const named = manner === "counted" ? ranked(thingsNamedBy(pool, name)) : null;
  if (!named || named.things.length < 2) return spelt;
  const place = named.things.toSorted(byOrder).indexOf(thing);
  return `${ORDINALS[place] ?? `${place + 1}th`} ${name.join(" ")}`;
}

function lineFor(scene: Scene, frame: Frame, command: Command, manner: Manner, synonym: number): string {
  const words = frame.pieces.map((piece) => {
    if (!isGap(piece)) return piece[Math.min(synonym, piece.length - 1)];
    const value = command[fieldOf(piece)];
    if (typeof value === "object") return nounFor(scene, value, manner);
    return piece === "topic" && (PUNCTUATION.test(String(value)) || /\b(?:then|and|but|to|with)\b/.test(String(value)))
      ? `"${value}"`
      : value;
  });
  if (command.instrument && !frame.pieces.includes("instrument"))
    words.push("with", nounFor(scene, command.instrument, manner));
  return words.join(" ");
}

function fits(frame: Frame, command: Command): boolean {
  const fields = frame.pieces.filter(isGap).map(fieldOf);
  return FIELDS.every(
    (field) => fields.includes(field) === (command[field] !== undefined) || (field === "instrument" && frame.takesWith),
  );
}

function readsAs(scene: Scene, line: string, command: Command): boolean {
  const tokens = tokenise(line);
  const { meaning, doubt, rest } = readListed(scene, tokens);
  const [got, ...more] = meaning.kind === "understood" && doubt === 0 && rest >= tokens.length ? meaning.commands : [];
  return (
    got?.capability === command.capability &&
    more.length === 0 &&
    FIELDS.every((field) => got[field] === command[field])
  );
}

/** A line that the parser reads as this very command, in the game's present state. If there is none, the nearest. */
export function phrase(game: Engine, command: Command, manner: "bare" | "spoken" = "bare"): string {
  const manners: Manner[] = [manner, "counted"];
  const scene = { ...sceneOf(game), actor: command.actor };
  const { order, target, capability } = command;
  if (order && target) return `${nounFor(scene, target, "counted")}, ${phrase(game, order)}`;
  const rank = (frame: Frame): number => (frame.literals === 0 ? 0 : frame.named ? 1 : frame.verbLength === 0 ? 2 : 3);
  const frames = framesOf(game.store.story, capability)
    .filter((frame) => fits(frame, command))
    .sort((a, b) => rank(a) - rank(b));
  for (const synonym of [0, 1, 2]) {
    for (const frame of frames) {
      for (const line of new Set(manners.map((each) => lineFor(scene, frame, command, each, synonym)))) {
        if (readsAs(scene, line, command)) return line;
      }
    }
  }
  const [nearest] = frames;
  if (nearest) return lineFor(scene, nearest, command, "counted", 0);
  return [capability.id, target && nounFor(scene, target, "counted"), command.direction, command.topic]
    .filter(Boolean)
    .join(" ");
}
