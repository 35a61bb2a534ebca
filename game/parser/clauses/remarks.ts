/** Thinking aloud before a command: "that pie looks good, eat it". */

import { AUXILIARIES, isFunctionWord, NEGATIONS, QUESTION_WORDS } from "../../english/closed-classes.ts";
import type { WordList } from "../../story/english.ts";
import { CLAUSE, FREE, type Price, sure } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { type Path, pathTo } from "../lattice/path.ts";
import { hasVerbAt, leadsFrom, SPEAKER, wordsBetween } from "./lead-ins.ts";

const BREAKS = /^(?:,|so|but|and|then|therefore)$/;
const MOST_REMARKS = 3;

export function hasListed(lattice: Lattice, list: WordList, from: number, to: number): boolean {
  for (let at = from; at < to; at++)
    if (lattice.listed(list, at).some(({ changes }) => changes.length === 0)) return true;
  return false;
}

/** "It's dark, so" leads up to a command. "So I can" leads to a reason for one. */
function drawsConclusion(lattice: Lattice, from: number, to: number): boolean {
  const after = wordsBetween(lattice, to + 1, to + 4);
  const isPurpose =
    after[0] === "that" || after.some((word) => /^(?:can|could|may|might|dont|wont|doesnt|not)$/.test(word));
  const intends = leadsFrom(lattice, from).some(
    (lead) =>
      lead.last === "other" &&
      lattice
        .edges(lead.to)
        .some(({ word, cost }) => cost === 0 && lattice.scene.grammar.byFirstWord.has(word) && !isFunctionWord(word)),
  );
  return (
    lattice.typed(to) === "so" &&
    !isPurpose &&
    (!hasVerbAt(lattice, from) ||
      hasListed(lattice, "suppositions", from, to) ||
      (SPEAKER.test(lattice.typed(from)) && !intends))
  );
}

/** "Since my feet hurt,", "to keep warm," and whatever comes before "therefore". */
function isReason(lattice: Lattice, from: number, to: number): boolean {
  const isPurpose = lattice.typed(from) === "to" && to > from + 1 && !isFunctionWord(lattice.typed(from + 1));
  return (
    isPurpose || lattice.listed("reasons", from).length > 0 || /^(?:therefore|hence|thus)$/.test(lattice.typed(to + 1))
  );
}

/** Undefined unless the words between two places can be passed over. A denial covers only its own clause, if it has a whole one. */
function priceOfRemark(lattice: Lattice, from: number, to: number): Price | undefined {
  const words = wordsBetween(lattice, from, to);
  const mark = lattice.typed(to);
  if (drawsConclusion(lattice, from, to)) return sure(0.3);
  if (mark === "," && isReason(lattice, from, to)) return CLAUSE.beforeReason;
  const governs =
    hasListed(lattice, "reports", from, to) ||
    hasListed(lattice, "suppositions", from, to) ||
    hasListed(lattice, "conditions", from, to);
  if (governs || mark === "so" || hasVerbAt(lattice, from)) return undefined;
  const denial = words.findLastIndex((word) => NEGATIONS.has(word));
  if (denial >= 0) return words.length - denial > 1 && (mark === "," || mark === "but") ? CLAUSE.remark : undefined;
  const isStatement =
    SPEAKER.test(words[0] ?? "") ||
    words.some((word) => AUXILIARIES.has(word) || /^(?:its|thats|theres|looks|seems|smells|sounds|needs)$/.test(word));
  if (isStatement) return mark === "," ? CLAUSE.remark : sure(CLAUSE.remark.cost + 0.3);
  // A word with an object is a verb that the story lacks, and its failure must stop the line.
  const looksImperative =
    !isFunctionWord(words[0] ?? "") && /^(?:the|an?|my|it|them|him|her|that|this)$/.test(words[1] ?? "");
  return mark === "," && !looksImperative ? CLAUSE.remark : undefined;
}

/** With no comma, "I'll" may still start a new clause. But in HOW DO I OPEN IT and SHE HOPES I EAT IT, the clause belongs to the first. */
function isFreshStart(lattice: Lattice, from: number, at: number): boolean {
  const [first, last, word] = [lattice.typed(from), lattice.typed(at - 1), lattice.typed(at)];
  if (BREAKS.test(last) || AUXILIARIES.has(last) || QUESTION_WORDS.has(first) || AUXILIARIES.has(first)) return false;
  if (word === "i")
    return !lattice.scene.grammar.byFirstWord.has(lattice.typed(at + 1)) || isFunctionWord(lattice.typed(at + 1));
  return /^(?:ill|im|lets|let|time)$/.test(word);
}

/** The start of the sentence, and each place that is reached by passing over remarks. */
export function afterRemarks(lattice: Lattice): Path[] {
  const leads: (Path & { readonly count: number })[] = [{ ...pathTo(lattice.start, FREE), count: 0 }];
  for (const lead of leads) {
    for (let at = lead.to + 1; !lattice.isExact && lead.count < MOST_REMARKS && at < lattice.end - 1; at++) {
      const startsAfresh = at > lead.to + 1 && isFreshStart(lattice, lead.to, at);
      if (!BREAKS.test(lattice.typed(at)) && !startsAfresh) continue;
      const price = priceOfRemark(lattice, lead.to, at);
      if (price)
        leads.push({
          ...pathTo(startsAfresh ? at : at + 1, sure(lead.cost + price.cost / (1 + 2 * lead.count))),
          count: lead.count + 1,
        });
      if (lattice.typed(at) === ",") break;
    }
  }
  return leads;
}
