/** Adds a story's ink to its compilation, and checks the knots and variables that its world files name. */

import { closest, distance } from "fastest-levenshtein";
import type { Compilation, Sources } from "../../language/compile.ts";
import { CODES, type Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { encodingWarning } from "../../language/source/files.ts";
import type { CompiledInk } from "../../story/ink.ts";
import { LIMITS } from "../../story/limits.ts";
import { type InkScore, inkAward } from "./awards.ts";
import { gatherInk, type InkFile, lineAt } from "./ink-files.ts";
import { warnOfMisreadInk } from "./misread-ink.ts";
import type { InkReporter, NameUse } from "./requests.ts";

export async function addInk(compilation: Compilation, sources: Sources): Promise<Compilation> {
  const { story, inks } = compilation;
  if (inks.length + compilation.knots.length + compilation.inkVariables.length === 0) return compilation;
  // No world file can have more lines than the story has bytes, so these sites are free.
  const firstBase = (compilation.draft.files.at(-1)?.base ?? 0) + LIMITS.storyBytes;
  const gathered = gatherInk(
    inks.map(({ source }) => source),
    sources,
    firstBase,
  );
  const found: Diagnostic[] = [];
  const report: InkReporter = (...complaint) => found.push(inkDiagnostic(gathered.files, ...complaint));
  for (const { site, code, message } of gathered.problems) report(site, code, message);
  for (const file of gathered.files) {
    const warning = encodingWarning(file.source);
    if (warning) report(file.base + warning.line, CODES.encoding, warning.message);
    warnOfMisreadInk(file, report);
  }

  let ink: CompiledInk | undefined;
  const scores: InkScore[] = [];
  let asked = { knots: compilation.knots, variables: compilation.inkVariables, scores };
  if (inks.length > 0 && found.every(({ severity }) => severity === "warning")) {
    const { runCompiler } = await import("./ink-compiler.ts");
    const { indexInk } = await import("./index-ink.ts");
    const { Requests } = await import("./requests.ts");
    const requests = new Requests(compilation, report);
    const compiled = runCompiler(gathered, report);
    if (compiled) ink = indexInk(compiled, gathered, requests, report);
    asked = requests;
  }
  const diagnose: Compilation["diagnose"] = (site, code, message) =>
    site > firstBase ? inkDiagnostic(gathered.files, site, code, message) : compilation.diagnose(site, code, message);
  if (ink || inks.length === 0) {
    found.push(...unknownNames("knot", asked.knots, ink?.knots, diagnose));
    found.push(...unknownNames("variable", asked.variables, ink?.variables, diagnose));
  }

  found.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
  const diagnostics = [...compilation.diagnostics, ...found];
  const failed = found.some(({ severity }) => severity === "error");
  if (!story || !ink || failed) return { ...compilation, story: null, diagnostics };
  const files = [...story.files, ...gathered.files.map(({ source, base }) => ({ path: source.path, base }))];
  const points = asked.scores.reduce((sum, score) => sum + Math.max(0, score.points), 0);
  const maximumScore = story.maximumScore + (compilation.statesMaximumScore ? 0 : points);
  const awards = [...story.awards, ...asked.scores.map((score) => inkAward(gathered.files, score))];
  return { ...compilation, story: { ...story, files, ink, maximumScore, awards }, diagnostics };
}

function inkDiagnostic(
  files: readonly InkFile[],
  ...[site, code, message, culprit]: Parameters<InkReporter>
): Diagnostic {
  const { file, line = 1, text = "" } = lineAt(files, site) ?? {};
  const marked = culprit && text.includes(culprit) ? culprit : text.trim();
  return {
    file: file?.source.path ?? files[0]?.source.path ?? "",
    line,
    column: text.indexOf(marked) + 1,
    length: Math.max(1, marked.length),
    severity: code.startsWith("E") ? "error" : "warning",
    code,
    message,
    source: text,
  };
}

/** `known` is undefined in a story with no ink. */
function unknownNames(
  kind: "knot" | "variable",
  used: readonly NameUse[],
  known: readonly { readonly id: string }[] | undefined,
  diagnose: Compilation["diagnose"],
): Diagnostic[] {
  const ids = (known ?? []).map(({ id }) => id).filter(Boolean);
  const advice = known ? "" : " The story includes no ink file.";
  return used.flatMap(({ name, site }) => {
    const id = name.toLowerCase();
    if (ids.includes(id)) return [];
    const diagnostic = diagnose(
      site,
      kind === "knot" ? "E081" : "E082",
      `I can't find an ink ${kind} called "${name}".${advice}`,
    );
    const at = diagnostic.source.toLowerCase().lastIndexOf(id);
    const longer = ids.find((other) => other === `${id}.ink` || other.endsWith(`.${id}`));
    const nearest = ids.length > 0 ? closest(id, ids) : "";
    const meant = longer ?? (distance(id, nearest) <= Math.max(2, id.length / 3) ? nearest : "");
    return {
      ...diagnostic,
      ...(at >= 0 && { column: at + 1, length: id.length }),
      ...(meant && { suggestion: `Did you mean "${meant}"?` }),
    };
  });
}
