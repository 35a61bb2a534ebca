/** The kinds of dead end, each told by the step that leads into it from a game that could still be won. */

import { memoize } from "../../story/memoize.ts";
import { endsAs } from "../model/endings.ts";
import type { Step } from "../model/model.ts";
import type { State } from "../model/variables.ts";
import { ANYWHERE } from "../search/diagrams/closure.ts";
import { EMPTY, type StateSet } from "../search/diagrams/diagrams.ts";
import type { Leg } from "../search/route.ts";
import type { Reach, Search } from "../search/search.ts";

export interface Prospects {
  /** The states from which the game can be won, or from which the search cannot rule that out. */
  readonly hopeful: StateSet;
  readonly dead: StateSet;
}

/** One kind of harm: the states just before it, and the steps that may do it. */
export interface Pitfall {
  readonly brink: StateSet;
  readonly route: readonly Leg[];
  readonly step: Step;
  isAlike(step: Step): boolean;
}

/** `exact` is false if shortcuts that the model lacks might change them. Those that it calls dead are so in any case. */
export function prospectsIn(
  { model: { variables }, shortcuts }: Search,
  { space, states }: Reach,
): Prospects & { exact: boolean } {
  const { sets } = space;
  const playing = space.where([variables.ending, [0]]);
  const goalsIn = (set: StateSet): StateSet =>
    sets.intersection(set, space.where(endsAs(variables, "won", "beyond", "unknown")));
  const given = (hopeful: StateSet, exact: boolean) => ({
    hopeful: sets.intersection(hopeful, states),
    dead: sets.difference(sets.intersection(states, playing), hopeful),
    exact,
  });
  if (shortcuts.status !== "unlisted") return given(space.closure(goalsIn(states), "backwards", states), true);
  const wider = space.hurriedClosure(states, "forwards", ANYWHERE, shortcuts.mayBeFree);
  const plain = space.closure(goalsIn(wider), "backwards", wider);
  const hurried = space.hurriedClosure(plain, "backwards", wider, shortcuts.mayBeFree);
  const endingsIn = (set: StateSet): number | undefined => space.valuesIn(set).get(variables.ending)?.size;
  const hasDead = (set: StateSet): boolean => sets.difference(sets.intersection(set, playing), plain) !== EMPTY;
  return given(
    hurried,
    hurried === plain && endingsIn(wider) === endingsIn(states) && hasDead(wider) === hasDead(states),
  );
}

/** Steps are of one kind if they change the same variables and, if they move the player, do so between the same places. */
export function kindsIn(search: Search): (step: Step) => string {
  const { acts } = search.problem("all").reduction;
  const { position, ending } = search.model.variables;
  return memoize((step: Step) => {
    const writes =
      acts.get(step)?.flatMap(({ writes = [] }) => writes.filter(([variable]) => variable !== ending)) ?? [];
    const changes = writes.map(([variable, to]) =>
      variable === position ? `${step.position} to ${to}` : variable.index,
    );
    return [...new Set(changes)].sort().join();
  });
}

/** Gives each kind in turn. */
export function* pitfalls(
  search: Search,
  reach: Reach,
  { hopeful, dead }: Prospects,
  start: State,
): Generator<Pitfall> {
  const { space } = reach;
  const kindOf = kindsIn(search);
  const told = new Set<string>();
  // Where merely waiting does the harm, so does every step that is no use, and they are all that one kind.
  let safe = hopeful;
  for (;;) {
    const anyBrink = space.image(dead, "backwards", safe, (step) => !told.has(kindOf(step)));
    if (anyBrink === EMPTY) return;
    const route = search.routeInto(reach, start, anyBrink, hopeful);
    const legs = search.legsFrom(route.at(-1)?.state ?? start);
    const harm = legs.find(({ step, state }) => !told.has(kindOf(step)) && space.has(dead, state));
    if (!harm) throw new Error("no step leads from the brink into a dead end");
    const { step } = harm;
    const kind = kindOf(step);
    const isAlike = (other: Step): boolean => kindOf(other) === kind;
    const brink = space.image(dead, "backwards", safe, isAlike);
    told.add(kind);
    if (step.idle) safe = space.sets.difference(safe, brink);
    yield { brink, route, step, isAlike };
  }
}
