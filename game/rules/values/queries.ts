/** Links between things, and the queries that follow them. */

import type { Link, Query } from "../../story/logic.ts";
import { everythingIn, holdersOf, isWithin, standsIn } from "../../world/places.ts";
import { isRelated, relatedTo } from "../../world/relations.ts";
import { membersOf } from "../../world/spawning.ts";
import { isA, isThing, type Thing } from "../../world/thing.ts";
import { bind, type Context, type Game, spend } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { canReach, canSee, obstacleTo, visibleTo } from "../scope/sight.ts";

const LINKS: Record<string, Link> = {
  in: { kind: "within" },
  "held by": { kind: "held" },
  around: { kind: "around" },
  "visible to": { kind: "visible" },
  "reachable by": { kind: "reachable" },
  inside: { kind: "placed", relation: "in" },
  on: { kind: "placed", relation: "on" },
  under: { kind: "placed", relation: "under" },
  behind: { kind: "placed", relation: "behind" },
  "part of": { kind: "placed", relation: "part" },
  "carried by": { kind: "placed", relation: "carried" },
  "worn by": { kind: "placed", relation: "worn" },
};

export function readLink(cursor: Cursor): Link | undefined {
  const declared = (): Link | undefined => {
    const relation = cursor.name("relation");
    return relation === undefined ? undefined : { kind: "related", relation };
  };
  return cursor.longest(declared, () => cursor.takeFrom(LINKS));
}

export function isLinked(game: Game, thing: Thing, how: Link, to: Thing): boolean {
  const { store } = game;
  switch (how.kind) {
    case "within":
      return isWithin(store, thing, to);
    case "around":
      return isWithin(store, to, thing);
    case "held":
      return store.holderOf(thing, to) === to || standsIn(thing, to);
    case "placed":
      return store.holderOf(thing, to) === to && thing.relation === how.relation;
    case "visible":
      return canSee(game, to, thing);
    case "reachable":
      return canReach(game, to, thing);
    case "related":
      return isRelated(store, thing, how.relation, to);
  }
}

function linkedTo(game: Game, how: Link, to: Thing, query: Query): readonly Thing[] {
  const { store } = game;
  switch (how.kind) {
    case "within":
      return everythingIn(store, to, query);
    case "around":
      return holdersOf(store, to);
    case "held":
      return [...store.contentsOf(to, query), ...store.standingIn(to)];
    case "placed":
      return store.contentsOf(to, query).filter(({ relation }) => relation === how.relation);
    case "visible":
      return visibleTo(game, to, query);
    case "reachable":
      return visibleTo(game, to, query).filter((thing) => !obstacleTo(game, to, thing));
    case "related":
      return relatedTo(store, how.relation, to);
  }
}

/** "marbles in Hall where that marble is wet" */
export function readQuery(cursor: Cursor): Query {
  const category = cursor.needName("category");
  const link = cursor.attempt(() => {
    const how = readLink(cursor);
    return how && { how, to: cursor.grammar.thing(cursor) };
  });
  const outer = cursor.bound;
  cursor.bound = [...outer, `that ${category}`];
  const where = cursor.take("where") ? cursor.grammar.condition(cursor) : undefined;
  cursor.bound = outer;
  return { category, ...(link && { link }), ...(where && { where }) };
}

export function find(query: Query, context: Context): Thing[] {
  const { category, link, where } = query;
  const { game } = context;
  const { evaluate, holds } = game.evaluator;
  const to = link && evaluate(link.to, context);
  const candidates = link ? (isThing(to) ? linkedTo(game, link.how, to, query) : []) : membersOf(game.store, category);
  spend(game, candidates.length);
  const members = candidates.filter((thing) => isA(thing, category));
  return where ? members.filter((thing) => holds(where, bind(context, `that ${category}`, thing))) : members;
}
