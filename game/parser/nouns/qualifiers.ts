/** What follows a noun and narrows it: "on the shelf", "that isn't red", "I just dropped", "to cut with". */

import { AUXILIARIES, COPULAS, PLACE_WORDS, RELATIVES } from "../../english/closed-classes.ts";
import { allows, can } from "../../rules/scope/abilities.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import type { Capability } from "../../story/story.ts";
import { isWithin } from "../../world/places.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { FREE, NOUN } from "../costs.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { cheapest, type Edge, joined, type Path, pathTo, priced } from "../lattice/path.ts";
import { antecedentsOf, lastDeedTo, originOf } from "../view/memory.ts";
import { proseWordsOf } from "../view/prose.ts";
import { isAnyKindOf, isKindOf, type Scene } from "../view/scene.ts";
import { describing, plainStatesOf } from "./descriptions.ts";
import { FIT, fitOf } from "./vocabulary.ts";

export interface Qualifier extends Path {
  /** Gives those of some things that it is true of. */
  narrow(things: readonly Thing[]): readonly Thing[];
  /** The story may know nothing of it though the prose says so, as with "by the range". */
  readonly isUncheckable?: boolean;
}

/** Some things that a phrase names. */
export interface Things extends Path {
  readonly things: readonly Thing[];
}

export interface QualifierReader {
  readonly lattice: Lattice;
  /** The noun phrases that start at a place. */
  thingsFrom(at: number): readonly Things[];
}

type Test = (thing: Thing) => boolean;

const NEARBY = new Set(["by", "near", "beside", "next", "at"]);
const SPEAKER = ["i", "we", "you"];
const HOLDING = new Set(["have", "has", "got", "holding", "carrying", "hold", "carry", "holds", "carries"]);

function testing(path: Path, test: Test, isUncheckable = false): Qualifier {
  const { to, cost, doubt, changes } = priced(path, NOUN.qualifier);
  return { to, cost, doubt, changes, isUncheckable, narrow: (things) => things.filter(test) };
}

/** Reads on from a path for as long as the words pass a test. Gives every place on the way, the first included. */
function over(lattice: Lattice, path: Path, test: (word: string) => boolean): Path[] {
  const paths = [path];
  for (const one of paths) {
    const edges = paths.length < 12 ? lattice.edges(one.to) : [];
    for (const edge of edges) if (edge.cost < 1.1 && test(edge.word)) paths.push(joined(one, edge));
  }
  return cheapest(paths);
}

function after(lattice: Lattice, path: Path, ...places: readonly (readonly string[])[]): Path[] {
  return places.reduce(
    (paths, words) => paths.flatMap((one) => lattice.stepsTo(one.to, words).map((edge) => joined(one, edge))),
    [path],
  );
}

function placeTest({ game, room }: Scene, preposition: string, places: readonly Thing[]): Test {
  const { store } = game;
  if (NEARBY.has(preposition))
    return (thing) =>
      places.some((place) => place !== thing && (place.holder === thing.holder || place === thing.holder));
  if (preposition === "to")
    return (thing) => exitsFrom(game, room).some((way) => way.door === thing && places.includes(way.to));
  if (preposition === "with") return (thing) => places.some((place) => isWithin(store, place, thing));
  const isThere = (thing: Thing): boolean => places.some((place) => isWithin(store, thing, place));
  if (preposition === "of") return (thing) => places.includes(thing) || isThere(thing);
  if (preposition === "for") return () => false;
  return preposition === "from"
    ? (thing) => isThere(thing) || places.some((place) => originOf(game, thing) === place)
    : isThere;
}

function byPlace(reader: QualifierReader, start: Path, edge: Edge): Qualifier[] {
  const { lattice } = reader;
  const { scene } = lattice;
  const { game, room, actor } = scene;
  const { word } = edge;
  const path = joined(start, edge);
  const preposition = word === "of" && lattice.typed(edge.from - 1) === "contents" ? "in" : word;
  const isHeld: Test = (thing) => isWithin(game.store, thing, actor);
  const places = (word === "next" ? after(lattice, path, ["to"]) : [path]).flatMap((lead) =>
    reader.thingsFrom(lead.to).flatMap((place) => {
      const whole = joined(lead, place);
      const ends =
        word === "with"
          ? [
              whole,
              ...after(lattice, whole, ["in", "on", "inside"], ["it", "them"]),
              ...after(lattice, whole, ["in", "inside"]),
            ]
          : [whole];
      const isHolder = !NEARBY.has(word) && place.things.some((one) => isA(one, "container") || isA(one, "supporter"));
      const isUncheckable = word !== "with" && word !== "at" && !(isHolder && word === "from");
      return ends.map((end) => testing(end, placeTest(scene, preposition, place.things), isUncheckable));
    }),
  );
  const ways = over(lattice, path, (one) => one === "the").flatMap((lead) =>
    lattice.edges(lead.to).flatMap((way) => {
      const door = exitsFrom(game, room).find(
        ({ direction }) => direction === scene.grammar.directions.get(way.word),
      )?.door;
      return door ? testing(joined(lead, way), (thing) => thing === door) : [];
    }),
  );
  if (!PLACE_WORDS.has(word)) return [...places, ...ways];
  const boxes = antecedentsOf(game, "it").filter((box) => isA(box, "container"));
  const inside =
    word === "in" || word === "inside"
      ? [testing(priced(path, NOUN.qualifier), (thing) => boxes.some((box) => thing.holder === box))]
      : [];
  return [
    ...places,
    ...ways,
    ...inside,
    ...after(lattice, path, ["the"], ["floor", "ground"]).map((end) =>
      testing(end, (thing) => thing.holder === room, true),
    ),
    ...after(
      lattice,
      path,
      ["my"],
      ["hand", "hands", "inventory", "pocket", "pockets", "head", "neck", "back", "feet"],
    ).map((end) => testing(end, isHeld)),
  ];
}

/** "The one with the chip": the thing's own prose bears it out. */
function byProse({ lattice }: QualifierReader, start: Path, edge: Edge): Qualifier[] {
  const { scene } = lattice;
  const articles = over(lattice, joined(start, edge), (word) => word === "the" || word === "a" || word === "an");
  return articles.flatMap((lead) => {
    const words = [0, 1, 2].map((ahead) => lattice.typed(lead.to + ahead));
    return words.flatMap((word, at) => {
      const said = words.slice(0, at + 1);
      const isTold: Test = (thing) =>
        said.every((one) => proseWordsOf(scene)(thing).some((told) => told.startsWith(one.replace(/s$/, ""))));
      const isPlain =
        said.every((one) => one.length > 2 && one !== "the") &&
        !scene.visible.some((thing) => fitOf(thing, [word]) >= FIT.alias);
      const path = priced({ ...lead, to: lead.to + at + 1 }, NOUN.description);
      const ends = isPlain ? [path, ...after(lattice, path, ["on", "in"], ["it", "them"])] : [];
      return ends.map((end) => testing(end, isTold));
    });
  });
}

function capabilitiesOf({ grammar }: Scene, verb: string): Capability[] {
  return (grammar.byFirstWord.get(verb) ?? []).map(({ capability }) => capability);
}

/** Of the things that the player has done this to, the latest, or else the earliest. */
function doneTo(scene: Scene, verb: string, things: readonly Thing[], isFirst: boolean): readonly Thing[] {
  const capabilities = capabilitiesOf(scene, verb);
  const isFinding = capabilities.some((one) => isAnyKindOf(scene, one, ["find", "take"]));
  const turns = things.map((thing) => {
    const deed = lastDeedTo(scene.game, thing);
    const isMeant = deed && (capabilities.some(({ id }) => isKindOf(scene, deed.capability, id)) || verb === "use");
    return isMeant ? deed.turn : isFinding && thing.holder === scene.actor ? 0 : -1;
  });
  const meant = isFirst ? Math.min(...turns.filter((turn) => turn > 0)) : Math.max(0, ...turns);
  return things.filter((_, at) => turns[at] === meant);
}

/** "I'm holding", "Tom has", "I just dropped", "he gave me". */
function byDeed(reader: QualifierReader, start: Path): Qualifier[] {
  const { lattice } = reader;
  const { scene } = lattice;
  const speaker = after(lattice, start, SPEAKER).map((path) => ({ ...path, things: [scene.actor] }));
  const others = reader
    .thingsFrom(start.to)
    .filter(({ things, cost }) => cost < 1 && things.every((one) => isA(one, "person")));
  const isAuxiliary = (word: string): boolean =>
    AUXILIARIES.has(word) || word === "just" || word === "last" || scene.english.has("postures", word);
  return [...speaker, ...others.map((one) => ({ ...joined(start, one), things: one.things }))].flatMap((subject) => {
    const holds: Test = (thing) => subject.things.some((one) => isWithin(scene.game.store, thing, one));
    return over(lattice, subject, isAuxiliary).flatMap((lead) =>
      lattice.edges(lead.to).flatMap((verb): Qualifier[] => {
        const ends = over(lattice, joined(lead, verb), (word) =>
          /^(?:me|us|up|down|on|off|at|out|earlier|before|last|now|a|moment|minute|ago)$/.test(word),
        );
        if (verb.word === "wearing" || verb.word === "wears")
          return ends.map((end) => testing(end, (thing) => holds(thing) && thing.relation === "worn"));
        if (HOLDING.has(verb.word))
          return ends.map((end) =>
            testing(end, (thing) => holds(thing) && (thing.relation !== "worn" || end.to > verb.to)),
          );
        const isPast = verb.form === "past" || verb.form === "gerund" || verb.word === "put" || verb.word === "read";
        const narrow = (things: readonly Thing[]): readonly Thing[] =>
          subject.things[0] === scene.actor
            ? doneTo(scene, verb.word, things, lattice.typed(start.to - 2) === "first")
            : things.filter((thing) => originOf(scene.game, thing) === subject.things[0]);
        return isPast ? ends.map((end) => ({ ...testing(end, holds, true), narrow })) : [];
      }),
    );
  });
}

/** "To cut with" and "to eat". */
function byUse({ lattice }: QualifierReader, start: Path, edge: Edge): Qualifier[] {
  const { game } = lattice.scene;
  return lattice.edges(edge.to).flatMap((verb) => {
    const capabilities = verb.cost === 0 ? capabilitiesOf(lattice.scene, verb.word) : [];
    if (capabilities.length === 0) return [];
    const path = joined(joined(start, edge), verb);
    const isAble: Test = (thing) => !isA(thing, "person") && capabilities.some((one) => can(game, thing, one));
    const allowsIt: Test = (thing) => capabilities.some(({ id }) => allows(game, thing, id));
    return [
      testing(path, allowsIt),
      ...after(lattice, path, ["with"]).map((end) => testing(end, isAble)),
      ...after(lattice, path, ["on", "in"]).map((end) => testing(end, allowsIt)),
    ];
  });
}

/** "Whatever looks useful" passes a judgement, which leaves nothing out. */
function byOpinion(lattice: Lattice, start: Path, edge: Edge): Qualifier[] {
  const isOpinion =
    /^(?:looks?|seems?)$/.test(edge.word) &&
    /^(?:what|whatever|anything|everything|that)$/.test(lattice.typed(edge.from - 1));
  const words = isOpinion
    ? lattice.edges(edge.to).filter(({ word }) => lattice.scene.english.has("epithets", word))
    : [];
  return words.map((word) => testing(joined(joined(start, edge), word), () => true));
}

/** "Whatever is there" and "whatever I find" are what the last command has brought to light. */
function byDiscovery(lattice: Lattice, start: Path): Qualifier[] {
  const { game } = lattice.scene;
  const ends = [
    ...after(lattice, start, ["there"]),
    ...after(lattice, start, SPEAKER, ["find", "found", "see"]),
    ...after(lattice, start, ["comes", "falls", "turns"], ["out", "up"]),
  ];
  return ends.map((end) => {
    const named = antecedentsOf(game, "it");
    const places = named.filter((thing) => lastDeedTo(game, thing));
    const found = (named.length > 1 ? named : antecedentsOf(game, "them")).filter((thing) => !places.includes(thing));
    return testing(end, (thing) => found.includes(thing) || places.some((place) => thing.holder === place));
  });
}

/** After "that is", one word: "red", "open". What is true of nothing here cannot tell one thing from another. */
function byWord({ scene }: Lattice, start: Path, edge: Edge): Qualifier[] {
  const isTrue: Test = (thing) =>
    fitOf(thing, [edge.word]) !== FIT.none || describing(scene, thing, edge.word) !== undefined;
  const isState = scene.visible.some((thing) => plainStatesOf(scene, thing).all.includes(edge.word));
  return isState || scene.visible.some(isTrue) ? [testing(joined(start, edge), isTrue)] : [];
}

function predicatesFrom(reader: QualifierReader, start: Path, followsVerb: boolean): Qualifier[] {
  const { lattice } = reader;
  const found = lattice.steps(start.to).flatMap((edge): Qualifier[] => {
    if (edge.cost > 1.2 || lattice.typed(start.to) === ",") return [];
    const { word } = edge;
    const isPreposition = PLACE_WORDS.has(word) || /^(?:next|to|of|with|for)$/.test(word);
    return [
      ...(isPreposition ? byPlace(reader, start, edge) : []),
      ...(word === "with" || word === "from" || word === "marked" || word === "labelled"
        ? byProse(reader, start, edge)
        : []),
      ...byOpinion(lattice, start, edge),
      ...(word === "to" ? byUse(reader, start, edge) : []),
      ...(followsVerb ? byWord(lattice, start, edge) : []),
    ];
  });
  return [...found, ...byDeed(reader, start), ...byDiscovery(lattice, start)];
}

function negated(qualifier: Qualifier): Qualifier {
  const narrow = (things: readonly Thing[]): readonly Thing[] => {
    const excluded = qualifier.narrow(things);
    return things.filter((thing) => !excluded.includes(thing));
  };
  return { ...qualifier, isUncheckable: false, narrow };
}

/** With `isPredicate` the words may start with "is", as those of a condition do. */
export function qualifiersFrom(reader: QualifierReader, at: number, isPredicate = false): Qualifier[] {
  const { lattice } = reader;
  const start = pathTo(at, FREE);
  if (lattice.isExact || at >= lattice.end) return [];
  const isLink = (word: string): boolean => COPULAS.has(word) || lattice.scene.english.has("postures", word);
  const relatives = isPredicate ? [start] : lattice.edges(at).filter(({ word }) => RELATIVES.has(word));
  const postures = over(lattice, start, (word) => lattice.scene.english.has("postures", word));
  const linked = relatives.flatMap((path) => over(lattice, path, isLink));
  return [
    ...postures.flatMap((path) => predicatesFrom(reader, path, false)),
    ...linked.flatMap((path) => predicatesFrom(reader, path, true)),
    ...linked
      .flatMap((path) => after(lattice, path, ["not"]))
      .flatMap((path) => over(lattice, path, isLink))
      .flatMap((path) => predicatesFrom(reader, path, true).map(negated)),
  ];
}
