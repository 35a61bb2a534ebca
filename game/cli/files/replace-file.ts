/** Replaces a file so that a reader finds the old content or the new, and never a part. */

import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Windows refuses to rename over a file that a virus scanner or a sync tool has open, and allows it a moment later. */
const PASSING_ERRORS = ["EPERM", "EACCES", "EBUSY"];
const PAUSES_MS = [5, 10, 20, 40, 80, 160, 320, 640];

function renamePatiently(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!(error instanceof Error && "code" in error && PASSING_ERRORS.includes(String(error.code)))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

function flushFolder(path: string): void {
  try {
    const folder = openSync(path, "r");
    try {
      fsyncSync(folder);
    } finally {
      closeSync(folder);
    }
  } catch {
    // Windows and some network disks cannot flush a folder. The file is in place all the same.
  }
}

/**
 * With `flush`, the content reaches the disk and then the name does, so a power cut leaves neither an empty file nor the old one.
 * write-file-atomic does not serve: it takes a short write, which is how a disk first shows that it is full, for success.
 */
export function replaceFile(path: string, content: string | Uint8Array, { flush = true } = {}): void {
  const draft = `${path}.${process.pid}.draft`;
  try {
    rmSync(draft, { force: true });
    writeFileSync(draft, content, { flag: "wx", flush });
    renamePatiently(draft, path);
    if (flush) flushFolder(dirname(path));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
