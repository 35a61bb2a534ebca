/** Opens a story for the subcommands that need its source as well. */

import { type CompiledSource, compileWithSource } from "../../authoring/compiled-source.ts";
import type { Story } from "../../story/story.ts";
import { failWith } from "../output.ts";
import { diagnoseUnreadable, sourcesFor } from "./load-story.ts";
import { type StorySources, UnreadableFile } from "./story-sources.ts";

export interface OpenedStory {
  readonly story: Story;
  readonly compiled: CompiledSource;
  readonly sources: StorySources;
}

/** Gives the exit status of `use`, or prints the story's errors. */
export async function withSource(
  name: string,
  libraries: readonly string[] | undefined,
  use: (opened: OpenedStory) => number | Promise<number>,
): Promise<number> {
  try {
    const sources = sourcesFor(name, { libraries });
    const compiled = await compileWithSource(sources);
    const { story, diagnostics } = compiled;
    return story ? await use({ story, compiled, sources }) : failWith(diagnostics);
  } catch (error) {
    if (error instanceof UnreadableFile) return failWith([diagnoseUnreadable(error)]);
    throw error;
  }
}
