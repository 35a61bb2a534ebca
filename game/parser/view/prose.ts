/** The descriptions of things as the player would now read them. */

import type { Engine } from "../../actions/engine.ts";
import { wordsIn } from "../../english/tokens.ts";
import { Narrator } from "../../narration/narrator.ts";
import { type Context, contextFor } from "../../rules/context.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { isLit } from "../../rules/scope/sight.ts";
import { proseOf } from "../../rules/scope/tags.ts";
import type { Text } from "../../story/logic.ts";
import { memoize, memoizeWeakly } from "../../story/memoize.ts";
import { plainText } from "../../story/prose.ts";
import type { Thing } from "../../world/thing.ts";
import type { Scene } from "./scene.ts";

/** It leaves no trace: a passage that varies is not moved on. */
export function rendered(text: Text, context: Context): string {
  if (typeof text.parts === "string") return text.parts;
  const { game } = context;
  return dryRun(game, () => {
    const narrator = new Narrator(game);
    narrator.hear({ kind: "said", text, context });
    return plainText(narrator.take());
  });
}

export function proseAbout(game: Engine, thing: Thing, attributes: readonly string[]): string {
  const texts = attributes.flatMap((attribute) => proseOf(game, thing, attribute) ?? []);
  return texts.map((text) => rendered(text, contextFor(game, thing))).join("\n");
}

/** The prose that the player has before them, and whatever has just been told. */
export const proseInView = memoizeWeakly(({ game, room, visible, told }: Scene): readonly string[] => {
  if (!room || !isLit(game, game.store.player)) return told();
  const passages = [room, ...visible].map((thing) => proseAbout(game, thing, ["description", "appearance"]));
  return [...passages, proseAbout(game, room, ["first description"]), ...told()].filter(Boolean);
});

export const proseWordsIn = memoizeWeakly(
  (scene: Scene): ReadonlySet<string> => new Set(proseInView(scene).flatMap(wordsIn)),
);

/** The words of each thing's own prose. */
export const proseWordsOf = memoizeWeakly(({ game }: Scene) =>
  memoize((thing: Thing): readonly string[] => wordsIn(proseAbout(game, thing, ["description", "appearance"]))),
);
