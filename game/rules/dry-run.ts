/** Taking back what has been done. Every veto, fault and trial run goes through `checkpoint`. */

import type { Game } from "./context.ts";

/** Gives a function that takes back all that is written, told and queued from now on. */
export function checkpoint(game: Game): () => void {
  const { store, audience, queue } = game;
  const [written, told, queued] = [store.mark(), audience?.mark() ?? 0, queue.length];
  return () => {
    store.rollBack(written);
    audience?.retract(told);
    queue.splice(queued);
  };
}

/** Finds out what would happen. Nobody is told, nothing counts as having run, and every change is taken back. */
export function dryRun<T>(game: Game, attempt: () => T): T {
  const { audience, onRun, walk, described, random } = game;
  const rollBack = checkpoint(game);
  game.audience = game.onRun = game.walk = null;
  try {
    return attempt();
  } finally {
    rollBack();
    Object.assign(game, { audience, onRun, walk, described, random } satisfies Partial<Game>);
  }
}

/** Makes a change that can be vetoed. If `change` returns false, only the words of the refusal remain. */
export function tentatively(game: Game, change: () => boolean): boolean {
  const rollBack = checkpoint(game);
  game.refusal = null;
  if (change()) return true;
  rollBack();
  if (game.refusal) game.audience?.hear(game.refusal);
  return false;
}
