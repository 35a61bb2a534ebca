/** Keeps a game: autosaves it, brings a saved one back, and writes its transcript. */

import { checkpoint } from "../../rules/dry-run.ts";
import { StoryFault } from "../../story/fault.ts";
import { LIMITS } from "../../story/limits.ts";
import { plainText, printable } from "../../story/prose.ts";
import { cite } from "../../story/source-locations.ts";
import type { Story } from "../../story/story.ts";
import { tellEnding } from "../announcements.ts";
import type { SessionContext } from "../context.ts";
import { Autosave } from "./autosave.ts";
import { type AutosaveFile, autosaves, namedEntries, observeAll, openFile, randomId, summaryOf } from "./catalogue.ts";
import { SaveClock } from "./clock.ts";
import { cellsOf, type Refusal, readSave, type Save, type Summary, writeSave } from "./format.ts";
import { tellLosses } from "./loss-report.ts";
import { migrate } from "./migration/migrate.ts";
import { wholeRecord } from "./snapshot.ts";
import { type SaveStorage, StorageError } from "./storage.ts";

/** The game last played, unless it has ended. */
function latestUnfinished([latest]: readonly AutosaveFile[]): { file: string; summary: Summary } | null {
  const summary = latest && summaryOf(latest.save);
  return summary && !summary.ended ? { file: latest.file, summary } : null;
}

/** Where the game that `resume` would load stands. */
export function unfinishedGame(storage: SaveStorage, story: Story): Omit<Summary, "ended"> | null {
  try {
    return latestUnfinished(autosaves(storage, story))?.summary ?? null;
  } catch (error) {
    if (error instanceof StorageError) return null;
    throw error;
  }
}

export class Persistence {
  private readonly session: SessionContext;
  private readonly autosave: Autosave | null;
  private readonly clock = new SaveClock();
  /** The id that the saves of the game in play share. */
  private gameId = "";
  private hasReadNamedSaves = false;
  private failing = false;
  private transcript: { readonly file: string; unwritten: string } | null = null;

  constructor(session: SessionContext) {
    this.session = session;
    this.autosave = session.storage && new Autosave(session.game, session.storage, this.clock);
  }

  /** Call this once a new game has begun. The autosave of the one before is left as it is. */
  newGame(): void {
    this.gameId = randomId();
    this.autosave?.begin({ game: this.gameId, isCopy: false });
  }

  /** The game as the text of a save file. */
  save(): string {
    const { game } = this.session;
    const moment = this.clock.now();
    this.clock.observe(moment);
    return writeSave(game.store.story, this.gameId, wholeRecord(game, moment)).text;
  }

  /** The same, and later than every named save in storage, whatever the computer's clock says. */
  namedSave(): string {
    const { storage, game } = this.session;
    const entries = storage && !this.hasReadNamedSaves ? namedEntries(storage) : [];
    observeAll(
      this.clock,
      entries.map(({ file }) => storage && openFile(storage, game.store.story, file)),
    );
    this.hasReadNamedSaves = true;
    return this.save();
  }

  /** Goes on with the game last played, if it is unfinished. */
  resume(): boolean {
    const { storage, game, narrator } = this.session;
    if (!storage) return false;
    const { story } = game.store;
    try {
      const games = autosaves(storage, story);
      // Files are named by when they were begun. One that later games have followed has been told of already.
      const [newest] = games.toSorted((a, b) => (a.file < b.file ? 1 : -1));
      if (newest && "refused" in newest.save)
        narrator.say("autosave unreadable", { path: storage.locate(newest.file) });
      const file = latestUnfinished(games)?.file;
      const text = file && storage.read(file);
      if (!file || !text) return false;
      const save = readSave(text, story.id);
      const whole = this.loadSave(save, "game resumed");
      const isCopy = summaryOf(save)?.copy === true;
      if (whole) this.autosave?.begin({ game: this.gameId, isCopy, resumed: { file, text } });
      return whole !== null;
    } catch (error) {
      this.tellStorageError(error);
      return false;
    }
  }

  /** Goes on from a save's text. If it cannot, it says why, and the game in play is as it was. */
  load(text: string): boolean {
    return this.restore(readSave(text, this.session.game.store.story.id));
  }

  restore(save: Save | Refusal): boolean {
    return this.loadSave(save, "game restored") !== null;
  }

  get transcriptFile(): string | undefined {
    return this.transcript?.file;
  }

  /** Sends the lines and replies that follow to a file in storage, or with no file to none. */
  transcribe(file: string | null): void {
    this.writeTranscript();
    if (file !== null) this.append(file, "");
    this.transcript = file === null ? null : { file, unwritten: "" };
  }

  answered(line: string, reply: { readonly text: string }): void {
    if (!this.transcript) return;
    this.transcript.unwritten += `> ${printable(line.slice(0, LIMITS.lineLength))}\n${reply.text}\n\n`;
  }

  /** Writes what has changed. Gives a message for the player if that has newly failed. */
  flush(): string | null {
    try {
      this.autosave?.flush();
      this.writeTranscript();
      this.failing = false;
      return null;
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      if (this.failing) return null;
      this.failing = true;
      this.session.narrator.say("autosave failed");
      this.sayProblem(error);
      return plainText(this.session.narrator.take());
    }
  }

  /** Writes the autosave ahead of a command that reads it or leaves it. `flush` reports any failure. */
  catchUp(): void {
    try {
      this.autosave?.flush();
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
    }
  }

  /** Tells the player of a `StorageError`, and throws anything else on. */
  tellStorageError(error: unknown): void {
    if (!(error instanceof StorageError)) throw error;
    this.sayProblem(error);
    this.session.fail(`save-${error.problem.replace(" ", "-")}`);
  }

  private sayProblem({ problem, message }: StorageError): void {
    const path = this.session.storage?.locate("") ?? "";
    this.session.narrator.say(`saving ${problem}`, { path, detail: message, megabytes: LIMITS.saveBytes / 2 ** 20 });
  }

  private append(file: string, text: string): void {
    const { storage } = this.session;
    if (!storage?.append(file, text)) storage?.write(file, text);
  }

  private writeTranscript(): void {
    if (!this.transcript?.unwritten) return;
    this.append(this.transcript.file, this.transcript.unwritten);
    this.transcript.unwritten = "";
  }

  private tellRefusal(refusal: Refusal): void {
    if (refusal.refused === "unreadable") return void this.tellStorageError(refusal.error);
    const title = "title" in refusal ? refusal.title : "";
    this.session.narrator.say(`save ${refusal.refused}`, { title, megabytes: LIMITS.saveBytes / 2 ** 20 });
    this.session.fail(`save-${refusal.refused.replace(" ", "-")}`);
  }

  /** Gives whether all of the save came back, or null if it was refused. */
  private loadSave(save: Save | Refusal, greeting: string): boolean | null {
    const { game, narrator, history } = this.session;
    if ("refused" in save) {
      this.tellRefusal(save);
      return null;
    }
    this.catchUp();
    const { store } = game;
    const rollBack = checkpoint(game);
    try {
      const cells = cellsOf(save);
      const losses = migrate(game, save, cells);
      narrator.say(greeting, { turns: store.turn }, "aside");
      if (save.torn) narrator.say("save torn", { turns: store.turn });
      tellLosses(this.session, losses, cells);
      game.resume();
      // Describing the room moves its varying passages on, and a restored game must be just as it was saved.
      const restored = store.mark();
      game.look();
      if (store.ended) tellEnding(this.session);
      store.rollBack(restored);
      history.clear();
      this.session.menu.isRestored = true;
      this.gameId = save.game;
      this.autosave?.begin({ game: save.game, isCopy: true });
      return losses.length === 0 && !save.torn;
    } catch (error) {
      rollBack();
      if (!(error instanceof StoryFault)) throw error;
      const where = error.site === undefined ? "" : `${cite(store.story.files, error.site)}: `;
      narrator.say("save unfit", { detail: where + error.message });
      this.session.fail("save-unfit");
      return null;
    }
  }
}
