/** Tags and prose attributes: what a thing's own lines and its categories' say of it just now. */

import { blame } from "../../story/fault.ts";
import type { Condition, Site } from "../../story/logic.ts";
import type { ProseLine, Traits } from "../../story/story.ts";
import { TAG, VALUE } from "../../world/facets.ts";
import type { Thing } from "../../world/thing.ts";
import { type Context, contextFor, type Game, nested } from "../context.ts";

/** Whether a line with an optional `when` applies. A fault in the condition is laid at that line. */
export function applies(line: { readonly when?: Condition; readonly site: Site }, context: Context): boolean {
  const { when } = line;
  if (!when) return true;
  try {
    return nested(context.game, () => context.game.evaluator.holds(when, context));
  } catch (error) {
    throw blame(error, line.site, context.game.store.story);
  }
}

export function hasTag(game: Game, thing: Thing, tag: string): boolean {
  const { store } = game;
  const made = store.reader ? store.get(thing, TAG, tag) : thing.cells?.[TAG.index]?.get(tag)?.value;
  if (typeof made === "boolean") return made;
  const lines = thing.profile.tags.get(tag);
  if (lines) for (const line of lines) if (!line.when || applies(line, contextFor(game, thing))) return line.value;
  return false;
}

export function setTag(game: Game, thing: Thing, tag: string, value: boolean): void {
  const declared = thing.profile.tags.get(tag)?.[0];
  const asDeclared = !declared?.when && (declared?.value ?? false) === value;
  game.store.set(thing, TAG, tag, asDeclared ? null : value);
  for (const variable of value ? [] : thing.profile.variables.values()) {
    if (variable.tag === tag) game.store.set(thing, VALUE, variable.id, VALUE.initial(thing, variable.id, game.store));
  }
}

/** The text that a thing now has for an attribute such as "description". */
export function proseOf(game: Game, thing: Thing, attribute: string): ProseLine | undefined {
  let found = proseAmong(thing.declaration.prose, game, thing, attribute);
  for (const category of thing.profile.ancestors) found ??= proseAmong(category.prose, game, thing, attribute);
  return found;
}

function proseAmong(lines: Traits["prose"], game: Game, thing: Thing, attribute: string): ProseLine | undefined {
  if (!lines) return undefined;
  for (const line of lines) {
    if (line.attribute === attribute && (!line.when || applies(line, contextFor(game, thing)))) return line;
  }
  return undefined;
}
