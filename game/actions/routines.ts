/** Characters that act: routines as behaviour trees, with their place kept in the store. */

import { stimulusOf } from "../machines/instance.ts";
import { holds } from "../rules/conditions/conditions.ts";
import type { Command, Context } from "../rules/context.ts";
import { commandFor } from "../rules/effects/attempts.ts";
import { run } from "../rules/effects/effects.ts";
import { findRoute } from "../rules/scope/exits.ts";
import { someThing } from "../rules/values/values.ts";
import { blame } from "../story/fault.ts";
import type { Routine, Step } from "../story/story.ts";
import { EXISTS, JOIN, MEMORY, PROGRESS } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import { isInState } from "../world/states.ts";
import type { Thing } from "../world/thing.ts";
import { actionFor, tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { deliver } from "./handlers.ts";

/** Whether a step succeeded, or the step where the routine waits for the next turn. */
type Result = boolean | Step;

/** One routine's share of one turn. */
export interface Pass {
  readonly game: Engine;
  readonly routine: Routine;
  readonly context: Context;
  /** The key of the step that it waited at, until that is reached again. */
  resume: string;
  /** The character has used this turn. */
  busy: boolean;
}

function stepsIn(step: Step): readonly Step[] {
  if (step.kind === "if") return step.branches.flatMap(({ body }) => body);
  return "steps" in step ? step.steps : [];
}

function leadsTo(step: Step, key: string): boolean {
  return step.key === key || stepsIn(step).some((inner) => leadsTo(inner, key));
}

/** Adds one to a step's count. Returns whether that reaches the goal, and if so clears it. */
function counted({ game, routine, context }: Pass, step: Step, goal: number): boolean {
  const key = routine.id + JOIN + step.key;
  const count = game.store.count(context.it, PROGRESS, key) + 1;
  game.store.set(context.it, PROGRESS, key, count >= goal ? null : count);
  return count >= goal;
}

/** A failure is told once, however many turns running it is tried. */
function act(pass: Pass, step: Step, command: Command): boolean {
  const { game, context } = pass;
  pass.busy = true;
  const action = actionFor(game, command);
  const done = game.perform(command, false, null);
  if (!game.audience) return done;
  const again = game.store.get(context.it, MEMORY, "foiled") === step.key;
  if (!done && !again) tellOf(game, action, "said", "foiled");
  game.store.set(context.it, MEMORY, "foiled", done ? null : step.key);
  return done;
}

function walk(pass: Pass, step: Step, goal: Thing): Result {
  const { game, context } = pass;
  const { store } = game;
  const [from, to] = [roomOf(store, context.it), roomOf(store, goal)];
  if (!from || !to) return false;
  if (from === to) return true;
  if (pass.busy) return step;
  const route =
    findRoute(game, from, to, ({ door }) => !door || !isInState(store, door, "locked")) ??
    findRoute(game, from, to, () => true);
  const [capability, direction] = [store.tables.capabilities.get("go"), route?.[0]?.direction];
  if (!capability || !direction || !act(pass, step, { capability, actor: context.it, direction })) return false;
  return roomOf(store, context.it) === to || step;
}

/** Runs steps in order until one gives `decisive`: false for a sequence, true for a choice. */
export function runSteps(pass: Pass, steps: readonly Step[], decisive: boolean): Result {
  const from = pass.resume ? steps.findIndex((step) => leadsTo(step, pass.resume)) : 0;
  if (from < 0) pass.resume = "";
  for (const step of steps.slice(Math.max(from, 0))) {
    const result = runStep(pass, step);
    if (result !== !decisive) return result;
  }
  return !decisive;
}

function repeat(pass: Pass, step: Extract<Step, { kind: "repeat" }>): Result {
  for (let fresh = !pass.resume; ; fresh = true) {
    if (fresh && step.until && holds(step.until, pass.context)) return true;
    const result = runSteps(pass, step.steps, false);
    if (typeof result !== "boolean") return result;
    if (step.times !== undefined && counted(pass, step, step.times)) return true;
    if (fresh || pass.busy) return step;
  }
}

function runTask(pass: Pass, step: Step): Result {
  const { game, context } = pass;
  switch (step.kind) {
    case "sequence":
    case "choice":
      return runSteps(pass, step.steps, step.kind === "choice");
    case "repeat":
      return repeat(pass, step);
    case "if": {
      const branch = step.branches.find(({ when, body }) =>
        pass.resume ? body.some((inner) => leadsTo(inner, pass.resume)) : !when || holds(when, context),
      );
      return !branch || runSteps(pass, branch.body, false);
    }
    case "act":
      return pass.busy ? step : act(pass, step, commandFor(step.attempt, context.it, context));
    case "walk":
      return walk(pass, step, someThing(step.to, context));
    case "pause":
      if (pass.busy) return step;
      pass.busy = true;
      return counted(pass, step, step.turns) || step;
    case "await":
      return game.routines.waitUntil(step.until, pass.routine, context) || step;
    case "check":
      return holds(step.holds, context);
    case "require":
      return deliver(game, someThing(step.of, context), step.event, stimulusOf(step.event));
    case "effect":
      return run([step.effect], context) !== "refused";
  }
}

function runStep(pass: Pass, step: Step): Result {
  const { store } = pass.game;
  if (store.ended || !store.get(pass.context.it, EXISTS)) return step;
  if (step.key === pass.resume) pass.resume = "";
  pass.game.onRun?.(step.site);
  try {
    return runTask(pass, step);
  } catch (error) {
    throw blame(error, step.site, store.story);
  }
}
