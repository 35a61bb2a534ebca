/** The dead end of a story with a deadline: the player dawdles on the way to a win, until it is too late. */

import { START, type State } from "../model/variables.ts";
import { fingerprint } from "../search/agenda.ts";
import { type Leg, retrace } from "../search/route.ts";
import type { Search } from "../search/search.ts";
import { prospectsIn } from "./dead-ends.ts";

/** How far from the win it dawdles. The nearer, the fewer states are left to rule out. */
const TURNS_BEFORE_WINNING = 5;
const MOST_WAITS = 2000;
const MOST_NODES = 300_000;

/** The turns of waiting from a state, until the game is about to end or comes back to a state that it has been in. */
function waitsFrom(search: Search, from: State): Leg[] {
  const { model } = search;
  const { variables } = search.problem("all").reduction;
  const step = model.stepsAt(from[model.variables.position.index] ?? 0, "all").find(({ idle }) => idle);
  const seen = new Set([fingerprint(from, variables)]);
  const waits: Leg[] = [];
  while (step && waits.length < MOST_WAITS) {
    const [state] = model.successors(waits.at(-1)?.state ?? from, step);
    if (!state || state[0] || seen.size === seen.add(fingerprint(state, variables)).size) break;
    waits.push({ step, state });
  }
  return waits;
}

/** A route whose waits leave no way to win, as all the states that are left after them show. */
export function runningLate(search: Search, route: readonly Leg[]): Leg[] | undefined {
  const [way, rest] = [route.slice(0, -TURNS_BEFORE_WINNING), route.slice(-TURNS_BEFORE_WINNING)];
  const waits = waitsFrom(search, way.at(-1)?.state ?? START);
  const late = waits.filter(({ state }) => !retrace(search.model, state, rest, search.victory()));
  const fatal = late.slice(0, TURNS_BEFORE_WINNING).find(({ state }) => {
    const reach = search.reach(state, MOST_NODES);
    return reach?.space.has(prospectsIn(search, reach).dead, state);
  });
  return fatal && [...way, ...waits.slice(0, waits.indexOf(fatal) + 1)];
}
