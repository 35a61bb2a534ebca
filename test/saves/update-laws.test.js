// The laws of an update, over random play of a story and random edits to it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "../harness.js";
import { placeOf } from "./playing.js";

const THINGS = ["bun", "cap", "box", "stool", "pin"];
const VERBS = ["push", "pull", "rub", "kiss", "wash"];
const NOISES = ["Drip", "Hiss", "Pop", "Tick"];
const SORTS = { bun: "food, container", cap: "clothing", box: "container, openable", stool: "supporter, enterable" };

/** An edition says where each thing starts, and lists the gong's awards and the clock's timers in some order. */
function editions({ mayLack }) {
  const place = fc.constantFrom("in Lab", "in Lab", "in Loft", "carried by player", null);
  const some = (names, value) =>
    fc.tuple(
      fc.shuffledSubarray(names, { minLength: 2 }),
      fc.array(value, { minLength: names.length, maxLength: names.length }),
    );
  return fc.record({
    places: fc.record({
      ...Object.fromEntries(THINGS.map((name) => [name, place])),
      stool: fc.constantFrom("in Lab", "in Loft"),
      pin: fc.oneof(place, fc.constant("in bun")),
    }),
    lacks: mayLack ? fc.subarray(["box", "stool", "clothing"], { maxLength: 1 }) : fc.constant([]),
    awards: some(VERBS, fc.integer({ min: 1, max: 3 })),
    timers: some(NOISES, fc.integer({ min: 8, max: 22 })),
  });
}

function worldOf({ places, lacks, awards: [verbs, points], timers: [noises, delays] }) {
  const things = THINGS.filter((name) => !lacks.includes(name)).map((name) => {
    const sort = SORTS[name] && !lacks.includes(SORTS[name]) ? `\n  is a ${SORTS[name]}` : "";
    return `Thing: ${name}${sort}${places[name] ? `\n  location = ${places[name]}` : ""}`;
  });
  const awards = verbs.map((verb, at) => `  on ${verb}:\n    score ${points[at]}`);
  const timers = noises.map((noise, at) => `      after ${delays[at]} turns:\n        say ${noise}.`);
  return [
    "Room: Lab\n  north = Loft\n\nRoom: Loft",
    ...things,
    ["Thing: gong\n  location = carried by player\n  on wave:\n    move bun to player", ...awards].join("\n"),
    ["Thing: clock\n  location = part of gong\n  Machine: works\n    State: going", ...timers].join("\n"),
  ].join("\n\n");
}

const LINES = [
  ...["north", "south", "wave gong. eat bun", "eat bun", "wear cap", "sit on stool", "open box. put cap in box"],
  ...["take pin", "take cap. drop cap", "take box", "drop pin", "put pin on stool", "undo"],
  ...VERBS.map((verb) => `${verb} gong`),
];

const stateOf = async (session) => (await session.send("/state")).things;

/** The turn on which each noise is heard from here on. */
async function noisesIn(session) {
  const replies = await session.sendAll(Array.from({ length: 23 }, () => "wait"));
  return new Map(
    replies.flatMap(({ text, turn }) => NOISES.filter((one) => text.includes(one)).map((one) => [one, turn])),
  );
}

function checkPlaces({ before, after, moved, edition, told }) {
  for (const name of moved.filter((one) => after[one])) {
    const { parent } = before[name];
    if (parent === null || after[parent] || ["Lab", "Loft"].includes(parent))
      expect(after[name].parent, name).toBe(parent);
    else expect(told).toMatch(/could not be/);
  }
  for (const name of moved.filter((one) => !after[one])) expect(told).toMatch(new RegExp(`"${name}"|have not seen`));
  if (edition.lacks.includes("clothing") && moved.includes("cap")) expect(placeOf(after.cap)).not.toMatch(/^worn/);
}

test("the player, what they moved, their timers and their awards all outlast an edit, and the score keeps within its maximum", async () => {
  const lines = fc.array(fc.constantFrom(...LINES), { minLength: 6, maxLength: 16 });
  const law = fc.asyncProperty(
    editions({ mayLack: false }),
    lines,
    editions({ mayLack: true }),
    async (first, typed, edition) => {
      const old = await start(worldOf(first));
      const begun = await stateOf(old);
      await old.sendAll(typed);
      const { room, things: before } = await old.send("/state");
      const save = old.save();
      expect((await old.restore(save)).text).not.toMatch(/has changed/);
      expect(await stateOf(old)).toEqual(before);

      const updated = await start(worldOf(edition), { from: save });
      expect(updated.opening).toMatchObject({ error: null, room });
      const moved = THINGS.filter((name) => placeOf(before[name]) !== placeOf(begun[name]));
      checkPlaces({ before, after: await stateOf(updated), moved, edition, told: updated.opening.text });
      expect((await updated.restore(updated.save())).text).not.toMatch(/has changed/);

      const [was, is] = [await noisesIn(old), await noisesIn(updated)];
      // A timer whose line has gone may pass to a new line, which is then the same line reworded.
      for (const noise of first.timers[0].filter((one) => edition.timers[0].includes(one)))
        expect(is.get(noise), noise).toBe(was.get(noise));

      async function pays(session, verb) {
        const { score } = await session.send("score");
        return (await session.send(`${verb} gong`)).score > score;
      }
      for (const verb of edition.awards[0]) {
        const isDue = !first.awards[0].includes(verb) || (await pays(old, verb));
        expect(await pays(updated, verb), verb).toBe(isDue);
      }
      const [, score, most] = /(\d+) out of (\d+)/.exec((await updated.send("score")).text);
      expect(Number(score)).toBeLessThanOrEqual(Number(most));
    },
  );
  await fc.assert(law, { seed: 16, numRuns: 15, endOnFailure: true });
});
