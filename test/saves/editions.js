// A game that is saved in one edition of a small story, and restored in another.
import { expect } from "vitest";
import { checksum } from "../../game/session/saves/format.ts";
import { start } from "../harness.js";

/** An edition is a world's text, or that with the text of the ink that it includes. */
function open(edition, options) {
  const [world, ink] = [edition].flat();
  return start(ink ? `INCLUDE talk.ink\n\n${world}` : world, { files: { "talk.ink": ink }, ...options });
}

/** The save as version 1 would have had it, given that no thing or machine has come back to its start. */
export function withoutNotes(save) {
  const [header, { room, score, turn, ended, date, cells }] = save.trim().split("\n").map(JSON.parse);
  const rest = JSON.stringify({ room, score, turn, ended, date, cells: cells.map((cell) => cell.slice(0, 4)) }).slice(
    1,
  );
  return `${JSON.stringify({ ...header, version: 1, game: undefined })}\n{"sum":"${checksum(rest)}",${rest}\n`;
}

/** `told` is what RESTORE says, and `type` gives the text of the replies to some lines. */
export async function carriedOver(old, lines, updated, alter = (save) => save) {
  const before = await open(old);
  expect((await before.sendAll(lines)).filter(({ error }) => error)).toEqual([]);
  const session = await open(updated, { from: alter(before.save()) });
  expect(session.opening.error).toBeNull();
  return {
    ...session.opening,
    session,
    told: session.opening.text,
    things: (await session.send("/state")).things,
    type: async (...typed) => (await session.sendAll(typed)).map(({ text }) => text).join("\n"),
  };
}
