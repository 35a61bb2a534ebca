/**
 * Shows that from every state within some bounds the player can win or pass the bounds. It looks at as few variables as
 * it can, and takes in another only when some state needs it.
 */

import { append } from "../story/tables.ts";
import type { Case, Need } from "./cases.ts";
import { EMPTY, type StateSet } from "./diagrams.ts";
import { endsAs } from "./endings.ts";
import type { Model } from "./model.ts";
import type { Bounds, Pairs } from "./pairs.ts";
import { type Chosen, Confinement, type Deed, laxGame } from "./projection.ts";
import { Space } from "./space.ts";
import type { State, Variable } from "./variables.ts";

/** What is known of a whole story. */
export interface Outline {
  readonly model: Model;
  readonly pairs: Pairs;
  readonly deeds: readonly Deed[];
  readonly start: State;
  /** What it costs to take in a variable. It cannot change an answer. */
  costOf(variable: Variable): number;
}

/** States from which no way out was found. Play may not be able to reach them. */
export interface Snare {
  /** One of them: what tells it from the others, and what then follows. There is none if the look was too large. */
  readonly example?: { readonly needs: readonly Need[]; readonly bounds: Bounds };
}

const MOST_NODES = 200_000;

/** The states within the bounds in which every two values go together. */
function plausible(space: Space, pairs: Pairs, bounds: Bounds): StateSet {
  const { sets, variables } = space;
  let states = space.where(
    ...variables.map((variable): [Variable, readonly number[]] => [variable, bounds.get(variable) ?? []]),
  );
  for (const [level, upper] of variables.entries()) {
    for (const lower of variables.slice(level + 1)) {
      const clashes = new Map<string, number[]>();
      const barredBy = (value: number): number[] =>
        (bounds.get(lower) ?? []).filter((other) => !pairs.allows(upper, value, lower, other));
      for (const value of bounds.get(upper) ?? []) append(clashes, barredBy(value).join(), value);
      clashes.delete("");
      for (const values of clashes.values())
        states = sets.difference(states, space.where([upper, values], [lower, barredBy(values[0] ?? 0)]));
    }
  }
  return states;
}

/** The cheapest variables to take in that would let some of the `stuck` states on to the `free` ones. */
function mostUseful(
  outline: Outline,
  confinement: Confinement,
  deeds: readonly Deed[],
  space: Space,
  states: StateSet,
  free: StateSet,
): Variable[] | undefined {
  const chosen = new Set(space.variables);
  const offers = new Map<string, { lacking: Variable[]; cost: number; cases: Case[] }>();
  for (const deed of deeds) {
    const seen = confinement.view(deed, chosen);
    const lacking = seen ? confinement.unknownIn(deed, chosen).map(([variable]) => variable) : [];
    if (!seen || lacking.length === 0) continue;
    const key = lacking
      .map(({ index }) => index)
      .sort()
      .join();
    const offer = offers.get(key) ?? {
      lacking,
      cost: lacking.reduce((sum, one) => sum + outline.costOf(one), 0),
      cases: [],
    };
    offers.set(key, offer).get(key)?.cases.push(seen);
  }
  return [...offers.values()]
    .sort((a, b) => a.cost - b.cost)
    .find(({ cases }) => space.before(free, cases, states) !== EMPTY)?.lacking;
}

function snareOf({ pairs, start }: Outline, space: Space, states: StateSet, bounds: Bounds): Snare {
  const { values } = space.cheapest(states, ({ index }, value) => Number(value !== (start[index] ?? 0)));
  const needs = [...new Map([...bounds, ...values.map(([variable, value]): Need => [variable, [value]])])];
  const following = pairs.given(needs);
  return following ? { example: { needs, bounds: following } } : {};
}

/** Undefined if there is always a way out. */
export function snareWithin(
  outline: Outline,
  bounds: Bounds,
  about: Variable,
  mostVariables: number,
): Snare | undefined {
  const { model, pairs, deeds, start } = outline;
  const { ending, position } = model.variables;
  const confinement = new Confinement(model, deeds, bounds);
  for (let chosen: Chosen = confinement.completed([ending, position, about]); ; ) {
    const space = new Space(model, confinement.strictGame(chosen), MOST_NODES);
    const { sets } = space;
    const inside = plausible(space, pairs, bounds);
    const won = space.where(endsAs(model.variables, "won"));
    const free = space.closure(won, "backwards", sets.union(won, inside));
    let stuck = sets.difference(inside, free);
    const useful = (among: readonly Deed[]): Variable[] | undefined =>
      mostUseful(outline, confinement, among, space, stuck, free);
    if (stuck === EMPTY) return undefined;
    const widened = (lacking: readonly Variable[] | undefined): Chosen | undefined => {
      const wider = lacking && confinement.completed([...chosen, ...lacking]);
      return wider && wider.size <= mostVariables ? wider : undefined;
    };
    let wider = widened(useful(confinement.deeds));
    if (!wider) {
      // Pairs cannot show that a key is never left behind its own locked door, but following play from the start can.
      stuck = sets.intersection(stuck, space.closureIn(laxGame(deeds, chosen), start));
      if (stuck === EMPTY) return undefined;
      // A way out that the bounds have shut may show why such a state cannot be.
      wider = widened(useful(confinement.deeds) ?? useful(deeds));
    }
    if (!wider) return snareOf(outline, space, stuck, bounds);
    chosen = wider;
  }
}
