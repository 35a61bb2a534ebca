/** Finds and reads a story's files for the compiler, and keeps INCLUDE inside the folders that it may reach. */

import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Source, Sources } from "../../language/compile.ts";
import { LIMITS } from "../../story/limits.ts";
import { decodeFile, tidyText, UnreadableText } from "./decode.ts";
import { unusedWorldFiles } from "./unused-files.ts";

export interface SourceOptions {
  readonly libraries?: readonly string[] | undefined;
  /** Text to use in place of a file's, such as an editor's unsaved buffer. */
  readonly overlay?: ((realPath: string) => string | undefined) | undefined;
}

export interface StoryPlace {
  /** The first file, as diagnostics show it and as it is on disk. */
  readonly shown: string;
  readonly real: string;
  /** Its name, if it comes with verbtree. */
  readonly bundled?: string;
}

export interface StorySources extends Sources {
  readonly folder: string;
  /** The real path of each file reached so far, by the path that diagnostics show. */
  readonly files: ReadonlyMap<string, string>;
}

/** A story's file cannot be read. */
export class UnreadableFile extends Error {
  readonly file: string;
  readonly line: number;

  constructor(file: string, message: string, line = 1) {
    super(message);
    this.file = file;
    this.line = line;
  }
}

const ENTRY = "story.world";
export const MAIN_GAME = "tidemill";

function findPackage(folder: string): string {
  const found = existsSync(join(folder, "content", "default")) || folder === dirname(folder);
  return found ? folder : findPackage(dirname(folder));
}

export const PACKAGE_FOLDER = findPackage(import.meta.dirname);
const CONTENT = join(PACKAGE_FOLDER, "content");
const DEFAULTS = join(CONTENT, "default");

export function bundledStories(): string[] {
  return readdirSync(CONTENT).filter((name) => existsSync(join(CONTENT, name, ENTRY)));
}

function worldFilesIn(folder: string, prefix: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(".")) return [];
    if (entry.isDirectory()) return worldFilesIn(join(folder, entry.name), `${prefix}${entry.name}/`);
    return entry.name.endsWith(".world") ? prefix + entry.name : [];
  });
}

/** In the order of their names, so that moving one to another folder changes nothing. */
export function defaultSources(overlay?: SourceOptions["overlay"]): Source[] {
  return worldFilesIn(DEFAULTS, "default/")
    .sort((a, b) => (basename(a) < basename(b) ? -1 : 1))
    .map((path) => {
      const real = join(CONTENT, path);
      return { path, text: overlay?.(real) ?? tidyText(readFileSync(real, "utf8")), layer: "default" };
    });
}

/** Links resolved, as far as the path exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const full = resolve(path);
    return full === dirname(full) ? full : join(realPath(dirname(full)), basename(full));
  }
}

/** Windows and macOS match names loosely, so a story written there may not spell them as the disk does. */
function matchLoosely(folder: string, path: string): string {
  if (existsSync(resolve(folder, path))) return resolve(folder, path);
  const fold = (name: string): string => name.normalize("NFC").toLowerCase();
  return path.split(sep).reduce((above, name) => {
    try {
      return join(above, readdirSync(above).find((entry) => fold(entry) === fold(name)) ?? name);
    } catch {
      return join(above, name);
    }
  }, folder);
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function bundledPlace(bundled: string): StoryPlace {
  return { shown: `${bundled}/${ENTRY}`, real: realPath(join(CONTENT, bundled, ENTRY)), bundled };
}

/** A path on disk beats a bundled story of the same name. */
export function placeOf(name: string | undefined): StoryPlace {
  if (name !== undefined && existsSync(name)) {
    const shown = statSync(name).isDirectory() ? join(name, basename(matchLoosely(resolve(name), ENTRY))) : name;
    if (existsSync(shown) || !bundledStories().includes(name)) return { shown, real: realPath(shown) };
  }
  if (name === undefined) return bundledPlace(MAIN_GAME);
  const bundled = name.toLowerCase();
  return bundledStories().includes(bundled) ? bundledPlace(bundled) : { shown: name, real: realPath(name) };
}

function readWithin(allowance: number, shown: string, real: string): Buffer {
  const stats = statSync(real);
  if (!stats.isFile()) throw new UnreadableFile(shown, "This is a folder or a device, not a file.");
  if (stats.size <= allowance) return readFileSync(real);
  throw new UnreadableFile(shown, `A story's files may come to ${LIMITS.storyBytes / 2 ** 20} MB, and these are more.`);
}

/** Notepad and TextEdit add ".txt" or ".rtf" to a name, and the desktop then hides it. Gives advice if that has happened. */
function adviceOnEnding(missing: string): string | undefined {
  const name = basename(missing);
  const twin = [".txt", ".rtf", extname(name) || ".world"]
    .map((ending) => matchLoosely(dirname(missing), name + ending))
    .find((path) => existsSync(path) && !lstatSync(path).isSymbolicLink());
  if (!twin) return undefined;
  const found = `There is a file called "${basename(twin)}".`;
  if (!extname(name)) return `${found} Give its whole name.`;
  const mend = /\.rtf$/i.test(twin) ? `Save it as plain text, named "${name}".` : `Rename it to "${name}".`;
  return `${found} An editor may have added that ending, and your computer may hide it. ${mend}`;
}

function whyUnreadable(shown: string, real: string, error: unknown): UnreadableFile {
  if (error instanceof UnreadableFile) return error;
  if (error instanceof UnreadableText) return new UnreadableFile(shown, error.message, error.line);
  const code = error instanceof Error && "code" in error ? error.code : error;
  if (code === "EACCES" || code === "EPERM") return new UnreadableFile(shown, "I am not allowed to read this file.");
  if (code !== "ENOENT" && code !== "ENOTDIR") return new UnreadableFile(shown, `I can't read this file (${code}).`);
  const stories = bundledStories().join(", ");
  const kinds = `A story is a world file, a folder with a ${ENTRY}, or one of these: ${stories}.`;
  return new UnreadableFile(shown, `I can't find this story. ${adviceOnEnding(real) ?? kinds}`);
}

/** Throws `UnreadableFile` if the story's first file cannot be read. */
export function sourcesAt(place: StoryPlace, { libraries = [], overlay }: SourceOptions = {}): StorySources {
  const folder = dirname(place.real);
  const home = { real: folder, shown: dirname(place.shown), layer: "story" as const };
  const libraryRoots = libraries.map((shown) => ({ real: realPath(shown), shown, layer: "library" as const }));
  const roots = [...libraryRoots, home].sort((a, b) => b.real.length - a.real.length || (a === home ? -1 : 1));
  const defaults = defaultSources(overlay);
  const files = new Map(defaults.map(({ path }) => [path, join(CONTENT, path)]));
  const known = new Map<string, Source>();
  let allowance: number = LIMITS.storyBytes;

  function read(real: string, shown: string, layer: Source["layer"]): Source {
    // A story may have a folder of its own called "default".
    const path = (files.get(shown) ?? real) === real ? shown : `.${sep}${shown}`;
    files.set(path, real);
    try {
      const unsaved = overlay?.(real);
      const content = unsaved ?? readWithin(allowance, path, real);
      allowance -= content.length;
      const source = {
        path,
        layer,
        ...(typeof content === "string" ? { text: tidyText(content) } : decodeFile(content)),
      };
      known.set(real, source);
      return source;
    } catch (error) {
      throw whyUnreadable(path, real, error);
    }
  }

  function include(from: Source, written: string): Source | { problem: string } {
    const path = written.replace(/^["“”](.*)["“”]$/, "$1").replace(/[\\/]/g, sep);
    const bases = [dirname(files.get(from.path) ?? place.real), ...libraryRoots.map(({ real }) => real)];
    const reachable = bases.flatMap((base) => {
      const real = realPath(matchLoosely(base, path));
      const root = roots.find((one) => isInside(one.real, real));
      return root ? { real, root } : [];
    });
    const [nearest] = reachable;
    if (!nearest) return { problem: `"${written}" is outside the story's folder and any --library folder.` };
    const found = reachable.find(({ real }) => existsSync(real) || overlay?.(real) !== undefined);
    const { real, root } = found ?? nearest;
    const shown = join(root.shown, relative(root.real, real));
    if (!found) {
      // Its place is noted, so that a watcher sees it arrive.
      if (!files.has(shown)) files.set(shown, real);
      const advice = reachable.map((place) => adviceOnEnding(place.real)).find(Boolean);
      return { problem: `I can't find the file "${written}".${advice ? ` ${advice}` : ""}` };
    }
    try {
      return known.get(real) ?? read(real, shown, root.layer);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      return { problem: `I can't include ${error.file}${error.line > 1 ? `:${error.line}` : ""}. ${error.message}` };
    }
  }

  function notIncluded(): string[] {
    const libraryFolders = libraryRoots.map(({ real }) => real);
    return unusedWorldFiles(place.real, new Set(known.keys()), libraryFolders);
  }

  return { defaults, entry: read(place.real, place.shown, "story"), include, notIncluded, folder, files };
}
