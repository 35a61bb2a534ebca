// Sessions on a shelf in memory, for the tests of saves.

import { writeRecord } from "../../game/session/saves/format.ts";
import { memoryStorage } from "../../game/session/saves/storage.ts";
import { memoize } from "../../game/story/memoize.ts";
import { storyOf as compile, start } from "../harness.js";
import { readText } from "../text-files.js";

export const FERRY_PATH = new URL("../fixtures/saves/ferry.world", import.meta.url);
export const FERRY = readText(FERRY_PATH);

/** Lines that leave every kind of state changed, with the kettle two turns from the boil. */
export const BUSY = [
  ...["take coin", "push dispenser", "take ticket", "pull dispenser", "push die", "pull rope", "stoke stove"],
  ...["stoke stove", "push wireless", "pull wireless", "push wireless", "put sack in crate", "push kettle", "look"],
];

/** Compiling is most of the time that these tests take, and they use few worlds. */
export const storyOf = memoize(compile);

/** A game whose shelf is `files`, unless another is given. */
export async function sit({ world = FERRY, files = new Map(), storage = memoryStorage(files), ...options } = {}) {
  const session = await start(await storyOf(world), { storage, ...options });
  /** Sends lines one at a time, and gives the last reply. */
  async function type(...lines) {
    let reply;
    for (const line of lines) reply = await session.send(line);
    return reply;
  }
  return { session, files, type, things: async () => (await type("/state")).things };
}

export const placeOf = ({ parent, relation }) => (parent === null ? "nowhere" : `${relation} ${parent}`);

/** A well-formed save of the ferry that holds any cells at all. */
export function forged(cells) {
  const header = JSON.stringify({ format: "verbtree save", version: 1, story: "ferry", title: "The Ferry" });
  const date = "2030-01-01T00:00:00.000Z";
  return `${header}\n${writeRecord({ room: "Quay", score: 0, turn: 1, ended: false, date, cells }).text}`;
}
