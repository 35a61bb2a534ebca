/**
 * Writes a save's cells into a store, whose story may have changed since. Nothing in a save is trusted:
 * a cell is written only if the story could have come to it, and whatever is left behind is noted.
 */

import { clamp, objectionTo } from "../rules/variables.ts";
import { remembered } from "../story/remembered.ts";
import * as facets from "../world/facets.ts";
import { type Facet, JOIN } from "../world/facets.ts";
import { originOf } from "../world/population.ts";
import { relate } from "../world/relations.ts";
import type { Store } from "../world/store.ts";
import type { Thing, Value } from "../world/thing.ts";
import type { SavedCell } from "./save-format.ts";
import { carryPassage, carryProgress, carryStep, type Lines, linesOf, settleScores } from "./save-lines.ts";
import { MACHINE_CARRIERS } from "./save-machines.ts";
import { type Names, namesIn } from "./save-names.ts";
import { carryExistence, carryPlace, settlePlaces } from "./save-places.ts";

/** Something that could not be carried over. */
export type Loss =
  | { readonly kind: "thing"; readonly name: string }
  | { readonly kind: "place"; readonly owner: Thing }
  /** A state, variable, tag or the like. */
  | { readonly kind: "detail"; readonly owner: Thing; readonly name: string };

export interface Crossing {
  readonly store: Store;
  readonly names: Names;
  /** Finding them reads the whole story, so it is put off until one is needed. */
  lines(): Lines;
  /** The things that could not go where the save has them. */
  readonly strays: Set<Thing>;
  lose(loss: Loss): void;
}

/** Writes one cell as the story now has it. Gives the name of what did not fit, if something did not. */
export type Carrier = (crossing: Crossing, thing: Thing, key: string, value: Value) => string | undefined;

const COUNTS = ["turn", "clock", "draws", "text draws", "spawned"];
const BOUNDS = ["minimum", "maximum", "default"];

function isWhole(value: Value): value is number {
  return Number.isSafeInteger(value);
}

function asWritten(facet: Facet, fits: (value: Value, key: string) => boolean): Carrier {
  return ({ store }, thing, key, value) => {
    if (!fits(value, key)) return key || facet.name;
    store.set(thing, facet, key, value);
    return undefined;
  };
}

function grant(facet: Facet): Carrier {
  return ({ store, names }, thing, key, value) => {
    const capability = names.capability(key);
    if (!capability || typeof value !== "boolean") return key;
    store.set(thing, facet, capability.id, value);
    return undefined;
  };
}

const carryValue: Carrier = ({ store, names }, thing, key, value) => {
  const variable = names.variable(thing, key);
  if (!variable) return key;
  if (!variable.saved) return undefined;
  const nearest = typeof value === "number" ? clamp(store, thing, variable, value) : value;
  if (objectionTo(variable, nearest)) return key;
  store.set(thing, facets.VALUE, variable.id, nearest);
  return nearest === value ? undefined : key;
};

const carryBound: Carrier = ({ store, names }, thing, key, value) => {
  const [name = "", bound = ""] = key.split(JOIN);
  const variable = names.variable(thing, name);
  if (!variable || !BOUNDS.includes(bound) || !isWhole(value)) return name;
  store.set(thing, facets.BOUND, variable.id + JOIN + bound, value);
  return undefined;
};

const carryTag: Carrier = ({ store, names }, thing, key, value) => {
  const tag = names.tag(key);
  if (!tag || typeof value !== "boolean") return key;
  if (tag.saved) store.set(thing, facets.TAG, tag.id, value);
  return undefined;
};

const carryRelation: Carrier = ({ store, names, lose }, thing, key, value) => {
  const [name = "", otherName = ""] = key.split(JOIN);
  const [relation, other] = [names.relation(name), names.thing(otherName)];
  if (value === false && !(relation && other)) return undefined;
  if (!relation || typeof value !== "boolean") return name;
  if (other) relate(store, thing, relation.id, other, value);
  else lose({ kind: "thing", name: otherName });
  return undefined;
};

function isCount(value: Value, key: string): boolean {
  return key === "seed" ? typeof value === "number" : COUNTS.includes(key) && isWhole(value) && value >= 0;
}

/** In the order that they are written: what exists before where it is, and bounds before values. */
const CARRIERS = new Map<Facet, Carrier>([
  [facets.COUNTER, asWritten(facets.COUNTER, isCount)],
  [facets.EXISTS, carryExistence],
  [facets.PLACE, carryPlace],
  [facets.BOUND, carryBound],
  [facets.VALUE, carryValue],
  [facets.TAG, carryTag],
  [facets.CAN, grant(facets.CAN)],
  [facets.ALLOWS, grant(facets.ALLOWS)],
  [facets.RELATED, carryRelation],
  ...MACHINE_CARRIERS,
  [facets.STEP, carryStep],
  [facets.PROGRESS, carryProgress],
  [facets.SCORE, asWritten(facets.SCORE, isWhole)],
  [facets.ENDED, asWritten(facets.ENDED, (value) => value === "won" || value === "lost")],
  [facets.PAID, asWritten(facets.PAID, () => true)],
  [facets.PASSAGE, carryPassage],
  [facets.MEMORY, asWritten(facets.MEMORY, () => true)],
  [facets.INK, asWritten(facets.INK, () => true)],
]);

/** A thing that is spawned later must not take the id of one that is already there. */
function countSpawned(store: Store): void {
  let count = store.count(store.global, facets.COUNTER, "spawned");
  for (const thing of store.things.slice(store.story.things.length)) {
    if (store.get(thing, facets.EXISTS)) count = Math.max(count, originOf(thing.id)?.serial ?? 0);
  }
  store.set(store.global, facets.COUNTER, "spawned", count);
}

/** Replaces the game in the store, through its journal, so that the caller can roll it back. */
export function carryOver(store: Store, cells: readonly SavedCell[]): Loss[] {
  const losses = new Map<string, Loss>();
  function lose(loss: Loss): void {
    losses.set([loss.kind, "owner" in loss && loss.owner.id, "name" in loss && loss.name].join("\n"), loss);
  }
  const linesIn = remembered(linesOf);
  const crossing: Crossing = {
    store,
    names: namesIn(store),
    lines: () => linesIn(store.story),
    strays: new Set(),
    lose,
  };
  const byFacet = new Map(facets.FACETS.map(({ name }): [string, SavedCell[]] => [name, []]));
  for (const cell of cells) {
    const list = byFacet.get(cell[1]);
    if (list) list.push(cell);
    else lose({ kind: "detail", owner: crossing.names.thing(cell[0]) ?? store.global, name: cell[1] });
  }
  for (const cell of store.cells) store.write(cell, cell.initial);

  for (const [facet, carry] of CARRIERS) {
    for (const [name, , key, saved = null] of byFacet.get(facet.name) ?? []) {
      const thing = crossing.names.thing(name);
      const value = typeof saved === "object" && saved ? crossing.names.thing(saved.thing) : saved;
      const misfit = thing && value !== undefined ? carry(crossing, thing, key, value) : key.split(JOIN)[0];
      if (facet.bookkeeping || misfit === undefined) continue;
      lose(thing ? { kind: "detail", owner: thing, name: misfit } : { kind: "thing", name });
    }
  }
  settlePlaces(crossing);
  settleScores(store, crossing.lines);
  countSpawned(store);
  return [...losses.values()];
}
