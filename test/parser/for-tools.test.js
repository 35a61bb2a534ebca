// What the parser offers to front ends, the prover and authors' checks.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { wordsOf } from "../../game/parser/nouns/vocabulary.ts";
import { phrase } from "../../game/parser/phrase.ts";
import { play, start, stateAfter, storyOf } from "../harness.js";

const station = await storyOf(readFileSync(new URL("../fixtures/parser/station.world", import.meta.url), "utf8"));
const twins = await storyOf(
  ["bead 1", "bead 2", "bead 3"].map((id) => `Thing: ${id}\n  name = bead\n  location = in Lab\n`).join("\n"),
);

function gameOf(story) {
  const game = new Engine(story);
  game.begin(1);
  return game;
}

function commandIn({ store }, id, { target, recipient, instrument, ...rest }) {
  const things = Object.entries({ target, recipient, instrument }).flatMap(([role, name]) =>
    name ? [[role, store.thing(name)]] : [],
  );
  return { capability: store.tables.capabilities.get(id), actor: store.player, ...Object.fromEntries(things), ...rest };
}

it.each([
  ["go", { direction: "south" }, "south"],
  ["switch on", { target: "torch" }, "switch on torch"],
  ["unlock", { target: "tin trunk", instrument: "iron key" }, "unlock tin trunk with iron key"],
  ["put", { target: "red flag", recipient: "wicker basket" }, "put red flag in wicker basket"],
  ["ask", { target: "porter", topic: "then and now" }, 'ask porter about "then and now"'],
])("phrases %s", async (id, parts, line) => {
  const game = gameOf(station);
  expect(phrase(game, commandIn(game, id, parts))).toBe(line);
});

it.each(["bead 1", "bead 2", "bead 3"])(
  "phrases a command on %s so that it picks that one of several alike",
  async (target) => {
    const game = gameOf(twins);
    const state = await stateAfter(twins, [phrase(game, commandIn(game, "take", { target }))]);
    expect(Object.keys(state).filter((name) => state[name].parent === "player")).toEqual([target]);
  },
);

it("completes verbs first, and then only what is in sight", async () => {
  const session = await start(station);
  expect(session.complete("exami")).toEqual(["examine"]);
  expect(session.complete("take tor")).toEqual(["torch"]);
  expect(session.complete("take whis")).toEqual([]);
});

it("lists a thing's words", async () => {
  const { store } = gameOf(station);
  expect(wordsOf(store.thing("dr. ångström"))).toEqual(expect.arrayContaining(["dr", "angstrom", "doctor", "woman"]));
  expect(wordsOf(store.thing("ball of string"))).not.toContain("of");
});

it("offers commands that work after three failures in a row", async () => {
  const replies = await play(station, ["qqq", "www zzz", "jjj"]);
  expect(replies[1].text).not.toContain("LOOK");
  const offered = /try (.*?)\. /.exec(replies[2].text)[1].split(/, | or /);
  expect(offered.length).toBeGreaterThan(3);
  for (const line of offered) expect((await play(station, [line]))[0]).toMatchObject({ error: null, turn: 1 });
});
