/** The description of where the player is: a heading, the room's own prose, and sentences for what is there. */

import { contextFor, type Game } from "../rules/context.ts";
import { enclosureOf, isConcealed, isLit, shownContents } from "../rules/scope.ts";
import { hasTag, proseOf } from "../rules/tags.ts";
import { waysFrom } from "../rules/ways.ts";
import type { Relation } from "../story/logic.ts";
import { MEMORY } from "../world/facets.ts";
import { isWithin } from "../world/places.ts";
import { isA, isRoom, type Thing } from "../world/thing.ts";
import { capitalised } from "./english.ts";
import { displayName, takesPlural } from "./names.ts";
import type { Values, Writer } from "./writer.ts";

const PLACINGS: readonly (readonly [Relation, string])[] = [
  ["on", "things on top"],
  ["in", "things within"],
  ["under", "things underneath"],
  ["behind", "things at the back"],
];

export function describeRoom(game: Game, writer: Writer): void {
  const { store } = game;
  const enclosure = enclosureOf(game, store.player);
  const lit = isLit(game, store.player);
  writeHeading(game, writer, enclosure, lit);
  if (!lit) {
    writer.message("darkness");
    return;
  }
  if (isRoom(enclosure)) writer.prose(enclosure, "description", contextFor(game, enclosure));
  else writer.message("shut in", { place: enclosure });
  if (enclosure.contents.length > 1 || store.player.holder !== enclosure || store.standingIn(enclosure).length > 0) {
    describeContents(game, writer, enclosure);
  }
}

function writeHeading(game: Game, writer: Writer, enclosure: Thing, lit: boolean): void {
  const { holder, relation } = game.store.player;
  writer.style = "heading";
  if (lit) writer.page.write(capitalised(displayName(enclosure)), "heading");
  else writer.message("darkness heading");
  writer.style = undefined;
  if (holder && holder !== enclosure) {
    writer.page.write(" ");
    writer.message(relation === "on" ? "heading on top" : "heading within", { place: holder });
  }
  writer.page.write("\n");
  writer.mentioned.length = 0;
}

function describeContents(game: Game, writer: Writer, enclosure: Thing): void {
  const { store } = game;
  const { page, mentioned } = writer;
  const inside = store.contentsOf(enclosure).filter(({ relation }) => relation === "in");
  const present = [...inside, ...store.standingIn(enclosure)].filter(
    (thing) => thing !== store.player && !isConcealed(game, thing),
  );
  const doors = present.filter((thing) => thing.widespread && isA(thing, "door"));
  const prose = doors.length > 0 ? page.text().toLowerCase() : "";
  for (const door of doors) if (prose.includes(displayName(door).toLowerCase())) mentioned.push(door);

  const heldBy = (holder: Thing): Thing[] => {
    if (holder.contents.length === 0) return [];
    return shownContents(game, holder).filter((thing) => thing !== store.player);
  };
  const before = page.length;
  (function writeAppearances(things: readonly Thing[]): void {
    for (const thing of things) {
      if (proseOf(game, thing, "appearance") && !store.get(thing, MEMORY, "moved")) {
        page.endParagraph();
        writer.prose(thing, "appearance", contextFor(game, thing));
        mentioned.push(thing);
      }
      writeAppearances(heldBy(thing));
    }
  })(present);
  page.endParagraph();

  const told = new Set(mentioned);
  const isNews = (thing: Thing): boolean =>
    !told.has(thing) && !hasTag(game, thing, "unlisted") && !isWithin(store, store.player, thing);
  const sentence = (name: string, values: Values): void => {
    page.write(" ");
    writer.message(name, values);
  };
  function writeHeld(holder: Thing): void {
    const held = heldBy(holder);
    if (held.length === 0) return;
    for (const [relation, name] of PLACINGS) {
      const items = held.filter((thing) => thing.relation === relation && isNews(thing));
      const [first] = items;
      if (first) sentence(name, { place: holder, items, several: items.length > 1 || takesPlural(game, first, "a") });
    }
    if (isA(holder, "person")) writeBelongings(holder, held, false);
    for (const thing of held) writeHeld(thing);
  }
  function writeBelongings(someone: Thing, held: readonly Thing[], isIntroduction: boolean): void {
    const items = held.filter((thing) => thing.relation === "carried" && isNews(thing));
    if (items.length === 0) return;
    sentence(isIntroduction ? "person here with things" : "person with things", { someone, items });
    for (const item of items) told.add(item);
  }

  const news = present.filter(isNews);
  const people = news.filter((thing) => isA(thing, "person"));
  const ways = doors.length > 0 ? waysFrom(game, enclosure) : [];
  const wayThrough = (thing: Thing): string | undefined => ways.find(({ door }) => door === thing)?.direction;
  const items = news.filter((thing) => !isA(thing, "person") && !wayThrough(thing));
  if (items.length > 0) sentence(page.length > before ? "more things here" : "things here", { items });
  for (const thing of present) if (!people.includes(thing)) writeHeld(thing);
  for (const item of doors) {
    const way = wayThrough(item);
    if (way && isNews(item)) sentence("door here", { item, way });
  }
  const isBurdened = (someone: Thing): boolean =>
    heldBy(someone).some((held) => held.relation === "carried" && isNews(held));
  const idle = people.filter((someone) => !isBurdened(someone));
  if (idle.length > 0) sentence("people here", { items: idle });
  for (const someone of people) {
    writeBelongings(someone, heldBy(someone), true);
    writeHeld(someone);
  }
}
