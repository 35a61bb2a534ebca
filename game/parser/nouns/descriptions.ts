/** Words that are no part of a thing's name, but are true of it: its state, its owner, what its prose says, how it compares. */

import { isFunctionWord, singularsOf } from "../../english/closed-classes.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { shownContents } from "../../rules/scope/sight.ts";
import { isDefault } from "../../story/source-locations.ts";
import { isWithin } from "../../world/places.ts";
import { configurationIn } from "../../world/states.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { NOUN, type Price } from "../costs.ts";
import { originOf } from "../view/memory.ts";
import { proseWordsOf } from "../view/prose.ts";
import type { Scene } from "../view/scene.ts";
import { FIT, fitOf, isStoryNoun, lexemeOf } from "./vocabulary.ts";

/** The states that anyone can see, such as "open". A story's own states may be secrets. */
export function plainStatesOf({ game }: Scene, thing: Thing): { all: string[]; active: string[] } {
  const plain = thing.profile.machines.filter(({ chart }) => isDefault(game.store.story, chart.machine.site));
  const all = plain.flatMap(({ chart }) => [...chart.nodes.keys()]).filter(Boolean);
  const active = plain.flatMap((attached) => [...configurationIn(game.store, thing, attached).ids]).filter(Boolean);
  const holds = isA(thing, "container") || isA(thing, "supporter");
  if (holds && !active.includes("closed")) {
    all.push("empty", "full");
    active.push(
      shownContents(game, thing).some(({ relation }) => relation === "in" || relation === "on") ? "full" : "empty",
    );
  }
  return { all, active };
}

/** "Tom's" is true of what Tom has or had, and cannot be wrong of the only thing of its name that nobody else has. */
function ownership(scene: Scene, thing: Thing, possessive: string): Price | undefined {
  const { game, visible } = scene;
  const [name] = singularsOf(possessive);
  if (!name || !isStoryNoun(game.store.story, name)) return undefined;
  const owners = visible.filter((one) => one !== thing && fitOf(one, [name]) >= FIT.kind);
  if (owners.some((owner) => isWithin(game.store, thing, owner))) return NOUN.qualifier;
  const isTold = proseWordsOf(scene)(thing).some((word) => word === name || word === possessive);
  if (isTold || owners.some((owner) => originOf(game, thing) === owner)) return NOUN.description;
  const isAnothers = thing.holder !== null && thing.holder !== scene.actor && isA(thing.holder, "person");
  const hasNamesake = visible.some((other) => other !== thing && lexemeOf(other).head === lexemeOf(thing).head);
  return isAnothers || hasNamesake ? undefined : NOUN.unchecked;
}

function isCalled(scene: Scene, thing: Thing, word: string): boolean {
  return fitOf(thing, [word]) !== FIT.none || proseWordsOf(scene)(thing).includes(word);
}

/** Beside a small cake, the other cake is the large one. */
function isOppositeOfAnother(scene: Scene, thing: Thing, word: string): boolean {
  const { english, visible } = scene;
  const synonyms = (one: string): string[] => [
    one,
    ...(english.index("other words for").get(one) ?? []).map(({ line }) => line.meaning ?? ""),
  ];
  const opposites = synonyms(word)
    .flatMap((one) => english.othersWith("opposites", one))
    .flatMap(synonyms);
  const isOpposite = (one: Thing): boolean => opposites.some((opposite) => isCalled(scene, one, opposite));
  const isRival = (other: Thing): boolean => other !== thing && lexemeOf(other).head === lexemeOf(thing).head;
  return opposites.length > 0 && !isOpposite(thing) && visible.some((other) => isRival(other) && isOpposite(other));
}

function isInProse(scene: Scene, thing: Thing, word: string): boolean {
  // A description may speak of another thing: "it is smaller than the iron key".
  if (scene.visible.some((other) => fitOf(other, [word]) >= FIT.alias)) return false;
  if (proseWordsOf(scene)(thing).includes(word)) return true;
  const around = scene.room ? proseWordsOf(scene)(scene.room) : [];
  return around.some((one, at) => one === word && around.slice(at + 1, at + 4).includes(lexemeOf(thing).head));
}

/** What it costs to take a word as a description of a thing. Undefined if it is not true of it. */
export function describing(scene: Scene, thing: Thing, word: string): Price | undefined {
  const { game, grammar, room } = scene;
  if (!scene.visible.includes(thing)) return undefined;
  const states = plainStatesOf(scene, thing);
  if (states.all.includes(word)) return states.active.includes(word) ? NOUN.description : undefined;
  if (isFunctionWord(word)) return undefined;
  const direction = grammar.directions.get(word.replace(/ern$/, ""));
  if (direction)
    return exitsFrom(game, room).some((way) => way.door === thing && way.direction === direction)
      ? NOUN.description
      : undefined;
  // The rack with rust on it is the rusty rack, and the wooden spoon is the one made of wood.
  const isAkin = [word.replace(/(?<=...)(?:y|ed|en)$/, ""), `${word}en`].some(
    (form) => fitOf(thing, [form]) !== FIT.none,
  );
  const isTrue = isAkin || isInProse(scene, thing, word) || isOppositeOfAnother(scene, thing, word);
  return ownership(scene, thing, word) ?? (isTrue ? NOUN.description : undefined);
}
