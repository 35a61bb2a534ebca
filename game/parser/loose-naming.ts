/** The last ways to name a thing, which say more of it than its words do: "Tom's whistle", "the edge of the bed". */

import { isA, isRoom, type Thing } from "../world/thing.ts";
import { isFunctionWord, setOf, singularsOf } from "./english.ts";
import { proseAbout } from "./prose.ts";
import { peopleIn, type Scene } from "./scene.ts";
import { wordsIn } from "./tokens.ts";
import { FIT, fitOf, isStoryNoun } from "./vocabulary.ts";

type Words = readonly string[];

const TITLES = setOf("mr mrs ms miss dr");
/** Parts that anything has, and measures of it. */
const ASPECTS = setOf(
  "edge end side bottom back front middle corner foot base rest remains height level depth state surface tin jar pot can box bottle",
);
const LINKS = /^(?:of|on|in|at|by|for|from|under|beside|near|\w{2,}ed|\w{3,}ing)$/;

function toldOf({ game }: Scene, thing: Thing): string[] {
  return wordsIn(proseAbout(game, thing, ["description", "appearance"]));
}

function fits(thing: Thing, words: Words): boolean {
  const content = words.filter((word) => !/^(?:the|an?|my|his|her|its)$/.test(word));
  return content.length > 0 && Math.abs(fitOf(thing, content)) >= FIT.kind;
}

/** Its description must speak of its owner, or it must be the only one in the story, and be fixed or else in hand with its owner away. */
function isAttributed(scene: Scene, thing: Thing, [possessive = "", ...noun]: Words): boolean {
  const { story } = scene.game.store;
  const [owner] = singularsOf(possessive);
  if (!owner || !fits(thing, noun) || !(isStoryNoun(story, owner) || isStoryNoun(story, possessive))) return false;
  if (thing.holder && thing.holder !== scene.actor && isA(thing.holder, "person")) return false;
  const namesakes = story.things.filter(({ name, heading }) => wordsIn(name ?? heading).at(-1) === noun.at(-1));
  const isKeepsake =
    namesakes.length === 1 && thing.holder === scene.actor && !peopleIn(scene).some((one) => fits(one, [owner]));
  const isFixture = namesakes.length === 1 && (isA(thing, "scenery") || isA(thing, "fixture"));
  return isKeepsake || isFixture || toldOf(scene, thing).some((word) => word === possessive || word === owner);
}

/** "the marks on the doorpost" and "the page from the tide book": what follows the noun is borne out by the thing itself. */
function isBorneOut(scene: Scene, thing: Thing, words: Words): boolean {
  const at = words.findIndex((word, place) => place > 0 && LINKS.test(word) && fits(thing, words.slice(0, place)));
  const rest = words.slice(at + 1).filter((word) => !isFunctionWord(word));
  if (at < 0 || rest.length === 0 || words.some((word) => word === "with" || word === "and")) return false;
  if (rest.every((word) => fitOf(thing, [word]) !== FIT.none)) return true;
  // "throw the page at the book" is about two things, though the page may speak of the book.
  const isAnother =
    /^(?:on|in|at|under)$/.test(words[at] ?? "") && isStoryNoun(scene.game.store.story, rest.at(-1) ?? "");
  const told = toldOf(scene, thing);
  return !isAnother && rest.every((word) => told.includes(word));
}

/** "the key that he gave me" tells its history, which nothing in sight can contradict. */
function hasHistory(thing: Thing, words: Words): boolean {
  const at = words.findLastIndex((_, place) => place > 0 && fits(thing, words.slice(0, place)));
  const rest = words.slice(at).join(" ");
  return (
    at > 0 && /^(?:(?:that|which) )?(?:\S+ ){1,2}(?:gave|lent|handed|showed|sent|left|wrote)(?: me| us)?$/.test(rest)
  );
}

function isNamedLoosely(scene: Scene, thing: Thing, words: Words): boolean {
  if (isRoom(thing) || !words.some((word) => fitOf(thing, [word]) !== FIT.none)) return false;
  const [first = "", second] = words;
  const last = words.at(-1) ?? "";
  if (TITLES.has(first)) return fits(thing, words.slice(1)) || isAttributed(scene, thing, words.slice(1));
  if (second === "of" && ASPECTS.has(first) && fits(thing, words.slice(2))) return !isA(thing, "person");
  // "the treacle tin".
  if (ASPECTS.has(last) && fitOf(thing, words.slice(0, -1)) >= FIT.head) return toldOf(scene, thing).includes(last);
  return isAttributed(scene, thing, words) || isBorneOut(scene, thing, words) || hasHistory(thing, words);
}

/** Such names are too loose to choose among things, so they count only if one thing in sight answers. */
export function onlyThingLike(scene: Scene, pool: readonly Thing[], words: Words): Thing | undefined {
  const [only, ...others] = scene.visible.filter((thing) => isNamedLoosely(scene, thing, words));
  return only && others.length === 0 && pool.includes(only) ? only : undefined;
}
