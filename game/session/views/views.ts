/** What the player knows just now, as plain data: the status line, the lists of things, and the front ends' own words. */

import { Narrator } from "../../narration/narrator.ts";
import { listOf, nameOf } from "../../narration/text/names.ts";
import { contextFor, type Game } from "../../rules/context.ts";
import { dryRun } from "../../rules/dry-run.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { enclosureOf, isLit, shownContents, visibleTo } from "../../rules/scope/sight.ts";
import { applies, hasTag } from "../../rules/scope/tags.ts";
import type { Site } from "../../story/logic.ts";
import { plainText } from "../../story/prose.ts";
import { ENDED, SCORE } from "../../world/facets.ts";
import { outermost } from "../../world/places.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";

export interface StatusView {
  /** The room as the player knows it, which in the dark is not by its name. */
  readonly room: string;
  readonly exits: readonly string[];
  readonly score: number;
  /** 0 in a story that keeps no score. */
  readonly maximumScore: number;
  readonly turn: number;
  readonly ended: "won" | "lost" | null;
}

/** A thing in sight, or several that are alike. */
export interface ListedThing {
  /** "a lamp", "three marbles" */
  readonly text: string;
  /** What to type for it: "lamp". */
  readonly name: string;
  readonly worn: boolean;
  /** What can be seen in or on it. */
  readonly contents: readonly ListedThing[];
}

/** What one of the story's own `Projection:` stanzas shows. */
export interface StoryView {
  /** Its heading. */
  readonly name: string;
  readonly text: string;
}

/** The text of each message called `label NAME`, by NAME. */
export type Labels = Readonly<Record<string, string>>;

const LABEL = "label ";

/** A message as plain text, told to nobody. */
function wordsOf(game: Game, message: string): string {
  return plainText(new Narrator(game).phrase(message));
}

export function labelsOf(game: Game): Labels {
  const names = game.store.story.messages.map(({ id }) => id).filter((id) => id.startsWith(LABEL));
  return Object.fromEntries(names.map((id) => [id.slice(LABEL.length), wordsOf(game, id)]));
}

function titleOf(game: Game, place: Thing): string {
  return nameOf(game, place, "bare").replace(/^./u, (initial) => initial.toUpperCase());
}

/** A room keeps its name to itself until the player has seen it by some light. */
export function roomTitle(game: Game, room: Thing): string {
  return hasTag(game, room, "visited") ? titleOf(game, room) : wordsOf(game, "label darkness");
}

/** The room that the player is in, or the closed box. */
export function placeTitle(game: Game): string {
  return titleOf(game, enclosureOf(game, game.store.player));
}

export function statusOf(game: Game): StatusView {
  const { store } = game;
  const ended = store.get(store.global, ENDED);
  return {
    room: isLit(game, store.player) ? placeTitle(game) : wordsOf(game, "label darkness"),
    exits: exitsFrom(game, outermost(store, store.player)).map(({ direction }) => direction),
    score: store.count(store.global, SCORE),
    maximumScore: store.story.maximumScore,
    turn: store.turn,
    ended: ended === "won" || ended === "lost" ? ended : null,
  };
}

/** It leaves no trace: no passage that varies is moved on, and no luck is spent. */
export function storyViewsOf(game: Game, onText?: (site: Site) => void): StoryView[] {
  const [context, narrator] = [contextFor(game, game.store.global), new Narrator(game)];
  narrator.onText = onText;
  return dryRun(game, () =>
    game.store.story.projections.flatMap((projection) => {
      if (applies(projection, context)) narrator.hear({ kind: "said", text: projection.text, context });
      const text = plainText(narrator.take());
      return text ? { name: projection.heading, text } : [];
    }),
  );
}

/** Scenery and parts go unnamed, as in a room's description, and what they hold takes their place. */
function listed(game: Game, things: readonly Thing[]): ListedThing[] {
  const { player } = game.store;
  const within = (holder: Thing): Thing[] => (isA(holder, "person") ? [] : shownContents(game, holder));
  function named(thing: Thing): Thing[] {
    if (thing === player) return [];
    const unnamed = thing.relation === "part" || (thing.holder !== player && hasTag(game, thing, "unlisted"));
    return unnamed ? within(thing).flatMap(named) : [thing];
  }
  const groups = new Map<string, { alike: Thing[]; entry: Omit<ListedThing, "text"> }>();
  for (const thing of things.flatMap(named)) {
    const contents = listed(game, within(thing));
    const entry = { name: nameOf(game, thing, "bare"), worn: thing.relation === "worn", contents };
    const key = contents.length > 0 ? thing.id : `${entry.worn}\n${entry.name}`;
    const group = groups.get(key) ?? { alike: [], entry };
    group.alike.push(thing);
    groups.set(key, group);
  }
  return [...groups.values()].map(({ alike, entry }) => ({ text: listOf(game, alike, "a"), ...entry }));
}

export function inventoryOf(game: Game): ListedThing[] {
  return listed(game, shownContents(game, game.store.player));
}

export function thingsHere(game: Game): ListedThing[] {
  const { player } = game.store;
  if (!isLit(game, player)) return [];
  const around = enclosureOf(game, player);
  const outer = (thing: Thing): boolean => thing.holder === around || (isRoom(around) && thing.widespread);
  return listed(game, visibleTo(game, player).filter(outer));
}
