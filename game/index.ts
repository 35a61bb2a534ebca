/** The library. Each export is a promise for good, so there are few. */

import { cachedGuides } from "./cli/files/guides.ts";
import { loadStory } from "./cli/files/load-story.ts";
import type { Diagnostic } from "./language/diagnostics/diagnostics.ts";
import type { DeadEnd, Ending, Proof, ProveOptions } from "./prover/prove.ts";
import { openSession, type SessionOptions } from "./session/open.ts";
import type { Session } from "./session/types.ts";
import type { Story as Compiled } from "./story/story.ts";

export type { MachineReport, Reply, ThingState } from "./session/types.ts";
export type { Projections } from "./session/views/projections.ts";
export type { Paragraph, Span } from "./story/prose.ts";
export type { DeadEnd, Diagnostic, Ending, Proof, ProveOptions, Session, SessionOptions };

/** A compiled story. Its tables are private, so that they can change. */
export interface Story {
  readonly id: string;
  readonly title: string;
}

const compiled = new WeakMap<Story, Compiled>();

function inside(story: Story): Compiled {
  const found = compiled.get(story);
  if (!found) throw new TypeError("This needs a story that compileStory has given.");
  return found;
}

/** `path` is a world file, a folder with a story.world, or the name of a bundled story. `story` is null if it has errors. */
export async function compileStory(
  path: string,
  { libraries = [] }: { readonly libraries?: readonly string[] } = {},
): Promise<{ story: Story | null; diagnostics: readonly Diagnostic[] }> {
  const { story, diagnostics } = await loadStory(path, { libraries: [...libraries], cache: false });
  if (!story) return { story, diagnostics };
  const handle = Object.freeze({ id: story.id, title: story.title });
  compiled.set(handle, story);
  return { story: handle, diagnostics };
}

/** Starts a new game, or with `from` resumes a saved one. It writes no files. */
export async function startSession(story: Story, options: SessionOptions = {}): Promise<Session> {
  const { seed, debug, from, allowScripts, clock } = options;

  return openSession(inside(story), { seed, debug, from, allowScripts, clock, guides: { read: cachedGuides.read } });
}

/** Whether a story can be won, and whether a player can get stuck in it. */
export async function prove(story: Story, options: ProveOptions = {}): Promise<Proof> {
  return (await import("./session/proving.ts")).prove(inside(story), options);
}
