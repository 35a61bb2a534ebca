/** The puzzle chart: an arrow leads from each step to those that cannot be taken without it. */

import type { Puzzle } from "../../prover/proofs/puzzles.ts";
import { type Drawings, dot, type Graph, mermaidFlowchart } from "./graph.ts";

export function drawPuzzles(puzzles: readonly Puzzle[]): Drawings {
  const graph: Graph = {
    boxes: puzzles.map(({ label }, at) => ({ id: `p${at}`, label })),
    starts: [],
    arrows: puzzles.flatMap(({ needs }, at) => needs.map((need) => ({ from: `p${need}`, to: `p${at}`, label: "" }))),
  };
  const lineFor = ({ label, needs }: Puzzle, at: number): string =>
    `${at + 1}. ${label}${needs.length > 0 ? ` (needs ${needs.map((need) => need + 1).join(", ")})` : ""}`;
  return new Map([
    ["mermaid", () => mermaidFlowchart(graph)],
    ["dot", () => dot(graph)],
    ["text", () => puzzles.map(lineFor).join("\n")],
  ]);
}
