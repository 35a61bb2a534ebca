import fc from "fast-check";
import { expect, test } from "vitest";
import { FACETS } from "../../game/world/facets.ts";
import { BUSY, forged, placeOf, sit } from "./playing.js";

const source = await sit();
await source.type(...BUSY, "save keep");
const GOOD = source.files.get("keep.save");
const CELLS = JSON.parse(GOOD.split("\n")[1]).cells;
const PLAY_ON = [
  "look",
  "inventory",
  "x it",
  "again",
  "take all",
  "push wireless",
  "push kettle",
  "wait",
  "undo",
  "north",
];

async function restoring(text) {
  const game = await sit({ files: new Map([["bad.save", text]]) });
  return { ...game, reply: await game.type("restore bad") };
}

test("a save with any stretch cut or changed is refused, or else means what it did", async () => {
  const wanted = await source.things();
  const edits = fc.asyncProperty(
    fc.nat(GOOD.length),
    fc.nat(40),
    fc.string({ unit: "binary" }),
    async (at, cut, put) => {
      const { reply, things } = await restoring(GOOD.slice(0, at) + put + GOOD.slice(at + cut));
      if (reply.error === null) expect(await things()).toEqual(wanted);
      else expect(reply).toMatchObject({ error: expect.stringMatching(/^save-/), turn: 0 });
    },
  );
  await fc.assert(edits, { seed: 11, numRuns: 300 });
});

test("a well-formed save of nonsense leaves a game that can be played and saved", async () => {
  const odd = [
    "",
    "__proto__",
    "constructor",
    "quay (copy 1)",
    "player (copy 2)",
    "ticket (new 999999999)",
    "\x1b[2J",
    "\t\t",
  ];
  const thing = fc.constantFrom(...CELLS.map(([id]) => id), "crate", "shed", ...odd);
  const key = fc.constantFrom(...CELLS.map(([, , name]) => name), "boil\tcold\tpush", "heat\tminimum", "take", ...odd);
  const value = fc.oneof(
    fc.constantFrom(
      ...CELLS.map(([, , , saved]) => saved),
      null,
      true,
      false,
      -1,
      0.5,
      1e300,
      "present",
      "last",
      ...odd,
    ),
    thing.map((id) => ({ thing: id })),
    thing.map((id) => `in ${id}`),
  );
  const anyCell = fc.tuple(thing, fc.constantFrom(...FACETS.map(({ name }) => name), "unheard of"), key, value);
  const misvalued = fc.tuple(fc.constantFrom(...CELLS), value).map(([cell, other]) => cell.with(3, other));
  const saves = fc.asyncProperty(
    fc.array(fc.oneof(anyCell, misvalued), { maxLength: 40, size: "max" }),
    async (cells) => {
      const { reply, type } = await restoring(forged([...CELLS, ...cells]));
      expect(reply.error).toBeNull();
      for (const line of PLAY_ON) {
        const { room, text } = await type(line);
        expect(["Quay", "Shed", "Jetty"]).toContain(room);
        expect(reply.text + text).not.toContain("\x1b");
      }
      expect((await type("save again", "restore again")).error).toBeNull();
    },
  );
  await fc.assert(saves, { seed: 12, numRuns: 100 });
});

test("things that hold each other, with the player among them, are put back", async () => {
  const places = { player: "in sack", sack: "in crate", crate: "carried player" };
  const { things } = await restoring(forged(Object.entries(places).map(([id, place]) => [id, "place", "", place])));
  const { player, sack, crate } = await things();
  expect([player, sack, crate].map(placeOf)).toEqual(["in Quay", "in crate", "carried player"]);
});

test("a player who is nowhere goes to the start", async () => {
  const { reply } = await restoring(forged([["player", "place", "", null]]));
  expect(reply).toMatchObject({ room: "Quay", text: expect.stringMatching(/could not be put back/) });
});

test("a name in a save is shown as text", async () => {
  const { reply } = await restoring(forged([["{score} *x*\x07", "memory", "seen", { thing: "player" }]]));
  expect(reply.text).toContain('"{score} *x*"');
});
