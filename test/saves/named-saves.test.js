import fc from "fast-check";
import { expect, test } from "vitest";
import { memoryStorage, StorageError } from "../../game/session/saves/storage.ts";
import { BUSY, placeOf, sit } from "./playing.js";

test("a restored game is as it was saved, in another session", async () => {
  const first = await sit();
  const saved = await first.type(...BUSY, "save keep");
  const second = await sit({ files: first.files, seed: 99 });
  const restored = await second.type("north", "restore keep");
  expect(restored).toMatchObject({ error: null, room: "Quay", score: 5, turn: saved.turn });
  expect(restored.text).not.toMatch(/has changed/);
  expect(await second.things()).toEqual(await first.things());
  expect((await second.type("wait", "wait")).text).toMatch(/kettle whistles/);
});

test("saving and restoring at any point changes no later reply", async () => {
  const lines = [...new Set(BUSY), "north", "south", "east", "west", "wait", "take all", "drop all", "x it", "again"];
  const others = [
    "x rope",
    "x wireless",
    "take",
    "coin",
    "close crate",
    "open crate",
    "push bell",
    "inventory",
    "zork",
  ];
  const line = fc.constantFrom(...lines, ...others);
  const games = fc.asyncProperty(
    fc.array(line, { maxLength: 30, size: "max" }),
    fc.array(line, { minLength: 8 }),
    async (before, after) => {
      const straight = await sit();
      // An open question is dropped by any command, so one that does nothing else stands where SAVE does.
      await straight.type(...before, "saves");
      const saver = await sit();
      await saver.type(...before, "save midway");
      const restorer = await sit({ files: saver.files, seed: 7 });
      await restorer.type("push die", "push dispenser", "restore midway");
      for (const next of ["look", ...after, "/state"]) {
        const wanted = await straight.type(next);
        expect(await saver.type(next)).toEqual(wanted);
        expect(await restorer.type(next)).toEqual(wanted);
      }
    },
  );
  await fc.assert(games, { seed: 5, numRuns: 40, endOnFailure: true });
});

test("a variable that is not saved has its starting value", async () => {
  const game = await sit();
  await game.type("pull rope", "save keep");
  expect(game.files.get("keep.save")).toMatch(/tied to/);
  expect([...game.files.values()].join()).not.toMatch(/whim/);
});

test("overwriting keeps the save before, whatever the letter case", async () => {
  const game = await sit();
  await game.type("take coin", "save Keep", "north");
  expect((await game.type("save keep")).text).toMatch(/Keep \(previous\)/);
  expect((await game.type("restore keep previous")).room).toBe("Quay");
  expect((await game.type("restore KEEP")).room).toBe("Shed");
});

test("a damaged save does not push out the good one before it", async () => {
  const game = await sit();
  await game.type("north", "save keep", "south", "save keep");
  game.files.set("keep.save", "");
  expect((await game.type("save keep", "restore keep (previous)")).room).toBe("Shed");
});

test("a save that fails leaves both earlier ones as they were", async () => {
  const { type, files } = await sit();
  await type("north", "save keep", "south", "save keep");
  const before = new Map(files);
  const storage = memoryStorage(files);
  function write(name, text) {
    if (name === "keep.save") throw new StorageError("full");
    storage.write(name, text);
  }
  expect((await (await sit({ storage: { ...storage, write } })).type("save keep")).error).toBe("save-full");
  expect(files).toEqual(before);
});

test("SAVE and RESTORE need no name", async () => {
  const game = await sit();
  expect((await game.type("restore")).error).toBe("save-missing");
  expect((await game.type("north", "save", "south", "restore")).room).toBe("Shed");
});

test("SAVES gives the room, score, turn and date of each", async () => {
  const game = await sit();
  const { text } = await game.type("take coin", "north", "save by the tar", "south", "saves");
  expect(text).toMatch(/by the tar: Shed, score 5, turn 2, \d{4}-\d\d-\d\d \d\d:\d\d/);
  expect(text).toMatch(/\(autosave 1\): Quay, score 5, turn 3/);
});

test.each(["../up", "a/b", "a\\b", "..", "c:x", "autosave~1", "x".repeat(41)])(
  "%s is no name for a save",
  async (name) => {
    const game = await sit();
    expect((await game.type(`save ${name}`)).error).not.toBeNull();
    expect([...game.files.keys()]).toEqual([]);
  },
);

test.each([
  ["cut short", (text) => text.slice(0, -40), "save-damaged", /damaged/],
  ["empty", () => "", "save-damaged", /damaged/],
  ["changed by one letter", (text) => text.replace('"score",""', '"scorn",""'), "save-damaged", /damaged/],
  ["from a newer format", (text) => text.replace('"version":2', '"version":3'), "save-newer", /newer verbtree/],
  ["from another story", (text) => text.replace('"ferry"', '"barge"'), "save-other-story", /another story/],
  ["past the limit", (text) => text.padEnd(64 * 2 ** 20 + 1), "save-too-large", /64 MB/],
])("a save that is %s is refused, and the game goes on", async (_, spoil, error, words) => {
  const game = await sit();
  await game.type(...BUSY, "save keep", "north");
  game.files.set("keep.save", spoil(game.files.get("keep.save")));
  const before = await game.things();
  expect(await game.type("restore keep")).toMatchObject({ error, text: expect.stringMatching(words) });
  expect(await game.things()).toEqual(before);
  expect((await game.type("undo")).room).toBe("Quay");
});

test("a save that has been through a Windows editor still loads", async () => {
  const game = await sit();
  await game.type("take coin", "save keep", "drop coin");
  game.files.set("keep.save", `\ufeff${game.files.get("keep.save").replaceAll("\n", " \r\n")}\r\n`);
  await game.type("restore keep");
  expect(placeOf((await game.things()).coin)).toBe("carried player");
});

test.each([
  ["full", /disk is full/],
  ["read-only", /read-only/],
])("a shelf that is %s is named as such", async (problem, words) => {
  const write = () => {
    throw new StorageError(problem);
  };
  const game = await sit({ storage: { ...memoryStorage(), write } });
  expect(await game.type("save keep")).toMatchObject({ error: `save-${problem}`, text: expect.stringMatching(words) });
  expect((await game.type("north")).room).toBe("Shed");
});

test("SCRIPT writes the lines and replies until it is stopped", async () => {
  const game = await sit();
  await game.type("take die", "script trip", "north", "script off", "south");
  expect(game.files.get("trip.txt")).toMatch(/> north\nShed\s+Tar and sawdust/);
  expect(game.files.get("trip.txt")).not.toMatch(/take die|> south/);
});
