/** The tree of capabilities, and a routine's tree of steps, drawn. */

import type { Site } from "../../story/logic.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Capability, Routine, Step, Story } from "../../story/story.ts";
import { type Arrow, type Box, type Drawings, dot, type Graph, mermaidFlowchart } from "./graph.ts";

interface Tree {
  readonly label: string;
  readonly children: readonly Tree[];
}

function branches({ label, children }: Tree): string[] {
  const below = children.flatMap((child, at) => {
    const [first, rest] = at === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return branches(child).map((line, row) => (row === 0 ? first : rest) + line);
  });
  return [label, ...below];
}

function graphOf(top: Tree): Graph {
  const [boxes, arrows]: [Box[], Arrow[]] = [[], []];
  function add({ label, children }: Tree): string {
    const id = `c${boxes.length}`;
    boxes.push({ id, label });
    for (const child of children) arrows.push({ from: id, to: add(child), label: "" });
    return id;
  }
  add(top);
  return { boxes, starts: [], arrows };
}

function drawTree(top: Tree): Drawings {
  return new Map([
    ["text", () => branches(top).join("\n")],
    ["mermaid", () => mermaidFlowchart(graphOf(top))],
    ["dot", () => dot(graphOf(top))],
  ]);
}

export function drawCapabilities(story: Story, top: Capability): Drawings {
  function treeOf({ id, heading, action, needsInstrument, site }: Capability): Tree {
    const notes = [!isDefault(story, site) && "the story's", action && "stock action", needsInstrument && "instrument"];
    return {
      label: notes.some(Boolean) ? `${heading} (${notes.filter(Boolean).join(", ")})` : heading,
      children: story.capabilities.filter(({ parent }) => parent === id).map(treeOf),
    };
  }
  return drawTree(treeOf(top));
}

export function drawRoutine({ heading, steps }: Routine, quote: (site: Site) => string): Drawings {
  function treesOf(step: Step): Tree[] {
    const label = quote(step.site).replace(/:$/, "");
    if (step.kind !== "if") return [{ label, children: "steps" in step ? step.steps.flatMap(treesOf) : [] }];
    return step.branches.map(({ when, body }, at) => ({
      label: at === 0 ? label : when ? "else if ..." : "else",
      children: body.flatMap(treesOf),
    }));
  }
  return drawTree({ label: heading, children: steps.flatMap(treesOf) });
}
