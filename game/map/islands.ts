/** Lays out an island: a set of rooms that compass exits join together. */

import { Axis } from "./axis.ts";
import { bearingOf, type MapRoom, type Point } from "./rooms.ts";

export interface LayoutNode {
  readonly room: MapRoom;
  readonly links: Link[];
  x: number;
  y: number;
  /** The rooms that compass exits join it to, itself included. Each such island is laid out alone. */
  island: LayoutNode[] | null;
  placed: boolean;
}

/** An exit as seen from either of its ends. */
interface Link {
  readonly to: LayoutNode;
  readonly bearing: Point | undefined;
  /** For a link off the compass: -1 if it goes up the page by preference, and 1 if down. */
  readonly rise: number;
}

export const cellAt = (x: number, y: number): string => `${x},${y}`;

export function linkUp(rooms: readonly MapRoom[]): LayoutNode[] {
  const nodes = rooms.map((room): LayoutNode => ({ room, links: [], x: 0, y: 0, island: null, placed: false }));
  for (const from of nodes) {
    for (const { direction, to: index } of from.room.exits) {
      const to = index === null ? undefined : nodes[index];
      if (!to || to === from) continue;
      const bearing = bearingOf(direction);
      const rise = direction === "up" ? -1 : direction === "down" ? 1 : 0;
      from.links.push({ to, bearing, rise });
      to.links.push({ to: from, bearing: bearing && { x: -bearing.x, y: -bearing.y }, rise: -rise });
    }
  }
  return nodes;
}

/** Offsets in rings of growing size, starting with none. */
export function* rings(): Generator<Point> {
  for (let size = 0; ; size++) {
    for (let x = size; x >= -size; x--) {
      const y = size - Math.abs(x);
      yield { x, y };
      if (y > 0) yield { x, y: -y };
    }
  }
}

/** Rooms that share a cell are pushed apart, each towards its own neighbours. */
function separate(island: readonly LayoutNode[], across: Axis<LayoutNode>, down: Axis<LayoutNode>): void {
  const pull = ({ links }: LayoutNode, axis: "x" | "y"): number =>
    links.reduce((sum, { bearing }) => sum + (bearing?.[axis] ?? 0), 0);
  function part(a: LayoutNode, b: LayoutNode): boolean {
    const [x, y] = [pull(b, "x") - pull(a, "x"), pull(b, "y") - pull(a, "y")];
    const ways = [() => across.order(a, b, Math.sign(x) || 1), () => down.order(a, b, Math.sign(y) || 1)];
    return (Math.abs(x) >= Math.abs(y) ? ways : ways.reverse()).some((way) => way());
  }
  for (let round = 0, moved = true; moved && round < 8; round++) {
    const seen = new Map<string, LayoutNode>();
    moved = false;
    for (const node of island) {
      const other = seen.get(cellAt(across.at(node), down.at(node)));
      if (other && part(other, node)) moved = true;
      seen.set(cellAt(across.at(node), down.at(node)), node);
    }
  }
}

/** Gives each room its cell, or a free one nearby if its exits leave it none of its own. */
function settle(island: readonly LayoutNode[], across: Axis<LayoutNode>, down: Axis<LayoutNode>): void {
  const taken = new Set<string>();
  for (const node of island) {
    for (const { x, y } of rings()) {
      [node.x, node.y] = [across.at(node) + x, down.at(node) + y];
      if (!taken.has(cellAt(node.x, node.y))) break;
    }
    taken.add(cellAt(node.x, node.y));
  }
}

/** Each compass exit fixes the order of its rooms on both axes, unless it contradicts the exits before it. */
export function layOutIsland(first: LayoutNode): LayoutNode[] {
  const island = [first];
  const [across, down] = [new Axis<LayoutNode>(), new Axis<LayoutNode>()];
  first.island = island;
  for (const from of island) {
    for (const { to, bearing } of from.links) {
      if (!bearing) continue;
      if (!to.island) {
        to.island = island;
        island.push(to);
        across.put(to, across.at(from) + bearing.x);
        down.put(to, down.at(from) + bearing.y);
      }
      if (across.order(from, to, bearing.x) && !down.order(from, to, bearing.y)) across.takeBack();
    }
  }
  separate(island, across, down);
  // A diagonal can be drawn only between rooms whose corners meet.
  for (const from of island) {
    for (const { to, bearing } of from.links) {
      if (bearing?.x && bearing.y) for (const axis of [across, down]) axis.tether(from, to);
    }
  }
  separate(island, across, down);
  settle(island, across, down);
  return island;
}
