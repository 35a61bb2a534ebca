import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { prove } from "../../game/session/proving.ts";
import { play, storyOf } from "../harness.js";
import { corridor } from "./corridor.js";

/** Proves a world, and checks that each list of commands ends as it is said to. */
async function proofOf(text, { files, ...options } = {}) {
  const story = await storyOf(text, files);
  const proof = await prove(story, { seconds: 100, ...options }, { patient: true });
  const endOf = async (commands) => (await play(story, commands)).at(-1)?.ended ?? null;
  for (const { result, commands } of proof.endings) if (commands) expect(await endOf(commands)).toBe(result);
  for (const { commands } of proof.deadEnds) expect(await endOf(commands)).toBe(null);
  return proof;
}

const SOUND = { winnable: true, deadEnds: [], complete: true, doubts: [] };
const idol = (heading) => `Thing: idol\n  is a fixture\n  location = in Lab\n  ${heading}:\n    win Done.\n`;

describe("locks and keys", () => {
  const size = { rooms: 20, locks: 8, loose: 2 };

  it.each([undefined, "below"])("clears a corridor whose flaw is %s", async (flaw) => {
    expect(await proofOf(corridor({ ...size, flaw }).text)).toMatchObject(SOUND);
  });

  it("finishes a proof whose states were only just few enough to hold at a glance", async () => {
    const lever = `Thing: lever\n  is a fixture\n  location = in Cell 26\n  Machine: spring\n    State: shut\n      push -> raised\n    State: raised\n      after 3 turns -> shut`;
    const text = corridor({ rooms: 30, locks: 12, loose: 0 })
      .text.replaceAll("is a door, lockable", "$&\n  refuses lock = No.")
      .replace("Room: Cell 27", "$&\n  before go when direction is east and lever is not raised:\n    refuse Shut.");
    expect(await proofOf(`${text}\n${lever}\n`)).toMatchObject(SOUND);
  });

  it("names the step that does the harm, and what is lost", async () => {
    const { text, flawed } = corridor({ ...size, flaw: "edible" });
    const { deadEnds, complete } = await proofOf(text);
    const reason = `after EAT ${flawed.toUpperCase()} KEY the ${flawed} door can never be unlocked`;
    expect([deadEnds.map((end) => end.reason), complete]).toEqual([[reason], true]);
  });

  it("finds a key left above a chute", async () => {
    const { text, flawed } = corridor({ ...size, flaw: "above" });
    const { deadEnds } = await proofOf(text);
    expect(deadEnds.map(({ reason }) => reason)).toEqual([`after EAST the ${flawed} door can never be unlocked`]);
  });

  it("knows that a key behind its own door cannot be had", async () => {
    const proof = await proofOf(corridor({ ...size, flaw: "behind" }).text);
    expect(proof).toMatchObject({ winnable: false, walkthrough: null, complete: true });
  });

  it("is not troubled by keys that stay in their locks", async () => {
    const used = corridor(size).text.replace(/key = (.*)/g, "$&\n  after unlock:\n    remove $1");
    expect(await proofOf(used)).toMatchObject(SOUND);
  });
});

describe("endings and scores", () => {
  it("reaches both endings of Cloak, and tells its one dead end once", async () => {
    const proof = await proofOf(readFileSync("content/cloak/story.world", "utf8"));
    expect(proof.endings.map(({ result }) => result)).toEqual(["won", "lost"]);
    expect(proof).toMatchObject({ bestScore: 2, complete: true });
    expect(proof.deadEnds.map(({ reason }) => reason)).toEqual([expect.stringContaining("disturbance")]);
  });

  it("does not add up scores that exclude one another", async () => {
    const cake =
      "Thing: cake\n  is food\n  location = in Lab\n  after eat:\n    score 3\n  on throw:\n    remove it\n    score 5\n";
    expect((await proofOf(`${cake}\n${idol("on push")}`)).bestScore).toBe(5);
  });
});

describe("what a player may type", () => {
  it("tries a command that runs two others in one turn", async () => {
    const world = `Tag: ajar

Room: Lab
  north = Yard
  before go when latch is not ajar:
    refuse Shut.

Room: Yard

Thing: latch
  is a fixture
  location = in Lab
  on push:
    make it ajar
  Machine: spring
    State: tense
      each turn:
        make it not ajar

Thing: rope
  is a fixture
  location = in Lab
  on pull:
    try push latch
  after pull:
    try go north

Thing: cup
  location = in Yard
  after take:
    win Yours.
`;
    expect((await proofOf(world)).walkthrough).toEqual(["pull rope", "take cup"]);
  });

  it("finds a password", async () => {
    const { walkthrough } = await proofOf(`Room: Lab\n  on say when topic mentions "friend":\n    win Open.\n`);
    expect(walkthrough).toEqual(["say friend"]);
  });

  it("finds a combination", async () => {
    const dial = "Thing: dial\n  is a fixture\n  location = in Lab\n  on set when number = 42:\n    win Click.\n";
    expect((await proofOf(dial)).walkthrough).toEqual(["set dial to 42"]);
  });

  it("gives orders", async () => {
    const robot = "Thing: robot\n  is a person\n  obedient\n  location = in Lab\n";
    const proof = await proofOf(`${robot}\n${idol("on push when actor is robot")}`);
    expect(proof.walkthrough).toEqual(["robot, push idol"]);
  });

  it("follows a conversation, and finds the answer that spoils it", async () => {
    const files = {
      "guard.ink": [
        "VAR insulted = false",
        "=== guard ===",
        "{insulted: Go away. -> END}",
        "* [Ask about the weather] Wet. -> guard",
        "+ [Be rude]\n  ~ insulted = true\n  -> END",
        '+ [Say please]\n  ~ perform("win He steps aside.")\n  -> END',
      ].join("\n"),
    };
    const proof = await proofOf(
      "INCLUDE guard.ink\n\nThing: guard\n  is a person\n  location = in Lab\n  conversation = guard\n",
      { files },
    );
    expect(proof).toMatchObject({ winnable: true, complete: true });
    expect(proof.walkthrough.at(-1)).toBe("3");
    expect(proof.deadEnds.map(({ reason }) => reason)).toEqual([expect.stringContaining('the choice "Be rude"')]);
  });
});

describe("time and chance", () => {
  it("counts turns only as far as a rule can tell", async () => {
    const { deadEnds, complete } = await proofOf(idol("on push when turn < 4"));
    expect([deadEnds.map(({ commands }) => commands.length), complete]).toEqual([[3], true]);
  });

  it("keeps independent machines apart", async () => {
    const clock = (n) =>
      `Thing: clock ${n}\n  is a fixture\n  location = in Lab\n  Machine: works\n    State: tick\n      after ${n} turns -> tock\n    State: tock\n      after 7 turns -> tick\n`;
    expect(await proofOf([11, 13, 17, 19, 23, 29].map(clock).join("\n") + idol("on push"))).toMatchObject(SOUND);
  });

  it("tries again until luck turns, and calls that no dead end", async () => {
    expect(await proofOf(idol("on push when 1 in 6 chance"))).toMatchObject(SOUND);
  });
});

describe("honesty", () => {
  it("is undecided when a count can grow for ever", async () => {
    const gong = "Variable: rings\n\nThing: gong\n  is a fixture\n  location = in Lab\n  on hit:\n    add 2 to rings\n";
    const proof = await proofOf(`${gong}\n${idol("on push when rings * rings = 9")}`, { seconds: 3 });
    expect(proof).toMatchObject({ winnable: null, complete: false, deadEnds: [] });
    expect(proof.doubts).not.toEqual([]);
  });

  it("follows a count as far as it must", async () => {
    const gong = "Variable: rings\n\nThing: gong\n  is a fixture\n  location = in Lab\n  on hit:\n    add 1 to rings\n";
    const { walkthrough } = await proofOf(`${gong}\n${idol("on push when rings >= 70")}`);
    expect(walkthrough).toHaveLength(71);
  });

  it("is not complete in real time", async () => {
    const proof = await proofOf(
      `Story: Timed\n  id = timed\n  start = Lab\n  real time\n\nRoom: Lab\n\n${idol("on push")}`,
    );
    expect(proof).toMatchObject({ winnable: true, complete: false, doubts: [expect.stringContaining("real time")] });
  });

  it("does not run scripts unasked", async () => {
    const files = { "code.js": "export function luck() { return true; }" };
    const proof = await proofOf(`INCLUDE code.js\n\n${idol("on push")}`, { files });
    expect(proof).toMatchObject({ winnable: null, doubts: [expect.stringContaining("--allow-scripts")] });
  });

  it("says when its time has run out", async () => {
    const proof = await proofOf(corridor({ rooms: 30, locks: 12, loose: 40 }).text, { seconds: 1e-6 });
    expect(proof).toMatchObject({ winnable: null, complete: false, doubts: [expect.stringContaining("seconds")] });
  });

  it("still finds a win when a step has too many cases to list", async () => {
    const { text } = corridor({ rooms: 6, locks: 2, loose: 30 });
    const proof = await proofOf(`${text}\nThing: player\n  capacity = 3\n`, { seconds: 15 });
    expect(proof).toMatchObject({ winnable: true, complete: false });
  });
});
