/** The descriptions of things as the player would now read them. */

import type { Engine } from "../actions/engine.ts";
import { Narrator } from "../narration/narrator.ts";
import { type Context, contextFor } from "../rules/context.ts";
import { dryRun } from "../rules/dry-run.ts";
import { proseOf } from "../rules/scope/tags.ts";
import type { Text } from "../story/logic.ts";
import { plainText } from "../story/prose.ts";
import type { Thing } from "../world/thing.ts";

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
