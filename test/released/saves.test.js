// A save holds more than the manual lists: what the parser and the narrator remember, and ink's counts under hashed names.
// These saves were made by the first release, so each test fails if a key or a hash changes without a migration.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FACETS } from "../../game/world/facets.ts";
import { start, storyOf } from "../harness.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/released/${name}`, import.meta.url), "utf8");
const story = await storyOf(fixture("lighthouse.world"), { "lighthouse.ink": fixture("lighthouse.ink") });

test.each([
  ["the open choices", "talking", ["1"], /^"Before my time."/],
  [
    "ink's used choices and sequences",
    "left",
    ["n", "talk to keeper"],
    /^"You again."\s+1. Ask about the wreck\s+2. Leave$/,
  ],
  ["the talk that was cut short", "left", ["1"], /keeper is no longer here/],
  ["the previous room", "talking", ["go back"], /^Yard/],
  ["the rooms that have been visited", "talking", ["go to jetty"], /^Jetty$/m],
  ["where a thing was last seen", "talking", ["where is the oilcan"], /last saw the oilcan in the Jetty/],
  ["where a thing was taken from", "flags", ["s", "put the rope back"], /You put the rope on the bollard/],
  ["HER", "talking", ["x her"], /about the keeper/],
  ["HIM", "left", ["x him"], /about the porter/],
  ["IT", "flags", ["drop it"], /You drop the rope/],
  ["THEM", "flags", ["drop them"], /You drop the red flag and the blue flag/],
  ["the command for AGAIN", "flags", ["again"], /about the rope/],
  ["the word for OOPS", "mistyped", ["oops red"], /You take the red flag/],
  ["an open question", "asked", ["red"], /You take the red flag/],
  ["a first description that has been read", "left", ["s"], /The planks again/],
  ["that a thing has been moved", "left", ["s"], /a bollard and an oilcan here/],
  ["who has been met", "left", ["look"], /The porter is here/],
  ["a failure that has been reported", "left", ["wait"], /^Time passes.$/],
  ["a score line that has paid", "left", ["s", "take oilcan"], /^You take the oilcan.$/],
])("a released save still holds %s", async (_, name, lines, reply) => {
  const session = await start(story, { from: fixture(`lighthouse-${name}.save`) });
  expect(session.opening).toMatchObject({ error: null, score: 3, text: expect.not.stringMatching(/changed/) });
  expect((await session.sendAll(lines)).at(-1).text).toMatch(reply);
});

test("every kind of cell that a released save may hold keeps its name", () => {
  const released = `place, exists, value, bound, tag, can, allows, related, state, history, previous, previous data,
    state data, timer, alarm, edge, timeout, next state, diversion, started, log, step, progress, counter, score, ended,
    paid, passage, memory, ink`;
  expect(FACETS.map(({ name }) => name)).toEqual(expect.arrayContaining(released.split(/,\s+/)));
});
