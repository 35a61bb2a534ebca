/** Looking at a `detail` of a thing: the sock on the washing line, which for every other purpose is the line. */

import { singularsOf } from "../english/closed-classes.ts";
import { type Tokens, wordsIn } from "../english/tokens.ts";
import { wordsOf } from "../parser/nouns/vocabulary.ts";
import type { Understood } from "../parser/reading.ts";
import { isKindOf, type Scene } from "../parser/view/scene.ts";
import { contextFor } from "../rules/context.ts";
import { isLit } from "../rules/scope/sight.ts";
import { memoizeWeakly } from "../story/memoize.ts";
import type { ProseLine } from "../story/story.ts";
import type { Thing } from "../world/thing.ts";
import type { Listener } from "./listener.ts";
import { mention } from "./memory.ts";

/** A detail is kept as a prose attribute whose name is this, and then its words. */
export const DETAIL = "detail ";

function isFormOf(typed: string | undefined, word: string): boolean {
  return typed === word || singularsOf(typed ?? "").includes(word) || singularsOf(word).includes(typed ?? "");
}

/** The first run of the thing's own words: "sock", in "the sock on the washing line". */
function nameAmong(typed: readonly string[], thing: Thing): string[] {
  const own = wordsOf(thing);
  const isOwn = typed.map((one) => own.some((word) => isFormOf(one, word)));
  const start = isOwn.indexOf(true);
  const end = isOwn.indexOf(false, start);
  return start < 0 ? [] : typed.slice(start, end < 0 ? undefined : end);
}

/** Each phrase for each detail, the longest first. */
const detailsOf = memoizeWeakly((thing: Thing): { detail: ProseLine; phrase: string[] }[] =>
  [thing.declaration, ...thing.profile.ancestors]
    .flatMap(({ prose = [] }) => prose)
    .filter(({ attribute }) => attribute.startsWith(DETAIL))
    .flatMap((detail) => {
      const phrases = detail.attribute.slice(DETAIL.length).split(",").map(wordsIn);
      return phrases.filter(({ length }) => length > 0).map((phrase) => ({ detail, phrase }));
    })
    .sort((one, other) => other.phrase.length - one.phrase.length),
);

/** The one with the longest phrase that the name ends in. */
function detailNamed(thing: Thing, typed: readonly string[]): ProseLine | undefined {
  const name = nameAmong(typed, thing);
  return detailsOf(thing).find(({ phrase }) => phrase.every((word, at) => isFormOf(name.at(at - phrase.length), word)))
    ?.detail;
}

/** False if the command is not a look at a detail. One that is takes no turn, and no rule hears of it. */
export function tellDetail(scene: Scene, listener: Listener, { frame, commands }: Understood, tokens: Tokens): boolean {
  const { game, actor } = scene;
  const [only, ...more] = commands;
  if (!only?.target || more.length > 0 || actor !== game.store.player) return false;
  const { capability, target } = only;
  const isLook = capability.id === "read" || capability.id === "wonder what" || isKindOf(scene, capability, "examine");
  if (!isLook || detailsOf(target).length === 0 || !scene.visible.includes(target) || !isLit(game, actor)) return false;
  const typed = tokens.slice(frame.verbLength).map(({ word }) => word);
  const text = detailNamed(target, typed);
  if (!text) return false;
  mention(game, [target]);
  listener.narrator.hear({ kind: "said", text, context: contextFor(game, target) });
  return true;
}
