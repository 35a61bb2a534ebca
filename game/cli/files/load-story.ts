/** From a story's name on the command line to the compiled story. */

import { dirname, join } from "node:path";
import type { Sources } from "../../language/compile.ts";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import type { Story } from "../../story/story.ts";
import { BUILD_ID } from "../build-info.ts";
import { cacheSlot, entryFor, type Include, readEntry } from "./cache.ts";
import {
  PACKAGE_FOLDER,
  placeOf,
  type SourceOptions,
  type StoryPlace,
  type StorySources,
  sourcesAt,
  UnreadableFile,
} from "./story-sources.ts";

interface Outcome {
  readonly story: Story | null;
  readonly diagnostics: Diagnostic[];
}

export interface LoadedStory extends Outcome {
  readonly folder: string;
  /** Every real file that was read or looked for. */
  readonly paths: string[];
}

/** Throws `UnreadableFile` if the story's first file cannot be read. */
export function sourcesFor(name: string | undefined, options: SourceOptions = {}): StorySources {
  return sourcesAt(placeOf(name), options);
}

export function shippedPath(bundled: string): string {
  return join(PACKAGE_FOLDER, "dist", "stories", `${bundled}.compiled`);
}

/** The compiler is loaded here and nowhere sooner, so that a story that is already compiled starts without it. */
export async function compileSources(sources: Sources): Promise<Outcome & { toEntry(): Buffer | null }> {
  const includes: Include[] = [];
  const noting: Sources = {
    ...sources,
    include(from, path) {
      includes.push([from.path, path]);
      return sources.include(from, path);
    },
  };
  let compilation = (await import("../../language/compile.ts")).compile(noting);
  if (compilation.inks.length + compilation.knots.length + compilation.inkVariables.length > 0) {
    compilation = await (await import("../../conversation/compiler/compile-ink.ts")).addInk(compilation, noting);
  }
  const { story, diagnostics } = compilation;
  return { story, diagnostics, toEntry: () => story && entryFor({ story, diagnostics }, sources, includes, BUILD_ID) };
}

async function compileOrRecall(place: StoryPlace, sources: Sources): Promise<Outcome> {
  const shipped = place.bundled && readEntry(shippedPath(place.bundled), sources, BUILD_ID);
  if (shipped) return shipped;
  const slot = cacheSlot(`${place.real}\n${place.shown}`);
  const recalled = slot.read(sources, BUILD_ID);
  if (recalled) return recalled;
  const compiled = await compileSources(sources);
  const entry = compiled.toEntry();
  if (entry) slot.write(entry);
  return compiled;
}

export function diagnoseUnreadable({ file, line, message }: UnreadableFile): Diagnostic {
  return { file, line, column: 1, length: 0, severity: "error", code: "E001", message, source: "" };
}

/** `name` is a world file, a folder with a story.world, or a bundled story. With none it is the main game. */
export async function loadStory(
  name: string | undefined,
  { libraries, cache = true }: { libraries?: readonly string[] | undefined; cache?: boolean } = {},
): Promise<LoadedStory> {
  const place = placeOf(name);
  const folder = dirname(place.real);
  try {
    const sources = sourcesAt(place, { libraries });
    const { story, diagnostics } = await (cache && BUILD_ID
      ? compileOrRecall(place, sources)
      : compileSources(sources));
    return { story, diagnostics, folder, paths: [...sources.files.values()] };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { story: null, diagnostics: [diagnoseUnreadable(error)], folder, paths: [place.real] };
  }
}
