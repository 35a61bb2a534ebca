/** Where things are and how rooms join: locations, exits, doors and directions. */

import { idOf } from "../../rules/cursor.ts";
import { lawfulRelation } from "../../story/laws.ts";
import { LIMITS } from "../../story/limits.ts";
import type { Relation } from "../../story/logic.ts";
import { memoize } from "../../story/memoize.ts";
import { ancestorsOf } from "../../story/profile.ts";
import type { Direction, Exit, Traits } from "../../story/story.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import { attributeOf, commaList, declaredBy, isFormerly, type Reader } from "../reader.ts";
import type { Parts } from "../source/stanzas.ts";
import type { Draft, OwnLines, StanzaLine } from "./traits.ts";

const PLACES: Readonly<Record<string, Relation>> = {
  in: "in",
  on: "on",
  under: "under",
  behind: "behind",
  "carried by": "carried",
  "worn by": "worn",
  "part of": "part",
};

/** The rooms and things, as far as they have been read. */
export interface Things {
  readonly all: readonly Draft[];
  get(id: string): Draft | undefined;
}

export function readDirection(reader: Reader, parts: Parts): Direction {
  const words: string[] = [];
  let opposite: string | undefined;
  for (const attribute of parts.flatMap(({ lines }) => lines.filter((line) => !isFormerly(line)).map(attributeOf))) {
    if (attribute.key === "words") words.push(...commaList(reader.words(attribute)));
    else if (attribute.key === "opposite") opposite ??= reader.name(attribute, "direction");
    else reader.unknown(attribute.line, "direction", ["words", "opposite"]);
  }
  return { ...declaredBy(parts), words, opposite: opposite ?? null };
}

/** Reads the lines that place things and join rooms, and then completes and checks what they say. */
export class Geography {
  readonly thingLines: OwnLines = { keys: () => ["location", "present in"], read: (entry) => this.readPlace(entry) };
  readonly roomLines: OwnLines = { keys: () => this.directions.keys(), read: (entry) => this.readExit(entry) };
  private readonly reader: Reader;
  private readonly rooms: ReadonlySet<string>;
  /** By name, and by each of its words. */
  private readonly directions = new Map<string, Direction>();
  private readonly order: ReadonlyMap<string, number>;
  private readonly oneWay = new Set<Exit>();
  private readonly spread = new Map<Draft, { kind: string; id: string }[]>();

  constructor(reader: Reader, directions: readonly Direction[], rooms: ReadonlySet<string>) {
    this.reader = reader;
    this.rooms = rooms;
    this.order = new Map(directions.map(({ id }, at) => [id, at]));
    for (const direction of directions) for (const word of direction.words) this.directions.set(word, direction);
    for (const direction of directions) this.directions.set(direction.id, direction);
  }

  /** Adds the ways back, stands doors and widespread things in their rooms, and checks that nothing is inside itself. */
  complete(things: Things, categories: ReadonlyMap<string, Traits>): void {
    const rooms = [...this.rooms].map((id) => things.get(id)).filter((room) => room !== undefined);
    const written = rooms.map(({ exits }) => exits ?? []);
    rooms.forEach((room, at) => {
      for (const exit of written[at] ?? []) this.join(room, exit, things);
    });
    const inOrder = (a: Exit, b: Exit): number =>
      (this.order.get(a.direction) ?? 0) - (this.order.get(b.direction) ?? 0);
    for (const room of rooms) room.exits = (room.exits ?? []).toSorted(inOrder);
    for (const [thing, places] of this.spread) {
      const members = (category: string): string[] =>
        rooms.filter((room) => ancestorsOf(categories, room).some(({ id }) => id === category)).map(({ id }) => id);
      this.stand(
        thing,
        places.flatMap(({ kind, id }) => (kind === "category" ? members(id) : id)),
      );
    }
    const categoriesOf = memoize((holder: Draft) => new Set(ancestorsOf(categories, holder).map(({ id }) => id)));
    for (const thing of things.all) {
      const holder = thing.location && things.get(thing.location.holder);
      if (!thing.location || !holder || (holder.exits && thing.location.relation === "in")) continue;
      thing.location = { holder: holder.id, relation: lawfulRelation(categoriesOf(holder), thing.location.relation) };
      this.checkHolders(thing, things);
    }
  }

  private join(room: Draft, exit: Exit, things: Things): void {
    const other = things.get(exit.to);
    const door = exit.door === undefined ? undefined : things.get(exit.door);
    if (door) this.stand(door, [room.id, exit.to]);
    const back = this.directions.get(exit.direction)?.opposite;
    if (!other || !back || this.oneWay.has(exit)) return;
    const theirs = other.exits?.find(({ direction }) => direction === back);
    if (!theirs) other.exits = [...(other.exits ?? []), { ...exit, direction: back, to: room.id }];
    // A door named on one side only is still in the way from the other.
    else if (door && theirs.to === room.id && theirs.door === undefined && !this.oneWay.has(theirs)) {
      other.exits = (other.exits ?? []).map((one) => (one === theirs ? { ...one, door: door.id } : one));
    }
  }

  private stand(thing: Draft, rooms: readonly string[]): void {
    const { location } = thing;
    if (location && !rooms.includes(location.holder)) {
      this.reader.report.add(
        thing.site,
        CODES.wrongValue,
        `"${thing.heading}" stands in several rooms, so it cannot have a location too.`,
      );
    }
    delete thing.location;
    thing.presentIn = [...new Set([...(thing.presentIn ?? []), ...rooms])];
  }

  private checkHolders(thing: Draft, things: Things): void {
    let holder = things.get(thing.location?.holder ?? "");
    for (let depth = 1; holder?.location && holder !== thing && depth <= LIMITS.nesting; depth++)
      holder = things.get(holder.location.holder);
    if (!holder?.location) return;
    if (holder === thing)
      this.reader.report.add(
        thing.site,
        CODES.circle,
        `"${thing.heading}" is inside itself, directly or through other things.`,
      );
    else
      this.reader.report.add(
        thing.site,
        CODES.tooDeep,
        `"${thing.heading}" is nested more than ${LIMITS.nesting} deep, or in things that are inside one another.`,
      );
  }

  private readPlace({ reader, draft, attribute, isFirst }: StanzaLine): boolean {
    const { key, value, line } = attribute;
    if (key === "present in") {
      const places = reader.rest(attribute, (cursor) =>
        cursor.list(() => {
          const [from, place] = [cursor.at, cursor.named("thing", "category") ?? cursor.stop()];
          return place.kind === "category" || this.rooms.has(place.id)
            ? place
            : cursor.complain(from, `"${place.id}" is not a room.`);
        }),
      );
      this.spread.set(draft, [...(this.spread.get(draft) ?? []), ...(places ?? [])]);
    }
    if (key !== "location") return key === "present in";
    const quick =
      value.startsWith("in ") && !line.children
        ? reader.names.at(line.site).find("thing", idOf(value.slice(3)))
        : undefined;
    const location =
      quick !== undefined
        ? { relation: "in" as const, holder: quick }
        : reader.rest(attribute, (cursor) => ({
            relation: PLACES[cursor.need(...Object.keys(PLACES))] ?? "in",
            holder: cursor.needName("thing"),
          }));
    if (location && isFirst()) draft.location = location;
    return true;
  }

  private readExit({ reader, draft, attribute, isFirst }: StanzaLine): boolean {
    const direction = attribute.joint === "=" ? this.directions.get(attribute.key)?.id : undefined;
    if (direction === undefined) return false;
    const { line, value } = attribute;
    const quick = idOf(value);
    const said =
      this.rooms.has(quick) && !line.children
        ? { to: quick, door: undefined, oneWay: false }
        : reader.rest(attribute, (cursor) => {
            const to = cursor.needName("thing");
            if (!this.rooms.has(to))
              cursor.complain(0, `"${cursor.spelling(0, cursor.at)}" is a thing, but an exit leads to a room.`);
            const [from, door] = [cursor.at + 1, cursor.take("through") ? cursor.needName("thing") : undefined];
            if (door !== undefined && this.rooms.has(door))
              cursor.complain(from, "An exit goes through a door, not through a room.");
            return {
              to,
              door,
              oneWay: cursor.take(",") && Boolean(cursor.need("one way", "one-way")),
            };
          });
    if (!said || !isFirst() || draft.exits?.some((exit) => exit.direction === direction)) return true;
    const { to, door, oneWay } = said;
    const exit = door === undefined ? { direction, to, site: line.site } : { direction, to, door, site: line.site };
    if (oneWay) this.oneWay.add(exit);
    draft.exits = draft.exits?.toSpliced(draft.exits.length, 0, exit) ?? [exit];
    return true;
  }
}
