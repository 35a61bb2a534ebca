/** Effects that change things: their places, tags, relations, abilities and variables, and whether they exist. */

import type { Destination, Relation } from "../../story/logic.ts";
import { ALLOWS, CAN } from "../../world/facets.ts";
import { move, remove } from "../../world/places.ts";
import { relate } from "../../world/relations.ts";
import { clone, despawn, spawn } from "../../world/spawning.ts";
import type { Thing } from "../../world/thing.ts";
import { theWorld } from "../access.ts";
import type { Context, Flow } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { isHeard } from "../telling.ts";
import { readLink } from "../values/queries.ts";
import {
  evaluate,
  numberOf,
  readMember,
  readNumber,
  readThing,
  readValue,
  requireSort,
  someThing,
} from "../values/values.ts";
import { assign, declaredOn, increase, ownerOf, setBound } from "../values/variables.ts";
import type { EffectForms } from "./effect-form.ts";

const WAYS_TO: Record<string, Relation | "natural"> = { to: "natural", into: "in", onto: "on" };
const GRANTS: Record<string, { what: "can" | "allows"; value: boolean }> = {
  "able to": { what: "can", value: true },
  "unable to": { what: "can", value: false },
  allow: { what: "allows", value: true },
  refuse: { what: "allows", value: false },
};

function readDestination(cursor: Cursor): Destination {
  const link = readLink(cursor);
  const fromLink = link?.kind === "placed" ? link.relation : link?.kind === "within" ? "in" : undefined;
  const relation = link ? fromLink : cursor.takeFrom(WAYS_TO);
  if (!relation) cursor.stop('"to"');
  const holder = readThing(cursor);
  return relation === "natural" ? { holder } : { holder, relation };
}

function place(thing: Thing, to: Destination | undefined, context: Context): void {
  if (to) move(context.game.store, thing, someThing(to.holder, context), to.relation);
}

/** A thing that leaves before the player's eyes can still have its last word. */
function leaving(thing: Thing, context: Context): Thing {
  const speaking = thing === context.it && context.voice === "owner" && context.game.audience;
  if (speaking && isHeard(context)) context.voice = "heard";
  return thing;
}

function introduce(thing: Thing, to: Destination | undefined, context: Context): void {
  context.bound = { name: "new thing", value: thing, outer: context.bound };
  place(thing, to, context);
  context.game.startSpawned(thing);
}

/** A veto of the player's own action refuses it. Elsewhere the change just does not happen. */
function vetoed(context: Context): Flow {
  return context.voice === "actor" ? "refused" : undefined;
}

export const WORLD_EFFECTS: EffectForms<
  "move" | "relate" | "grant" | "set" | "add" | "limit" | "spawn" | "clone" | "despawn"
> = {
  move: {
    writes: theWorld,
    read: {
      move: (cursor) => ({ kind: "move", thing: readThing(cursor), to: readDestination(cursor) }),
      make: (cursor) => ({ kind: "move", thing: readThing(cursor), to: readDestination(cursor) }),
      remove: (cursor) => ({ kind: "move", thing: readThing(cursor) }),
    },
    run({ thing, to }, context) {
      const moved = leaving(someThing(thing, context), context);
      if (to) place(moved, to, context);
      else remove(context.game.store, moved);
    },
  },
  relate: {
    writes: theWorld,
    read: {
      make(cursor) {
        const [thing, value, relation] = [readThing(cursor), !cursor.take("not"), cursor.needName("relation")];
        return { kind: "relate", thing, relation, to: readThing(cursor), value };
      },
    },
    run: ({ thing, relation, to, value }, context) =>
      relate(context.game.store, someThing(thing, context), relation, someThing(to, context), value),
  },
  grant: {
    writes: theWorld,
    read: {
      make(cursor) {
        const [thing, grant] = [readThing(cursor), cursor.takeFrom(GRANTS) ?? cursor.stop()];
        return { kind: "grant", thing, ...grant, capability: cursor.needName("capability") };
      },
    },
    run({ thing, what, capability, value }, context) {
      const { store } = context.game;
      const [owner, facet] = [someThing(thing, context), what === "can" ? CAN : ALLOWS];
      // The latest word covers the capability's descendants, whatever was said of them before.
      for (const cell of store.changedCells(owner, [facet])) {
        if (store.tables.chainOf(cell.key).includes(capability)) store.write(cell, null);
      }
      store.set(owner, facet, capability, value);
    },
  },
  set: {
    writes: ({ variable }) => ({ of: "variable", name: variable.name }),
    read: {
      set(cursor) {
        const variable = readMember(cursor, "variable");
        cursor.need("to");
        const from = cursor.at;
        const to = requireSort(cursor, from, readValue(cursor), cursor.vocabulary.sortOfVariable(variable.name));
        return { kind: "set", variable, to };
      },
      reset(cursor) {
        const variable = readMember(cursor, "variable");
        const sort = cursor.vocabulary.sortOfVariable(variable.name);
        if (sort && sort !== "number") cursor.complain(1, "Only a number can be reset.");
        return { kind: "set", variable, to: { kind: "limit", bound: "default", variable } };
      },
    },
    run(effect, context) {
      const { owner, variable } = declaredOn(ownerOf(effect.variable, context), effect.variable.name);
      return assign(owner, variable, evaluate(effect.to, context), context) ? undefined : vetoed(context);
    },
  },
  add: {
    writes: ({ variable }) => ({ of: "variable", name: variable.name }),
    read: {
      add(cursor) {
        const amount = readNumber(cursor);
        cursor.need("to");
        return { kind: "add", amount, sign: 1, variable: readMember(cursor, "variable") };
      },
      subtract(cursor) {
        const amount = readNumber(cursor);
        cursor.need("from");
        return { kind: "add", amount, sign: -1, variable: readMember(cursor, "variable") };
      },
    },
    run: ({ variable, amount, sign }, context) =>
      increase(variable, sign * numberOf(amount, context), context) ? undefined : vetoed(context),
  },
  limit: {
    writes: ({ variable }) => ({ of: "variable", name: variable.name }),
    read: {
      set(cursor) {
        cursor.take("the");
        const bound = cursor.takeAny(["minimum", "maximum", "default"]) ?? cursor.stop();
        cursor.need("of");
        const variable = readMember(cursor, "variable");
        cursor.need("to");
        return { kind: "limit", bound, variable, to: readNumber(cursor) };
      },
    },
    run: ({ variable, bound, to }, context) =>
      setBound(variable, bound, numberOf(to, context), context) ? undefined : vetoed(context),
  },
  spawn: {
    writes: theWorld,
    read: {
      spawn(cursor) {
        cursor.takeAny(["a", "an"]);
        const category = cursor.needName("category");
        return cursor.ended ? { kind: "spawn", category } : { kind: "spawn", category, to: readDestination(cursor) };
      },
    },
    run: ({ category, to }, context) => introduce(spawn(context.game.store, category), to, context),
  },
  clone: {
    writes: theWorld,
    read: {
      clone(cursor) {
        const [thing, deep] = [readThing(cursor), cursor.take("with its contents")];
        return cursor.ended
          ? { kind: "clone", thing, deep }
          : { kind: "clone", thing, deep, to: readDestination(cursor) };
      },
    },
    run: ({ thing, deep, to }, context) =>
      introduce(clone(context.game.store, someThing(thing, context), deep), to, context),
  },
  despawn: {
    writes: theWorld,
    read: { despawn: (cursor) => ({ kind: "despawn", thing: readThing(cursor), deep: !cursor.take("alone") }) },
    run: ({ thing, deep }, context) => despawn(context.game.store, leaving(someThing(thing, context), context), deep),
  },
};
