import { describe, expect, test } from "vitest";
import { lastText } from "../harness.js";

const thing = (heading, ...lines) => [`Thing: ${heading}`, ...lines.map((line) => `  ${line}`), ""].join("\n");
const here = (heading, ...lines) => thing(heading, "location = in Lab", ...lines);
const marbles = (place) => [1, 2, 3].map((n) => thing(`marble ${n}`, "name = marble", `location = ${place}`)).join("");
const LAB = "Room: Lab\n  description = Bare.\n";

describe("a room's description", () => {
  test("counts identical things, and says what is on and in others", async () => {
    const world = [
      LAB,
      here("desk", "is a supporter"),
      here("egg"),
      here("shelf", "is a supporter, scenery"),
      thing("box", "is a container", "location = on desk"),
      marbles("in box"),
      thing("jar", "location = on shelf"),
      here("ghost", "hidden"),
    ];
    expect(await lastText(world.join(""), ["look"])).toBe(
      "Lab\nBare.\n\nYou can see a desk and an egg here. On the desk is a box. In the box are three marbles. On the shelf is a jar.",
    );
  });

  test("shows an appearance until the thing has moved", async () => {
    const world = LAB + here("sword", "appearance = A sword hangs in the air.") + here("egg");
    expect(await lastText(world, ["look"])).toBe("Lab\nBare.\n\nA sword hangs in the air.\n\nYou can also see an egg.");
    expect(await lastText(world, ["take sword", "drop sword", "look"])).toContain("a sword and an egg here.");
  });

  test("names people and what they carry", async () => {
    const world = LAB + here("Ann", "is a person") + here("Bob", "is a person") + here("cook", "is a person");
    expect(await lastText(world + thing("pan", "location = carried by cook"), ["look"])).toContain(
      "Ann and Bob are here. The cook is here, carrying a pan.",
    );
  });

  test("says where a door leads, unless the prose has named it", async () => {
    const world = (prose) =>
      `Room: Lab\n  description = ${prose}\n  north = Hall through oak door\nRoom: Hall\n${thing("oak door", "is a door")}`;
    expect(await lastText(world("Bare."), ["look"])).toBe("Lab\nBare.\n\nAn oak door leads north.");
    expect(await lastText(world("An oak door looms."), ["look"])).toBe("Lab\nAn oak door looms.");
  });

  test("introduces someone once", async () => {
    const world = `${LAB}  north = Hall\nRoom: Hall\n${thing("cook", "is a person", "location = in Hall")}`;
    expect(await lastText(world, ["north"])).toBe("Hall\n\nA cook is here.");
    expect(await lastText(world, ["north", "look"])).toBe("Hall\n\nThe cook is here.");
  });

  test("does not list furniture that the prose has named", async () => {
    const things = here("bench", "is a supporter") + here("cup", "is a fixture") + here("egg");
    expect(await lastText(`Room: Lab\n  description = A bench and a cupboard.\n${things}`, ["look"])).toBe(
      "Lab\nA bench and a cupboard.\n\nYou can also see a cup and an egg.",
    );
  });

  test("says what the player is on", async () => {
    expect(await lastText(LAB + here("chair", "is a seat"), ["sit on chair", "look"])).toBe(
      "Lab (on the chair)\nBare.",
    );
  });

  test("gives nothing away in the dark", async () => {
    expect(await lastText(`${LAB}  dark\n${here("egg")}`, ["look"])).toMatch(/^Darkness\nIt is pitch dark[^\n]*$/);
  });
});

describe("a command with several targets", () => {
  test("is one sentence", async () => {
    expect(await lastText(LAB + here("lamp") + marbles("in Lab") + here("egg"), ["take all"])).toBe(
      "You take the lamp, three marbles and the egg.",
    );
  });

  test("keeps refusals apart, and says which thing each is about", async () => {
    const things = [here("lamp"), here("anvil", "refuses take = Too heavy."), here("desk", "is a fixture")];
    const world = LAB + things.join("") + here("sink", "is a fixture") + here("egg");
    expect(await lastText(world, ["take lamp, anvil, desk, sink and egg"])).toBe(
      "You take the lamp and the egg.\n\nAnvil: Too heavy.\n\nThe desk and the sink are fixed in place.",
    );
  });

  test("says or after a negative", async () => {
    expect(await lastText(LAB + here("lamp") + here("egg"), ["x lamp and egg"])).toContain(
      "about the lamp or the egg.",
    );
  });

  test("but separate commands are told separately", async () => {
    expect(await lastText(LAB + here("lamp") + here("egg"), ["take lamp. take egg"])).toBe(
      "You take the lamp.\n\nYou take the egg.",
    );
  });
});

test("an implicit action stands on the line above", async () => {
  expect(await lastText(LAB + here("hat", "is a clothing"), ["wear hat"])).toMatch(/^\(first taking the hat\)\nYou /);
});

test("an inventory says what things hold", async () => {
  const world = LAB + thing("bag", "is a container", "location = carried by player") + marbles("in bag");
  expect(await lastText(world, ["i"])).toBe("You are carrying a bag (holding three marbles).");
});
