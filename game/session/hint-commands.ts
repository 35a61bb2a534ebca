/** HINT: first where to look, then which thing matters, then what to type. */

import type { Advice, Adviser } from "../prover/hints/advice.ts";
import type { Errand } from "../prover/hints/next-step.ts";
import { contextFor } from "../rules/context.ts";
import { hasTag, proseOf } from "../rules/scope/tags.ts";
import { tell } from "../rules/telling.ts";
import { ENDED, MEMORY } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import type { Store } from "../world/store.ts";
import type { Thing } from "../world/thing.ts";
import type { GameCommand, SessionContext } from "./context.ts";

const SECONDS = 3;
/** With no guide, the first hint of a session must also learn what the story's commands do. */
const SECONDS_AT_FIRST = 8;

/** Gives the text of the story's guide, if it has one. */
export type GuideSource = () => Promise<string | undefined> | string | undefined;

/** None of this is the game's state: losing it costs only time. */
interface Hinting {
  readonly guide: GuideSource | undefined;
  guided?: Adviser;
  learner?: Adviser;
}

async function learnerOf({ game }: SessionContext, hinting: Hinting): Promise<Adviser> {
  hinting.learner ??= await (await import("../prover/hints/advice.ts")).Adviser.of(
    game,
    (await import("./rehearsal.ts")).rehearsalsOf(game),
  );
  return hinting.learner;
}

/** The guide is asked first. Where it knows no way, the story itself is searched. */
async function adviceFor(session: SessionContext, hinting: Hinting): Promise<Advice> {
  const guide = hinting.guided ? undefined : await hinting.guide?.();
  if (guide)
    hinting.guided = await (await import("../prover/hints/advice.ts")).Adviser.of(
      session.game,
      (await import("./rehearsal.ts")).rehearsalsOf(session.game),
      guide,
    );
  const advice = await hinting.guided?.advise(SECONDS);
  if (advice?.kind === "errand") return advice;
  const seconds = hinting.learner ? SECONDS : SECONDS_AT_FIRST;
  return (await learnerOf(session, hinting)).advise(seconds);
}

/** Tells the first of these things' own hints. False if none has one just now. */
function tellAuthored({ game }: SessionContext, things: readonly Thing[]): boolean {
  return things.some((thing) => {
    const text = proseOf(game, thing, "hint");
    if (text) tell("said", text, { ...contextFor(game, thing), voice: "heard" });
    return text !== undefined;
  });
}

function tellWhere(session: SessionContext, { room, lines, blocked }: Errand): void {
  const { game, narrator } = session;
  if (blocked && room !== roomOf(game.store, game.store.player)) narrator.say("hint must wait", { item: blocked });
  if (tellAuthored(session, [room])) return;
  if (room === roomOf(game.store, game.store.player)) narrator.say("hint here");
  else narrator.say("hint elsewhere", { place: room, way: lines[0]?.toUpperCase() ?? "" });
}

function tellWhat(session: SessionContext, { things, purpose }: Errand): void {
  const { game, narrator } = session;
  const [item] = things;
  // To name what the player has not yet come to would give it away.
  const room = purpose && roomOf(game.store, purpose);
  const aim = room && hasTag(game, room, "visited") ? purpose : undefined;
  if (tellAuthored(session, things) || tellAuthored(session, aim ? [aim] : [])) return;
  if (item && aim) narrator.say("hint thing for", { item, aim });
  else narrator.say(item ? "hint thing" : "hint no thing", item && { item });
}

function tellHow({ narrator }: SessionContext, { lines, choice }: Errand): void {
  const commands = lines.map((line) => line.toUpperCase()).join(", then ");
  narrator.say(choice === undefined ? "hint command" : "hint choice", { commands, words: choice ?? "" });
}

/** How many hints this errand has now had. It is kept with the game, so that it outlasts a session. */
function countHint(store: Store, { name }: Errand): number {
  const { global } = store;
  const given = store.get(global, MEMORY, "hinted at") === name ? store.count(global, MEMORY, "hints") + 1 : 1;
  store.set(global, MEMORY, "hinted at", name);
  store.set(global, MEMORY, "hints", given);
  return given;
}

function offerUndo(session: SessionContext, adviser: Adviser): void {
  const { history, narrator, game } = session;
  const { store } = game;
  const before = (steps: number) => ({ store, past: store.valuesAt(history.markBefore(steps) ?? store.mark()) });
  const turns = adviser.stepsBack(history.depth, before, SECONDS);
  narrator.say(turns ? "hint stuck" : "hint stuck for good", { turns: turns ?? 0 });
  if (!turns) return;
  session.expect((line) => {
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

async function hint(session: SessionContext, hinting: Hinting): Promise<boolean> {
  const { game, narrator, history } = session;
  const ended = game.store.get(game.store.global, ENDED);
  if (ended === "won") {
    narrator.say("hint after winning");
    return true;
  }
  const advice = ended ? undefined : await adviceFor(session, hinting);
  if (advice?.kind === "errand") {
    const given = countHint(game.store, advice);
    ([tellWhere, tellWhat][given - 1] ?? tellHow)(session, advice);
    if (advice.picksEnding && given === 1) narrator.say("hint one ending");
    if (given < 3) narrator.say("hint more", {}, "aside");
  } else if (advice?.kind === "unknown") narrator.say("hint unknown");
  else {
    // Commands earlier in this line are a step of their own, as they would be for UNDO.
    history.close();
    offerUndo(session, await learnerOf(session, hinting));
  }
  return true;
}

/** For one session. */
export function hintCommands(guide: GuideSource | undefined): GameCommand[] {
  const hinting: Hinting = { guide };
  return [{ words: ["hint", "hints", "clue"], run: (session) => hint(session, hinting) }];
}
