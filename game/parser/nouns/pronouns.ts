/** What IT, THEM, HIM and HER stand for. */

import { COPULAS, isFunctionWord, type Pronoun } from "../../english/closed-classes.ts";
import type { Tokens } from "../../english/tokens.ts";
import { hasTag } from "../../rules/scope/tags.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { antecedentsOf, lastHolderOf } from "../view/memory.ts";
import { peopleIn, type Scene } from "../view/scene.ts";
import type { Trouble } from "./mention.ts";
import { FIT, fitOf, lexemeOf } from "./vocabulary.ts";

/** The things in sight that some words name, wherever in them the names stand. */
export function thingsSpokenOf({ visible, game }: Scene, tokens: Tokens): Thing[] {
  const words = tokens.map(({ word }) => word).filter((word) => word && !isFunctionWord(word));
  const fits = (thing: Thing, least: number): boolean => words.some((word) => Math.abs(fitOf(thing, [word])) >= least);
  const things = visible.filter((thing) => thing !== game.store.player && fits(thing, FIT.alias));
  const byName = things.filter((thing) => fits(thing, FIT.head));
  const inFull = byName.filter((thing) => lexemeOf(thing).name.every((part) => words.includes(part)));
  return [inFull, byName].find(({ length }) => length > 0) ?? things;
}

/** In "that pie looks good, eat it", the pie. Only an earlier clause counts: in "cut the rope with it", IT is no rope. */
function namedEarlier(scene: Scene, before: Tokens, pronoun: Pronoun): Thing[] {
  const clauseStart = before.findLastIndex(({ word }) => /^(?:,|so|then|and|but|if|unless|i|lets)$/.test(word));
  const verb = before.findIndex(({ word }, at) => at > clauseStart && COPULAS.has(word));
  const subjectEnd = verb < 0 ? before.length : verb;
  // A condition needs no comma after it: "if the lamp is off turn it on".
  const end =
    /^(?:if|unless)$/.test(before[clauseStart]?.word ?? "") && before.length - clauseStart > 3
      ? subjectEnd
      : clauseStart;
  const wantsPerson = pronoun === "him" || pronoun === "her";
  const things = thingsSpokenOf(scene, before.slice(0, Math.max(0, end))).filter(
    (one) => isA(one, "person") === wantsPerson,
  );
  return pronoun === "them" || things.length === 1 ? things : [];
}

/** For IT, the likelier comes first. `before` is the sentence up to the pronoun. */
export function referentsOf(
  scene: Scene,
  pool: readonly Thing[],
  pronoun: Pronoun,
  word: string,
  before: Tokens,
): Thing[] | Trouble {
  const earlier = before.length > 2 ? namedEarlier(scene, before, pronoun) : [];
  const meant = earlier.length > 0 ? earlier : antecedentsOf(scene.game, pronoun);
  const present = meant.filter((thing) => pool.includes(thing));
  const [first] = meant;
  if (pronoun === "him" || pronoun === "her") {
    const people = peopleIn(scene).filter((one) => !hasTag(scene.game, one, pronoun === "him" ? "female" : "male"));
    // Someone who has just left this room is still who is meant.
    const isStale = !first || (people.length === 1 && lastHolderOf(scene.game, first) !== scene.room);
    if (present.length === 0 && people.length > 0 && isStale) return people;
  }
  if (!first) return { kind: "no antecedent", word };
  // If IT has gone, whatever else the last command named must not take its place.
  return present.length === 0 || (pronoun === "it" && present[0] !== first)
    ? { kind: "out of sight", thing: first }
    : present;
}
