import { describe, expect, test } from "vitest";
import { lastText, play, stateAfter } from "../harness.js";

const here = (name, ...lines) => `Thing: ${name}\n  location = in Lab\n${lines.map((line) => `  ${line}\n`).join("")}`;
const thing = (name, ...lines) => `Thing: ${name}\n${lines.map((line) => `  ${line}\n`).join("")}`;
const onJump = (...effects) => `Room: Lab\n  on jump:\n${effects.map((effect) => `    ${effect}\n`).join("")}`;
const YARD = "Room: Lab\n  north = Yard\nRoom: Yard\n";
const GATED = "Room: Lab\n  north = Yard through gate\nRoom: Yard\n";
const TOM = here("Tom", "is a person", "male", "obedient");

describe("states that depend on each other", () => {
  test.each([
    ["starts = open", "make box locked", ["closed", "locked"]],
    ["starts = locked", "make box open", ["open", "unlocked"]],
    ["starts = locked, open", "say Nothing.", ["open", "unlocked"]],
  ])("%s, then %s", async (starts, effect, states) => {
    const things = await stateAfter(onJump(effect) + here("box", "is lockable", starts), ["jump"]);
    expect(things.box.states.toSorted()).toEqual(states);
  });

  test("what starts in a person, or is spawned there, is carried", async () => {
    const world = `${onJump("spawn coin in player")}Category: coin\n${thing("comb", "location = in player")}`;
    expect(await lastText(world, ["jump", "i"])).toBe("You are carrying a comb and a coin.");
  });

  test("whatever is worn can be taken off", async () => {
    const world = onJump("make crown worn by player") + here("crown");
    expect(await lastText(world, ["jump", "take off crown"])).toBe("You take off the crown.");
  });

  test("what a despawned part held does not become a part", async () => {
    const world =
      onJump("despawn drawer alone") +
      here("desk") +
      thing("drawer", "location = part of desk") +
      thing("pen", "location = in drawer");
    expect((await stateAfter(world, ["jump"])).pen).toMatchObject({ parent: "Lab", relation: "in" });
  });

  test("a `when` sees what its machine's last step did to another machine", async () => {
    for (const effect of ["make it closed", "send close to it"]) {
      const machine = [
        "Machine: closer",
        "  State: idle",
        "    when it is open -> ajar",
        "  State: ajar",
        "    after 1 turn -> idle",
        `      ${effect}`,
        "      say Slam.",
      ];
      const replies = await play(here("box", "is openable", ...machine), ["open box", "z", "z", "z"]);
      expect(replies.filter(({ text }) => text.includes("Slam."))).toHaveLength(1);
    }
  });

  test("a machine that waits for a count is woken when the count jumps past it, and after an undo", async () => {
    const machine = ["Machine: m", "  State: a", "    when count >= 5 -> b", "      say Ding.", "  State: b"];
    const world = `Variable: count\n${onJump("add 3 to count")}${here("bell", ...machine)}`;
    const replies = await play(world, ["jump", "jump", "undo", "z", "jump"]);
    expect(replies.map(({ text }) => text.includes("Ding."))).toEqual([false, true, false, false, true]);
  });
});

describe("a guard holds by every route", () => {
  const well = (rule) =>
    here("well", "is a container, fixture", ...rule) +
    thing("purse", "is a container", "location = in well") +
    thing("coin", "location = in purse");
  const cage = here("cage", "is enterable", "before exit:", "  refuse No.");
  test.each([
    [well(["before take from:", "  refuse No."]), ["take coin"]],
    [well(["refuses take from = No."]), ["take purse"]],
    [well(["on take from:", "  say No."]), ["steal coin"]],
    [GATED + thing("gate", "is a door", "before enter:", "  refuse No."), ["north"]],
    [GATED + thing("gate", "is a door", "refuses go = No."), ["north"]],
    [GATED + thing("gate", "is a door", "on go:", "  say No."), ["north"]],
    [cage, ["enter cage", "out"]],
    [cage, ["enter cage", "stand"]],
  ])("%s%j", async (world, lines) => expect(await lastText(world, lines)).toBe("No."));

  test("a rule runs once, whichever way the action is put", async () => {
    const world = well(["before take from when recipient is it:", "  say Splash."]);
    for (const line of ["take purse", "take purse from well"])
      expect(await lastText(world, [line])).toBe("Splash.\n\nYou take the purse.");
  });

  test("a table that refuses to be moved gives up what lies on it", async () => {
    const world =
      here("table", "is a supporter", "refuses move = Too heavy.", "before move:", "  say Oof.") +
      thing("cup", "location = on table");
    expect(await lastText(world, ["take cup"])).toBe("You take the cup.");
  });

  test("showing a text is reading it, and a rule that passes READ back to EXAMINE does not loop", async () => {
    const note = (...rule) => here("note", "text = Heron.", ...rule);
    expect((await play(note("after read:", "  score 3"), ["x note"]))[0].score).toBe(3);
    expect(await lastText(note("on read:", "  try examine it"), ["x note"])).toBe("Heron.");
  });

  test("what a rule keeps out of the hand is not worn", async () => {
    const world = here("hat", "is clothing", "on take:", "  move it to Yard", "  say It blows away.") + YARD;
    expect((await stateAfter(world, ["wear hat"])).hat.parent).toBe("Yard");
  });

  test.each(["take coin", "drink water", "put comb in bag", "empty bag"])("what Tom holds is his: %s", async (line) => {
    const inBag = ["location = in bag"];
    const world =
      TOM +
      thing("bag", "is a container", "location = carried by Tom") +
      thing("coin", ...inBag) +
      thing("water", "is a pourable", ...inBag) +
      thing("comb", "location = carried by player");
    expect(await lastText(world, [line])).toMatch(
      /^Tom (?:has the \w+, and isn't letting go|doesn't want the comb)\.$/,
    );
  });

  test("a liquid is put in a vessel by filling it", async () => {
    const world = here("water", "is a pourable") + here("flask", "is a fillable");
    expect(await lastText(world, ["put water in flask"])).toBe("You fill the flask with water.");
  });
});

describe("an act that would change nothing runs no rules", () => {
  const rules = (verb) =>
    ["before", "on", "after"].flatMap((phase) =>
      [`${phase} ${verb}:`, "  say Ran.", "  continue"].slice(0, phase === "on" ? 3 : 2),
    );
  test.each([
    [thing("cup", "location = carried by player", ...rules("take")), "take cup", "You already have the cup."],
    [here("box", "is openable", "starts = open", ...rules("open")), "open box", "The box is already open."],
    [
      here("tin", "is a container", ...rules("put")) + thing("pin", "location = in tin"),
      "put pin in tin",
      "The pin is already in the tin.",
    ],
    [here("torch", "is a lamp", ...rules("switch off")), "turn off torch", "The torch is already off."],
  ])("%s%s", async (world, line, text) => expect(await lastText(world, [line])).toBe(text));

  test.each([
    [here("chair", "is a seat", ...rules("enter")), "sit on chair", "You are already on the chair."],
    [here("chair", "is a seat", ...rules("enter")), "get on chair", "You are already on the chair."],
    [here("cup", ...rules("take")), "steal cup", "You already have the cup."],
  ])("nor does a narrower verb: %s%s", async (world, line, text) => {
    expect(await lastText(world, [line, line])).toBe(text);
  });

  test("a narrower verb keeps its own message", async () => {
    const world = `${here("chair", "is a seat", ...rules("enter"))}\nMessages: mine\n  already aboard = Seated.`;
    expect(await lastText(world, ["sit on chair", "sit on chair"])).toBe("Seated.");
  });

  test("unless a rule names the narrower verb", async () => {
    const world = here("bed", "is a seat", "on lie:", "  say You doze.");
    expect(await lastText(world, ["sit on bed", "lie on bed"])).toBe("You doze.");
  });

  test("unless a rule asks about that very case", async () => {
    const world = here("torch", "is a lamp", "starts = on", "on switch on when it is on:", "  say Brighter.");
    expect(await lastText(world, ["turn on torch"])).toBe("Brighter.");
  });
});

describe("only a thing that plays a part runs its rules", () => {
  const crown = (when) =>
    here("cup") + thing("crown", "location = carried by player", `after take${when}:`, "  say Ran.");
  test("an instrument that nothing asks for plays none", async () => {
    expect(await lastText(crown(""), ["take cup with crown"])).toBe("You take the cup.");
    expect(await lastText(crown(" when it is instrument"), ["take cup with crown"])).toContain("Ran.");
  });

  test("a door is not pushed with the barrel that goes through it", async () => {
    const world = GATED + thing("gate", "is a door", "before push:", "  say Ran.") + here("barrel", "allows push");
    expect(await lastText(world, ["push barrel north"])).not.toContain("Ran.");
  });
});

describe("the player is told", () => {
  test("what an implicit action revealed", async () => {
    const world =
      here("mat") +
      thing("key", "location = under mat") +
      here("sack", "is a container, openable") +
      thing("bun", "location = in sack");
    expect(await lastText(world, ["put mat in sack"])).toMatch(
      /Taking the mat has revealed a key\.\s+Opening the sack has revealed a bun\.$/,
    );
    expect(await lastText(world, ["look in sack"])).not.toContain("revealed");
  });

  test("that a command was given up", async () => {
    const world = here("bird", "on take:", "  say It sings.") + here("cage", "is a container");
    expect(await lastText(world, ["put bird in cage"])).toMatch(
      /It sings\.\s+\(So you don't put the bird in the cage\.\)$/,
    );
  });

  test("what was in a thing that is eaten", async () => {
    const world =
      thing("loaf", "is food, container", "location = carried by player") + thing("file", "location = in loaf");
    expect(await lastText(world, ["eat loaf"])).toBe("You eat the loaf. That leaves a file.");
  });

  test.each([
    [TOM, "tom, wait", "Tom waits."],
    [here("cup", "on push:", "  say {if score > 1}Hum.{end}"), "push cup", "You push the cup."],
    [here("cup", "before push:", "  refuse {if score > 1}Hum.{end}"), "push cup", "Nothing happens."],
  ])("something, in answer to every line: %s%s", async (world, line, text) =>
    expect(await lastText(world, [line])).toBe(text),
  );

  test("the appearance of a thing that has been brought into play", async () => {
    const world = onJump("move ghost to Lab") + thing("ghost", "appearance = A lady hovers.");
    expect(await lastText(world, ["jump", "look"])).toContain("A lady hovers.");
    expect(await lastText(world, ["jump", "take ghost", "drop ghost", "look"])).toContain("You can see a ghost here.");
  });

  test("the author's own line, when a fault passes through the default world", async () => {
    expect(await lastText(GATED + thing("gate", "is a door", "on open:", "  try go north"), ["open gate"])).toContain(
      "at story.world:7.",
    );
  });
});

describe("reports follow what the player can perceive", () => {
  const CART = here("cart", "is a vehicle") + thing("bench", "is a seat", "location = in cart");
  const far = (...steps) =>
    thing("Ann", "is a person", "location = in Yard", "Routine: r", ...steps.map((step) => `  ${step}`));

  test("in a vehicle", async () => {
    expect(await lastText(YARD + TOM + CART, ["enter cart", "tom, enter cart", "tom, north"])).toMatch(
      /^Tom takes the cart north\.\s+Yard/,
    );
    expect(await lastText(YARD + TOM + CART, ["tom, enter cart", "tom, north"])).toBe("Tom goes north in the cart.");
  });

  test("on a seat in a vehicle", async () => {
    const world = CART + thing("comb", "location = carried by player");
    expect(await lastText(world, ["enter cart", "sit on bench", "look"])).toMatch(
      /^Lab \(on the bench\) \(in the cart\)/,
    );
    expect((await stateAfter(world, ["enter cart", "sit on bench", "drop comb"])).comb.parent).toBe("cart");
  });

  test("under a moon that shines on two rooms", async () => {
    const moon = thing("moon", "is scenery", "present in = Lab, Yard", "after examine:", "  say It winks.");
    expect(await lastText(YARD + moon + far("try examine moon"), ["wait"])).toBe("Time passes.");
  });

  test("on the other side of a door", async () => {
    expect(await lastText(GATED + thing("gate", "is a door") + far("try open gate"), ["wait"])).toBe(
      "Time passes.\n\nThe gate opens.",
    );
  });

  test("in the dark", async () => {
    expect(await lastText(GATED.replace("\n", "\n  dark\n") + thing("gate", "is a door"), ["look north"])).toBe(
      "You can't see that far.",
    );
  });
});

test("a story's direction beats a default verb", async () => {
  expect((await play("Direction: left\nRoom: Lab\n  left = Hut, one way\nRoom: Hut", ["left"]))[0].room).toBe("Hut");
});
