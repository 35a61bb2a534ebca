/**
 * Compiled stories kept on disk. An entry holds the very text that it was compiled from, and is used only if every
 * file still reads the same. Comparing is exact, and quicker than loading a hash function.
 */

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import envPaths from "env-paths";
import type { Source, Sources } from "../language/compile.ts";
import type { Diagnostic } from "../language/diagnostics.ts";
import { checksum } from "../session/save-format.ts";
import type { Story } from "../story/story.ts";
import { asciiJson, fromPieces, inPieces } from "./pieces.ts";
import { replaceFile } from "./replace-file.ts";

export interface Compiled {
  readonly story: Story;
  readonly diagnostics: Diagnostic[];
}

/** An INCLUDE line: the file that holds it, and what it asks for. */
export type Request = readonly [from: string, path: string];

const KEPT = { entries: 40, bytes: 256 * 2 ** 20 };
const SUM_LENGTH = 64;

/** All that a compilation reads, with the file, if any, that each INCLUDE leads to. */
function inputsOf(sources: Sources, requests: readonly Request[], build: string): Buffer {
  const read = new Map<string, Source>([...sources.defaults, sources.entry].map((one) => [one.path, one]));
  const answers = requests.map(([from, path]) => {
    const asker = read.get(from);
    const answer = asker && sources.include(asker, path);
    if (!answer || "problem" in answer) return null;
    read.set(answer.path, answer);
    return answer.path;
  });
  const files = [...read.values()];
  const index = JSON.stringify([build, answers, files.map(({ path, layer, text }) => [path, layer, text.length])]);
  return Buffer.concat([index, ...files.map(({ text }) => text)].map((text) => Buffer.from(text)));
}

/** A line with the requests, the warnings and the length of the story; then the story; then the inputs. */
export function pack(compiled: Compiled, sources: Sources, requests: readonly Request[], build: string): Buffer {
  const story = inPieces(compiled.story);
  const heading = asciiJson({ requests, diagnostics: compiled.diagnostics, length: story.length });
  return Buffer.concat([Buffer.from(`${heading}\n`), story, inputsOf(sources, requests, build)]);
}

/** Null if the entry is stale. With no sources, that is not looked into. */
function unpack(entry: Buffer, sources: Sources | null, build: string): Compiled | null {
  const start = entry.indexOf("\n") + 1;
  const { requests, diagnostics, length } = JSON.parse(entry.toString("latin1", 0, start));
  if (sources && !inputsOf(sources, requests, build).equals(entry.subarray(start + length))) return null;
  return { story: fromPieces(entry.subarray(start, start + length)), diagnostics };
}

/** An entry that ships with the package is trusted as its code is, so it has no checksum. */
export function readShipped(path: string, sources: Sources | null, build: string): Compiled | null {
  try {
    return unpack(readFileSync(path), sources, build);
  } catch {
    return null;
  }
}

function sumOf(content: Buffer): string {
  // It is slow to load, and a first run does without it.
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(content).digest("hex");
}

function prune(folder: string): void {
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
  /** Whether it was last asked about this same file, unchanged as far as its size and date show. */
  hasMet(file: string): boolean;
}

/** The place in the user's cache folder for one story. Whatever goes wrong there only costs a compilation. */
export function cacheSlot(name: string): CacheSlot {
  const folder = join(envPaths("verbtree", { suffix: "" }).cache, "stories");
  // Two stories that came to share a place would only take turns at it.
  const path = join(folder, checksum(name));
  return {
    read(sources, build) {
      try {
        const file = readFileSync(path);
        const entry = file.subarray(SUM_LENGTH);
        if (entry.length === 0 || file.toString("latin1", 0, SUM_LENGTH) !== sumOf(entry)) return null;
        utimesSync(path, new Date(), new Date());
        return unpack(entry, sources, build);
      } catch {
        return null;
      }
    },
    hasMet(file) {
      try {
        const { size, mtimeMs } = statSync(file);
        const note = `${size} ${mtimeMs}`;
        if (existsSync(path) && statSync(path).size === note.length && readFileSync(path, "latin1") === note)
          return true;
        mkdirSync(folder, { recursive: true });
        replaceFile(path, note, { flush: false });
      } catch {
        // Nothing can be kept here.
      }
      return false;
    },
    write(entry) {
      try {
        mkdirSync(folder, { recursive: true });
        replaceFile(path, Buffer.concat([Buffer.from(sumOf(entry)), entry]), { flush: false });
        prune(folder);
      } catch {
        // The next start compiles again.
      }
    },
  };
}
