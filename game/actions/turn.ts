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

/** What the world does once the player has acted. The prover learns each apart, in the order of the two lists. */
export const PHASES = {
  orient: keepPlayerOriented,
  settle: ({ machines }: Engine): void => machines.settle(),
  tick: ({ machines }: Engine): void => machines.tickAll(),
  timers: ({ machines }: Engine): void => machines.fireDue(),
  routines: ({ routines }: Engine): void => routines.passTurn(),
  partings: (game: Engine): void => game.ink?.endOfTurn(game),
} as const;
export type PhaseName = keyof typeof PHASES;
export const AFTER_ANY_ACT: readonly PhaseName[] = ["orient", "settle", "orient"];
export const AFTER_A_TURN: readonly PhaseName[] = ["tick", "settle", "timers", "routines", "orient", "partings"];

/** Takes the player's present surroundings as known to them. */
export function noteSurroundings(game: Engine): void {
  game.described = { room: outermost(game.store, game.store.player), lit: isLit(game, game.store.player) };
}

/** Runs something that takes no turn, and all that follows from it. */
export function withoutTurn<T>(game: Engine, act: () => T): T {
  noteSurroundings(game);
  game.machines.beginCause();
  const result = act();
  for (const phase of AFTER_ANY_ACT) PHASES[phase](game);
  return result;
}

/** Runs `act` as the player's part of a turn, and returns what it does. After a StoryFault, the caller rolls back. */
export function passTurn(game: Engine, act: () => boolean): boolean {
  const { store, walk } = game;
  store.set(store.global, COUNTER, "turn", store.turn + 1);
  const done = withoutTurn(game, act);
  if (hasEnded(game)) return done;
  game.walk = null;
  try {
    for (const phase of AFTER_A_TURN) PHASES[phase](game);
  } finally {
    game.walk = walk;
  }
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
