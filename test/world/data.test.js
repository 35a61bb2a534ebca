// Queries, values, scales, abilities and spawned things, each read back through a sentence.
import { expect, test } from "vitest";
import { play, start, storyOf } from "../harness.js";

const world = (effects, text) => `
Tag: wet
Tag: dizzy
  not saved
Relation: knows
Category: marble
Variable: colour
  one of "red", "green"
Thing: bag
  is a container
  location = in Lab
Thing: taw
  is a marble
  wet
  location = in bag
Thing: alley
  is a marble
  location = in Lab
  knows = taw
Thing: dial
  location = in Lab
  description = ${text}
  Scale: level
    from 2 to 8
    start = 5
  on push:
${effects.replace(/^/gm, "    ")}`;
const SCALE = "{minimum of level} {default of level} {level} {maximum of level}";

test.each([
  ["score 0", "{the only marble in bag}, {the only marble in Lab}, {the first marble}", "the taw, nothing, the taw"],
  [
    "score 0",
    "{the list of things around taw}; {the list of marbles where that marble is not taw or that marble is dizzy}",
    "the bag; the alley",
  ],
  [
    "make taw knows bag\nmake alley knows bag\nmake alley not knows taw",
    "{the list of things knows bag}; {the list of things knows taw}",
    "the taw and the alley; nothing",
  ],
  ["clone bag with its contents in Lab", "{the number of marbles where that marble is wet}", "2"],
  ["clone bag in Lab", "{the number of marbles}", "2"],
  ["despawn bag", "{the list of marbles}", "the alley"],
  ["despawn bag alone", "{the holder of taw}", "the Lab"],
  [
    'set colour to "green"',
    '{if colour ends with "een" and colour contains "re" and colour does not start with "r"}yes{end}',
    "yes",
  ],
  ["add 100 to level", SCALE, "2 5 8 8"],
  ["set minimum of level to 6", SCALE, "6 6 6 8"],
  ["set minimum of level to 20", SCALE, "8 8 8 8"],
  ["set maximum of level to -3", SCALE, "2 2 2 2"],
  ["set default of level to 99\nreset level", SCALE, "2 8 8 8"],
  ["make player unable to move\nmake player able to take", "{if player cannot go and player can take}yes{end}", "yes"],
  ["make bag allow eat", "{if bag allows eat and taw does not allow eat}yes{end}", "yes"],
])("after %j, %s", async (effects, text, wanted) => {
  const story = await storyOf(world(effects, `= ${text}`));
  const session = await start(story);
  const [, seen] = await session.sendAll(["push dial", "examine dial"]);
  expect(seen.text).toBe(`= ${wanted}`);
  expect((await play(story, ["examine dial"], { from: session.save() }))[0].text).toBe(seen.text);
});

test("a value outside its choices is a fault", async () => {
  const [reply] = await play(world('set colour to "blue"', "Plain."), ["push dial"]);
  expect(reply.text).toContain('"colour" must be one of "red", "green", so it cannot be set to "blue"');
});

test("a tag that is not saved is gone after a restore", async () => {
  const story = await storyOf(world("make it dizzy\nmake it wet", "{if it is dizzy}dizzy {end}{if it is wet}wet{end}"));
  const session = await start(story);
  expect((await session.sendAll(["push dial", "examine dial"]))[1].text).toBe("dizzy wet");
  expect((await play(story, ["examine dial"], { from: session.save() }))[0].text).toBe("wet");
});
