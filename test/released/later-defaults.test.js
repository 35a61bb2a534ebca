// The default world may gain names in any release. A story that has one of them already must play as it did.
import { expect, test } from "vitest";
import { diagnosticsOf, play } from "../harness.js";

const LATER = `Category: clock
  is a fixture
  description = It ticks.
Category: sundial
  is a clock
Capability: Brief
  subclass of Act
  nounform = briefing
  words = abridge
  takes no turn
  grammar = VERB
  reply = {as abridged} Rooms are now brief.
Category: thing
  Variable: weight
    start = 1
  on lift when weight > 0:
    say It weighs {weight}.
Tag: wet
Condition: soggy
  means = it is wet
Effect: chime
  say A default chime.
Direction: port
  words = larboard
Prose: colour
Messages: later
  fanfare (times) = A default fanfare.
`;
const moreDefaults = [{ path: "default/later.world", text: LATER, layer: "default" }];
const replies = async (world, lines, options) =>
  (await play(world, lines, options)).map(({ text, turn, error }) => [text, turn, error]);

test.each([
  ["category", "Category: clock\nThing: watch\n  is a clock\n  location = in Lab", ["x watch", "take watch"]],
  [
    "capability",
    "Capability: Brief\nThing: spy\n  location = in Lab\n  on brief:\n    say Briefed.",
    ["brief spy", "brief"],
  ],
  ["variable", "Variable: weight\n  start = 7\nThing: cup\n  location = in Lab\n  description = {weight}", ["x cup"]],
  [
    "tag",
    "Tag: wet\n  not saved\nThing: cup\n  wet\n  location = in Lab\n  description = {if it is wet}Wet.{end}",
    ["x cup"],
  ],
  ["effect", "Effect: chime\n  say Ding.\nThing: bell\n  location = in Lab\n  on push:\n    do chime", ["push bell"]],
  ["direction", "Direction: port\nRoom: Lab\n  port = Deck\nRoom: Deck", ["port", "go port"]],
  ["variable named as a direction", "Room: Lab\n  Variable: port\n  port = 3\n  description = {port}", ["look"]],
  [
    "variable named as prose",
    'Thing: cup\n  location = in Lab\n  Variable: colour\n    start = "blue"\n  description = {colour} {colour of cup}',
    ["x cup"],
  ],
  [
    "event named as a verb",
    "Thing: spy\n  location = in Lab\n  Machine: m\n    events = brief\n    State: a\n      brief -> b\n        say Fired.\n    State: b",
    ["brief spy"],
  ],
  [
    "named text",
    "Thing: horn\n  location = in Lab\n  description = {as fanfare} Toot.\nMessages: ours\n  fanfare = Parp.",
    ["x horn"],
  ],
])("a story's own %s is as it was", async (_, world, lines) => {
  expect(await replies(world, lines, { moreDefaults })).toEqual(await replies(world, lines));
});

test("the default world's lines go on meaning their own", async () => {
  const world = `Category: clock
Capability: Brief
Thing: dial
  is a sundial
  location = in Lab
  Variable: weight
    start = 40`;
  const texts = (await play(world, ["x dial", "lift dial", "abridge"], { moreDefaults })).map(({ text }) => text);
  expect(texts).toEqual(["It ticks.", "It weighs 1.", "Rooms are now brief."]);
});

test("a story uses a later default by its name, and adds to it with a heading that is continued", async () => {
  const world = "Category: clock, continued\n  sound = Tock.\nThing: watch\n  is a clock\n  location = in Lab";
  const texts = (await play(world, ["x watch", "listen to watch"], { moreDefaults })).map(({ text }) => text);
  expect(texts).toEqual(["It ticks.", "Tock."]);
});

test("a plain heading still extends what the first release had", async () => {
  const world = "Category: food\n  smell = Good.\nThing: bun\n  is food\n  location = in Lab";
  const texts = (await play(world, ["smell bun", "eat bun"], { moreDefaults })).map(({ text }) => text);
  expect(texts).toEqual(["Good.", expect.stringContaining("You eat the bun")]);
});

test("a story may give its own text the name of any default message", async () => {
  expect(await diagnosticsOf("Room: Lab\n  description = {as status} Bare.")).toEqual([]);
});

test("a rule's verb stays the default capability when a story's capability has that word too", async () => {
  const world = "Capability: Splint\n  words = set\nThing: belt\n  location = in Lab\n  on set:\n    say Tight.";
  expect((await play(world, ["adjust belt"]))[0].text).toBe("Tight.");
});
