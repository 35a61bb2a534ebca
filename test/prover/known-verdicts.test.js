// Each story in fixtures/verdicts gives its own right verdict in a comment. They are model-written and model-labelled.
import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { prove } from "../../game/session/proving.ts";
import { start, storyOf } from "../harness.js";
import { readText } from "../text-files.js";

const FOLDER = "test/fixtures/verdicts";
const files = Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readText(`${FOLDER}/${name}`)]));

async function endingByHints(story) {
  const session = await start(story);
  for (let asked = 0; asked < 40; asked++) {
    const [, commands] = /^(?:Try|Type) (.*?)(?:\.$|, to choose)/m.exec((await session.send("hint")).text) ?? [];
    const ended = commands && (await session.sendAll(commands.toLowerCase().split(", then "))).at(-1).ended;
    if (ended) return ended;
  }
  return null;
}

describe("a story whose verdict is known", () => {
  it.each(Object.keys(files).filter((name) => name.endsWith(".world")))(
    "%s is judged so, and won by HINT",
    async (name) => {
      const [, verdict] = /^# Right verdict: (.*)/m.exec(files[name]);
      const story = await storyOf(files[name], files);
      const { winnable, complete, deadEnds, bestScore } = await prove(story, {}, { patient: true });
      expect({ winnable, complete, stuck: deadEnds.length > 0, bestScore }).toEqual({
        winnable: true,
        complete: true,
        stuck: verdict.includes("has a dead end"),
        bestScore: Number(/best score (\d+)/.exec(verdict)?.[1] ?? 0),
      });
      expect(await endingByHints(story)).toBe("won");
    },
  );
});
