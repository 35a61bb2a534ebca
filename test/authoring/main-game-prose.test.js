import { expect, test } from "vitest";
import { check } from "../../game/cli/commands/check.ts";
import { captured } from "./workshop.js";

test("the main game has no warnings, and something answers to every noun in its descriptions", async () => {
  const { status, stdout, stderr } = await captured(() => check("tidemill", { prose: true }));
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining("no errors and no warnings")]);
});
