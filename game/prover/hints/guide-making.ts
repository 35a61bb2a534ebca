/** Learning a whole story, and keeping only what a route could need. */

import { Engine } from "../../actions/engine.ts";
import { loadInk } from "../../conversation/runner.ts";
import type { Story } from "../../story/story.ts";
import { Budget } from "../model/budget.ts";
import { START } from "../model/variables.ts";
import { Search } from "../search/search.ts";
import { plainest } from "../search/table.ts";
import { writeGuide } from "./guide-text.ts";

/** Undefined if the story cannot be learnt whole, or no way to win it is found. */
export async function makeGuide(story: Story): Promise<string | undefined> {
  const game = new Engine(story, { ink: await loadInk(story) });
  game.begin(1);
  game.look();
  const search = await Search.open(story, game.store, new Budget(Number.POSITIVE_INFINITY), false);
  const walkthrough = search.glance(START, () => search.victory(), 1);
  const { reduction, trusted } = search.terrain("all");
  if (!walkthrough || !trusted) return undefined;
  const table = plainest(search.model, reduction, ([{ index }, value]) =>
    walkthrough.some(({ state }) => state[index] === value),
  );
  return writeGuide(search.model, table);
}
