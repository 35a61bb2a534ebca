/** Where in the source a compiled piece came from. */

import type { Site } from "./logic.ts";
import type { SourceFile, Story } from "./story.ts";

export function locate(files: readonly SourceFile[], site: Site): { path: string; line: number } {
  const file = files.findLast(({ base }) => base < site);
  return file ? { path: file.path, line: site - file.base } : { path: "", line: 0 };
}

/** "story.world:14" */
export function cite(files: readonly SourceFile[], site: Site): string {
  const { path, line } = locate(files, site);
  return `${path}:${line}`;
}

export function isDefault(story: Story, site: Site): boolean {
  return site <= story.lastDefaultSite;
}
