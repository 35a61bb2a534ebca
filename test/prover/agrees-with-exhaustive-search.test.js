import { describe, expect, it } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { Narrator } from "../../game/narration/narrator.ts";
import { obey } from "../../game/parser/parser.ts";
import { prove } from "../../game/prover/prove.ts";
import { storyOf } from "../harness.js";
import { exhaust } from "./exhaustive.js";
import { randomWorld } from "./random-worlds.js";

const FIRST = Number(process.env.FIRST_WORLD ?? 1);
const WORLDS = Number(process.env.WORLDS ?? 30);
const MOST_STATES = 600;

async function storeAfter(story, lines) {
  const game = new Engine(story);
  game.begin(1);
  game.look();
  const narrator = new Narrator(game);
  for (const line of lines) await obey(line, { game, narrator, gameCommands: [] });
  return game.store;
}

describe("on small random worlds", () => {
  it("finds what a search with no reductions finds, by either kind of proof", async () => {
    const verdicts = new Set();
    for (let seed = FIRST; seed < FIRST + WORLDS; seed++) {
      const text = randomWorld(seed);
      const story = await storyOf(text);
      const truth = exhaust(story, MOST_STATES);
      if (!truth) continue;
      const { winnable, stuck, losable } = truth;
      verdicts.add(`${winnable} ${stuck}`);
      for (const stepByStep of [false, true]) {
        const proof = await prove(story, { seconds: 100 }, { stepByStep });
        const found = {
          winnable: proof.winnable,
          stuck: proof.deadEnds.length > 0,
          losable: proof.endings.some(({ result }) => result === "lost"),
          doubts: proof.doubts,
        };
        expect(found, `seed ${seed}, ${stepByStep}\n${text}`).toEqual({ winnable, stuck, losable, doubts: [] });
        for (const { commands } of proof.deadEnds) {
          expect(truth.isDeadEnd(await storeAfter(story, commands)), `seed ${seed}: ${commands}`).toBe(true);
          if (winnable) expect(truth.isDeadEnd(await storeAfter(story, commands.slice(0, -1)))).toBe(false);
        }
      }
    }
    expect([...verdicts].sort()).toEqual(["false true", "true false", "true true"]);
  });
});
