/** `verbtree check`: every diagnostic of a story. */

import { review } from "../../authoring/checks/all-checks.ts";
import { compileWithSource } from "../../authoring/compiled-source.ts";
import { type Diagnostic, formatDiagnostic } from "../../language/diagnostics/diagnostics.ts";
import { diagnoseUnreadable, sourcesFor } from "../files/load-story.ts";
import { UnreadableFile } from "../files/story-sources.ts";
import { counted } from "../output.ts";

export interface CheckOptions {
  readonly library?: string[];
  readonly json?: boolean;
  readonly prose?: boolean;
}

async function diagnosticsOf(name: string, { library, prose }: CheckOptions): Promise<Diagnostic[]> {
  try {
    return await review(await compileWithSource(sourcesFor(name, { libraries: library })), { prose });
  } catch (error) {
    if (error instanceof UnreadableFile) return [diagnoseUnreadable(error)];
    throw error;
  }
}

export async function check(name: string, options: CheckOptions): Promise<number> {
  const diagnostics = await diagnosticsOf(name, options);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const summary = `Found ${counted(errors, "error")} and ${counted(diagnostics.length - errors, "warning")}.`;
  const report = options.json
    ? JSON.stringify({ diagnostics })
    : [...diagnostics.map(formatDiagnostic), summary].join("\n\n");
  process.stdout.write(`${report}\n`);
  return errors > 0 ? 1 : 0;
}
