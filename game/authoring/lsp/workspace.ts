/** The files that an editor has open, and the story that each belongs to. */

import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { type FileSources, isWorldFile, Project } from "./project.ts";

/** Gives undefined if the story's first file cannot be read. */
export type Loader = (entry: string, overlay: (real: string) => string | undefined) => FileSources | undefined;

export interface Opened {
  readonly project: Project;
  /** The file's path as diagnostics show it. */
  readonly path: string;
}

const HEADING = /^\ufeff?\s*story ?:/im;
const FOLDERS_UP = 8;

function realOf(uri: string): string {
  // A buffer that has never been saved has no path, so it is given one that no file has.
  if (!uri.startsWith("file:")) return resolve(`${encodeURIComponent(uri)}.world`);
  const path = fileURLToPath(uri);
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

export class Workspace {
  private readonly load: Loader;
  private readonly buffers = new Map<string, { readonly uri: string; readonly text: string }>();
  /** By first file. Any change empties it. */
  private projects = new Map<string, Promise<Project | undefined>>();

  private readonly lastKnown = new Map<string, Opened>();

  constructor(load: Loader) {
    this.load = load;
  }

  /** With no text, the file has been closed. */
  update(uri: string, text: string | undefined): void {
    for (const [real, buffer] of this.buffers) if (buffer.uri === uri) this.buffers.delete(real);
    if (text !== undefined) this.buffers.set(realOf(uri), { uri, text });
    else this.lastKnown.delete(uri);
    this.forget();
  }

  forget(): void {
    this.projects = new Map();
  }

  uriOf({ files }: Project, path: string): string {
    const real = files.get(path) ?? resolve(path);
    return this.buffers.get(real)?.uri ?? pathToFileURL(real).href;
  }

  /** The story that reads a file. A world file that none reads stands alone, as a library's does. */
  async storyOf(uri: string): Promise<Opened | undefined> {
    const real = realOf(uri);
    for (const entry of this.entriesFor(real)) {
      const project = await this.projectAt(entry);
      const path = project?.pathOf(real);
      if (!project || path === undefined) continue;
      this.lastKnown.set(uri, { project, path });
      return { project, path };
    }
    return undefined;
  }

  /** The same as it was at the last pause in the typing, which saves compiling it for each key. */
  async recentStoryOf(uri: string): Promise<Opened | undefined> {
    return this.lastKnown.get(uri) ?? this.storyOf(uri);
  }

  /** For every file of every story that has a file open, by URI. */
  async diagnostics(): Promise<Map<string, Diagnostic[]>> {
    const byFile = new Map([...this.buffers.values()].map(({ uri }): [string, Diagnostic[]] => [uri, []]));
    const opened = await Promise.all([...byFile.keys()].map((uri) => this.storyOf(uri)));
    const seen = new Set<string>();
    for (const project of new Set(opened.flatMap((one) => one?.project ?? []))) {
      for (const diagnostic of project.diagnostics) {
        const { file, line, column, message } = diagnostic;
        const uri = this.uriOf(project, file);
        const key = [uri, line, column, message].join();
        const isLibrary = message.startsWith('There is no "Story:"') && !/story\.world$/i.test(file);
        if (!seen.has(key) && !isLibrary) byFile.set(uri, [...(byFile.get(uri) ?? []), diagnostic]);
        seen.add(key);
      }
    }
    return byFile;
  }

  private projectAt(entry: string): Promise<Project | undefined> {
    const known = this.projects.get(entry);
    if (known) return known;
    const texts = new Map(this.buffers);
    const overlay = (real: string): string | undefined => texts.get(real)?.text;
    const sources = this.load(entry, overlay);
    const project = sources ? Project.open(sources, overlay) : Promise.resolve(undefined);
    this.projects.set(entry, project);
    return project;
  }

  private startsStory(real: string): boolean {
    try {
      return (
        /(?:^|[\\/])story\.world$/i.test(real) ||
        HEADING.test(this.buffers.get(real)?.text ?? readFileSync(real, "utf8"))
      );
    } catch {
      return false;
    }
  }

  /** A file of a library or of the default world lies elsewhere, so the stories of the other open files are tried too. */
  private *entriesFor(real: string): Generator<string> {
    for (const file of new Set([real, ...this.buffers.keys()])) yield* this.entriesAbove(file);
    if (isWorldFile(real)) yield real;
  }

  /** The first files of the stories in a file's folder and those above it, nearest first. */
  private *entriesAbove(real: string): Generator<string> {
    const own = this.startsStory(real) && isWorldFile(real) ? [real] : [];
    let folder = dirname(real);
    for (let up = 0; up < FOLDERS_UP; up++, folder = dirname(folder)) {
      const worlds = worldFilesIn(folder);
      // The heading may be in an included file, so a story.world beside it is asked first.
      yield* worlds.filter((path) => /[\\/]story\.world$/i.test(path));
      if (up === 0) yield* own;
      yield* worlds.filter((path) => this.startsStory(path));
    }
  }
}

function worldFilesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => entry.isFile() && /\.world$/i.test(entry.name))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}
