/** A mill with a miller in it, and whatever ink a test gives him. */

import { compiled, start, storyOf } from "../harness.js";

const MILL = `Story: Mill
  id = mill
  start = Mill
INCLUDE talk.ink
Room: Mill
  north = Yard
Room: Yard
Thing: key
  location = carried by player
Variable: coins
Thing: miller
  is a person
  male
  location = in Mill
`;

const TALKATIVE = "  conversation = miller";

/** `world` goes on from the miller's stanza. */
export function compileMill(ink, world = TALKATIVE, others = {}) {
  return compiled(MILL + world, { "talk.ink": ink, ...others });
}

/** As the compile cache would give it, after a trip through JSON. */
export async function mill(ink, world = TALKATIVE, others = {}) {
  return JSON.parse(JSON.stringify(await storyOf(MILL + world, { "talk.ink": ink, ...others })));
}

/** Gives a function that sends lines and returns the last reply. */
export async function sit(story, options) {
  const session = await start(await story, options);
  return async (...lines) => (await session.sendAll(lines)).at(-1);
}
