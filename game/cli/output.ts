/** What the subcommands print. */

import { type Diagnostic, formatDiagnostic } from "../language/diagnostics/diagnostics.ts";
import { printable } from "../story/prose.ts";

export const WRONG_USAGE = 2;

/** Resolves to true once the text, and all before it, has left this process, or to false if it cannot be written. */
export function writeOutput(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** To standard error, where it cannot get into a pipe. */
export function printAside(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function formatErrors(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.map(formatDiagnostic).join("\n\n");
}

/** More would push the story off the screen. */
const WARNINGS_SHOWN = 5;

/** The first few warnings, for a command whose main work is something else. It is empty if there are none. */
export function formatWarnings(diagnostics: readonly Diagnostic[]): string {
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  const more = warnings.length - WARNINGS_SHOWN;
  const rest = more > 0 ? [`"verbtree check" shows ${counted(more, "more warning")}.`] : [];
  return [...warnings.slice(0, WARNINGS_SHOWN).map(formatDiagnostic), ...rest].join("\n\n");
}

export function printWarnings(diagnostics: readonly Diagnostic[]): void {
  const warnings = formatWarnings(diagnostics);
  if (warnings) printAside(`${warnings}\n`);
}

/** Gives the exit status for a story that does not compile. A warning, such as of a file left out, may be the cause. */
export function failWith(diagnostics: readonly Diagnostic[]): 1 {
  printWarnings(diagnostics);
  printAside(formatErrors(diagnostics));
  return 1;
}

/** "no errors", "1 error", "2 errors" */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count === 0 ? "no" : count} ${count === 1 ? noun : plural}`;
}

const CAUSES = new Map([
  ["EEXIST", "it exists already"],
  ["EACCES", "I am not allowed to"],
  ["EPERM", "I am not allowed to"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "your share of the disk is full"],
  ["EFBIG", "the file would be too large"],
  ["ENOTDIR", "a file stands where a folder should"],
]);

/** Why the file system refused, in plain words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return CAUSES.get("code" in error ? String(error.code) : "") ?? error.message;
}
