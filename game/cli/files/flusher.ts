/** Gets additions to files onto the disk while the player reads, so that no turn waits for it. */

import { close, fdatasync, fdatasyncSync, openSync } from "node:fs";

/** The pause between one flush and the next, which bounds both their cost and what a power cut can lose. */
const PAUSE_MS = 200;

/** Null if the file has gone. Windows flushes only a file that is open for writing. */
function openToFlush(path: string): number | null {
  try {
    return openSync(path, "r+");
  } catch {
    return null;
  }
}

/** The files that have had additions since their last flush began, and those that are being flushed. */
const waiting = new Set<string>();
const flushing = new Set<string>();
const failed = new Set<string>();
let isBusy = false;

function flush(path: string): Promise<void> {
  const file = openToFlush(path);
  if (file === null) return Promise.resolve();
  flushing.add(path);
  return new Promise((resolve) => {
    fdatasync(file, (error) => {
      if (error) failed.add(path);
      flushing.delete(path);
      close(file, () => resolve());
    });
  });
}

function flushBeforeExit(): void {
  for (const path of new Set([...waiting, ...flushing])) {
    const file = openToFlush(path);
    try {
      if (file !== null) fdatasyncSync(file);
    } catch {
      // There is no one left to tell, and the operating system still has the additions.
    }
  }
}

async function flushUntilDone(): Promise<void> {
  isBusy = true;
  process.once("exit", flushBeforeExit);
  while (waiting.size > 0) {
    const paths = [...waiting];
    waiting.clear();
    await Promise.all(paths.map(flush));
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS).unref());
  }
  process.off("exit", flushBeforeExit);
  isBusy = false;
}

export function flushSoon(path: string): void {
  waiting.add(path);
  if (!isBusy) void flushUntilDone();
}

/** Whether a flush of this file has failed since the last call. */
export function takeFlushFailure(path: string): boolean {
  return failed.delete(path);
}
