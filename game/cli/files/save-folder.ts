/** A story's saves as files, in a folder of their own. */

import {
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import envPaths from "env-paths";
import { checksum } from "../../session/saves/format.ts";
import { type SaveStorage, StorageError, type StorageProblem } from "../../session/saves/storage.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Story } from "../../story/story.ts";
import { flushSoon, takeFlushFailure } from "./flusher.ts";
import { replaceFile } from "./replace-file.ts";

const PROBLEMS: Readonly<Record<string, StorageProblem>> = {
  ENOSPC: "full",
  EDQUOT: "full",
  EFBIG: "full",
  EROFS: "read-only",
  EACCES: "read-only",
  EPERM: "read-only",
};

/** Windows takes these for devices, whatever follows the dot. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;

/** An id that is not a plain word becomes one, with a sum to keep it apart from its like. */
function folderName(id: string): string {
  const plain = id.replace(/[^a-z0-9-]+/g, "_").slice(0, 40);
  return plain === id && id !== "" && !DEVICE.test(id) ? id : `${plain}_${checksum(id)}`;
}

/** Runs `act`, and gives `ifMissing`, where there is one, for a file or folder that is not there. */
function attempt<T>(act: () => T, ifMissing?: T): T {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    const code = String(error.code);
    if ((code === "ENOENT" || code === "ENOTDIR") && ifMissing !== undefined) return ifMissing;
    throw new StorageError(PROBLEMS[code] ?? "failed", error.message);
  }
}

export function readText(path: string): string | null {
  const stats = statSync(path);
  if (stats.size > LIMITS.saveBytes) throw new StorageError("too large");
  if (!stats.isFile()) return null;
  const bytes = readFileSync(path);
  // A save that has been through Notepad or PowerShell may have become UTF-16.
  return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
}

function appendText(path: string, text: string): boolean {
  const file = openSync(path, constants.O_WRONLY | constants.O_APPEND);
  try {
    writeFileSync(file, text);
    return true;
  } finally {
    closeSync(file);
  }
}

function stampOf(path: string): string {
  const { size, mtimeMs } = statSync(path);
  return `${size} ${mtimeMs}`;
}

/** With no `dir`, saves go to the user's data folder. Nothing is made on disk until something is written. */
export function saveFolder(dir: string | undefined, story: Story): SaveStorage {
  const folder = resolve(dir ?? join(envPaths("verbtree", { suffix: "" }).data, "saves"), folderName(story.id));
  const locate = (name: string): string => join(folder, DEVICE.test(name) ? `~${name}` : name);
  return {
    names: () => attempt(() => readdirSync(folder), []).map((name) => name.replace(/^~/, "")),
    read: (name) => attempt(() => readText(locate(name)), null),
    write(name, text) {
      if (Buffer.byteLength(text) > LIMITS.saveBytes) throw new StorageError("too large");
      attempt(() => mkdirSync(folder, { recursive: true }));
      attempt(() => replaceFile(locate(name), text));
    },
    append(name, text) {
      const added = attempt(() => appendText(locate(name), text), false);
      if (added) flushSoon(locate(name));
      return added;
    },
    // A file that failed to reach the disk is as good as missing, and so is written afresh.
    stamp: (name) => (takeFlushFailure(locate(name)) ? null : attempt(() => stampOf(locate(name)), null)),
    remove: (name) => attempt(() => rmSync(locate(name), { force: true })),
    locate,
  };
}
