/** The main game's guide for HINT, as the build keeps it. It serves any copy of the game that compiles to the same. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Story } from "../../story/story.ts";
import { hashText } from "../../world/hash.ts";
import { replaceFile } from "./replace-file.ts";
import { MAIN_GAME, PACKAGE_FOLDER } from "./story-sources.ts";

const PATH = join(PACKAGE_FOLDER, "dist", "stories", `${MAIN_GAME}.guide`);

/** The first line of the file. Where the story's files lie makes no odds. */
function markOf(story: Story): string {
  return `${hashText(JSON.stringify({ ...story, files: [] }), 1)}\n`;
}

export function keepGuide(story: Story, guide: string): void {
  replaceFile(PATH, markOf(story) + guide, { flush: false });
}

export function guideFor(story: Story): string | undefined {
  if (story.id !== MAIN_GAME || !existsSync(PATH)) return undefined;
  const [text, mark] = [readFileSync(PATH, "utf8"), markOf(story)];
  return text.startsWith(mark) ? text.slice(mark.length) : undefined;
}
