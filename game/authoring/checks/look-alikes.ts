/** Finds things that differ, that could be in one place, and that a player has no word to choose between. */

import type { Engine } from "../../actions/engine.ts";
import { displayName } from "../../narration/text/names.ts";
import { wordsOf } from "../../parser/nouns/vocabulary.ts";
import { allows } from "../../rules/scope/abilities.ts";
import { StoryFault } from "../../story/fault.ts";
import { memoize } from "../../story/memoize.ts";
import { isThingConstant, isThingReference, nodesOf } from "../../story/nodes.ts";
import { outermost } from "../../world/places.ts";
import type { Thing } from "../../world/thing.ts";

const INCIDENTAL = new Set(["site", "key", "heading", "location", "formerly", "words"]);

function namesakes(things: readonly Thing[]): Thing[][] {
  const groups = new Map<string, Thing[]>();
  for (const thing of things) {
    const name = displayName(thing).toLowerCase();
    if (!groups.get(name)?.push(thing)) groups.set(name, [thing]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** The room that it must stay in, or null if it can be carried. */
function homeOf(game: Engine, thing: Thing): Thing | null {
  try {
    return allows(game, thing, "take") ? null : outermost(game.store, thing);
  } catch (error) {
    if (error instanceof StoryFault) return null;
    throw error;
  }
}

/** Each thing with the first earlier one that it could be taken for. A thing out of play may be a stand-in, and is let be. */
export function confusablePairs(game: Engine): [Thing, Thing][] {
  const groups = namesakes(game.store.things.filter(({ holder }) => holder));
  const nodes = groups.length > 0 ? nodesOf(game.store.story) : [];
  const singledOut = new Set([
    ...nodes.filter(isThingReference).map(({ id }) => id),
    ...nodes.filter(isThingConstant).map(({ thing }) => thing),
  ]);
  /** Things of one nature are interchangeable, as marbles are, and then it does not matter which is taken. */
  const natureOf = memoize(({ id, declaration }: Thing): string =>
    singledOut.has(id)
      ? id
      : JSON.stringify({ ...declaration, id: "" }, (key, value) => (INCIDENTAL.has(key) ? undefined : value)),
  );
  const words = memoize(wordsOf);
  const covers = (one: Thing, other: Thing): boolean => words(other).every((word) => words(one).includes(word));

  const pairs: [Thing, Thing][] = [];
  for (const group of groups.filter((things) => new Set(things.map(natureOf)).size > 1)) {
    const earlier: Thing[] = [];
    const earlierAt = memoize((_home: Thing | null): Thing[] => []);
    for (const thing of group) {
      const home = homeOf(game, thing);
      const isTwin = (other: Thing): boolean =>
        natureOf(other) !== natureOf(thing) && (covers(thing, other) || covers(other, thing));
      const twin = home ? (earlierAt(home).find(isTwin) ?? earlierAt(null).find(isTwin)) : earlier.find(isTwin);
      if (twin) pairs.push([thing, twin]);
      earlier.push(thing);
      earlierAt(home).push(thing);
    }
  }
  return pairs;
}
