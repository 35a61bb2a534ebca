/** The autosave: a save file that grows by a record for what has changed. No two games ever write to the same one. */

import type { Store } from "../../world/store.ts";
import { autosaves, newAutosaveFile, summaryOf } from "./catalogue.ts";
import { writeRecord, writeSave } from "./format.ts";
import { type SaveStorage, StorageError } from "./storage.ts";

export const AUTOSAVES_KEPT = 10;
/** The file is written afresh once its later records outweigh both this and its first, which spreads that cost thin. */
const LEAST_GROWTH = 64 * 1024;

export class Autosave {
  private readonly store: Store;
  private readonly storage: SaveStorage;
  private file: string | null = null;
  /** How much more may be added to the file. None after a failure, which may have left half a record. */
  private room = 0;
  private pending = false;
  private resumedFrom: { file: string; text: string } | null = null;

  constructor(store: Store, storage: SaveStorage) {
    this.store = store;
    this.storage = storage;
  }

  /** Leaves the present file as it is. The game in the store gets one of its own when it has something to keep. */
  begin({ restored }: { restored: boolean }): void {
    this.store.takeChanges();
    this.file = null;
    this.room = 0;
    this.pending = restored;
    this.resumedFrom = null;
  }

  /** The game in the store goes on from this file, which can go once there is a newer one. */
  continueFrom(file: string, text: string): void {
    this.begin({ restored: false });
    this.resumedFrom = { file, text };
  }

  /** Throws a `StorageError`, and then tries again at the next call. */
  flush(): void {
    const { store, storage } = this;
    const changed = store.takeChanges();
    this.pending ||= changed.length > 0 && (this.file !== null || store.turn > 0);
    if (!this.pending) return;
    const { file, room } = this;
    this.room = 0;
    if (file && room > 0) {
      const record = writeRecord(store, changed);
      if (storage.append(file, record)) {
        this.room = Math.max(1, room - record.length);
        this.pending = false;
        // A game that has ended keeps its records, since the last but one is the way back.
        if (this.room > 1 || store.ended) return;
      }
    }
    this.rewrite();
  }

  private rewrite(): void {
    const text = writeSave({ store: this.store });
    const file = this.file ?? newAutosaveFile();
    this.room = 0;
    this.storage.write(file, text);
    this.room = Math.max(LEAST_GROWTH, text.length);
    this.pending = false;
    if (this.file) return;
    this.file = file;
    try {
      this.tidy();
    } catch (error) {
      // The game is safe, and old files do no harm.
      if (!(error instanceof StorageError)) throw error;
    }
  }

  /** Keeps the latest games, and the longest that is unfinished, so that many short ones cannot push it out. */
  private tidy(): void {
    const { storage, resumedFrom } = this;
    // If the file has grown, another game is still playing it.
    if (resumedFrom && storage.read(resumedFrom.file) === resumedFrom.text) storage.remove(resumedFrom.file);
    if (storage.names().length <= AUTOSAVES_KEPT) return;
    const games = autosaves(storage, this.store.story).flatMap(({ file, save }) => {
      const summary = summaryOf(save);
      return summary ? { file, length: summary.ended ? 0 : summary.turn } : [];
    });
    const [longest] = games.toSorted((a, b) => b.length - a.length);
    for (const game of games.slice(AUTOSAVES_KEPT)) {
      if (game !== longest && game.file !== this.file) storage.remove(game.file);
    }
  }
}
