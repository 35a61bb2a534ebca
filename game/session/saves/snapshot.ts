/** What a save holds of a game in play: the cells that play has decided, and where the game stands. */

import { namingOf } from "../../narration/text/names.ts";
import type { Game } from "../../rules/context.ts";
import { isLit } from "../../rules/scope/sight.ts";
import { StoryFault } from "../../story/fault.ts";
import { startingSorts } from "../../story/ink.ts";
import { ALARM, INK, JOIN, LOG, MEMORY, PLACE, ROSTER, SCORE, STATE, TAG, TIMER, VALUE } from "../../world/facets.ts";
import { everythingIn, holdersOf, isWithin, outermost, roomOf } from "../../world/places.ts";
import type { Store } from "../../world/store.ts";
import { type Cell, isA, isRoom, isThing, type Thing } from "../../world/thing.ts";
import { placeTitle } from "../views/views.ts";
import type { Moment } from "./clock.ts";
import type { Note, SavedCell, SaveRecord } from "./format.ts";
import { enclosuresOfPlayer } from "./migration/laws.ts";
import { timerLinesOf } from "./migration/timers.ts";

function isSaved(store: Store, { thing, facet, key }: Cell): boolean {
  if (facet === VALUE) return thing.profile.variables.get(key)?.saved !== false;
  if (facet === TAG) return store.story.tags.find(({ id }) => id === key)?.saved !== false;
  return facet !== ROSTER;
}

function isOutOfPlay(store: Store, thing: Thing): boolean {
  const top = outermost(store, thing);
  return !isRoom(top) && !top.widespread;
}

const MOVE_MARKS = ["moved", "placed"];

function wasMoved(store: Store, thing: Thing): boolean {
  const isMarked = MOVE_MARKS.some((key) => store.get(thing, MEMORY, key) !== null);
  return isMarked || store.get(thing, PLACE) !== PLACE.initial(thing, "", store);
}

/**
 * Whether play has decided a cell, though it may hold what a new game would. Such a cell is saved,
 * so that an update to the story's start does not undo what happened.
 */
function isDecided(store: Store, { thing, facet, key, value, initial }: Cell): boolean {
  if (value !== initial) return true;
  if (facet === STATE) return store.get(thing, LOG, key) !== null;
  if (facet !== PLACE) return false;
  if (thing === store.player || wasMoved(store, thing)) return true;
  if (thing.relation !== "part" && isWithin(store, thing, store.player)) return true;
  return isOutOfPlay(store, thing) && holdersOf(store, thing).some((holder) => wasMoved(store, holder));
}

/** Whether the player may have gained or lost what is in a thing that has moved. A person who walks about keeps what they hold. */
function mayHaveChangedHands(store: Store, thing: Thing): boolean {
  return !isA(thing, "person") || isWithin(store, thing, store.player);
}

function placesIn(store: Store, holder: Thing): Cell[] {
  return everythingIn(store, holder).map((held) => store.cell(held, PLACE));
}

/** These cells, and those that a change to them may have decided. */
function withDependants(store: Store, cells: readonly Cell[]): Cell[] {
  const all = new Set(cells);
  for (const { thing, facet, key } of cells) {
    if (facet === LOG) all.add(store.cell(thing, STATE, key));
    else if (facet === MEMORY && MOVE_MARKS.includes(key)) all.add(store.cell(thing, PLACE));
    if (facet !== PLACE && facet !== MEMORY) continue;
    if (store.contentsOf(thing).length === 0) continue;
    if (isOutOfPlay(store, thing) || (facet === PLACE && mayHaveChangedHands(store, thing)))
      for (const place of placesIn(store, thing)) all.add(place);
  }
  return [...all].filter((cell) => isSaved(store, cell));
}

/** What a later edition of the story needs to know of a cell, and may no longer be able to tell. */
function noteOn({ story }: Store, { thing, facet, key }: Cell): Note | undefined {
  if (facet === MEMORY && key === "seen") {
    const { name } = namingOf(thing);
    return name.toLowerCase() === thing.id ? undefined : { name };
  }
  if (facet === PLACE && thing.relation === "worn" && isA(thing, "clothing")) return { clothing: true };
  const sort = facet === INK && story.ink && startingSorts(story.ink).get(key);
  if (sort) return { sort };
  if (facet !== TIMER && facet !== ALARM) return undefined;
  const [machine, state = "", place] = key.split(JOIN);
  const node = thing.profile.machines.find(({ id }) => id === machine)?.chart.nodes.get(state);
  const line = node && timerLinesOf(node)[Number(place) - 1];
  return line && { timer: line.print };
}

function savedCell(store: Store, cell: Cell): SavedCell {
  const { thing, facet, key, value } = cell;
  if (!isDecided(store, cell)) return [thing.id, facet.name, key];
  const [saved, note] = [isThing(value) ? { thing: value.id } : value, noteOn(store, cell)];
  return note ? [thing.id, facet.name, key, saved, note] : [thing.id, facet.name, key, saved];
}

/** A fault in the story's conditions for light must not cost the player the save. */
function knownPlace(game: Game): string {
  try {
    return isLit(game, game.store.player) ? placeTitle(game) : "";
  } catch (error) {
    if (error instanceof StoryFault) return "";
    throw error;
  }
}

function recordOf(game: Game, cells: readonly SavedCell[], moment: Moment): SaveRecord {
  const { store } = game;
  const inside = enclosuresOfPlayer(store);
  return {
    room: roomOf(store, store.player)?.declaration.heading ?? "",
    place: knownPlace(game),
    score: store.count(store.global, SCORE),
    turn: store.turn,
    ended: store.ended,
    ...moment,
    ...(inside.length > 0 && { inside }),
    cells,
  };
}

/** A record of these cells as they are now. */
export function changesRecord(game: Game, changed: readonly Cell[], moment: Moment): SaveRecord {
  const cells = withDependants(game.store, changed).map((cell) => savedCell(game.store, cell));
  return recordOf(game, cells, moment);
}

/** A record of the whole game. */
export function wholeRecord(game: Game, moment: Moment): SaveRecord {
  const { store } = game;
  const changed = store.cells.filter(({ value, initial }) => value !== initial);
  const own = [store.cell(store.player, PLACE), ...placesIn(store, store.player)];
  const cells = withDependants(store, [...changed, ...own]).map((cell) => savedCell(store, cell));
  const awards = store.story.awards.map(({ site: _site, ...award }) => award);
  const held = cells.filter((cell) => cell.length > 3);
  return { ...recordOf(game, held, moment), maximumScore: store.story.maximumScore, awards };
}
