/** The build's last steps: compiling the bundled stories, so that they start at once, and learning them for HINT. */

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Diagnostic } from "../language/diagnostics/diagnostics.ts";
import { makeGuide } from "../prover/hints/guide-making.ts";
import { shippedGuides } from "./files/guides.ts";
import { compileSources, loadStory, shippedPath } from "./files/load-story.ts";
import { bundledPlace, bundledStories, sourcesAt } from "./files/story-sources.ts";

/** Gives the errors found. A story that has any is left to be compiled, and to report them, when it is played. */
export async function precompileBundled(): Promise<Diagnostic[]> {
  const errors: Diagnostic[] = [];
  for (const name of bundledStories()) {
    const compiled = await compileSources(sourcesAt(bundledPlace(name)));
    const [entry, path] = [compiled.toEntry(), shippedPath(name)];
    mkdirSync(dirname(path), { recursive: true });
    if (entry) writeFileSync(path, entry);
    else rmSync(path, { force: true });
    errors.push(...compiled.diagnostics.filter(({ severity }) => severity === "error"));
  }
  return errors;
}

/** Learns the bundled stories for HINT. It takes many seconds, and one may already be in play. */
export async function prepareGuides(): Promise<void> {
  for (const name of bundledStories()) {
    const { story } = await loadStory(name);
    if (story) await makeGuide(story, shippedGuides, Number.POSITIVE_INFINITY);
  }
}
