/** Puts rooms on a grid so that as many exits as possible run the way they are named. It knows nothing of a game. */

import { Axis } from "./map-axis.ts";

export interface MapExit {
  readonly direction: string;
  /** The index of the room that it leads to, or null if that room is not on this map. */
  readonly to: number | null;
}

export interface MapRoom {
  readonly name: string;
  readonly exits: readonly MapExit[];
}

/** Columns count eastwards and rows southwards, from 0. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export type PlacedRoom = MapRoom & Point;

const BEARINGS = new Map<string, Point>(
  Object.entries({
    north: { x: 0, y: -1 },
    south: { x: 0, y: 1 },
    east: { x: 1, y: 0 },
    west: { x: -1, y: 0 },
    northeast: { x: 1, y: -1 },
    northwest: { x: -1, y: -1 },
    southeast: { x: 1, y: 1 },
    southwest: { x: -1, y: 1 },
  }),
);

/** Undefined for up, in and other directions that are not on the compass. */
export function bearingOf(direction: string): Point | undefined {
  return BEARINGS.get(direction);
}

interface Spot {
  readonly room: MapRoom;
  readonly links: Link[];
  x: number;
  y: number;
  /** The rooms that compass exits join it to, itself included. Each such island is laid out alone. */
  island: Spot[] | null;
}

/** An exit as seen from either of its ends. */
interface Link {
  readonly to: Spot;
  readonly bearing: Point | undefined;
  /** For a link off the compass: -1 if it goes up the page by preference, and 1 if down. */
  readonly rise: number;
}

const cellAt = (x: number, y: number): string => `${x},${y}`;

function linkUp(rooms: readonly MapRoom[]): Spot[] {
  const spots = rooms.map((room): Spot => ({ room, links: [], x: 0, y: 0, island: null }));
  for (const from of spots) {
    for (const { direction, to: index } of from.room.exits) {
      const to = index === null ? undefined : spots[index];
      if (!to || to === from) continue;
      const bearing = bearingOf(direction);
      const rise = direction === "up" ? -1 : direction === "down" ? 1 : 0;
      from.links.push({ to, bearing, rise });
      to.links.push({ to: from, bearing: bearing && { x: -bearing.x, y: -bearing.y }, rise: -rise });
    }
  }
  return spots;
}

/** Offsets in rings of growing size, starting with none. */
function* rings(): Generator<Point> {
  for (let size = 0; ; size++) {
    for (let x = size; x >= -size; x--) {
      const y = size - Math.abs(x);
      yield { x, y };
      if (y > 0) yield { x, y: -y };
    }
  }
}

/** Rooms that share a cell are pushed apart, each towards its own neighbours. */
function separate(island: readonly Spot[], across: Axis<Spot>, down: Axis<Spot>): void {
  const pull = ({ links }: Spot, axis: "x" | "y"): number =>
    links.reduce((sum, { bearing }) => sum + (bearing?.[axis] ?? 0), 0);
  function part(a: Spot, b: Spot): boolean {
    const [x, y] = [pull(b, "x") - pull(a, "x"), pull(b, "y") - pull(a, "y")];
    const ways = [() => across.order(a, b, Math.sign(x) || 1), () => down.order(a, b, Math.sign(y) || 1)];
    return (Math.abs(x) >= Math.abs(y) ? ways : ways.reverse()).some((way) => way());
  }
  for (let round = 0, moved = true; moved && round < 8; round++) {
    const seen = new Map<string, Spot>();
    moved = false;
    for (const spot of island) {
      const other = seen.get(cellAt(across.at(spot), down.at(spot)));
      if (other && part(other, spot)) moved = true;
      seen.set(cellAt(across.at(spot), down.at(spot)), spot);
    }
  }
}

/** Gives each room its cell, or a free one nearby if its exits leave it none of its own. */
function settle(island: readonly Spot[], across: Axis<Spot>, down: Axis<Spot>): void {
  const taken = new Set<string>();
  for (const spot of island) {
    for (const { x, y } of rings()) {
      [spot.x, spot.y] = [across.at(spot) + x, down.at(spot) + y];
      if (!taken.has(cellAt(spot.x, spot.y))) break;
    }
    taken.add(cellAt(spot.x, spot.y));
  }
}

/** Each compass exit fixes the order of its rooms on both axes, unless it contradicts the exits before it. */
function layOutIsland(first: Spot): Spot[] {
  const island = [first];
  const [across, down] = [new Axis<Spot>(), new Axis<Spot>()];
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

/** The cells that a room needs: its own, and those that its straight exits pass through. */
function footprint(spot: Spot): Point[] {
  const cells: Point[] = [spot];
  for (const { to, bearing } of spot.links) {
    if (!bearing || (to.x !== spot.x && to.y !== spot.y)) continue;
    const [x, y] = [Math.sign(to.x - spot.x), Math.sign(to.y - spot.y)];
    const length = Math.abs(to.x - spot.x + to.y - spot.y);
    for (let step = 1; step < length; step++) cells.push({ x: spot.x + x * step, y: spot.y + y * step });
  }
  return cells;
}

/** Cells in line with a room, best first: stairs go up or down the page if they can, and other ways go sideways. */
function berths({ x, y }: Point, rise: number): Point[] {
  const sideways = [1, -1].map((side) => ({ x: side, y: 0 }));
  const lines = rise ? [{ x: 0, y: rise }, ...sideways] : [...sideways, { x: 0, y: -1 }, { x: 0, y: 1 }];
  return [1, 2, 3].flatMap((far) => lines.map((line) => ({ x: x + line.x * far, y: y + line.y * far })));
}

/** The same rooms in the same order, each in a cell of its own. Earlier rooms' exits win where exits disagree. */
export function layOut<Room extends MapRoom>(rooms: readonly Room[]): (Room & Point)[] {
  const spots = linkUp(rooms);
  const placed: Spot[] = [];
  const taken = new Set<string>();
  let bottom = -1;

  /** Places a room's island with that room in the first of these cells that leaves space, or else below all others. */
  function moor(spot: Spot, wanted: readonly Point[]): void {
    const island = layOutIsland(spot);
    const cells = island.flatMap(footprint);
    const top = island.reduce((least, { y }) => Math.min(least, y), Infinity);
    const shift = wanted
      .map(({ x, y }) => ({ x: x - spot.x, y: y - spot.y }))
      .find((by) => cells.every(({ x, y }) => !taken.has(cellAt(x + by.x, y + by.y)))) ?? {
      x: (wanted[0]?.x ?? 0) - spot.x,
      y: bottom + 1 - top,
    };
    for (const { x, y } of cells) taken.add(cellAt(x + shift.x, y + shift.y));
    for (const member of island) {
      member.x += shift.x;
      member.y += shift.y;
      bottom = Math.max(bottom, member.y);
      placed.push(member);
    }
  }

  let next = 0;
  for (const first of spots) {
    if (!first.island) moor(first, []);
    for (let from = placed[next]; from; from = placed[++next]) {
      for (const { to, rise } of from.links) if (!to.island) moor(to, berths(from, rise));
    }
  }
  const [columns, rows] = [ranks(spots.map(({ x }) => x)), ranks(spots.map(({ y }) => y))];
  return rooms.map((room, index) => ({ ...room, x: columns[index] ?? 0, y: rows[index] ?? 0 }));
}

/** Renumbers coordinates from 0, closing up empty columns or rows. */
function ranks(values: readonly number[]): number[] {
  const rank = new Map([...new Set(values)].sort((a, b) => a - b).map((value, index) => [value, index]));
  return values.map((value) => rank.get(value) ?? 0);
}
