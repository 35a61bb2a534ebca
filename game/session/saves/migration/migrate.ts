/**
 * Writes a save's cells into a store, whose story may have changed since. Nothing in a save is trusted:
 * a cell is written only if the story could have come to it, and whatever is left behind is noted.
 */

import type { Game } from "../../../rules/context.ts";
import { clamp, objectionTo } from "../../../rules/values/variables.ts";
import { memoize } from "../../../story/memoize.ts";
import * as facets from "../../../world/facets.ts";
import { type Facet, JOIN } from "../../../world/facets.ts";
import { relate } from "../../../world/relations.ts";
import { originOf } from "../../../world/spawning.ts";
import type { Store } from "../../../world/store.ts";
import type { Thing, Value } from "../../../world/thing.ts";
import type { Save, SavedCell } from "../format.ts";
import { settleAwards } from "./awards.ts";
import { settleInk } from "./ink.ts";
import { settleEnclosures, settleLaws } from "./laws.ts";
import { MACHINE_MIGRATORS } from "./machines.ts";
import { type NameResolver, resolverFor } from "./name-resolver.ts";
import { holdersIn, migrateExistence, migratePlace, rescueStranded, settlePlaces } from "./places.ts";
import { migrateTimers } from "./timers.ts";
import { migratePassage, migrateProgress, migrateStep, type UnnamedParts, unnamedPartsOf } from "./unnamed.ts";
import { settleReturnedThings, withLoggedStates, wouldHaveBeenSeen } from "./version-1.ts";

/** Something that could not be carried over. */
export type Loss =
  | { readonly kind: "thing"; readonly name: string }
  /** Its place, its being worn, or a timer that was running. */
  | { readonly kind: "place" | "wearing" | "timer"; readonly owner: Thing }
  /** Some of what was said in a knot. */
  | { readonly kind: "talk"; readonly name: string }
  | { readonly kind: "score"; readonly points: number }
  /** A state, variable, tag or the like. */
  | { readonly kind: "detail"; readonly owner: Thing; readonly name: string };

export interface Migration {
  readonly game: Game;
  readonly store: Store;
  readonly names: NameResolver;
  /** Finding them reads the whole story, so it is put off until one is needed. */
  lines(): UnnamedParts;
  /** By id, what held each thing of the old story, as far as the save tells. Null for a thing that was out of play. */
  readonly holders: ReadonlyMap<string, string | null>;
  /** The things whose places the save holds, and by thing and machine, the machines whose states it holds. */
  readonly placed: Set<Thing>;
  readonly switched: Set<string>;
  /** The things that could not go where the save has them. */
  readonly displaced: Set<Thing>;
  lose(loss: Loss): void;
}

/** Writes one cell as the story now has it. Gives the name of what did not fit, if something did not. */
export type CellMigrator = (migration: Migration, thing: Thing, key: string, value: Value) => string | undefined;

const COUNTS = ["turn", "clock", "draws", "text draws", "spawned"];
const BOUNDS = ["minimum", "maximum", "default"];

function isWhole(value: Value): value is number {
  return Number.isSafeInteger(value);
}

function asWritten(facet: Facet, fits: (value: Value, key: string) => boolean): CellMigrator {
  return ({ store }, thing, key, value) => {
    if (!fits(value, key)) return key || facet.name;
    store.set(thing, facet, key, value);
    return undefined;
  };
}

function grant(facet: Facet): CellMigrator {
  return ({ store, names }, thing, key, value) => {
    const capability = names.capability(key);
    if (!capability || typeof value !== "boolean") return key;
    store.set(thing, facet, capability.id, value);
    return undefined;
  };
}

const migrateValue: CellMigrator = ({ store, names }, thing, key, value) => {
  const variable = names.variable(thing, key);
  if (!variable) return key;
  if (!variable.saved) return undefined;
  const nearest = typeof value === "number" ? clamp(store, thing, variable, value) : value;
  if (objectionTo(variable, nearest)) return key;
  store.set(thing, facets.VALUE, variable.id, nearest);
  return nearest === value ? undefined : key;
};

const migrateBound: CellMigrator = ({ store, names }, thing, key, value) => {
  const [name = "", bound = ""] = key.split(JOIN);
  const variable = names.variable(thing, name);
  if (!variable || !BOUNDS.includes(bound) || !isWhole(value)) return name;
  store.set(thing, facets.BOUND, variable.id + JOIN + bound, value);
  return undefined;
};

const migrateTag: CellMigrator = ({ store, names }, thing, key, value) => {
  const tag = names.tag(key);
  if (!tag || typeof value !== "boolean") return key;
  if (tag.saved) store.set(thing, facets.TAG, tag.id, value);
  return undefined;
};

const migrateRelation: CellMigrator = ({ store, names, lose }, thing, key, value) => {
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
const MIGRATORS = new Map<Facet, CellMigrator>([
  [facets.COUNTER, asWritten(facets.COUNTER, isCount)],
  [facets.EXISTS, migrateExistence],
  [facets.PLACE, migratePlace],
  [facets.BOUND, migrateBound],
  [facets.VALUE, migrateValue],
  [facets.TAG, migrateTag],
  [facets.CAN, grant(facets.CAN)],
  [facets.ALLOWS, grant(facets.ALLOWS)],
  [facets.RELATED, migrateRelation],
  ...MACHINE_MIGRATORS,
  [facets.STEP, migrateStep],
  [facets.PROGRESS, migrateProgress],
  [facets.SCORE, asWritten(facets.SCORE, isWhole)],
  [facets.ENDED, asWritten(facets.ENDED, (value) => value === "won" || value === "lost")],
  [facets.PAID, asWritten(facets.PAID, () => true)],
  [facets.PASSAGE, migratePassage],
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

function writeCells(migration: Migration, cells: readonly SavedCell[]): void {
  const { store, lose } = migration;
  const byFacet = new Map(facets.FACETS.map(({ name }): [string, SavedCell[]] => [name, []]));
  for (const cell of cells) {
    const list = byFacet.get(cell[1]);
    if (list) list.push(cell);
    else lose({ kind: "detail", owner: migration.names.thing(cell[0]) ?? store.global, name: cell[1] });
  }
  for (const cell of store.cells) store.write(cell, cell.initial);

  for (const [facet, migrateCell] of MIGRATORS) {
    for (const [name, , key, saved = null] of byFacet.get(facet.name) ?? []) {
      const thing = migration.names.thing(name);
      const value = typeof saved === "object" && saved ? migration.names.thing(saved.thing) : saved;
      const unfit = thing && value !== undefined ? migrateCell(migration, thing, key, value) : key.split(JOIN)[0];
      if (facet.bookkeeping || unfit === undefined) continue;
      lose(thing ? { kind: "detail", owner: thing, name: unfit } : { kind: "thing", name });
    }
  }
}

/** Replaces the game in the store, through its journal, so that the caller can roll it back. `held` is the save's cells. */
export function migrate(game: Game, { version, records }: Save, held: readonly SavedCell[]): Loss[] {
  const { store } = game;
  const cells = version === 1 ? withLoggedStates(held) : held;
  const losses = new Map<string, Loss>();
  function lose(loss: Loss): void {
    losses.set([loss.kind, "owner" in loss && loss.owner.id, "name" in loss && loss.name].join("\n"), loss);
  }
  const linesIn = memoize(unnamedPartsOf);
  const migration: Migration = {
    game,
    store,
    holders: holdersIn(cells),
    placed: new Set(),
    switched: new Set(),
    names: resolverFor(store),
    lines: () => linesIn(store.story),
    displaced: new Set(),
    lose,
  };
  writeCells(migration, cells);
  migrateTimers(migration, cells);
  settlePlaces(migration, records.at(-1)?.room ?? "");
  if (version === 1) settleReturnedThings(migration);
  rescueStranded(migration, (thing) => version > 1 || wouldHaveBeenSeen(game, thing));
  settleLaws(migration, cells);
  settleEnclosures(migration, records.at(-1)?.inside ?? []);
  settleAwards(migration, records[0]);
  settleInk(migration, cells);
  countSpawned(store);
  return [...losses.values()];
}
