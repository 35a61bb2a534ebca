// Laws that hold whatever is typed.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { start, storyOf } from "../harness.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/parser/${name}`, import.meta.url), "utf8");
const world = await storyOf(fixture("station.world"));
const phrasings = fixture("phrasings.txt")
  .split("\n")
  .flatMap((line) => line.split(" | ")[1]?.split(" > ") ?? []);
// A line that joins commands may do its first and then fail, so the words that join are kept for the law that allows that.
const JOINS = /^(?:and|then|but|after|before|twice|times)$/;
const words = [
  ...new Set(
    phrasings
      .join(" ")
      .toLowerCase()
      .match(/[a-z']+|\d+/g),
  ),
].filter((word) => !/^(?:undo|udno)$/.test(word));
const oddities = [
  ",",
  ".",
  "?",
  '"',
  "'",
  "-1",
  "0",
  "constructor",
  "__proto__",
  "{the target}",
  "[",
  "\u001b[2J",
  "é",
  "日本",
  "again",
  "oops",
];
const lineOf = (pool) =>
  fc.array(fc.constantFrom(...pool), { minLength: 1, maxLength: 7 }).map((some) => some.join(" "));
const slipped = fc
  .tuple(fc.constantFrom(...phrasings), fc.nat(40), fc.string({ maxLength: 1 }))
  .map(([line, at, letter]) => line.slice(0, at) + letter + line.slice(at + 1));

it("answers any run of lines", async () => {
  const session = await start(world);
  const line = fc
    .oneof(lineOf([...words, ...oddities]), slipped, fc.string({ unit: "binary" }))
    .filter((text) => !text.trim().startsWith("/"));
  const property = fc.asyncProperty(fc.array(line, { maxLength: 5 }), async (lines) => {
    for (const { text } of await session.sendAll(["/restart", ...lines])) expect(text.trim()).not.toBe("");
  });
  await fc.assert(property, { seed: 4, numRuns: 60 });
}, 60_000);

it("changes nothing and takes no turn for a clause that it does not understand", async () => {
  const session = await start(world);
  let misunderstood = 0;
  const property = fc.asyncProperty(lineOf(words.filter((word) => !JOINS.test(word))), async (line) => {
    const [, before, reply, after] = await session.sendAll(["/restart", "/state", line, "/state"]);
    if (reply.error === null && !reply.question) return;
    misunderstood++;
    expect([after.things, after.turn]).toEqual([before.things, before.turn]);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
  expect(misunderstood).toBeGreaterThan(75);
}, 60_000);

it.each([
  ["take ", "torch and "],
  ["put ", "the flag in "],
  ["", "please "],
  ["", "i want to "],
  ["give ", "porter "],
  ["take ", "all but "],
  ["x ", "key on the counter of "],
  ["", "tkae, "],
  ["ask porter about ", "this and that, "],
  ["", "porter, "],
  ["z. ", "g. "],
  ["", "z twenty times. "],
  ["is ", "the key "],
  ["take ", "a"],
  ["", '"'],
])("answers the longest line of %j then %j", async (opening, filler) => {
  const reply = await (await start(world)).send((opening + filler.repeat(2000)).slice(0, 2000));
  expect(reply.text).not.toBe("");
  expect(reply.error).not.toBe("too-long");
});

it("refuses a longer line, naming the limit", async () => {
  const reply = await (await start(world)).send(`take torch${" ".repeat(2000)}`);
  expect([reply.error, reply.turn]).toEqual(["too-long", 0]);
  expect(reply.text).toContain("2,000");
});
