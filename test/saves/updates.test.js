import { expect, test } from "vitest";
import { readText } from "../text-files.js";
import { BUSY, FERRY, placeOf, sit } from "./playing.js";

/** Saves after some lines, and restores under the story with each [old, new] pair replaced throughout. */
async function updated(edits, lines = BUSY) {
  const old = await sit();
  await old.type(...lines, "save keep");
  let world = FERRY;
  for (const [from, to] of edits) {
    const edited = typeof from === "string" ? world.replaceAll(from, to) : world.replace(from, to);
    expect(edited, `no ${from} to edit`).not.toBe(world);
    world = edited;
  }
  const game = await sit({ world, files: old.files });
  const { text, error } = await game.type("restore keep");
  expect(error).toBeNull();
  return { ...game, told: text, now: await game.things() };
}

/** Renames throughout, and puts `formerly` under the heading. */
const renaming = (kind, from, to) => [
  [new RegExp(`\\b${from}\\b`, "g"), to],
  [new RegExp(`^( *)${kind}: ${to}$`, "m"), `$&\n$1  formerly = ${from}`],
];
const without = (heading) => [new RegExp(`${heading}\\n(?: .*\\n)*`), ""];

const fixture = (name) => readText(new URL(`../fixtures/saves/${name}`, import.meta.url));

test("version 1 keeps an eaten thing gone and a lid shut, though it holds neither", async () => {
  const world = fixture("garden.world")
    .replace("is food", "$&\n  location = in Lawn")
    .replace("openable", "$&\n  starts = open");
  const { plum, hatch } = await (await sit({ world, from: fixture("garden-1.save") })).things();
  expect([placeOf(plum), hatch.states]).toEqual(["nowhere", ["closed"]]);
});

test.each(["version-1.save", "version-1-autosave.save", "version-2.save"])("%s loads whole", async (name) => {
  const from = fixture(name);
  const game = await sit({ from });
  expect(game.session.opening).toMatchObject({ error: null, room: "Quay", score: 5, turn: 14 });
  expect(game.session.opening.text).not.toMatch(/has changed/);
  const played = await sit();
  await played.type(...BUSY);
  for (const line of [
    "/state",
    "wait",
    "wait",
    "push wireless",
    "x wireless",
    "push die",
    "look",
    "x rope",
    "/state",
  ]) {
    expect(await game.type(line)).toEqual(await played.type(line));
  }
  expect((await game.type("drop all", "take all")).score).toBe(5);
});

test("what play left alone follows the story, and the rest the save", async () => {
  const { now, told, type } = await updated([
    [/(Thing: (?:coin|die)\n {2}location = in) Quay/g, "$1 Jetty"],
    ["Tar and sawdust.", "Oakum.\n  up = Loft\n\nRoom: Loft"],
  ]);
  expect([now.coin, now.die].map(placeOf)).toEqual(["carried player", "in Jetty"]);
  expect(told).not.toMatch(/has changed/);
  expect((await type("north")).text).toMatch(/Oakum/);
  expect((await type("up")).room).toBe("Loft");
});

test("a new start does not move a player who stood at the old one", async () => {
  const { now } = await updated([["start = Quay", "start = Jetty"]], ["take coin"]);
  expect(placeOf(now.player)).toBe("in Quay");
});

test("every kind of name may change at once, with formerly", async () => {
  const { now, told, type } = await updated([
    ...renaming("Thing", "coin", "gold coin"),
    ...renaming("Thing", "post", "bollard"),
    ...renaming("Thing", "crate", "chest"),
    ...renaming("Room", "Quay", "Wharf"),
    ...renaming("Room", "Jetty", "Pier"),
    ...renaming("Room", "Shed", "Hut"),
    ...renaming("Category", "ticket", "pass"),
    ...renaming("Machine", "boil", "brew"),
    ...renaming("State", "heating", "warming"),
    ...renaming("State", "music", "jazz"),
    ...renaming("History", "last", "latest"),
    ...renaming("Variable", "fares", "takings"),
    ...renaming("Scale", "heat", "blaze"),
    ...renaming("Tag", "wet", "sodden"),
    ...renaming("Relation", "tied to", "lashed to"),
    ...renaming("Routine", "rounds", "patrol"),
  ]);
  expect(told).not.toMatch(/has changed/);
  expect([now["gold coin"], now.sack, now.player].map(placeOf)).toEqual(["carried player", "in chest", "in Wharf"]);
  expect([now.kettle.states, now.stove.values]).toEqual([["warming"], { blaze: 2 }]);
  expect((await type("inventory")).text).toMatch(/pass/);
  expect((await type("x rope")).text).toMatch(/sodden and fast.*kettle whistles/s);
  expect((await type("push wireless", "x wireless")).text).toMatch(/jazz/);
  expect((await type("drop all", "take all")).score).toBe(5);
});

test("a varying passage keeps its place when its owner is renamed", async () => {
  const { type } = await updated(renaming("Room", "Quay", "Wharf"), ["look"]);
  expect((await type("look")).text).toMatch(/Fog drifts in/);
});

test.each([
  ["its heading is reworded", ["after take:\n    score 5", "after take when fares < 99:\n    score 5"], 5],
  ["its points change", ["score 5", "score 7"], 5],
  ["another line is put above it", ["    score 5", "    score 1\n    score 5"], 6],
])("a score line is not paid again when %s", async (_, edit, score) => {
  const { type } = await updated([edit], ["take coin", "drop coin"]);
  expect((await type("take coin")).score).toBe(score);
});

test("a removed thing is named, and what it held goes back to its own place", async () => {
  const { now, told, files } = await updated([without("Thing: crate")]);
  expect(told).toMatch(/no longer has "crate"/);
  expect(told).toMatch(/sack could not be put back/);
  expect(placeOf(now.sack)).toBe("in Quay");
  expect(files.get("keep.save")).toMatch(/in crate/);
});

test("from a removed room, the player goes to the start, and a thing with no place of its own goes too", async () => {
  const edits = [without("Room: Jetty"), ["  east = Jetty\n", ""], ["Jetty", "Quay"]];
  const { now, told } = await updated(edits, ["push dispenser", "take ticket", "east", "drop ticket"]);
  expect(told).toMatch(/no longer has "jetty"/);
  expect([now.player, now["ticket (new 1)"]].map(placeOf)).toEqual(["in Quay", "in Quay"]);
});

test("a machine whose state has gone starts afresh, without the old timer", async () => {
  const { now, told, type } = await updated([["heating", "simmering"]]);
  expect(told).toMatch(/"heating" could not be carried over for the kettle/);
  expect(now.kettle.states).toEqual(["cold"]);
  for (let turn = 0; turn < 4; turn++) expect((await type("wait")).text).not.toMatch(/whistles/);
});

test("a state that has gained states of its own enters the first", async () => {
  const { now, told } = await updated([
    ["      after 3 turns -> cold\n", "$&      State: murmuring\n      State: roaring\n"],
  ]);
  expect(now.kettle.states).toEqual(["heating", "murmuring"]);
  expect(told).not.toMatch(/has changed/);
});

test("a machine that the save never knew runs", async () => {
  const fuse =
    "Thing: fuse\n  location = in Quay\n  Machine: burn\n    State: alight\n      after 1 turns -> spent\n    State: spent\n\n";
  const { type, things } = await updated([["Thing: post\n", `${fuse}$&`]]);
  await type("wait", "wait");
  expect((await things()).fuse.states).toEqual(["spent"]);
});

test("a value outside new bounds comes to the nearest, and is named", async () => {
  const { now, told } = await updated([["from 0 to 5", "from 0 to 1"]]);
  expect(now.stove.values.heat).toBe(1);
  expect(told).toMatch(/"heat" could not be carried over for the stove/);
});

test("a place that would now put a thing inside itself is given up", async () => {
  const { now, told } = await updated([
    ["  location = in Quay\n  starts = open", "  location = in sack\n  starts = open"],
  ]);
  expect([now.sack, now.crate].map(placeOf)).toEqual(["in Quay", "in sack"]);
  expect(told).toMatch(/sack could not be put back/);
});

test("a save that the new story faults on is refused, and the game goes on", async () => {
  const old = await sit();
  await old.type("push dispenser", "save keep");
  const trap = "\nThing: trap\n  Machine: spring\n    State: set\n      on entering:\n        add 1000 to fares\n";
  const game = await sit({ world: FERRY + trap, files: old.files });
  const before = await game.type("north", "/state");
  const refusal = await game.type("restore keep");
  expect(refusal).toMatchObject({ error: "save-unfit", room: "Shed", text: expect.stringMatching(/story\.world:\d+/) });
  expect(await game.type("/state")).toEqual(before);
});
