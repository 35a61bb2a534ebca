/** What may come before a command's verb: politeness, the first person, a hedge, a remark, the tool to use. */

import { AUXILIARIES, isFunctionWord } from "../../english/closed-classes.ts";
import type { WordList } from "../../story/english.ts";
import { memoize, memoizeWeakly } from "../../story/memoize.ts";
import { CLAUSE, FREE, type Price, SKIP, sure } from "../costs.ts";
import { isLoose, type Lattice } from "../lattice/lattice.ts";
import { type Edge, joined, type Path, pathTo, priced } from "../lattice/path.ts";
import type { Reference } from "../nouns/mention.ts";
import type { NounPhrases } from "../nouns/phrases.ts";
import { isStoryNoun } from "../nouns/vocabulary.ts";

export interface Lead extends Path {
  /** It has "I", "we" or "you" in it. */
  readonly hasSubject?: boolean;
  /** What its last word, fillers apart, allows next. "I" takes no "eating", and "do" or "will" takes no "I". */
  readonly last?: "subject" | "auxiliary" | "other";
  /** It has a word such as "now" or "same with". With `isFragment`, no whole command may follow. */
  readonly isEcho?: boolean;
  readonly isFragment?: boolean;
  /** "Have a", before a verb used as a noun. */
  readonly isLight?: boolean;
  /** "Show me", before a question or a word such as SCORE. */
  readonly isEnquiry?: boolean;
  readonly isErrand?: boolean;
  readonly instrument?: Reference;
}

export const SPEAKER = /^(?:i|we|you|im|ive|ill|id|me|us|lets|imma|lemme)$/;
const MOST_LEADS = 120;

function extended(lead: Lead, path: Path, price: Price, more?: Partial<Lead>): Lead {
  return { ...lead, ...priced(joined(lead, path), price), ...more };
}

export function wordsBetween(lattice: Lattice, from: number, to: number): string[] {
  return lattice.tokens.slice(Math.floor(from), Math.ceil(to)).map(({ word }) => word);
}

const INTENTIONS: readonly (readonly [WordList, Price])[] = [
  ["lead-ins", CLAUSE.leadIn],
  ["requests", CLAUSE.leadIn],
  ["hedges", CLAUSE.hedge],
  ["wonderings", CLAUSE.wondering],
];

function intentions(lattice: Lattice, lead: Lead): Lead[] {
  const [first] = lattice
    .edges(lead.to)
    .filter(({ cost }) => cost < 0.1)
    .slice(-1);
  const word = first?.word ?? "";
  return INTENTIONS.flatMap(([list, price]) =>
    lattice.listed(list, lead.to).flatMap((path) => {
      const words = wordsBetween(lattice, lead.to, path.to);
      const isOneWord = lattice.edges(lead.to).some(({ to }) => to === path.to);
      const last = !isOneWord
        ? "other"
        : /^(?:i|we|you)$/.test(word)
          ? "subject"
          : AUXILIARIES.has(word)
            ? "auxiliary"
            : "other";
      // DO I TAKE IT and WILL YOU be asked, and only a listed request makes a command of a question.
      if (list === "lead-ins" && last === "subject" && lead.last === "auxiliary") return [];
      // A sentence that starts with "to" starts with its purpose.
      if (word === "to" && lead.last === undefined) return [];
      const hasSubject = lead.hasSubject || words.some((one) => SPEAKER.test(one));
      const isErrand = lead.isErrand || lattice.scene.english.has("errands", word);
      return extended(lead, path, price, {
        hasSubject,
        last,
        isErrand,
        isEcho: lead.isEcho || lattice.scene.english.has("echoes", word),
      });
    }),
  );
}

/** A filler leaves things as they were. A stray "it" or "the" is no filler here, where it would be a subject. */
function fillers(lattice: Lattice, lead: Lead): Lead[] {
  const word = lattice.typed(lead.to);
  const skips = lattice.sources?.skips(lattice, lead.to) ?? [];
  const isStray = ({ cost }: Path): boolean => cost === SKIP.strayFunctionWord.cost || cost === SKIP.particle.cost;
  const isEcho = lead.isEcho || lattice.scene.english.has("echoes", word);
  return skips.filter((skip) => !isStray(skip)).map((skip) => extended(lead, skip, FREE, { isEcho }));
}

function markers(lattice: Lattice, lead: Lead, nouns: NounPhrases | undefined): Lead[] {
  const listed = (list: WordList, price: Price, more: (path: Path) => Partial<Lead>): Lead[] =>
    lattice.listed(list, lead.to).map((path) => extended(lead, path, price, more(path)));
  const isSetOff = ({ to }: Path): boolean =>
    lattice.typed(to) === "," || to > lead.to + 1 || lattice.typed(lead.to) === "oops";
  // "Not the oven, the tin."
  const denied =
    lattice.typed(lead.to) === "not"
      ? (nouns?.from(lead.to + 1) ?? []).filter(({ to }) => lattice.typed(to) === ",")
      : [];
  const replaced = lattice
    .listed("exceptions", lead.to)
    .flatMap(({ to }) => (/^(?:of|than)$/.test(lattice.typed(to - 1)) ? (nouns?.from(to) ?? []) : []));
  return [
    ...replaced.map((phrase) => extended(lead, phrase, CLAUSE.leadIn)),
    ...listed("light verbs", CLAUSE.lightVerb, () => ({ isLight: true, last: "other" })),
    ...listed("enquiries", CLAUSE.lightVerb, () => ({ isEnquiry: true })),
    ...listed("echoes", CLAUSE.leadIn, () => ({ isEcho: true, isFragment: true, hasSubject: false })),
    ...listed("corrections", CLAUSE.leadIn, (path) => ({
      isEcho: true,
      isFragment: !isSetOff(path),
      hasSubject: false,
      last: "subject",
    })),
    ...denied.map((phrase) => extended(lead, phrase, CLAUSE.leadIn, { isEcho: true, isFragment: true })),
  ];
}

/** USE THE KEY TO, and WITH THE KEY. */
function tools(lattice: Lattice, lead: Lead, nouns: NounPhrases): Lead[] {
  const openers = lead.instrument
    ? []
    : lattice.edges(lead.to).filter(({ word, cost }) => cost < 1.1 && /^(?:use|using|with|try)$/.test(word));
  return openers.flatMap((opener) =>
    nouns.from(opener.to).flatMap(({ meaning, ...phrase }) => {
      if (meaning.kind !== "reference") return [];
      const named = extended(lead, joined(opener, phrase), CLAUSE.leadIn, { instrument: meaning, last: "other" });
      const isVerb = opener.word === "use" || opener.word === "try";
      const links = lattice.stepsTo(phrase.to, isVerb ? ["to", "for"] : []).map((link) => extended(named, link, FREE));
      const roles = lattice
        .stepsTo(phrase.to, ["as"])
        .flatMap((as) => lattice.stepsTo(as.to, ["a", "an"]).map((a) => extended(named, joined(as, a), FREE)));
      return isVerb ? [...links, ...roles] : [named];
    }),
  );
}

/** After "have a" or "show me", only adjectives and articles may come before the word that matters. */
function articles(lattice: Lattice, lead: Lead): Lead[] {
  const words = lead.isEnquiry ? ["a", "an", "the", "my", "some", "another", "current"] : [];
  return [
    ...fillers(lattice, lead),
    ...lattice
      .edges(lead.to)
      .filter(({ word }) => words.includes(word))
      .map((edge) => extended(lead, edge, sure(0.01))),
  ];
}

function grown(lattice: Lattice, starts: Lead[], nouns?: NounPhrases): Lead[] {
  const cheapestOf = new Map<string, Lead>();
  const waiting = [...starts];
  for (let count = 0; waiting.length > 0 && count < MOST_LEADS; count++) {
    const lead = waiting.sort((one, other) => other.cost - one.cost).pop();
    if (!lead || lead.cost > 4.5) break;
    const { to, last, isEcho, isFragment, isLight, isEnquiry, instrument } = lead;
    const key = [to, last, isEcho === true, isFragment === true, isLight, isEnquiry, instrument !== undefined].join();
    if (cheapestOf.has(key)) continue;
    cheapestOf.set(key, lead);
    if (isLight || isEnquiry) waiting.push(...articles(lattice, lead));
    else
      waiting.push(
        ...intentions(lattice, lead),
        ...fillers(lattice, lead),
        ...markers(lattice, lead, nouns),
        ...(nouns ? tools(lattice, lead, nouns) : []),
      );
  }
  return [...cheapestOf.values()].filter(({ to }) => to < lattice.end);
}

const leadsAt = memoizeWeakly((lattice: Lattice) => memoize((at: number) => grown(lattice, [pathTo(at, FREE)])));

/** The ways to a verb from some place inside a sentence. */
export function leadsFrom(lattice: Lattice, at: number): Lead[] {
  return leadsAt(lattice)(at);
}

/** What a verb's ending costs after a lead-in. Undefined if it would make the clause a report, as "I ate" and "I like eating" are. */
export function priceOfVerb(lattice: Lattice, lead: Lead, { form, from }: Edge): Price | undefined {
  if (lead.isLight && isStoryNoun(lattice.scene.game.store.story, lattice.typed(from))) return undefined;
  const isFirst = lead.last === undefined && (from === lattice.start || lattice.typed(from - 1) === ",");
  if (form === "gerund") return lead.last === "subject" ? undefined : FREE;
  // "I'd love it if you picked it up" is in the past only to be polite.
  const isPolite = lead.last === "other" && wordsBetween(lattice, Math.max(0, from - 2), from).join(" ") === "if you";
  if (form === "past") return isFirst || isPolite ? CLAUSE.bareReport : undefined;
  if (form === "third person") return isFirst || lead.last === "subject" || lead.cost < 0.3 ? FREE : undefined;
  return form === undefined ? FREE : undefined;
}

/** Whether a verb of the story, with or without a lead-in, starts at a place. */
export function hasVerbAt(lattice: Lattice, at: number, mostCost = 1.1): boolean {
  const { byFirstWord, directions } = lattice.scene.grammar;
  return leadsFrom(lattice, at).some((lead) => {
    const isVerb = (edge: Edge): boolean => {
      // "In the box" is a place, and "thanks" is politeness.
      const isOther =
        isFunctionWord(edge.word) &&
        !(directions.has(edge.word) && lattice.skips(edge.to).some(({ to }) => to >= lattice.end));
      const isListed = byFirstWord.has(edge.word) && !isOther && priceOfVerb(lattice, lead, edge) !== undefined;
      return isListed && lead.cost + edge.cost < mostCost && !(isLoose(edge) && edge.doubt > 1);
    };
    return !lead.isFragment && !lead.isEnquiry && lattice.edges(lead.to).some(isVerb);
  });
}

/** Every way from some places to where a command could begin. */
export function leadsOf(lattice: Lattice, starts: Path[], nouns: NounPhrases): Lead[] {
  return lattice.isExact ? starts : grown(lattice, starts, nouns);
}
