/** A command as it begins, and the engine's own messages about it. */

import { type Action, bind, type Command, contextFor, type Game } from "../rules/context.ts";
import { exitsFrom } from "../rules/scope/exits.ts";
import { message, tell } from "../rules/telling.ts";
import { roomOf } from "../world/places.ts";
import type { Thing, Value } from "../world/thing.ts";

export function actionFor(game: Game, command: Command, implicit = false, cause: Action | null = null): Action {
  const { capability, actor, target, instrument, recipient, direction, topic, subject, number, order } = command;
  const origin = roomOf(game.store, actor);
  const way = direction === undefined ? undefined : exitsFrom(game, origin).find((one) => one.direction === direction);
  const unbidden = actor !== game.store.player && (cause?.unbidden ?? true);
  const [destination, doorway] = [way?.to ?? null, way?.door ?? null];
  return {
    capability,
    actor,
    target,
    instrument,
    recipient,
    direction,
    topic,
    subject,
    number,
    order,
    origin,
    destination,
    doorway,
    implicit: implicit || (cause?.implicit ?? false),
    unbidden,
    cause,
    restates: !implicit && cause?.actor === actor && cause.target === target && cause.direction === direction,
  };
}

/** Tells a named message, which may take values. */
export function tellOf(
  game: Game,
  action: Action,
  kind: "said" | "refused" | "aside",
  name: string,
  values: Record<string, Value | readonly Thing[]> = {},
): void {
  if (!game.audience) return;
  let context = contextFor(game, action.target ?? action.actor, action);
  for (const [key, value] of Object.entries(values)) context = bind(context, key, value);
  tell(kind, message(game, name), context);
}
