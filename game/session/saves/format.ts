/**
 * The save file: a line of JSON that says what it is, then records, each a line of JSON that opens with a checksum of itself
 * and the one before. The first record holds all that play has decided, and each later one what has changed since. See docs/saves.md.
 */

import { LIMITS } from "../../story/limits.ts";
import { printable } from "../../story/prose.ts";
import type { Award, Fingerprint, Story } from "../../story/story.ts";
import type { Moment } from "./clock.ts";
import type { StorageError } from "./storage.ts";

const FORMAT = "verbtree save";
export const VERSION = 2;

export type SavedAward = Omit<Award, "site">;

/** An `after` line. Its neighbours are its first effects. */
export interface TimerPrint extends Fingerprint {
  readonly delay: number;
  readonly targets: string;
}

export interface Note {
  /** What the player knows a thing as, where that is not its id. */
  readonly name?: string;
  /** It is worn because it is clothing, and not only because a rule said so. */
  readonly clothing?: true;
  /** The sort that an ink variable started as. */
  readonly sort?: string;
  readonly timer?: TimerPrint;
}

export type SavedValue = number | string | boolean | null | { readonly thing: string };
/** With no value, the cell is as the story has it. */
export type SavedCell = readonly [thing: string, facet: string, key: string, value?: SavedValue, note?: Note];

/** Where a game stood. */
export interface Summary extends Moment {
  /** By its heading. */
  readonly room: string;
  /** As the player knew it, or empty in the dark. Version 1 does not say. */
  readonly place?: string;
  readonly score: number;
  readonly turn: number;
  readonly ended: boolean;
  /** It was restored from another save, and has not been played since. */
  readonly copy?: true;
}

/** Something that the player is inside, and then those of the states "closed" and "locked" that it is in. */
export type SavedEnclosure = readonly [thing: string, ...states: string[]];

export interface SaveRecord extends Summary {
  readonly inside?: readonly SavedEnclosure[];
  readonly cells: readonly SavedCell[];
  /** These two describe the story as it was. They are in the first record, from version 2 on. */
  readonly maximumScore?: number;
  readonly awards?: readonly SavedAward[];
}

export interface Save {
  readonly version: number;
  /** The same in all the saves that come from one new game. */
  readonly game: string;
  readonly records: readonly SaveRecord[];
  /** What follows these records is damaged. */
  readonly torn: boolean;
}

export type Refusal =
  | { readonly refused: "damaged" | "too large" | "newer" }
  | { readonly refused: "other story"; readonly title: string }
  | { readonly refused: "unreadable"; readonly error: StorageError };

/** 32-bit FNV-1a over UTF-16 code units, in hexadecimal. It finds accidents, and is no defence against intent. */
export function checksum(text: string): string {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, "0");
}

const SEAL_LENGTH = '{"sum":"00000000",'.length;

/** Some of a save's text, and the sum of its last record. */
export interface Written {
  readonly text: string;
  readonly sum: string;
}

/** `previous` is the sum of the record before, if there is one. */
export function writeRecord(record: SaveRecord, previous = ""): Written {
  const rest = JSON.stringify(record).slice(1);
  const sum = checksum(previous + rest);
  return { text: `{"sum":"${sum}",${rest}\n`, sum };
}

export function writeSave({ id, title, version }: Story, game: string, record: SaveRecord): Written {
  const header = JSON.stringify({ format: FORMAT, version: VERSION, story: id, title, edition: version, game });
  const { text, sum } = writeRecord(record);
  return { text: `${header}\n${text}`, sum };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function parse(line: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(line);
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

function isValue(value: unknown): boolean {
  if (isObject(value)) return typeof value.thing === "string";
  return typeof value !== "number" || Number.isFinite(value);
}

function isFingerprint(value: unknown): value is Record<string, unknown> {
  return isObject(value) && typeof value.conditions === "string" && Array.isArray(value.neighbours);
}

function isAward(value: unknown): value is SavedAward {
  return isFingerprint(value) && typeof value.key === "string" && typeof value.points === "number";
}

function isNote(note: unknown): boolean {
  if (!isObject(note)) return note === undefined;
  const { name = "", sort = "", timer } = note;
  const isTimer = isFingerprint(timer) && typeof timer.delay === "number" && typeof timer.targets === "string";
  return typeof name === "string" && typeof sort === "string" && (timer === undefined || isTimer);
}

function isCell(cell: unknown): cell is SavedCell {
  if (!Array.isArray(cell) || cell.length > 5) return false;
  return [0, 1, 2].every((at) => typeof cell[at] === "string") && isValue(cell[3]) && isNote(cell[4]);
}

function isEnclosure(value: unknown): value is SavedEnclosure {
  return Array.isArray(value) && value.length > 0 && value.every((part) => typeof part === "string");
}

/** A correction beyond this is no clock's, and would leave the range of dates. */
const MOST_SET_BACK = 2 ** 50;

function readRecord(line: string): SaveRecord | undefined {
  const { room, place, score, turn, ended, date, setBack = 0, copy, inside, cells, maximumScore, awards } = parse(line);
  if (typeof room !== "string" || typeof score !== "number" || typeof turn !== "number") return undefined;
  if (typeof ended !== "boolean" || typeof date !== "string" || Number.isNaN(Date.parse(date))) return undefined;
  if (typeof setBack !== "number" || Math.abs(setBack) > MOST_SET_BACK) return undefined;
  if (!Array.isArray(cells) || !cells.every(isCell)) return undefined;
  return {
    ...{ room: printable(room), score, turn, ended, date: new Date(date).toISOString(), setBack, cells },
    ...(typeof place === "string" && { place: printable(place) }),
    ...(Array.isArray(inside) && inside.every(isEnclosure) && { inside }),
    ...(copy === true && { copy }),
    ...(typeof maximumScore === "number" && { maximumScore }),
    ...(Array.isArray(awards) && awards.every(isAward) && { awards }),
  };
}

/** Every whole record up to the first that is not, or that does not follow on. Line ends, blank lines and a byte-order mark do not matter. */
export function readSave(text: string, storyId: string): Save | Refusal {
  if (text.length > LIMITS.saveBytes) return { refused: "too large" };
  const lines = text.matchAll(/[^\r\n]+/g);
  const { format, version, story, title, game } = parse(lines.next().value?.[0].trim() ?? "");
  if (format !== FORMAT || typeof version !== "number") return { refused: "damaged" };
  if (version > VERSION) return { refused: "newer" };
  if ((version !== VERSION && version !== 1) || typeof story !== "string") return { refused: "damaged" };
  if (story !== storyId) return { refused: "other story", title: typeof title === "string" ? title : story };
  const records: SaveRecord[] = [];
  const sums: string[] = [];
  let torn = false;
  for (const [untrimmed] of lines) {
    const line = untrimmed.trim();
    if (line === "") continue;
    const sum = checksum((version === 1 ? "" : (sums.at(-1) ?? "")) + line.slice(SEAL_LENGTH));
    const record = line.startsWith(`{"sum":"${sum}",`) ? readRecord(line) : undefined;
    torn = !record;
    if (!record) break;
    records.push(record);
    sums.push(sum);
  }
  const [first] = sums;
  if (first === undefined) return { refused: "damaged" };
  // Version 1 does not say which game a save comes from, so each is a game of its own.
  return { version, game: typeof game === "string" ? game : first, records, torn };
}

/** The cells that play had decided by the last record. */
export function cellsOf({ records }: Save): SavedCell[] {
  const latest = new Map<string, SavedCell>();
  for (const { cells } of records) for (const cell of cells) latest.set(`${cell[0]}\n${cell[1]}\n${cell[2]}`, cell);
  return [...latest.values()].filter((cell) => cell.length > 3);
}
