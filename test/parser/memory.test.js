// What the parser remembers lives in the store, so saves carry it, and may bring back anything.
import { expect, it } from "vitest";
import { Engine } from "../../game/actions/engine.ts";
import { Narrator } from "../../game/narration/narrator.ts";
import { obey } from "../../game/player/obey.ts";
import { plainText } from "../../game/story/prose.ts";
import { MEMORY } from "../../game/world/facets.ts";
import { start, storyOf } from "../harness.js";

const story = await storyOf("Thing: red book\n  location = in Lab\n\nThing: blue book\n  location = in Lab\n");

it.each([
  ["take book", "blue"],
  ["x blue book", "take it"],
  ["take zzqx book", "oops blue"],
])("carries %j through a save, so that %j follows on", async (before, after) => {
  const first = await start(story);
  await first.send(before);
  const second = await start(story, { from: first.save() });
  expect((await second.send(after)).text).toBe("You take the blue book.");
});

const ODDITIES = [
  7,
  true,
  "",
  "[",
  "g",
  "gone\tlost",
  '["choice","[[\\"gone\\"]]","","",["gone"]]',
  '["yes",1,2,3,[]]',
];

it.each(ODDITIES)("plays on when everything that it remembers is %j", async (odd) => {
  const game = new Engine(story);
  const narrator = new Narrator(game);
  game.audience = narrator;
  game.begin(1);
  const { store } = game;
  const listener = { game, narrator, gameCommands: [], runGameCommand: async () => true };
  const keys = ["it", "also it", "them", "him", "again", "oops", "question", "failures", "previous room", "spoken to"];
  for (const line of [
    "yes",
    "again",
    "oops red",
    "x it",
    "x them",
    "go back",
    "find red book",
    "put red book back",
    "take red book",
  ]) {
    for (const key of keys) store.set(store.global, MEMORY, key, odd);
    for (const key of ["seen", "taken from"]) store.set(store.thing("red book"), MEMORY, key, odd);
    await obey(line, listener);
    expect(plainText(narrator.take())).not.toBe("");
  }
  expect(store.thing("red book").holder).toBe(store.player);
});
