/** What the player knows of, beyond what is in sight. */

import { exitsFrom } from "../rules/scope/exits.ts";
import { isLit } from "../rules/scope/sight.ts";
import { isRoom, type Thing } from "../world/thing.ts";
import { roomsHeardOf } from "./hearsay.ts";
import { everythingSeen, hasSeen, lastHolderOf } from "./memory.ts";
import { proseAbout } from "./prose.ts";
import type { Scene } from "./scene.ts";
import { type Tokens, wordsIn } from "./tokens.ts";
import { FIT, fitOf, lexemeOf } from "./vocabulary.ts";

/** The rooms next door that the player has not been to, but that this room's description names. */
function roomsSpokenOf({ game, room }: Scene): Thing[] {
  const unseen = exitsFrom(game, room).filter(({ to }) => !hasSeen(game, to));
  if (!room || unseen.length === 0 || !isLit(game, game.store.player)) return [];
  const words = wordsIn(proseAbout(game, room, ["description"]));
  return unseen.map(({ to }) => to).filter((to) => lexemeOf(to).name.every((word) => words.includes(word)));
}

export function everythingKnown(scene: Scene): Thing[] {
  return [...new Set([...scene.visible, ...everythingSeen(scene.game), ...roomsSpokenOf(scene)])];
}

/** Whether some words are the name of another room that the player knows of, and nothing more. */
export function isPlaceName(scene: Scene, tokens: Tokens): boolean {
  const words = tokens.map(({ word }) => word).filter((word, at) => at > 0 || !/^(?:the|my)$/.test(word));
  const isCalled = (thing: Thing): boolean =>
    fitOf(thing, words) === FIT.exact ||
    (isRoom(thing) &&
      words.length > 1 &&
      (thing.declaration.words ?? []).some((alias) => wordsIn(alias).join() === words.join()));
  if (words.length === 0 || words.length > 4 || scene.visible.some(isCalled)) return false;
  return [...everythingKnown(scene), ...roomsHeardOf(scene)].some(
    (thing) => isRoom(thing) && thing !== scene.room && isCalled(thing),
  );
}

/** The room where a thing was last seen, going by where its holder was last seen in turn. */
export function lastRoomOf({ game }: Scene, thing: Thing): Thing | null {
  const passed = new Set<Thing>();
  for (let at: Thing | null = thing; at && !passed.has(at); at = lastHolderOf(game, at)) {
    if (isRoom(at)) return at;
    passed.add(at);
  }
  return null;
}
