/** Finds what a save's names stand for in the story as it is now, following `formerly`. */

import type { Chart, Node } from "../../../story/chart.ts";
import { memoize } from "../../../story/memoize.ts";
import type { AttachedMachine } from "../../../story/profile.ts";
import type { Declared, Routine, Variable } from "../../../story/story.ts";
import { originOf, spawnedThing } from "../../../world/spawning.ts";
import type { Store } from "../../../world/store.ts";
import type { Thing } from "../../../world/thing.ts";

type Finder<T> = (name: string) => T | undefined;

/** A name in use beats a former one. */
function finder<T>(list: Iterable<T>, declarationOf: (one: T) => Declared): Finder<T> {
  const named = new Map<string, T>();
  for (const one of list) {
    const { id, formerly = [] } = declarationOf(one);
    named.set(id, one);
    for (const name of formerly) if (!named.has(name)) named.set(name, one);
  }
  return (name) => named.get(name);
}

function among<T extends Declared>(list: Iterable<T>): Finder<T> {
  return finder(list, (one) => one);
}

export interface NameResolver {
  /** A spawned thing is made again from its id. */
  readonly thing: Finder<Thing>;
  readonly category: Finder<Declared>;
  readonly capability: Finder<Declared>;
  readonly relation: Finder<Declared>;
  readonly tag: Finder<Declared & { readonly saved: boolean }>;
  variable(owner: Thing, name: string): Variable | undefined;
  machine(owner: Thing, name: string): AttachedMachine | undefined;
  routine(owner: Thing, name: string): Routine | undefined;
  state(chart: Chart, name: string): Node | undefined;
}

export function resolverFor(store: Store): NameResolver {
  const { story } = store;
  const renamed = finder(
    store.things.filter(({ declaration }) => declaration.formerly),
    ({ declaration }) => declaration,
  );
  const category = among(story.categories);
  const variables = memoize((all: ReadonlyMap<string, Variable>) => among(all.values()));
  const machines = memoize((all: readonly AttachedMachine[]) => finder(all, ({ chart }) => chart.machine));
  const routines = memoize((all: readonly Routine[]) => among(all));
  const states = memoize((chart: Chart) => finder(chart.nodes.values(), ({ state }) => state));

  function spawned(name: string): Thing | undefined {
    const origin = originOf(name);
    if (!origin) return undefined;
    const model = origin.kind === "new" ? category(origin.model) : (store.find(origin.model) ?? renamed(origin.model));
    return model && spawnedThing(store, { ...origin, model: model.id });
  }

  return {
    thing: (name) => store.find(name) ?? renamed(name) ?? spawned(name),
    category,
    capability: among(story.capabilities),
    relation: among(story.relations),
    tag: among(story.tags),
    variable: ({ profile }, name) => variables(profile.variables)(name),
    machine: ({ profile }, name) => machines(profile.machines)(name),
    routine: ({ profile }, name) => routines(profile.routines)(name),
    state: (chart, name) => states(chart)(name),
  };
}
