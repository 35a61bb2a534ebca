/** A story's lists as look-up tables, built once for all its games. */

import type { Condition, Effect, Text } from "./logic.ts";
import { inserted, memoize } from "./memoize.ts";
import { nodesUsedBy } from "./nodes.ts";
import { addsBehaviour, ancestorsOf, Profile } from "./profile.ts";
import { type Capability, type Direction, STORY, type Story, type ThingDeclaration, type Traits } from "./story.ts";

export function byId<T extends { readonly id: string }>(list: readonly T[]): Map<string, T> {
  const found = new Map<string, T>();
  for (const one of list) found.set(one.id, one);
  return found;
}

const places = new WeakMap<object, Map<string, number>>();

/**
 * Where each id is in a list that only grows. For a large story's things this is slow to make, so the compiler and every
 * game share one.
 */
export function placesIn(list: readonly { readonly id: string }[]): ReadonlyMap<string, number> {
  const known = places.get(list) ?? inserted(places, list, new Map<string, number>());
  for (const { id } of list.slice(known.size)) known.set(id, known.size);
  return known;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Most of the tables are made on first use, since an opening needs few of them. */
export class Tables {
  readonly categories: ReadonlyMap<string, Traits>;
  readonly directions: ReadonlyMap<string, Direction>;
  readonly messages: ReadonlyMap<string, { readonly text: Text }>;
  readonly tags: ReadonlySet<string>;
  readonly mutualRelations: ReadonlySet<string>;
  private readonly story: Story;
  private capabilitiesById: ReadonlyMap<string, Capability> | undefined;
  private conditionsById: ReadonlyMap<string, Condition> | undefined;
  private effectsById: ReadonlyMap<string, readonly Effect[]> | undefined;
  private readonly plainProfiles = new Map<string, Profile>();

  constructor(story: Story) {
    this.story = story;
    this.categories = byId(story.categories);
    this.directions = byId(story.directions);
    this.messages = byId(story.messages);
    this.tags = new Set(story.tags.map(({ id }) => id));
    this.mutualRelations = new Set(story.relations.filter(({ bothWays }) => bothWays).map(({ id }) => id));
  }

  get capabilities(): ReadonlyMap<string, Capability> {
    this.capabilitiesById ??= byId(this.story.capabilities);
    return this.capabilitiesById;
  }

  get conditions(): ReadonlyMap<string, Condition> {
    this.conditionsById ??= new Map(this.story.conditions.map(({ id, means }) => [id, means]));
    return this.conditionsById;
  }

  get effects(): ReadonlyMap<string, readonly Effect[]> {
    this.effectsById ??= new Map(this.story.effects.map(({ id, body }) => [id, body]));
    return this.effectsById;
  }

  /** An event and, if it is a capability, its ancestors, nearest first. */
  readonly chainOf = memoize((event: string): readonly string[] => {
    const { capabilities } = this;
    const chain = [event];
    for (let id = capabilities.get(event)?.parent; id; id = capabilities.get(id)?.parent) chain.push(id);
    return chain;
  });

  /** All that a rule or a stock action holds, with the named conditions and effects that it uses. */
  readonly nodesIn = memoize((logic: object): readonly object[] => nodesUsedBy(logic, this));

  /** A chain of just this event. Profiles know chains by identity, so it too is made once. */
  readonly only = memoize((event: string): readonly string[] => [event]);

  profileOf(own: ThingDeclaration): Profile {
    const { story, plainProfiles } = this;
    const base = own.exits ? "room" : own.id === STORY ? STORY : "thing";
    const key = own.categories ? `${base}\n${own.categories.join("\n")}` : base;
    const plain =
      plainProfiles.get(key) ?? inserted(plainProfiles, key, new Profile(story, ancestorsOf(this.categories, own)));
    return addsBehaviour(own) ? new Profile(story, [own, ...plain.ancestors], plain) : plain;
  }
}

const built = new WeakMap<Story, Tables>();

export function tablesOf(story: Story): Tables {
  return built.get(story) ?? inserted(built, story, new Tables(story));
}
