/** Passing text to the audience, if the player is there to hear it. */

import type { Text } from "../story/logic.ts";
import { isNamePart, isQuotedMessage, isRole } from "../story/nodes.ts";
import { isDefault } from "../story/source-locations.ts";
import { outermost } from "../world/places.ts";
import type { Store } from "../world/store.ts";
import { isA } from "../world/thing.ts";
import type { Context, Game } from "./context.ts";
import { canSee, isNear } from "./scope/sight.ts";

/**
 * An owner is heard even in the dark, or a lamp could never report that it has gone out. An action whose actor is out of
 * sight is told only by the thing that it is done to, in words that leave the actor out.
 */
export function isHeard({ game, it, action, voice }: Context, text?: Text): boolean {
  const { store } = game;
  const { player, global } = store;
  if (voice === "heard") return true;
  if (voice === "owner" || !action) return it === global || isNear(game, player, it);
  if (action.actor === player || canSee(game, player, action.actor)) return true;
  // A door has two sides, but the moon over one room is not touched by what is done under it in another.
  const top = outermost(store, it);
  if (!canSee(game, player, it) || (top.widespread && !isA(top, "door") && !isNear(game, player, action.actor)))
    return false;
  return !text || !namesActor(store, text);
}

function namesActor({ tables }: Store, text: Text): boolean {
  return tables.nodesIn(text).some((node) => {
    const quoted = isQuotedMessage(node) ? tables.messages.get(node.name)?.text : undefined;
    return (quoted ? tables.nodesIn(quoted) : [node]).some((one) => isNamePart(one) && isRole(one.of, "actor"));
  });
}

export function tell(kind: "said" | "refused" | "aside", text: Text, context: Context): void {
  const { audience, store, unmentioned } = context.game;
  if (!audience) return;
  const { action } = context;
  // An implicit action has been announced in a few words, so its stock report would say it twice.
  if (kind === "said" && action?.implicit && action.actor === store.player && isDefault(store.story, text.site)) return;
  if (!isHeard(context, text)) return;
  const event = { kind, text, context };
  // Refusals speak to the player, so a character's are heard only when the player gave the order.
  if (kind === "refused" && context.voice === "actor" && action?.unbidden) return;
  if (kind !== "aside" && unmentioned.length > 0) for (const mention of unmentioned.splice(0)) mention();
  if (kind === "refused") context.game.refusal = event;
  audience.hear(event);
}

/** One of the default world's named messages, or the story's replacement for it. */
export function message(game: Game, name: string): Text {
  const text = game.store.tables.messages.get(name)?.text;
  if (!text) throw new Error(`the default world has no message called "${name}"`);
  return text;
}
