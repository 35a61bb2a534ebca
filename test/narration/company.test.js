// People who come and go together are told of together.
import { expect, test } from "vitest";
import { play } from "../harness.js";

const walker = (name, there, back) =>
  `Thing: ${name}\n  is a person\n  location = in Lab\n  Routine: stroll\n    try go ${there}\n    try go ${back}\n`;
const WORLD = `Room: Lab\n  north = Hall\n  down = Cellar\nRoom: Hall\nRoom: Cellar
${walker("Ann", "north", "south")}${walker("porter", "north", "south")}${walker("Cy", "down", "up")}`;

test("those who go the same way share a sentence, and the rest have their own", async () => {
  const [leaving, arriving] = await play(WORLD, ["wait", "wait"]);
  expect(leaving.text).toBe("Time passes.\n\nAnn and the porter go north.\n\nCy goes down.");
  expect(arriving.text).toBe("Time passes.\n\nAnn and the porter arrive from the north.\n\nCy arrives from below.");
});

test("a story's own wording for one person is never replaced by the stock one for several", async () => {
  const [{ text }] = await play(`${WORLD}Messages: mine\n  leaves = {The actor} slink{s} off.`, ["wait"]);
  expect(text).toContain("Ann slinks off.\n\nThe porter slinks off.");
});
