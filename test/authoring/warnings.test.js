import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../game/cli/commands/check.ts";
import { whole } from "../harness.js";
import { captured, folderOf } from "./workshop.js";

async function warnings(world, options = {}, files = {}) {
  const folder = folderOf({ "story.world": whole(world), ...files });
  const { stdout } = await captured(() => check(folder, { json: true, ...options }));
  return JSON.parse(stdout).diagnostics;
}

const LEVER = "Thing: lever\n  location = in Lab\n  on pull:\n    ";
const twins = (one, other = "") =>
  `Room: Lab\n  east = Hall\nRoom: Hall\nThing: a\n  name = cup\n  location = in Lab\n  ${one}\nThing: b\n  name = cup\n  location = in Hall\n  ${other}`;

test.each([
  ["a room beyond one that cannot be reached", "Room: A\n  east = B\nRoom: B", ["W020:1", "W020:3"]],
  ["rooms that an effect leads to", `Room: A\n  east = B\nRoom: B\n${LEVER}move player to A`, []],
  ["a room chosen at random", `Category: cave\nRoom: A\n  is a cave\n${LEVER}move player to a random cave`, []],
  ["only the outermost thing out of play", "Thing: box\nThing: pin\n  location = in box", ["W021:1"]],
  ["a thing that is only tested for", `Thing: gem\n${LEVER}if player has gem:\n      win Yes.`, ["W021:1"]],
  ["a thing that moves itself", `Thing: cat\n  on call:\n    move it to Lab\n${LEVER}send call to cat`, []],
  [
    "a thing that a loop moves",
    `Category: gem\nThing: ruby\n  is a gem\n${LEVER}for each gem:\n      move that gem to Lab`,
    [],
  ],
  ["a thing that a variable holds", `Thing: gem\nVariable: prize\n  start = gem\n${LEVER}move prize to Lab`, []],
  ["a thing that is cloned", `Thing: gem\n${LEVER}clone gem in Lab`, []],
  [
    "two rooms that claim one way back",
    "Room: Lab\n  north = Hall\n  east = B\nRoom: B\n  n = Hall\nRoom: Hall",
    ["W022:5"],
  ],
  [
    "the same, said to be one way",
    "Room: Lab\n  north = Hall\n  east = B\nRoom: B\n  n = Hall, one way\nRoom: Hall",
    [],
  ],
  ["a passage that bends", "Room: Lab\n  north = Hall\nRoom: Hall\n  west = Lab", []],
  [
    "a passage with two doors",
    "Room: Lab\n  up = B through x\nRoom: B\n  down = Lab through y\nThing: x\n  is a door\nThing: y\n  is a door",
    ["W022:4"],
  ],
  ["a guard's rule on going", `${LEVER}say Clunk.\n  before go when direction is north:\n    refuse No.`, ["W025:5"]],
  ["the same on a door", "Room: Lab\n  up = B through x\nRoom: B\nThing: x\n  before go:\n    refuse No.", []],
  ["a recipient's rule on another target", `${LEVER}say Clunk.\n  on give when target is player:\n    say No.`, []],
  [
    "a tool's rule on another target",
    `${LEVER}say Clunk.\n  can cut\n  after cut when target is player:\n    say Ow.`,
    [],
  ],
  ["a rule for a verb that is sent", `${LEVER}send inventory to it\n  on inventory:\n    say Hm.`, []],
  ["a rule on being given orders", `${LEVER}say Clunk.\n  on order:\n    say No.`, []],
  ["look-alikes that differ", twins("is food"), ["W023:8"]],
  ["look-alikes that are interchangeable", twins(""), []],
  ["look-alikes with words of their own", twins("words = red\n  is food", "words = blue"), []],
  ["look-alikes that can never meet", twins("is a fixture", "is scenery"), []],
])("%s", async (_, world, expected) => {
  expect((await warnings(world)).map(({ code, line }) => `${code}:${line}`)).toEqual(expected);
});

test("a thing that ink brings into play is in play", async () => {
  const files = { "a.ink": '=== gift ===\n~ perform("move gem to player")\nHere.\n-> END' };
  expect(await warnings(`INCLUDE a.ink\nThing: gem\n${LEVER}play gift`, {}, files)).toEqual([]);
});

test("a library can be extended, and its unused things draw no warning", async () => {
  const library = join(folderOf({ "lib/magic.world": "Category: wand\nThing: spare wand\n  is a wand\n" }), "lib");
  expect(await warnings("INCLUDE magic.world\nCategory: wand\n  can cut", { library: [library] })).toEqual([]);
});

test("--prose names only the nouns that nothing in the room answers to", async () => {
  const world = `Room: Lab
  description = Two candles stand on a table, by the wall. {if Lab is visited}There is a piano.{end}
  east = Hall
Room: Hall
Thing: candle
  location = in Lab
Thing: table
  is a supporter
  location = in Hall`;
  expect(await warnings(world)).toEqual([]);
  expect(await warnings(world, { prose: true })).toMatchObject([
    { line: 2, message: 'Nothing here answers to "table", "piano".' },
  ]);
});

test.each([
  ["A bench, hard as a rock, like a pew.", '"bench"'],
  ["There is no piano, but there is a harp.", '"harp"'],
  ["A plaque says: **Mind the step, and the dog.** It hangs by a **chain**.", '"plaque", "chain"'],
  ["There is a stool. It was a gift from the vicar. The floor is bare.", '"stool"'],
  ["The floor is bare. The vicar's hat has come from Norwich.", '"hat"'],
  ["A rug covers the floor.", '"rug"'],
  ["The room was bare. A harp was in the corner.", '"harp"'],
])("--prose passes over what is not there: %s", async (description, nouns) => {
  expect(await warnings(`Room: Lab\n  description = ${description}`, { prose: true })).toMatchObject([
    { message: `Nothing here answers to ${nouns}.` },
  ]);
});
