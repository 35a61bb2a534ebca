import { describe, expect, it } from "vitest";
import { drawPuzzles } from "../../game/authoring/diagrams/puzzles.ts";
import { prove, puzzlesOf } from "../../game/session/proving.ts";
import { play, start, storyOf } from "../harness.js";

const VAULT = `
Tag: disarmed

Room: Lab
  north = Vault through steel door

Room: Vault

Thing: steel door
  is a door, lockable
  starts = locked
  key = sugar key

Thing: sugar key
  is food
  location = in Lab

Thing: alarm
  is a fixture
  location = in Lab
  on pull:
    make it disarmed

Thing: crown
  is a fixture
  location = in Vault
  on rub when alarm is disarmed:
    win Yours.
`;

describe("a proof from a save", () => {
  async function proofAfter(lines) {
    const story = await storyOf(VAULT);
    const session = await start(story);
    await session.sendAll(lines);
    return { session, ...(await prove(story, { from: session.save() })) };
  }

  it("gives a way to win from there", async () => {
    const { session, walkthrough } = await proofAfter(["pull alarm", "take key", "north", "eat key"]);
    expect(walkthrough).toEqual(["rub crown"]);
    expect((await session.send(walkthrough[0])).ended).toBe("won");
  });

  it("knows a game that can no longer be won", async () => {
    expect((await proofAfter(["eat key"])).winnable).toBe(false);
  });

  it("decides nothing of a text that is no save", async () => {
    expect(await prove(await storyOf(VAULT), { from: "Dear Sir" })).toMatchObject({
      winnable: null,
      doubts: [expect.stringMatching(/save/)],
    });
  });
});

describe("a proof that is stopped", () => {
  it("keeps the win that it has found, and is not complete", async () => {
    const story = await storyOf(VAULT);
    let looks = 0;
    await prove(story, {}, { isStopped: () => looks++ < 0 });
    looks = Math.floor(looks / 2);
    expect(await prove(story, {}, { isStopped: () => looks-- < 0 })).toMatchObject({
      winnable: true,
      complete: false,
      doubts: ["The search was stopped."],
    });
  });
});

describe("the puzzle chart", () => {
  it("joins the steps that need one another, and no others", async () => {
    const puzzles = await puzzlesOf(await storyOf(VAULT));
    const needsOf = (words) => puzzles.find(({ label }) => label.includes(words)).needs.map((at) => puzzles[at].label);
    expect(needsOf("pull alarm")).toEqual([]);
    expect(needsOf("to win")).toHaveLength(2);
    expect(needsOf("to win")).toContain("pull alarm");
    expect(drawPuzzles(puzzles).get("mermaid")()).toMatch(/^flowchart LR\n[\s\S]*p\d --> p\d/);
  });

  it("is not drawn for a story that cannot be won", async () => {
    expect(await puzzlesOf(await storyOf(VAULT.replace("make it disarmed", "say No.")))).toBe(
      "No way to win was found.",
    );
  });
});

describe("a story with too much luck to learn", () => {
  const DICE = `${VAULT.replace("is disarmed:", "is disarmed and pips > 1:")}\nVariable: pips\n\nRoom: Vault, continued\n  after act:\n    set pips to (a random number from 1 to 200) + (a random number from 1 to 200)\n`;

  it("is won by playing it, and so is HINT's way found", async () => {
    const story = await storyOf(DICE);
    const { walkthrough, complete, doubts } = await prove(story, {}, { patient: true });
    expect([complete, doubts]).toEqual([false, [expect.stringContaining("too many things")]]);
    expect((await play(story, walkthrough)).at(-1).ended).toBe("won");
    expect((await play(story, ["pull alarm", "take key", "north", "hint", "hint", "hint"])).at(-1).text).toBe(
      "Try RUB CROWN.",
    );
  });
});
