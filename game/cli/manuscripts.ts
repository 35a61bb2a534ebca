/** Opens a story for the subcommands that need its source as well. */

import { type Manuscript, openManuscript } from "../authoring/manuscript.ts";
import type { Story } from "../story/story.ts";
import { failWith } from "./output.ts";
import { diagnoseUnreadable, sourcesFor } from "./story-files.ts";
import { type StorySources, UnreadableFile } from "./story-sources.ts";

export interface Opened {
  readonly story: Story;
  readonly manuscript: Manuscript;
  readonly sources: StorySources;
}

/** Gives the exit status of `use`, or prints the story's errors. */
export async function withManuscript(
  name: string,
  libraries: readonly string[] | undefined,
  use: (opened: Opened) => number | Promise<number>,
): Promise<number> {
  try {
    const sources = sourcesFor(name, { libraries });
    const manuscript = await openManuscript(sources);
    const { story, diagnostics } = manuscript;
    return story ? await use({ story, manuscript, sources }) : failWith(diagnostics);
  } catch (error) {
    if (error instanceof UnreadableFile) return failWith([diagnoseUnreadable(error)]);
    throw error;
  }
}
