/** Fitting a frame to the lattice. This says which words fill which gap, and at what price. */

import { cardinalOf, isFunctionWord, NEGATIONS } from "../../english/closed-classes.ts";
import { textOf } from "../../english/tokens.ts";
import { lazily, memoize } from "../../story/memoize.ts";
import { isRoom } from "../../world/thing.ts";
import { type Ending, endingsFrom, startsCommand } from "../clauses/endings.ts";
import { type Lead, priceOfVerb } from "../clauses/lead-ins.ts";
import { FRAME, FREE, NOUN, sure } from "../costs.ts";
import { isLoose, type Lattice } from "../lattice/lattice.ts";
import { cheapest, type Edge, joined, type Path, priced } from "../lattice/path.ts";
import { NounPhrases } from "../nouns/phrases.ts";
import { type UnseenPhrase, unseenFrom } from "../nouns/unseen.ts";
import { FIT, fitOf, isStoryNoun } from "../nouns/vocabulary.ts";
import { everythingKnown } from "../view/knowledge.ts";
import { isAnyKindOf, isKindOf } from "../view/scene.ts";
import { type Frame, type Gap, isGap, isNounGap, isTargetGap, type Piece } from "./grammar.ts";

export type Role = "target" | "recipient" | "instrument";

export interface Filling {
  readonly gap: Gap;
  readonly from: number;
  readonly to: number;
  /** Things for a noun gap; otherwise a direction's id, a number or a topic. */
  readonly value: UnseenPhrase | string | number;
}

/** A gap that the player has left empty: where its words would go, and the frame's words that would lead up to them. */
export interface Hole {
  readonly gap: Gap;
  readonly at: number;
  readonly lead: readonly string[];
}

interface Progress extends Path {
  readonly fillings: readonly Filling[];
  readonly hole: Hole | null;
  /** The frame's first word, if it has one. */
  readonly verb: Edge | undefined;
}

export interface Match extends Progress {
  readonly frame: Frame;
  readonly lead: Lead;
  readonly ending: Ending;
}

export function roleOf(gap: Piece): Role | null {
  return gap === "recipient" || gap === "instrument" ? gap : isTargetGap(gap) ? "target" : null;
}

const WITH = ["with", "using"];
const PLACING = ["put", "drop", "throw", "attach"];
const MOST_ANY_WORDS = 12;

function advanced(progress: Progress, path: Path, filling?: Filling): Progress {
  const { hole, verb, fillings } = progress;
  const { to, cost, doubt, changes } = joined(progress, path);
  return { to, cost, doubt, changes, hole, verb, fillings: filling ? [...fillings, filling] : fillings };
}

export class Matcher {
  readonly near: NounPhrases;
  private readonly lattice: Lattice;
  private readonly far: () => NounPhrases;
  private readonly unseen: (at: number) => UnseenPhrase[];

  constructor(lattice: Lattice) {
    const { scene } = lattice;
    this.lattice = lattice;
    this.near = new NounPhrases(
      lattice,
      scene.room && !lattice.isExact ? [...scene.visible, scene.room] : scene.visible,
    );
    this.far = lazily(() => new NounPhrases(lattice, everythingKnown(scene), this.near));
    this.unseen = memoize((at: number) => unseenFrom(lattice, at));
  }

  /** Every way that a frame fits the words after a lead-in, up to the end of a clause. */
  matches(frame: Frame, lead: Lead): Match[] {
    const { lattice } = this;
    const mayLack =
      frame.kind === "own" && !lattice.isExact && (!lead.isLight || lattice.typed(lead.to).endsWith("ing"));
    if (
      !mayLack &&
      !frame.pieces.every((piece) => typeof piece === "string" || piece.some((word) => lattice.has(word)))
    )
      return [];
    const found: Match[] = [];
    let ways: Progress[] = [
      {
        to: lead.to,
        cost: lead.cost,
        doubt: lead.doubt,
        changes: lead.changes,
        fillings: [],
        hole: null,
        verb: undefined,
      },
    ];
    for (const [index, piece] of frame.pieces.entries()) {
      if (mayLack) found.push(...ways.flatMap((way) => this.endedEarly(frame, lead, index, way)));
      const next = ways.flatMap((way) => this.past(frame, lead, index, piece, way));
      const isLeftOut = mayLack && index > 0 && isNounGap(piece) && typeof frame.pieces[index + 1] === "object";
      const lacking = isLeftOut
        ? ways
            .filter(({ hole }) => !hole)
            .map((way) => ({ ...way, hole: { gap: piece, at: Math.ceil(way.to), lead: [] } }))
        : [];
      ways = [...cheapest(next, 4), ...lacking];
      if (ways.length === 0) return found;
    }
    const tools = frame.takesWith ? ways.flatMap((way) => this.withInstrument(frame, way, mayLack)) : [];
    return [...found, ...[...ways, ...tools].flatMap((way) => this.ended(frame, lead, way))];
  }

  private readonly namesThing = memoize(
    (word: string): boolean =>
      !isFunctionWord(word) && this.lattice.scene.visible.some((thing) => Math.abs(fitOf(thing, [word])) >= FIT.alias),
  );

  private ended(frame: Frame, lead: Lead, way: Progress): Match[] {
    return endingsFrom(this.lattice, way.to).map((ending) => ({
      ...advanced(way, ending),
      to: way.to,
      frame,
      lead,
      ending,
    }));
  }

  /** The clause has ended before the frame has: PUT KEY lacks "in" and a recipient. */
  private endedEarly(frame: Frame, lead: Lead, index: number, way: Progress): Match[] {
    const rest = frame.pieces.slice(index);
    const gap = rest.find(isGap);
    if (index < Math.max(1, frame.verbLength) || way.hole || !gap) return [];
    const words = rest.slice(0, rest.indexOf(gap)).map((piece) => piece[0] ?? "");
    // A topic takes any words, so it is no sign that this frame was begun. Nor is part of a verb.
    const isBegun =
      words.length === 0 ||
      (way.fillings.length > 0 ? way.fillings.every((one) => one.gap !== "topic") : frame.verbLength > 0);
    return isBegun ? this.ended(frame, lead, { ...way, hole: { gap, at: Math.ceil(way.to), lead: words } }) : [];
  }

  private withInstrument(frame: Frame, way: Progress, mayLack: boolean): Progress[] {
    return this.lattice.stepsTo(way.to, WITH).flatMap((edge) => {
      const next = advanced(way, edge);
      const lacking =
        mayLack && !way.hole
          ? [{ ...next, hole: { gap: "instrument" as const, at: Math.ceil(edge.to), lead: [] } }]
          : [];
      // A hand or a foot is only a manner of doing it.
      return [
        ...this.things(frame, "instrument", next).filter(({ fillings }) => !isBodyPart(fillings.at(-1))),
        ...lacking,
      ];
    });
  }

  private past(frame: Frame, lead: Lead, index: number, piece: Piece, way: Progress): Progress[] {
    const { lattice } = this;
    if (piece === "any words") return this.anyWords(frame, way);
    if (piece === "any verb") return this.anyVerb(lead, way);
    if (piece === "direction") return this.directions(way, index === 0);
    if (piece === "topic") return this.topics(frame, index, way);
    if (piece === "number") {
      return lattice.steps(way.to).flatMap((edge) => {
        const value = cardinalOf(edge.word);
        return value === undefined ? [] : advanced(way, edge, { gap: piece, from: edge.from, to: edge.to, value });
      });
    }
    if (typeof piece === "string") return this.things(frame, piece, way);
    // An idiom's own "door" gives way to a door that is really here.
    const isOther = ({ form, changes, word }: Edge): boolean =>
      form !== undefined || changes[0]?.kind === "meaning" || (frame.kind === "idiom" && this.namesThing(word));
    if (index > 0) return lattice.stepsTo(way.to, piece).flatMap((edge) => (isOther(edge) ? [] : advanced(way, edge)));
    return lattice.edges(way.to).flatMap((edge) => {
      const price = piece.includes(edge.word) ? priceOfVerb(lattice, lead, edge) : undefined;
      return price ? { ...priced(advanced(way, edge), price), verb: edge } : [];
    });
  }

  private things(frame: Frame, gap: Gap, way: Progress): Progress[] {
    const role = roleOf(gap) ?? "target";
    const isFar = frame.capability.needs[role] === "anywhere" && !this.lattice.isExact;
    const phrases: UnseenPhrase[] = isFar
      ? this.far()
          .from(way.to)
          .map((phrase) => this.fromAfar(phrase))
      : [...this.near.from(way.to)];
    const mayFail =
      frame.kind !== "idiom" && frame.kind !== "applied" && !(way.verb && isLoose(way.verb) && !way.verb.form);
    // Once one noun has named nothing, it is no surprise that the next does not.
    const hasFailed = way.fillings.some(
      ({ value }) => typeof value === "object" && value.meaning.kind === "unseen" && !value.scenery,
    );
    const again = (phrase: UnseenPhrase): UnseenPhrase =>
      hasFailed && !phrase.scenery ? priced(phrase, sure(NOUN.modifierAlone.cost - NOUN.unseen.cost)) : phrase;
    const all = mayFail
      ? [...phrases, ...this.unseen(way.to).map(again)]
      : phrases.filter(({ meaning }) => meaning.kind === "reference");
    return all.map((value) => advanced(way, value, { gap, from: Math.floor(way.to), to: Math.ceil(value.to), value }));
  }

  /** What is out of sight must be named by a noun, and any room answers to "room", so that word picks none out. */
  private fromAfar(phrase: UnseenPhrase): UnseenPhrase {
    const { visible } = this.lattice.scene;
    const mentions = phrase.meaning.kind === "reference" ? phrase.meaning.mentions : [];
    const isVague = mentions.some(
      ({ fit, things, best }) =>
        (fit === FIT.modifier && !things.some((one) => isRoom(one) || visible.includes(one))) ||
        (fit === FIT.kind && best > 1 && things.every(isRoom)),
    );
    const isNear = mentions.every(({ things }) => things.some((one) => visible.includes(one)));
    return priced(phrase, isVague ? NOUN.unseen : isNear ? FREE : NOUN.far);
  }

  private directions(way: Progress, isFirst: boolean): Progress[] {
    const { lattice } = this;
    const { directions } = lattice.scene.grammar;
    const starts = isFirst ? [way] : [way, ...lattice.stepsTo(way.to, ["the"]).map((edge) => advanced(way, edge))];
    return starts.flatMap((start) =>
      (isFirst ? lattice.edges(start.to) : lattice.steps(start.to)).flatMap((edge) => {
        const phrases: { words: string; path: Path }[] = [{ words: edge.word, path: edge }];
        for (const { words, path } of phrases) {
          const next = lattice.typed(path.to);
          if (next && phrases.length < 4)
            phrases.push({ words: `${words} ${next}`, path: { ...path, to: path.to + 1 } });
        }
        return phrases.flatMap(({ words, path }) => {
          const value = directions.get(words);
          const isMeant = value !== undefined && edge.changes[0]?.kind !== "meaning" && !edge.isSynonym;
          return isMeant ? advanced(start, path, { gap: "direction", from: edge.from, to: path.to, value }) : [];
        });
      }),
    );
  }

  /** A topic takes any words as they were typed. Only what is said aloud takes in a command that follows it. */
  private topics(frame: Frame, index: number, way: Progress): Progress[] {
    const { lattice } = this;
    const { scene, tokens } = lattice;
    const from = way.to;
    const isSpeech = isKindOf(scene, frame.capability, "communicate");
    const isAloud = isKindOf(scene, frame.capability, "say");
    const ways: Progress[] = [];
    let cost = FRAME.topic.cost + (index === 0 && frame.literals === 0 ? FRAME.keyWords.cost : 0);
    for (let to = from + 1; Number.isInteger(from) && to <= lattice.end; to++) {
      const word = lattice.typed(to - 1);
      const isJoin = word === "and" || word === "," || word === "then";
      if (
        word === "then" ||
        (isJoin && (!isAloud || to === from + 2) && !lattice.isExact && startsCommand(lattice, to, true))
      )
        cost += 0.7;
      // Whether a join ends the topic takes a closer look.
      if (isJoin && lattice.isExact) break;
      const value = (to === from + 1 ? tokens[from]?.quoted : undefined) ?? textOf(tokens.slice(from, to));
      const price = sure(cost + Math.min(0.3, (isSpeech ? 0.01 : 0.05) * (to - from)));
      if (!isJoin) ways.push(advanced(way, { ...price, to, changes: [] }, { gap: "topic", from, to, value }));
    }
    return ways;
  }

  /** An idiom for an act never passes over a denial or the name of a thing. One for a question may, at a price. */
  private anyWords(frame: Frame, way: Progress): Progress[] {
    const { lattice } = this;
    const { scene } = lattice;
    const isQuestion = isKindOf(scene, frame.capability, "enquire of the game");
    const ways = [way];
    for (const one of ways) {
      for (const edge of one.to - way.to < MOST_ANY_WORDS ? lattice.edges(one.to) : []) {
        const isWeighty =
          this.namesThing(edge.word) ||
          NEGATIONS.has(edge.word) ||
          /^(?:and|then|but|or|,)$/.test(edge.word) ||
          scene.english.has("suppositions", edge.word) ||
          (!isQuestion && startsClause(lattice, edge.from));
        const isNew = !ways.some(({ to }) => to === edge.to);
        const mayPass = isQuestion ? frame.pieces.some(isGap) || !this.namesThing(edge.word) : !isWeighty;
        if (edge.cost < 0.1 && isNew && mayPass)
          ways.push(priced(advanced(one, edge), sure(isWeighty && !NEGATIONS.has(edge.word) ? 0.5 : 0.05)));
      }
    }
    return ways;
  }

  private anyVerb(lead: Lead, way: Progress): Progress[] {
    const { lattice } = this;
    const { scene, analysis } = lattice;
    const typed = lattice.typed(way.to);
    const isUnknown = (edge: Edge): boolean =>
      analysis !== undefined &&
      !isFunctionWord(typed) &&
      !lattice.edges(way.to).some((one) => one.cost < 0.5 && scene.grammar.byFirstWord.has(one.word)) &&
      !scene.english.words().has(typed) &&
      !isStoryNoun(scene.game.store.story, typed) &&
      (edge.form !== undefined || !/(?:ed|s|ing|ly)$/.test(typed)) &&
      (analysis.verbs.of(edge.word).length > 0 || !analysis.dictionary.has(typed));
    return lattice.edges(way.to).flatMap((edge) => {
      const frames = scene.grammar.byFirstWord.get(edge.word) ?? [];
      const isPlacing =
        scene.english.has("placing verbs", edge.word) ||
        frames.some((one) => one.verbLength === 1 && isAnyKindOf(scene, one.capability, PLACING));
      const price = priceOfVerb(lattice, lead, edge);
      // LEAVE THE RADIO ON asks for nothing to change.
      if (!price || edge.changes[0]?.kind === "meaning" || typed === "leave" || edge.doubt > 1) return [];
      const next = { ...priced(advanced(way, edge), price), verb: edge };
      return isPlacing ? next : edge.changes.length === 0 && isUnknown(edge) ? priced(next, FRAME.unknownVerb) : [];
    });
  }
}

/** A verb with no small word before it, as "get" has none in GO NORTH GET LAMP. */
function startsClause(lattice: Lattice, at: number): boolean {
  const isBare = !isFunctionWord(lattice.typed(at)) && !isFunctionWord(lattice.typed(at - 1));
  return (
    isBare &&
    at + 1 < lattice.end &&
    lattice.scene.grammar.byFirstWord.has(lattice.typed(at)) &&
    startsCommand(lattice, at, true)
  );
}

function isBodyPart(filling: Filling | undefined): boolean {
  return typeof filling?.value === "object" && filling.value.scenery?.sort === "body";
}
