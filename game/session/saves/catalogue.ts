/** The saves in storage: what their files are called, what the player calls them, and where each game stood. */

import type { Story } from "../../story/story.ts";
import { type Moment, type SaveClock, timeOf } from "./clock.ts";
import { type Refusal, readSave, type Save, type Summary } from "./format.ts";
import { type SaveStorage, StorageError } from "./storage.ts";

export const NAME_LENGTH = 40;
const EXTENSION = ".save";
/** No name that a player gives can hold a "~". */
const PREVIOUS = `~previous${EXTENSION}`;
const AUTOSAVE = "autosave~";

export interface Entry {
  readonly file: string;
  readonly kind: "named" | "previous" | "autosave";
  /** "keep", "keep (previous)" or "(autosave 1)". */
  readonly label: string;
}

/** What the player typed, without quotes or a file's ending. */
export function tidyName(typed: string): string {
  const name = typed.normalize("NFC").replace(/\s+/g, " ").trim();
  return name
    .replace(/^["'“‘](.*)["'”’]$/, "$1")
    .replace(/\.save$/i, "")
    .trim();
}

export function isSafeName(name: string): boolean {
  return name.length <= NAME_LENGTH && /^[\p{L}\p{N}_][\p{L}\p{M}\p{N} _.,'’!#&+-]*$/u.test(name);
}

/** Macs store accents apart from their letters, and most disks ignore case. */
function fold(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

export function randomId(): string {
  return Math.random().toString(36).slice(2, 10);
}

export function newAutosaveFile(moment: Moment): string {
  return `${AUTOSAVE}${new Date(timeOf(moment)).toISOString().replace(/\D/g, "")}-${randomId()}${EXTENSION}`;
}

/** The save in a file, or why there is none. Null if the file has gone. */
export function openFile(storage: SaveStorage, story: Story, file: string): Save | Refusal | null {
  try {
    const text = storage.read(file);
    return text === null ? null : readSave(text, story.id);
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    return error.problem === "too large" ? { refused: "too large" } : { refused: "unreadable", error };
  }
}

export function summaryOf(save: Save | Refusal | null): Summary | undefined {
  return save && "records" in save ? save.records.at(-1) : undefined;
}

/** When a save was last written, or 0 if it cannot be read. */
export function timeSaved(save: Save | Refusal | null): number {
  const summary = summaryOf(save);
  return summary ? timeOf(summary) : 0;
}

export function observeAll(clock: SaveClock, saves: readonly (Save | Refusal | null)[]): void {
  for (const summary of saves.map(summaryOf)) if (summary) clock.observe(summary);
}

export interface AutosaveFile {
  readonly file: string;
  readonly save: Save | Refusal;
}

/** The last played first, and any that cannot be read last. */
export function autosaves(storage: SaveStorage, story: Story): AutosaveFile[] {
  const files = storage.names().filter((file) => file.startsWith(AUTOSAVE) && file.endsWith(EXTENSION));
  const found = files.flatMap((file) => {
    const save = file.endsWith(PREVIOUS) ? null : openFile(storage, story, file);
    return save ? { file, save } : [];
  });
  return found.sort((a, b) => timeSaved(b.save) - timeSaved(a.save) || (a.file < b.file ? 1 : -1));
}

export function namedEntries(storage: SaveStorage): Entry[] {
  const entries = storage.names().flatMap((file): Entry | [] => {
    if (file.endsWith(PREVIOUS))
      return { file, kind: "previous", label: `${file.slice(0, -PREVIOUS.length)} (previous)` };
    if (file.startsWith(AUTOSAVE) || !file.endsWith(EXTENSION)) return [];
    return { file, kind: "named", label: file.slice(0, -EXTENSION.length) };
  });
  return entries.sort((a, b) => (fold(a.label) < fold(b.label) ? -1 : 1));
}

/** Named saves by name, then autosaves by age. */
export function catalogue(storage: SaveStorage, story: Story): Entry[] {
  const automatic = autosaves(storage, story).map(({ file }, at): Entry => {
    return { file, kind: "autosave", label: `(autosave ${at + 1})` };
  });
  return [...namedEntries(storage), ...automatic];
}

/** The brackets of a label may be left out, and so may the number of the latest autosave. */
export function entryCalled(entries: readonly Entry[], name: string): Entry | undefined {
  const loose = (label: string): string =>
    fold(label)
      .replace(/[()]/g, "")
      .replace(/^autosave 1$/, "autosave");
  return (
    entries.find(({ label }) => fold(label) === fold(name)) ?? entries.find(({ label }) => loose(label) === loose(name))
  );
}

/** Writes a named save, and keeps the one that it replaces. Gives the label of that one, if there was one. */
export function writeNamed(storage: SaveStorage, story: Story, name: string, text: string): string | undefined {
  const stem = namedEntries(storage).find(({ label }) => fold(label) === fold(name))?.label ?? name;
  const [file, spare] = [stem + EXTENSION, stem + PREVIOUS];
  const old = storage.read(file);
  // A damaged file must not push out the good one before it.
  if (old === null || isDamaged(readSave(old, story.id))) {
    storage.write(file, text);
    return undefined;
  }
  const older = storage.read(spare);
  storage.write(spare, old);
  try {
    storage.write(file, text);
  } catch (error) {
    if (older === null) storage.remove(spare);
    else storage.write(spare, older);
    throw error;
  }
  return `${stem} (previous)`;
}

function isDamaged(save: Save | Refusal): boolean {
  return "refused" in save && save.refused === "damaged";
}
