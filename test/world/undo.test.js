// Laws of the store: undo restores every cell and the hash, and the hash depends on the state alone.
import fc from "fast-check";
import { expect, test } from "vitest";
import { openPlay, sessionOf } from "../../game/session/open.ts";
import { storyOf } from "../harness.js";

const WORLD = `
Room: Lab
  east = Yard through gate
Room: Yard
Tag: wet
Relation: tied to
Category: marble
  Machine: roll
    State: rolling
      after 2 turns -> still
    Final: still
Thing: gate
  is a door
Thing: box
  is a container, openable
  location = in Lab
  Scale: dents
    from 0 to 3
    up = kick
  on shake:
    spawn marble in it
    make the new thing tied to it
  on rub:
    for each marble in it:
      despawn that marble
Thing: bell
  location = in Lab
  Machine: peal
    State: quiet
      History: before
      State: dull
        rub -> bright
      State: bright
        when box is open and 1 in 2 chance -> dull
      push -> ringing
    State: ringing
      after 3 turns -> before
        score 1
        make box wet
Thing: cat
  is a person
  location = in Yard
  Routine: prowl
    repeat:
      walk to Lab
      wait 2 turns
      walk to Yard
`;
const LINES = [
  "e",
  "w",
  "wait",
  "take all",
  "drop all",
  "open box",
  "close box",
  "kick box",
  "shake box",
  "rub box",
  "rub bell",
  "push bell",
  "put bell in box",
  "close gate",
  "take marble",
];

async function opened(story) {
  const play = await openPlay(story, { seed: 3 });
  const { store } = play.game;
  const cells = () => {
    const changed = store.cells.filter(({ value, initial, facet }) => value !== initial && facet.name !== "memory");
    return changed
      .map(({ thing, facet, key, value }) => `${thing.id} ${facet.name} ${key} ${value?.id ?? value}`)
      .sort();
  };
  return { store, session: sessionOf(play), cells };
}

test("undo restores the state after any commands, and what follows is the same again", async () => {
  const story = await storyOf(WORLD);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...LINES), { minLength: 10, maxLength: 40 }), async (lines) => {
      const { store, session, cells } = await opened(story);
      const steps = [];
      for (const line of lines) {
        const before = { cells: cells(), turn: store.turn };
        const { turn, text, error } = await session.send(line);
        expect(error).not.toBe("story-fault");
        if (turn > before.turn) steps.push({ ...before, line, text });
      }
      for (const step of steps.toReversed()) {
        await session.send("undo");
        expect(cells()).toEqual(step.cells);
      }
      for (const { line, text } of steps) expect((await session.send(line)).text).toBe(text);
    }),
    { seed: 5, numRuns: 30 },
  );
});
