/** A story's rooms and exits, drawn. */

import { drawMap } from "../../map/drawing.ts";
import { layOut } from "../../map/layout.ts";
import type { Story, ThingDeclaration } from "../../story/story.ts";
import { byId, tablesOf } from "../../story/tables.ts";
import { type Arrow, type Drawings, dot, type Graph, mermaidFlowchart } from "./graph.ts";

const KEY = "The double frame is the start. Dots go up, down, in or out; an arrow is one way; like letters join.";

function graphOf(story: Story, rooms: readonly ThingDeclaration[], numbers: ReadonlyMap<string, number>): Graph {
  const things = byId(story.things);
  const { directions } = tablesOf(story);
  const box = (id: string): string => `r${numbers.get(id)}`;
  const drawnBack = new Set<object>();
  const arrows = rooms.flatMap(({ id, exits = [] }) =>
    exits.flatMap((exit): Arrow[] => {
      if (drawnBack.has(exit)) return [];
      const opposite = directions.get(exit.direction)?.opposite;
      const back = things
        .get(exit.to)
        ?.exits?.find(({ direction, to, door }) => direction === opposite && to === id && door === exit.door);
      if (back) drawnBack.add(back);
      const through = exit.door === undefined ? "" : ` through ${things.get(exit.door)?.heading}`;
      const way = back ? `${exit.direction} to ${things.get(exit.to)?.heading}` : exit.direction;
      return [{ from: box(id), to: box(exit.to), label: way + through, bothWays: back !== undefined }];
    }),
  );
  return {
    boxes: rooms.map(({ id, heading }) => ({ id: box(id), label: heading })),
    starts: [box(story.start)],
    arrows,
  };
}

export function drawRooms(story: Story): Drawings {
  const rooms = story.things.filter(({ exits }) => exits);
  const numbers = new Map(rooms.map(({ id }, at) => [id, at]));
  function text(): string {
    const plan = rooms.map(({ heading, exits = [] }) => ({
      name: heading,
      exits: exits.map(({ direction, to }) => ({ direction, to: numbers.get(to) ?? null })),
    }));
    const lines = drawMap(layOut(plan), { here: numbers.get(story.start) ?? 0 });
    return [...lines.map((spans) => spans.map((span) => span.text).join("")), "", KEY].join("\n");
  }
  return new Map([
    ["text", text],
    ["mermaid", () => mermaidFlowchart(graphOf(story, rooms, numbers))],
    ["dot", () => dot(graphOf(story, rooms, numbers))],
  ]);
}
