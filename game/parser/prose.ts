/** The descriptions of things as the player would now read them. */

import type { Engine } from "../actions/engine.ts";
import { Narrator } from "../narration/narrator.ts";
import { contextFor } from "../rules/context.ts";
import { proseOf } from "../rules/tags.ts";
import { plainText } from "../story/prose.ts";
import type { Thing } from "../world/thing.ts";

/** It leaves no trace: a passage that varies is not moved on. */
export function proseAbout(game: Engine, thing: Thing, attributes: readonly string[]): string {
  const passages = attributes.map((attribute) => {
    const text = proseOf(game, thing, attribute);
    if (!text || typeof text.parts === "string") return text?.parts ?? "";
    const mark = game.store.mark();
    try {
      const narrator = new Narrator(game);
      narrator.hear({ kind: "said", text, context: contextFor(game, thing) });
      return plainText(narrator.take());
    } finally {
      game.store.rollBack(mark);
    }
  });
  return passages.filter(Boolean).join("\n");
}
