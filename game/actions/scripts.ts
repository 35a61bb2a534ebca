/** An author's own JavaScript functions. They keep their data in the store, so a save never needs the code. */

import type { Context } from "../rules/context.ts";
import { idOf } from "../rules/cursor.ts";
import { hasTag } from "../rules/scope/tags.ts";
import { tell } from "../rules/telling.ts";
import { randomBelow } from "../rules/values/chance.ts";
import { assign, declaredOn, ownerOf } from "../rules/values/variables.ts";
import { StoryFault } from "../story/fault.ts";
import { STORY, type Story } from "../story/story.ts";
import { VALUE } from "../world/facets.ts";
import { isInState } from "../world/states.ts";
import { isThing, type Thing, type Value } from "../world/thing.ts";

export type Scripts = ReadonlyMap<string, (...inputs: unknown[]) => unknown>;

/** Runs the story's script files as modules, and gathers the functions that they export. */
export async function loadScripts(story: Story): Promise<Scripts> {
  const scripts = new Map<string, (...inputs: unknown[]) => unknown>();
  for (const { path, source, site } of story.scripts) {
    try {
      const address = `data:text/javascript,${encodeURIComponent(source)}`;
      const module: Record<string, unknown> = await import(/* @vite-ignore */ address);
      for (const [name, value] of Object.entries(module)) {
        if (typeof value === "function") scripts.set(name, (...inputs) => value(...inputs));
      }
    } catch (error) {
      throw new StoryFault(`The script ${path} could not be loaded: ${reasonFor(error)}`, site);
    }
  }
  return scripts;
}

function reasonFor(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/"?data:text\/javascript,\S*/g, "the script");
}

/** Scripts know things by their headings. */
function outward(value: Value | undefined): number | string | boolean | null {
  return isThing(value) ? value.declaration.heading : (value ?? null);
}

function inward(value: unknown): Value {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean" || Number.isSafeInteger(value)) {
    return typeof value === "string" || typeof value === "boolean" ? value : Number(value);
  }
  throw new StoryFault("A script may give only a whole number, text, true, false or nothing.");
}

/** The first input of every function. */
function worldFor(context: Context): object {
  const { game, action } = context;
  const { store } = game;
  function thing(name: unknown): Thing {
    const found = store.find(idOf(String(name)));
    if (!found) throw new StoryFault(`A script asked for "${String(name)}", and there is no such thing.`);
    return found;
  }
  function variable(name: unknown, owner: unknown): ReturnType<typeof declaredOn> {
    const id = idOf(String(name));
    return declaredOn(owner === undefined ? ownerOf({ name: id }, context) : thing(owner), id);
  }
  return {
    it: context.it.id === STORY ? null : outward(context.it),
    actor: outward(action?.actor),
    target: outward(action?.target),
    get(name: unknown, of?: unknown) {
      const found = variable(name, of);
      return outward(store.get(found.owner, VALUE, found.variable.id));
    },
    set(name: unknown, value: unknown, of?: unknown) {
      const found = variable(name, of);
      const wantsThing = typeof found.variable.start === "object" && value !== null;
      return assign(found.owner, found.variable, wantsThing ? thing(value) : inward(value), context);
    },
    is: (name: unknown, what: unknown) =>
      isInState(store, thing(name), idOf(String(what))) ?? hasTag(game, thing(name), idOf(String(what))),
    send: (event: unknown, to: unknown) => game.send(thing(to), idOf(String(event)), null, context),
    say: (text: unknown) => tell("said", { parts: String(text), site: store.story.lastDefaultSite + 1 }, context),
    random: (outOf: unknown) => randomBelow(Math.max(1, Math.trunc(Number(outOf)) || 1), context),
  };
}

export function callScript(
  scripts: Scripts | undefined,
  name: string,
  inputs: readonly Value[],
  context: Context,
): Value {
  const script = scripts?.get(name);
  if (!script) throw new StoryFault(`No script exports a function called "${name}".`);
  try {
    return inward(script(worldFor(context), ...inputs.map(outward)));
  } catch (error) {
    throw error instanceof StoryFault ? error : new StoryFault(`The script "${name}" failed: ${reasonFor(error)}`);
  }
}
