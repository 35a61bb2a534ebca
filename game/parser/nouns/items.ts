/** One item of a list of things: a quantity, then a name or a pronoun, then whatever narrows it. Each is a filter on the last. */

import { COPULAS, PRONOUNS, PROP_WORDS } from "../../english/closed-classes.ts";
import { tokenise } from "../../english/tokens.ts";
import { memoize } from "../../story/memoize.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import { FREE, NOUN } from "../costs.ts";
import { Lattice } from "../lattice/lattice.ts";
import { cheapest, joined, type Path, pathTo, priced } from "../lattice/path.ts";
import { antecedentsOf, handledLately } from "../view/memory.ts";
import { type Mention, rank, type Trouble } from "./mention.ts";
import { namesFrom } from "./names.ts";
import { referentsOf, thingsSpokenOf } from "./pronouns.ts";
import { type Qualifier, type QualifierReader, qualifiersFrom, type Things } from "./qualifiers.ts";
import { counted, type Quantified, type Quantity, quantitiesFrom } from "./quantities.ts";
import { type Candidate, FIT, lexemeOf } from "./vocabulary.ts";

export interface Item extends Path {
  readonly meaning: Mention | Trouble;
}

/** An item before it is counted. */
interface Core extends Path {
  readonly candidates: readonly Candidate[];
  readonly quantity: Quantity;
  /** It has no noun. "One" wants a thing like the last, and "what" and "thing" say nothing until they are narrowed. */
  readonly head?: "one" | "thing" | "everything" | undefined;
  readonly isNarrowed?: boolean;
}

const INDEFINITE: ReadonlyMap<string, Quantity> = new Map<string, Quantity>([
  ["what", { count: "everything" }],
  ["whatever", { count: "everything" }],
  ["anything", { count: "everything" }],
  ["contents", { count: "everything" }],
  ["something", { count: "any" }],
  ["whichever", {}],
]);

function alike(things: readonly Thing[], fit: number): Candidate[] {
  return things.map((thing) => ({ thing, fit }));
}

export class Items implements QualifierReader {
  readonly lattice: Lattice;
  private readonly pool: readonly Thing[];
  /** Qualifiers name what is in sight, whatever the pool. */
  private readonly near: Items;

  constructor(lattice: Lattice, pool: readonly Thing[], near?: Items) {
    this.lattice = lattice;
    this.pool = pool;
    this.near = near ?? this;
  }

  readonly from = memoize((at: number): readonly Item[] => {
    const { lattice } = this;
    if (at >= lattice.end) return [];
    const quantities = quantitiesFrom(lattice, at);
    const cores = quantities.flatMap((lead) => [...this.names(lead), ...this.nounless(lead, at)]);
    const narrowed = lattice.isExact ? [] : cores.flatMap((core) => this.narrowings(core, 2));
    const items = [...cores, ...narrowed].flatMap((core) => this.itemFor(core, at));
    return cheapest([...items, ...quantities.flatMap((lead) => this.standIns(lead, at))], 3);
  });

  thingsFrom(at: number): Things[] {
    return this.near
      .from(at)
      .flatMap(({ meaning, ...path }) =>
        "kind" in meaning || meaning.count === "everything"
          ? []
          : { ...path, things: meaning.things.slice(0, meaning.best) },
      );
  }

  private readonly qualifiers = memoize((at: number): readonly Qualifier[] => qualifiersFrom(this, at));

  private names(lead: Quantified): Core[] {
    return namesFrom(this.lattice, this.pool, lead.to).map((name) => {
      const isPlural = name.prop?.endsWith("s") || name.prop === "stuff";
      const candidates = name.prop
        ? name.candidates.map(({ thing }) => ({ thing, fit: isPlural ? -FIT.kind : FIT.kind }))
        : name.candidates;
      return {
        ...joined(lead, name),
        quantity: lead.quantity,
        candidates,
        head: name.prop?.startsWith("one") ? "one" : undefined,
        isNarrowed: true,
      };
    });
  }

  /** "All", "the other one", "whatever", "the thing". */
  private nounless(lead: Quantified, at: number): Core[] {
    const { lattice, pool } = this;
    const { count, isOther, ordinal } = lead.quantity;
    const core = (path: Path, head: Core["head"], more?: Quantity, isPlural = false): Core => ({
      ...priced(path, NOUN.pronoun),
      head,
      quantity: { ...lead.quantity, ...more },
      candidates: alike(
        pool.filter((thing) => !isRoom(thing) && thing !== lattice.scene.actor),
        isPlural ? -FIT.kind : FIT.kind,
      ),
    });
    const isAll = count === "all" && !isOther && lattice.typed(at) !== "both";
    const isBare =
      (count !== undefined || isOther || ordinal !== undefined) && !/^(?:\d+|of|the)$/.test(lattice.typed(lead.to - 1));
    const isThe = lattice.typed(lead.to - 1) === "one" && lattice.typed(lead.to - 2) === "the";
    const bare = isBare
      ? [core(lead, isAll ? "everything" : "one", isAll ? { count: "everything" } : isThe ? { count: 1 } : {})]
      : [];
    const props = lattice.steps(lead.to).flatMap((edge): Core | Core[] => {
      const [path, indefinite] = [joined(lead, edge), INDEFINITE.get(edge.word)];
      if (edge.cost > 1.1 || edge.word === "one") return [];
      if (edge.word === "contents")
        return [core(path, "thing", indefinite), this.contentsOfIt(core(path, "thing", indefinite))];
      // "What" is its own relative, so its verb follows at once: "what is in the oven".
      const copulas = indefinite ? lattice.edges(edge.to).filter(({ word }) => COPULAS.has(word)) : [];
      if (indefinite)
        return [path, ...copulas.map((one) => joined(path, one))].map((end) => core(end, "thing", indefinite));
      if (!PROP_WORDS.has(edge.word)) return [];
      const isPlural = /s$|stuff/.test(edge.word);
      if (edge.word === "ones") return core(path, "one", {}, true);
      return isAll || (isPlural && (lead.quantity.owner || lead.to > at))
        ? core(path, "everything", { count: "everything" })
        : core(path, "thing", {}, isPlural);
    });
    return [...bare, ...props];
  }

  private contentsOfIt(core: Core): Core {
    const boxes = antecedentsOf(this.lattice.scene.game, "it");
    const candidates = core.candidates.filter(({ thing }) => boxes.some((box) => thing.holder === box));
    return { ...core, candidates, isNarrowed: candidates.length > 0 };
  }

  private narrowings(core: Core, most: number): Core[] {
    if (most === 0 || core.cost > 2.5) return [];
    const things = core.candidates.map(({ thing }) => thing);
    return this.qualifiers(core.to).flatMap((qualifier) => {
      const kept = qualifier.narrow(things);
      const next = { ...core, ...joined(core, qualifier), isNarrowed: true };
      if (kept.length > 0) {
        const narrower = { ...next, candidates: core.candidates.filter(({ thing }) => kept.includes(thing)) };
        return [narrower, ...this.narrowings(narrower, most - 1)];
      }
      if (core.quantity.count === "everything") return [priced({ ...next, candidates: [] }, NOUN.modifierAlone)];
      return qualifier.isUncheckable && things.length === 1 && !core.head ? [priced(next, NOUN.unchecked)] : [];
    });
  }

  /** "One" is a thing of the same name as the last, where there is such a thing. */
  private likeTheLast({ candidates, isNarrowed, quantity }: Core, at: number): readonly Candidate[] {
    const { scene, tokens } = this.lattice;
    const { game } = scene;
    const [model] = [
      ...thingsSpokenOf(scene, tokens.slice(0, at)),
      ...antecedentsOf(game, "it"),
      ...antecedentsOf(game, "them"),
    ];
    const like = candidates.filter(({ thing }) => model && lexemeOf(thing).head === lexemeOf(model).head);
    if (quantity.isOther && like.length < 2) return [];
    return like.length > 0 || !isNarrowed ? like : candidates;
  }

  private itemFor(core: Core, at: number): Item[] {
    const { to, cost, doubt, changes, head, quantity, isNarrowed } = core;
    const [from, end] = [Math.floor(at), Math.ceil(to)];
    if (head === "thing" && !isNarrowed) return [];
    if (quantity.count === "everything") {
      const things = core.candidates.map(({ thing }) => thing);
      return [
        {
          to,
          cost,
          doubt,
          changes,
          meaning: {
            things,
            best: things.length,
            fit: FIT.head,
            plural: true,
            count: "everything",
            isNarrowed,
            from,
            to: end,
          },
        },
      ];
    }
    const named = rank(head === "one" ? this.likeTheLast(core, from) : core.candidates);
    if (!named) return [];
    const meaning = counted(this.lattice.scene, named, quantity, from, end);
    // The surer name wins between two that are otherwise as good.
    return [
      { to, cost: cost + ("kind" in meaning ? 1 : 0) + (FIT.exact - named.fit) * 0.002, doubt, changes, meaning },
    ];
  }

  /** Pronouns, pins and names in quotation marks. */
  private standIns(lead: Quantified, at: number): Item[] {
    const { lattice, pool } = this;
    const { scene, tokens } = lattice;
    const item = (path: Path, things: readonly Thing[] | Trouble, count: Mention["count"]): Item => {
      if ("kind" in things)
        return { ...priced(path, { cost: things.kind === "no antecedent" ? 2.3 : 1.9, doubt: 0 }), meaning: things };
      const named = { things, best: things.length, fit: FIT.head, plural: false };
      return {
        ...path,
        meaning: counted(scene, named, { count, ...lead.quantity }, Math.floor(at), Math.ceil(path.to)),
      };
    };
    const pins = lattice.skips(lead.to).flatMap((skip) => {
      const things = skip.to < lattice.end ? this.thingsInToken(skip.to) : undefined;
      return things ? item(joined(joined(lead, skip), pathTo(skip.to + 1, FREE)), things, "all") : [];
    });
    const pronouns = lattice.steps(lead.to).flatMap((edge) => {
      const pronoun = edge.cost < 1.1 && !lead.quantity.owner ? PRONOUNS.get(edge.word) : undefined;
      if (!pronoun) return [];
      const path = priced(joined(lead, edge), NOUN.pronoun);
      const referents = referentsOf(scene, pool, pronoun, edge.word, tokens.slice(0, Math.floor(at)));
      const count = pronoun === "them" ? "all" : pronoun === "it" ? "any" : 1;
      const tails = lattice
        .stepsTo(edge.to, pronoun === "them" ? ["both", "all", "two"] : ["one", "thing"])
        .filter(({ cost }) => cost === 0);
      const isBoth = tails[0]?.word === "both" || lattice.typed(at) === "both";
      // After TAKE CUP and TAKE SPOON, "them both" is the two.
      const things =
        pronoun === "them" && ("kind" in referents || (isBoth && referents.length !== 2))
          ? handledLately(scene.game, pool, 2)
          : [];
      return [path, ...tails.map((tail) => joined(path, tail))].map((end) =>
        things.length === 2 ? item(priced(end, NOUN.description), things, count) : item(end, referents, count),
      );
    });
    return [...pins, ...pronouns];
  }

  private thingsInToken(at: number): readonly Thing[] | Trouble | undefined {
    const { scene, tokens } = this.lattice;
    const { pinned, quoted } = tokens[at] ?? {};
    if (quoted !== undefined) {
      const words = tokenise(quoted).filter(({ word }) => /\w/.test(word));
      const name = namesFrom(new Lattice(scene, words, 0, words.length), this.pool, 0).find(
        ({ to }) => to === words.length,
      );
      const named = name && rank(name.candidates);
      return named?.best === 1 ? named.things.slice(0, 1) : undefined;
    }
    const things = pinned?.flatMap((id) => scene.game.store.find(id) ?? []);
    const absent = things?.find((thing) => !this.pool.includes(thing));
    return absent ? { kind: "out of sight", thing: absent } : things?.length ? things : undefined;
  }
}
