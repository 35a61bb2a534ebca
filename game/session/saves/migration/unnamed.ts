/**
 * Carries over what has no name of its own: varying passages and the steps of routines.
 * Their keys are made of the author's words, so a key is found again by spelling every renamed name the new way.
 */

import { memoize } from "../../../story/memoize.ts";
import { isRenamed, isStep, isVaryingPassage, nodesOf } from "../../../story/nodes.ts";
import type { Step, Story } from "../../../story/story.ts";
import { JOIN, PASSAGE, PROGRESS, STEP } from "../../../world/facets.ts";
import type { CellMigrator } from "./migrate.ts";

export interface UnnamedParts {
  /** The key that a passage has now. */
  passage(key: string): string | undefined;
  step(steps: readonly Step[], key: string): string | undefined;
  /** A key with the new name in place of each former one. */
  respell(key: string): string;
}

function respelling(renamed: ReadonlyMap<string, string>): UnnamedParts["respell"] {
  if (renamed.size === 0) return (key) => key;
  const names = [...renamed.keys()].sort((a, b) => b.length - a.length);
  const either = names.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(?:${either})(?![\\p{L}\\p{N}])`, "gu");
  return (key) => key.toLowerCase().replace(pattern, (name) => renamed.get(name) ?? name);
}

export function unnamedPartsOf(story: Story): UnnamedParts {
  const nodes = nodesOf(story).reverse();
  const passages = nodes.filter(isVaryingPassage).map(({ key }) => key);
  // The new name stands for itself, so that "coin" is not replaced within "gold coin".
  const renamed = new Map(
    nodes.filter(isRenamed).flatMap(({ id, formerly = [] }) => [...formerly, id].map((name) => [name, id] as const)),
  );
  const respell = respelling(renamed);
  function finder(keys: readonly string[]): (key: string) => string | undefined {
    const exact = new Set(keys);
    const respelt = new Map(keys.map((key) => [respell(key), key]));
    return (key) => (exact.has(key) ? key : respelt.get(respell(key)));
  }
  const stepsIn = memoize((steps: readonly Step[]) =>
    finder(
      nodesOf(steps)
        .filter(isStep)
        .map(({ key }) => key),
    ),
  );
  return { passage: finder(passages), step: (steps, key) => stepsIn(steps)(key), respell };
}

export const migratePassage: CellMigrator = ({ store, lines }, thing, key, value) => {
  const count = typeof value === "number" && Number.isSafeInteger(value) && value > 0 ? value : 0;
  store.set(thing, PASSAGE, lines().passage(key) ?? key, count);
  return undefined;
};

/** A routine whose step has gone starts again from the top. */
export const migrateStep: CellMigrator = ({ store, names, lines }, thing, key, value) => {
  const routine = names.routine(thing, key);
  if (!routine || (value !== false && typeof value !== "string")) return key;
  const step = value && lines().step(routine.steps, value);
  store.set(thing, STEP, routine.id, step ?? "");
  return step === undefined ? key : undefined;
};

export const migrateProgress: CellMigrator = ({ store, names, lines }, thing, key, value) => {
  const [name = "", ...rest] = key.split(JOIN);
  const routine = names.routine(thing, name);
  if (!routine || store.get(thing, STEP, routine.id) === false || typeof value !== "number") return undefined;
  const step = lines().step(routine.steps, rest.join(JOIN));
  if (step !== undefined) store.set(thing, PROGRESS, routine.id + JOIN + step, value);
  return undefined;
};
