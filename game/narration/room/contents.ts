/** Sentences for what is in a room: appearances, loose things, what is on and in them, doors and people. */

import { contextFor, type Game } from "../../rules/context.ts";
import { exitsFrom } from "../../rules/scope/exits.ts";
import { isConcealed, shownContents } from "../../rules/scope/sight.ts";
import { hasTag, proseOf } from "../../rules/scope/tags.ts";
import type { Relation } from "../../story/logic.ts";
import { MEMORY } from "../../world/facets.ts";
import { isWithin } from "../../world/places.ts";
import { isA, type Thing } from "../../world/thing.ts";
import { displayName, takesPlural } from "../text/names.ts";
import type { Values, Writer } from "../text/writer.ts";

const PLACINGS: readonly (readonly [Relation, string])[] = [
  ["on", "things on top"],
  ["in", "things within"],
  ["under", "things underneath"],
  ["behind", "things at the back"],
];
/** A room's prose may speak of these and stay true, since they are not carried off. */
const FURNITURE = ["door", "fixture", "supporter", "enterable"];
const NOTHING: readonly Thing[] = [];

export function describeContents(game: Game, writer: Writer, enclosure: Thing): void {
  const { store } = game;
  const inside = store.contentsOf(enclosure).filter(({ relation }) => relation === "in");
  const present = [...inside, ...store.standingIn(enclosure)].filter(
    (thing) => thing !== store.player && !isConcealed(game, thing),
  );
  const inProse = namedInProse(game, writer, present);
  const before = writer.buffer.length;
  writeAppearances(game, writer, present);
  writer.buffer.endParagraph();
  const listing = new Listing(game, writer, new Set([...writer.mentioned, ...inProse]));
  listing.write(enclosure, present, writer.buffer.length > before || inProse.length > 0);
}

function heldBy(game: Game, holder: Thing): readonly Thing[] {
  if (!holder.contents) return NOTHING;
  return shownContents(game, holder).filter((thing) => thing !== game.store.player);
}

/** The furniture that the room's description has named in so many words. */
function namedInProse(game: Game, writer: Writer, present: readonly Thing[]): Thing[] {
  let prose: string | undefined;
  return present.filter((thing) => {
    if (!FURNITURE.some((category) => isA(thing, category)) || hasTag(game, thing, "unlisted")) return false;
    const name = displayName(thing);
    // The first line is the heading.
    prose ??= writer.buffer.text().replace(/^.*/, "").toLowerCase();
    const at = prose.indexOf(name.toLowerCase());
    if (at < 0 || /\p{L}/u.test(prose.charAt(at - 1) + prose.charAt(at + name.length))) return false;
    const hasTwin = present.some((other) => other !== thing && displayName(other) === name);
    return !hasTwin && !game.store.get(thing, MEMORY, "moved");
  });
}

function writeAppearances(game: Game, writer: Writer, things: readonly Thing[]): void {
  for (const thing of things) {
    if (proseOf(game, thing, "appearance") && !game.store.get(thing, MEMORY, "moved")) {
      writer.buffer.endParagraph();
      writer.prose(thing, "appearance", contextFor(game, thing));
      writer.mentioned.push(thing);
      if (isA(thing, "person")) game.store.set(thing, MEMORY, "met", true);
    }
    writeAppearances(game, writer, heldBy(game, thing));
  }
}

/** One paragraph for all that has not been spoken of yet. */
class Listing {
  private readonly game: Game;
  private readonly writer: Writer;
  private readonly told: Set<Thing>;

  constructor(game: Game, writer: Writer, told: Set<Thing>) {
    this.game = game;
    this.writer = writer;
    this.told = told;
  }

  write(enclosure: Thing, present: readonly Thing[], isAddition: boolean): void {
    const news = present.filter((thing) => this.isNews(thing));
    const people = news.filter((thing) => isA(thing, "person"));
    const ways = news.some(({ widespread }) => widespread) ? exitsFrom(this.game, enclosure) : [];
    const wayThrough = (thing: Thing): string | undefined => ways.find(({ door }) => door === thing)?.direction;
    const items = news.filter((thing) => !isA(thing, "person") && !wayThrough(thing));
    if (items.length > 0) this.sentence(isAddition ? "more things here" : "things here", { items });
    for (const thing of present) if (!people.includes(thing)) this.writeHeld(thing);
    for (const item of ways.length > 0 ? news : NOTHING) {
      const way = wayThrough(item);
      if (way) this.sentence("door here", { item, way });
    }
    if (people.length > 0) this.writePeople(people);
  }

  private isNews(thing: Thing): boolean {
    const { store } = this.game;
    return !this.told.has(thing) && !hasTag(this.game, thing, "unlisted") && !isWithin(store, store.player, thing);
  }

  private newsOf(held: readonly Thing[], relation: Relation): Thing[] {
    return held.filter((thing) => thing.relation === relation && this.isNews(thing));
  }

  private sentence(name: string, values: Values): void {
    this.writer.buffer.write(" ");
    this.writer.message(name, values);
  }

  private writeHeld(place: Thing): void {
    const held = heldBy(this.game, place);
    if (held.length === 0) return;
    for (const [relation, name] of PLACINGS) {
      const items = this.newsOf(held, relation);
      const [first] = items;
      if (first) this.sentence(name, { place, items, several: items.length > 1 || takesPlural(this.game, first, "a") });
    }
    const items = this.newsOf(held, "carried");
    if (items.length > 0) this.sentence("person with things", { someone: place, items });
    for (const thing of held) this.writeHeld(thing);
  }

  /** Someone is "a butler" the first time, and "the butler" after that. */
  private writePeople(people: readonly Thing[]): void {
    const { store } = this.game;
    const haveMet = (group: readonly Thing[]): boolean => group.every((one) => store.get(one, MEMORY, "met"));
    const loadOf = (someone: Thing): Thing[] => this.newsOf(heldBy(this.game, someone), "carried");
    const idle = people.filter((someone) => loadOf(someone).length === 0);
    if (idle.length > 0) this.sentence("people here", { items: idle, known: haveMet(idle) });
    for (const someone of people) {
      const items = loadOf(someone);
      if (items.length > 0) this.sentence("person here with things", { someone, items, known: haveMet([someone]) });
      for (const item of items) this.told.add(item);
      this.writeHeld(someone);
      store.set(someone, MEMORY, "met", true);
    }
  }
}
