/** Characters that act: routines as behaviour trees, with their place kept in the store. */

import { occasionOf } from "../machines/instance.ts";
import { commandFor } from "../rules/attempts.ts";
import { holds } from "../rules/conditions.ts";
import { type Command, type Context, contextFor } from "../rules/context.ts";
import { run } from "../rules/effects.ts";
import { someThing } from "../rules/values.ts";
import { findRoute } from "../rules/ways.ts";
import { blame, StoryFault } from "../story/fault.ts";
import type { MachineEdit } from "../story/logic.ts";
import type { Routine, Step } from "../story/story.ts";
import { EXISTS, JOIN, MEMORY, PROGRESS, STEP } from "../world/facets.ts";
import { roomOf } from "../world/places.ts";
import { isInState } from "../world/states.ts";
import { byOrder, type Thing } from "../world/thing.ts";
import { actionFor, tellOf } from "./action.ts";
import type { Engine } from "./engine.ts";
import { deliver } from "./handlers.ts";

/** Whether a step succeeded, or the step where the routine waits for the next turn. */
type Result = boolean | Step;

/** One routine's share of one turn. */
interface Pass {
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
function runSteps(pass: Pass, steps: readonly Step[], decisive: boolean): Result {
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
      return holds(step.until, context) || step;
    case "check":
      return holds(step.holds, context);
    case "require":
      return deliver(game, someThing(step.of, context), step.event, occasionOf(step.event));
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
    throw blame(error, step.site);
  }
}

/** Those with a routine running. */
export class Cast {
  private readonly game: Engine;
  private readonly active = new Set<Thing>();
  /** The routine now running, unless its own effects have stopped or reset it. */
  private current: Pass | null = null;

  constructor(game: Engine) {
    this.game = game;
    for (const facet of [STEP, EXISTS]) game.store.listen(facet, ({ thing }) => this.schedule(thing));
  }

  schedule(thing: Thing): void {
    const { store } = this.game;
    const running = thing.profile.routines.some(({ id }) => store.get(thing, STEP, id) !== false);
    if (running && store.get(thing, EXISTS)) this.active.add(thing);
    else this.active.delete(thing);
  }

  steer(thing: Thing, name: string, kind: MachineEdit["kind"]): void {
    const { store } = this.game;
    const routine = thing.profile.routines.find(({ id }) => id === name);
    if (!routine || !["start", "stop", "reset"].includes(kind)) throw new StoryFault(`"${name}" is not a machine.`);
    if (kind === "start" && store.get(thing, STEP, name) !== false) return;
    if (this.current?.routine === routine && this.current.context.it === thing) this.current = null;
    for (const cell of store.changedCells(thing, [PROGRESS]))
      if (cell.key.startsWith(name + JOIN)) store.write(cell, null);
    store.set(thing, STEP, name, kind === "stop" || (kind === "reset" && routine.byHand) ? false : "");
  }

  /** A character with several routines acts once, and the first has first claim. */
  passTurn(): void {
    if (this.active.size === 0) return;
    for (const thing of [...this.active].sort(byOrder)) {
      let busy = false;
      for (const routine of thing.profile.routines) {
        busy = this.follow(thing, routine, busy);
        this.game.machinery.settle();
      }
    }
  }

  /** One routine's share of a turn. Returns whether the character has now used the turn. */
  follow(thing: Thing, routine: Routine, busy: boolean): boolean {
    const { game } = this;
    const resume = game.store.get(thing, STEP, routine.id);
    if (typeof resume !== "string") return busy;
    const pass: Pass = { game, routine, context: contextFor(game, thing), resume, busy };
    game.machinery.freshCause();
    this.current = pass;
    const result = runSteps(pass, routine.steps, false);
    if (this.current === pass && game.store.get(thing, EXISTS)) {
      if (typeof result === "boolean") this.steer(thing, routine.id, "stop");
      else game.store.set(thing, STEP, routine.id, result.key);
    }
    this.current = null;
    return pass.busy;
  }
}
