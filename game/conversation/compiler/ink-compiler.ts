/** Runs ink's own compiler, and reports what it finds at the author's lines. */

import "../inkjs.ts";
import { Compiler, CompilerOptions } from "inkjs/compiler/Compiler";
import type { InkStory } from "../inkjs.ts";
import type { InkSources } from "./ink-files.ts";
import type { InkReporter } from "./requests.ts";

const COMPLAINT = /^(ERROR|WARNING|TODO): (?:'(\w+)' )?(?:line (-?\d+): )?([\s\S]*)/;

/** Null if the ink has errors. */
export function runCompiler({ root, files }: InkSources, report: InkReporter): InkStory | null {
  const firstSite = (files[0]?.base ?? 0) + 1;
  let failed = false;
  function complain(complaint: string): void {
    const [, kind = "ERROR", number, line, words = complaint] = COMPLAINT.exec(complaint) ?? [];
    const file = files[Number(number)];
    // Ink knows the files only by their numbers.
    const message = words
      .replace(/(?<=line \d+ of )\d+/g, (other) => files[Number(other)]?.source.path ?? other)
      .replace(/\s+/g, " ")
      .trim();
    const site = file ? file.base + Math.min(Math.max(1, Number(line)), file.lines.length) : firstSite;
    const code = kind === "ERROR" ? "E080" : kind === "WARNING" ? "W080" : "W081";
    failed ||= kind === "ERROR";
    const sentence = /[.?!]$/.test(message) ? message : `${message}.`;
    report(site, code, kind === "TODO" ? `To do: ${sentence}` : sentence, /'(?:-> )?([^']+)'/.exec(message)?.[1]);
  }
  const reader = {
    ResolveInkFilename: (name: string) => name,
    LoadInkFileContents: (name: string) => files[Number(name)]?.text ?? "",
  };
  try {
    const story = new Compiler(root, new CompilerOptions("root", [], true, complain, reader)).Compile();
    return failed ? null : story;
  } catch (error) {
    const reason =
      error instanceof RangeError ? "it is nested too deeply" : error instanceof Error ? error.message : "";
    if (!failed) report(firstSite, "E080", `Ink's compiler could not read this story: ${reason}.`);
    return null;
  }
}
