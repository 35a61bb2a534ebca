/** The tree of capabilities, drawn from any of them down. */

import { isDefault } from "../../story/sites.ts";
import type { Capability, Story } from "../../story/story.ts";
import { type Drawings, dot, type Graph, mermaidFlowchart } from "./graph.ts";

export function drawCapabilities(story: Story, top: Capability): Drawings {
  const childrenOf = ({ id }: Capability): Capability[] => story.capabilities.filter(({ parent }) => parent === id);
  function label({ heading, action, needsInstrument, site }: Capability): string {
    const notes = [!isDefault(story, site) && "the story's", action && "stock action", needsInstrument && "instrument"];
    return notes.some(Boolean) ? `${heading} (${notes.filter(Boolean).join(", ")})` : heading;
  }
  function branches(capability: Capability): string[] {
    const children = childrenOf(capability);
    const below = children.flatMap((child, at) => {
      const [first, rest] = at === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      return branches(child).map((line, row) => (row === 0 ? first : rest) + line);
    });
    return [label(capability), ...below];
  }
  function graph(): Graph {
    const all = [top];
    for (const capability of all) all.push(...childrenOf(capability));
    const ids = new Map(all.map(({ id }, at) => [id, `c${at}`]));
    const box = (id: string | null): string => ids.get(id ?? "") ?? "";
    return {
      boxes: all.map((capability) => ({ id: box(capability.id), label: label(capability) })),
      starts: [],
      arrows: all.slice(1).map(({ id, parent }) => ({ from: box(parent), to: box(id), label: "" })),
    };
  }
  return new Map([
    ["text", () => branches(top).join("\n")],
    ["mermaid", () => mermaidFlowchart(graph())],
    ["dot", () => dot(graph())],
  ]);
}
