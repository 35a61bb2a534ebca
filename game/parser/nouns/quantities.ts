/** The words before a noun that say how many, and which of several alike: "two", "all the", "my", "the other", "a couple of". */

import { ANY, cardinalOf, DETERMINERS, EVERYTHING, ordinalOf } from "../../english/closed-classes.ts";
import { isWithin } from "../../world/places.ts";
import { byOrder, isA, type Thing } from "../../world/thing.ts";
import { FREE, NOUN } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { joined, type Path, pathTo, priced } from "../lattice/path.ts";
import { antecedentsOf } from "../view/memory.ts";
import type { Scene } from "../view/scene.ts";
import type { Mention, Named, Trouble } from "./mention.ts";

export interface Quantity {
  readonly count?: Mention["count"];
  readonly ordinal?: number;
  readonly isOther?: boolean;
  readonly owner?: "my" | "theirs";
  /** "A few" and "a pair of" ask for no more than there are. */
  readonly isRough?: boolean;
  readonly isHalf?: boolean;
}

const WORDS: ReadonlyMap<string, Quantity> = new Map<string, Quantity>([
  ...[...EVERYTHING].map((word): [string, Quantity] => [word, { count: "all" }]),
  ...[...ANY].map((word): [string, Quantity] => [word, { count: "any" }]),
  ["couple", { count: 2, isRough: true }],
  ["pair", { count: 2, isRough: true }],
  ["few", { count: 3, isRough: true }],
  ["several", { count: 3, isRough: true }],
  ["other", { isOther: true }],
  ["remaining", { isOther: true }],
  ["others", { isOther: true, count: "all" }],
  ["rest", { isOther: true, count: "all" }],
  ["my", { owner: "my" }],
  ["his", { owner: "theirs" }],
  ["her", { owner: "theirs" }],
  ["their", { owner: "theirs" }],
  ["half", { isHalf: true }],
  ["single", {}],
  ["only", {}],
  ["more", {}],
]);

function quantityOf(word: string, before: Quantity): Quantity | undefined {
  const [number, ordinal] = [cardinalOf(word), ordinalOf(word)];
  // "All three" and "every one" are still all, and "the other one" is no random pick.
  if (
    number !== undefined &&
    (before.count === "all" || (number === 1 && (before.isOther || before.ordinal !== undefined)))
  )
    return {};
  if (number !== undefined && number > 0) return { count: number === 1 ? "any" : number };
  if (ordinal !== undefined) return { ordinal };
  return WORDS.get(word) ?? (DETERMINERS.has(word) ? {} : undefined);
}

export interface Quantified extends Path {
  readonly quantity: Quantity;
}

const MOST_WAYS = 24;

/** Every place that such words may end, the start included, since a name may begin with one: "first aid kit". */
export function quantitiesFrom(lattice: Lattice, at: number): Quantified[] {
  const found: Quantified[] = [{ ...pathTo(at, FREE), quantity: {} }];
  for (const one of found) {
    for (const edge of found.length < MOST_WAYS ? lattice.steps(one.to) : []) {
      if (edge.cost > 1.1) continue;
      const isMeasure =
        !lattice.isExact && lattice.scene.english.has("measures", edge.word) && lattice.typed(edge.to) === "of";
      const more = isMeasure || (edge.word === "of" && one !== found[0]) ? {} : quantityOf(edge.word, one.quantity);
      // The whole that a number is taken from counts for nothing: "one of the three coins".
      const isWhole = lattice.tokens.slice(Math.floor(at), Math.floor(edge.from)).some(({ word }) => word === "of");
      if (!more) continue;
      const quantity = isWhole ? { ...more, ...one.quantity } : { ...one.quantity, ...more };
      found.push({ ...priced(joined(one, edge), isMeasure ? NOUN.description : { cost: 0.001, doubt: 0 }), quantity });
    }
  }
  return found;
}

function preferred({ game, actor }: Scene, { things }: Named, { isOther, owner }: Quantity): readonly Thing[] {
  const last = [...antecedentsOf(game, "it").slice(0, 1), ...antecedentsOf(game, "them")];
  if (isOther && things.some((thing) => last.includes(thing))) return things.filter((thing) => !last.includes(thing));
  if (isOther) return things.filter((thing) => thing.holder !== actor);
  if (owner === "my") return things.filter((thing) => isWithin(game.store, thing, game.store.player));
  return owner
    ? things.filter(({ holder }) => holder && holder !== game.store.player && isA(holder, "person"))
    : things;
}

export function counted(scene: Scene, named: Named, quantity: Quantity, from: number, to: number): Mention | Trouble {
  const half = quantity.isHalf && named.best > 1 ? Math.ceil(named.best / 2) : undefined;
  const { count = half ?? (named.plural ? "all" : 1), ordinal } = quantity;
  const kept = quantity.isOther || quantity.owner ? preferred(scene, named, quantity) : named.things;
  const isNarrower = kept.length > 0 && kept.length < named.things.length;
  const { things, best } = isNarrower ? { things: kept, best: kept.length } : named;
  const these = (picked: readonly Thing[]): Mention => ({
    ...named,
    things: picked,
    best: picked.length,
    count: "all",
    from,
    to,
  });
  if (ordinal !== undefined) {
    const ordered = things.toSorted(byOrder);
    const isSeveral = typeof count === "number" && count > 1 && ordinal <= 0;
    const picked = isSeveral
      ? ordered.slice(ordinal < 0 ? -count : 0).slice(0, count)
      : ordered.slice(ordinal).slice(0, 1);
    return picked.length > 0 ? these(picked) : { kind: "too few", things };
  }
  if (typeof count === "number" && count > things.length)
    return quantity.isRough ? these(things) : { kind: "too few", things };
  return { things, best, fit: named.fit, plural: named.plural, count, from, to };
}
