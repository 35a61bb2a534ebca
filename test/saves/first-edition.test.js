// Saves made in version 1 of the main game open whole in today's, and can be won.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadStory } from "../../game/cli/files/load-story.ts";
import { start } from "../harness.js";

const TO_MRS_PASK = `e. lower hatch. w. pull hoist lever. s. w. take prop. w. fish oar. n. take paraffin. s. e. e. n. e.
  raise hatch. w. u. u. put treacle on belt. sit in sling. pull cord. fill great lamp. wipe lens. light great lamp.
  put kite in frame. turn great lamp north. read staff. turn great lamp east. d. d. d. w. show page to orme. e. e.
  lower hatch. w. pull hoist lever. pull gate lever. e. raise hatch. w. s. e. e. grease rack. lower storm gate. e. s. e`;
const TO_THE_END = `take eel. splint wrist with eel. bind wrist. w. bail punt. put cork in hole. bail punt.
  ask pask about sculling. 3. s. s. listen. e. blow whistle. e. show name tag to father. 3. n. e. draw sluice. yes`;

test.each([
  ["mill", "Meal Floor", `${TO_MRS_PASK}. ${TO_THE_END}`],
  ["talking", "Patience", TO_THE_END],
])("the save called %s", async (name, room, commands) => {
  const session = await start((await loadStory("tidemill")).story);
  const save = readFileSync(new URL(`../fixtures/saves/tidemill-1-${name}.save`, import.meta.url), "utf8");
  const restored = await session.restore(save);
  expect(restored).toMatchObject({ error: null, room, text: expect.not.stringMatching(/no longer fits/) });
  const replies = await session.sendAll(commands.split(/\.\s+/));
  expect(replies.filter(({ error }) => error)).toEqual([]);
  expect(replies.at(-1)).toMatchObject({ ended: "won", score: 165 });
});
