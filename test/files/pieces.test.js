import { afterEach, expect, test, vi } from "vitest";
import { fromPieces, inPieces } from "../../game/cli/pieces.ts";
import { loadStory } from "../../game/cli/story-files.ts";
import { openSession } from "../../game/session/open.ts";

const { story } = await loadStory("tidemill");
const bytes = inPieces(story);

afterEach(() => vi.restoreAllMocks());

test("a story in pieces is the same story", () => {
  expect(JSON.stringify(fromPieces(bytes))).toBe(JSON.stringify(story));
});

test("it opens alike, with under half of it parsed", async () => {
  const { opening } = await openSession(story, { seed: 1 });
  const parse = vi.spyOn(JSON, "parse");
  const session = await openSession(fromPieces(bytes), { seed: 1 });
  const parsed = parse.mock.calls.reduce((sum, [text]) => sum + text.length, 0);
  expect(session.opening.text).toBe(opening.text);
  expect(parsed).toBeLessThan(bytes.length / 2);
});
