/** SAVE, RESTORE, SAVES, UNDO, REDO and SCRIPT. */

import { roomOf } from "../world/places.ts";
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
} from "./save-catalogue.ts";
import { type Refusal, type Save, writeSave } from "./save-format.ts";
import type { SaveShelf } from "./save-shelf.ts";
import type { GameCommand, Sitting } from "./sitting.ts";

const UNNAMED = "game";

function refuse(sitting: Sitting, code: string, message: string, label = ""): false {
  sitting.narrator.say(message, { label, amount: NAME_LENGTH });
  sitting.fail(code);
  return false;
}

/** A command that needs the shelf, and tells the player when the shelf fails. */
function shelved(run: (sitting: Sitting, shelf: SaveShelf, name: string) => boolean): GameCommand["run"] {
  return (sitting, argument) => {
    if (!sitting.shelf) return refuse(sitting, "save-unavailable", "saving unavailable");
    try {
      return run(sitting, sitting.shelf, tidyName(argument));
    } catch (error) {
      sitting.keeper.tellTrouble(error);
      return false;
    }
  };
}

function save(sitting: Sitting, shelf: SaveShelf, typed: string): boolean {
  const label = typed.replace(/^(game )?as /i, "") || UNNAMED;
  if (!isSafeName(label)) return refuse(sitting, "save-name", "save name unusable");
  const { game, narrator } = sitting;
  const previous = writeNamed(shelf, game.store.story, label, writeSave(game));
  narrator.say(previous ? "game saved over" : "game saved", { label, older: previous ?? "" });
  return true;
}

/** An autosave of a game that has ended is of use as it stood just before. */
function open({ game }: Sitting, shelf: SaveShelf, { file, kind }: Entry): Save | Refusal | null {
  const found = openFile(shelf, game.store.story, file);
  if (kind !== "autosave" || !found || "refused" in found) return found;
  const frames = found.frames.slice(0, found.frames.findLastIndex(({ ended }) => !ended) + 1);
  return frames.length > 0 ? { ...found, frames } : found;
}

function entriesOf({ game, keeper }: Sitting, shelf: SaveShelf): Entry[] {
  keeper.catchUp();
  return catalogue(shelf, game.store.story);
}

function latestNamed(sitting: Sitting, shelf: SaveShelf, entries: readonly Entry[]): Entry | undefined {
  const named = entries.filter(({ kind }) => kind === "named");
  const dated = named.map((entry) => ({ entry, date: summaryOf(open(sitting, shelf, entry))?.date ?? "" }));
  return dated.sort((a, b) => (a.date < b.date ? 1 : -1))[0]?.entry;
}

function restore(sitting: Sitting, shelf: SaveShelf, name: string): boolean {
  const entries = entriesOf(sitting, shelf);
  const unnamed = name === "" || name.toLowerCase() === UNNAMED;
  const entry = entryCalled(entries, name) ?? (unnamed ? latestNamed(sitting, shelf, entries) : undefined);
  const found = entry && open(sitting, shelf, entry);
  if (found) return sitting.keeper.restore(found);
  return refuse(sitting, "save-missing", unnamed ? "no named save" : "no such save", name);
}

/** "2031-04-09 17:05", in the player's own time. */
function localTime(date: string): string {
  const moment = new Date(date);
  moment.setTime(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return moment.toJSON()?.slice(0, 16).replace("T", " ") ?? "";
}

function list(sitting: Sitting, shelf: SaveShelf): boolean {
  const { narrator } = sitting;
  const entries = entriesOf(sitting, shelf);
  for (const entry of entries) {
    const { label } = entry;
    const summary = summaryOf(open(sitting, shelf, entry));
    if (summary) {
      const { room, score, turn, date } = summary;
      narrator.say("save listed", { label, place: room, points: score, turns: turn, date: localTime(date) });
    } else narrator.say("save listed unreadable", { label });
  }
  narrator.say(entries.length > 0 ? "saves listed" : "no saves", { path: shelf.locate("") }, "aside");
  return true;
}

function script(sitting: Sitting, shelf: SaveShelf, typed: string): boolean {
  const { keeper, narrator } = sitting;
  const word = typed.toLowerCase();
  const running = keeper.transcriptFile;
  if (word === "off" || word === "stop") {
    keeper.transcribe(null);
    narrator.say(running ? "transcript stopped" : "no transcript", { path: shelf.locate(running ?? "") });
    return true;
  }
  const unnamed = word === "" || word === "on" || word === "start";
  if (!unnamed && !isSafeName(typed)) return refuse(sitting, "save-name", "save name unusable");
  const dated = `transcript ${localTime(new Date().toISOString()).replace(":", "")}.txt`;
  const file = unnamed ? (running ?? dated) : `${typed.replace(/\.txt$/i, "")}.txt`;
  keeper.transcribe(file);
  narrator.say("transcript started", { path: shelf.locate(file) });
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
  { words: ["save"], takesArgument: true, run: shelved(save) },
  { words: ["restore", "load game", "load save", "load saved game"], takesArgument: true, run: shelved(restore) },
  { words: ["saves", "list saves", "saved games"], run: shelved(list) },
  { words: ["undo"], run: travel("undo") },
  { words: ["redo"], run: travel("redo") },
  { words: ["script", "transcript"], takesArgument: true, run: shelved(script) },
  { words: ["unscript"], run: shelved((sitting, shelf) => script(sitting, shelf, "off")) },
];
