/** Carries over what has no name of its own: score lines, varying passages and the steps of routines. */

import { JOIN, PAID, PASSAGE, PROGRESS, STEP } from "../world/facets.ts";
import type { Carrier } from "./save-carrying.ts";

export const carryPaid: Carrier = ({ store }, thing, key, value) => void store.set(thing, PAID, key, value);
export const carryPassage: Carrier = ({ store }, thing, key, value) => void store.set(thing, PASSAGE, key, value);

export const carryStep: Carrier = ({ store, names }, thing, key, value) => {
  const routine = names.routine(thing, key);
  if (!routine || (value !== false && typeof value !== "string")) return key;
  store.set(thing, STEP, routine.id, value);
  return undefined;
};

export const carryProgress: Carrier = ({ store, names }, thing, key, value) => {
  const [name = "", ...step] = key.split(JOIN);
  const routine = names.routine(thing, name);
  if (routine && typeof value === "number") store.set(thing, PROGRESS, [routine.id, ...step].join(JOIN), value);
  return undefined;
};
