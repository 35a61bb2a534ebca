/** Draws the explored map as SVG, with the same layout and signs as the terminal's. */

import { labelOf } from "../map/drawing.ts";
import { type Connection, connectionsOf, type End, isOnCompass } from "../map/links.ts";
import type { Point } from "../map/rooms.ts";
import type { MapView } from "../session/views/explored-map.ts";
import { shape } from "./elements.ts";

const BOX = { width: 88, height: 40 };
const PITCH = { x: 120, y: 82 };
const MARGIN = 26;
const LANE = 26;
const LINE_HEIGHT = 14;

function centreOf({ x, y }: Point): Point {
  return { x: MARGIN + BOX.width / 2 + x * PITCH.x, y: MARGIN + BOX.height / 2 + y * PITCH.y };
}

/** Where an exit leaves its room, or a point `beyond` that. */
function doorway({ room, port }: End, beyond = 0): Point {
  const { x, y } = centreOf(room);
  const out = beyond - (port.x && port.y ? 2 : 0);
  return { x: x + port.x * (BOX.width / 2 + out) + port.lane * LANE, y: y + port.y * (BOX.height / 2 + out) };
}

function line(from: Point, to: Point, end: End): SVGElement {
  return shape("line", { x1: from.x, y1: from.y, x2: to.x, y2: to.y, class: isOnCompass(end) ? "" : "dotted" });
}

/** An arrowhead where a one-way exit arrives, and an arrow on stairs. */
function marks(end: End): SVGElement[] {
  if (end.direction === null) {
    const { x, y } = doorway(end);
    const angle = (Math.atan2(end.port.y, end.port.x) * 180) / Math.PI;
    return [shape("path", { d: "M0 0L8 -4V4Z", transform: `translate(${x} ${y}) rotate(${angle})` })];
  }
  const sign = end.direction === "up" ? "↑" : end.direction === "down" ? "↓" : "";
  const at = doorway(end);
  return sign ? [shape("circle", { cx: at.x, cy: at.y, r: 6.5 }), shape("text", { ...at, class: "stairs" }, sign)] : [];
}

function drawPassage(passage: Connection): SVGElement[] {
  if (passage.kind === "line") {
    const { from, to } = passage;
    return [line(doorway(from), doorway(to), from), ...marks(from), ...marks(to)];
  }
  const [sign, ends] = passage.kind === "lettered" ? [passage.letter, passage.ends] : ["?", [passage.from]];
  return ends.flatMap((end) => [
    line(doorway(end), doorway(end, 8), end),
    shape("text", { ...doorway(end, 14), class: "sign" }, sign),
    ...marks(end),
  ]);
}

/** The picture, and the point in it to keep in view. */
export function pictureOf({ rooms, here }: MapView, description: string): { picture: SVGElement; focus: Point } {
  const far = centreOf({ x: Math.max(...rooms.map(({ x }) => x)), y: Math.max(...rooms.map(({ y }) => y)) });
  const size = { width: far.x + BOX.width / 2 + MARGIN, height: far.y + BOX.height / 2 + MARGIN };
  const boxes = rooms.map((room, index) => {
    const { x, y } = centreOf(room);
    const label = labelOf(room.name);
    return shape(
      "g",
      { class: index === here ? "room here" : "room" },
      shape("title", {}, room.name),
      shape("rect", { x: x - BOX.width / 2, y: y - BOX.height / 2, ...BOX, rx: 6 }),
      ...label.map((text, row) => shape("text", { x, y: y + (row - (label.length - 1) / 2) * LINE_HEIGHT }, text)),
    );
  });
  const passages = connectionsOf(rooms).flatMap(drawPassage);
  return {
    picture: shape("svg", { ...size, role: "img", "aria-label": description }, ...boxes, ...passages),
    focus: centreOf(rooms[here] ?? { x: 0, y: 0 }),
  };
}
