/** Conditions on numbers and texts. */

import type { Comparison, Condition, Expression, TextMatch } from "../../story/logic.ts";
import { COUNTER } from "../../world/facets.ts";
import type { Value } from "../../world/thing.ts";
import type { Context } from "../context.ts";
import type { Cursor } from "../cursor.ts";
import { mentions } from "../scope/topics.ts";
import { randomBelow } from "../values/chance.ts";
import { evaluate, readValue, requireSort, sortOf } from "../values/values.ts";
import { variableValue } from "../values/variables.ts";
import { type ConditionForms, negation, not } from "./condition-form.ts";

function compare(cursor: Cursor, left: Expression, how: Comparison): Condition {
  const from = cursor.at;
  const sort = sortOf(left, cursor);
  const right = requireSort(cursor, from, readValue(cursor), how === "=" ? sort : "number");
  if (how !== "=" && sort && sort !== "number")
    cursor.complain(from - 1, `Only numbers can be compared with "${how}".`);
  return { kind: "compare", how, left, right };
}

/** One side of a comparison. Against a fixed number, a variable or the turn is watched only for passing it. */
function sideOf(side: Expression, other: Expression, context: Context): Value {
  const { store } = context.game;
  if (!store.reader || other.kind !== "constant" || typeof other.value !== "number") return evaluate(side, context);
  if (side.kind === "variable") return variableValue(side.variable, context, other.value);
  const isTurn = side.kind === "counter" && side.counter === "turn";
  return isTurn ? store.getToCompare(store.global, COUNTER, "turn", other.value) : evaluate(side, context);
}

const ORDERS: Record<string, Comparison> = { "less than": "<", "more than": ">", "at most": "<=", "at least": ">=" };
const MATCHES: Record<TextMatch, string> = {
  mentions: "does not mention",
  "starts with": "does not start with",
  "ends with": "does not end with",
  contains: "does not contain",
};

export const VALUE_CONDITIONS: ConditionForms<"compare" | "match" | "chance"> = {
  compare: {
    afterIs: (cursor, left) => compare(cursor, left, cursor.takeFrom(ORDERS) ?? "="),
    after(cursor, left) {
      if (cursor.take("!=")) return not(compare(cursor, left, "="));
      const how = cursor.takeAny(["=", "<", ">", "<=", ">="]);
      return how && compare(cursor, left, how);
    },
    holds({ how, left, right }, context) {
      const a = sideOf(left, right, context);
      const b = sideOf(right, left, context);
      if (how === "=")
        return typeof a === "string" && typeof b === "string" ? a.toLowerCase() === b.toLowerCase() : a === b;
      if (typeof a !== "number" || typeof b !== "number") return false;
      return how === "<" ? a < b : how === ">" ? a > b : how === "<=" ? a <= b : a >= b;
    },
  },
  match: {
    after(cursor, text) {
      for (const how of ["mentions", "starts with", "ends with", "contains"] as const) {
        const negated = negation(cursor, how, MATCHES[how]);
        if (negated === undefined) continue;
        const options = cursor.list(() => (cursor.quoted() ?? cursor.stop("text in double quotes")).toLowerCase());
        return not({ kind: "match", how, text, options }, negated);
      }
      return undefined;
    },
    holds({ how, text, options }, context) {
      const value = evaluate(text, context);
      if (typeof value !== "string") return false;
      const lower = value.toLowerCase();
      return options.some((option) => {
        if (how === "mentions") return mentions(lower, option);
        return how === "contains"
          ? lower.includes(option)
          : how === "ends with"
            ? lower.endsWith(option)
            : lower.startsWith(option);
      });
    },
  },
  chance: {
    read(cursor) {
      const from = cursor.at;
      const times = cursor.wholeNumber();
      if (times === undefined || !cursor.take("in")) return undefined;
      const outOf = cursor.needNumber();
      cursor.need("chance");
      if (times < 1 || outOf < times)
        cursor.complain(from, 'A chance is written like "1 in 3 chance", the smaller number first.');
      return { kind: "chance", times, outOf };
    },
    holds: ({ times, outOf }, context) => randomBelow(outOf, context) < times,
  },
};
