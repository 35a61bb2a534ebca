// The yard, compiled once, and short ways to play it.
import { readFileSync } from "node:fs";
import { play, storyOf } from "../harness.js";

export const yard = await storyOf(readFileSync(new URL("yard.world", import.meta.url), "utf8"));

/** Plays lines parted by semicolons. Gives the last reply's text, and `where` and `states` to ask about things afterwards. */
export async function inYard(lines) {
  const replies = await play(yard, [...lines.split("; "), "/state"]);
  const { things } = replies.at(-1);
  return {
    text: replies.at(-2).text,
    where: (name) => (things[name].parent === null ? "gone" : `${things[name].relation} ${things[name].parent}`),
    states: (name) => things[name].states,
  };
}
