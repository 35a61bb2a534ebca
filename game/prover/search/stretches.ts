/** The values of a variable, in groups that play can move about in and, once it has left one, never return to. */

import type { Case } from "../model/cases.ts";
import type { Variable } from "../model/variables.ts";

/** Some values of a variable. A door that is locked, and will never be locked again, is one. */
export interface Stretch {
  readonly variable: Variable;
  readonly values: readonly number[];
}

/** `writers` are the cases that may change the variable while it has one of `all`. */
export function stretchesOf(variable: Variable, all: readonly number[], writers: readonly Case[]): Stretch[] {
  const onward = new Map(all.map((value) => [value, new Set([value])]));
  for (const { needs, writes = [] } of writers) {
    const to = writes.find(([written]) => written === variable)?.[1];
    if (to === undefined || !onward.has(to)) continue;
    for (const from of needs.find(([needed]) => needed === variable)?.[1] ?? all) onward.get(from)?.add(to);
  }
  for (const reached of onward.values())
    for (const value of reached) for (const next of onward.get(value) ?? []) reached.add(next);
  return all.flatMap((value) => {
    const values = all.filter((other) => onward.get(value)?.has(other) && onward.get(other)?.has(value));
    return values[0] === value ? [{ variable, values }] : [];
  });
}
