/** The side panes: what the story shows of its own, the map, and the lists of what is here and what is carried. */

import { drawMap } from "../map/drawing.ts";
import { clip, lineWidth, widthOf, wrap } from "../narration/text/measure.ts";
import type { Projections } from "../session/views/projections.ts";
import type { Labels, ListedThing } from "../session/views/views.ts";
import type { Area, ScreenFrame, TextRun } from "./frame.ts";

/** From this width the two lists stand side by side. */
const TWO_COLUMNS = 36;
const LEAST_MAP_HEIGHT = 4;

function listLines(things: readonly ListedThing[], labels: Labels, width: number, indent = ""): TextRun[][] {
  return things.flatMap(({ text, worn, contents }) => {
    const note = worn ? [{ text: ` (${labels.worn})`, style: "aside" as const }] : [];
    const lines = wrap([{ text }, ...note], Math.max(4, width - indent.length - 1));
    return [
      ...lines.map((line, index) => [{ text: index === 0 ? indent : `${indent} ` }, ...line]),
      ...listLines(contents, labels, width, `${indent}  `),
    ];
  });
}

/** A titled pane. Lines that do not fit give way to a count of them. */
function drawPane(frame: ScreenFrame, { x, y, width, height }: Area, title: string, lines: readonly TextRun[][]): void {
  const heading = clip(title, width - 2);
  const rule = ` ${"─".repeat(Math.max(0, width - widthOf(heading) - 1))}`;
  frame.write(
    x,
    y,
    [
      { text: heading, style: "strong" },
      { text: rule, style: "rule" },
    ],
    width,
  );
  const room = Math.max(1, height - 1);
  const rest: TextRun[] = [{ text: `… +${lines.length - room + 1}`, style: "aside" }];
  const shown = lines.length > room ? [...lines.slice(0, room - 1), rest] : lines;
  for (const [row, line] of shown.entries()) frame.write(x, y + 1 + row, line, width);
}

/** The screen is composed at every key, and the map is the costly part of it. */
const drawings = new WeakMap<Projections["map"], { width: number; height: number; lines: TextRun[][] }>();

/** The map in the middle of a space of this size. */
function mapLines(map: Projections["map"], width: number, height: number): TextRun[][] {
  const known = drawings.get(map);
  if (known?.width === width && known.height === height) return known.lines;
  const drawn = drawMap(map.rooms, { here: map.here, width, height });
  const indent = { text: " ".repeat((width - Math.max(0, ...drawn.map(lineWidth))) >> 1) };
  const above = Array.from({ length: (height - drawn.length) >> 1 }, () => []);
  const lines = [...above, ...drawn.map((line) => [indent, ...line])];
  drawings.set(map, { width, height, lines });
  return lines;
}

/** Gives the area that is left. */
function drawReadings(frame: ScreenFrame, area: Area, { story, labels }: Projections): Area {
  if (story.length === 0) return area;
  const lines = story.flatMap(({ text }) => wrap([{ text: text.replace(/\n+/g, "\n") }], area.width));
  const height = Math.min(lines.length + 1, Math.max(2, Math.floor(area.height / 3)));
  drawPane(frame, { ...area, height }, labels.story ?? "", lines);
  return { ...area, y: area.y + height + 1, height: area.height - height - 1 };
}

export function drawPanes(frame: ScreenFrame, whole: Area, views: Projections): void {
  const { labels } = views;
  const area = drawReadings(frame, whole, views);
  const abreast = area.width >= TWO_COLUMNS;
  const width = abreast ? (area.width - 2) >> 1 : area.width;
  const [here = [], carried = []] = (["here", "inventory"] as const).map((name): TextRun[][] =>
    views[name].length > 0
      ? listLines(views[name], labels, width)
      : [[{ text: labels[`empty ${name}`] ?? "", style: "aside" }]],
  );
  // The lists keep a third of the height even when they are short, so that the map does not jump about.
  const needed = abreast ? Math.max(here.length, carried.length) + 1 : here.length + carried.length + 3;
  const most = Math.max(area.height >> 1, abreast ? 2 : 5);
  const height = Math.min(Math.max(needed, Math.floor(area.height / 3)), most);
  const mapHeight = area.height - height - 1;
  if (mapHeight >= LEAST_MAP_HEIGHT) {
    drawPane(frame, { ...area, height: mapHeight }, labels.map ?? "", mapLines(views.map, area.width, mapHeight - 1));
  }
  const y = area.y + area.height - height;
  const first = abreast ? height : Math.min(here.length + 1, Math.max(height >> 1, height - carried.length - 2));
  const second = abreast
    ? { x: area.x + width + 2, y, width: area.width - width - 2, height }
    : { x: area.x, y: y + first + 1, width, height: height - first - 1 };
  drawPane(frame, { x: area.x, y, width, height: first }, labels.here ?? "", here);
  drawPane(frame, second, labels.inventory ?? "", carried);
}
