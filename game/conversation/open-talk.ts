/** The choices that are waiting for the player, as the store holds them. */

import type { CompiledInk } from "../story/ink.ts";
import { INK } from "../world/facets.ts";
import { hashText } from "../world/hash.ts";
import type { Store } from "../world/store.ts";
import { isThing, type Thing } from "../world/thing.ts";

export interface OpenChoice {
  readonly text: string;
  /** Ink's paths of what the choice leads to, and of the point that offered it. */
  readonly target: string;
  readonly point: string;
  /** Ink's call stack there, as its saved state has it. */
  readonly stack: readonly object[];
  /** Where in its container the choice's condition starts, if that can be tested again. */
  readonly condition?: number;
  /** The condition may have stopped holding. */
  readonly doubtful?: true;
  /** What the player asked about to begin the talk, in a story whose ink can read that. */
  readonly topic?: string;
}

export interface OpenTalk {
  readonly speaker: Thing;
  /** The knot that began it. */
  readonly knot: string;
  /** It ends when the speaker is no longer near. */
  readonly isLocal: boolean;
  /** Null if the ink that made them has been edited since. */
  readonly offers: readonly OpenChoice[] | null;
}

/** Where a stretch of ink stops: at some choices, or with none, perhaps because a speaker has come to the END. */
export type StopPoint = OpenTalk | { readonly finished: Thing | null };

const PATH_STARTS = /"(?:target|point|cPath|\^->)":"([^".]+)/g;

/** A hash of the knots that some offers point into. Their paths mean the same for as long as this does. */
export function editionOf(ink: CompiledInk, offers: string): number {
  const knots = new Set([...offers.matchAll(PATH_STARTS)].map(([, knot = ""]) => knot));
  return hashText(offers + [...knots].map((knot) => ink.editions[knot]).join(), 1);
}

export function readTalk(store: Store, ink: CompiledInk): OpenTalk | undefined {
  const { global } = store;
  const speaker = store.get(global, INK, "speaker");
  if (!isThing(speaker)) return undefined;
  const offers = String(store.get(global, INK, "offers"));
  const isCurrent = store.get(global, INK, "edition") === editionOf(ink, offers);
  const knot = String(store.get(global, INK, "opening"));
  if (!isCurrent && !ink.knots.some(({ id }) => id === knot)) return undefined;
  return {
    speaker,
    knot,
    isLocal: store.get(global, INK, "local") === true,
    offers: isCurrent ? JSON.parse(offers) : null,
  };
}

export function writeTalk(store: Store, ink: CompiledInk, talk: OpenTalk | undefined): void {
  const offers = talk ? JSON.stringify(talk.offers) : null;
  store.set(store.global, INK, "speaker", talk?.speaker ?? null);
  store.set(store.global, INK, "opening", talk?.knot ?? null);
  store.set(store.global, INK, "local", talk?.isLocal || null);
  store.set(store.global, INK, "offers", offers);
  store.set(store.global, INK, "edition", offers && editionOf(ink, offers));
}

/** A knot with no choices leaves those that were open, unless it is their speaker who has come to the END. */
export function stopAt(store: Store, ink: CompiledInk, rest: StopPoint): void {
  const talk = "finished" in rest ? readTalk(store, ink) : undefined;
  if (!("finished" in rest)) writeTalk(store, ink, rest);
  else if (talk && talk.speaker === rest.finished) writeTalk(store, ink, undefined);
  else if (talk?.offers) {
    const offers = talk.offers.map(
      (offer): OpenChoice => (offer.condition === undefined ? offer : { ...offer, doubtful: true }),
    );
    writeTalk(store, ink, { ...talk, offers });
  }
}
