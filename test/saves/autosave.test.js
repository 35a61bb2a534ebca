import { expect, test } from "vitest";
import { unfinishedGame } from "../../game/session/saves/persistence.ts";
import { memoryStorage, StorageError } from "../../game/session/saves/storage.ts";
import { BUSY, FERRY, sit, storyOf } from "./playing.js";

const resumed = (files, options) => sit({ files, resume: true, ...options });

test("a resumed game is as it was after the last reply", async () => {
  const first = await sit();
  await first.type(...BUSY, "north", "undo");
  const second = await resumed(first.files);
  expect(second.session.opening).toMatchObject({ room: "Quay", turn: BUSY.length, score: 5, error: null });
  for (const line of ["/state", "push die", "look"]) expect(await second.type(line)).toEqual(await first.type(line));
});

test("a write that is torn anywhere leaves the turn before", async () => {
  const { type, files } = await sit();
  await type("take coin", "north");
  const [[name, before]] = files;
  await type("south");
  const after = files.get(name);
  for (let length = before.length; length < after.length - 1; length += 7) {
    const { session } = await resumed(new Map([[name, after.slice(0, length)]]));
    expect(session.opening).toMatchObject({ room: "Shed", turn: 2 });
  }
});

test("a turn adds only what it changed, and the file stays small however long the game", async () => {
  const { type, files } = await sit();
  await type(...BUSY);
  const size = () => [...files.values()].join().length;
  const before = size();
  await type("drop ticket");
  expect(size() - before).toBeLessThan(800);
  for (let round = 0; round < 400; round++) await type("take die", "drop die");
  expect(size()).toBeLessThan(80_000);
  expect((await resumed(files)).session.opening.turn).toBe(BUSY.length + 801);
});

test("a new game, a restart and a restore each leave the game before within reach", async () => {
  const { type, files } = await sit();
  await type("save start", "take coin", "north");
  const second = await sit({ files });
  expect(files.size).toBe(2);
  await second.type("east", "/restart", "wait", "restore start");
  const { text } = await second.type("saves");
  expect(text).toMatch(/Jetty, score 0, turn 1/);
  expect(text).toMatch(/Quay, score 0, turn 1/);
  const [, label] = /\((autosave \d)\): Shed/.exec(text);
  expect(await second.type(`restore ${label}`)).toMatchObject({ room: "Shed", score: 5 });
});

test("resuming again and again leaves one autosave", async () => {
  const files = new Map();
  for (let session = 0; session < 4; session++) await (await resumed(files)).type("wait");
  expect(files.size).toBe(1);
  expect((await resumed(files)).session.opening.turn).toBe(4);
});

test("an autosave that no longer fits the story is kept", async () => {
  const { type, files } = await sit();
  await type("take sack");
  const [[name, text]] = files;
  const game = await resumed(files, { world: FERRY.replace("Thing: sack", "Thing: bag") });
  expect(game.session.opening.text).toMatch(/no longer has "sack"/);
  await game.type("wait");
  expect(files.get(name)).toBe(text);
});

test("many short games do not push out a long one", async () => {
  const { type, files } = await sit();
  await type(...BUSY);
  const [long] = files.keys();
  for (let game = 0; game < 15; game++) await (await sit({ files })).type("wait");
  expect(files.size).toBe(11);
  expect(files.has(long)).toBe(true);
});

test("two games at once each keep their own, even if one goes on from the other", async () => {
  const first = await sit();
  await first.type("take coin");
  const second = await resumed(first.files);
  await second.type("east");
  await first.type("north", "wait");
  const { text } = await (await sit({ files: first.files })).type("saves");
  expect(text).toMatch(/Jetty, score 5, turn 2/);
  expect(text).toMatch(/Shed, score 5, turn 3/);
});

test("a game that has ended is not resumed, but its last turn but one can be restored", async () => {
  const { type, files } = await sit();
  await type("east");
  const story = await storyOf(FERRY);
  expect(unfinishedGame(memoryStorage(files), story)).toMatchObject({ room: "Jetty", score: 0, turn: 1 });
  expect((await type("push bell")).ended).toBe("won");
  expect(unfinishedGame(memoryStorage(files), story)).toBeNull();
  const next = await resumed(files);
  expect(next.session.opening.turn).toBe(0);
  expect(await next.type("restore autosave")).toMatchObject({ room: "Jetty", ended: null });
});

test("an autosave that cannot be read is named and left alone", async () => {
  const { type, files } = await sit();
  await type("north");
  const [name] = files.keys();
  files.set(name, "rubbish");
  const next = await resumed(files);
  expect(next.session.opening.text).toContain(name);
  await next.type("wait");
  expect(files.get(name)).toBe("rubbish");
  expect((await resumed(files)).session.opening.text).not.toContain(name);
});

test("a full disk is told of once, and no turn is missing when there is room again", async () => {
  const files = new Map();
  const storage = memoryStorage(files);
  let full = false;
  function fill() {
    throw new StorageError("full");
  }
  const game = await sit({
    storage: {
      ...storage,
      write: (name, text) => (full ? fill() : storage.write(name, text)),
      append: (name, text) => (full ? storage.append(name, text.slice(0, 30)) && fill() : storage.append(name, text)),
    },
  });
  await game.type("wait");
  full = true;
  expect((await game.type("take coin")).text).toMatch(/not being kept.*disk is full/s);
  expect((await game.type("north")).text).not.toMatch(/not being kept/);
  full = false;
  await game.type("wait");
  expect(await (await resumed(files)).things()).toEqual(await game.things());
});
