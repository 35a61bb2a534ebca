/** Learning a whole story, and keeping only what a route could need. */

import { Engine } from "../actions/engine.ts";
import { loadInk } from "../conversation/runner.ts";
import type { Story } from "../story/story.ts";
import { append } from "../story/tables.ts";
import { PLACE } from "../world/facets.ts";
import { readPlace } from "../world/store.ts";
import { Budget } from "./budget.ts";
import type { Case } from "./cases.ts";
import { writeGuide } from "./guide-text.ts";
import type { Write } from "./lessons.ts";
import type { Model, Step } from "./model.ts";
import { implies, type Reduction } from "./relevance.ts";
import type { Leg } from "./route.ts";
import { Search } from "./search.ts";
import { START } from "./variables.ts";

/** Leaves out putting things down that the walkthrough does not, picking them up by the way, and other ways to do the same. */
function plainest({ variables, stage }: Model, reduction: Reduction, walkthrough: readonly Leg[]): Reduction {
  const movesThing = ([variable]: Write): boolean => variable.cell.facet === PLACE && variable !== variables.position;
  const isHeld = ([{ holders }, value]: Write): boolean => holders[value] === stage.store.player;
  const isWalked = ([{ index }, value]: Write): boolean => walkthrough.some(({ state }) => state[index] === value);
  const putsDown = ({ writes = [] }: Case): boolean =>
    writes.length > 0 &&
    writes.every((write) => movesThing(write) && !isHeld(write) && !(write[1] > 0 && isWalked(write)));
  const picksUpFirst = ({ move }: Step, { writes = [] }: Case): boolean => {
    if (move.kind !== "command" || move.command.capability.id === "take") return false;
    const tools = [move.command.instrument, ...move.held];
    const isCarried = ([{ values }, value]: Write): boolean =>
      readPlace(values[value]?.[0] ?? null)?.relation === "carried";
    return writes.some(
      (write) => movesThing(write) && isHeld(write) && isCarried(write) && tools.includes(write[0].cell.thing),
    );
  };

  const all = [...reduction.acts].flatMap(([step, cases]) => cases.map((one) => ({ step, one })));
  const kept = new Map<string, Case[]>();
  const acts = new Map<Step, Case[]>();
  for (const { step, one } of all.sort((a, b) => a.one.needs.length - b.one.needs.length)) {
    const key = `${step.position} ${step.takesTurn} ${one.writes?.map(([{ index }, value]) => `${index}=${value}`)}`;
    if (putsDown(one) || picksUpFirst(step, one) || kept.get(key)?.some(({ needs }) => implies(one.needs, needs)))
      continue;
    append(kept, key, one);
    append(acts, step, one);
  }
  const inOrder = [...reduction.acts.keys()].flatMap((step) =>
    acts.has(step) ? [[step, acts.get(step) ?? []] as const] : [],
  );
  const phases = reduction.phases.map((cases) => cases.filter(({ writes }) => writes?.length));
  return { ...reduction, acts: new Map(inOrder), phases };
}

/** Undefined if the story cannot be learnt whole, or no way to win it is found. */
export async function makeGuide(story: Story): Promise<string | undefined> {
  const game = new Engine(story, { ink: await loadInk(story) });
  game.begin(1);
  game.look();
  const search = await Search.open(story, game.store, new Budget(Number.POSITIVE_INFINITY), false);
  const walkthrough = search.glance(START, () => search.victory(), 1);
  const { reduction, trusted } = search.terrain("all");
  return walkthrough && trusted ? writeGuide(search.model, plainest(search.model, reduction, walkthrough)) : undefined;
}
