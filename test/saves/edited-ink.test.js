// What becomes of an ink variable whose sort differs between a save and the story.
import { expect, test } from "vitest";
import { carriedOver } from "./editions.js";

const BOB = "Thing: Bob\n  is a person\n  location = in Lab\n  conversation = bob";
const edition = (start, next) => [BOB, `VAR mood = ${start}\n=== bob ===\nMood {mood}.\n~ mood = ${next}\n-> END`];

test.each([
  [edition('"calm"', '"cross"'), edition("5", "mood - 1"), "Mood 5."],
  [edition("0", "3"), edition('"calm"', '"cross"'), "Mood calm."],
])("a variable that starts as another sort is reset and named: %#", async (old, updated, said) => {
  const { told, type } = await carriedOver(old, ["talk to bob"], updated);
  expect(told).toContain('"mood" could not be carried over.');
  expect(await type("talk to bob")).toBe(said);
});

test.each([
  [edition("0", '"cross"'), edition("0", '"cross"'), "Mood cross."],
  [edition("0", '"cross"'), edition('"calm"', '"cross"'), "Mood cross."],
  [edition("0", "2"), edition("0.5", "1"), "Mood 2."],
])("a value that the story could still give it is kept: %#", async (old, updated, said) => {
  const { told, type } = await carriedOver(old, ["talk to bob"], updated);
  expect(told).not.toContain("has changed");
  expect(await type("talk to bob")).toBe(said);
});
