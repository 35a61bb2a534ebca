// How a command is resolved: abilities, affordances, rules, and the walk up the tree.
import { describe, expect, test } from "vitest";
import { lastText, play, start, stateAfter } from "../harness.js";

const VERBS = `
Capability: Glaze
  subclass of change
  nounform = glazing
  action:
    say Stock.
Capability: Lustre
  subclass of glazing
`;
const pot = (lines, rest = "") =>
  `${VERBS}Thing: pot\n  location = in Lab\n${lines.map((line) => `  ${line}\n`).join("")}${rest}`;
const words = async (world, ...lines) => (await lastText(world, lines)).split(/\s+/).join(" ");

describe("the walk", () => {
  test.each([
    ["nothing allows it", [], "The pot doesn't lend itself to glazing."],
    ["the nearest action up the tree", ["allows glaze"], "Stock."],
    ["a handler of an ancestor beats the stock action", ["allows glaze", "on change:", "  say Own."], "Own."],
    ["the nearer handler beats the earlier one", ["on glaze:", "  say Far.", "on lustre:", "  say Near."], "Near."],
    ["continue passes on", ["allows glaze", "on lustre, glaze:", "  say Own.", "  continue"], "Own. Stock."],
    ["a refusal beats a handler", ["refuses glaze = No.", "on lustre:", "  say Own."], "No."],
    ["a refusal whose condition fails does not", ["allows glaze", "refuses glaze when player has it = No."], "Stock."],
    ["a silent handler is reported from the verb", ["on glaze:", "  score 0"], "You lustre the pot."],
    ["after rules follow what was done", ["allows glaze", "after change:", "  say After."], "Stock. After."],
    ["and not what was refused", ["refuses glaze = No.", "after change:", "  say After."], "No."],
    ["except leaves out descendants", ["allows glaze", "before act except glaze:", "  refuse No."], "Stock."],
  ])("%s", async (_, lines, reply) => {
    expect(await words(pot(lines), "lustre pot")).toBe(reply);
  });

  test.each([
    ["the thing beats its categories", ["is a china", "allows glaze"], "Stock."],
    ["a nearer category beats a farther one", ["is a china"], "Stock."],
    ["the first listed wins", ["is a raku, china"], "Raku."],
    ["a category's own line beats another's inherited one", ["is a bisque, raku"], "Raku."],
  ])("%s", async (_, lines, reply) => {
    const categories =
      "Category: ware\n  refuses glaze = Ware.\nCategory: china\n  is a type of ware\n  allows glaze\nCategory: raku\n  refuses glaze = Raku.\nCategory: bisque\n  is a type of ware\n";
    expect(await words(pot(lines, categories), "glaze pot")).toBe(reply);
  });

  test("before rules run for the story, the room, the instrument, the target and the recipient", async () => {
    const rule = (name) => `  before put:\n    say ${name}\n`;
    const thing = (name, place) => `Thing: ${name}\n  is a container\n  location = ${place}\n${rule(name)}`;
    const world = `Story: S\n  start = Lab\n${rule("story")}Room: Lab\n${rule("room")}${thing("box", "in Lab")}${thing("coal", "carried by player")}${thing("tongs", "carried by player")}  can put\n`;
    expect(await words(world, "put coal in box with tongs")).toMatch(/^story room tongs coal box You put/);
  });

  test("a story's handler beats a refusal of the default world", async () => {
    expect(await words(pot(["is a fixture", "on take:", "  say It comes away."]), "take pot")).toBe("It comes away.");
  });

  test("effects before a refusal stand, and it takes a turn", async () => {
    const [reply] = await play(pot(["before glaze:", "  score 2", "  refuse No."]), ["glaze pot"]);
    expect(reply).toMatchObject({ score: 2, turn: 1, error: null });
  });

  test("a story's verb keeps its meaning when the default world has the same name or noun form", async () => {
    const world =
      "Capability: Wait\n  subclass of change\n  nounform = movement\nThing: table\n  location = in Lab\n  on wait:\n    say Served.";
    expect(await words(world, "wait table")).toBe("Served.");
  });
});

test("a story's names beat the default world's, and do not disturb its rules", async () => {
  const world = `
Condition: hidden
  means = player has it
Thing: box
  is a container
  location = in Lab
  Machine: mood
    Final: crowded
Thing: pin
  location = in Lab
  after take:
    if it is hidden:
      say Palmed.`;
  const replies = await play(world, ["take pin", "put pin in box"]);
  expect(replies.map(({ text }) => text)).toEqual([expect.stringContaining("Palmed."), "You put the pin in the box."]);
});

describe("instruments and preconditions", () => {
  const tools = (extra = "") => `
Capability: Rivet
  subclass of change
  needs an instrument
${extra}
Category: tool
  can rivet
Thing: hammer
  is a tool
  location = in Lab
Thing: mallet
  is a tool
  location = in Lab
Thing: seam
  is a fixture
  location = in Lab
  on rivet:
    say Riveted with {the instrument}.
`;

  test("a named instrument is picked up", async () => {
    expect(await words(tools(), "rivet seam with mallet")).toBe("(first taking the mallet) Riveted with the mallet.");
  });

  test("of two able instruments, neither is guessed", async () => {
    expect(await words(tools(), "rivet seam")).toMatch(/hammer.*mallet/);
  });

  test("where any will do, the held one is used", async () => {
    expect(await words(tools("  any instrument will do"), "take mallet", "rivet seam")).toBe(
      "Riveted with the mallet.",
    );
  });

  test("nothing is picked up for an action that is bound to fail", async () => {
    expect((await stateAfter(tools(), ["wear hammer", "eat hammer"])).hammer.parent).toBe("Lab");
  });

  test("implicit actions are mentioned in the order that they happen", async () => {
    const world =
      "Room: Lab\n  east = Yard through gate\nRoom: Yard\nThing: gate\n  is a door, lockable\n  starts = locked\n  key = key\nThing: key\n  location = carried by player";
    expect(await words(world, "east")).toMatch(/^\(first unlocking the gate\) \(first opening the gate\) Yard/);
  });

  test("a see-through case is opened on the way, unless it is locked", async () => {
    const world = (starts) =>
      `Thing: case\n  is a container, lockable, transparent, fixture\n  starts = ${starts}\n  location = in Lab\nThing: moth\n  location = in case`;
    expect((await stateAfter(world("closed"), ["take moth"])).moth.parent).toBe("player");
    expect((await stateAfter(world("locked"), ["take moth"])).moth.parent).toBe("case");
  });
});

describe("faults in rules", () => {
  test.each([
    ["move it to it", /inside itself/],
    ["remove player", /player cannot/],
    ["move instrument to Lab", /the instrument is nothing/],
    ["set n to 1 / n", /divided by zero/],
    ["do again", /64 deep/],
    ["try glaze it", /64 deep/],
  ])("%s rolls the turn back and names the line", async (effect, reason) => {
    const world = pot(["on glaze:", "  score 1", `  ${effect}`], "Variable: n\nEffect: again\n  do again\n");
    const [fault, next] = await play(world, ["glaze pot", "take pot"]);
    expect(fault).toMatchObject({ error: "story-fault", score: 0, turn: 0, text: expect.stringMatching(reason) });
    expect(fault.text).toMatch(/story\.world:1[36]\b/);
    expect(next.turn).toBe(1);
  });

  test("a story with scripts is refused without leave, and the message says how to give it", async () => {
    const files = { "a.js": "globalThis.ran = true; export function f() { throw new Error('oops'); }" };
    const world = `INCLUDE a.js\n${pot(["on glaze:", "  call f"])}`;
    await expect(start(world, { files })).rejects.toThrow(/a\.js.*--allow-scripts/);
    expect(globalThis.ran).toBeUndefined();
    expect(await lastText(world, ["glaze pot"], { files, allowScripts: true })).toMatch(
      /story\.world:13.*"f" failed: oops/,
    );
  });
});
