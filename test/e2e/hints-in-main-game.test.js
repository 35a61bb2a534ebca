import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { shippedGuides } from "../../game/cli/files/guides.ts";
import { loadStory } from "../../game/cli/files/load-story.ts";
import { makeGuide } from "../../game/prover/hints/guide-making.ts";
import { start } from "../harness.js";
import { randomFrom } from "../prover/corridor.js";

const { story } = await loadStory("tidemill");
const WALKTHROUGH = readFileSync("content/tidemill/tests/ending-level.txt", "utf8")
  .split("\n")
  .flatMap((line) => (line.startsWith("> ") ? line.slice(2) : []));
const WHIMS = ["north", "south", "east", "west", "up", "down", "take all", "drop all", "sit down", "close door"];

/** Asks until a hint gives commands. */
async function commandsHinted(session) {
  for (let asked = 0; asked < 3; asked++) {
    const { text } = await session.send("hint");
    expect(text).not.toContain("could not work that out");
    const commands = /^(?:Try (.*)\.|Type (.*), to choose: .*)$/m.exec(text);
    if (commands) return (commands[1] ?? commands[2]).split(", then ");
  }
  throw new Error("HINT never gave a command");
}

describe("HINT in the main game", () => {
  it("has a guide in the package", async () => {
    expect(await makeGuide(story, { read: shippedGuides.read }, 0)).toContain("waterwheel");
  });

  it.each([1, 2, 3, 4])("wins alone, after part of a game and some random play with seed %i", async (seed) => {
    const random = randomFrom(seed);
    const session = await start(story, { guides: { read: shippedGuides.read } });
    await session.sendAll(WALKTHROUGH.slice(0, Math.floor((WALKTHROUGH.length * seed) / 5)));
    let reply = (await session.sendAll(Array.from({ length: 40 }, () => WHIMS[random(WHIMS.length)]))).at(-1);
    for (let errand = 0; errand < 100 && !reply.ended; errand++)
      reply = (await session.sendAll(await commandsHinted(session))).at(-1);
    expect(reply.ended).toBe("won");
  });
});
