import { expect, test } from "vitest";
import { bundledStories } from "../../game/cli/story-sources.ts";
import { test as runTranscripts } from "../../game/cli/test.ts";
import { captured } from "./workshop.js";

test.each(bundledStories())("every transcript of %s passes", async (name) => {
  const { status, stdout, stderr } = await captured(() => runTranscripts(name, {}));
  expect(status, stdout + stderr).toBe(0);
});
