/** What the subcommands print. */

import { type Diagnostic, formatDiagnostic } from "../language/diagnostics.ts";
import { printable } from "../story/prose.ts";

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function formatErrors(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.map(formatDiagnostic).join("\n\n");
}

/** Gives the exit status for a story that does not compile. */
export function failWith(diagnostics: readonly Diagnostic[]): 1 {
  process.stderr.write(`${formatErrors(diagnostics)}\n`);
  return 1;
}

/** "no errors", "1 error", "2 errors" */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count === 0 ? "no" : count} ${count === 1 ? noun : plural}`;
}
