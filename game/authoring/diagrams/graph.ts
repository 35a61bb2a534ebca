/** Boxes and arrows, and the languages that other programs draw them from. A label is never more than text. */

export interface Box {
  /** Letters and digits only, and never from the story. */
  readonly id: string;
  readonly label: string;
  readonly inside?: Group;
  readonly final?: boolean;
}

export interface Group {
  readonly boxes: readonly Box[];
  /** The ids of the boxes where it starts. */
  readonly starts: readonly string[];
}

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly bothWays?: boolean;
}

export interface Graph extends Group {
  readonly arrows: readonly Arrow[];
}

const ODD = /[^\p{L}\p{N} ,.']/gu;

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function forMermaid(text: string): string {
  // Mermaid takes "direction LR" for an order wherever it stands in a line.
  return text
    .replace(ODD, (odd) => `#${odd.codePointAt(0)};`)
    .replace(/(?<=direction) (?= *(?:TB|BT|LR|RL))/gi, "#32;");
}

function forPlantUml(text: string): string {
  return text.replace(ODD, (odd) => `<U+${odd.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`);
}

function forDot(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}

export function mermaidFlowchart({ boxes, starts, arrows }: Graph): string {
  const lines = [
    ...boxes.map(({ id, label }) => {
      const text = `"${forMermaid(label)}"`;
      return starts.includes(id) ? `${id}([${text}])` : `${id}[${text}]`;
    }),
    ...arrows.map(({ from, to, label, bothWays }) => {
      return `${from} ${bothWays ? "<-->" : "-->"}${label && `|"${forMermaid(label)}"|`} ${to}`;
    }),
  ];
  return ["flowchart LR", ...indented(lines)].join("\n");
}

/** Mermaid's state diagrams borrow PlantUML's notation. */
function stateLines(graph: Graph, quote: (text: string) => string): string[] {
  const declare = ({ boxes, starts }: Group): string[] => [
    ...boxes.flatMap(({ id, label, inside }) => {
      const heading = `state "${quote(label)}" as ${id}`;
      return inside ? [`${heading} {`, ...indented(declare(inside)), "}"] : [heading];
    }),
    ...starts.map((id) => `[*] --> ${id}`),
    ...boxes.filter(({ final }) => final).map(({ id }) => `${id} --> [*]`),
  ];
  const arrows = graph.arrows.map(({ from, to, label }) => `${from} --> ${to}${label && ` : ${quote(label)}`}`);
  return indented([...declare(graph), ...arrows]);
}

export function mermaidStates(graph: Graph): string {
  return ["stateDiagram-v2", ...stateLines(graph, forMermaid)].join("\n");
}

export function plantUmlStates(graph: Graph): string {
  return ["@startuml", "  hide empty description", ...stateLines(graph, forPlantUml), "@enduml"].join("\n");
}

export function dot(graph: Graph): string {
  // DOT has no arrow to a box of boxes, so an arrow goes to a hidden point inside and is cut off at the edge.
  const clusters = new Set<string>();
  function declare({ boxes, starts }: Group, name: string): string[] {
    const lines = boxes.flatMap(({ id, label, inside, final }) => {
      if (!inside) return `${id} [label=${forDot(label)}${final ? ", peripheries=2" : ""}];`;
      clusters.add(id);
      const body = [`label=${forDot(label)};`, `${id} [shape=point, style=invis];`, ...declare(inside, id)];
      return [`subgraph cluster_${id} {`, ...indented(body), "}"];
    });
    if (starts.length === 0) return lines;
    const entries = starts.map((to) => arrow({ from: `start_${name}`, to, label: "" }));
    return [...lines, `start_${name} [shape=point];`, ...entries];
  }
  function arrow({ from, to, label, bothWays }: Arrow): string {
    const attributes = [
      label && `label=${forDot(label)}`,
      bothWays && "dir=both",
      clusters.has(from) && from !== to && `ltail=cluster_${from}`,
      clusters.has(to) && from !== to && `lhead=cluster_${to}`,
    ].filter(Boolean);
    return `${from} -> ${to}${attributes.length > 0 ? ` [${attributes.join(", ")}]` : ""};`;
  }
  const style = ["rankdir=LR;", "compound=true;", "node [shape=box, style=rounded];"];
  return ["digraph {", ...indented([...style, ...declare(graph, "top"), ...graph.arrows.map(arrow)]), "}"].join("\n");
}

/** One thing to draw, by the name of each format that suits it. */
export type Drawings = ReadonlyMap<string, () => string>;

/** What was asked for cannot be drawn. The message says what can. */
export class CannotDraw extends Error {}
