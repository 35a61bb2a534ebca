/** Gathers a story's ink files, with those that they include, into one text for ink's compiler. */

import type { Source, Sources } from "../../language/compile.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Site } from "../../story/logic.ts";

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
  readonly problems: readonly { readonly site: Site; readonly message: string }[];
}

export const WORLD_FUNCTIONS = ["holds", "value_of", "perform"] as const;

function withoutComments(text: string): string {
  return text.replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]/g, ""));
}

const SMART_ARROW = /(?:[–—‑−]+>|[→⟶⇒➔➜\uf0e0])(?= *(?:[\w.]+ *(?:\(.*\) *)?(?:$|[}|]|->|→)|$))/gm;

/** Undoes what a word processor does to ink's signs. Prose may hold arrows, dashes and curly quotes of its own. */
function asTyped(text: string): string {
  const straight = (code: string): string =>
    code
      .replace(/[“”„]/g, '"')
      .replace(/[‘’]/g, "'")
      .replace(/ [–—] /g, " - ");
  const spaced = text.replace(/[\u00a0\u2007\u202f]/g, " ").replace(/^([ \t]*)include(?= .+\.ink *$)/gim, "$1INCLUDE");
  const quoted = spaced
    .replace(/^[ \t]*(?:~|VAR |CONST )[^"\n]*$/gm, straight)
    .replace(/(?:\w\(|[=!]=) *“[^"“”\n]*”/g, straight);
  // A file that still has a plain arrow was typed by hand, and its other signs mean what they say.
  if (/->/.test(text) && !/[–—‑−]>/.test(text)) return quoted;
  const pointed = quoted.replace(SMART_ARROW, "->").replace(/^([ \t]*)(?:<[–—]|←)/gm, "$1<-");
  if (pointed === quoted) return quoted;
  return pointed.replace(/^[ \t]*(?:[–—•][ \t]+)+/gm, (signs) => signs.replace(/[–—]/g, "-").replaceAll("•", "*"));
}

export function gatherInk(included: readonly Source[], sources: Sources, firstBase: Site): InkSources {
  const files: InkFile[] = [];
  const problems: { site: Site; message: string }[] = [];
  const tops: { name: string; label: string }[] = [];
  let base = firstBase;

  /** Gives the line that includes a file, or nothing if it has been read already. */
  function read(source: Source, top: Source, depth: number): string {
    if (files.some((file) => file.source.path === source.path)) return "";
    const lines = source.text.replace(/^\uFEFF/, "").split(/\r\n|\r|\n/);
    const file = { source, lines, base, text: "" };
    const number = files.push(file) - 1;
    base += lines.length + 1;
    const bare = withoutComments(asTyped(lines.join("\n"))).split("\n");
    const rewritten = bare.map((line, at) => {
      const path = /^\s*INCLUDE\s*(\S.*)/.exec(line)?.[1]?.trim();
      if (path === undefined) return line;
      // Ink looks beside the main file, wherever the INCLUDE is.
      const besideTop = sources.include(top, path);
      const found = "problem" in besideTop && source !== top ? sources.include(source, path) : besideTop;
      if (!("problem" in found) && depth < LIMITS.nesting) return read(found, top, depth + 1);
      const message = "problem" in found ? found.problem : `Includes cannot go more than ${LIMITS.nesting} deep.`;
      problems.push({ site: file.base + at + 1, message });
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
