// A story written with no knowledge of the default world's insides means what it says.
import { expect, test } from "vitest";
import { diagnosticsOf, lastText, play, stateAfter } from "../harness.js";

const gate = (lines) => `Room: Lab\n  north = Yard through gate\nRoom: Yard\nThing: gate\n  is a door\n${lines}`;

test("a story's own open and closed replace the default ones", async () => {
  const world = gate(
    "  Machine: swing\n    State: closed\n      open, push -> open\n    State: open\n      after 3 turns -> closed",
  );
  expect(await stateAfter(world, ["push gate", "north"])).toMatchObject({
    gate: { states: ["open"] },
    player: { parent: "Yard" },
  });
  expect(await lastText(world, ["open gate", "close gate"])).toBe("You can't close the gate now.");
});

test("an implicit action that a handler only answers does not count as done", async () => {
  const [reply] = await play(gate("  on open:\n    say It will not budge."), ["north"]);
  expect(reply).toMatchObject({
    room: "Lab",
    text: "(first opening the gate)\nIt will not budge.\n\n(So you don't go north.)",
  });
});

test("an ending stops the action", async () => {
  const [reply] = await play(
    "Room: Lab\n  north = Hall\n  before go:\n    lose A pit.\nRoom: Hall\n  after go:\n    score 5",
    ["north"],
  );
  expect(reply).toMatchObject({ room: "Lab", score: 0, ended: "lost" });
});

test("a machine's own event has no ancestors", async () => {
  const world = "Thing: phone\n  Machine: m\n    events = take, move\n    State: a\n      move -> b\n    Final: b";
  expect((await stateAfter(world, ["/send take to phone"])).phone.states).toEqual(["a"]);
});

test("a room is dark only while nothing lights it, and a thing may shine because it is", async () => {
  const room = "Room: Lab\n  dark\n  on wait:\n    say {if it is dark}Dark{else}Light{end}.\n";
  const lamp = `${room}Thing: lamp\n  is a lamp\n  location = carried by player`;
  expect([await lastText(lamp, ["wait"]), await lastText(lamp, ["light lamp", "wait"])]).toEqual(["Dark.", "Light."]);
  expect(await lastText(`${room}Thing: worm\n  location = in Lab\n  shining when Lab is dark`, ["wait"])).toBe(
    "Light.",
  );
});

test("a rule runs once for a command that is carried out under another verb", async () => {
  const world =
    "Room: Lab\n  before act:\n    say Creak.\nThing: box\n  is a container\n  location = in Lab\nThing: coin\n  location = in box";
  expect((await lastText(world, ["take coin from box"])).match(/Creak/g)).toHaveLength(1);
});

test("a silent handler's sentence names the recipient", async () => {
  const world =
    "Thing: dog\n  is a person\n  location = in Lab\n  on give:\n    remove target\nThing: bone\n  location = carried by player";
  expect(await lastText(world, ["give bone to dog"])).toBe("You give the bone to the dog.");
});

test("another person's tool is not chosen", async () => {
  const tool = (name, holder) => `Thing: ${name}\n  can nick\n  location = carried by ${holder}\n`;
  const world = `Capability: Nick\n  needs an instrument\nThing: rope\n  location = in Lab\n  on nick:\n    say With {the instrument}.\nThing: Bob\n  is a person\n  location = in Lab\n${tool("knife", "Bob")}${tool("saw", "player")}`;
  expect(await lastText(world, ["nick rope"])).toBe("With the saw.");
});

test("a verb with no noun form is not called an action", async () => {
  expect(await lastText("Capability: Frob\nThing: cat\n  location = in Lab", ["frob cat"])).toBe(
    "The cat doesn't lend itself to frobbing.",
  );
});

test("a state may start with 'not'", async () => {
  const world =
    "Thing: mill\n  location = in Lab\n  description = {if it is not ready}Wait.{end}\n  Machine: m\n    Final: not ready";
  expect(await lastText(world, ["x mill"])).toBe("Wait.");
});

test("a stanza with unindented lines keeps its indented machine and rule", async () => {
  const world =
    "Thing: box\nlocation = in Lab\n  on pull:\n    say Heavy.\ndescription = A box.\n\n  Machine: m\n    State: a\n      push -> b\n    Final: b";
  const replies = await play(world, ["x box", "pull box", "push box", "/state box"]);
  expect([replies[0].text, replies[1].text, replies[3].things.box.states]).toEqual(["A box.", "Heavy.", ["b"]]);
});

test.each([
  ["a scale at the top level", "Scale: heat\n  from 0 to 2\n  up = push"],
  ["a machine that nothing has", "Machine: m\n  Final: a"],
  ["a verb in a room's machine", "Room: Lab\n  Machine: m\n    State: a\n      jump -> a"],
])("%s draws a warning", async (_, world) => {
  expect((await diagnosticsOf(world)).map(({ code }) => code)).toEqual(["W005"]);
});

test("asking which way to go from here lists the exits", async () => {
  expect(await lastText(gate(""), ["which way can I go from here?"])).toBe("From here you can go north.");
});
