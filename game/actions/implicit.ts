/** What the player is told of the actions done on the way to a command: that they were done, what they showed, and that one failed. */

import { type Action, contextFor } from "../rules/context.ts";
import { canSee } from "../rules/scope/sight.ts";
import { isDefault } from "../story/source-locations.ts";
import { everythingIn } from "../world/places.ts";
import { isA, type Thing } from "../world/thing.ts";
import { tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";

/** What an implicit action has left to be told when the command is over. */
export type Aftermath =
  | { readonly kind: "revealed"; readonly action: Action; readonly things: readonly Thing[]; readonly since: number }
  | { readonly kind: "hindered" };

/** Runs one of the player's implicit actions. */
export function onTheWay(game: Engine, action: Action, carryOut: () => boolean): boolean {
  const { store, unmentioned, aftermath } = game;
  const held = action.target ? everythingIn(store, action.target) : [];
  const unseen = held.filter((thing) => !canSee(game, action.actor, thing));
  const since = game.audience?.mark() ?? 0;
  // It is mentioned as late as can be, so that unlocking comes before the opening that needed it.
  const mention = (): void => tellOf(game, action, "aside", "first");
  unmentioned.push(mention);
  game.refusal = null;
  try {
    const done = carryOut();
    const things = unseen.filter((thing) => canSee(game, action.actor, thing));
    if (things.length > 0) aftermath.push({ kind: "revealed", action, things, since });
    if (!done && !wasPlainlyRefused(game, action)) aftermath.push({ kind: "hindered" });
    return done;
  } finally {
    if (unmentioned.at(-1) === mention) unmentioned.pop()?.();
  }
}

/** A story's words may say anything. But the default world's refusals say that nothing was done, and so does any at a door. */
function wasPlainlyRefused({ refusal, store }: Engine, { target }: Action): boolean {
  if (refusal?.kind !== "refused") return false;
  return isDefault(store.story, refusal.text.site) || (target !== undefined && isA(target, "door"));
}

/** Runs the player's own command, and then tells what its implicit actions have left untold. */
export function withAftermath(game: Engine, command: Action, carryOut: () => boolean): boolean {
  const { aftermath, audience } = game;
  const earlier = aftermath.length;
  try {
    const done = carryOut();
    const untold = game.store.ended ? [] : aftermath.slice(earlier);
    for (const one of untold) {
      if (one.kind !== "revealed") continue;
      const things = one.things.filter((thing) => canSee(game, command.actor, thing));
      audience?.hear({
        kind: "revealed",
        context: contextFor(game, command.actor, one.action),
        things,
        since: one.since,
      });
    }
    if (!done && untold.some(({ kind }) => kind === "hindered")) audience?.hear({ kind: "abandoned", action: command });
    return done;
  } finally {
    aftermath.length = earlier;
  }
}
