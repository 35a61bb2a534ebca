// What may be added to a command without changing it, and what must stop it.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { theAnalysis } from "../../game/english/analysis.ts";
import { tokenise } from "../../game/english/tokens.ts";
import { decide } from "../../game/parser/decide.ts";
import { sceneOf } from "../../game/parser/view/scene.ts";
import { start, storyOf } from "../harness.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/parser/${name}`, import.meta.url), "utf8");
const story = await storyOf(fixture("station.world"));
const session = await start(story);
const oneOf = (text) => fc.constantFrom(...text.split("|"));

const command = oneOf(
  "take the torch|pick up the scarf|wear the scarf|eat the pie|go south|open the door|sit on the bench|switch on the torch|put the red flag in the basket|take the key from the counter",
);
const before = oneOf("|please |could you |um, |okay so |I think I'll |let's |well then, |I would like to |kindly ");
const after = oneOf(
  "| please|, thanks| for me| I guess| right now| because I am bored| so that I can get on|, if you don't mind",
);
const denial = oneOf(
  "don't |do not |never |I won't |I'd rather not |let's not |no need to |I don't want to |why would I |what if I |suppose I ",
);

async function worldAfter(...lines) {
  return (await session.sendAll(["/restart", ...lines, "/state"])).at(-1).things;
}

it("does the same whatever politeness, filler or reason is added", async () => {
  const untouched = await worldAfter();
  const property = fc.asyncProperty(before, command, after, async (lead, line, tail) => {
    const plain = await worldAfter(line);
    expect(plain).not.toEqual(untouched);
    expect(await worldAfter(lead + line + tail)).toEqual(plain);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
}, 60_000);

it("does nothing that is denied or only supposed", async () => {
  const untouched = await worldAfter();
  const property = fc.asyncProperty(oneOf("|please |um, |okay so "), denial, command, after, async (...parts) => {
    expect(await worldAfter(parts.join(""))).toEqual(untouched);
  });
  await fc.assert(property, { seed: 2, numRuns: 150 });
}, 60_000);

it("changes no cell in coming to a decision", async () => {
  const game = new Engine(story);
  const analysis = await theAnalysis();
  const lines = fixture("phrasings.txt")
    .split("\n")
    .flatMap((line) => line.split(" | ")[1]?.split(" > ") ?? []);
  const property = fc.property(fc.constantFrom(...lines), (line) => {
    const mark = game.store.mark();
    expect(decide(sceneOf(game), tokenise(line), { analysis })).toBeDefined();
    expect(game.store.writtenSince(mark)).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
}, 60_000);

it("shows an author the readings of a line, and takes no turn", async () => {
  const [, reply] = await session.sendAll(["/restart", "/parse tkae the torch"]);
  expect(reply.text).toMatch(/^ ?0\.\d\d +0\.\d\d +take the torch \[Take\] \(tkae -> take\)$/m);
  expect(reply.turn).toBe(0);
});

it("reads the words that a story adds to its English", async () => {
  const english =
    "\nEnglish: railway talk\n  fillers = by gum\n  loosely take = requisitionise\n  near names = torch/bullseye\n";
  const own = await start(fixture("station.world") + english);
  const [, { things }] = await own.sendAll(["by gum requisitionise the torch", "/state"]);
  expect(things.torch.parent).toBe("player");
  expect((await own.send("drop the bullseye")).text).toContain("You drop the torch.");
});
