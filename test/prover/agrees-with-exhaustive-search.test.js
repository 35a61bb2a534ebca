import { describe, expect, it } from "vitest";
import { prove } from "../../game/prover/prove.ts";
import { storyOf } from "../harness.js";
import { exhaust, typing } from "./exhaustive.js";
import { randomWorld } from "./random-worlds.js";

const MOST_STATES = 2000;

async function storeAfter(story, lines) {
  const { game, type } = typing(story);
  for (const line of lines) await type(line);
  return game.store;
}

/** The others up to 22 have more states than the plain search should be given time for. */
const SEEDS = [1, 2, 5, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 22];

describe("on small random worlds", () => {
  const verdicts = new Set();

  it.each(SEEDS)("finds in world %i what a search with no reductions finds", async (seed) => {
    const text = randomWorld(seed);
    const story = await storyOf(text);
    const truth = await exhaust(story, MOST_STATES);
    const { winnable, stuck, losable } = truth;
    verdicts.add(`${winnable} ${stuck}`);
    for (const method of [undefined, "clearing", "milestones"]) {
      const proof = await prove(story, { seconds: 100 }, { method });
      const found = {
        winnable: proof.winnable,
        stuck: proof.deadEnds.length > 0,
        losable: proof.endings.some(({ result }) => result === "lost"),
        doubts: proof.doubts,
      };
      expect(found, text).toEqual({ winnable, stuck, losable, doubts: [] });
      for (const { commands } of proof.deadEnds) {
        expect(truth.isDeadEnd(await storeAfter(story, commands)), `${commands}`).toBe(true);
        if (winnable) expect(truth.isDeadEnd(await storeAfter(story, commands.slice(0, -1)))).toBe(false);
      }
    }
  });

  it("has met sound, flawed and hopeless worlds", () => {
    expect([...verdicts].sort()).toEqual(["false true", "true false", "true true"]);
  });
});
