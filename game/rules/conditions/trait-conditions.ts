/** Conditions on what kind of thing something is, and on what it can do or allows. */

import { isA } from "../../world/thing.ts";
import { allows, can } from "../scope/abilities.ts";
import { proseOf } from "../scope/tags.ts";
import { find, readQuery } from "../values/queries.ts";
import { type ConditionForms, negation, not, ofSubject } from "./condition-form.ts";

export const TRAIT_CONDITIONS: ConditionForms<"category" | "exists" | "hasProse" | "can" | "allows"> = {
  category: {
    afterIs(cursor, subject) {
      cursor.takeAny(["a", "an"]);
      const category = cursor.name("category");
      return category === undefined ? undefined : { kind: "category", subject, category };
    },
    holds: ofSubject((thing, { category }) => isA(thing, category)),
  },
  exists: {
    read(cursor) {
      const start = cursor.takeAny(["there is a", "there is an", "there are no", "there is no", "there are"]);
      return start && not({ kind: "exists", query: readQuery(cursor) }, start.endsWith("no"));
    },
    afterIs(cursor, subject) {
      if (!cursor.takeAny(["in a", "in an"])) return undefined;
      return {
        kind: "exists",
        query: { category: cursor.needName("category"), link: { how: { kind: "around" }, to: subject } },
      };
    },
    holds: ({ query }, context) => find(query, context).length > 0,
  },
  hasProse: {
    reads: ({ attribute }) => ({ of: "prose", name: attribute }),
    after(cursor, subject) {
      const start = cursor.takeAny(["has a", "has an", "has no"]);
      return (
        start && not({ kind: "hasProse", subject, attribute: cursor.needName("prose attribute") }, start === "has no")
      );
    },
    holds: ofSubject((thing, { attribute }, { game }) =>
      [attribute, `first ${attribute}`].some((one) => proseOf(game, thing, one)),
    ),
  },
  can: {
    after(cursor, subject) {
      const negated = negation(cursor, "can", "cannot", "can't");
      return negated === undefined
        ? undefined
        : not({ kind: "can", subject, capability: cursor.needName("capability") }, negated);
    },
    holds: ofSubject((thing, node, { game }) => {
      const capability = game.store.tables.capabilities.get(node.capability);
      return capability !== undefined && can(game, thing, capability);
    }),
  },
  allows: {
    after(cursor, subject) {
      const negated = negation(cursor, "allows", "does not allow", "doesn't allow");
      return negated === undefined
        ? undefined
        : not({ kind: "allows", subject, capability: cursor.needName("capability") }, negated);
    },
    holds: ofSubject((thing, { capability }, { game }) => allows(game, thing, capability)),
  },
};
