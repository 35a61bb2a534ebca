/** Puts rooms on a grid so that as many exits as possible run the way they are named. It knows nothing of a game. */

import { cellAt, type LayoutNode, layOutIsland, linkUp, rings } from "./islands.ts";
import type { MapRoom, Point } from "./rooms.ts";

/** How many cells away a gap may be, for an island that no line can reach. */
const NEAR = 5;

/** The cells strictly between two that are in the same column or row. */
function between(from: Point, to: Point): Point[] {
  if (to.x !== from.x && to.y !== from.y) return [];
  const [x, y] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
  const length = Math.abs(to.x - from.x + to.y - from.y) - 1;
  return Array.from({ length }, (_, at) => ({ x: from.x + x * (at + 1), y: from.y + y * (at + 1) }));
}

/** Cells in line with a room, best first: stairs go up or down the page if they can, and other ways go sideways. */
function cellsInLine({ x, y }: Point, rise: number): Point[] {
  const sideways = [1, -1].map((side) => ({ x: side, y: 0 }));
  const lines = rise ? [{ x: 0, y: rise }, ...sideways] : [...sideways, { x: 0, y: -1 }, { x: 0, y: 1 }];
  return [1, 2, 3].flatMap((far) => lines.map((line) => ({ x: x + line.x * far, y: y + line.y * far })));
}

/** The page on which islands are set down, one after another. */
class Grid {
  readonly placed: LayoutNode[] = [];
  private readonly taken = new Set<string>();
  private bottom = -1;

  /** Puts a room's island where a straight line can join that room to `from`. False if there is no such place. */
  attach(node: LayoutNode, from: Point, rise: number): boolean {
    return cellsInLine(from, rise).some((cell) => this.put(node, cell, between(from, cell)));
  }

  /** Puts a room's island in a gap near a cell, or else below everything. */
  drop(node: LayoutNode, near: Point): void {
    for (const { x, y } of rings()) {
      if (Math.abs(x) + Math.abs(y) > NEAR) break;
      if (this.put(node, { x: near.x + x, y: near.y + y })) return;
    }
    const top = (node.island ?? []).reduce((least, { y }) => Math.min(least, y), node.y);
    this.put(node, { x: near.x, y: this.bottom + 1 + node.y - top });
  }

  /** An island needs its rooms' cells, those that its straight exits pass through, and the `approach` to it. */
  private put(node: LayoutNode, at: Point, approach: readonly Point[] = []): boolean {
    const island = node.island ?? layOutIsland(node);
    const by = { x: at.x - node.x, y: at.y - node.y };
    const own = island.flatMap((room) => [
      room,
      ...room.links.flatMap(({ to, bearing }) => (bearing ? between(room, to) : [])),
    ]);
    const cells = own.map(({ x, y }) => cellAt(x + by.x, y + by.y));
    const passed = approach.map(({ x, y }) => cellAt(x, y));
    const needed = [...cells, ...passed];
    if (needed.some((cell) => this.taken.has(cell)) || passed.some((cell) => cells.includes(cell))) return false;
    for (const cell of needed) this.taken.add(cell);
    for (const room of island) {
      [room.x, room.y, room.placed] = [room.x + by.x, room.y + by.y, true];
      this.bottom = Math.max(this.bottom, room.y);
      this.placed.push(room);
    }
    return true;
  }
}

/** The same rooms in the same order, each in a cell of its own. Earlier rooms' exits win where exits disagree. */
export function layOut<Room extends MapRoom>(rooms: readonly Room[]): (Room & Point)[] {
  const nodes = linkUp(rooms);
  const grid = new Grid();
  let next = 0;
  for (const first of nodes) {
    // Islands that no line can reach wait their turn, so that they take no place which another could be joined in.
    const unattached = [{ node: first, near: { x: 0, y: 0 } }];
    for (const { node, near } of unattached) {
      if (!node.placed) grid.drop(node, near);
      for (let from = grid.placed[next]; from; from = grid.placed[++next]) {
        for (const { to, rise } of from.links) {
          if (!to.placed && !grid.attach(to, from, rise)) unattached.push({ node: to, near: from });
        }
      }
    }
  }
  const [columns, rows] = [ranks(nodes.map(({ x }) => x)), ranks(nodes.map(({ y }) => y))];
  return rooms.map((room, index) => ({ ...room, x: columns[index] ?? 0, y: rows[index] ?? 0 }));
}

/** Renumbers coordinates from 0, closing up empty columns or rows. */
function ranks(values: readonly number[]): number[] {
  const rank = new Map([...new Set(values)].sort((a, b) => a - b).map((value, index) => [value, index]));
  return values.map((value) => rank.get(value) ?? 0);
}
