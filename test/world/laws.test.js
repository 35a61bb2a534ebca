// Whatever the player types and whatever a story's rules do, the world stays consistent and every line is answered.
import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "../harness.js";

const THINGS = {
  gate: "is a door, lockable\n  key = key",
  chest: "is a container, lockable\n  key = key\n  capacity = 2\n  location = in Lab",
  key: "location = in Lab",
  cart: "is a vehicle, openable\n  starts = open\n  location = in Lab",
  bench: "is a seat\n  location = in cart",
  hat: "is clothing\n  location = worn by player",
  loaf: "is food, container\n  location = in Lab",
  file: "location = in loaf",
  nose: "location = part of player",
  lid: "location = part of chest",
  Tom: "is a person\n  obedient\n  accepting\n  location = in Lab",
  bag: "is a container\n  location = carried by Tom",
  coin: "location = in bag",
};
const NAMES = Object.keys(THINGS);
const PEOPLE = ["player", "Tom"];
const world = (effects) => `Thing: player
  capacity = 2
Room: Lab
  north = Yard through gate
Room: Yard
Category: pebble
${NAMES.map((name) => `Thing: ${name}\n  ${THINGS[name]}`).join("\n")}
${effects.map((effect, at) => `Capability: Spell${at}\n  grammar = VERB\n  action:\n    ${effect}`).join("\n")}`;

const any = (...choices) => fc.constantFrom(...choices);
const words = (...parts) => fc.tuple(...parts).map((chosen) => chosen.join(" "));
const thing = any(...NAMES);
const act = fc.oneof(
  words(
    any("take", "drop", "open", "close", "lock", "unlock", "wear", "take off", "eat", "enter", "throw", "empty"),
    thing,
  ),
  words(any("put"), thing, any("in", "on"), thing),
  words(any("give"), thing, any("to Tom", "to me")),
  any("north", "south", "exit", "wait", "take all", "drop all"),
);
const command = fc.oneof({ arbitrary: act, weight: 4 }, words(any("Tom,"), act));
const lockable = any("gate", "chest");
const effect = fc.oneof(
  words(any("make"), lockable, any("open", "closed", "locked", "unlocked")),
  words(any("force"), lockable, any("into open", "into locked")),
  words(any("send"), any("open", "lock", "unlock", "close"), any("to"), lockable),
  words(any("move"), any("key", "coin", "hat", "file"), any("to", "into", "onto"), any(...PEOPLE, "Lab", "bench")),
  words(any("spawn pebble"), any("in", "on"), any(...PEOPLE)),
);

function expectConsistent(things, line) {
  for (const [name, { parent, relation, states }] of Object.entries(things)) {
    expect(states.includes("open") && states.includes("locked"), `${name} after ${line}`).toBe(false);
    if (PEOPLE.includes(parent)) expect(["carried", "worn", "part"], `${name} after ${line}`).toContain(relation);
  }
  expect([things.nose.parent, things.nose.relation, things.lid.relation], line).toEqual(["player", "part", "part"]);
  expect([things.file.parent, things.coin.parent, things.key.parent], line).not.toContain(null);
}

const held = (things, holder, how) =>
  Object.values(things).filter((one) => one.parent === holder && one.relation === how);

test("states that depend on each other stay consistent, whoever changes them", async () => {
  const play = async (effects, lines) => {
    const session = await start(world(effects));
    for (const line of lines) {
      const [reply, { things }] = await session.sendAll([line, "/state"]);
      expect(reply.text, line).toMatch(/\w/);
      expectConsistent(things, line);
    }
  };
  const line = fc.oneof(
    command,
    fc.nat(5).map((at) => `spell${at}`),
  );
  const lists = [fc.array(effect, { minLength: 6, maxLength: 6 }), fc.array(line, { minLength: 40, maxLength: 40 })];
  await fc.assert(fc.asyncProperty(...lists, play), { seed: 16, numRuns: 12 });
});

test("no command takes anyone past a limit, or takes what another person holds", async () => {
  const session = await start(world([]));
  const play = async (lines) => {
    await session.send("/restart");
    for (const line of lines) {
      const { things } = (await session.sendAll([line, "/state"]))[1];
      expectConsistent(things, line);
      expect(held(things, "player", "carried").length, line).toBeLessThanOrEqual(2);
      expect(held(things, "chest", "in").length, line).toBeLessThanOrEqual(2);
      expect(things.coin.parent, line).toBe("bag");
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(act, { minLength: 40, maxLength: 40 }), play), { seed: 16, numRuns: 20 });
});
