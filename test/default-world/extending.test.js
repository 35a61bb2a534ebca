// A story builds on the default world: its rules, verbs, words and messages.
import { expect, test } from "vitest";
import { lastText, play, stateAfter } from "../harness.js";

const vase = "Thing: vase\n  location = in Lab\n";

test("a rule on a verb hears its narrower verbs, and not its neighbours", async () => {
  const world = `${vase}  on break:\n    say It cracks.`;
  expect(await lastText(world, ["shatter vase"])).toBe("It cracks.");
  expect(await lastText(world, ["cut vase"])).toBe("Cutting the vase would do no good.");
});

test("a rule on THINK does not hear looking", async () => {
  expect(await lastText(`${vase}  on think:\n    say It was a gift.`, ["x vase"])).toContain("nothing special");
});

test.each(["harm", "mend", "move", "think", "communicate", "change", "begin", "end"])(
  "a new verb under %s is refused with its own noun form",
  async (branch) => {
    const text = await lastText(`Capability: Frob\n  subclass of ${branch}\n  nounform = frobbery\n${vase}`, [
      "frob vase",
    ]);
    expect(text).toMatch(/frobbery/i);
    expect(text).toMatch(/the vase/i);
  },
);

test("a word that two verbs share goes to the one that the thing answers", async () => {
  const world =
    "Thing: candle\n  location = in Lab\n  on burn:\n    say It catches.\nThing: torch\n  is a lamp\n  location = in Lab";
  expect(await lastText(world, ["light candle"])).toBe("It catches.");
  expect(await lastText(world, ["light torch"])).toBe("You switch on the torch.");
});

test("a rule on opening still guards a door that is walked through or pushed", async () => {
  const world = `Room: Lab\n  north = Hall through hatch\nRoom: Hall
Thing: hatch\n  is a door\n  allows push\n  before open:\n    refuse It sticks.`;
  for (const line of ["north", "enter hatch", "push hatch", "pry hatch"])
    expect(await lastText(world, [line])).toContain("It sticks.");
});

test("a supporter that allows take is portable", async () => {
  const { tray } = await stateAfter("Thing: tray\n  is a supporter\n  allows take\n  location = in Lab", ["take tray"]);
  expect(tray.relation).toBe("carried");
});

test("a person with a capacity carries no more", async () => {
  const world = `${vase}Thing: bowl\n  location = in Lab\nThing: player\n  capacity = 1`;
  expect(await lastText(world, ["take vase", "take bowl"])).toBe("You can't carry any more.");
});

test("a story replaces a message by its name", async () => {
  expect(await lastText(`${vase}Messages: mine\n  taken = You pocket {the target}.`, ["take vase"])).toBe(
    "You pocket the vase.",
  );
});

test("a story's own verb reads VERB THING, though the default world has one of its name", async () => {
  const verbs = ["write", "bow", "tie", "sing", "cast", "compare", "swim"];
  const declarations = verbs.map((verb) => `Capability: ${verb}\n  subclass of change\n`).join("");
  const world = `${declarations}${vase}  on change:\n    say Heard {verb}.`;
  const replies = await play(
    world,
    verbs.map((verb) => `${verb} vase`),
  );
  expect(replies.map(({ text }) => text)).toEqual(verbs.map((verb) => `Heard ${verb}.`));
});

test("looking in or through a piece of scenery gives its description", async () => {
  const world = "Thing: window\n  is scenery\n  location = in Lab\n  description = It faces the marsh.";
  for (const line of ["look out of the window", "look in the window"])
    expect(await lastText(world, [line])).toBe("It faces the marsh.");
});

test("eating in the dark does not name what is left", async () => {
  const world =
    "Room: Lab\n  dark\nThing: pie\n  is food, container, openable\n  location = carried by player\nThing: ruby\n  location = in pie";
  expect(await lastText(world, ["eat pie"])).toBe("You eat the pie.");
  expect((await stateAfter(world, ["eat pie"])).ruby.parent).toBe("Lab");
});

test.each(["untie rope from hook", "untie rope", "take rope"])(
  "an anchor's rule on untying guards %s",
  async (line) => {
    const world =
      "Thing: hook\n  is an anchor point\n  location = in Lab\n  before untie:\n    refuse Too tight.\nThing: rope\n  is a cord\n  location = carried by player";
    expect(await lastText(world, ["tie rope to hook", line])).toContain("Too tight.");
    expect((await stateAfter(world, ["tie rope to hook", line])).rope.parent).toBe("Lab");
  },
);
