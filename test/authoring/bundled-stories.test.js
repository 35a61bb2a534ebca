import { expect, test } from "vitest";
import { test as runTranscripts } from "../../game/cli/commands/test.ts";
import { bundledStories } from "../../game/cli/files/story-sources.ts";
import { captured } from "./workshop.js";

test.each(bundledStories())("every transcript of %s passes", async (name) => {
  const { status, stdout, stderr } = await captured(() => runTranscripts(name, {}));
  expect(status, stdout + stderr).toBe(0);
});
