/** SAVE, RESTORE, SAVES, UNDO, REDO and SCRIPT. */

import { roomOf } from "../../world/places.ts";
import type { GameCommand, SessionContext } from "../context.ts";
import {
  catalogue,
  type Entry,
  entryCalled,
  isSafeName,
  NAME_LENGTH,
  openFile,
  summaryOf,
  tidyName,
  writeNamed,
} from "./catalogue.ts";
import { type Refusal, type Save, writeSave } from "./format.ts";
import type { SaveStorage } from "./storage.ts";

const UNNAMED = "game";

function refuse(session: SessionContext, code: string, message: string, label = ""): false {
  session.narrator.say(message, { label, amount: NAME_LENGTH });
  session.fail(code);
  return false;
}

/** A command that needs storage, and tells the player when storage fails. */
function withStorage(
  run: (session: SessionContext, storage: SaveStorage, name: string) => boolean,
): GameCommand["run"] {
  return (session, argument) => {
    if (!session.storage) return refuse(session, "save-unavailable", "saving unavailable");
    try {
      return run(session, session.storage, tidyName(argument));
    } catch (error) {
      session.persistence.tellStorageError(error);
      return false;
    }
  };
}

function save(session: SessionContext, storage: SaveStorage, typed: string): boolean {
  const label = typed.replace(/^(game )?as /i, "") || UNNAMED;
  if (!isSafeName(label)) return refuse(session, "save-name", "save name unusable");
  const { game, narrator } = session;
  const previous = writeNamed(storage, game.store.story, label, writeSave(game));
  narrator.say(previous ? "game saved over" : "game saved", { label, older: previous ?? "" });
  return true;
}

/** An autosave of a game that has ended is of use as it stood just before. */
function open({ game }: SessionContext, storage: SaveStorage, { file, kind }: Entry): Save | Refusal | null {
  const found = openFile(storage, game.store.story, file);
  if (kind !== "autosave" || !found || "refused" in found) return found;
  const records = found.records.slice(0, found.records.findLastIndex(({ ended }) => !ended) + 1);
  return records.length > 0 ? { ...found, records } : found;
}

function entriesOf({ game, persistence }: SessionContext, storage: SaveStorage): Entry[] {
  persistence.catchUp();
  return catalogue(storage, game.store.story);
}

function latestNamed(session: SessionContext, storage: SaveStorage, entries: readonly Entry[]): Entry | undefined {
  const named = entries.filter(({ kind }) => kind === "named");
  const dated = named.map((entry) => ({ entry, date: summaryOf(open(session, storage, entry))?.date ?? "" }));
  return dated.sort((a, b) => (a.date < b.date ? 1 : -1))[0]?.entry;
}

function restore(session: SessionContext, storage: SaveStorage, name: string): boolean {
  const entries = entriesOf(session, storage);
  const unnamed = name === "" || name.toLowerCase() === UNNAMED;
  const entry = entryCalled(entries, name) ?? (unnamed ? latestNamed(session, storage, entries) : undefined);
  const found = entry && open(session, storage, entry);
  if (found) return session.persistence.restore(found);
  return refuse(session, "save-missing", unnamed ? "no named save" : "no such save", name);
}

/** "2031-04-09 17:05", in the player's own time. */
function localTime(date: string): string {
  const moment = new Date(date);
  moment.setTime(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return moment.toJSON()?.slice(0, 16).replace("T", " ") ?? "";
}

function list(session: SessionContext, storage: SaveStorage): boolean {
  const { narrator } = session;
  const entries = entriesOf(session, storage);
  for (const entry of entries) {
    const { label } = entry;
    const summary = summaryOf(open(session, storage, entry));
    if (summary) {
      const { room, score, turn, date } = summary;
      narrator.say("save listed", { label, place: room, points: score, turns: turn, date: localTime(date) });
    } else narrator.say("save listed unreadable", { label });
  }
  narrator.say(entries.length > 0 ? "saves listed" : "no saves", { path: storage.locate("") }, "aside");
  return true;
}

function script(session: SessionContext, storage: SaveStorage, typed: string): boolean {
  const { persistence, narrator } = session;
  const word = typed.toLowerCase();
  const running = persistence.transcriptFile;
  if (word === "off" || word === "stop") {
    persistence.transcribe(null);
    narrator.say(running ? "transcript stopped" : "no transcript", { path: storage.locate(running ?? "") });
    return true;
  }
  const unnamed = word === "" || word === "on" || word === "start";
  if (!unnamed && !isSafeName(typed)) return refuse(session, "save-name", "save name unusable");
  const dated = `transcript ${localTime(new Date().toISOString()).replace(":", "")}.txt`;
  const file = unnamed ? (running ?? dated) : `${typed.replace(/\.txt$/i, "")}.txt`;
  persistence.transcribe(file);
  narrator.say("transcript started", { path: storage.locate(file) });
  return true;
}

function travel(way: "undo" | "redo"): GameCommand["run"] {
  return ({ history, narrator, game: { store } }) => {
    const moved = history[way]();
    const place = roomOf(store, store.player);
    narrator.say(moved ? `${way}ne` : `nothing to ${way}`, { place, turns: store.turn });
    return moved;
  };
}

export const SAVE_COMMANDS: readonly GameCommand[] = [
  { words: ["save"], takesArgument: true, run: withStorage(save) },
  { words: ["restore", "load game", "load save", "load saved game"], takesArgument: true, run: withStorage(restore) },
  { words: ["saves", "list saves", "saved games"], run: withStorage(list) },
  { words: ["undo"], run: travel("undo") },
  { words: ["redo"], run: travel("redo") },
  { words: ["script", "transcript"], takesArgument: true, run: withStorage(script) },
  { words: ["unscript"], run: withStorage((session, storage) => script(session, storage, "off")) },
];
