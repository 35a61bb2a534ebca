/** Gathers a story's ink files, with those that they include, into one text for ink's compiler. */

import type { Source, Sources } from "../../language/compile.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Site } from "../../story/logic.ts";
import { targetsIn, withPlainArrows, withPlainSigns } from "./typed-signs.ts";

export interface InkFile {
  readonly source: Source;
  readonly lines: readonly string[];
  /** The site of its line n is `base + n`. */
  readonly base: Site;
  /** As the compiler gets it: each INCLUDE names a file by its number. */
  text: string;
}

export interface InkSources {
  readonly files: readonly InkFile[];
  /** The file that includes all the others. */
  readonly root: string;
  /** For each file that a world file includes, its name and the label at its top. */
  readonly tops: readonly { readonly name: string; readonly label: string }[];
  readonly problems: readonly { readonly site: Site; readonly code: string; readonly message: string }[];
}

export const WORLD_FUNCTIONS = ["holds", "value_of", "perform"] as const;

function withoutComments(text: string): string {
  return text.replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]/g, ""));
}

export function gatherInk(included: readonly Source[], sources: Sources, firstBase: Site): InkSources {
  const files: InkFile[] = [];
  const problems: InkSources["problems"][number][] = [];
  const tops: { name: string; label: string }[] = [];
  let base = firstBase;

  /** Gives the line that includes a file, or nothing if it has been read already. */
  function read(source: Source, top: Source, depth: number): string {
    if (files.some((file) => file.source.path === source.path)) return "";
    const lines = source.text.replace(/^\uFEFF/, "").split(/\r\n|\r|\n/);
    const file = { source, lines, base, text: "" };
    const number = files.push(file) - 1;
    base += lines.length + 1;
    const bare = withoutComments(lines.join("\n")).split("\n").map(withPlainSigns);
    const rewritten = bare.map((line, at) => {
      const path = /^\s*INCLUDE\s*(\S.*)/.exec(line)?.[1]?.trim();
      if (path === undefined) return line;
      // Ink looks beside the main file, wherever the INCLUDE is.
      const besideTop = sources.include(top, path);
      const found = "problem" in besideTop && source !== top ? sources.include(source, path) : besideTop;
      if (!("problem" in found) && depth < LIMITS.nesting) return read(found, top, depth + 1);
      const message = "problem" in found ? found.problem : `Includes cannot go more than ${LIMITS.nesting} deep.`;
      problems.push({ site: file.base + at + 1, code: "E085", message });
      return "";
    });
    file.text = `${rewritten.join("\n")}\n`;
    return `INCLUDE ${number}`;
  }

  // Ink runs the tops of its files together. A label before each and a stop after it let each be played alone.
  const root = included.map((source, at) => {
    const include = read(source, source, 1);
    if (!include) return "";
    const label = `top_of_file_${at}`;
    tops.push({ name: source.path.split(/[\\/]/).at(-1) ?? "", label });
    return `- (${label})\n${include}\n- -> DONE\n`;
  });
  const targets = targetsIn(files.map(({ text }) => text));
  for (const file of files) {
    const { lines, doubts } = withPlainArrows(file.text.split("\n"), targets);
    file.text = lines.join("\n");
    for (const { line, arrow, target } of doubts) {
      const message = `The player is shown "${arrow} ${target}" as text. For a divert, write "->" and the name of a knot. For a real arrow, put "\\" before "${target}".`;
      problems.push({ site: file.base + line + 1, code: "W082", message });
    }
  }
  const isWritten = (pattern: string): boolean => files.some(({ text }) => new RegExp(pattern).test(text));
  for (const name of WORLD_FUNCTIONS) {
    const isDeclared = isWritten(`(?:EXTERNAL|function|==)\\s*${name}\\b`);
    if (!isDeclared && isWritten(`\\b${name}\\s*\\(`)) root.push(`EXTERNAL ${name}(text)\n`);
  }
  return { files, root: root.join(""), tops, problems };
}

export function lineAt(
  files: readonly InkFile[],
  site: Site,
): { file: InkFile; line: number; text: string } | undefined {
  const file = files.findLast(({ base }) => base < site);
  return file && { file, line: site - file.base, text: file.lines[site - file.base - 1] ?? "" };
}
