/** Collects diagnostics, each with the author's own line. */

import { distance } from "fastest-levenshtein";
import type { Site } from "../../story/logic.ts";
import type { SourceFile } from "../../story/story.ts";
import type { Line } from "../source/lines.ts";
import { adviceOn } from "./advice.ts";
import { CODES, type Diagnostic } from "./diagnostics.ts";
import { COMMENT_ADVICE, commentIn, isQuoted } from "./stray-marks.ts";

/** A line, or a stretch of its text. */
export interface Spot {
  readonly line: Line | Site;
  readonly from?: number;
  readonly length?: number;
}

const WORDING_CODES: readonly string[] = [CODES.unknownLine, CODES.misplacedStanza, CODES.wording, CODES.unknownName];

/** Advice that the line's own wording calls for, which is nearer the cause than a reader's suggestion. */
function adviceFor(code: string, source: string, start: number, length = source.length): string | undefined {
  const isWording = WORDING_CODES.includes(code);
  if (!isWording && code !== CODES.include) return undefined;
  const comment = commentIn(source.trim(), true);
  const isInBraces = source.lastIndexOf("{", start) >= 0;
  if (comment >= 0 && !isInBraces) return COMMENT_ADVICE;
  if (code === CODES.unknownName && isQuoted(source.slice(start, start + length)))
    return "Write the name without quotation marks.";
  return isWording ? adviceOn(source.trim()) : undefined;
}

/** Past this many, more would not help, and each costs a search for a suggestion. */
const MOST = 500;

export class Report {
  readonly files: SourceFile[] = [];
  readonly diagnostics: Diagnostic[] = [];
  failed = false;
  private readonly texts = new Map<SourceFile, string | string[]>();
  private readonly seen = new Set<string>();

  /** Errors and warnings are counted apart, so that many warnings hide no error. */
  private readonly counts = { error: 0, warning: 0 };

  get full(): boolean {
    return this.counts.error >= MOST;
  }

  addFile(file: SourceFile, text: string): void {
    this.files.push(file);
    this.texts.set(file, text);
  }

  diagnose(where: Line | Site | Spot, code: string, message: string, suggestion?: string): Diagnostic {
    const {
      line,
      from = 0,
      length,
    } = typeof where === "object" && "line" in where ? where : { line: where, from: 0, length: undefined };
    const site = typeof line === "number" ? line : line.site;
    const file = this.files.findLast(({ base }) => base < site);
    const number = site - (file?.base ?? 0);
    const source = (file && this.linesOf(file)[number - 1]?.trimEnd()) ?? "";
    const start = source.length - source.trimStart().length + from;
    const advice = adviceFor(code, source, start, length) ?? suggestion;
    return {
      file: file?.path ?? "",
      line: number,
      column: start + 1,
      length: Math.max(1, length ?? source.length - start),
      severity: code.startsWith("W") ? "warning" : "error",
      code,
      message,
      source,
      ...(advice && { suggestion: advice }),
    };
  }

  add(where: Line | Site | Spot, code: string, message: string, suggestion?: string): undefined {
    const isError = !code.startsWith("W");
    if (this.counts[isError ? "error" : "warning"] >= MOST) return;
    this.failed ||= isError;
    const diagnostic = this.diagnose(where, code, message, suggestion);
    const key = `${diagnostic.file}:${diagnostic.line}:${diagnostic.column}:${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.diagnostics.push(diagnostic);
    this.counts[diagnostic.severity]++;
  }

  private linesOf(file: SourceFile): string[] {
    const text = this.texts.get(file) ?? "";
    const lines = typeof text === "string" ? text.split("\n") : text;
    this.texts.set(file, lines);
    return lines;
  }
}

/** How many slips lie between two spellings, if few enough for one to be meant as the other. A swap is one slip. */
export function slips(typed: string, known: string): number {
  const allowed = Math.max(1, Math.floor(known.length / 3));
  if (Math.abs(typed.length - known.length) > allowed) return Infinity;
  const edits = distance(typed, known);
  const swapped = edits === 2 && [...typed].sort().join("") === [...known].sort().join("");
  return swapped ? 1 : edits <= allowed ? edits : Infinity;
}

/** 'Did you mean "description"?', if one of the words is near enough. */
export function didYouMean(typed: string, words: Iterable<string>): string | undefined {
  let best = { word: "", slips: Infinity };
  for (const word of words) {
    const count = slips(typed.toLowerCase(), word.toLowerCase());
    if (count < best.slips) best = { word, slips: count };
  }
  return best.word ? `Did you mean "${best.word}"?` : undefined;
}
