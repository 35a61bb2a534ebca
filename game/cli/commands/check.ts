/** `verbtree check`: every diagnostic of a story, and what saves of an earlier version would lose in it. */

import { review } from "../../authoring/checks/all-checks.ts";
import { type CompiledSource, compileWithSource } from "../../authoring/compiled-source.ts";
import { type SaveLoss, saveLosses } from "../../authoring/updates/save-losses.ts";
import { type Diagnostic, formatDiagnostic } from "../../language/diagnostics/diagnostics.ts";
import { printable } from "../../story/prose.ts";
import { diagnoseUnreadable, sourcesFor } from "../files/load-story.ts";
import { UnreadableFile } from "../files/story-sources.ts";
import { counted, failWith, printAside } from "../output.ts";

export interface CheckOptions {
  readonly library?: string[];
  readonly json?: boolean;
  readonly prose?: boolean;
  /** An earlier version of the story. */
  readonly against?: string;
}

async function compileNamed(name: string, { library }: CheckOptions): Promise<CompiledSource | Diagnostic> {
  try {
    return await compileWithSource(sourcesFor(name, { libraries: library }));
  } catch (error) {
    if (error instanceof UnreadableFile) return diagnoseUnreadable(error);
    throw error;
  }
}

function describeLosses(against: string, losses: readonly SaveLoss[] | null): string {
  if (!losses) return `I can compare the story with ${against} once it has no errors.`;
  if (losses.length === 0) return `Saves made with ${against} lose nothing.`;
  const lines = losses.map(({ file, line, message }) => `${file}:${line}: ${message}`);
  return [`Saves made with ${against} may lose ${counted(losses.length, "thing")}:`, ...lines].join("\n");
}

export async function check(name: string, options: CheckOptions): Promise<number> {
  const { against, prose } = options;
  const old = against === undefined ? undefined : await compileNamed(against, options);
  if (old && !("story" in old && old.story)) {
    printAside(`The older story, ${against}, has errors, so I can't compare the two.`);
    return failWith("story" in old ? old.diagnostics : [old]);
  }
  const compiled = await compileNamed(name, options);
  const diagnostics = "story" in compiled ? await review(compiled, { prose }) : [compiled];
  const story = "story" in compiled ? compiled.story : null;
  const losses = old?.story && story && saveLosses(old.story, story);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const summary = `Found ${counted(errors, "error")} and ${counted(diagnostics.length - errors, "warning")}.`;
  const comparison = against === undefined ? [] : [printable(describeLosses(against, losses ?? null))];
  const report = options.json
    ? JSON.stringify({ diagnostics, losses })
    : [...diagnostics.map(formatDiagnostic), ...comparison, summary].join("\n\n");
  process.stdout.write(`${report}\n`);
  return errors > 0 ? 1 : 0;
}
