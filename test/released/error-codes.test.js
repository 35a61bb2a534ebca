// Programs tell replies apart by their `error`, so each released code keeps its spelling and its cause.
import { expect, test } from "vitest";
import { memoryStorage, StorageError } from "../../game/session/saves/storage.ts";
import { start, storyOf } from "../harness.js";

const WORLD = `INCLUDE talk.ink
Variable: zero
Thing: lamp
  location = in Lab
  on rub:
    win Done.
  on push:
    set zero to 1 / zero
Thing: cup
  location = in Lab
Thing: box
  is a container
  location = in Lab
Thing: cook
  is a person
  location = in Lab
  conversation = cook`;
const files = { "talk.ink": "=== cook ===\n+ [Praise the soup] -> cook\n+ [Praise the bread] -> cook\n" };
const story = await storyOf(WORLD, files);

test.each([
  ["empty", [""]],
  ["too-long", ["x".repeat(2001)]],
  ["unknown-verb", ["frobnicate lamp"]],
  ["not-understood", ["inventory lamp cup"]],
  ["not-seen", ["take zebra"]],
  ["no-antecedent", ["take them"]],
  ["too-few", ["take three cups"]],
  ["one-at-a-time", ["put lamp in box and cup"]],
  ["not-a-command", ["don't take the lamp"]],
  ["nothing-to-repeat", ["again"]],
  ["nothing-to-correct", ["oops lamp"]],
  ["ended", ["rub lamp", "look"]],
  ["no-such-choice", ["talk to cook", "7"]],
  ["ambiguous-choice", ["talk to cook", "praise the"]],
  ["story-fault", ["push lamp"]],
  ["author-command", ["/fetch zebra"]],
  ["save-name", ["save ../up"]],
  ["save-missing", ["restore never"]],
])("%s", async (code, lines) => {
  const session = await start(story, { storage: memoryStorage() });
  expect((await session.sendAll(lines)).at(-1).error).toBe(code);
});

test.each([
  ["save-damaged", (save) => save.slice(0, -20)],
  ["save-other-story", (save) => save.replace('"story":"test"', '"story":"other"')],
  ["save-newer", (save) => save.replace(/"version":\d+/, '"version":999')],
  ["save-too-large", (save) => save.padEnd(2 ** 26 + 1)],
])("%s", async (code, spoil) => {
  const session = await start(story);
  expect((await session.restore(spoil(session.save()))).error).toBe(code);
});

test("save-unfit", async () => {
  const old = await start(
    "Variable: depth\n  start = 1\nThing: cup\n  location = in Lab\n  on push:\n    set depth to 0",
  );
  await old.send("push cup");
  const updated = await start("Variable: depth\n  start = 1\nRoom: Lab\n  description = {1 / depth}");
  expect((await updated.restore(old.save())).error).toBe("save-unfit");
});

test.each([
  ["save-full", "full"],
  ["save-read-only", "read-only"],
  ["save-failed", "failed"],
])("%s", async (code, cause) => {
  const write = () => {
    throw new StorageError(cause);
  };
  const session = await start(story, { storage: { ...memoryStorage(), write } });
  expect((await session.send("save")).error).toBe(code);
});

test("save-unavailable", async () => {
  expect((await (await start(story)).send("save")).error).toBe("save-unavailable");
});
