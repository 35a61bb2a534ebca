/**
 * Carries over what has no name of its own: score lines, varying passages and the steps of routines.
 * Their keys are made of the author's words, so a key is found again by spelling every renamed name the new way.
 */

import { memoize } from "../../story/memoize.ts";
import { isEffect, isRenamed, isStep, isVaryingPassage, nodesOf } from "../../story/nodes.ts";
import type { Step, Story } from "../../story/story.ts";
import { JOIN, PAID, PASSAGE, PROGRESS, STEP } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import type { Value } from "../../world/thing.ts";
import type { CellMigrator } from "./migrate.ts";

interface ScoreLine {
  readonly key: string;
  readonly points: Value;
}

export interface UnnamedParts {
  readonly scores: readonly ScoreLine[];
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
  const scores = nodes.filter((node) => isEffect(node, "score")).sort((a, b) => a.site - b.site);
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
  return { scores, passage: finder(passages), step: (steps, key) => stepsIn(steps)(key), respell };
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

/**
 * Moves each payment to the score line that it was most likely made for, so that an edit does not pay it again.
 * One that finds no line stays as it is, in case the line comes back.
 */
export function settleScores(store: Store, lines: () => UnnamedParts): void {
  let payments = store.changedCells(store.global, [PAID]).map(({ key, value }): ScoreLine => ({ key, points: value }));
  if (payments.length === 0) return;
  const { scores, respell } = lines();
  const owner = (key: string): string => respell(key.split(JOIN, 1).join());
  const rule = (key: string): string => respell(key.split(JOIN).slice(0, -1).join(JOIN));
  const likenesses: ((line: ScoreLine) => string)[] = [
    ({ key, points }) => key + JOIN + points,
    ({ key, points }) => respell(key) + JOIN + points,
    ({ key, points }) => rule(key) + JOIN + points,
    ({ key }) => respell(key),
    ({ key, points }) => owner(key) + JOIN + points,
  ];
  for (const { key } of payments) store.set(store.global, PAID, key, null);
  const unpaid = new Set(scores);
  for (const likeness of likenesses) {
    const alike = new Map<string, ScoreLine[]>();
    for (const line of unpaid) alike.set(likeness(line), [...(alike.get(likeness(line)) ?? []), line]);
    payments = payments.filter((payment) => {
      const line = alike.get(likeness(payment))?.shift();
      if (line && unpaid.delete(line)) store.set(store.global, PAID, line.key, payment.points);
      return !line;
    });
  }
  const current = new Set(scores.map(({ key }) => key));
  for (const { key, points } of payments) if (!current.has(key)) store.set(store.global, PAID, key, points);
}
