/**
 * Compiled stories kept on disk. An entry holds a hash of all that its compilation read, and is used only if every file
 * still reads the same.
 */

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import type { Source, Sources } from "../../language/compile.ts";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import type { Story } from "../../story/story.ts";
import { replaceFile } from "./replace-file.ts";

export interface Compiled {
  readonly story: Story;
  readonly diagnostics: Diagnostic[];
}

/** An INCLUDE line: the file that holds it, and what it asks for. */
export type Include = readonly [from: string, path: string];

/** The first line of an entry. The compiled story follows it, as JSON. */
interface Header {
  readonly includes: readonly Include[];
  readonly inputsHash: string;
  readonly contentHash: string;
}

const KEPT = { entries: 40, bytes: 256 * 2 ** 20 };

function hashOf(...pieces: readonly (string | Buffer)[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash("sha256")).digest("hex");
}

/** It covers the engine, every file that is read, the file, if any, that each INCLUDE leads to, and those that none does. */
function hashInputs(sources: Sources, includes: readonly Include[], build: string): string {
  const read = new Map<string, Source>([...sources.defaults, sources.entry].map((one) => [one.path, one]));
  const answers = includes.map(([from, path]) => {
    const asker = read.get(from);
    const answer = asker && sources.include(asker, path);
    if (!answer || "problem" in answer) return null;
    read.set(answer.path, answer);
    return answer.path;
  });
  const files = [...read.values()];
  const shapes = files.map(({ path, layer, encoding, text }) => [path, layer, encoding, text.length]);
  const index = JSON.stringify([build, answers, shapes, sources.notIncluded?.()]);
  return hashOf(index, ...files.map(({ text }) => text));
}

export function entryFor(compiled: Compiled, sources: Sources, includes: readonly Include[], build: string): Buffer {
  const content = Buffer.from(JSON.stringify(compiled));
  const header: Header = { includes, inputsHash: hashInputs(sources, includes, build), contentHash: hashOf(content) };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), content]);
}

/** Null if the entry is missing, damaged or stale. */
export function readEntry(path: string, sources: Sources, build: string): Compiled | null {
  try {
    const entry = readFileSync(path);
    const content = entry.subarray(entry.indexOf("\n") + 1);
    const header: Header = JSON.parse(entry.toString("utf8", 0, entry.length - content.length));
    const isCurrent = header.inputsHash === hashInputs(sources, header.includes, build);
    return isCurrent && header.contentHash === hashOf(content) ? JSON.parse(content.toString()) : null;
  } catch {
    return null;
  }
}

export function prune(folder: string): void {
  const entries = readdirSync(folder).map((name) => ({ name, stats: statSync(join(folder, name)) }));
  let bytes = 0;
  for (const [at, { name, stats }] of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs).entries()) {
    bytes += stats.size;
    if (at >= KEPT.entries || bytes > KEPT.bytes) rmSync(join(folder, name), { force: true });
  }
}

export interface CacheSlot {
  read(sources: Sources, build: string): Compiled | null;
  write(entry: Buffer): void;
}

/** The place in the user's cache folder for one story. Whatever goes wrong there only costs a compilation. */
export function cacheSlot(name: string): CacheSlot {
  const path = join(envPaths("verbtree", { suffix: "" }).cache, "stories", hashOf(name).slice(0, 16));
  return {
    read(sources, build) {
      try {
        // Pruning keeps the entries that were used last.
        utimesSync(path, new Date(), new Date());
        return readEntry(path, sources, build);
      } catch {
        return null;
      }
    },
    write(entry) {
      try {
        mkdirSync(dirname(path), { recursive: true });
        replaceFile(path, entry, { flush: false });
        prune(dirname(path));
      } catch {
        // The next start compiles again.
      }
    },
  };
}
