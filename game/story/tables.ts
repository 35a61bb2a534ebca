/** A story's lists as look-up tables, built once for all its games. */

import type { Condition, Effect, Text } from "./logic.ts";
import { addsBehaviour, ancestorsOf, buildProfile, type Profile } from "./profile.ts";
import { remembered } from "./remembered.ts";
import { type Capability, type Direction, STORY, type Story, type ThingDeclaration, type Traits } from "./story.ts";

export interface Tables {
  readonly capabilities: ReadonlyMap<string, Capability>;
  readonly categories: ReadonlyMap<string, Traits>;
  readonly directions: ReadonlyMap<string, Direction>;
  readonly conditions: ReadonlyMap<string, Condition>;
  readonly effects: ReadonlyMap<string, readonly Effect[]>;
  readonly messages: ReadonlyMap<string, Text>;
  readonly tags: ReadonlySet<string>;
  readonly mutualRelations: ReadonlySet<string>;
  /** An event and, if it is a capability, its ancestors, nearest first. */
  chainOf(event: string): readonly string[];
  /** A chain of just this event. Profiles know chains by identity, so it too is made once. */
  only(event: string): readonly string[];
  profileOf(declaration: ThingDeclaration): Profile;
}

export function byId<T extends { readonly id: string }>(list: readonly T[]): Map<string, T> {
  const found = new Map<string, T>();
  for (const one of list) found.set(one.id, one);
  return found;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function buildTables(story: Story): Tables {
  const capabilities = byId(story.capabilities);
  const categories = byId(story.categories);
  const shared = new Map<string, Profile>();
  const chainOf = remembered((event: string): readonly string[] => {
    const chain = [event];
    for (let id = capabilities.get(event)?.parent; id; id = capabilities.get(id)?.parent) chain.push(id);
    return chain;
  });
  function profileOf(own: ThingDeclaration): Profile {
    if (addsBehaviour(own)) return buildProfile(story, ancestorsOf(categories, own), own);
    const base = own.exits ? "room" : own.id === STORY ? STORY : "thing";
    const key = own.categories ? `${base}\n${own.categories.join("\n")}` : base;
    const known = shared.get(key);
    if (known) return known;
    const profile = buildProfile(story, ancestorsOf(categories, own));
    shared.set(key, profile);
    return profile;
  }
  return {
    capabilities,
    categories,
    directions: byId(story.directions),
    conditions: new Map(story.conditions.map(({ id, means }) => [id, means])),
    effects: new Map(story.effects.map(({ id, body }) => [id, body])),
    messages: new Map(story.messages.map(({ id, text }) => [id, text])),
    tags: new Set(story.tags.map(({ id }) => id)),
    mutualRelations: new Set(story.relations.filter(({ bothWays }) => bothWays).map(({ id }) => id)),
    chainOf,
    only: remembered((event) => [event]),
    profileOf,
  };
}

const built = new WeakMap<Story, Tables>();

export function tablesOf(story: Story): Tables {
  const tables = built.get(story) ?? buildTables(story);
  built.set(story, tables);
  return tables;
}
