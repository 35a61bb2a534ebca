/**
 * What the engine does, remembered as decision trees. A run depends only on what it reads, so each run of the real
 * turn teaches its outcome in every state that gives the same answers.
 */

import { answerTo, type Lesson, type State, type Test, type Variable } from "./variables.ts";

export type Write = readonly [variable: Variable, value: number];

/** A barred move cannot be typed just now. A fault rolls the whole turn back. */
export type Outcome =
  { readonly kind: "done"; readonly writes: readonly Write[] } | { readonly kind: "barred" | "fault" };

/** The nth draw of luck in a run. */
export interface Draw {
  readonly kind: "draw";
  readonly nth: number;
  readonly outOf: number;
}

export interface Fork {
  readonly kind: "fork";
  readonly question: Test | Draw;
  readonly branches: Map<number, Fork | Outcome>;
}

export interface Run {
  readonly questions: readonly (Test | Draw)[];
  readonly outcome: Outcome;
}

/** Runs a tree's deed in a state, with these outcomes for its draws of luck and 0 for any more. */
export type Runner = (tree: Tree, state: State, random: readonly number[]) => Run;

export class Tree implements Lesson {
  /** Acts on the engine's game. False if it is barred. */
  readonly deed: () => boolean;
  root: Fork | Outcome | undefined;
  /** Goes up each time that it is forgotten. */
  edition = 0;
  private readonly runner: Runner;

  constructor(runner: Runner, deed: () => boolean) {
    this.runner = runner;
    this.deed = deed;
  }

  forget(): void {
    this.root = undefined;
    this.edition++;
  }

  /** One outcome for each way that luck can fall. */
  outcomes(state: State, random: readonly number[] = []): Outcome[] {
    let node = this.root;
    while (node?.kind === "fork") {
      const { question } = node;
      if (question.kind === "draw" && question.nth >= random.length) {
        return Array.from({ length: question.outOf }, (_, fall) => this.outcomes(state, [...random, fall])).flat();
      }
      node = node.branches.get(answer(question, state, random));
    }
    if (node) return [node];
    this.learn(state, random);
    return this.outcomes(state, random);
  }

  /** Adds the branch that a state is in, unless the run shows that what was learnt before no longer stands. */
  learn(state: State, random: readonly number[]): void {
    const { edition } = this;
    const { questions, outcome } = this.runner(this, state, random);
    if (this.edition !== edition) return;
    const asked = new Set<Test | number>();
    let last: Fork | undefined;
    for (let node = this.root; node?.kind === "fork"; node = node.branches.get(answer(node.question, state, random))) {
      asked.add(node.question.kind === "draw" ? node.question.nth : node.question);
      last = node;
    }
    const isNew = (question: Test | Draw): boolean =>
      question.kind === "draw" ? !asked.has(question.nth) : !asked.has(question) && !asked.has(question.variable.test);
    const branch = questions.filter(isNew).reduceRight<Fork | Outcome>((below, question) => {
      return { kind: "fork", question, branches: new Map().set(answer(question, state, random), below) };
    }, outcome);
    if (last) last.branches.set(answer(last.question, state, random), branch);
    else this.root = branch;
  }
}

function answer(question: Test | Draw, state: State, random: readonly number[]): number {
  return question.kind === "draw"
    ? (random[question.nth] ?? 0)
    : answerTo(question, state[question.variable.index] ?? 0);
}

export function after(state: State, writes: readonly Write[]): State {
  if (writes.every(([{ index }, value]) => (state[index] ?? 0) === value)) return state;
  const next = [...state];
  for (const [{ index }, value] of writes) {
    while (next.length < index) next.push(0);
    next[index] = value;
  }
  return next;
}
