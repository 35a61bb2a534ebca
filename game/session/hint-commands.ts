/** HINT: first where to look, then which thing matters, then what to type. */

import type { Adviser, Errand } from "../prover/advice.ts";
import { contextFor } from "../rules/context.ts";
import { proseOf } from "../rules/tags.ts";
import { tell } from "../rules/telling.ts";
import { ENDED } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import type { Thing } from "../world/thing.ts";
import type { GameCommand, Sitting } from "./sitting.ts";

const SECONDS = 3;
/** The first hint of a sitting must also learn what the story's commands do, which in a large one takes longer. */
const SECONDS_AT_FIRST = 8;

/** None of this is the game's state: losing it costs only time, and the first hint told again. */
interface Hinting {
  readonly adviser: Adviser;
  errand: string;
  given: number;
}

const hintings = new WeakMap<Sitting["game"], Hinting>();

async function hintingFor({ game }: Sitting): Promise<Hinting> {
  const known = hintings.get(game);
  if (known) return known;
  const { Adviser } = await import("../prover/advice.ts");
  const hinting = { adviser: await Adviser.of(game), errand: "", given: 0 };
  hintings.set(game, hinting);
  return hinting;
}

/** Tells the first of these things' own hints. False if none has one just now. */
function tellAuthored({ game }: Sitting, things: readonly Thing[]): boolean {
  return things.some((thing) => {
    const text = proseOf(game, thing, "hint");
    if (text) tell("said", text, { ...contextFor(game, thing), voice: "heard" });
    return text !== undefined;
  });
}

function tellWhere(sitting: Sitting, { room, lines }: Errand): void {
  const { game, narrator } = sitting;
  if (tellAuthored(sitting, [room])) return;
  if (room === roomOf(game.store, game.store.player)) narrator.say("hint here");
  else narrator.say("hint elsewhere", { place: room, way: lines[0]?.toUpperCase() ?? "" });
}

function tellWhat(sitting: Sitting, { things }: Errand): void {
  const [item] = things;
  if (!tellAuthored(sitting, things)) sitting.narrator.say(item ? "hint thing" : "hint no thing", item && { item });
}

function tellHow({ narrator }: Sitting, { lines, choice }: Errand): void {
  const commands = lines.map((line) => line.toUpperCase()).join(", then ");
  narrator.say(choice === undefined ? "hint command" : "hint choice", { commands, words: choice ?? "" });
}

function offerUndo(sitting: Sitting, { adviser }: Hinting): void {
  const { history, narrator, game } = sitting;
  const { store } = game;
  const before = (steps: number) => ({ store, past: store.valuesAt(history.markBefore(steps) ?? store.mark()) });
  const turns = adviser.stepsBack(history.depth, before, SECONDS);
  narrator.say(turns ? "hint stuck" : "hint stuck for good", { turns: turns ?? 0 });
  if (!turns) return;
  sitting.expect((line) => {
    const answer = line.trim().toLowerCase().replace(/[.!]$/, "");
    if (["n", "no"].includes(answer)) narrator.say("hint undo declined");
    else if (["y", "yes"].includes(answer)) {
      for (let step = 0; step < turns; step++) history.undo();
      narrator.say("hint undone", { turns });
      game.audience?.hear({ kind: "room" });
    } else return false;
    return true;
  });
}

async function hint(sitting: Sitting): Promise<boolean> {
  const { game, narrator, history } = sitting;
  const ended = game.store.get(game.store.global, ENDED);
  if (ended === "won") {
    narrator.say("hint after winning");
    return true;
  }
  const seconds = hintings.has(game) ? SECONDS : SECONDS_AT_FIRST;
  const hinting = await hintingFor(sitting);
  const advice = ended ? undefined : await hinting.adviser.advise(seconds);
  if (advice?.kind === "errand") {
    const errand = `${advice.room.id}\n${advice.choice ?? advice.lines.at(-1)}`;
    hinting.given = errand === hinting.errand ? hinting.given + 1 : 1;
    hinting.errand = errand;
    ([tellWhere, tellWhat][hinting.given - 1] ?? tellHow)(sitting, advice);
    if (advice.picksEnding) narrator.say("hint one ending");
    if (hinting.given < 3) narrator.say("hint more", {}, "aside");
  } else if (advice?.kind === "unknown") narrator.say("hint unknown");
  else {
    // Commands earlier in this line are a step of their own, as they would be for UNDO.
    history.close();
    offerUndo(sitting, hinting);
  }
  return true;
}

export const HINT_COMMANDS: readonly GameCommand[] = [{ words: ["hint", "hints", "clue"], run: hint }];
