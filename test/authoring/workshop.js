// What the tests of the author's tools need: folders of files, the manual's examples, and what a subcommand prints.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { readText } from "../text-files.js";

/** A new folder that holds these files, by path, until the test ends. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "verbtree-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export async function captured(run) {
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      printed[stream] += text;
      return true;
    }),
  );
  try {
    return { status: await run(), ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

export function page(name) {
  return readText(new URL(`../../docs/${name}`, import.meta.url));
}

/** A block marked `add=FILE` goes at the end of that file. */
export function blocksIn(markdown) {
  return [...markdown.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```$/gm)].map(([, language, note, text]) => ({
    language,
    note,
    text,
    file: /^add=(.*)/.exec(note)?.[1],
  }));
}
