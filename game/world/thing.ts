/** A room or thing in a game, and the cells that hold its state. */

import type { Relation } from "../story/logic.ts";
import type { Profile } from "../story/profile.ts";
import type { ThingDeclaration } from "../story/story.ts";
import type { Facet } from "./facets.ts";

export type Value = number | string | boolean | null | Thing;

export interface Thing {
  readonly id: string;
  /** Its place in the order of declaration. Spawned things come last. */
  readonly order: number;
  readonly declaration: ThingDeclaration;
  readonly profile: Profile;
  /** Declarations come in many shapes, which makes them slow to ask. */
  readonly isRoom: boolean;
  /** These four mirror the `place` cells. Rules read them through the store, which notes who depends on them. */
  holder: Thing | null;
  relation: Relation | null;
  /** Undefined until it first holds something. */
  contents: { moved(thing: Thing): void; all(): readonly Thing[] } | undefined;
  /** It stands in the rooms of its `presentIn`. */
  widespread: boolean;
  /** By facet, then by key. Only cells that have been written or watched exist. */
  cells: (Map<string, Cell> | undefined)[] | undefined;
}

/** Something to be told once, when a cell that it has read changes. */
export interface Watcher {
  changed(): void;
}

export interface Cell {
  readonly thing: Thing;
  readonly facet: Facet;
  readonly key: string;
  /** Its value in a new game. */
  readonly initial: Value;
  value: Value;
  watchers: Set<Watcher> | undefined;
  /** Those who have only compared it with a number, by that number. They need no telling unless it is reached or passed. */
  thresholds: Map<number, Set<Watcher>> | undefined;
  /** It is in the store's list of changes. */
  listed: boolean;
}

export function isThing(value: Value | undefined): value is Thing {
  return typeof value === "object" && value !== null;
}

export function isRoom(thing: Thing): boolean {
  return thing.isRoom;
}

export function isA(thing: Thing, category: string): boolean {
  return thing.profile.categories.has(category);
}

export function byOrder(a: Thing, b: Thing): number {
  return a.order - b.order;
}
