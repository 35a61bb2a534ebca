import { expect, test } from "vitest";
import { History, UNDO_LIMITS } from "../../game/session/history.ts";
import { COUNTER } from "../../game/world/facets.ts";
import { Store } from "../../game/world/store.ts";
import { BUSY, FERRY, placeOf, sit, storyOf } from "./playing.js";

test("UNDO goes back through every turn, and REDO forward again", async () => {
  const game = await sit();
  const states = [await game.type("/state")];
  for (const line of BUSY) states.push(await game.type(line, "/state"));
  for (const state of states.toReversed().slice(1)) expect(await game.type("undo", "/state")).toEqual(state);
  expect((await game.type("undo")).text).toMatch(/nothing to undo/);
  for (const state of states.slice(1)) expect(await game.type("redo", "/state")).toEqual(state);
  expect((await game.type("redo")).text).toMatch(/nothing to redo/);
});

test("a line that takes no turn is not a step, and a new turn ends REDO", async () => {
  const game = await sit();
  expect((await game.type("north", "zork", "score", "save keep", "undo")).room).toBe("Quay");
  expect((await game.type("east", "redo")).text).toMatch(/nothing to redo/);
});

test("UNDO may stand anywhere in a chain", async () => {
  const game = await sit();
  await game.type("take coin", "take die. undo", "undo. take sack", "undo", "redo");
  const { coin, die, sack } = await game.things();
  expect([coin, die, sack].map(placeOf)).toEqual(["in Quay", "in Quay", "carried player"]);
});

test("luck repeats after UNDO", async () => {
  const game = await sit();
  const rolls = async () => (await game.session.sendAll(Array(8).fill("push die"))).map(({ text }) => text);
  const first = await rolls();
  await game.session.sendAll(Array(8).fill("undo"));
  expect(await rolls()).toEqual(first);
});

test("UNDO works after the game has ended", async () => {
  const game = await sit();
  expect((await game.type("east", "push bell")).ended).toBe("won");
  expect(await game.type("undo")).toMatchObject({ ended: null, room: "Jetty", turn: 1 });
});

test("ten thousand steps are always kept, and the oldest beyond them are let go", async () => {
  const store = new Store(await storyOf(FERRY));
  const history = new History({ store, queue: [] });
  for (let turn = 1; turn <= 30_000; turn++) {
    store.set(store.global, COUNTER, "turn", turn);
    history.close();
    expect(history.depth).toBeGreaterThanOrEqual(Math.min(turn, UNDO_LIMITS.steps));
  }
  const { depth } = history;
  expect(depth).toBeLessThanOrEqual(12_000);
  while (history.undo());
  expect(store.turn).toBe(30_000 - depth);
});
