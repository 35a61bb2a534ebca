/** Nouns that the story has no thing for: those in its prose, and those that any place or body has. */

import { exitsFrom } from "../rules/scope/exits.ts";
import { isLit } from "../rules/scope/sight.ts";
import { lazyPattern } from "../story/memoize.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import type { Analyst } from "./analysis.ts";
import { isNoun } from "./analysis.ts";
import {
  AUXILIARIES,
  COPULAS,
  DETERMINERS,
  isFunctionWord,
  PREPOSITIONS,
  RELATIVES,
  setOf,
  singularsOf,
} from "./english.ts";
import { isHeardOf } from "./hearsay.ts";
import { everythingSeen } from "./memory.ts";
import { thingsNamedBy } from "./naming.ts";
import { proseAbout } from "./prose.ts";
import type { Scene } from "./scene.ts";
import { type Tokens, textOf, wordsIn } from "./tokens.ts";
import { FIT, fitOf, isStoryNoun, lexemeOf } from "./vocabulary.ts";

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

export const SURROUNDINGS = setOf("floor ground wall ceiling roof sky air sun corner shadow darkness dark horizon");
export const BODY = setOf(
  "body head face hair eye ear nose mouth lip tooth teeth tongue chin neck shoulder arm elbow wrist hand finger thumb stomach belly leg knee ankle foot feet toe skin pocket",
);
/** What any member of a category may be taken to have. */
const PARTS = new Map([
  ["lockable", setOf("lock keyhole")],
  ["openable", setOf("lid hinge handle latch")],
  ["door", setOf("knob doorknob frame threshold")],
  ["device", setOf("switch")],
]);
const CAPITALISED = lazyPattern(String.raw`(?<=[\p{L},] )\p{Lu}\p{L}+`, "gu");
const STAIRS = setOf("stairs stair steps staircase stairway");

/** The prose that the player has before them, and whatever has just been told. */
export function proseInView({ game, room, visible }: Scene, told: readonly string[]): string[] {
  if (!room || !isLit(game, game.store.player)) return [...told];
  const passages = [room, ...visible].map((thing) => proseAbout(game, thing, ["description", "appearance"]));
  return [...passages, proseAbout(game, room, ["first description"]), ...told].filter(Boolean);
}

function formsOf(word: string): string[] {
  return [word, ...singularsOf(word)];
}

function isIn(words: ReadonlySet<string>, word: string): boolean {
  return formsOf(word).some((form) => words.has(form));
}

function isSame(one: string, other: string): boolean {
  return formsOf(one).some((form) => formsOf(other).includes(form));
}

function directionBy({ game, grammar, room }: Scene, phrase: readonly string[]): string | undefined {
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
    STAIRS.has(noun) && ways.length === 0 ? exits.filter((exit) => exit === "up" || exit === "down") : ways;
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
export function hearsayNamed(scene: Scene, phrase: Tokens, told: readonly string[]): Scenery | null {
  const words = phrase.map(({ word }) => word);
  const content = words.filter((word) => !isFunctionWord(word));
  const isName =
    !PREPOSITIONS.has(words[0] ?? "") &&
    !AUXILIARIES.has(words[0] ?? "") &&
    words.slice(1).every((word) => !isFunctionWord(word) || word === "of" || word === "the");
  if (
    !isName ||
    !isHeardOf(scene, words, told) ||
    (thingsNamedBy(scene, everythingSeen(scene.game), words)?.fit ?? 0) > FIT.kind
  )
    return null;
  const name = textOf(phrase)
    .replace(/^my /i, "your ")
    .replace(/^(?:any|some) /i, "");
  return { kind: "scenery", sort: "prose", name, near: false, direction: directionBy(scene, content) };
}

/** What the words of a noun phrase that names no thing are about, if they are about something that is there. */
export function sceneryNamed(
  scene: Scene,
  phrase: Tokens,
  passages: readonly string[],
  analyst: Analyst,
): Scenery | null {
  const start = phrase.findIndex(({ word }) => !isFunctionWord(word));
  if (start < 0) return null;
  const ends = (word: string): boolean => PREPOSITIONS.has(word) || RELATIVES.has(word) || word === "and";
  const stop = phrase.findIndex(({ word }, at) => at > start && ends(word));
  const tokens = phrase.slice(start, stop < 0 ? undefined : stop);
  const words = tokens.map(({ word }) => word);
  const noun = words.at(-1) ?? "";
  if (
    /^[-\d]*$/.test(noun) ||
    words.some(isFunctionWord) ||
    /^(?:back|away|something|anything)$/.test(words.join()) ||
    AUXILIARIES.has(phrase[0]?.word ?? "") ||
    scene.grammar.directions.has(noun) ||
    isForRealThing(scene, noun, passages)
  )
    return null;
  const door = exitsFrom(scene.game, scene.room).find(({ to }) => fitOf(to, words) >= FIT.head);
  const found = (sort: Scenery["sort"], name: string): Scenery => ({
    kind: "scenery",
    sort,
    name,
    near: sort !== "prose" || isInRoomProse(scene, noun),
    direction: door?.direction ?? directionBy(scene, words),
    isRoom:
      door !== undefined ||
      scene.game.store.story.things.some(({ heading, exits }) => exits && wordsIn(heading).join() === words.join()),
  });
  const owner = words.slice(0, -1).map((word, at) => (at === words.length - 2 ? (singularsOf(word)[0] ?? word) : word));
  const owned = owner.length > 0 && thingsNamedBy(scene, scene.visible, owner) !== null;
  const spoken = new Set(passages.flatMap(wordsIn));
  const whole = owned || words.every((word) => spoken.has(word));
  if (!whole && words.length > 2) return null;
  const inProse = nounInProse(passages, noun, analyst);
  const possessive = /^(?:my|his|her|their|its)$/.exec(phrase[0]?.word ?? "")?.[0];
  const name =
    properName(tokens, passages) ??
    `${possessive === "my" ? "your" : "the"} ${whole && words.length > 1 ? textOf(tokens) : (inProse ?? noun)}`;
  if (isIn(BODY, noun) && (possessive || owned || !(inProse || isStoryNoun(scene.game.store.story, noun)))) {
    return found("body", owned ? name : `${possessive?.replace("my", "your") ?? "your"} ${noun}`);
  }
  if (inProse) return found("prose", name);
  const expected =
    isIn(SURROUNDINGS, noun) ||
    isPartOfSomething(scene, noun) ||
    (STAIRS.has(noun) && directionBy(scene, words) !== undefined);
  return expected ? found("surroundings", name) : null;
}
