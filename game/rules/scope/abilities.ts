/** What a thing can do, and what it allows or refuses. The thing beats its categories, and play beats both. */

import type { Site, Text } from "../../story/logic.ts";
import type { Capability } from "../../story/story.ts";
import { ALLOWS, CAN, type Facet } from "../../world/facets.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { type Action, contextFor, type Game } from "../context.ts";
import { applies } from "./tags.ts";

/** A yes or a no, and the line that gave it. With no line, it was given in play. */
export interface Ruling {
  readonly yes: boolean;
  readonly site?: Site;
  readonly refusal?: Text | undefined;
}

function grantedInPlay(game: Game, thing: Thing, facet: Facet, chain: readonly string[]): Ruling | undefined {
  if (!game.store.reader && !thing.cells?.[facet.index]) return undefined;
  for (const id of chain) {
    const yes = game.store.get(thing, facet, id);
    if (typeof yes === "boolean") return { yes };
  }
  return undefined;
}

/** Undefined if no line speaks of it. */
export function abilityOf(game: Game, thing: Thing, capability: string): Ruling | undefined {
  const chain = game.store.tables.chainOf(capability);
  const granted = grantedInPlay(game, thing, CAN, chain);
  if (granted) return granted;
  for (const { abilities } of thing.profile.lineage) {
    for (const id of abilities ? chain : []) {
      const line = abilities?.find(({ capability }) => capability === id);
      if (line) return { yes: line.able, site: line.site };
    }
  }
  return undefined;
}

export function can(game: Game, thing: Thing, capability: Capability): boolean {
  return abilityOf(game, thing, capability.id)?.yes ?? (isA(thing, "person") && !capability.needsInstrument);
}

/** The nearest `allows` or `refuses` that applies just now, or undefined if there is none. */
export function affordanceOf(
  game: Game,
  thing: Thing,
  capability: string,
  action: Action | null = null,
): Ruling | undefined {
  const chain = game.store.tables.chainOf(capability);
  const granted = grantedInPlay(game, thing, ALLOWS, chain);
  if (granted) return granted;
  for (const line of thing.profile.affordancesOn(chain)) {
    if (line.when && !applies(line, contextFor(game, thing, action))) continue;
    return { yes: !line.refusal, site: line.site, refusal: line.refusal };
  }
  return undefined;
}

export function allows(game: Game, thing: Thing, capability: string): boolean {
  return affordanceOf(game, thing, capability)?.yes ?? false;
}
