/** What a player in a dead end has lost, in the author's terms. */

import { nameOf } from "../../narration/text/names.ts";
import type { Game } from "../../rules/context.ts";
import { configurationOf } from "../../story/chart.ts";
import { CAN, PLACE, STATE, TAG, VALUE } from "../../world/facets.ts";
import { readPlace } from "../../world/store.ts";
import { type Cell, isRoom, isThing, type Thing, type Value } from "../../world/thing.ts";
import { counterpart } from "../model/copies.ts";
import type { State, Variable } from "../model/variables.ts";
import type { Leg } from "../search/route.ts";

/** The values that each variable can still come to have. */
export type Possible = ReadonlyMap<Variable, ReadonlySet<number>>;

/** With no `holder`, it is the player. */
function placeWording(place: Value, holder: string | undefined): string {
  const relation = readPlace(place)?.relation;
  if (holder === undefined) return relation === "worn" ? "be worn" : "be had";
  if (relation === "carried" || relation === "worn") return `be with ${holder}`;
  return `be ${relation === "part" ? "part of" : relation} ${holder}`;
}

function stateWording({ thing, key }: Cell, old: Value | undefined, value: Value | undefined): string | undefined {
  const chart = thing.profile.machines.find(({ id }) => id === key)?.chart;
  const atoms = (configuration: Value | undefined): string[] =>
    chart ? configurationOf(chart, String(configuration)).atoms.map(({ state }) => state.heading) : [];
  return atoms(value).some((state) => !atoms(old).includes(state)) ? `be ${atoms(value).join(" and ")}` : undefined;
}

/** "the blue door" and "be unlocked". Undefined for a change that only the engine would have a word for. */
function wording(
  game: Game,
  { cell, values, holders }: Variable,
  from: number,
  to: number,
): [string, string] | undefined {
  const { store } = game;
  const { thing, facet, key } = cell;
  const name = (one: Thing): string =>
    one.id === store.global.id
      ? "the story"
      : isRoom(one)
        ? one.declaration.heading
        : nameOf(game, counterpart(store, one), "the");
  const [old, value] = [values[from]?.[0], values[to]?.[0]];
  const holder = holders[to];
  const shown = (one: Value | undefined): string => (isThing(one) ? name(one) : String(one ?? "nothing"));
  if (facet === PLACE && holder) {
    if (thing.id === store.player.id) return [name(holder), "be reached"];
    return [name(thing), placeWording(value ?? null, holder.id === store.player.id ? undefined : name(holder))];
  }
  if (facet === STATE) {
    const states = stateWording(cell, old, value);
    return states === undefined ? undefined : [name(thing), states];
  }
  if (facet === TAG) return [name(thing), (value ?? !old) ? `be ${key}` : `stop being ${key}`];
  if (facet === CAN && value) return [thing.id === store.player.id ? "the player" : name(thing), `be able to ${key}`];
  if (facet !== VALUE || key.startsWith(" ")) return undefined;
  return [thing.id === store.global.id ? key : `the ${key} of ${name(thing)}`, `be ${shown(value)}`];
}

function changes(variables: readonly Variable[], from: State, to: State): [Variable, number, number][] {
  return variables.flatMap((variable): [Variable, number, number][] => {
    const [old, value] = [from[variable.index] ?? 0, to[variable.index] ?? 0];
    return variable.index > 0 && old !== value ? [[variable, old, value]] : [];
  });
}

/** The first thing that a way to win brings about, and that can no longer be. What a thing is for says more than the thing. */
export function firstLoss(game: Game, start: State, wayToWin: readonly Leg[], possible: Possible): string | undefined {
  const variables = [...possible.keys()].sort(
    (a, b) => Number(a.cell.facet === PLACE) - Number(b.cell.facet === PLACE) || a.index - b.index,
  );
  let lostThing: string | undefined;
  for (const [at, { state }] of wayToWin.entries()) {
    for (const [variable, old, value] of changes(variables, wayToWin[at - 1]?.state ?? start, state)) {
      const words = possible.get(variable)?.has(value) ? undefined : wording(game, variable, old, value);
      if (words?.[1] === "be had") lostThing ??= words.join(" can never ");
      else if (words) return words.join(" can never ");
    }
  }
  return lostThing;
}

/** What a turn changed that can never be changed back. */
export function lastingChange(game: Game, before: State, after: State, possible: Possible): string | undefined {
  for (const [variable, old, value] of changes([...possible.keys()], before, after)) {
    const words = possible.get(variable)?.has(old) ? undefined : wording(game, variable, value, old);
    const [now] = variable.values[value] ?? [];
    if (words && variable.counts) return `${words[0]} has reached ${now}, and no winning ending can be reached`;
    if (words) return words.join(" can never again ");
  }
  return undefined;
}
