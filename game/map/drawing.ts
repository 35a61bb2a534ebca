/** Draws a laid-out map in box-drawing characters. */

import { clip, glyphsOf, widthOf, wrap } from "../narration/text/measure.ts";
import type { Span } from "../story/prose.ts";
import { type Connection, connectionsOf, type End, isOnCompass } from "./links.ts";
import type { PlacedRoom, Point } from "./rooms.ts";

const NAME_WIDTH = { least: 7, most: 12 };
const GAP = { x: 3, y: 1 };
const FRAMES = { plain: "╭╮╰╯─│", here: "┏┓┗┛━┃" };
/** By a port's bearing, read row by row from the north-west. */
const JOINTS = { plain: "╭┴╮┤ ├╰┬╯", here: "┏┷┓┨ ┠┗┯┛", arriving: "↘▾↙▸ ◂↗▴↖" };

interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** The start and size of each column or row, given the size that each room needs. */
function tracks(
  needs: readonly [index: number, size: number][],
  gapAfter: (index: number) => number,
): { start: number; size: number }[] {
  const sizes: number[] = [];
  for (const [index, size] of needs) sizes[index] = Math.max(sizes[index] ?? 0, size);
  let next = 1;
  return Array.from(sizes, (size = 0, index) => {
    const start = next;
    next += size + gapAfter(index);
    return { start, size };
  });
}

/** A name on at most two lines. */
export function labelOf(name: string): string[] {
  const lines = wrap([{ text: name.replace(/\s+/g, " ") }], NAME_WIDTH.most);
  const [first = "", ...rest] = lines.map((line) => line.map(({ text }) => text).join(""));
  return rest.length > 0 ? [first, clip(rest.join(" "), NAME_WIDTH.most)] : [first];
}

/** The character cell on a box's frame where an exit leaves. */
function doorway({ x, y, width, height }: Box, { port }: End): Point {
  const along = port.lane === 0 ? x + (width >> 1) : port.lane < 0 ? x + 2 : x + width - 3;
  return { x: [x, along, x + width - 1][port.x + 1] ?? x, y: [y, y + 1, y + height - 1][port.y + 1] ?? y };
}

/** The rows below which a sign from above and a sign from below would fall on the same character. */
function crowdedRows(connections: readonly Connection[]): Set<number> {
  const signed = connections.flatMap((connection) =>
    connection.kind === "lettered" ? connection.ends : connection.kind === "unexplored" ? [connection.from] : [],
  );
  const keyOf = ({ room, port }: End, y: number): string => `${room.x},${y},${port.x},${port.lane}`;
  const rising = new Set(signed.filter(({ port }) => port.y < 0).map((end) => keyOf(end, end.room.y - 1)));
  const clashing = signed.filter((end) => end.port.y > 0 && rising.has(keyOf(end, end.room.y)));
  return new Set(clashing.map(({ room }) => room.y));
}

class Canvas {
  /** The second cell of a wide character holds an empty text. */
  readonly rows: (Span | undefined)[][] = [];

  put({ x, y }: Point, text: string, style?: Span["style"]): void {
    const row = this.rows[y] ?? [];
    this.rows[y] = row;
    let column = x;
    for (const glyph of glyphsOf(text)) {
      for (let cell = 0; cell < glyph.width; cell++) {
        row[column++] = { text: cell ? "" : glyph.text, ...(style && { style }) };
      }
    }
  }

  line(from: Point, to: Point, dotted: boolean): void {
    const [x, y] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
    if (x !== 0 && y !== 0) {
      const middle = { x: from.x + 2 * x, y: from.y + y };
      this.put(middle, dotted ? "·" : this.rows[middle.y]?.[middle.x] ? "╳" : x === y ? "╲" : "╱", "aside");
      return;
    }
    const stroke = (dotted ? "┄┊" : "─│").charAt(Math.abs(y));
    for (let at = { x: from.x + x, y: from.y + y }; at.x !== to.x || at.y !== to.y; at = { x: at.x + x, y: at.y + y }) {
      this.put(at, stroke, "aside");
    }
  }

  /** The part that fits, as runs of one style: all of it if it can, and otherwise the part around `focus`. */
  crop(focus: Point, size: Point): Span[][] {
    const filled = this.rows.flatMap((row, y) => (row ? [{ y, first: row.findIndex(Boolean), end: row.length }] : []));
    const span = (least: number, end: number, middle: number, room: number): [number, number] => {
      const start = end - least <= room ? least : Math.max(least, Math.min(middle - (room >> 1), end - room));
      return [start, Math.min(end, start + room)];
    };
    const least = filled.reduce((x, { first }) => Math.min(x, first), Infinity);
    const most = filled.reduce((x, { end }) => Math.max(x, end), 0);
    const [left, right] = span(least, most, focus.x, size.x);
    const [top, bottom] = span(filled[0]?.y ?? 0, this.rows.length, focus.y, size.y);
    return Array.from(this.rows.slice(top, bottom), (row = []) => {
      const runs: Span[] = [];
      for (let x = left; x < Math.min(right, row.length); x++) {
        const halved = (x === left && row[x]?.text === "") || (x === right - 1 && row[right]?.text === "");
        const cell = (!halved && row[x]) || { text: " " };
        const last = runs.at(-1);
        if (last && last.style === cell.style) runs[runs.length - 1] = { ...last, text: last.text + cell.text };
        else runs.push(cell);
      }
      return runs;
    });
  }
}

export interface DrawingOptions {
  /** The index of the room to pick out, and to keep in view. */
  readonly here?: number;
  readonly width?: number;
  readonly height?: number;
}

/** A list of spans for each line. Frames and lines are `aside`, and the room picked out is `heading`. */
export function drawMap(rooms: readonly PlacedRoom[], options: DrawingOptions = {}): Span[][] {
  const here = rooms[options.here ?? -1];
  const labelled = rooms.map((room) => ({ room, label: labelOf(room.name) }));
  const connections = connectionsOf(rooms);
  const crowded = crowdedRows(connections);
  const columns = tracks(
    labelled.map(({ room, label }) => [room.x, Math.max(NAME_WIDTH.least, ...label.map(widthOf)) + 2]),
    () => GAP.x,
  );
  const rows = tracks(
    labelled.map(({ room, label }) => [room.y, label.length + 2]),
    (row) => GAP.y + (crowded.has(row) ? 1 : 0),
  );
  function boxOf(room: Point): Box {
    const [column, row] = [columns[room.x], rows[room.y]];
    return { x: column?.start ?? 0, y: row?.start ?? 0, width: column?.size ?? 0, height: row?.size ?? 0 };
  }

  const canvas = new Canvas();
  for (const { room, label } of labelled) {
    const { x, y, width, height } = boxOf(room);
    const [nw, ne, sw, se, across = "", side] = room === here ? FRAMES.here : FRAMES.plain;
    const style = room === here ? "heading" : "aside";
    canvas.put({ x, y }, nw + across.repeat(width - 2) + ne, style);
    for (let row = 1; row < height - 1; row++)
      canvas.put({ x, y: y + row }, side + " ".repeat(width - 2) + side, style);
    canvas.put({ x, y: y + height - 1 }, sw + across.repeat(width - 2) + se, style);
    label.forEach((text, row) => {
      canvas.put({ x: x + ((width - widthOf(text)) >> 1), y: y + 1 + row }, text, room === here ? style : undefined);
    });
  }

  /** Marks an exit on its room's frame, writes any sign just outside it, and gives the place of the mark. */
  function mark(end: End, sign = ""): Point {
    const { room, port, direction } = end;
    const at = doorway(boxOf(room), end);
    const joints = direction === null ? JOINTS.arriving : room === here ? JOINTS.here : JOINTS.plain;
    const other = direction === "up" ? "↑" : direction === "down" ? "↓" : "•";
    const joint = isOnCompass(end) ? joints.charAt(3 * port.y + port.x + 4) : other;
    canvas.put(at, joint, room === here ? "heading" : isOnCompass(end) ? "aside" : undefined);
    if (sign) canvas.put({ x: at.x + port.x, y: at.y + port.y }, sign);
    return at;
  }
  for (const connection of connections) {
    if (connection.kind === "line")
      canvas.line(mark(connection.from), mark(connection.to), !isOnCompass(connection.from));
    else if (connection.kind === "unexplored") mark(connection.from, "?");
    else for (const end of connection.ends) mark(end, connection.letter);
  }
  const focus = boxOf(here ?? { x: 0, y: 0 });
  return canvas.crop(
    { x: focus.x + (focus.width >> 1), y: focus.y + (focus.height >> 1) },
    { x: options.width ?? Infinity, y: options.height ?? Infinity },
  );
}
