/** Nouns that the story has no thing for: those in its prose, and those that any place or body has. */

import type { Analyst } from "../../english/analysis.ts";
import { isNoun } from "../../english/analysis.ts";
import {
  AUXILIARIES,
  COPULAS,
  DETERMINERS,
  isFunctionWord,
  PREPOSITIONS,
  RELATIVES,
  setOf,
  singularsOf,
} from "../../english/closed-classes.ts";
import { type Tokens, textOf, wordsIn } from "../../english/tokens.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { isLit } from "../../rules/scope/sight.ts";
import { lazyPattern } from "../../story/memoize.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";
import { isHeardOf } from "../view/hearsay.ts";
import { everythingSeen } from "../view/memory.ts";
import { proseAbout, proseInView, proseWordsIn } from "../view/prose.ts";
import type { Scene } from "../view/scene.ts";
import { rank } from "./mention.ts";
import { FIT, fitOf, isStoryNoun, lexemeOf, thingsNamedBy } from "./vocabulary.ts";

export interface Scenery {
  readonly kind: "scenery";
  readonly sort: "prose" | "surroundings" | "body";
  /** As a reply would name it, with its article. */
  readonly name: string;
  /** It is here, and has not merely been spoken of. */
  readonly near: boolean;
  /** The exit that the prose puts it by: east, for "an arch opens east". */
  readonly direction: string | undefined;
  /** It is a room that lies that way. */
  readonly isRoom?: boolean;
}

/** What any member of a category may be taken to have. */
const PARTS = new Map([
  ["lockable", setOf("lock keyhole")],
  ["openable", setOf("lid hinge handle latch")],
  ["door", setOf("knob doorknob frame threshold")],
  ["device", setOf("switch")],
]);
const CAPITALISED = lazyPattern(String.raw`(?<=[\p{L},] )\p{Lu}\p{L}+`, "gu");

function formsOf(word: string): string[] {
  return [word, ...singularsOf(word)];
}

function isIn(words: ReadonlySet<string>, word: string): boolean {
  return formsOf(word).some((form) => words.has(form));
}

function isSame(one: string, other: string): boolean {
  return formsOf(one).some((form) => formsOf(other).includes(form));
}

function directionBy({ game, grammar, room, english }: Scene, phrase: readonly string[]): string | undefined {
  const noun = phrase.at(-1) ?? "";
  const exits = exitsFrom(game, room).map(({ direction }) => direction);
  const clauses =
    room && isLit(game, game.store.player)
      ? proseAbout(game, room, ["description"])
          .split(/[.;:!?,]| and | while /)
          .map(wordsIn)
      : [];
  const near = clauses.filter((words) => phrase.every((typed) => words.some((word) => isSame(word, typed)))).flat();
  // A lone "s" or "in" in prose is no direction.
  const named = near.filter((word) => word.length > 1 && word !== "in").map((word) => grammar.directions.get(word));
  const ways = exits.filter((exit) => named.includes(exit));
  const stairs =
    english.has("stairs", noun) && ways.length === 0 ? exits.filter((exit) => exit === "up" || exit === "down") : ways;
  return stairs.length === 1 ? stairs[0] : undefined;
}

/** The noun of the prose that a word picks out: itself, or the one that it describes. */
function nounInProse(passages: readonly string[], word: string, analyst: Analyst): string | undefined {
  for (const sentence of passages.flatMap((passage) => passage.split(/[.;!?\n]/))) {
    if (!wordsIn(sentence).some((one) => isSame(one, word))) continue;
    const tagged = analyst.tag(sentence);
    for (const [at, one] of tagged.entries()) {
      if (!isSame(one.word, word)) continue;
      const [before, after] = [tagged[at - 1], tagged[at + 1]];
      if (one.tags.has("Adjective") && after && isNoun(after)) return `${word} ${after.word}`;
      // compromise reads "Rain ticks on the panes" as an order, so a place where a noun could stand is enough.
      const placed =
        !before ||
        DETERMINERS.has(before.word) ||
        PREPOSITIONS.has(before.word) ||
        before.word === "and" ||
        before.tags.has("Adjective");
      if (isNoun(one) || placed || DETERMINERS.has(tagged[at - 2]?.word ?? "") || COPULAS.has(after?.word ?? ""))
        return word;
    }
  }
  return undefined;
}

function isInRoomProse({ game, room }: Scene, noun: string): boolean {
  const words = room && isLit(game, game.store.player) ? wordsIn(proseAbout(game, room, ["description"])) : [];
  return words.some((word) => isSame(word, noun));
}

function isPartOfSomething({ visible }: Scene, noun: string): boolean {
  return [...PARTS].some(([category, parts]) => isIn(parts, noun) && visible.some((thing) => isA(thing, category)));
}

/** "the iron key" is no scenery just because a brass key is spoken of, nor is a thing that has been left elsewhere. */
function isForRealThing(scene: Scene, noun: string, passages: readonly string[]): boolean {
  const { game, visible } = scene;
  const answers = (thing: Thing): boolean => !isRoom(thing) && Math.abs(fitOf(thing, [noun])) >= FIT.alias;
  const isOneOf = (thing: Thing): boolean => singularsOf(lexemeOf(thing).head).includes(noun);
  if (
    visible.some(isOneOf) ||
    visible.some(answers) ||
    (!isInRoomProse(scene, noun) && everythingSeen(game).some(answers))
  )
    return true;
  const capitals = passages.flatMap((passage) => passage.match(CAPITALISED()) ?? []);
  return capitals.flatMap(wordsIn).includes(noun) && isStoryNoun(game.store.story, noun);
}

/** As the prose spells it, if that is always with a capital and without "the". */
function properName(tokens: Tokens, passages: readonly string[]): string | undefined {
  const source = tokens.map(({ word }) => word).join("\\W+");
  if (!/^[a-z\\W+]+$/.test(source)) return undefined;
  const uses = [...passages.join("\n").matchAll(new RegExp(`(\\S+ )?\\b(${source})\\b`, "gi"))];
  const isProper = uses.every(([, before = "", name = ""]) => /^[A-Z]/.test(name) && !/^(?:the|an?) /i.test(before));
  // Any word has a capital at the start of a sentence.
  const telling = uses.find(([, before = "", name = ""]) => /[a-z,] $/.test(before) && /[a-z]/.test(name));
  return isProper ? (telling?.[2] ?? (/^[A-Z][a-z]/.test(textOf(tokens)) ? textOf(tokens) : undefined)) : undefined;
}

/** Something that is not here and has never been seen, but that the player has read of. */
export function hearsayNamed(scene: Scene, phrase: Tokens): Scenery | null {
  const words = phrase.map(({ word }) => word);
  const content = words.filter((word) => !isFunctionWord(word));
  const isName =
    !PREPOSITIONS.has(words[0] ?? "") &&
    !AUXILIARIES.has(words[0] ?? "") &&
    words.slice(1).every((word) => !isFunctionWord(word) || word === "of" || word === "the");
  if (
    !isName ||
    !isHeardOf(scene, words, scene.told()) ||
    (rank(thingsNamedBy(everythingSeen(scene.game), words))?.fit ?? 0) > FIT.kind
  )
    return null;
  const name = textOf(phrase)
    .replace(/^my /i, "your ")
    .replace(/^(?:any|some) /i, "");
  return { kind: "scenery", sort: "prose", name, near: false, direction: directionBy(scene, content) };
}

/** The words of a phrase up to its noun, without those before and after that only place it. */
function nounPartOf(phrase: Tokens): Tokens {
  const start = phrase.findIndex(({ word }) => !isFunctionWord(word));
  const ends = (word: string): boolean => PREPOSITIONS.has(word) || RELATIVES.has(word) || word === "and";
  const stop = phrase.findIndex(({ word }, at) => at > start && ends(word));
  return start < 0 || !phrase.slice(0, start).every(({ word }) => DETERMINERS.has(word))
    ? []
    : phrase.slice(start, stop < 0 ? undefined : stop);
}

function mayBeScenery(scene: Scene, words: readonly string[]): boolean {
  const noun = words.at(-1) ?? "";
  const isNoNoun = /^[-\d]*$/.test(noun) || /^(?:back|away|something|anything)$/.test(words.join());
  if (isNoNoun || words.some(isFunctionWord) || scene.grammar.directions.has(noun)) return false;
  return !isForRealThing(scene, noun, proseInView(scene));
}

function isListed({ english }: Scene, list: "surroundings" | "body parts", noun: string): boolean {
  return formsOf(noun).some((form) => english.has(list, form));
}

function sceneryOf(scene: Scene, words: readonly string[], sort: Scenery["sort"], name: string): Scenery {
  const { game, room } = scene;
  const door = exitsFrom(game, room).find(({ to }) => fitOf(to, words) >= FIT.head);
  const isCalledRoom = game.store.story.things.some(
    ({ heading, exits }) => exits && wordsIn(heading).join() === words.join(),
  );
  return {
    kind: "scenery",
    sort,
    name,
    near: sort !== "prose" || isInRoomProse(scene, words.at(-1) ?? ""),
    direction: door?.direction ?? directionBy(scene, words),
    isRoom: door !== undefined || isCalledRoom,
  };
}

/** What the words of a noun phrase that names no thing are about, if they are about something that is there. */
export function sceneryNamed(scene: Scene, phrase: Tokens, analyst: Analyst): Scenery | null {
  const tokens = nounPartOf(phrase);
  const words = tokens.map(({ word }) => word);
  const noun = words.at(-1) ?? "";
  if (!mayBeScenery(scene, words)) return null;
  const passages = proseInView(scene);
  const owner = words.slice(0, -1).map((word, at) => (at === words.length - 2 ? (singularsOf(word)[0] ?? word) : word));
  const isOwned = owner.length > 0 && thingsNamedBy(scene.visible, owner).length > 0;
  const isWhole = isOwned || words.every((word) => proseWordsIn(scene).has(word));
  if (!isWhole && words.length > 2) return null;
  const inProse = nounInProse(passages, noun, analyst);
  const possessive = /^(?:my|his|her|their|its)$/.exec(phrase[0]?.word ?? "")?.[0].replace("my", "your");
  const common = isWhole && words.length > 1 ? textOf(tokens) : (inProse ?? noun);
  const name = properName(tokens, passages) ?? `${possessive === "your" ? "your" : "the"} ${common}`;
  const isOwnBody = possessive !== undefined || !(inProse || isStoryNoun(scene.game.store.story, noun));
  if (isListed(scene, "body parts", noun) && (isOwned || isOwnBody)) {
    return sceneryOf(scene, words, "body", isOwned ? name : `${possessive ?? "your"} ${noun}`);
  }
  if (inProse) return sceneryOf(scene, words, "prose", name);
  return isExpected(scene, words) ? sceneryOf(scene, words, "surroundings", name) : null;
}

function isExpected(scene: Scene, words: readonly string[]): boolean {
  const noun = words.at(-1) ?? "";
  const isWay = scene.english.has("stairs", noun) && directionBy(scene, words) !== undefined;
  return isWay || isListed(scene, "surroundings", noun) || isPartOfSomething(scene, noun);
}
