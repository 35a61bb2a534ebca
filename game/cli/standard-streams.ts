/** Standard input and output. Node's streams are slow to load, so a plain file in either place is used without them. */

import { fstatSync, readSync, writeFileSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";

const [INPUT, OUTPUT] = [0, 1];
const CHUNK = 65_536;

function isFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}

let output: NodeJS.WriteStream | undefined;

/** Use this in place of `process.stdout`. A reader that has gone, as `head` does, is no fault. */
export function standardOutput(): NodeJS.WriteStream {
  output ??= process.stdout.on("error", () => process.exit(0));
  return output;
}

export function inputIsTerminal(): boolean {
  return !isFile(INPUT) && process.stdin.isTTY === true;
}

export async function* readInput(): AsyncGenerator<string> {
  if (!isFile(INPUT)) return yield* process.stdin.setEncoding("utf8");
  const [bytes, decoder] = [Buffer.allocUnsafe(CHUNK), new StringDecoder()];
  for (let count = readSync(INPUT, bytes); count > 0; count = readSync(INPUT, bytes)) {
    yield decoder.write(bytes.subarray(0, count));
  }
  yield decoder.end();
}

/** Resolves once the text, and all before it, has left this process. */
export async function writeOutput(text: string): Promise<void> {
  if (!output && isFile(OUTPUT)) writeFileSync(OUTPUT, text);
  else await new Promise((resolve) => standardOutput().write(text, resolve));
}
