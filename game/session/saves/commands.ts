/** SAVE, RESTORE, SAVES, UNDO, REDO and SCRIPT. */

import { displayName } from "../../narration/text/names.ts";
import { idOf } from "../../rules/cursor.ts";
import { enclosureOf, isLit } from "../../rules/scope/sight.ts";
import { plainText } from "../../story/prose.ts";
import { TAG } from "../../world/facets.ts";
import { isRoom } from "../../world/thing.ts";
import { tellEnding } from "../announcements.ts";
import type { GameCommand, SessionContext } from "../context.ts";
import { statusOf } from "../views/views.ts";
import {
  catalogue,
  type Entry,
  entryCalled,
  isSafeName,
  NAME_LENGTH,
  openFile,
  summaryOf,
  tidyName,
  timeSaved,
  writeNamed,
} from "./catalogue.ts";
import { cellsOf, type Refusal, type Save, type Summary } from "./format.ts";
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
  const previous = writeNamed(storage, game.store.story, label, session.persistence.namedSave());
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
  const dated = named.map((entry) => ({ entry, time: timeSaved(open(session, storage, entry)) }));
  return dated.sort((a, b) => b.time - a.time)[0]?.entry;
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

/** Where the player was, as they knew it. Version 1 has only the room's heading, and whether it had been seen by some light. */
function placeOf({ game, narrator }: SessionContext, save: Save, { place, room }: Summary): string {
  const darkness = plainText(narrator.phrase("label darkness"));
  if (place !== undefined) return place || darkness;
  const id = idOf(room);
  const wasSeen = cellsOf(save).some(([thing, facet, key]) => thing === id && facet === TAG.name && key === "visited");
  const now = game.store.find(id);
  return wasSeen ? (now ? displayName(now) : room) : darkness;
}

function list(session: SessionContext, storage: SaveStorage): boolean {
  const { narrator } = session;
  const entries = entriesOf(session, storage);
  for (const entry of entries) {
    const { label } = entry;
    const found = open(session, storage, entry);
    const summary = summaryOf(found);
    if (found && summary && "records" in found) {
      const { score, turn, date } = summary;
      const place = placeOf(session, found, summary);
      narrator.say("save listed", { label, place, points: score, turns: turn, date: localTime(date) });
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
  return (session) => {
    const { history, narrator, game } = session;
    const { store } = game;
    const moved = history[way]();
    const around = enclosureOf(game, store.player);
    const place = isRoom(around) && isLit(game, store.player) ? around : statusOf(game).room;
    narrator.say(moved ? `${way}ne` : `nothing to ${way}`, { place, turns: store.turn });
    if (moved && store.ended) tellEnding(session);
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
