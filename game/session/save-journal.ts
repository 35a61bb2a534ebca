/** The autosave: a save file that grows by a frame for what has changed. No two games ever write to the same one. */

import type { Store } from "../world/store.ts";
import type { Cell } from "../world/thing.ts";
import { autosaves, newAutosaveFile, summaryOf } from "./save-catalogue.ts";
import { writeFrame, writeSave } from "./save-format.ts";
import { type SaveShelf, ShelfFault } from "./save-shelf.ts";

export const AUTOSAVES_KEPT = 10;
/** The file is written afresh once its later frames outweigh both this and its first, which spreads that cost thin. */
const LEAST_GROWTH = 64 * 1024;

export class Journal {
  private readonly store: Store;
  private readonly shelf: SaveShelf;
  private readonly changes: () => Cell[];
  private file: string | null = null;
  /** How much more may be added to the file. None after a failure, which may have left half a frame. */
  private room = 0;
  private owed = false;
  private forerunner: { file: string; text: string } | null = null;

  constructor(store: Store, shelf: SaveShelf) {
    this.store = store;
    this.shelf = shelf;
    this.changes = store.followChanges();
  }

  /** Leaves the present file as it is. The game in the store gets one of its own when it has something to keep. */
  begin({ restored }: { restored: boolean }): void {
    this.changes();
    this.file = null;
    this.room = 0;
    this.owed = restored;
    this.forerunner = null;
  }

  /** The game in the store goes on from this file, which can go once there is a newer one. */
  succeed(file: string, text: string): void {
    this.begin({ restored: false });
    this.forerunner = { file, text };
  }

  /** Throws a `ShelfFault`, and then tries again at the next call. */
  flush(): void {
    const { store, shelf } = this;
    const changed = this.changes();
    this.owed ||= changed.length > 0 && (this.file !== null || store.turn > 0);
    if (!this.owed) return;
    const { file, room } = this;
    this.room = 0;
    if (file && room > 0) {
      const frame = writeFrame(store, changed);
      if (shelf.append(file, frame)) {
        this.room = Math.max(1, room - frame.length);
        this.owed = false;
        // A game that has ended keeps its frames, since the last but one is the way back.
        if (this.room > 1 || store.ended) return;
      }
    }
    this.rewrite();
  }

  private rewrite(): void {
    const text = writeSave({ store: this.store });
    const file = this.file ?? newAutosaveFile();
    this.room = 0;
    this.shelf.write(file, text);
    this.room = Math.max(LEAST_GROWTH, text.length);
    this.owed = false;
    if (this.file) return;
    this.file = file;
    try {
      this.tidy();
    } catch (error) {
      // The game is safe, and old files do no harm.
      if (!(error instanceof ShelfFault)) throw error;
    }
  }

  /** Keeps the latest games, and the longest that is unfinished, so that many short ones cannot push it out. */
  private tidy(): void {
    const { shelf, forerunner } = this;
    // If the file has grown, another game is still playing it.
    if (forerunner && shelf.read(forerunner.file) === forerunner.text) shelf.remove(forerunner.file);
    if (shelf.names().length <= AUTOSAVES_KEPT) return;
    const games = autosaves(shelf, this.store.story).flatMap(({ file, save }) => {
      const summary = summaryOf(save);
      return summary ? { file, length: summary.ended ? 0 : summary.turn } : [];
    });
    const [longest] = games.toSorted((a, b) => b.length - a.length);
    for (const game of games.slice(AUTOSAVES_KEPT)) {
      if (game !== longest && game.file !== this.file) shelf.remove(game.file);
    }
  }
}
