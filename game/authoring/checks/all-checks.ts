/** Everything that can be said against a story without playing it. */

import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import type { CompiledSource } from "../compiled-source.ts";
import { warningsOf } from "./warnings.ts";

/** In the order of the files and their lines. A story with errors gets no further warnings, which would be their echoes. */
export async function review(compiled: CompiledSource, { prose = false } = {}): Promise<Diagnostic[]> {
  const { story, diagnostics, sources } = compiled;
  if (!story) return diagnostics;
  const nouns = prose ? await (await import("./prose-nouns.ts")).unknownNouns(compiled, story) : [];
  const order = new Map([...sources.keys()].map((path, at) => [path, at]));
  return [...diagnostics, ...warningsOf(compiled, story), ...nouns].sort(
    (a, b) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0) || a.line - b.line,
  );
}
