import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadStory } from "../../game/cli/files/load-story.ts";
import { start } from "../harness.js";

test("the main game, with its conversations, plays the same when it is restored before every line", async () => {
  const { story } = await loadStory("tidemill");
  const transcript = readFileSync(new URL("../../content/tidemill/tests/ending-mill.txt", import.meta.url), "utf8");
  const [straight, restored] = [await start(story), await start(story, { seed: 2 })];
  let reply;
  for (const [, line] of transcript.matchAll(/^> (.*)/gm)) {
    const { error, text } = await restored.restore(straight.save());
    expect([error, text]).toEqual([null, expect.not.stringMatching(/story has changed/)]);
    reply = await straight.send(line);
    expect(await restored.send(line), line).toEqual(reply);
    if (reply.ended) break;
  }
  expect(reply.ended).not.toBeNull();
});
