/** A story as its author's tools see it: compiled, with its source at hand. */

import { addInk } from "../conversation/compiler/compile-ink.ts";
import { type Compilation, compile, type Source, type Sources } from "../language/compile.ts";
import type { Site } from "../story/logic.ts";
import { locate } from "../story/source-locations.ts";

export interface CompiledSource extends Compilation {
  /** Every file that was read, by the path that diagnostics show. */
  readonly sources: ReadonlyMap<string, Source>;
  /** Whether a line is in the story's own files, and not in a library or the default world. */
  isOwn(site: Site): boolean;
  /** The line as written, without its indentation. */
  quote(site: Site): string;
}

export async function compileWithSource(given: Sources): Promise<CompiledSource> {
  const sources = new Map([...given.defaults, given.entry].map((source) => [source.path, source]));
  const noting: Sources = {
    ...given,
    include(from, path) {
      const source = given.include(from, path);
      if ("text" in source) sources.set(source.path, source);
      return source;
    },
  };
  const compilation = await addInk(compile(noting), noting);
  const { files } = compilation.story ?? compilation.draft;
  return {
    ...compilation,
    sources,
    isOwn: (site) => sources.get(locate(files, site).path)?.layer === "story",
    quote: (site) => compilation.diagnose(site, "", "").source.trim(),
  };
}
