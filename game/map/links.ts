/** Decides how each exit of a laid-out map is shown: where it leaves its room, and whether a line can join its ends. */

import { bearingOf, type MapExit, type PlacedRoom, type Point } from "./rooms.ts";

/** A side or corner of a room, as a bearing. Exits off the compass leave beside the middle of the top or bottom. */
export interface Port extends Point {
  readonly lane: -1 | 0 | 1;
}

export interface End {
  readonly room: PlacedRoom;
  readonly port: Port;
  /** Null at the far end of a one-way exit. */
  readonly direction: string | null;
}

export type Connection =
  | { readonly kind: "line"; readonly from: End; readonly to: End }
  /** No straight line will do, so the ends carry the same letter. */
  | { readonly kind: "lettered"; readonly letter: string; readonly ends: readonly End[] }
  | { readonly kind: "unexplored"; readonly from: End };

const LETTERS = "abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ";
const port = (x: number, y: number, lane: Port["lane"] = 0): Port => ({ x, y, lane });
const STAIRS = { up: port(0, -1, 1), down: port(0, 1, 1) };
const SPARE = [port(0, -1, -1), port(0, 1, -1), STAIRS.up, STAIRS.down, port(1, 0), port(-1, 0)];
const facing = ({ x, y, lane }: Port): Port => port(-x, -y, lane);
const same = (a: Point, b: Point | undefined): boolean => a.x === b?.x && a.y === b.y;

export function isOnCompass({ direction }: End): boolean {
  return direction === null || bearingOf(direction) !== undefined;
}

export function connectionsOf(rooms: readonly PlacedRoom[]): Connection[] {
  const occupied = new Set(rooms.map(({ x, y }) => `${x},${y}`));
  const used = new Set<string>();
  const keyOf = (room: Point, at: Port): string => `${room.x},${room.y},${at.x},${at.y},${at.lane}`;
  for (const room of rooms) {
    for (const { direction } of room.exits) {
      const bearing = bearingOf(direction);
      if (bearing) used.add(keyOf(room, port(bearing.x, bearing.y)));
    }
  }

  /** The end at one of these ports that suits the direction and is free, if there is one. */
  function endAt(room: PlacedRoom, direction: string | null, ports: readonly Port[]): End | undefined {
    const bearing = direction === null ? undefined : bearingOf(direction);
    const found = ports.find((at) => (bearing ? same(at, bearing) && !at.lane : !used.has(keyOf(room, at))));
    return found && { room, port: found, direction };
  }

  function claim(ends: readonly End[]): void {
    for (const end of ends) used.add(keyOf(end.room, end.port));
  }

  function ownEnd(room: PlacedRoom, direction: string): End[] {
    const bearing = bearingOf(direction);
    const stairs = direction === "up" || direction === "down" ? [STAIRS[direction]] : [];
    const end = endAt(room, direction, bearing ? [port(bearing.x, bearing.y)] : [...stairs, ...SPARE]);
    if (end) claim([end]);
    return end ? [end] : [];
  }

  function lineBetween(room: PlacedRoom, direction: string, other: PlacedRoom, back: string | null): Connection[] {
    const [x, y] = [Math.sign(other.x - room.x), Math.sign(other.y - room.y)];
    const far = Math.max(Math.abs(other.x - room.x), Math.abs(other.y - room.y));
    if (far === 0 || (x !== 0 && y !== 0 && far > 1)) return [];
    for (let step = 1; step < far; step++) if (occupied.has(`${room.x + x * step},${room.y + y * step}`)) return [];
    const ports = x === 0 && !bearingOf(direction) ? [port(0, y, 1), port(0, y, -1)] : [port(x, y)];
    for (const at of ports) {
      const [from, to] = [endAt(room, direction, [at]), endAt(other, back, [facing(at)])];
      if (!from || !to) continue;
      claim([from, to]);
      return [{ kind: "line", from, to }];
    }
    return [];
  }

  const connections: Connection[] = [];
  const paired = new Set<MapExit>();
  const crooked: { room: PlacedRoom; direction: string; other: PlacedRoom | undefined; back: string | null }[] = [];
  rooms.forEach((room, index) => {
    for (const exit of room.exits) {
      if (paired.has(exit)) continue;
      paired.add(exit);
      const other = exit.to === null ? undefined : rooms[exit.to];
      const returns = other?.exits.filter((way) => way.to === index && !paired.has(way)) ?? [];
      const bearing = bearingOf(exit.direction);
      const reverse = bearing && { x: -bearing.x, y: -bearing.y };
      const back = returns.find((way) =>
        reverse ? same(reverse, bearingOf(way.direction)) : !bearingOf(way.direction),
      );
      if (back) paired.add(back);
      const line = other ? lineBetween(room, exit.direction, other, back?.direction ?? null) : [];
      connections.push(...line);
      if (line.length === 0) crooked.push({ room, direction: exit.direction, other, back: back?.direction ?? null });
    }
  });

  let letters = 0;
  for (const { room, direction, other, back } of crooked) {
    const ends = ownEnd(room, direction);
    if (!other) {
      connections.push(...ends.map((from): Connection => ({ kind: "unexplored", from })));
      continue;
    }
    const arrival = back === null ? endAt(other, null, SPARE) : undefined;
    if (arrival) claim([arrival]);
    ends.push(...(back === null ? (arrival ? [arrival] : []) : ownEnd(other, back)));
    connections.push({ kind: "lettered", letter: LETTERS.charAt(letters++ % LETTERS.length), ends });
  }
  return connections;
}
