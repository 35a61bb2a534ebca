/** Finds the world files in a story's folder that no story reads. */

import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { LIMITS } from "../../story/limits.ts";
import { decodeText } from "./decode.ts";

const WORLD_FILE = /\.world(?:\.txt)?$/i;
const STORY_HEADING = /^[ \t]*story ?:/im;
const INCLUDED_NAME = /^[ \t]*include +["“]?(?:.*[\\/])?(.+?)["”]? *$/gim;
/** A story may have been put in a folder that holds much else, such as a home folder. */
const MOST_FOLDERS = 200;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^[.~]|^node_modules$/.test(name));
  } catch {
    return [];
  }
}

function textOf(path: string): string {
  try {
    return statSync(path).size > LIMITS.storyBytes ? "" : decodeText(readFileSync(path));
  } catch {
    return "";
  }
}

/**
 * By their paths from the first file's folder. Another story, its folder and what it includes are passed over, and so is a
 * library, of which a story takes only what it wants. Links are not followed.
 */
export function unusedWorldFiles(entry: string, used: ReadonlySet<string>, libraries: readonly string[]): string[] {
  const home = dirname(entry);
  const ownsFolder = basename(entry).toLowerCase() === "story.world";
  const folders = [home];
  const unused: string[] = [];
  const includedElsewhere = new Set<string>();
  for (const folder of folders) {
    const entries = entriesOf(folder);
    const worlds = entries
      .filter((one) => one.isFile() && WORLD_FILE.test(one.name))
      .map(({ name }) => join(folder, name));
    const others = worlds.filter((path) => !used.has(path)).map((path) => ({ path, text: textOf(path) }));
    const parts = others.filter(({ text }) => !STORY_HEADING.test(text));
    for (const { text } of others) {
      for (const [, name = ""] of text.matchAll(INCLUDED_NAME)) includedElsewhere.add(name.toLowerCase());
    }
    const isShared = parts.length < others.length;
    if (isShared && folder !== home) continue;
    if (!libraries.includes(folder)) unused.push(...parts.map(({ path }) => path));
    const inner = entries.filter((one) => one.isDirectory()).map(({ name }) => join(folder, name));
    const isOurs = (path: string): boolean =>
      (ownsFolder && !isShared) || [...used].some((file) => file.startsWith(path + sep));
    folders.push(
      ...inner.filter((path) => !libraries.includes(path) && isOurs(path)).slice(0, MOST_FOLDERS - folders.length),
    );
  }
  return unused
    .filter((path) => !includedElsewhere.has(basename(path).toLowerCase()))
    .map((path) => relative(home, path).replaceAll(sep, "/"))
    .sort();
}
