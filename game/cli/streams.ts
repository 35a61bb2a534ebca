/** Standard output and standard error, which may close or fill up before a command has finished. */

import { fstatSync, writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { causeOf, printAside } from "./output.ts";

/** The reader has gone, as `head` does once it has its lines. That is no fault. */
const READER_GONE: readonly unknown[] = ["EPIPE", "ECONNRESET", "EOF"];

/** Node writes to a file once, and does not notice if only part of the text fits on the disk. */
function writeWhole(chunk: Buffer, _encoding: unknown, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error) {
    done(error instanceof Error ? error : new Error(String(error)));
    return;
  }
  done();
}

async function drained(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
  // A stream tells of an error a moment after the write that met it.
  await setImmediate();
}

/**
 * Lets a command run to its verdict whatever becomes of its output. Gives the function that ends the process, once all that
 * was printed has left it.
 */
export function watchStreams(): (status: number) => Promise<never> {
  let failure: NodeJS.ErrnoException | undefined;
  if (fstatSync(process.stdout.fd).isFile()) process.stdout._write = writeWhole;
  process.stdout.on("error", (error) => {
    failure ??= error;
  });
  // If standard error fails there is nowhere left to say so.
  process.stderr.on("error", () => {});
  return async (status) => {
    await drained(process.stdout);
    const isLost = failure !== undefined && !READER_GONE.includes(failure.code);
    if (isLost) printAside(`verbtree: I can't write the output: ${causeOf(failure)}.`);
    await drained(process.stderr);
    process.exit(isLost ? status || 1 : status);
  };
}
