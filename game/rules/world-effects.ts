/** Effects that change things: their places, tags, relations, abilities and variables, and whether they exist. */

import type { Destination, Relation } from "../story/logic.ts";
import { ALLOWS, CAN } from "../world/facets.ts";
import { move, remove } from "../world/places.ts";
import { clone, despawn, spawn } from "../world/population.ts";
import { relate } from "../world/relations.ts";
import type { Thing } from "../world/thing.ts";
import type { Context, Flow } from "./context.ts";
import type { EffectForms } from "./effect-form.ts";
import type { Phrase } from "./phrase.ts";
import { readLink } from "./queries.ts";
import { isHeard } from "./telling.ts";
import { evaluate, numberOf, readMember, readNumber, readThing, readValue, requireSort, someThing } from "./values.ts";
import { assign, declaredOn, increase, ownerOf, setBound } from "./variables.ts";

const WAYS_TO: Record<string, Relation | "natural"> = { to: "natural", into: "in", onto: "on" };
const GRANTS: Record<string, { what: "can" | "allows"; value: boolean }> = {
  "able to": { what: "can", value: true },
  "unable to": { what: "can", value: false },
  allow: { what: "allows", value: true },
  refuse: { what: "allows", value: false },
};

function readDestination(phrase: Phrase): Destination {
  const link = readLink(phrase);
  const fromLink = link?.kind === "placed" ? link.relation : link?.kind === "within" ? "in" : undefined;
  const relation = link ? fromLink : phrase.takeFrom(WAYS_TO);
  if (!relation) phrase.stop('"to"');
  const holder = readThing(phrase);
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
  context.game.enliven(thing);
}

/** A veto of the player's own action refuses it. Elsewhere the change just does not happen. */
function vetoed(context: Context): Flow {
  return context.voice === "actor" ? "refused" : undefined;
}

export const WORLD_EFFECTS: EffectForms<
  "move" | "relate" | "grant" | "set" | "add" | "limit" | "spawn" | "clone" | "despawn"
> = {
  move: {
    read: {
      move: (phrase) => ({ kind: "move", thing: readThing(phrase), to: readDestination(phrase) }),
      make: (phrase) => ({ kind: "move", thing: readThing(phrase), to: readDestination(phrase) }),
      remove: (phrase) => ({ kind: "move", thing: readThing(phrase) }),
    },
    run({ thing, to }, context) {
      const moved = leaving(someThing(thing, context), context);
      if (to) place(moved, to, context);
      else remove(context.game.store, moved);
    },
  },
  relate: {
    read: {
      make(phrase) {
        const [thing, value, relation] = [readThing(phrase), !phrase.take("not"), phrase.needName("relation")];
        return { kind: "relate", thing, relation, to: readThing(phrase), value };
      },
    },
    run: ({ thing, relation, to, value }, context) =>
      relate(context.game.store, someThing(thing, context), relation, someThing(to, context), value),
  },
  grant: {
    read: {
      make(phrase) {
        const [thing, grant] = [readThing(phrase), phrase.takeFrom(GRANTS) ?? phrase.stop()];
        return { kind: "grant", thing, ...grant, capability: phrase.needName("capability") };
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
    read: {
      set(phrase) {
        const variable = readMember(phrase, "variable");
        phrase.need("to");
        const from = phrase.at;
        const to = requireSort(phrase, from, readValue(phrase), phrase.vocabulary.sortOfVariable(variable.name));
        return { kind: "set", variable, to };
      },
      reset(phrase) {
        const variable = readMember(phrase, "variable");
        const sort = phrase.vocabulary.sortOfVariable(variable.name);
        if (sort && sort !== "number") phrase.complain(1, "Only a number can be reset.");
        return { kind: "set", variable, to: { kind: "limit", bound: "default", variable } };
      },
    },
    run(deed, context) {
      const { owner, variable } = declaredOn(ownerOf(deed.variable, context), deed.variable.name);
      return assign(owner, variable, evaluate(deed.to, context), context) ? undefined : vetoed(context);
    },
  },
  add: {
    read: {
      add(phrase) {
        const amount = readNumber(phrase);
        phrase.need("to");
        return { kind: "add", amount, sign: 1, variable: readMember(phrase, "variable") };
      },
      subtract(phrase) {
        const amount = readNumber(phrase);
        phrase.need("from");
        return { kind: "add", amount, sign: -1, variable: readMember(phrase, "variable") };
      },
    },
    run: ({ variable, amount, sign }, context) =>
      increase(variable, sign * numberOf(amount, context), context) ? undefined : vetoed(context),
  },
  limit: {
    read: {
      set(phrase) {
        phrase.take("the");
        const bound = phrase.takeAny(["minimum", "maximum", "default"]) ?? phrase.stop();
        phrase.need("of");
        const variable = readMember(phrase, "variable");
        phrase.need("to");
        return { kind: "limit", bound, variable, to: readNumber(phrase) };
      },
    },
    run: ({ variable, bound, to }, context) =>
      setBound(variable, bound, numberOf(to, context), context) ? undefined : vetoed(context),
  },
  spawn: {
    read: {
      spawn(phrase) {
        phrase.takeAny(["a", "an"]);
        const category = phrase.needName("category");
        return phrase.ended ? { kind: "spawn", category } : { kind: "spawn", category, to: readDestination(phrase) };
      },
    },
    run: ({ category, to }, context) => introduce(spawn(context.game.store, category), to, context),
  },
  clone: {
    read: {
      clone(phrase) {
        const [thing, deep] = [readThing(phrase), phrase.take("with its contents")];
        return phrase.ended
          ? { kind: "clone", thing, deep }
          : { kind: "clone", thing, deep, to: readDestination(phrase) };
      },
    },
    run: ({ thing, deep, to }, context) =>
      introduce(clone(context.game.store, someThing(thing, context), deep), to, context),
  },
  despawn: {
    read: { despawn: (phrase) => ({ kind: "despawn", thing: readThing(phrase), deep: !phrase.take("alone") }) },
    run: ({ thing, deep }, context) => despawn(context.game.store, leaving(someThing(thing, context), context), deep),
  },
};
