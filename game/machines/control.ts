/** Machines started, stopped, forced and edited from outside. */

import type { Context } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
import { numberOf } from "../rules/values/values.ts";
import { showValue } from "../rules/values/variables.ts";
import type { Configuration, Node } from "../story/chart.ts";
import { StoryFault } from "../story/fault.ts";
import type { MachineEdit } from "../story/logic.ts";
import type { AttachedMachine } from "../story/profile.ts";
import * as facets from "../world/facets.ts";
import type { Thing, Value } from "../world/thing.ts";
import { contextOf, type Instance, isRunning, noState, type Stimulus, stateKey, stimulusOf } from "./instance.ts";
import { report } from "./log.ts";
import type { MachineScheduler } from "./scheduler.ts";
import { type Move, mayEnter } from "./selection.ts";
import { noteCompletions, step } from "./step.ts";
import { activeTimers } from "./timers.ts";

const { ALARM, DIVERSION, EDGE, HISTORY, JOIN, NEXT_STATE, PREVIOUS, PREVIOUS_DATA, STARTED, TIMEOUT, TIMER } = facets;

function moveWithin(domain: Node, targets: readonly Node[]): Move {
  return {
    source: domain,
    domain,
    targets,
    transition: { trigger: { kind: "always" }, targets: [], effects: [], site: domain.state.site },
  };
}

function nodeNamed({ thing, attached }: Instance, id: string): Node {
  const node = attached.chart.nodes.get(id);
  if (!node || node.state.kind === "selector")
    throw new StoryFault(`"${attached.chart.machine.heading}" of ${showValue(thing)} has no state called "${id}".`);
  return node;
}

/** Goes to a state, leaving as few others as it can. */
export function enterState(
  machines: MachineScheduler,
  instance: Instance,
  id: string,
  forced: boolean,
  data: Value,
  from: Context,
): void {
  const target = nodeNamed(instance, id);
  function enter(): void {
    const { ids } = instance.configuration;
    if (!forced && (ids.has(id) || !mayEnter(instance, target))) return;
    let domain = target.parent ?? target;
    while (domain.parent && (!ids.has(domain.id) || domain.state.kind === "parallel")) domain = domain.parent;
    machines.count(target.state.site);
    machines.complete(instance, () =>
      step(instance, [moveWithin(domain, [target])], stimulusOf("command", from.action), { forced, data }),
    );
  }
  machines.soon(instance.thing, enter, (one) => one === instance);
}

function switchMachine(
  machines: MachineScheduler,
  instance: Instance,
  kind: "start" | "stop" | "reset",
  stimulus: Stimulus,
): void {
  const { game, thing, attached } = instance;
  const go = (targets: readonly Node[]): unknown =>
    machines.complete(instance, () =>
      step(instance, [moveWithin(attached.chart.root, targets)], stimulus, { forced: true }),
    );
  machines.count(attached.chart.machine.site);
  if (kind === "start" && isRunning(instance)) return;
  if (instance.configuration.key !== "") go([]);
  if (kind === "reset") {
    const cells = game.store.changedCells(thing, [
      HISTORY,
      PREVIOUS,
      PREVIOUS_DATA,
      EDGE,
      TIMEOUT,
      NEXT_STATE,
      DIVERSION,
    ]);
    for (const cell of cells) if (cell.key.split(JOIN)[0] === attached.id) game.store.write(cell, null);
  }
  if (kind === "start" || (kind === "reset" && !attached.chart.machine.byHand)) go(attached.start.atoms);
}

export function control(machines: MachineScheduler, instance: Instance, edit: MachineEdit, from: Context): void {
  const { game, thing, attached } = instance;
  const keyFor = (state: string): string => stateKey(instance, nodeNamed(instance, state));
  const put = (facet: facets.Facet, key: string, value: Value): void => game.store.set(thing, facet, key, value);
  const target = (id: string | undefined): Value => id !== undefined && nodeNamed(instance, id).id;
  if (edit.kind === "divert") put(DIVERSION, attached.id, target(edit.to));
  else if (edit.kind === "transition") put(EDGE, keyFor(edit.from) + JOIN + edit.event, target(edit.to));
  else if (edit.kind === "timeout") put(TIMEOUT, timedKey(instance, edit.state), Math.max(1, numberOf(edit.to, from)));
  else if (edit.kind === "next") put(NEXT_STATE, timedKey(instance, edit.state), target(edit.to));
  else
    machines.soon(
      thing,
      () => switchMachine(machines, instance, edit.kind, stimulusOf("command", from.action)),
      (one) => one === instance,
    );
}

function timedKey(instance: Instance, id: string): string {
  const node = nodeNamed(instance, id);
  if (node.state.transitions.some(({ trigger }) => trigger.kind === "timer")) return stateKey(instance, node);
  throw new StoryFault(`The state "${node.state.heading}" has no "after" line to change.`);
}

function hasEntryWork({ chart }: AttachedMachine, { nodes }: Configuration): boolean {
  const enters = nodes.some(({ state }) => state.entering.length > 0 || state.kind === "final");
  return nodes.length > 0 && (enters || chart.machine.starting.length > 0);
}

/** Whether a machine does anything in its initial state before an event reaches it. */
export function actsAtStart(attached: AttachedMachine): boolean {
  const { initial } = attached;
  const timed = initial.nodes.some(({ state }) => state.transitions.some(({ trigger }) => trigger.kind === "timer"));
  return timed || initial.watchful || initial.ticking.length > 0 || hasEntryWork(attached, initial);
}

/** Makes a thing's timers agree with its states: in a new game, and after a save from another version of the story. */
export function alignTimers(machines: MachineScheduler, thing: Thing): void {
  const instances = machines.instancesOf(thing);
  const store = instances[0]?.game.store;
  if (!store) return;
  const wanted = instances
    .flatMap(activeTimers)
    .map(({ facet, key, due }) => ({ cell: store.cell(thing, facet, key), due }));
  const kept = new Set(wanted.map(({ cell }) => cell));
  for (const cell of store.changedCells(thing, [TIMER, ALARM])) if (!kept.has(cell)) store.write(cell, null);
  for (const { cell, due } of wanted) {
    if (cell.value === null) store.write(cell, due);
    else if (cell.facet === TIMER && typeof cell.value === "number" && cell.value < store.turn)
      store.write(cell, store.turn + 1);
  }
}

/** Runs the entry effects of a machine's initial states, unless that has been done or it has moved on. */
export function enterInitialStates(machines: MachineScheduler, instance: Instance): void {
  const { game, thing, attached, configuration } = instance;
  if (configuration !== attached.initial || !hasEntryWork(attached, configuration)) return;
  if (game.store.get(thing, STARTED, attached.id)) return;
  game.store.set(thing, STARTED, attached.id, true);
  const stimulus = stimulusOf("start");
  machines.complete(instance, () => {
    const context = contextOf(instance, stimulus);
    for (const { state } of configuration.nodes) run(state.entering, context);
    noteCompletions(instance, configuration.nodes);
    report(instance, ["started"], noState(instance), stimulus);
    return undefined;
  });
}
