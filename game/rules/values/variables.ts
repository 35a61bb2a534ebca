/** Reading and writing variables and scales. A variable refuses a bad value; a scale stops at its bounds. */

import { StoryFault } from "../../story/fault.ts";
import type { Bound, Member } from "../../story/logic.ts";
import { hasMemberIn } from "../../story/profile.ts";
import type { Variable } from "../../story/story.ts";
import { BOUND, JOIN, VALUE } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import { isThing, type Thing, type Value } from "../../world/thing.ts";
import { type Context, nested } from "../context.ts";
import { tentatively } from "../dry-run.ts";
import { hasTag } from "../scope/tags.ts";
import { SORT_NAMES, sortOfValue, whole } from "./sorts.ts";

/** A value as a fault's message shows it. */
export function showValue(value: Value): string {
  if (isThing(value)) return `"${value.declaration.heading}"`;
  return value === null ? "nothing" : typeof value === "string" ? `"${value}"` : String(value);
}

/** Whose variable, machine or routine is meant. */
export function ownerOf({ name, owner }: Member, context: Context): Thing | null {
  if (owner) {
    const value = context.game.evaluator.evaluate(owner, context);
    return isThing(value) ? value : null;
  }
  const { global } = context.game.store;
  return hasMemberIn(context.it.profile, name) || !hasMemberIn(global.profile, name) ? context.it : global;
}

/** A thing that lacks the variable has nothing for it. With a `threshold`, the value is wanted only to compare with that. */
export function variableValue(variable: Member, context: Context, threshold?: number): Value {
  const owner = ownerOf(variable, context);
  const tag = owner?.profile.variables.get(variable.name)?.tag;
  if (!owner || (tag !== undefined && !hasTag(context.game, owner, tag))) return null;
  const { store } = context.game;
  return threshold === undefined
    ? store.get(owner, VALUE, variable.name)
    : store.getToCompare(owner, VALUE, variable.name, threshold);
}

export function declaredOn(owner: Thing | null, name: string): { owner: Thing; variable: Variable } {
  const variable = owner?.profile.variables.get(name);
  if (!owner || !variable) throw new StoryFault(`There is no variable or scale "${name}" on ${showValue(owner)}.`);
  return { owner, variable };
}

function declaredBound(owner: Thing, variable: Variable, bound: Bound): number {
  if (bound !== "default") return variable[bound] ?? (bound === "minimum" ? -1 : 1) * Number.MAX_SAFE_INTEGER;
  const start = owner.profile.starts.get(variable.id);
  return typeof start === "number" ? start : 0;
}

export function boundOn(store: Store, owner: Thing, variable: Variable, bound: Bound): number {
  const changed = store.get(owner, BOUND, variable.id + JOIN + bound);
  return typeof changed === "number" ? changed : declaredBound(owner, variable, bound);
}

export function boundOf(member: Member, bound: Bound, context: Context): number {
  const { owner, variable } = declaredOn(ownerOf(member, context), member.name);
  return boundOn(context.game.store, owner, variable, bound);
}

export function clamp(store: Store, owner: Thing, variable: Variable, value: number): number {
  return Math.min(
    Math.max(value, boundOn(store, owner, variable, "minimum")),
    boundOn(store, owner, variable, "maximum"),
  );
}

/** Why a variable cannot hold a value, or undefined if it can. A scale's bounds are not checked, as it clamps. */
export function objectionTo(variable: Variable, value: Value | { readonly thing: string }): string | undefined {
  const isPlainNumber =
    typeof value === "number" && typeof variable.start === "number" && variable.minimum === undefined;
  if (isPlainNumber) return undefined;
  const { heading, minimum = -Infinity, maximum = Infinity, choices } = variable;
  const wanted = sortOfValue(variable.start) ?? "thing";
  if ((sortOfValue(value) ?? "thing") !== wanted) return `"${heading}" can only be ${SORT_NAMES[wanted]}`;
  if (typeof value === "number" && !variable.scale && (value < minimum || value > maximum)) {
    return `"${heading}" must be from ${minimum} to ${maximum}`;
  }
  if (typeof value === "string" && choices && !choices.includes(value)) {
    return `"${heading}" must be one of ${choices.map(showValue).join(", ")}`;
  }
  return undefined;
}

/** Returns false if a scale's `on changing` vetoed it. */
export function assign(owner: Thing, variable: Variable, value: Value, context: Context): boolean {
  const { game } = context;
  if (variable.tag !== undefined && !hasTag(game, owner, variable.tag)) {
    throw new StoryFault(`${showValue(owner)} is not ${variable.tag}, so it has no "${variable.heading}" to set.`);
  }
  const objection = objectionTo(variable, value);
  if (objection) throw new StoryFault(`${objection}, so it cannot be set to ${showValue(value)}.`);
  if (!variable.scale || typeof value !== "number") {
    game.store.set(owner, VALUE, variable.id, value);
    return true;
  }
  const { changing } = variable.scale;
  const [from, to] = [game.store.get(owner, VALUE, variable.id), clamp(game.store, owner, variable, value)];
  if (from === to) return true;
  const own = context.action?.target === owner;
  const inner: Context = { ...context, it: owner, event: { from, to }, voice: own ? "actor" : "owner", bound: null };
  return tentatively(game, () => {
    game.store.set(owner, VALUE, variable.id, to);
    return nested(game, () => game.evaluator.run(changing, inner)) !== "refused";
  });
}

/** Returns false if it was vetoed. */
export function increase(member: Member, amount: number, context: Context): boolean {
  const { store } = context.game;
  const own = member.owner ? undefined : context.it.profile.variables.get(member.name);
  const { owner, variable } = own
    ? { owner: context.it, variable: own }
    : declaredOn(ownerOf(member, context), member.name);
  const cell =
    store.reader || variable.minimum !== undefined || variable.tag ? undefined : store.cell(owner, VALUE, variable.id);
  // A plain counter has nothing to check.
  if (typeof cell?.value !== "number")
    return assign(owner, variable, whole(store.count(owner, VALUE, variable.id) + amount), context);
  store.write(cell, whole(cell.value + amount));
  return true;
}

/** A bound stops at the other one, and drags the default and the value with it. */
export function setBound(member: Member, bound: Bound, wanted: number, context: Context): boolean {
  const { game } = context;
  const { store } = game;
  const { owner, variable } = declaredOn(ownerOf(member, context), member.name);
  if (!variable.scale) throw new StoryFault(`"${variable.heading}" is not a scale, so its ${bound} cannot change.`);
  const now = (which: Bound): number => boundOn(store, owner, variable, which);
  const put = (which: Bound, value: number): void =>
    store.set(owner, BOUND, variable.id + JOIN + which, value === declaredBound(owner, variable, which) ? null : value);
  return tentatively(game, () => {
    if (bound === "minimum") put(bound, Math.min(wanted, now("maximum")));
    if (bound === "maximum") put(bound, Math.max(wanted, now("minimum")));
    put("default", clamp(store, owner, variable, bound === "default" ? wanted : now("default")));
    return assign(owner, variable, store.get(owner, VALUE, variable.id), context);
  });
}
