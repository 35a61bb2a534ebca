/** What the compiler tells an author. Each code has an entry in the manual. */

import { printable } from "../../story/prose.ts";

export interface Diagnostic {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** How many characters are at fault. */
  readonly length: number;
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  /** The author's own line. */
  readonly source: string;
  readonly suggestion?: string;
}

export const CODES = {
  unreadable: "E001",
  include: "E002",
  unknownLine: "E003",
  misplacedStanza: "E004",
  declaredTwice: "E005",
  missing: "E006",
  indentation: "E007",
  tooDeep: "E008",
  circle: "E009",
  wording: "E010",
  wrongValue: "E011",
  unknownName: "E012",
  braces: "E013",
  spec: "E014",
  machineShape: "E015",
  lacks: "E016",
  saidTwice: "E017",
  secondRoot: "W001",
  unreachableState: "W002",
  noWayOut: "W003",
  neverSent: "W004",
  stray: "W005",
  commentInProse: "W006",
  trailingComment: "W007",
  codeInProse: "W008",
  strayMarks: "W009",
  unclearDepth: "W010",
  ignored: "W011",
  notIncluded: "W012",
  encoding: "W013",
} as const;

const WIDEST = 160;

export function formatDiagnostic({
  file,
  line,
  column,
  length,
  severity,
  code,
  message,
  source,
  suggestion,
}: Diagnostic): string {
  const lines = [`${file}:${line}:${column}: ${severity} ${code}: ${message}`];
  if (source) {
    const from = Math.max(0, column - 1 - WIDEST / 2);
    const shown = source.slice(from, from + WIDEST).replaceAll("\t", " ");
    const gutter = String(line).padStart(5);
    const marks = "^".repeat(Math.max(1, Math.min(length, shown.length - (column - 1 - from))));
    lines.push(`${gutter} | ${shown}`, `${" ".repeat(gutter.length)} | ${" ".repeat(column - 1 - from)}${marks}`);
  }
  if (suggestion) lines.push(`  ${suggestion}`);
  return printable(lines.join("\n"));
}
