/** Noun phrases: pronouns, quantities, ordinals, lists, ALL and EXCEPT. */

import { hasTag } from "../rules/scope/tags.ts";
import { byOrder, isRoom, type Thing } from "../world/thing.ts";
import { ANY, cardinalOf, DETERMINERS, EVERYTHING, EXCEPT, ordinalOf, PRONOUNS, PROP_WORDS } from "./english.ts";
import { antecedentsOf, lastHolderOf } from "./memory.ts";
import { type Named, qualifierOf, thingsNamedBy } from "./naming.ts";
import type { Trouble } from "./outcome.ts";
import { leadingWords } from "./rewriting.ts";
import { peopleIn, type Scene } from "./scene.ts";
import { isMark, type Tokens, wordAt, wordsIn } from "./tokens.ts";
import { areAlike, FIT, lexemeOf } from "./vocabulary.ts";

/** One item of a list, before anything is chosen. */
export interface Mention extends Named {
  /** "everything" is ALL with no noun, which leaves out what would make no sense. "any" takes the first that will do. */
  readonly count: number | "all" | "everything" | "any";
  readonly from: number;
  readonly to: number;
}

export interface Reference {
  readonly kind: "reference";
  readonly mentions: readonly Mention[];
  readonly except: readonly Thing[];
}

interface Cursor {
  readonly scene: Scene;
  readonly pool: readonly Thing[];
  readonly tokens: Tokens;
}

const NONE: readonly Thing[] = [];

function these(things: readonly Thing[], count: Mention["count"], from: number, to: number): Mention {
  return { things, fit: FIT.head, best: things.length, plural: false, count, from, to };
}

function pronounMention({ scene, pool }: Cursor, word: string, from: number, to: number): Mention | Trouble | null {
  const pronoun = PRONOUNS.get(word);
  if (!pronoun) return null;
  const meant = antecedentsOf(scene.game, pronoun);
  const present = meant.filter((thing) => pool.includes(thing));
  const [first] = meant;
  if (pronoun === "him" || pronoun === "her") {
    const people = peopleIn(scene).filter((one) => !hasTag(scene.game, one, pronoun === "him" ? "female" : "male"));
    // Someone who has just left this room is still who is meant.
    const isStale = !first || (people.length === 1 && lastHolderOf(scene.game, first) !== scene.room);
    if (present.length === 0 && people.length > 0 && isStale) return these(people, 1, from, to);
  }
  if (!first) return { kind: "no antecedent", word };
  // If IT has gone, whatever else the last command named must not take its place.
  if (present.length === 0 || (pronoun === "it" && present[0] !== first)) return { kind: "out of sight", thing: first };
  return these(present, pronoun === "them" ? "all" : "any", from, to);
}

interface Quantity {
  count?: Mention["count"];
  ordinal?: number;
  other?: boolean;
  mine?: boolean;
  /** "a few" and "a pair of" ask for no more than there are. */
  rough?: boolean;
}

/** Reads one word that may stand before a noun. */
function quantify(quantity: Quantity, word: string): boolean {
  const [number, ordinal] = [cardinalOf(word), ordinalOf(word)];
  if (EVERYTHING.has(word)) quantity.count = "all";
  else if (ANY.has(word) || number === 1) quantity.count = "any";
  else if (number !== undefined && number > 1) quantity.count = number;
  else if (ordinal !== undefined) quantity.ordinal = ordinal;
  else if (/^(?:couple|pair|few|several)$/.test(word))
    Object.assign(quantity, { count: /^[cp]/.test(word) ? 2 : 3, rough: true });
  else if (/^(?:other|others|remaining|rest|else)$/.test(word)) quantity.other = true;
  else if (word === "my") quantity.mine = true;
  else
    return (
      DETERMINERS.has(word) ||
      word === "of" ||
      /^(?:more|single|little|bit|piece|drop|dab|strip|length|handful)$/.test(word)
    );
  if (word === "others" || word === "rest") quantity.count = "all";
  return true;
}

function counted(
  { scene }: Cursor,
  named: Named,
  quantity: Quantity,
  from: number,
  to: number,
): Mention | Trouble | null {
  const { count = named.plural ? "all" : 1, ordinal } = quantity;
  let { things, best } = named;
  if (quantity.other || quantity.mine) {
    const last = [antecedentsOf(scene.game, "it")[0]];
    const kept = things.filter((thing) => (quantity.mine ? thing.holder === scene.actor : !last.includes(thing)));
    if (kept.length > 0 && kept.length < things.length) [things, best] = [kept, kept.length];
  }
  if (ordinal !== undefined) {
    const ordered = things.toSorted(byOrder);
    const several = typeof count === "number" && count > 1 && ordinal <= 0;
    const picked = several
      ? ordered.slice(ordinal < 0 ? -count : 0).slice(0, count)
      : ordered.slice(ordinal).slice(0, 1);
    return picked.length > 0 ? these(picked, "all", from, to) : { kind: "too few", things };
  }
  if (typeof count === "number" && count > things.length) {
    return quantity.rough ? these(things, "all", from, to) : { kind: "too few", things };
  }
  return { things, best, fit: named.fit, plural: named.plural, count, from, to };
}

/** A phrase with no noun of its own: "all", "everything on the desk", "both of them", "the other one". */
function nounless(
  phrase: Cursor,
  words: readonly string[],
  quantity: Quantity,
  from: number,
  to: number,
): Mention | Trouble | null {
  const { scene, pool } = phrase;
  const whatever = /^(?:what|whats|whatever|whatevers)$/.test(words[0] ?? "") && words.length > 1;
  const rest = whatever || PROP_WORDS.has(words[0] ?? "") ? words.slice(1) : words;
  const pronoun = rest.length === 1 && rest[0] !== "it" ? pronounMention(phrase, rest[0] ?? "", from, to) : null;
  if (pronoun) return "kind" in pronoun ? pronoun : counted(phrase, { ...pronoun, plural: true }, quantity, from, to);
  const both = wordAt(phrase.tokens, from) === "both";
  if (!both && (whatever || quantity.count === "all" || (quantity.mine && /s$|stuff/.test(words[0] ?? "")))) {
    const anything =
      rest.length === 0 ||
      /^(?:i|you) can(?: carry| take)?$|^it$|^(?:that )?(?:(?:looks|seems|is|might be) )?(?:useful|handy|portable)$/.test(
        rest.join(" "),
      );
    const test = anything ? () => true : qualifierOf(scene, whatever ? ["that", ...rest] : rest);
    const things = test && pool.filter((thing) => !isRoom(thing) && test(thing));
    return things && these(things, "everything", from, to);
  }
  if (rest.length > 0 || (!quantity.other && quantity.count === undefined && quantity.ordinal === undefined))
    return null;
  if (words.length === 0 && /^\d/.test(wordAt(phrase.tokens, from))) return null;
  const [last] = antecedentsOf(scene.game, "it");
  const model = last ?? antecedentsOf(scene.game, "them")[0];
  const like = model ? pool.filter((thing) => lexemeOf(thing).head === lexemeOf(model).head) : [];
  const kin = quantity.other ? like.filter((thing) => thing !== last) : like;
  if (kin.length === 0 || (both && kin.length !== 2)) return null;
  return counted(phrase, { things: kin, fit: FIT.kind, best: kin.length, plural: false }, quantity, from, to);
}

function mentionAt(phrase: Cursor, from: number, to: number): Mention | Trouble | null {
  const { scene, pool, tokens } = phrase;
  const pinned = to - from === 1 ? tokens[from]?.pinned : undefined;
  if (pinned) {
    const absent = pinned.find((thing) => !pool.includes(thing));
    if (absent) return { kind: "out of sight", thing: absent };
    return pinned.length > 0 ? these(pinned, "all", from, to) : null;
  }
  const words: string[] = [];
  for (let at = from; at < to; at++) {
    const token = tokens[at];
    if (token?.quoted !== undefined) words.push(...wordsIn(token.quoted));
    else if (token && !isMark(token.word)) words.push(token.word);
  }
  const [first = "", second] = words;
  if (
    words.length === 1 ||
    (words.length === 2 && (second === "one" || second === "thing" || second === "all" || second === "both"))
  ) {
    const pronoun = second === "all" && first === "it" ? null : pronounMention(phrase, first, from, to);
    if (pronoun) return pronoun;
  }
  const quantity: Quantity = {};
  // A name may itself begin with such a word, as "first aid kit" does, so the name is tried at each step.
  for (let at = 0; at <= words.length; at++) {
    const word = words[at] ?? "";
    const named = at < words.length && word !== "the" ? thingsNamedBy(scene, pool, at ? words.slice(at) : words) : null;
    if (named && !(word === "my" && named.fit < FIT.exact) && !(EVERYTHING.has(word) && named.fit < FIT.alias)) {
      return counted(phrase, named, quantity, from, to);
    }
    if (at === 0 && word === "of") return null;
    if (!quantify(quantity, word)) return nounless(phrase, words.slice(at), quantity, from, to);
  }
  return null;
}

function isJoiner(word: string): boolean {
  return word === "," || word === "and" || word === "plus";
}

/** In "the red and blue books", the red thing is a book. */
function shareHeads(mentions: readonly Mention[]): Mention[] {
  const nouns = mentions.filter(({ fit }) => fit > FIT.modifier).flatMap(({ things }) => things);
  const heads = new Set(nouns.map((thing) => lexemeOf(thing).head));
  return mentions.map((mention) => {
    const things = mention.things.filter((thing) => heads.has(lexemeOf(thing).head));
    return mention.fit === FIT.modifier && things.length > 0 ? { ...mention, things, best: things.length } : mention;
  });
}

/** Takes the longest name first, so that "salt and pepper set and saw" is two things. */
function listAt(phrase: Cursor, start: number, end: number): Mention[] | Trouble {
  const { tokens } = phrase;
  const mentions: Mention[] = [];
  for (let from = start; from < end; ) {
    let found: Mention | Trouble | null = null;
    let to = end;
    let shortest = end;
    for (; to > from && !found; to--) {
      if (to < end && !isJoiner(wordAt(tokens, to))) continue;
      shortest = to;
      if (to === end || !isJoiner(wordAt(tokens, to - 1))) found = mentionAt(phrase, from, to);
    }
    if (!found) return { kind: "unseen", from, to: shortest };
    if ("kind" in found) return found;
    // In "the book, the red one" the second phrase only narrows the first.
    const last = mentions.at(-1);
    const narrows =
      last?.count === 1 && last.best > 1 && wordAt(tokens, from - 1) === "," && found.things.length < last.best;
    if (narrows && found.things.every((thing) => last.things.includes(thing))) mentions.pop();
    mentions.push(found);
    from = found.to;
    while (from < end && (isJoiner(wordAt(tokens, from)) || wordAt(tokens, from) === "also")) from++;
  }
  return mentions.length > 1 ? shareHeads(mentions) : mentions;
}

const EXCEPTING = (): RegExp =>
  /^(?:(?:but|and) (?:leave(?: out)?|(?:dont|do not) \S+)|but not|except(?: for)?|(?:other|rather) than|(?:apart|aside) from|instead of|but|not|excluding|besides) /;
/** After a single thing these mean something else, as in "open the door without the key". */
const EXCEPTING_FROM_ALL = (): RegExp =>
  /^(?:without|minus|save(?: for)?|bar|leaving(?: out)?) |^\S+ (?:leave|dont|do) /;

/** What the words from one place to another refer to, among the things of a pool. */
export function referenceAt(
  scene: Scene,
  pool: readonly Thing[],
  tokens: Tokens,
  from: number,
  to: number,
): Reference | Trouble {
  const phrase = { scene, pool, tokens };
  for (let at = from + 1; at < to - 1; at++) {
    if (!EXCEPT.has(wordAt(tokens, at)) && wordAt(tokens, at) !== "and") continue;
    const rest = tokens.slice(at, Math.min(to, at + 4));
    const [plain, fromAll] = [leadingWords(rest, EXCEPTING), leadingWords(rest, EXCEPTING_FROM_ALL)];
    if (plain + fromAll === 0) continue;
    const mentions = listAt(phrase, from, wordAt(tokens, at - 1) === "," ? at - 1 : at);
    const isAll = tokens.slice(0, at).some(({ word }) => EVERYTHING.has(word));
    if (!Array.isArray(mentions) || (fromAll > 0 && !isAll)) continue;
    const start = at + (plain || fromAll);
    const spared = start === to - 1 && mentions.length === 1 ? cardinalOf(wordAt(tokens, start)) : undefined;
    const { things: pooled = [] } = mentions[0] ?? {};
    // "all the pennies but one" leaves any one, which is safe only if they are all alike.
    if (spared && pooled.every((thing) => areAlike(thing, pooled[0] ?? thing)))
      return { kind: "reference", mentions, except: pooled.slice(-spared) };
    const left = listAt(phrase, start, to);
    if (!Array.isArray(left)) return left;
    const except = left.flatMap(({ things, best, count }) => things.slice(0, count === "any" ? 1 : best));
    return { kind: "reference", mentions, except };
  }
  const both = wordAt(tokens, from) === "both" && tokens.slice(from, to).some(({ word }) => word === "and");
  const mentions = listAt(phrase, both ? from + 1 : from, to);
  return Array.isArray(mentions) ? { kind: "reference", mentions, except: NONE } : mentions;
}
