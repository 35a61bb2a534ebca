/** Growing a tree until it covers every mix of the values that are known, and reading its branches off as cases. */

import { append } from "../../story/tables.ts";
import type { Store } from "../../world/store.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import type { Budget } from "./budget.ts";
import type { Draw, Fork, Outcome, Tree, Write } from "./decision-trees.ts";
import { answerTo, type State, type Test, type Variable, type Variables } from "./variables.ts";

/** The values that a variable must have. */
export type Need = readonly [variable: Variable, values: readonly number[]];

/** What a deed does in all the states that meet some needs. A fault has no `writes`. */
export interface Case {
  readonly needs: readonly Need[];
  readonly writes: readonly Write[] | undefined;
}

export interface Coverage {
  readonly cases: readonly Case[];
  /** False if the tree has too many branches to list. */
  readonly whole: boolean;
  readonly tested: ReadonlySet<Variable>;
  readonly clock: number;
  readonly edition: number;
}

export interface CoverSetting {
  readonly store: Store;
  readonly variables: Variables;
  readonly budget: Budget;
  readonly mostBranches: number;
  /** How many of a variable's values are to be covered. */
  sizeOf(variable: Variable): number;
}

/** A tree whose runs are dearer than this may have fewer branches. */
const WORK_FOR_A_BRANCH = 300;

export function areMet(needs: readonly Need[], state: State): boolean {
  for (const [{ index }, values] of needs) if (!values.includes(state[index] ?? 0)) return false;
  return true;
}

export function upTo(size: number): number[] {
  const numbers: number[] = [];
  for (let number = 0; number < size; number++) numbers.push(number);
  return numbers;
}

/** A state that meets the needs, with nothing inside itself and the player in a room. Undefined if there is none. */
function example(
  { store, variables, sizeOf }: CoverSetting,
  needs: ReadonlyMap<Variable, readonly number[]>,
): number[] | undefined {
  const state = new Array<number>(variables.all.length).fill(0);
  for (const [{ index }, values] of needs) state[index] = values[0] ?? 0;
  const settled = new Set<Thing>();
  function settle(thing: Thing, inner: readonly Thing[]): boolean {
    if (isRoom(thing) || settled.has(thing)) return true;
    if (inner.includes(thing)) return false;
    const rests = (holder: Thing | null | undefined): boolean =>
      holder ? settle(holder, [...inner, thing]) : (inner[0] ?? thing) !== store.player;
    const place = variables.placeOf(thing);
    if (!place) return rests(thing.holder);
    const value = (needs.get(place) ?? upTo(sizeOf(place))).find((one) => rests(place.holders[one]));
    state[place.index] = value ?? 0;
    settled.add(thing);
    return value !== undefined;
  }
  if (!settle(store.player, [])) return undefined;
  for (const { cell, holders, index } of needs.keys())
    if (holders[state[index] ?? 0] && !settle(cell.thing, [])) return undefined;
  return state;
}

/** Only the states that meet the `given` needs are covered. The first of those never changes. */
export function cover(setting: CoverSetting, tree: Tree, given: readonly Need[]): Coverage {
  const { variables, budget, sizeOf, mostBranches } = setting;
  const { clock } = variables;
  const { edition } = tree;
  const needs = new Map(given);
  const random: number[] = [];
  const cases: Case[] = [];
  const tested = new Set(given.slice(1).map(([variable]) => variable));
  let branches = 0;
  const mostWork = budget.spent + mostBranches * WORK_FOR_A_BRANCH;
  const isTooMany = (): boolean => branches > mostBranches || budget.spent > mostWork;

  function visit(parent: Fork | undefined, answer: number): void {
    const find = (): Fork | Outcome | undefined => (parent ? parent.branches.get(answer) : tree.root);
    if (tree.edition !== edition || isTooMany()) return;
    const state = find() ? undefined : example(setting, needs);
    if (state) tree.learn(state, random);
    const node = find();
    budget.spend(3);
    if (node?.kind !== "fork") note(node);
    else if (node.question.kind === "draw") visitFalls(node, node.question);
    else visitAnswers(node, node.question);
  }

  function note(outcome: Outcome | undefined): void {
    branches++;
    if (outcome?.kind === "done") cases.push({ needs: [...needs], writes: outcome.writes });
    else if (outcome?.kind === "fault") cases.push({ needs: [...needs], writes: undefined });
  }

  function visitFalls(node: Fork, { outOf }: Draw): void {
    for (let fall = 0; fall < outOf && !isTooMany(); fall++) {
      random.push(fall);
      visit(node, fall);
      random.pop();
    }
  }

  function visitAnswers(node: Fork, test: Test): void {
    const { variable } = test;
    const before = needs.get(variable);
    if (variable !== given[0]?.[0]) tested.add(variable);
    const groups = new Map<number, number[]>();
    for (const value of before ?? upTo(sizeOf(variable))) append(groups, answerTo(test, value), value);
    for (const [reply, values] of groups) {
      needs.set(variable, values);
      visit(node, reply);
    }
    if (before) needs.set(variable, before);
    else needs.delete(variable);
  }

  if (given.every(([, values]) => values.length > 0)) visit(undefined, 0);
  if (tree.edition !== edition) return cover(setting, tree, given);
  return { cases, whole: !isTooMany(), tested, clock, edition };
}
