/** Finds the nouns in descriptions that a player could type, and that name no thing there. */

import { theAnalyst } from "../../english/analysis.ts";
import { PROP_WORDS, setOf, singularsOf } from "../../english/closed-classes.ts";
import type { Diagnostic } from "../../language/diagnostics/diagnostics.ts";
import { lexemeOf, wordsOf } from "../../parser/nouns/vocabulary.ts";
import { englishOf } from "../../parser/view/english.ts";
import { memoize } from "../../story/memoize.ts";
import type { Story } from "../../story/story.ts";
import { everythingIn, outermost } from "../../world/places.ts";
import { Store } from "../../world/store.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import type { CompiledSource } from "../compiled-source.ts";
import { type Depicted, depictedIn, isToldInPast, wordingOf } from "./asserted-text.ts";
import { WARNINGS } from "./warnings.ts";

const DESCRIPTIONS = ["description", "first description", "appearance"];
/** Nouns of place, measure, time and kinship, and the indefinite ones, which nobody tries to examine. */
const ABSTRACT = setOf(
  [
    "side end edge top bottom middle centre front back left right way kind sort piece pair row rest half part spot reach",
    "length size height width depth weight shape colour color inch yard mile acre ton pound ounce pint gallon dozen gross",
    "time day night tonight today noon morning evening hour minute week month year spring summer autumn winter age hurry",
    "father mother parent grandfather grandmother son daughter brother sister family home life idea reason power gear",
    "nobody somebody someone anybody anyone everybody everyone something nothing anything everything people",
    "light smell noise sound",
  ].join(" "),
);
/** Initials, and the endings of most nouns for qualities. */
const INTANGIBLE = /^.$|.{3}(?:ness|itude|ism|ility)$/;

/** "candles gutter" and "a candle gutters": the tagger takes many such verbs for the second half of a compound. */
function isVerbOf({ noun, after }: Depicted): boolean {
  return after !== undefined && after.endsWith("s") !== noun.endsWith("s");
}

export async function unknownNouns({ diagnose, isOwn }: CompiledSource, story: Story): Promise<Diagnostic[]> {
  const store = new Store(story);
  const english = englishOf(story);
  const outOfPlay = (thing: Thing): boolean => !isRoom(outermost(store, thing)) && !thing.widespread;
  const roaming = store.things.filter((thing) => isRoom(thing) || isA(thing, "person") || outOfPlay(thing));
  const anywhere = new Set([
    ...[...english.index("surroundings").keys(), ...english.index("body parts").keys(), ...ABSTRACT, ...PROP_WORDS],
    ...story.directions.map(({ id }) => id),
    ...[...roaming, ...everythingIn(store, store.player)].flatMap(wordsOf),
  ]);
  const standing = store.things.filter(({ widespread }) => widespread);
  const wordsIn = memoize((room: Thing) => {
    const places = [room, ...standing.filter(({ declaration }) => declaration.presentIn?.includes(room.id))];
    return new Set(places.flatMap((place) => [place, ...everythingIn(store, place)]).flatMap(wordsOf));
  });

  const named = new Set(store.things.map((thing) => lexemeOf(thing).head));
  const passages = store.things.flatMap((thing) =>
    (thing.declaration.prose ?? [])
      .filter(({ attribute, site }) => DESCRIPTIONS.includes(attribute) && isOwn(site))
      .map(({ parts, site }) => ({ thing, site, wording: wordingOf(parts) })),
  );
  const toldInPast = isToldInPast(passages.map(({ wording }) => wording));
  const analyst = await theAnalyst();

  return passages.flatMap(({ thing, site, wording }) => {
    const rooms = thing.declaration.presentIn?.map((id) => store.thing(id)) ?? [outermost(store, thing)];
    const isKnown = (word: string): boolean =>
      [word, ...singularsOf(word)].some(
        (form) => INTANGIBLE.test(form) || anywhere.has(form) || rooms.some((room) => wordsIn(room).has(form)),
      );
    const isAnswered = (one: Depicted): boolean =>
      isKnown(one.noun) ||
      (isVerbOf(one) && isKnown(one.after ?? "")) ||
      // A room shows what is in it, but a thing's description may speak of something that is elsewhere.
      (one.definite && !isRoom(thing) && named.has(one.noun));
    const unknown = depictedIn(wording, analyst, toldInPast).filter((one) => !isAnswered(one));
    const nouns = [...new Set(unknown.map(({ noun }) => `"${noun}"`))];
    return nouns.length > 0
      ? [diagnose(site, WARNINGS.unknownNoun, `Nothing here answers to ${nouns.join(", ")}.`)]
      : [];
  });
}
