/**
 * The save file: a line of JSON that says what it is, then records, each a line of JSON that opens with its own checksum.
 * The first record holds all that differs from a new game, and each later one what has changed since. See docs/saves.md.
 */

import { LIMITS } from "../../story/limits.ts";
import { printable } from "../../story/prose.ts";
import { PLACE, ROSTER, SCORE, TAG, VALUE } from "../../world/facets.ts";
import { roomOf } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { type Cell, isThing } from "../../world/thing.ts";

const FORMAT = "verbtree save";
const VERSION = 1;

export type SavedValue = number | string | boolean | null | { readonly thing: string };
/** With no value, the cell is as the story has it. */
export type SavedCell = readonly [thing: string, facet: string, key: string, value?: SavedValue];

/** Where a game stood. */
export interface Summary {
  readonly room: string;
  readonly score: number;
  readonly turn: number;
  readonly ended: boolean;
  /** In ISO 8601. */
  readonly date: string;
}

export interface SaveRecord extends Summary {
  readonly cells: readonly SavedCell[];
}

export interface Save {
  readonly records: readonly SaveRecord[];
  /** What follows these records is damaged. */
  readonly torn: boolean;
}

export type Refusal =
  { readonly refused: "damaged" | "too large" | "newer" } | { readonly refused: "other story"; readonly title: string };

/** 32-bit FNV-1a over UTF-16 code units, in hexadecimal. It finds accidents, and is no defence against intent. */
export function checksum(text: string): string {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, "0");
}

const SEAL_LENGTH = '{"sum":"00000000",'.length;

function seal(rest: string): string {
  return `{"sum":"${checksum(rest)}",`;
}

export function recordLine(record: SaveRecord): string {
  const rest = JSON.stringify(record).slice(1);
  return `${seal(rest)}${rest}\n`;
}

function isSaved(store: Store, { thing, facet, key }: Cell): boolean {
  if (facet === VALUE) return thing.profile.variables.get(key)?.saved !== false;
  if (facet === TAG) return store.story.tags.find(({ id }) => id === key)?.saved !== false;
  return facet !== ROSTER;
}

/** The player's place is always written, so that moving the story's start does not move a game under way. */
function isStoryOwn(store: Store, { thing, facet, value, initial }: Cell): boolean {
  return value === initial && !(facet === PLACE && thing === store.player);
}

function savedCell(store: Store, cell: Cell): SavedCell {
  const { thing, facet, key, value } = cell;
  if (isStoryOwn(store, cell)) return [thing.id, facet.name, key];
  return [thing.id, facet.name, key, isThing(value) ? { thing: value.id } : value];
}

/** A record that holds these cells as they are now. */
export function writeRecord(store: Store, cells: readonly Cell[]): string {
  return recordLine({
    room: roomOf(store, store.player)?.declaration.heading ?? "",
    score: store.count(store.global, SCORE),
    turn: store.turn,
    ended: store.ended,
    date: new Date().toISOString(),
    cells: cells.filter((cell) => isSaved(store, cell)).map((cell) => savedCell(store, cell)),
  });
}

export function writeSave({ store }: { readonly store: Store }): string {
  const { id, title, version } = store.story;
  const header = JSON.stringify({ format: FORMAT, version: VERSION, story: id, title, edition: version });
  store.cell(store.player, PLACE);
  const changed = store.cells.filter((cell) => !isStoryOwn(store, cell));
  return `${header}\n${writeRecord(store, changed)}`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function parse(line: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

function isValue(value: unknown): boolean {
  if (isRecord(value)) return typeof value.thing === "string";
  return typeof value !== "number" || Number.isFinite(value);
}

function isCell(cell: unknown): cell is SavedCell {
  if (!Array.isArray(cell) || cell.length > 4) return false;
  return [0, 1, 2].every((at) => typeof cell[at] === "string") && isValue(cell[3]);
}

function readRecord(line: string): SaveRecord | undefined {
  if (!line.startsWith(seal(line.slice(SEAL_LENGTH)))) return undefined;
  const { room, score, turn, ended, date, cells } = parse(line);
  if (typeof room !== "string" || typeof score !== "number" || typeof turn !== "number") return undefined;
  if (typeof ended !== "boolean" || typeof date !== "string" || Number.isNaN(Date.parse(date))) return undefined;
  if (!Array.isArray(cells) || !cells.every(isCell)) return undefined;
  return { room: printable(room), score, turn, ended, date: new Date(date).toISOString(), cells };
}

/** Every whole record up to the first that is not. Line ends, blank lines and a byte-order mark do not matter. */
export function readSave(text: string, storyId: string): Save | Refusal {
  if (text.length > LIMITS.saveBytes) return { refused: "too large" };
  const lines = text.matchAll(/[^\r\n]+/g);
  const { format, version, story, title } = parse(lines.next().value?.[0].trim() ?? "");
  if (format !== FORMAT || typeof version !== "number") return { refused: "damaged" };
  if (version > VERSION) return { refused: "newer" };
  if (version !== VERSION || typeof story !== "string") return { refused: "damaged" };
  if (story !== storyId) return { refused: "other story", title: typeof title === "string" ? title : story };
  const records: SaveRecord[] = [];
  let torn = false;
  for (const [line] of lines) {
    if (line.trim() === "") continue;
    const record = readRecord(line.trim());
    torn = !record;
    if (!record) break;
    records.push(record);
  }
  return records.length > 0 ? { records, torn } : { refused: "damaged" };
}

/** The cells that differ from a new game after the last record. */
export function cellsOf({ records }: Save): SavedCell[] {
  const latest = new Map<string, SavedCell>();
  for (const { cells } of records) for (const cell of cells) latest.set(`${cell[0]}\n${cell[1]}\n${cell[2]}`, cell);
  return [...latest.values()].filter((cell) => cell.length === 4);
}
