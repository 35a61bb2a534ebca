/** Replaces a file so that a reader finds the old content or the new, and never a part. */

import { renameSync, rmSync, writeFileSync } from "node:fs";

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

/**
 * With `flush`, the content reaches the disk before the name does, so a power cut cannot leave an empty file.
 * write-file-atomic does not serve: it takes a short write, which is how a disk first shows that it is full, for success.
 */
export function replaceFile(path: string, content: string | Uint8Array, { flush = true } = {}): void {
  const draft = `${path}.${process.pid}.draft`;
  try {
    rmSync(draft, { force: true });
    writeFileSync(draft, content, { flag: "wx", flush });
    renamePatiently(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
