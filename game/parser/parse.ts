/**
 * line -> lattice -> clauses with roles -> scored readings -> decision.
 * It reads one clause, since doing that may change what the next one means. It changes nothing and tells nothing.
 */

import type { Analysis } from "../english/analysis.ts";
import type { Tokens } from "../english/tokens.ts";
import { pastMarks, sentenceEnd } from "./clauses/sentences.ts";
import { FRAME, TRUST } from "./costs.ts";
import { AnalysedWords } from "./lattice/analysed-words.ts";
import { Lattice, type Sources } from "./lattice/lattice.ts";
import { LISTED } from "./lattice/listed-words.ts";
import { type Reading, wholeReading } from "./reading.ts";
import { type Place, readSentence } from "./sentence.ts";
import type { Scene } from "./view/scene.ts";

/** No clause is longer than this, and the work grows with the square of what is read at once. */
const LONGEST_CLAUSE = 48;
/** With these or less for its words, no guess could make a better reading, so none is looked for. */
const [EXACT_ENOUGH, LISTED_ENOUGH] = [0.2, 0.85];

function latticeOf(scene: Scene, tokens: Tokens, sources?: Sources): Lattice {
  const end = sentenceEnd(scene, tokens);
  if (end <= LONGEST_CLAUSE || !sources) return new Lattice(scene, tokens, 0, end, sources);
  const join = tokens
    .slice(0, LONGEST_CLAUSE)
    .findLastIndex(({ word }) => word === "," || word === "and" || word === "then");
  return new Lattice(scene, tokens, 0, Math.max(0, join), sources);
}

/** Nearly every line is a command in the story's own words, with no more to it. */
function exactReadings(scene: Scene, tokens: Tokens): Reading[] | undefined {
  const lattice = latticeOf(scene, tokens);
  const next = pastMarks(tokens, lattice.end);
  // What follows may take it back.
  const isAlone =
    next >= tokens.length ||
    (scene.grammar.byFirstWord.has(tokens[next]?.word ?? "") &&
      !scene.english.index("retractions").has(tokens[next]?.word ?? "") &&
      !scene.english.index("corrections").has(tokens[next]?.word ?? ""));
  // "What about the poker?" may be the last command over again.
  const mayEcho = scene.english.index("echoes").has(tokens[0]?.word ?? "");
  // A last word that is set off may be the name of whoever is spoken to.
  const mayAddress = tokens
    .slice(0, lattice.end)
    .slice(-3, -1)
    .some(({ word }) => word === ",");
  const readings = isAlone && !mayEcho && !mayAddress && lattice.end <= LONGEST_CLAUSE ? readSentence(lattice, {}) : [];
  const [best] = readings;
  return best && best.cost <= EXACT_ENOUGH && best.meaning.kind !== "failure" ? readings : undefined;
}

function readingsWith(scene: Scene, tokens: Tokens, place: Place, sources: Sources): Reading[] {
  const lattice = latticeOf(scene, tokens, sources);
  const readings = lattice.end > 0 ? readSentence(lattice, place) : [];
  return readings.length > 0
    ? readings
    : [wholeReading({ kind: "declined", cause: "no frame" }, Infinity, 0, tokens.length)];
}

function isSettled({ meaning, cost, wordCost, doubt }: Reading): boolean {
  if (meaning.kind === "failure") return meaning.trouble.kind !== "unseen" && wordCost <= EXACT_ENOUGH;
  if (meaning.kind === "speech" || meaning.kind === "declined") return cost <= EXACT_ENOUGH;
  if (meaning.kind === "bare noun") return wordCost <= EXACT_ENOUGH;
  // A command that would get nowhere is settled only if it was typed just so.
  return wordCost <= (cost > wordCost + FRAME.bareNoun.cost ? EXACT_ENOUGH : LISTED_ENOUGH) && doubt <= TRUST.ordinary;
}

/** The best reading that needs nothing loaded. */
export function readListed(scene: Scene, tokens: Tokens, place: Place = {}): Reading {
  const [best] = exactReadings(scene, tokens) ?? readingsWith(scene, tokens, place, LISTED);
  return best ?? wholeReading({ kind: "declined", cause: "no frame" }, Infinity, 0, tokens.length);
}

/**
 * The readings of a line's first clause, the cheapest first. The search widens only as far as it must: to the story's word lists,
 * and then to the analysis. Undefined if that is needed and was not given, so that no reply depends on whether it was loaded.
 */
export function readingsOf(
  scene: Scene,
  tokens: Tokens,
  place: Place,
  analysis: Analysis | undefined,
): Reading[] | undefined {
  const plain = exactReadings(scene, tokens) ?? readingsWith(scene, tokens, place, LISTED);
  if (plain[0] && isSettled(plain[0])) return plain;
  return analysis && readingsWith(scene, tokens, place, new AnalysedWords(scene, analysis));
}
