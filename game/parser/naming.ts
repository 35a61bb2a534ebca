/** The things that a run of words could name: "brass key", "open door", "butler's hat", "key that is on the desk". */

import { exitsFrom } from "../rules/scope/exits.ts";
import { proseOf } from "../rules/scope/tags.ts";
import { isDefault } from "../story/source-locations.ts";
import { isWithin } from "../world/places.ts";
import { configurationIn } from "../world/states.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import {
  COPULAS,
  DETERMINERS,
  EPITHETS,
  isFunctionWord,
  PLACE_WORDS,
  PROP_WORDS,
  RELATIVES,
  setOf,
  singularsOf,
} from "./english.ts";
import { onlyThingLike } from "./loose-naming.ts";
import { antecedentsOf } from "./memory.ts";
import { proseAbout } from "./prose.ts";
import type { Scene } from "./scene.ts";
import { wordsIn } from "./tokens.ts";
import { FIT, fitOf, isStoryNoun, lexemeOf } from "./vocabulary.ts";

export interface Named {
  /** Those that fit best, and after them any that fit almost as well. */
  readonly things: readonly Thing[];
  readonly fit: number;
  /** How many of the things fit best. */
  readonly best: number;
  readonly plural: boolean;
}

const FLOOR_WORDS = setOf("floor ground");
const POSTURES = setOf(
  "lying sitting standing resting hanging lies sits stands rests hangs leads leading going located",
);
const HOLDING =
  /^(?:(?:i|you|am|im|are|have|ive|got|just) )*(?:have|got|holding|carrying|hold|took|picked up|found|wearing)$/;
const ON_PERSON =
  /^(?:in|from) (?:my )?(?:hands?|inventory|pockets?)$|^(?:a?round|on) my (?:neck|head|wrist|finger|belt|back)$/;
const HEREABOUTS = /^(?:(?:over|in|right) )?t?here$|^in front of me$|^(?:i (?:can )?see|in sight|nearby)$/;

function rank(pool: readonly Thing[], fitFor: (thing: Thing) => number): Named | null {
  let things: Thing[] = [];
  const runnersUp: Thing[] = [];
  let top: number = FIT.none;
  let plural = false;
  for (const thing of pool) {
    const signed = fitFor(thing);
    if (signed === FIT.none) continue;
    // A thing that answers to "keys" is a better answer to that word than several called "key".
    const fit = signed < 0 ? Math.min(-signed, FIT.alias) - 0.5 : signed;
    if (fit > top) {
      if (top >= FIT.alias) runnersUp.push(...things);
      [things, top, plural] = [[thing], fit, signed < 0];
    } else if (fit === top) things.push(thing);
    else if (fit >= FIT.alias) runnersUp.push(thing);
  }
  if (top === FIT.none) return null;
  return { things: runnersUp.length > 0 ? [...things, ...runnersUp] : things, fit: top, best: things.length, plural };
}

/** The states that anyone can see, such as "open". A story's own states may be secrets. */
export function plainStatesOf({ game }: Scene, thing: Thing): { all: string[]; active: string[] } {
  const plain = thing.profile.machines.filter(({ chart }) => isDefault(game.store.story, chart.machine.site));
  const all = plain.flatMap(({ chart }) => [...chart.nodes.keys()]).filter(Boolean);
  return {
    all,
    active: plain.flatMap((attached) => [...configurationIn(game.store, thing, attached).ids]).filter(Boolean),
  };
}

const STATE_WORDS: ReadonlyMap<string, string> = new Map([
  ["shut", "closed"],
  ["opened", "open"],
  ["lit", "on"],
  ["unlit", "off"],
]);

export function stateNamed(word: string): string {
  return STATE_WORDS.get(word) ?? word;
}

/** Whether a word that is no part of a thing's name is true of it: a state, a direction, or a word used to describe it. */
function isDescribedBy(scene: Scene, thing: Thing, word: string): boolean {
  const { game, grammar, room } = scene;
  if (isFunctionWord(word) || !word) return false;
  if (EPITHETS.has(word)) return !scene.visible.some((other) => fitOf(other, [word]) !== FIT.none);
  if (!scene.visible.includes(thing)) return false;
  if (plainStatesOf(scene, thing).active.includes(stateNamed(word))) return true;
  // The rack with rust on it is the rusty rack.
  if (fitOf(thing, [word.replace(/(?<=...)(?:y|ed|en)$/, "")]) !== FIT.none) return true;
  const direction = grammar.directions.get(word.replace(/ern$/, ""));
  if (direction) return exitsFrom(game, room).some((way) => way.door === thing && way.direction === direction);
  // A description may speak of another thing: "it is smaller than the iron key".
  if (isStoryNoun(game.store.story, word)) return false;
  const own = ["description", "appearance"].filter((attribute) => proseOf(game, thing, attribute));
  if (own.length > 0 && wordsIn(proseAbout(game, thing, own)).includes(word)) return true;
  const around = room ? wordsIn(proseAbout(game, room, ["description"])) : [];
  const { head } = lexemeOf(thing);
  return around.some((one, at) => one === word && around.slice(at + 1, at + 4).includes(head));
}

function loosely(scene: Scene, pool: readonly Thing[], words: readonly string[]): Named | null {
  const content = words.filter((word, at) =>
    DETERMINERS.has(word)
      ? (at > 0 && !isFunctionWord(words[at - 1] ?? "")) || words[at - 1] === "me"
      : !(at > 0 && at === words.length - 1 && PROP_WORDS.has(word)),
  );
  const noun = content.at(-1) ?? "";
  const propped = PROP_WORDS.has(words.at(-1) ?? "");
  const named = rank(pool, (thing) => {
    if (!propped && fitOf(thing, [noun]) === FIT.none) return FIT.none;
    return fitOf(thing, content, (word) => isDescribedBy(scene, thing, word));
  });
  if (named && propped && words.at(-1)?.endsWith("s")) return { ...named, plural: true };
  if (named || content.length === 0 || content.length > 2 || !propped) return named;
  return rank(pool, (thing) => (content.every((word) => isDescribedBy(scene, thing, word)) ? FIT.modifier : FIT.none));
}

function holdersNamed(scene: Scene, words: readonly string[]): readonly Thing[] {
  const bare = words.filter((word, at) => at > 0 || !DETERMINERS.has(word));
  if (words.length === 1 && words[0] === "it") return antecedentsOf(scene.game, "it");
  return thingsNamedBy(scene, scene.room ? [...scene.visible, scene.room] : scene.visible, bare)?.things ?? [];
}

/** What a phrase after a noun asks of the thing, or null if it is no such phrase. */
export function qualifierOf(scene: Scene, phrase: readonly string[]): ((thing: Thing) => boolean) | null {
  const { game, actor, room } = scene;
  const start = phrase.findIndex((word) => !RELATIVES.has(word) && !COPULAS.has(word) && !POSTURES.has(word));
  if (start < 0 || COPULAS.has(phrase[0] ?? "")) return null;
  const words = phrase.slice(start);
  const [first = "", ...rest] = words;
  if (start > 0 && /^(?:not|isnt|arent)$/.test(first)) {
    const test = qualifierOf(scene, ["that", ...rest]);
    // What is true of nothing here cannot tell one thing from another.
    return test && scene.visible.some(test) ? (thing) => !test(thing) : null;
  }
  const joined = words.join(" ");
  if (HOLDING.test(joined) || ON_PERSON.test(joined)) return (thing) => isWithin(game.store, thing, actor);
  if (HEREABOUTS.test(joined)) return (thing) => !isWithin(game.store, thing, actor);
  if (/^(?:inside|within|in there)$/.test(joined)) {
    const boxes = antecedentsOf(game, "it").filter((box) => isA(box, "container"));
    return boxes.length > 0 ? (thing) => boxes.some((box) => isWithin(game.store, thing, box)) : null;
  }
  const direction = scene.grammar.directions.get(joined.replace(/^(?:(?:to|in|on) the|to) /, ""));
  if (direction && (start > 0 || rest.length > 0)) {
    const door = exitsFrom(game, room).find((way) => way.direction === direction)?.door;
    if (door) return (thing) => thing === door;
  }
  if ((PLACE_WORDS.has(first) || first === "next" || first === "to") && rest.length > 0) {
    const place = rest.slice(rest[0] === "top" ? 2 : rest[0] === "of" || rest[0] === "to" ? 1 : 0);
    const holders = holdersNamed(scene, place);
    if (holders.length === 0) return FLOOR_WORDS.has(place.at(-1) ?? "") ? (thing) => thing.holder === room : null;
    if (first === "to")
      return (thing) => exitsFrom(game, room).some((way) => way.door === thing && holders.includes(way.to));
    if (/^(?:by|near|beside|next)$/.test(first))
      return (thing) => holders.some(({ holder }) => holder === thing.holder);
    return (thing) => holders.some((holder) => isWithin(game.store, thing, holder));
  }
  if (start === 0 || words.length > 2) return null;
  return (thing) =>
    words.every(
      (word) =>
        fitOf(thing, [word]) !== FIT.none ||
        plainStatesOf(scene, thing).active.includes(stateNamed(word)) ||
        isDescribedBy(scene, thing, word),
    );
}

function qualified(scene: Scene, pool: readonly Thing[], words: readonly string[]): Named | null {
  for (let at = 1; at < words.length; at++) {
    const word = words[at] ?? "";
    if (!isFunctionWord(word) && !POSTURES.has(word) && word !== "next") continue;
    const test = qualifierOf(scene, words.slice(at));
    if (!test) continue;
    const noun = words.slice(0, at);
    const attached = pool.filter((thing) => thing !== scene.actor && !isRoom(thing) && test(thing));
    if (at === 1 && PROP_WORDS.has(noun[0] ?? "") && attached.length > 0) {
      return { things: attached, fit: FIT.kind, best: attached.length, plural: /s$|stuff/.test(noun[0] ?? "") };
    }
    const named = rank(attached, (thing) => fitOf(thing, noun)) ?? loosely(scene, attached, noun);
    if (named) return named;
  }
  return null;
}

/** "butler's hat" and "hat of the butler". */
function possessed(scene: Scene, pool: readonly Thing[], words: readonly string[]): Named | null {
  for (let at = 1; at < words.length; at++) {
    const [before, word] = [words.slice(0, at), words[at - 1] ?? ""];
    const owned = words[at] === "of" ? before : words.slice(at);
    const owners = words[at] === "of" ? [words.slice(at + 1)] : singularsOf(word).map((one) => before.with(-1, one));
    for (const owner of owners.flatMap((phrase) => holdersNamed(scene, phrase))) {
      const held = pool.filter((thing) => isWithin(scene.game.store, thing, owner));
      if (owned.join(" ") === "contents" && held.length > 0 && !isA(owner, "person")) {
        const things = held.filter(({ holder }) => holder === owner);
        return { things, fit: FIT.kind, best: things.length, plural: true };
      }
      const named = rank(held, (thing) => fitOf(thing, owned));
      if (named) return named;
    }
  }
  return null;
}

/** No noun phrase is longer, and the work grows quickly with its length. */
const LONGEST = 12;

export function thingsNamedBy(scene: Scene, pool: readonly Thing[], words: readonly string[]): Named | null {
  const named = rank(pool, (thing) => fitOf(thing, words));
  if (named || scene.literal || words.length < 2 || words.length > LONGEST) return named;
  const described = loosely(scene, pool, words) ?? qualified(scene, pool, words) ?? possessed(scene, pool, words);
  const alike = described ? undefined : onlyThingLike(scene, pool, words);
  return alike ? { things: [alike], fit: FIT.kind, best: 1, plural: false } : described;
}
