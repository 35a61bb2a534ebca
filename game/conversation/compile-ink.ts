/** Adds a story's ink to its compilation, and checks the knots and variables that its world files name. */

import { closest, distance } from "fastest-levenshtein";
import type { Compilation, Sources } from "../language/compile.ts";
import type { Diagnostic } from "../language/diagnostics.ts";
import type { CompiledInk } from "../story/ink.ts";
import { LIMITS } from "../story/limits.ts";
import { gather, type InkFile, lineAt } from "./ink-files.ts";
import type { Report } from "./survey.ts";

export async function addInk(compilation: Compilation, sources: Sources): Promise<Compilation> {
  const { story, inks } = compilation;
  if (inks.length + compilation.knots.length + compilation.inkVariables.length === 0) return compilation;
  // No world file can have more lines than the story has bytes, so these sites are free.
  const firstBase = (story?.files.at(-1)?.base ?? 0) + LIMITS.storyBytes;
  const gathered = gather(
    inks.map(({ source }) => source),
    sources,
    firstBase,
  );
  const found: Diagnostic[] = [];
  const report: Report = (...complaint) => found.push(inkDiagnostic(gathered.files, ...complaint));
  for (const { site, message } of gathered.problems) report(site, "E085", message);

  let ink: CompiledInk | undefined;
  if (inks.length > 0 && found.length === 0) {
    const { runCompiler } = await import("./ink-compiler.ts");
    const { survey } = await import("./survey.ts");
    const compiled = runCompiler(gathered, report);
    if (compiled) ink = survey(compiled, gathered, compilation, report);
  }
  if (ink || inks.length === 0) found.push(...unknownNames(compilation, ink));

  const diagnostics = [...compilation.diagnostics, ...found];
  if (!story || !ink || found.some(({ severity }) => severity === "error"))
    return { ...compilation, story: null, diagnostics };
  const files = [...story.files, ...gathered.files.map(({ source, base }) => ({ path: source.path, base }))];
  return { ...compilation, story: { ...story, files, ink }, diagnostics };
}

function inkDiagnostic(files: readonly InkFile[], ...[site, code, message, culprit]: Parameters<Report>): Diagnostic {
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

function unknownNames(compilation: Compilation, ink: CompiledInk | undefined): Diagnostic[] {
  const kinds = [
    { used: compilation.knots, known: ink?.knots, code: "E081", kind: "knot" },
    { used: compilation.inkVariables, known: ink?.variables, code: "E082", kind: "variable" },
  ];
  return kinds.flatMap(({ used, known = [], code, kind }) => {
    const ids = known.map(({ id }) => id).filter(Boolean);
    return used.flatMap(({ name, site }) => {
      const id = name.toLowerCase();
      if (ids.includes(id)) return [];
      const advice = ink ? "" : " The story includes no ink file.";
      const diagnostic = compilation.diagnose(site, code, `I can't find an ink ${kind} called "${name}".${advice}`);
      const at = diagnostic.source.toLowerCase().lastIndexOf(id);
      const nearest = ids.includes(`${id}.ink`) ? `${id}.ink` : ids.length > 0 ? closest(id, ids) : "";
      const isNear = nearest && (nearest === `${id}.ink` || distance(id, nearest) <= Math.max(2, id.length / 3));
      return {
        ...diagnostic,
        ...(at >= 0 && { column: at + 1, length: id.length }),
        ...(isNear && { suggestion: `Did you mean "${nearest}"?` }),
      };
    });
  });
}
