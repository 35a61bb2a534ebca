// Where things and the player are after an update, and what the player is told of it.
import { expect, test } from "vitest";
import { carriedOver, withoutNotes } from "./editions.js";
import { placeOf } from "./playing.js";

const world = (...stanzas) => ["Room: Lab\n  north = Loft", "Room: Loft", ...stanzas].join("\n\n");
const thing = (name, ...lines) => [`Thing: ${name}`, ...lines].join("\n  ");
const [IN_LAB, IN_LOFT] = ["location = in Lab", "location = in Loft"];
const lever = (...effects) => thing("lever", IN_LAB, "on pull:", ...effects.map((effect) => `  ${effect}`));

test("a thing that was put back where it began stays there", async () => {
  const { things } = await carriedOver(
    world(thing("mug", IN_LAB)),
    ["take mug", "drop mug"],
    world(thing("mug", IN_LOFT)),
  );
  expect(placeOf(things.mug)).toBe("in Lab");
});

test("a move that was undone decides nothing", async () => {
  const { things } = await carriedOver(world(thing("mug", IN_LAB)), ["take mug", "undo"], world(thing("mug", IN_LOFT)));
  expect(placeOf(things.mug)).toBe("in Loft");
});

test("a thing that came into play and left it stays gone", async () => {
  const old = world(thing("bun", "is food"), lever("move bun to player"));
  const { things } = await carriedOver(
    old,
    ["pull lever", "eat bun"],
    world(thing("bun", "is food", IN_LOFT), lever("say No.")),
  );
  expect(placeOf(things.bun)).toBe("nowhere");
});

test("a lid that was opened and shut stays shut", async () => {
  const bin = (...more) => world(thing("bin", "is a container, openable", IN_LAB, ...more));
  const { things } = await carriedOver(bin(), ["open bin", "close bin"], bin("starts = open"));
  expect(things.bin.states).toEqual(["closed"]);
});

const pie = thing("pie", "is a container", IN_LAB, "on push:", "  remove it");

test("what left play inside something else stays gone", async () => {
  const game = await carriedOver(
    world(pie, thing("plum", "location = in pie")),
    ["push pie"],
    world(pie, thing("plum", IN_LAB)),
  );
  expect([placeOf(game.things.plum), game.told]).toEqual(["in pie", expect.not.stringMatching(/changed/)]);
});

test("a new thing in something that is gone comes to the player, and a new part does not", async () => {
  const updated = world(pie, thing("ring", "location = in pie"), thing("crust", "location = part of pie"));
  const { things, told } = await carriedOver(world(pie), ["push pie", "north"], updated);
  expect([things.ring, things.crust].map(placeOf)).toEqual(["in Loft", "part pie"]);
  expect(told).toMatch(/ring could not be put back/);
});

test("version 1 tells a new thing in something that is gone by whether it would have been seen", async () => {
  const old = world(pie, thing("plum", "location = in pie"), thing("stone", "location = in pie", "hidden"));
  const { things } = await carriedOver(
    old,
    ["push pie"],
    `${old}\n\n${thing("ring", "location = in pie")}`,
    withoutNotes,
  );
  expect([things.plum, things.stone, things.ring].map(placeOf)).toEqual(["in pie", "in pie", "in Lab"]);
});

test("someone who has left the story keeps what is new of theirs, and the player hears no name", async () => {
  const old = world(thing("monk", "is a person", IN_LAB), lever("remove monk"));
  const { things, told } = await carriedOver(
    old,
    ["pull lever"],
    `${old}\n\n${thing("dagger", "location = carried by monk")}`,
  );
  expect(placeOf(things.dagger)).toBe("carried monk");
  expect(told).toMatch(/have not seen/);
  expect(told).not.toMatch(/dagger/);
});

const stool = (place) => thing("stool", "is a supporter, enterable", place);

test.each([
  ["has moved", [stool(IN_LAB)]],
  ["is out of play", [stool("")]],
  ["has gone", []],
])("the player stays in their room when their seat %s", async (_, updated) => {
  const game = await carriedOver(world(stool(IN_LOFT)), ["north", "sit on stool"], world(...updated));
  expect([placeOf(game.things.player), game.told]).toEqual([
    "in Loft",
    expect.stringMatching(/You could not be put back/),
  ]);
});

test("what was in a removed holder is left where the holder stood", async () => {
  const old = world(thing("mug", IN_LAB), thing("shelf", "is a supporter", IN_LOFT));
  const { things } = await carriedOver(
    old,
    ["take mug", "north", "put mug on shelf", "south"],
    world(thing("mug", IN_LAB)),
  );
  expect(placeOf(things.mug)).toBe("in Loft");
});

test("what was in a removed holder that had left play stays gone", async () => {
  const old = world(pie, thing("mug", IN_LAB));
  const { things } = await carriedOver(old, ["put mug in pie", "push pie"], world(thing("mug", IN_LAB)));
  expect(placeOf(things.mug)).toBe("nowhere");
});

test("a removed thing that the player began with is named", async () => {
  const { told } = await carriedOver(world(thing("comb", "location = carried by player")), ["wait"], world());
  expect(told).toMatch(/no longer has "comb"/);
});

test("a worn thing that is no longer clothing is carried", async () => {
  const game = await carriedOver(
    world(thing("sash", "is clothing", IN_LAB)),
    ["wear sash"],
    world(thing("sash", IN_LAB)),
  );
  expect([placeOf(game.things.sash), game.told]).toEqual([
    "carried player",
    expect.stringMatching(/sash can no longer be worn/),
  ]);
});

test("what is in a thing that has become a person is carried, and the other way about", async () => {
  const golem = (sort) =>
    world(thing("golem", `is a ${sort}`, IN_LAB), thing("gem", IN_LAB), lever("move gem to golem"));
  const [woken, stilled] = [
    await carriedOver(golem("container"), ["pull lever"], golem("person")),
    await carriedOver(golem("person"), ["pull lever"], golem("container")),
  ];
  expect([woken.things.gem, stilled.things.gem].map(placeOf)).toEqual(["carried golem", "in golem"]);
});

test("a lid that the player opened is not locked by a new lock", async () => {
  const old = world(thing("bin", "is a container, openable", IN_LAB));
  const { things } = await carriedOver(
    old,
    ["open bin"],
    world(thing("bin", "is a container, lockable", IN_LAB, "starts = locked")),
  );
  expect(things.bin.states.toSorted()).toEqual(["open", "unlocked"]);
});

test("a lid that the player locked is not opened by a new start", async () => {
  const bin = (...more) =>
    world(thing("bin", "is a container, lockable", IN_LAB, "key = pin", ...more), thing("pin", IN_LAB));
  const { things } = await carriedOver(bin(), ["take pin", "lock bin with pin"], bin("starts = open"));
  expect(things.bin.states.toSorted()).toEqual(["closed", "locked"]);
});

test("a hidden thing that has been renamed is not named", async () => {
  const plot = (name) => world(thing(name), lever(`move ${name} to Loft`));
  const { told } = await carriedOver(plot("corpse"), ["pull lever"], plot("body"));
  expect(told).toMatch(/have not seen/);
  expect(told).not.toMatch(/corpse|body/);
});

test("a removed thing is called what the player knew it as", async () => {
  const { told } = await carriedOver(world(thing("forgery", "name = banknote", IN_LAB)), ["take banknote"], world());
  expect(told).toMatch(/no longer has "banknote"/);
});

test("a removed room that was never lit is not named", async () => {
  const { told } = await carriedOver("Room: Lab\n  down = Crypt\n\nRoom: Crypt\n  dark", ["down"], "Room: Lab");
  expect(told).toMatch(/You could not be put back/);
  expect(told).not.toMatch(/crypt/i);
});

test.each([
  [["take sack"], "in sack"],
  [["take sack", "drop sack"], "in Loft"],
  [["wait"], "in Loft"],
])("a thing that now starts elsewhere stays only while the player carries it: %j", async (lines, place) => {
  const sack = (start) => world(thing("sack", "is a container", IN_LAB), thing("key", start));
  const { things } = await carriedOver(sack("location = in sack"), lines, sack(IN_LOFT));
  expect(placeOf(things.key)).toBe(place);
});

test("what the player has worn from the start stays on", async () => {
  const cap = (start) => world(thing("cap", "is clothing", start));
  const { things } = await carriedOver(cap("location = worn by player"), ["wait"], cap(IN_LOFT));
  expect(placeOf(things.cap)).toMatch(/^worn/);
});

const crate = (...lines) => world(thing("crate", IN_LAB, ...lines));
const LOCKED_CRATE = crate("is enterable, lockable", "starts = locked");

test.each([
  [crate("is enterable"), ["enter crate"], ["open", "unlocked"]],
  [crate("is enterable, openable"), ["enter crate", "close crate"], ["closed", "unlocked"]],
  [crate("is enterable"), ["enter crate", "exit"], ["closed", "locked"]],
])("an update does not shut the player in: %#", async (old, lines, states) => {
  const { things } = await carriedOver(old, lines, LOCKED_CRATE);
  expect(things.crate.states.toSorted()).toEqual(states);
});

test("a player whom the story has locked in stays locked in", async () => {
  const trap = `${LOCKED_CRATE}\n\n${lever("move player into crate")}`;
  const { things } = await carriedOver(trap, ["pull lever"], trap);
  expect(things.crate.states.toSorted()).toEqual(["closed", "locked"]);
});
