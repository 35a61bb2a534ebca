/** The autosave: a save file that grows by a record for what has changed. No two sessions ever write to the same one. */

import type { Game } from "../../rules/context.ts";
import { type AutosaveFile, autosaves, newAutosaveFile, observeAll } from "./catalogue.ts";
import type { Moment, SaveClock } from "./clock.ts";
import { type SaveRecord, VERSION, writeRecord, writeSave } from "./format.ts";
import { surplusAutosaves } from "./pruning.ts";
import { changesRecord, wholeRecord } from "./snapshot.ts";
import { type SaveStorage, StorageError } from "./storage.ts";

/** The file is written afresh once its later records outweigh both this and its first, which spreads that cost thin. */
const LEAST_GROWTH = 64 * 1024;

/** How the game in the store came to be there. */
export interface Beginning {
  /** The id that its saves share. */
  readonly game: string;
  /** It holds nothing that another save does not. */
  readonly isCopy: boolean;
  /** The autosave that it goes on from, which can go once there is a newer one. */
  readonly resumed?: { readonly file: string; readonly text: string };
}

/** The file as this session left it. */
interface Tail {
  readonly stamp: string | null;
  readonly sum: string;
  readonly moment: Moment;
  /** How much more may be added. */
  readonly room: number;
}

export class Autosave {
  private readonly game: Game;
  private readonly storage: SaveStorage;
  private readonly clock: SaveClock;
  private readonly ownFiles = new Set<string>();
  private beginning: Beginning = { game: "", isCopy: false };
  private firstTurn = 0;
  private isCopy = false;
  private file: string | null = null;
  /** Null after a failure, which may have left half a record. */
  private tail: Tail | null = null;
  private pending = false;

  constructor(game: Game, storage: SaveStorage, clock: SaveClock) {
    this.game = game;
    this.storage = storage;
    this.clock = clock;
  }

  /** Leaves the present file as it is. The game in the store gets one of its own when it has something to keep. */
  begin(beginning: Beginning): void {
    this.game.store.takeChanges();
    this.beginning = beginning;
    this.firstTurn = this.game.store.turn;
    this.isCopy = beginning.isCopy;
    this.file = this.tail = null;
    // A restored game is kept at once, so that it is the one to be resumed.
    this.pending = beginning.isCopy && !beginning.resumed;
  }

  /** Throws a `StorageError`, and then tries again at the next call. */
  flush(): void {
    const { storage, file, tail } = this;
    const { store } = this.game;
    const changed = store.takeChanges();
    this.pending ||= changed.length > 0 && (file !== null || store.turn > 0);
    const branches = this.isCopy && (store.turn !== this.firstTurn || changed.some(({ facet }) => !facet.bookkeeping));
    if (branches) this.isCopy = false;
    if (!this.pending && !file) return;
    this.tail = null;
    // Another program may have removed the file, or put back an older one. Records would not follow on from that.
    const isIntact = file && tail?.stamp && storage.stamp(file) === tail.stamp;
    if (isIntact && !this.pending) this.tail = tail;
    else if (!this.pending && tail) this.rewrite(tail.moment);
    else if (!isIntact || !this.append(file, tail, changesRecord(this.game, changed, this.clock.now()))) this.rewrite();
    if (branches && file) this.tidy(() => autosaves(storage, store.story));
  }

  private marked(record: SaveRecord): SaveRecord {
    return this.isCopy ? { ...record, copy: true } : record;
  }

  /** False if the file must be written afresh. */
  private append(file: string, tail: Tail, record: SaveRecord): boolean {
    const { text, sum } = writeRecord(this.marked(record), tail.sum);
    const room = tail.room - text.length;
    // A game that has ended keeps its records, since the last but one is the way back.
    if ((room < 0 && !record.ended) || !this.storage.append(file, text)) return false;
    this.tail = { stamp: this.storage.stamp(file), sum, moment: { date: record.date, setBack: record.setBack }, room };
    this.pending = false;
    return true;
  }

  /** With a moment, nothing has been played since then, and the game keeps its place among the others. */
  private rewrite(played?: Moment): void {
    const { storage, clock } = this;
    const { story } = this.game.store;
    const others = this.file ? null : autosaves(storage, story);
    observeAll(clock, others?.map(({ save }) => save) ?? []);
    const moment = played ?? clock.now();
    const record = this.marked(wholeRecord(this.game, moment));
    const { text, sum } = writeSave(story, this.beginning.game, record);
    const file = this.file ?? newAutosaveFile(moment);
    storage.write(file, text);
    this.file = file;
    this.ownFiles.add(file);
    this.tail = { stamp: storage.stamp(file), sum, moment, room: Math.max(LEAST_GROWTH, text.length) };
    this.pending = false;
    if (others) this.tidy(() => this.withoutResumed(others), { file, record });
  }

  private withoutResumed(others: readonly AutosaveFile[]): readonly AutosaveFile[] {
    const { resumed } = this.beginning;
    // If the file has grown, another session is still playing it.
    if (!resumed || this.storage.read(resumed.file) !== resumed.text) return others;
    this.storage.remove(resumed.file);
    return others.filter(({ file }) => file !== resumed.file);
  }

  private tidy(list: () => readonly AutosaveFile[], added?: { file: string; record: SaveRecord }): void {
    const { game } = this.beginning;
    const latest = added
      ? [{ file: added.file, save: { version: VERSION, game, records: [added.record], torn: false } }]
      : [];
    try {
      for (const file of surplusAutosaves([...latest, ...list()], this.ownFiles)) {
        if (file !== this.file) this.storage.remove(file);
      }
    } catch (error) {
      // The game is safe, and old files do no harm.
      if (!(error instanceof StorageError)) throw error;
    }
  }
}
