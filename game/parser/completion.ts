/** Words that could finish the last word of a line. */

import type { Engine } from "../actions/engine.ts";
import { tokenise } from "../english/tokens.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { lexemeOf } from "./nouns/vocabulary.ts";
import { sceneOf } from "./view/scene.ts";

/** Verbs where a command starts, and elsewhere directions and the names of what is in sight. */
export function complete(game: Engine, line: string, gameWords: readonly string[]): string[] {
  const { grammar, visible } = sceneOf(game);
  const words = tokenise(line).map(({ word }) => word);
  const stem = /[^\s,.;!?"]$/.test(line) ? (words.pop() ?? "") : "";
  const before = words.at(-1);
  const starts = before === undefined || /^(?:[.?]|then)$/.test(before);
  const verbs = starts || /^(?:,|and|but)$/.test(before) ? [...grammar.byFirstWord.keys(), ...gameWords] : [];
  // Scenery is there to be noticed, so it is offered only once the player has begun to type it.
  const things = visible.filter((thing) => thing !== game.store.player && (stem || !hasTag(game, thing, "unlisted")));
  const nouns = starts ? [] : [...things.flatMap((thing) => lexemeOf(thing).name), ...grammar.directions.values()];
  return [...new Set([...verbs, ...nouns])].filter((word) => word.startsWith(stem)).sort();
}
