/** Whole noun phrases: lists of items, and their exceptions. */

import { cardinalOf, DETERMINERS, EVERYTHING } from "../../english/closed-classes.ts";
import { memoize } from "../../story/memoize.ts";
import type { Thing } from "../../world/thing.ts";
import { NOUN } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { cheapest, joined, type Path, priced } from "../lattice/path.ts";
import { Items } from "./items.ts";
import type { Mention, Reference, Trouble } from "./mention.ts";
import { areAlike, FIT, lexemeOf } from "./vocabulary.ts";

export interface NounPhrase extends Path {
  readonly meaning: Reference | Trouble;
}

const NONE: readonly Thing[] = [];
const JOINS = ["and", ","];

/** In "the red and blue books", the red thing is a book. */
function sharingHead(first: Mention, rest: readonly Mention[]): Mention {
  const heads = new Set(
    rest.filter(({ fit }) => fit > FIT.modifier).flatMap(({ things }) => things.map((one) => lexemeOf(one).head)),
  );
  const things = first.fit === FIT.modifier ? first.things.filter((thing) => heads.has(lexemeOf(thing).head)) : NONE;
  return things.length > 0 ? { ...first, things, best: things.length, fit: FIT.kind, count: 1 } : first;
}

/** In "the book, the red one" the second item only narrows the first. */
function narrowing(first: Mention, [second]: readonly Mention[]): Mention | undefined {
  const things =
    second && first.count === 1 && first.best > 1
      ? second.things.filter((thing) => first.things.includes(thing))
      : NONE;
  return second && things.length > 0 && things.length < first.best
    ? { ...first, things, best: things.length, to: second.to }
    : undefined;
}

export class NounPhrases {
  readonly items: Items;
  private readonly lattice: Lattice;

  constructor(lattice: Lattice, pool: readonly Thing[], near?: NounPhrases) {
    this.lattice = lattice;
    this.items = new Items(lattice, pool, near?.items);
  }

  readonly from = memoize((at: number): readonly NounPhrase[] => {
    const { lattice } = this;
    const starts = lattice.typed(at) === "both" && lattice.has("and") ? [at, at + 1] : [at];
    const lists = starts.flatMap((start) => this.lists(start));
    return lattice.isExact
      ? lists
      : cheapest([...lists, ...lists.flatMap((list) => this.excepting(list, at)), ...this.contrasts(at)], 3);
  });

  /** "Not the mug but the jug". */
  private contrasts(at: number): NounPhrase[] {
    const { lattice } = this;
    const denied = lattice.typed(at) === "not" ? this.lists(at + 1) : [];
    return denied
      .flatMap((phrase) => lattice.stepsTo(phrase.to, ["but"]))
      .flatMap((but) => this.lists(but.to).map((meant) => priced(meant, NOUN.qualifier)));
  }

  private readonly lists = memoize((at: number): readonly NounPhrase[] => {
    const phrases = this.items.from(at).flatMap(({ meaning, ...path }): NounPhrase[] => {
      if ("kind" in meaning) return [{ ...path, meaning }];
      return [
        { ...path, meaning: { kind: "reference", mentions: [meaning], except: NONE } },
        ...this.longer(path, meaning),
      ];
    });
    return cheapest(phrases, 3);
  });

  private longer(path: Path, first: Mention): NounPhrase[] {
    const { lattice } = this;
    const joins = cheapest(lattice.stepsTo(path.to, JOINS).filter(({ cost }) => cost < 1.1));
    return joins.flatMap((join) =>
      this.lists(join.to).map(({ meaning, ...rest }): NounPhrase => {
        const whole = joined(joined(path, join), rest);
        if (meaning.kind !== "reference") return { ...whole, meaning };
        const narrower = join.word === "," ? narrowing(first, meaning.mentions) : undefined;
        const head = narrower ?? sharingHead(first, meaning.mentions);
        const cost =
          (head.fit > first.fit ? -NOUN.modifierAlone.cost : 0.01) +
          (this.looksLikeCommand(join.to, meaning) ? 0.4 : 0);
        return {
          ...priced(whole, { cost, doubt: 0 }),
          meaning: { ...meaning, mentions: [head, ...meaning.mentions.slice(narrower ? 1 : 0)] },
        };
      }),
    );
  }

  /** In TAKE MATCH AND LIGHT LAMP, "light" is a verb, though the lamp answers to it. */
  private looksLikeCommand(at: number, { mentions: [next] }: Reference): boolean {
    const word = this.lattice.typed(at);
    const isVerb = this.lattice.scene.grammar.byFirstWord.has(word) && !DETERMINERS.has(word);
    return isVerb && next !== undefined && next.to - next.from > 1 && next.fit < FIT.exact;
  }

  private excepting({ meaning, ...path }: NounPhrase, at: number): NounPhrase[] {
    const { lattice } = this;
    if (meaning.kind !== "reference") return [];
    const isAll = lattice.tokens.slice(0, path.to).some(({ word }) => EVERYTHING.has(word));
    const markers = lattice
      .skips(path.to)
      .flatMap((skip) => lattice.listed("exceptions", skip.to).map((marker) => joined(skip, marker)));
    const { things: pooled = NONE } = meaning.mentions[0] ?? {};
    return cheapest(markers).flatMap((marker) => {
      const lead = joined(path, marker);
      const spared = cardinalOf(lattice.typed(marker.to));
      // "All the pennies but one" leaves any one, which is safe only if they are all alike.
      const isOfAlike = spared && at < marker.to && pooled.every((thing) => areAlike(thing, pooled[0] ?? thing));
      const bare: NounPhrase[] = isOfAlike
        ? [{ ...lead, to: marker.to + 1, meaning: { ...meaning, except: pooled.slice(-spared) } }]
        : [];
      // After one thing, "and leave" starts another command.
      const price = !isAll && lattice.typed(marker.to - 2) === "and" ? NOUN.unchecked : NOUN.pronoun;
      const listed = this.lists(marker.to).map(({ meaning: left, ...rest }): NounPhrase => {
        const whole = priced(joined(lead, rest), price);
        if (left.kind !== "reference") return { ...whole, meaning: left };
        const except = left.mentions.flatMap(({ things, best, count }) =>
          typeof count === "number" && count > 1 ? things.slice(0, count) : things.slice(0, count === "any" ? 1 : best),
        );
        return { ...whole, meaning: { ...meaning, except } };
      });
      return [...bare, ...listed];
    });
  }
}
