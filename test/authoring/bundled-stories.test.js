import { expect, test, vi } from "vitest";
import { bundledStories } from "../../game/cli/story-sources.ts";
import { test as runTranscripts } from "../../game/cli/test.ts";

test.each(bundledStories())("every transcript of %s passes", { timeout: 120_000 }, async (name) => {
  let printed = "";
  const write = vi.spyOn(process.stdout, "write").mockImplementation((text) => {
    printed += text;
    return true;
  });
  const status = await runTranscripts(name, {}).finally(() => write.mockRestore());
  expect(status, printed).toBe(0);
});
