/** Conditions on where a thing is, and on the light there. */

import { nested } from "../context.ts";
import { isLit } from "../scope/sight.ts";
import { isLinked, readLink } from "../values/queries.ts";
import { readThing, thingOf } from "../values/values.ts";
import { type ConditionForms, negation, not, ofSubject } from "./condition-form.ts";

export const PLACE_CONDITIONS: ConditionForms<"lit" | "link"> = {
  lit: {
    afterIs: (cursor, subject) => (cursor.take("lit") ? { kind: "lit", subject } : undefined),
    holds: ofSubject((thing, _, { game }) => nested(game, () => isLit(game, thing))),
  },
  link: {
    afterIs(cursor, subject) {
      const how = readLink(cursor);
      return how && { kind: "link", subject, how, to: readThing(cursor) };
    },
    after(cursor, to) {
      const negated = negation(cursor, "has", "has no", "does not have", "doesn't have");
      if (negated === undefined) return undefined;
      return not({ kind: "link", subject: readThing(cursor), how: { kind: "within" }, to }, negated);
    },
    holds: ofSubject((thing, { how, to }, context) => {
      const other = thingOf(to, context);
      return other !== null && isLinked(context.game, thing, how, other);
    }),
  },
};
