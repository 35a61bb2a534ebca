/** Replaces a file so that a reader finds the old content or the new, and never a part. */

import { renameSync, rmSync, writeFileSync } from "node:fs";

/**
 * With `flush`, the content reaches the disk before the name does, so a power cut cannot leave an empty file.
 * write-file-atomic does not serve: it takes a short write, which is how a disk first shows that it is full, for success.
 */
export function replaceFile(path: string, content: string | Uint8Array, { flush = true } = {}): void {
  const draft = `${path}.${process.pid}.draft`;
  try {
    rmSync(draft, { force: true });
    writeFileSync(draft, content, { flag: "wx", flush });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
