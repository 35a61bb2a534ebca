/** Words that stand where a thing should, and name none. They are read too, at a high price, so that the reply can say what was wrong. */

import { DETERMINERS, isFunctionWord } from "../../english/closed-classes.ts";
import { isMark, type Tokens, tokenFor } from "../../english/tokens.ts";
import { NOUN, sure } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { joined, type Path, pathTo, priced } from "../lattice/path.ts";
import { proseWordsIn } from "../view/prose.ts";
import type { NounPhrase } from "./phrases.ts";
import { type Scenery, sceneryNamed } from "./scenery.ts";
import { FIT, fitOf } from "./vocabulary.ts";

export interface UnseenPhrase extends NounPhrase {
  /** The prose speaks of it. */
  readonly scenery?: Scenery | undefined;
}

const LONGEST = 6;

/** A small word inside a phrase, or the name of something that is here, suggests that it has been cut in the wrong place. */
function costOf({ scene }: Lattice, words: Tokens): number {
  const start = Math.max(
    0,
    words.findIndex(({ word }) => !DETERMINERS.has(word)),
  );
  const inner = words.slice(start).filter(({ word }) => isFunctionWord(word) && word !== "of").length;
  const isKnown = scene.visible.some((thing) => fitOf(thing, [words[start]?.word ?? ""]) >= FIT.head);
  return (
    0.05 * words.length + 0.45 * inner + (isKnown ? 0.3 : 0) + (isFunctionWord(words[start]?.word ?? "") ? 0.5 : 0)
  );
}

function asScenery(lattice: Lattice, from: number, to: number): UnseenPhrase[] {
  const { scene, tokens, analysis } = lattice;
  const edges = lattice
    .edges(to - 1)
    .filter(
      ({ cost, word, changes }) =>
        cost === 0 || (changes[0]?.kind === "typo" && cost < 1.3 && proseWordsIn(scene).has(word)),
    );
  return edges.flatMap((edge) => {
    const words = [
      ...tokens.slice(from, to - 1),
      edge.cost === 0 ? (tokens[to - 1] ?? tokenFor("")) : tokenFor(edge.word),
    ];
    const scenery = edge.to === to && analysis && sceneryNamed(scene, words, analysis.analyst);
    const path: Path = priced(joined(pathTo(to, NOUN.scenery), edge), sure(costOf(lattice, words) / 2));
    return scenery ? { ...path, scenery, meaning: { kind: "unseen", from, to } } : [];
  });
}

export function unseenFrom(lattice: Lattice, from: number): UnseenPhrase[] {
  const phrases: UnseenPhrase[] = [];
  for (
    let to = from + 1;
    lattice.analysis && Number.isInteger(from) && to <= Math.min(lattice.end, from + LONGEST);
    to++
  ) {
    const word = lattice.typed(to - 1);
    if (isMark(word) || word === "and" || word === "then") break;
    if (isFunctionWord(word)) continue;
    const price = sure(NOUN.unseen.cost + costOf(lattice, lattice.tokens.slice(from, to)));
    phrases.push({ ...pathTo(to, price), meaning: { kind: "unseen", from, to } }, ...asScenery(lattice, from, to));
  }
  return phrases;
}
