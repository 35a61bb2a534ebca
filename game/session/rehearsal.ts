/** A copy of a game that the prover and HINT can type into, exactly as a player would. */

import type { Engine } from "../actions/engine.ts";
import { copyState } from "../prover/model/copies.ts";
import type { Rehearse } from "../prover/search/replay.ts";
import { Play } from "./play.ts";

/** Each rehearsal starts from the game as it is when that rehearsal is opened. */
export function rehearsalsOf({ store, ink, scripts }: Engine): Rehearse {
  return () => {
    const setting = { ink, scripts, seed: () => 1, storage: null, commands: [], author: null, clock: null };
    const play = new Play(store.story, setting);
    copyState(store, play.game.store);
    play.game.resume();
    return {
      game: play.game,
      type(line) {
        // The last line may have been taken back.
        play.catchUpPlayer();
        return play.answer(line);
      },
    };
  };
}
