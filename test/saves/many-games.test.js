// No game is lost, and none is made up, whatever other games, programs and clocks do to the saves.
import { afterEach, expect, test, vi } from "vitest";
import { memoryStorage, StorageError } from "../../game/session/saves/storage.ts";
import { withoutNotes } from "./editions.js";
import { BUSY, sit } from "./playing.js";

afterEach(() => vi.useRealTimers());

const resumed = (files) => sit({ files, resume: true });
const autosavesIn = (files) => [...files.keys()].filter((name) => name.startsWith("autosave~"));
const times = (count, ...lines) => Array.from({ length: count }, () => lines).flat();

async function manyGames(count) {
  const files = new Map();
  for (let game = 0; game < count; game++) await (await sit({ files })).type("wait");
  return files;
}

test("RESTORE after RESTORE keeps one copy, and every other game", async () => {
  const files = await manyGames(9);
  const game = await sit({ files });
  await game.type("north", "save shed", "south");
  const played = autosavesIn(files);
  await game.type(...times(12, "restore shed"));
  for (let session = 0; session < 3; session++) await (await sit({ files })).type("restore shed", "score");
  expect(autosavesIn(files)).toEqual([...played, expect.any(String)]);
  expect((await resumed(files)).session.opening).toMatchObject({ room: "Shed", turn: 1 });
});

test("trying one save again and again keeps the furthest try, and leaves other games and open sessions alone", async () => {
  const files = await manyGames(9);
  const open = await sit({ files });
  await open.type("north", "save shed");
  const others = autosavesIn(files);
  const game = await sit({ files });
  await game.type("restore shed", ...times(5, "wait"), ...times(12, "restore shed", "wait"));
  expect(autosavesIn(files)).toEqual([...others, ...times(3, expect.any(String))]);
  expect((await game.type("saves")).text).toMatch(/turn 6,/);
});

test.each([
  ["put back as it was earlier", (_, earlier) => earlier],
  ["short of a middle line", (text) => text.split("\n").toSpliced(2, 1).join("\n")],
  ["emptied", () => ""],
])("an autosave that is %s in mid-game is written afresh", async (_, spoil) => {
  for (const next of ["wait", "quit"]) {
    const game = await sit();
    await game.type("take coin");
    const [[name, earlier]] = game.files;
    await game.type("take die", "take sack", "north");
    game.files.set(name, spoil(game.files.get(name), earlier));
    await game.type(next);
    const later = await resumed(game.files);
    expect(later.session.opening.text).not.toMatch(/damaged/);
    expect(await later.things()).toEqual(await game.things());
  }
});

test("an autosave with lines lost, repeated or swapped resumes only a state that was played", async () => {
  const game = await sit();
  const states = [];
  for (const line of BUSY.slice(0, 5)) states[(await game.type(line)).turn] = await game.things();
  const [[name, text]] = game.files;
  const lines = text.trim().split("\n");
  for (let at = 2; at < lines.length - 1; at++) {
    const swapped = lines.toSpliced(at, 2, lines[at + 1], lines[at]);
    for (const spoilt of [lines.toSpliced(at, 1), lines.toSpliced(at, 0, lines[at - 1]), swapped]) {
      const later = await resumed(new Map([[name, spoilt.join("\n")]]));
      expect(later.session.opening).toMatchObject({ turn: at - 1, text: expect.stringMatching(/damaged/) });
      expect(await later.things()).toEqual(states[at - 1]);
    }
  }
});

test("the newest game and the newest save are found after the clock goes back", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const files = new Map();
  for (const [year, way, room] of [
    [2040, "north", "Shed"],
    [2030, "east", "Jetty"],
    [2020, "wait", "Quay"],
  ]) {
    vi.setSystemTime(new Date(year, 5));
    const game = await sit({ files });
    await game.type(way);
    vi.setSystemTime(new Date(year - 1, 5));
    await game.type("wait", `save in ${year}`);
    expect((await resumed(new Map(files))).session.opening).toMatchObject({ room, turn: 2 });
    expect((await (await sit({ files: new Map(files) })).type("restore")).room).toBe(room);
    expect((await game.type("saves")).text).toContain(`in ${year}: ${room}, score 0, turn 2, ${year - 1}-`);
  }
});

test("a file that cannot be read hides no other", async () => {
  const { type, files } = await sit();
  await type("north", "save good", "save bad");
  files.set("autosave~1.save", "");
  const storage = memoryStorage(files);
  function read(name) {
    if (name === "bad.save" || name === "autosave~1.save") throw new StorageError("read-only");
    return storage.read(name);
  }
  const game = await sit({ storage: { ...storage, read }, resume: true });
  expect(game.session.opening).toMatchObject({ room: "Shed", error: null });
  expect((await game.type("saves")).text).toMatch(/bad: can't be restored.*good: Shed/s);
  expect((await game.type("restore bad")).error).toBe("save-read-only");
  expect(await game.type("south", "save third", "north", "restore")).toMatchObject({ room: "Quay", error: null });
});

test.each([
  "no. 2",
  "salt and pepper",
  "rock and roll",
  "now, at last",
  "ch. 3, pt. 1",
  "wow! 2",
  "now and then some",
  "in the dark, by the well",
])("%s is the whole of a name", async (name) => {
  const game = await sit();
  await game.type(`save ${name}`, "north");
  expect([...game.files.keys()]).toContain(`${name}.save`);
  expect((await game.type(`restore ${name}. east`)).room).toBe("Jetty");
});

test.each([
  ["save one. north", "one"],
  ["save one then go north", "one"],
  ["save one, n", "one"],
  ["save one and take coin. n", "one"],
  ['save "up and down". n', "up and down"],
])("a command may follow a name: %s", async (line, name) => {
  const game = await sit();
  expect((await game.type(line)).room).toBe("Shed");
  expect([...game.files.keys()]).toContain(`${name}.save`);
});

const CELLAR = `Room: Lab\n  down = Crypt\n  north = Lair\n\nRoom: Crypt\n  dark\n\nRoom: Lair\n  name = Parlour\n\nThing: vial\n  location = in Lab\n  on push:\n    lose It bursts.`;

test("UNDO, REDO, SAVES and RESTORE do not name a room in the dark", async () => {
  const game = await sit({ world: CELLAR });
  await game.type("down", "wait", "save below");
  game.files.set("older.save", withoutNotes(game.files.get("below.save")));
  for (const line of ["undo", "redo", "saves", "restore below"]) {
    const { text } = await game.type(line);
    expect(text).toMatch(/Darkness/);
    expect(text).not.toMatch(/Crypt/);
  }
});

test("SAVES calls a room what the player does", async () => {
  expect((await (await sit({ world: CELLAR })).type("north", "save a", "saves")).text).toMatch(/a: Parlour,/);
});

test.each(["restore end", "redo"])("%s says that the game is over", async (line) => {
  const game = await sit({ world: CELLAR });
  expect((await game.type("push vial", "save end", "undo", line)).text).toMatch(/You can UNDO the last turn, RESTORE/);
});
