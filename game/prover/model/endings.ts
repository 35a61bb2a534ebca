/** The values of the ending variable. Besides a story's own endings, they mark the places where the search loses its way. */

import type { Site } from "../../story/logic.ts";
import { COUNTER, JOIN } from "../../world/facets.ts";
import type { Need } from "./cases.ts";
import type { Write } from "./decision-trees.ts";
import type { Variable, Variables } from "./variables.ts";

export type Fate =
  | { readonly kind: "won" | "lost"; readonly site: Site }
  /** A count has gone past the values that were followed. */
  | { readonly kind: "beyond"; readonly reason: string }
  | { readonly kind: "unknown"; readonly reason: string };

export function endAs(variables: Variables, fate: Fate): Write {
  return [variables.ending, variables.numberOf(variables.ending, [JSON.stringify(fate)])];
}

/** Undefined while the game goes on. */
export function fateOf({ ending }: Variables, value: number | undefined): Fate | undefined {
  return value ? JSON.parse(String(ending.values[value]?.[0])) : undefined;
}

export function endsAs(variables: Variables, ...kinds: Fate["kind"][]): Need {
  const { ending } = variables;
  return [
    ending,
    ending.values.flatMap((_, value) => (kinds.some((kind) => kind === fateOf(variables, value)?.kind) ? value : [])),
  ];
}

export function beyond(variables: Variables, { cell }: Variable): Write {
  if (cell.facet === COUNTER)
    return endAs(variables, { kind: "unknown", reason: "Play can make more new things than the search follows." });
  const reason = `The number "${cell.key.split(JOIN).at(-1)?.trim() || cell.facet.name}" can take too many values, and rules can tell them apart.`;
  return endAs(variables, { kind: "beyond", reason });
}
