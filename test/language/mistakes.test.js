// What an author is told of a mistake.
import { expect, test } from "vitest";
import { formatDiagnostic } from "../../game/language/diagnostics/diagnostics.ts";
import { diagnosticsOf } from "../harness.js";

const brief = async (world) =>
  (await diagnosticsOf(world)).map(({ line, column, code, message, suggestion }) =>
    `${line}:${column} ${code} ${message} ${suggestion ?? ""}`.trim(),
  );
const rule = (effect) => `Thing: brass key\n  on push:\n    ${effect}`;
const machine = (lines) => `Thing: rig\n  Machine: m\n${lines.replace(/^/gm, "    ")}`;

test("a diagnostic quotes the line, marks the place and suggests a name", async () => {
  const [diagnostic] = await diagnosticsOf("Thing: brass key\nThing: chest\n  is lockable\n  key = brass kye");
  expect(formatDiagnostic(diagnostic)).toBe(
    [
      'story.world:4:9: error E012: I can\'t find a thing called "brass kye".',
      "    4 |   key = brass kye",
      "      |         ^^^^^^^^^",
      '  Did you mean "brass key" (story.world:1)?',
    ].join("\n"),
  );
});

test.each([
  ["Thign: cup\n  location = in Lab", /^1:1 E004 .*"Thing"/],
  ["Thing: cup\n  descripton = Blue.", /^2:3 E003 .*"description"/],
  ["Thing: cup\n  description: Blue.", /^2:3 E004 .*"description = \.\.\."/],
  ["Thing: cup\n  location = Lab", /^2:14 E010 I expected "in"/],
  ["Thing: cup\n  location = in Lab\n  location = in Lab", /^3:3 E017/],
  ["Thing: cup\n  location = in Lab\n    words = mug", /^3:5 E007/],
  ["Thing: cup\n  is a contaner", /^2:8 E012 .*category called "contaner".*"container"/],
  ["Thing: cup\n  starts = open", /^2:3 E016 "cup" has no state called "open"/],
  ["Thing: cup\n  description = A {the cupp}.", /^2:24 E012 .*"cup"/],
  ["Thing: cup\n  description = Blue,\n    and {if it is dark}dim.", /^3:9 E013 .*no "\{end\}"/],
  ["Thing: cup, continued", /^1:1 E012 There is no other/],
  ["Room: Hall\n  north = cup\nThing: cup", /^2:11 E011 .*exit leads to a room/],
  [rule("mvoe it to Lab"), /^3:5 E010 .*"move"/],
  [rule("move brass kye to Lab"), /^3:10 E012 .*"brass key"/],
  [rule("move it"), /^3:12 E010 The line ends too soon.*"to"/],
  [rule("if it is opne:\n      continue"), /^3:14 E012 .*"open"/],
  [rule("if it > 3:\n      continue"), /^3:11 E011 Only numbers/],
  [rule("else:\n      continue"), /^3:5 E010 .*no "if"/],
  [rule("remove that thing"), /^3:12 E011 There is no query or loop/],
  [`Variable: n\n${rule('set n to "two"')}`, /^4:14 E011 .*is text, but a number/],
  ["Thing: cup\n  on frobnicate:\n    continue", /^2:6 E012 .*"Capability: frobnicate"/],
  ["Capability: Zig\nCapability: Zag\n  subclass of zig", /^1:1 E006 .*needs a noun form/],
  ["Capability: Zig\n  subclass of none", /^2:3 W001/],
  ["Verb: Knead", /^1:1 E004 .*"Capability: Knead"/],
  ["Person: Cook", /^1:1 E004 .*"Thing: Cook".*"is a person"/],
  ["Thing: cup\n  is in the Lab", /^2:\d+ E012 .*"location = in the Lab"/],
  ["Thing: cup\n  synonyms = mug", /^2:3 E003 .*"words = mug"/],
  ["Thing: cup\n  is edible", /^2:6 E012 .*"is food"/],
  ["Thing: cup\n  instead of taking:\n    say No.", /^2:3 E003 .*"on take:"/],
  ["Thing: cup\n  each turn:\n    say Drip.", /^2:3 E003 .*"State:".*"Routine:"/],
  ["Thing: cup\n  after 4 turns:\n    say Drip.", /^2:9 E012 .*"wait 4 turns"/],
  ["Thing: cup\n  on give cup:\n    say No.", /^2:11 E01. .*"on give when target is cup:"/],
  [rule("put it in Lab"), /^3:5 E010 .*"move it to Lab"/],
  [rule("add 1 to score"), /^3:14 E012 .*"score 1"/],
  [rule("end the story"), /^3:5 E010 .*"win"/],
  [machine("State: a\n  push -> a\n  pull:\n    say No."), /^5:7 E003 .*"on pull:"/],
  ["Category: a\n  is a type of b\nCategory: b\n  is a type of a", /^1:1 E009/],
  [machine("State: shut\n  push -> opne\nFinal: open"), /^4:15 E012 .*no state called "opne".*"open"/],
  [machine("State: a\n  push -> a\nFinal: b"), /^5:5 W002 .*"b"/],
  [machine("State: a\n  push -> b\nState: b"), /^5:5 W003 .*"Final: b"/],
  [machine("events = ping\nState: a\n  ping -> a"), /^3:5 W004 .*"ping"/],
  [machine("State: a\n  push -> a, b\nFinal: b"), /^4:7 E015 .*active together/],
  [machine("State: a\n  after 2 seconds -> a"), /^4:7 E015 .*"real time"/],
  [machine("spec = GSM,1,0|m|a|2|a|1|a=b"), /^3:12 E014 .*"from=to=verb"/],
])("%j", async (world, expected) => {
  expect(await brief(world)).toEqual([expect.stringMatching(expected)]);
});

test("one run reports every mistake, in order", async () => {
  const lines = (await diagnosticsOf("Thing: cup\n  is a mgu\n  location = in Lba\nRoom: Hall\n  norht = Lab")).map(
    ({ line }) => line,
  );
  expect(lines).toEqual([2, 3, 5]);
});

test.each([
  [
    "a place after 'is not', where a state has the same name",
    "Thing: stool\n  is a seat\n  on push:\n    if player is not on stool:\n      continue",
  ],
  [
    "a name that holds keywords",
    "Thing: salt and pepper set\n  on push:\n    if player has salt and pepper set and it is in Lab:\n      move salt and pepper set to Lab",
  ],
  ["a thing named like a role", "Thing: target\n  on push:\n    remove target"],
  ["a name that objects have", "Thing: constructor\n  words = __proto__\nCategory: toString"],
  ["a continued stanza ahead of its first part", "Room: Lab, continued\n  dark\nRoom: Lab"],
  ["a GSM spec with its states first", machine("spec = GSM,1,0|m|a|2|a|b|2|a=b=push|b=a=pull")],
  ["a GSM spec with its states first and a count for each", machine("spec = GSM,1,0|m|a|2|a|b|1|a=b=push|1|b=a=pull")],
  ["a word processor's arrow", machine("State: a\n  push → b\nState: b\n  pull –> a")],
  [
    "the original format's command lines",
    "Capability: Rig\n\ncommand is assemble\n\nsubclass of change\ncommand is ???\nnounform is rigging",
  ],
])("%s is no mistake", async (_, world) => {
  expect(await brief(world)).toEqual([]);
});
