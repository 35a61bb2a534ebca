/**
 * A compiled story as JSON in pieces, each parsed when it is first read. An opening needs little of a story, and a
 * sitting seldom needs half, so a long story starts as soon as a short one.
 */

import type { Story } from "../story/story.ts";

/** Shorter JSON is parsed sooner than it is put off. */
const LONG = 160;
/** What an entry of one of the story's lists may put off. The rest is read whenever a game starts. */
const WAITS = new Set("prose rules affordances words talks grammar action reply text".split(" "));

/** A property that is left out: its owner's place in the list, its key, and where its own piece lies. */
type Gap = readonly [index: number, key: string, from: number, to: number];

/** In ASCII, which is the quickest to read back, and has a byte for each character. */
export function asciiJson(value: unknown): string {
  const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escaped);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isLong(value: unknown): boolean {
  return value !== undefined && JSON.stringify(value).length >= LONG;
}

/** Gives the pieces, and a last line that leads to them. Only the story and the entries of its lists have gaps. */
export function inPieces(story: Story): Buffer {
  const pieces: Buffer[] = [];
  let length = 0;
  function piece(value: unknown, depth: number): Buffer {
    const gaps: Gap[] = [];
    function withGaps(owner: unknown, index: number): unknown {
      if (depth === 0 || !isRecord(owner)) return owner;
      let kept = owner;
      for (const key in owner) {
        if (!(depth === 1 ? WAITS.has(key) && isLong(owner[key]) : typeof owner[key] === "object")) continue;
        const bytes = piece(owner[key], depth - 1);
        gaps.push([index, key, length, length + bytes.length]);
        pieces.push(bytes);
        length += bytes.length;
        kept = { ...kept, [key]: null };
      }
      return kept;
    }
    return Buffer.from(asciiJson([Array.isArray(value) ? value.map(withGaps) : withGaps(value, 0), gaps]), "latin1");
  }
  const first = piece(story, 2);
  return Buffer.concat([...pieces, Buffer.from("\n"), first]);
}

function readPiece<T>(bytes: Buffer, from: number, to: number): T {
  const [value, gaps]: [T, Gap[]] = JSON.parse(bytes.toString("latin1", from, to));
  for (const gap of gaps) fillWhenRead(Array.isArray(value) ? value[gap[0]] : value, bytes, gap);
  return value;
}

function fillWhenRead(owner: object, bytes: Buffer, gap: Gap): void {
  let value: unknown;
  Object.defineProperty(owner, gap[1], { get: () => (value ??= readPiece(bytes, gap[2], gap[3])) });
}

export function fromPieces(bytes: Buffer): Story {
  return readPiece(bytes, bytes.lastIndexOf("\n") + 1, bytes.length);
}
