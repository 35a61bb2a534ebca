/** One turn: the player acts, and then machines, timers and characters do. */

import type { Command } from "../rules/context.ts";
import { isLit } from "../rules/scope/sight.ts";
import { COUNTER } from "../world/facets.ts";
import { outermost } from "../world/places.ts";
import type { Engine } from "./engine.ts";

export function hasEnded({ store }: Engine): boolean {
  return store.ended;
}

/** Describes the player's surroundings if they have moved, or the light has changed, since that was last done. */
function keepPlayerOriented(game: Engine): void {
  const { store, described } = game;
  if (hasEnded(game) || !described) return;
  if (described.room !== outermost(store, store.player) || described.lit !== isLit(game, store.player)) game.look();
}

/** Runs something that takes no turn, and all that follows from it. */
export function withoutTurn<T>(game: Engine, act: () => T): T {
  const { store, machines } = game;
  game.described = { room: outermost(store, store.player), lit: isLit(game, store.player) };
  machines.beginCause();
  const result = act();
  keepPlayerOriented(game);
  machines.settle();
  keepPlayerOriented(game);
  return result;
}

/** Runs `act` as the player's part of a turn, and returns what it does. After a StoryFault, the caller rolls back. */
export function passTurn(game: Engine, act: () => boolean): boolean {
  const { store, machines, walk } = game;
  store.set(store.global, COUNTER, "turn", store.turn + 1);
  const done = withoutTurn(game, act);
  if (hasEnded(game)) return done;
  game.walk = null;
  try {
    machines.passTurn();
    game.routines.passTurn();
  } finally {
    game.walk = walk;
  }
  keepPlayerOriented(game);
  game.ink?.endOfTurn(game);
  return done;
}

/** One turn for a command, or for the several that TAKE ALL makes. Returns whether any was done. */
export function takeTurn(game: Engine, commands: readonly Command[]): boolean {
  if (game.walk) game.walk = [];
  function act(): boolean {
    let done = false;
    for (const command of commands) if (!hasEnded(game) && game.perform(command, false, null)) done = true;
    return done;
  }
  return commands.some(({ capability }) => capability.takesTurn) ? passTurn(game, act) : withoutTurn(game, act);
}
