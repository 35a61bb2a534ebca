/** One step of a statechart: leave states, run the transitions' effects, enter states. */

import type { Context, Flow, MachineEvent } from "../rules/context.ts";
import { tentatively } from "../rules/dry-run.ts";
import { run } from "../rules/effects/effects.ts";
import { evaluate } from "../rules/values/values.ts";
import type { Configuration, Node } from "../story/chart.ts";
import { EXCLUSIVE_STATES } from "../story/laws.ts";
import type { Effect } from "../story/logic.ts";
import { DIVERSION, PREVIOUS, PREVIOUS_DATA, STATE, STATE_DATA } from "../world/facets.ts";
import { isInState } from "../world/states.ts";
import type { Value } from "../world/thing.ts";
import { isA } from "../world/thing.ts";
import { contextOf, type Instance, isRunning, type Stimulus } from "./instance.ts";
import { report } from "./log.ts";
import { planFor } from "./plan.ts";
import { type Move, moveTo } from "./selection.ts";
import { cancelTimers, startTimers } from "./timers.ts";

export interface Manner {
  /** No `refuse` can veto it. */
  readonly forced?: boolean;
  /** The state data, where the transition does not give it. */
  readonly data?: Value;
}

function isComplete(node: Node, active: Configuration): boolean {
  if (node.state.kind === "parallel") return node.children.every((child) => isComplete(child, active));
  return node.children.some(({ id, state }) => state.kind === "final" && active.ids.has(id));
}

function diverted(instance: Instance, moves: readonly Move[]): readonly Move[] {
  const { game, thing, attached } = instance;
  const id = game.store.get(thing, DIVERSION, attached.id);
  const target = typeof id === "string" && attached.chart.nodes.get(id);
  const first = target && moves.find(({ domain }) => domain);
  if (!target || !first) return moves;
  game.store.set(thing, DIVERSION, attached.id, null);
  return [moveTo(instance, first.source, first.transition, [target])];
}

function passData(instance: Instance, moves: readonly Move[], manner: Manner, context: Context): void {
  const { game, thing, attached, configuration } = instance;
  const { store } = game;
  const given = moves.find(({ transition }) => transition.data)?.transition.data;
  const back = moves.some(({ transition }) => transition.targets === "previous");
  const data = given
    ? evaluate(given, context)
    : back
      ? store.get(thing, PREVIOUS_DATA, attached.id)
      : (manner.data ?? null);
  if (attached.chart.machine.remembers) {
    store.set(thing, PREVIOUS, attached.id, configuration.key || null);
    store.set(thing, PREVIOUS_DATA, attached.id, store.get(thing, STATE_DATA, attached.id));
  }
  store.set(thing, STATE_DATA, attached.id, data);
}

/** Queues the completions that entering a final state brings about. */
export function noteCompletions(instance: Instance, entered: readonly Node[]): void {
  if (!entered.some(({ state }) => state.kind === "final")) return;
  const completed = new Set<Node>();
  for (const { state, parent } of entered) {
    if (state.kind !== "final") continue;
    for (let node = parent; node?.parent && isComplete(node, instance.configuration); node = node.parent) {
      completed.delete(node);
      completed.add(node);
      if (node.parent.state.kind !== "parallel") break;
    }
  }
  instance.internal?.push(...completed);
}

function leaveRivalStates({ game, thing }: Instance, entering: readonly Node[], context: Context): void {
  for (const { category, entered, rival, becomes } of EXCLUSIVE_STATES) {
    if (!isA(thing, category) || !entering.some(({ id }) => id === entered)) continue;
    if (isInState(game.store, thing, rival)) game.enterState(thing, becomes, true, null, context);
  }
}

/** Returns false if it was vetoed. */
function traverse(
  instance: Instance,
  moves: readonly Move[],
  stimulus: Stimulus,
  manner: Manner,
  proceed: (effects: readonly Effect[]) => boolean,
): boolean {
  const { game, thing, attached, configuration: before } = instance;
  const { leaving, entering, key } = planFor(instance, moves);
  for (const node of leaving) {
    const skipped = node.state.skipLeavingFor?.some((id) => entering.some((entered) => entered.id === id));
    if (!skipped && !proceed(node.state.leaving)) return false;
    cancelTimers(instance, node);
  }
  passData(instance, moves, manner, contextOf(instance, stimulus));
  game.store.set(thing, STATE, attached.id, key);
  for (const node of entering) startTimers(instance, node);
  leaveRivalStates(instance, entering, contextOf(instance, stimulus));
  if (!moves.every(({ transition }) => proceed(transition.effects))) return false;
  if (!entering.every(({ state }) => proceed(state.entering))) return false;
  noteCompletions(instance, entering);

  const [was, is] = [isRunning(instance, before), isRunning(instance)];
  const kinds: MachineEvent["kind"][] = before.key === "" ? ["started"] : key === "" ? [] : ["changed"];
  if ((was || before.key === "") && !is) kinds.push("stopped");
  report(instance, kinds, before, stimulus);
  return true;
}

/** Makes some moves together. If any of their effects refuses, nothing has changed. */
export function step(instance: Instance, chosen: readonly Move[], stimulus: Stimulus, manner: Manner = {}): Flow {
  const context = contextOf(instance, stimulus);
  let flow: Flow;
  function proceed(effects: readonly Effect[]): boolean {
    const result = run(effects, context);
    if (result === "refused" && manner.forced) return true;
    flow = result ?? flow;
    return result !== "refused";
  }
  if (chosen.every(({ domain }) => !domain)) {
    chosen.every(({ transition }) => proceed(transition.effects));
    return flow;
  }
  const raised = instance.internal?.length ?? 0;
  const made = tentatively(instance.game, () =>
    traverse(instance, stimulus.cause === "command" ? chosen : diverted(instance, chosen), stimulus, manner, proceed),
  );
  if (!made) instance.internal?.splice(raised);
  return flow;
}
