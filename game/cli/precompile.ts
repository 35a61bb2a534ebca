/** The build's last step: compiles the bundled stories, so that they start at once. */

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Diagnostic } from "../language/diagnostics.ts";
import { compileStory, shippedPath } from "./story-files.ts";
import { bundledPlace, bundledStories, sourcesAt } from "./story-sources.ts";

/** Gives the errors found. A story that has any is left to be compiled, and to report them, when it is played. */
export async function precompileBundled(): Promise<Diagnostic[]> {
  const errors: Diagnostic[] = [];
  for (const name of bundledStories()) {
    const compiled = await compileStory(sourcesAt(bundledPlace(name)));
    const [entry, path] = [compiled.toEntry(), shippedPath(name)];
    mkdirSync(dirname(path), { recursive: true });
    if (entry) writeFileSync(path, entry);
    else rmSync(path, { force: true });
    errors.push(...compiled.diagnostics.filter(({ severity }) => severity === "error"));
  }
  return errors;
}
