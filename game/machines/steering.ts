/** Machines started, stopped, forced and edited from outside. */

import type { Context } from "../rules/context.ts";
import { run } from "../rules/effects.ts";
import { numberOf } from "../rules/values.ts";
import { showValue } from "../rules/variables.ts";
import type { Configuration, Node } from "../story/chart.ts";
import { StoryFault } from "../story/fault.ts";
import type { MachineEdit } from "../story/logic.ts";
import type { Fitting } from "../story/profile.ts";
import * as facets from "../world/facets.ts";
import type { Thing, Value } from "../world/thing.ts";
import { contextOf, type Instance, isRunning, noState, type Occasion, occasionOf, stateKey } from "./instance.ts";
import { report } from "./log.ts";
import type { Machinery } from "./machinery.ts";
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

function nodeNamed({ thing, fitting }: Instance, id: string): Node {
  const node = fitting.chart.nodes.get(id);
  if (!node || node.state.kind === "selector")
    throw new StoryFault(`"${fitting.chart.machine.heading}" of ${showValue(thing)} has no state called "${id}".`);
  return node;
}

/** Goes to a state, leaving as few others as it can. */
export function enterState(
  machinery: Machinery,
  instance: Instance,
  id: string,
  forced: boolean,
  data: Value,
  from: Context,
): void {
  const target = nodeNamed(instance, id);
  machinery.soon(instance.thing, () => {
    const { ids } = instance.configuration;
    if (!forced && (ids.has(id) || !mayEnter(instance, target))) return;
    let domain = target.parent ?? target;
    while (domain.parent && (!ids.has(domain.id) || domain.state.kind === "parallel")) domain = domain.parent;
    machinery.count(target.state.site);
    machinery.complete(instance, () =>
      step(instance, [moveWithin(domain, [target])], occasionOf("command", from.action), { forced, data }),
    );
  });
}

function switchMachine(
  machinery: Machinery,
  instance: Instance,
  kind: "start" | "stop" | "reset",
  occasion: Occasion,
): void {
  const { game, thing, fitting } = instance;
  const go = (targets: readonly Node[]): unknown =>
    machinery.complete(instance, () =>
      step(instance, [moveWithin(fitting.chart.root, targets)], occasion, { forced: true }),
    );
  machinery.count(fitting.chart.machine.site);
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
    for (const cell of cells) if (cell.key.split(JOIN)[0] === fitting.id) game.store.write(cell, null);
  }
  if (kind === "start" || (kind === "reset" && !fitting.chart.machine.byHand)) go(fitting.start.atoms);
}

export function steer(machinery: Machinery, instance: Instance, edit: MachineEdit, from: Context): void {
  const { game, thing, fitting } = instance;
  const keyFor = (state: string): string => stateKey(instance, nodeNamed(instance, state));
  const put = (facet: facets.Facet, key: string, value: Value): void => game.store.set(thing, facet, key, value);
  const target = (id: string | undefined): Value => id !== undefined && nodeNamed(instance, id).id;
  if (edit.kind === "divert") put(DIVERSION, fitting.id, target(edit.to));
  else if (edit.kind === "transition") put(EDGE, keyFor(edit.from) + JOIN + edit.event, target(edit.to));
  else if (edit.kind === "timeout") put(TIMEOUT, timedKey(instance, edit.state), Math.max(1, numberOf(edit.to, from)));
  else if (edit.kind === "next") put(NEXT_STATE, timedKey(instance, edit.state), target(edit.to));
  else machinery.soon(thing, () => switchMachine(machinery, instance, edit.kind, occasionOf("command", from.action)));
}

function timedKey(instance: Instance, id: string): string {
  const node = nodeNamed(instance, id);
  if (node.state.transitions.some(({ trigger }) => trigger.kind === "timer")) return stateKey(instance, node);
  throw new StoryFault(`The state "${node.state.heading}" has no "after" line to change.`);
}

function hasEntryWork({ chart }: Fitting, { nodes }: Configuration): boolean {
  const enters = nodes.some(({ state }) => state.entering.length > 0 || state.kind === "final");
  return nodes.length > 0 && (enters || chart.machine.starting.length > 0);
}

/** Whether a machine does anything in its initial state before an event reaches it. */
export function isLively(fitting: Fitting): boolean {
  const { initial } = fitting;
  const timed = initial.nodes.some(({ state }) => state.transitions.some(({ trigger }) => trigger.kind === "timer"));
  return timed || initial.watchful || initial.ticking.length > 0 || hasEntryWork(fitting, initial);
}

/** Makes a thing's timers agree with its states: in a new game, and after a save from another version of the story. */
export function alignTimers(machinery: Machinery, thing: Thing): void {
  const instances = machinery.instancesOf(thing);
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
export function awaken(machinery: Machinery, instance: Instance): void {
  const { game, thing, fitting, configuration } = instance;
  if (configuration !== fitting.initial || !hasEntryWork(fitting, configuration)) return;
  if (game.store.get(thing, STARTED, fitting.id)) return;
  game.store.set(thing, STARTED, fitting.id, true);
  const occasion = occasionOf("start");
  machinery.complete(instance, () => {
    const context = contextOf(instance, occasion);
    for (const { state } of configuration.nodes) run(state.entering, context);
    noteCompletions(instance, configuration.nodes);
    report(instance, ["started"], noState(instance), occasion);
    return undefined;
  });
}
