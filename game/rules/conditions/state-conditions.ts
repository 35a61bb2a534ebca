/** Conditions on the states and tags of a thing, and those that a story has named. */

import { configurationOf } from "../../story/chart.ts";
import type { Expression } from "../../story/logic.ts";
import { PREVIOUS } from "../../world/facets.ts";
import { isInState, machineWithState } from "../../world/states.ts";
import { isRoom } from "../../world/thing.ts";
import { nested, spend } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { isDark } from "../scope/sight.ts";
import { hasTag } from "../scope/tags.ts";
import { sortOf, thingOf } from "../values/values.ts";
import { type ConditionForms, negation, not, ofSubject } from "./condition-form.ts";

function noteState(cursor: Cursor, name: string, subject: Expression): string {
  const thing = subject.kind === "thing" ? subject.id : undefined;
  cursor.note({ kind: "state", name, thing, site: cursor.site });
  return name;
}

export const STATE_CONDITIONS: ConditionForms<"is" | "named" | "was" | "canBecome"> = {
  is: {
    reads: ({ name }) => ({ of: "tag", name }),
    afterIs(cursor, subject) {
      const found = cursor.named("state", "tag");
      if (!found || (sortOf(subject, cursor) ?? "thing") !== "thing") return undefined;
      if (cursor.vocabulary.find("state", found.id) === undefined)
        return { kind: "is", subject, name: found.id, tag: true };
      return { kind: "is", subject, name: noteState(cursor, found.id, subject) };
    },
    holds({ subject, name, tag }, context) {
      const thing = thingOf(subject, context);
      if (!thing) return false;
      if (name === "dark" && isRoom(thing) && !machineWithState(thing, name)) return isDark(context.game, thing);
      return (tag ? undefined : isInState(context.game.store, thing, name)) ?? hasTag(context.game, thing, name);
    },
  },
  named: {
    reads: ({ name }) => ({ of: "condition", name }),
    read(cursor) {
      const name = cursor.name("condition");
      return name === undefined ? undefined : { kind: "named", name };
    },
    afterIs(cursor, subject) {
      const name = cursor.name("condition");
      return name === undefined ? undefined : { kind: "named", name, subject };
    },
    holds({ name, subject }, context) {
      const it = subject ? thingOf(subject, context) : context.it;
      const means = context.game.store.tables.conditions.get(name);
      spend(context.game, 1);
      return (
        it !== null &&
        means !== undefined &&
        nested(context.game, () =>
          context.game.evaluator.holds(means, it === context.it ? context : { ...context, it }),
        )
      );
    },
  },
  was: {
    after(cursor, subject) {
      const negated = negation(cursor, "was", "was not");
      if (negated === undefined) return undefined;
      const state = noteState(cursor, cursor.needName("state"), subject);
      cursor.note({ kind: "previous", name: state, site: cursor.site });
      return not({ kind: "was", subject, state }, negated);
    },
    holds: ofSubject((thing, { state }, { game }) => {
      const attached = machineWithState(thing, state);
      const previous = attached && game.store.get(thing, PREVIOUS, attached.id);
      return (
        attached !== undefined &&
        typeof previous === "string" &&
        configurationOf(attached.chart, previous).ids.has(state)
      );
    }),
  },
  canBecome: {
    after(cursor, subject) {
      const negated = negation(cursor, "can become", "cannot become");
      if (negated === undefined) return undefined;
      return not({ kind: "canBecome", subject, state: noteState(cursor, cursor.needName("state"), subject) }, negated);
    },
    holds: ofSubject((thing, { state }, { game }) => game.canBecome(thing, state)),
  },
};
