/** Clauses that are reported, or that set a condition. This is settled before any of them is done. */

import type { Lattice } from "../lattice/lattice.ts";
import { FIT, fitOf } from "../nouns/vocabulary.ts";
import { isKindOf } from "../view/scene.ts";
import { leadsFrom } from "./lead-ins.ts";
import { pastFillers } from "./mood.ts";
import { pastMarks, sentenceEnd } from "./sentences.ts";

/** How far past its own end a sentence is searched for second thoughts. */
const AFTERTHOUGHT = 14;

export function withAfterthoughts(lattice: Lattice): Lattice {
  return lattice.within(lattice.start, Math.min(lattice.tokens.length, lattice.end + AFTERTHOUGHT));
}

/** Whether the sentence passes words on to someone, so that an "if" or a "no" in it is theirs to hear. */
export function isReportedSpeech(lattice: Lattice): boolean {
  const { scene } = lattice;
  return leadsFrom(lattice, lattice.start).some(({ to, cost }) => {
    const frames =
      cost < 0.5 && lattice.typed(to + 1) !== "me" ? (scene.grammar.byFirstWord.get(lattice.typed(to)) ?? []) : [];
    return frames.some(
      ({ capability, pieces, verbLength }) =>
        verbLength === 1 && pieces.includes("topic") && isKindOf(scene, capability, "communicate"),
    );
  });
}

export interface Condition {
  /** Its own words, after the "if". */
  readonly from: number;
  readonly isFirst: boolean;
  readonly at: number;
  readonly isNegative: boolean;
}

const EMBEDDING = /^(?:see|check|wonder|wondering|know|out|look|tell|me|ask|wait|as|even|mind)$/;

/** IF THE OVEN IS CLOSED, OPEN IT. "If you can" is only politeness, and "see if" asks a question. */
export function conditionIn(lattice: Lattice): Condition | undefined {
  const first = pastFillers(lattice);
  const polite = Math.max(...leadsFrom(lattice, lattice.start).flatMap(({ to, cost }) => (cost < 0.5 ? to : [])), 0);
  for (let at = Math.max(first, Math.ceil(polite)); at < lattice.end; at++) {
    if (at > first && lattice.listed("reasons", at).length > 0) return undefined;
    const [marker] = lattice.listed("conditions", at).filter(({ cost }) => cost === 0);
    const word = lattice.typed(at);
    const isNamed = lattice.scene.visible.some((thing) => fitOf(thing, [word]) !== FIT.none);
    const isQuestion = word === "when" && /^(?:is|are|do|does|did|will|can)$/.test(lattice.typed(at + 1));
    if (
      !marker ||
      isNamed ||
      isQuestion ||
      EMBEDDING.test(lattice.typed(at - 1)) ||
      lattice.listed("fillers", at).length > 0
    )
      continue;
    return {
      at,
      from: word === "once" ? at + 1 : marker.to,
      isFirst: at === first,
      isNegative: word === "unless" || word === "until",
    };
  }
  return undefined;
}

/** The OTHERWISE of a condition, in its own sentence or at the start of the next. Its command runs from `from` to `end`. */
export function alternativeIn(sentence: Lattice, start: number): { at: number; from: number; end: number } | undefined {
  const lattice = withAfterthoughts(sentence);
  for (let at = start; at <= sentence.end + 1; at++) {
    const from = pastMarks(lattice.tokens, Math.max(-1, ...lattice.listed("alternatives", at).map(({ to }) => to)));
    if (from > at && Number.isInteger(from)) return { at, from, end: sentenceEnd(lattice.scene, lattice.tokens, from) };
  }
  return undefined;
}
