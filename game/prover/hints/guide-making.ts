/** Learning a story, and keeping only what a route could need. */

import { Engine } from "../../actions/engine.ts";
import type { Scripts } from "../../actions/scripts.ts";
import { loadInk } from "../../conversation/runner.ts";
import type { Story } from "../../story/story.ts";
import { Budget } from "../model/budget.ts";
import type { Reduction } from "../model/relevance.ts";
import { START } from "../model/variables.ts";
import type { Leg } from "../search/route.ts";
import { Search } from "../search/search.ts";
import { plainest } from "../search/table.ts";
import { writeGuide } from "./guide-text.ts";
import { logicKey } from "./logic-key.ts";

/** Where guides are kept, each under the key of a story's logic. */
export interface GuideStore {
  read(key: string): Promise<string | undefined> | string | undefined;
  write?(key: string, guide: string): Promise<void> | void;
}

/** It starts from a new game, so that what it learns still serves after UNDO, RESTORE and RESTART. */
export async function searchFromOpening(story: Story, budget: Budget, scripts?: Scripts): Promise<Search> {
  const game = new Engine(story, { ink: await loadInk(story), scripts });
  game.begin(1);
  game.look();
  return Search.open(story, game.store, budget, false, scripts);
}

/** Of the ways to put a thing down, it keeps those that the route to a win takes. */
export function guideFrom({ model }: Search, reduction: Reduction, route: readonly Leg[]): string {
  return writeGuide(
    model,
    plainest(model, reduction, ([{ index }, value]) => route.some(({ state }) => state[index] === value)),
  );
}

/** Learns the story, unless the store has its guide. Undefined if no way to win is found in time. It runs no scripts. */
export async function makeGuide(story: Story, guides?: GuideStore, seconds = 60): Promise<string | undefined> {
  if (story.scripts.length > 0) return undefined;
  const search = await searchFromOpening(story, new Budget(seconds, { patient: true }));
  const key = logicKey(search.model.sandbox.slice);
  const known = await guides?.read(key);
  if (known) return known;
  const route = search.glance(START, () => search.victory(), 0.5);
  search.model.budget.within(1, () => search.problem("all"));
  const reduction = search.widest()?.reduction;
  const guide = route && reduction ? guideFrom(search, reduction, route) : undefined;
  if (guide) await guides?.write?.(key, guide);
  return guide;
}
