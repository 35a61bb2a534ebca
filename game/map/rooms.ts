/** Rooms as a map sees them, and which way each direction points on the page. */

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
