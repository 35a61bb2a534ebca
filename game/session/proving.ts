/** Proving a story from its opening, or from a player's save. */

import type { Puzzle } from "../prover/proofs/puzzles.ts";
import { type Proof, type ProveOptions, prove as proveGame, puzzles, type Tuning, undecided } from "../prover/prove.ts";
import type { Story } from "../story/story.ts";
import { COUNTER } from "../world/facets.ts";
import { CannotStart, openPlay } from "./open.ts";
import { rehearsalsOf } from "./rehearsal.ts";

const SEED = 1;

export async function prove(story: Story, options: ProveOptions = {}, tuning: Tuning = {}): Promise<Proof> {
  const { allowScripts, from } = options;
  if (story.scripts.length > 0 && !allowScripts)
    return undecided("The story has scripts, which run only with --allow-scripts.");
  try {
    const play = await openPlay(story, { seed: SEED, allowScripts });
    const { game } = play;
    const doubts =
      from === undefined && game.store.get(game.store.global, COUNTER, "draws")
        ? ["The opening depends on chance, and only that of seed 1 was searched."]
        : [];
    play.reply();
    if (from !== undefined && !play.persistence.load(from)) return undecided(play.reply().text);
    return await proveGame(game, rehearsalsOf(game), options, { ...tuning, doubts });
  } catch (error) {
    if (!(error instanceof CannotStart)) throw error;
    return undecided(error.message);
  }
}

/** The puzzles on one way to win, or a sentence that says why there is none to show. */
export async function puzzlesOf(story: Story): Promise<Puzzle[] | string> {
  if (story.scripts.length > 0) return "The story has scripts, and there is no telling what they need.";
  try {
    const { game } = await openPlay(story, { seed: SEED });
    return await puzzles(game, rehearsalsOf(game));
  } catch (error) {
    if (!(error instanceof CannotStart)) throw error;
    return error.message;
  }
}
