/** The steps of a walkthrough that bring something new about, and which of them cannot be done without which. */

import { PLACE } from "../../world/facets.ts";
import type { Write } from "../model/decision-trees.ts";
import { isWalking } from "../model/model.ts";
import { START, type State } from "../model/variables.ts";
import { Estimator } from "../search/estimate.ts";
import type { Replay } from "../search/replay.ts";
import type { Search } from "../search/search.ts";

export interface Puzzle {
  readonly label: string;
  /** The places in the list of those that it needs, less any that it needs only by way of another. */
  readonly needs: readonly number[];
}

/** What timers, characters and talks do as they run on is no step of a puzzle. */
const RUNS_ON = ["timer", "step", "progress", "paid", "history", "previous"];

/** The most telling of the values that a turn gives for the first time. */
function achievementOf(
  { model }: Search,
  matters: (write: Write) => boolean,
  before: State,
  after: State,
): Write | undefined {
  const { variables, sandbox } = model;
  const gains = variables.all.flatMap((variable): Write[] => {
    const { index, cell, cells, holders } = variable;
    const value = after[index] ?? 0;
    const isIncidental =
      RUNS_ON.includes(cell.facet.name) || cells.length > 1 || cell.key === "visited" || cell.key.startsWith(" ");
    const isCarriedOff = cell.facet === PLACE && (variable === variables.position || !holders[value]);
    return value === (before[index] ?? 0) || isIncidental || isCarriedOff ? [] : [[variable, value]];
  });
  const rank = ([{ index, cell, holders }, value]: Write): number =>
    index === 0 ? 0 : cell.facet !== PLACE ? 2 : holders[value] === sandbox.store.player ? 1 : 3;
  return gains.filter(matters).sort((a, b) => rank(a) - rank(b))[0];
}

/** `replay` has been played to a win. */
export function puzzlesIn(search: Search, { legs, labels }: Replay): Puzzle[] {
  const { reduction } = search.problem("all");
  const { ending, position } = search.model.variables;
  const steps: { label: string; gain: Write }[] = [];
  for (const [at, { step, state }] of legs.entries()) {
    const before = legs[at - 1]?.state ?? START;
    const own = step.tree.outcomes(before).flatMap((outcome) => (outcome.kind === "done" ? outcome.writes : []));
    const matters = ([variable, value]: Write): boolean =>
      reduction.variables.includes(variable) &&
      value !== 0 &&
      (!variable.counts || own.some(([written]) => written === variable)) &&
      !steps.some(({ gain }) => gain[0] === variable && gain[1] === value);
    const gain = achievementOf(search, matters, before, state);
    const room = isWalking(step) && position.holders[state[position.index] ?? 0]?.declaration.heading;
    if (gain) steps.push({ label: `${labels[at]}${room ? ` to ${room}` : ""}${state[0] ? ", to win" : ""}`, gain });
  }
  // What cannot be had in the easier game that the estimate plays, with one step barred, cannot be had in the story.
  const estimator = new Estimator(reduction, [[ending, []]]);
  const lost = steps.map(({ gain }) => estimator.valuesFrom(START, gain));
  const needs = steps.map(({ gain: [variable, value] }, at) =>
    lost.slice(0, at).flatMap((left, other) => (left.get(variable)?.has(value) ? [] : other)),
  );
  return steps.map(({ label }, at) => {
    const all = needs[at] ?? [];
    return { label, needs: all.filter((need) => !all.some((other) => needs[other]?.includes(need))) };
  });
}
