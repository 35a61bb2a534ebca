/** `verbtree check`: every diagnostic of a story. */

import { formatDiagnostic } from "../language/diagnostics.ts";
import { loadStory } from "./story-files.ts";

export interface CheckOptions {
  readonly library?: string[];
  readonly json?: boolean;
}

function counted(count: number, noun: string): string {
  return `${count === 0 ? "no" : count} ${noun}${count === 1 ? "" : "s"}`;
}

export async function check(name: string, { library = [], json }: CheckOptions): Promise<number> {
  const { story, diagnostics } = await loadStory(name, { libraries: library });
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const summary = `Found ${counted(errors, "error")} and ${counted(diagnostics.length - errors, "warning")}.`;
  const report = json ? JSON.stringify({ diagnostics }) : [...diagnostics.map(formatDiagnostic), summary].join("\n\n");
  process.stdout.write(`${report}\n`);
  return story ? 0 : 1;
}
