/** HINT, HINT ABOUT a thing, and HINTS OFF. */

import type { GuideStore } from "../../prover/hints/guide-making.ts";
import type { Hinter } from "../../prover/hints/hinter.ts";
import type { NextStep } from "../../prover/hints/next-step.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { memoizeWeakly } from "../../story/memoize.ts";
import { isEffect, nodesOf } from "../../story/nodes.ts";
import type { Story } from "../../story/story.ts";
import { ENDED, MEMORY } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import type { Thing } from "../../world/thing.ts";
import type { GameCommand, SessionContext } from "../context.ts";
import { answersFor } from "./answers.ts";
import { latelyTried, nounWords, thingsCalled } from "./subjects.ts";

/** How many hints this step has now had. It is kept with the game, so that it outlasts a session. */
function countHint(store: Store, { name }: NextStep): number {
  const { global } = store;
  const given = store.get(global, MEMORY, "hinted at") === name ? store.count(global, MEMORY, "hints") + 1 : 1;
  store.set(global, MEMORY, "hinted at", name);
  store.set(global, MEMORY, "hints", given);
  return given;
}

function tellNextAnswer(session: SessionContext, next: NextStep): void {
  const answers = answersFor(session, next);
  const given = countHint(session.game.store, next);
  answers[Math.min(given, answers.length) - 1]?.();
  if (next.picksEnding && given === 1) session.narrator.say("hint one ending");
  if (given < answers.length) session.narrator.say("hint more", {}, "aside");
}

async function offerUndo(session: SessionContext, hinter: Hinter): Promise<void> {
  const { history, narrator, game } = session;
  const { store } = game;
  // Commands earlier in this line are a step of their own, as they would be for UNDO.
  history.close();
  const before = (steps: number) => ({ store, past: store.valuesAt(history.markBefore(steps) ?? store.mark()) });
  const turns = await hinter.stepsBack(history.depth, before);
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

async function advise(session: SessionContext, hinter: Hinter, asked: Thing | undefined): Promise<void> {
  const { game, narrator } = session;
  const advice = game.store.ended ? undefined : await hinter.advise({ asked: asked?.id, lately: latelyTried(game) });
  if (advice?.kind === "next step") tellNextAnswer(session, advice);
  else if (advice?.kind === "unknown") narrator.say("hint unknown");
  else if (advice?.kind === "no need" && asked) narrator.say("hint not needed", { item: asked });
  else await offerUndo(session, hinter);
}

/** A script may end the game in ways that cannot be seen. */
const hasWin = memoizeWeakly(
  (story: Story): boolean =>
    story.scripts.length > 0 || nodesOf(story).some((node) => isEffect(node, "end") && node.result === "won"),
);

/** The name of the message that says why no hint is to be had, if none is. */
function refusal({ game }: SessionContext): string | undefined {
  const { store } = game;
  if (store.get(store.global, ENDED) === "won") return "hint after winning";
  if (hasTag(game, store.player, "unaided")) return "hint refused";
  if (store.get(store.global, MEMORY, "hints off")) return "hints are off";
  return hasWin(store.story) ? undefined : "hint with no goal";
}

/** For one session. */
export function hintCommands(guides: GuideStore | undefined): GameCommand[] {
  let hinter: Hinter | undefined;

  async function run(session: SessionContext, argument: string): Promise<boolean> {
    const { game, narrator } = session;
    const setting = /^\W*(on|off)\W*$/i.exec(argument)?.[1]?.toLowerCase();
    if (setting) {
      game.store.set(game.store.global, MEMORY, "hints off", setting === "off" || null);
      narrator.say(`hints turned ${setting}`);
      return true;
    }
    const words = nounWords(argument);
    const choices = words.length > 0 ? thingsCalled(game, words) : [];
    const refused = refusal(session);
    if (refused) narrator.say(refused);
    else if (words.length > 0 && choices.length !== 1)
      narrator.say(choices.length > 0 ? "hint about which" : "hint about nothing", { choices });
    else {
      hinter ??= new (await import("../../prover/hints/hinter.ts")).Hinter(
        game,
        (await import("../rehearsal.ts")).rehearsalsOf(game),
        guides,
      );
      await advise(session, hinter, choices[0]);
    }
    return true;
  }

  return [{ words: ["hint", "hints", "clue"], takesArgument: true, run }];
}
