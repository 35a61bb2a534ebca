/** Many-to-many relations between things. */

import { JOIN, RELATED, ROSTER } from "./facets.ts";
import type { Store } from "./store.ts";
import { byOrder, type Thing } from "./thing.ts";

export function isRelated(store: Store, from: Thing, relation: string, to: Thing): boolean {
  return store.get(from, RELATED, relation + JOIN + to.id) === true;
}

export function relate(store: Store, from: Thing, relation: string, to: Thing, value: boolean): void {
  store.set(from, RELATED, relation + JOIN + to.id, value);
  if (store.tables.mutualRelations.has(relation)) store.set(to, RELATED, relation + JOIN + from.id, value);
}

const indexes = new WeakMap<Store, Map<string, Set<Thing>>>();

/** For each relation and thing, those that have ever been related to it. */
function indexOf(store: Store): Map<string, Set<Thing>> {
  const known = indexes.get(store);
  if (known) return known;
  const index = new Map<string, Set<Thing>>();
  const note = (thing: Thing, key: string): unknown => index.set(key, (index.get(key) ?? new Set<Thing>()).add(thing));
  for (const thing of store.things) {
    for (const { relation, to } of thing.declaration.relations ?? []) {
      note(thing, relation + JOIN + to);
      note(store.thing(to), relation + JOIN + thing.id);
    }
  }
  for (const { facet, thing, key } of store.cells) if (facet === RELATED) note(thing, key);
  store.listen(RELATED, ({ thing, key }) => note(thing, key));
  indexes.set(store, index);
  return index;
}

export function relatedTo(store: Store, relation: string, to: Thing): Thing[] {
  store.get(store.global, ROSTER);
  const candidates = [...(indexOf(store).get(relation + JOIN + to.id) ?? [])];
  return candidates.filter((from) => isRelated(store, from, relation, to)).sort(byOrder);
}
