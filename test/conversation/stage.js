/** A mill with a miller in it, and whatever ink a test gives him. */

import { readdirSync, readFileSync } from "node:fs";
import { addInk } from "../../game/conversation/compile-ink.ts";
import { compile } from "../../game/language/compile.ts";
import { formatDiagnostic } from "../../game/language/diagnostics.ts";
import { openSession } from "../../game/session/open.ts";

const folder = new URL("../../content/default/", import.meta.url);
const defaults = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith(".world"))
  .sort()
  .map((path) => ({ path, text: readFileSync(new URL(path, folder), "utf8"), layer: "default" }));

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

/** `world` goes on from the miller's stanza. */
export function compileMill(ink, world = "  conversation = miller", others = {}) {
  const files = { "talk.ink": ink, ...others };
  const sources = {
    defaults,
    entry: { path: "story.world", text: MILL + world, layer: "story" },
    include: (_, path) => (path in files ? { path, text: files[path], layer: "story" } : { problem: `No ${path}.` }),
  };
  return addInk(compile(sources), sources);
}

export async function mill(ink, world, others) {
  const { story, diagnostics } = await compileMill(ink, world, others);
  if (!story) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  // A cached story has been through JSON.
  return JSON.parse(JSON.stringify(story));
}

/** Gives a function that sends lines and returns the last reply. */
export async function sit(story, options = {}) {
  const session = await openSession(await story, { seed: 1, ...options });
  return async (...lines) => (await session.sendAll(lines)).at(-1);
}
