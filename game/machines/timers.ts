/** The `after` lines of active states. They wait in the store, and are indexed here by when they fall due. */

import type { Node } from "../story/chart.ts";
import type { Transition } from "../story/story.ts";
import { ALARM, COUNTER, type Facet, JOIN, NEXT_STATE, TIMEOUT, TIMER } from "../world/facets.ts";
import type { Store } from "../world/store.ts";
import type { Cell } from "../world/thing.ts";
import { type Instance, stateKey } from "./instance.ts";

export interface Timer {
  readonly facet: Facet;
  readonly key: string;
  readonly node: Node;
  readonly transition: Transition;
  /** When it would fall due if it started now. */
  readonly due: number;
}

/** A state's timers, as edited in play. */
export function timersOf(instance: Instance, node: Node): Timer[] {
  const { store } = instance.game;
  const timers: Timer[] = [];
  for (const declared of node.state.transitions) {
    if (declared.trigger.kind !== "timer") continue;
    const place = stateKey(instance, node);
    const edited = (facet: Facet): unknown => (timers.length === 0 ? store.get(instance.thing, facet, place) : null);
    const [timeout, next] = [edited(TIMEOUT), edited(NEXT_STATE)];
    const delay = typeof timeout === "number" ? timeout : declared.trigger.delay;
    const inTurns = declared.trigger.unit === "turns";
    timers.push({
      facet: inTurns ? TIMER : ALARM,
      key: place + JOIN + (timers.length + 1),
      node,
      transition: typeof next === "string" ? { ...declared, targets: [next] } : declared,
      due: inTurns ? store.turn + delay : store.count(store.global, COUNTER, "clock") + 1000 * delay,
    });
  }
  return timers;
}

export function startTimers(instance: Instance, node: Node): void {
  for (const { facet, key, due } of timersOf(instance, node)) instance.game.store.set(instance.thing, facet, key, due);
}

export function cancelTimers(instance: Instance, node: Node): void {
  for (const { facet, key } of timersOf(instance, node)) instance.game.store.set(instance.thing, facet, key, null);
}

export function activeTimers(instance: Instance): Timer[] {
  return instance.configuration.nodes.flatMap((node) => timersOf(instance, node));
}

/** In the order in which they go off, if they fall due together. */
export function innerTimersFirst(instance: Instance): Timer[] {
  return activeTimers(instance).sort((a, b) => a.node.last - b.node.last || b.node.index - a.node.index);
}

/** The cells of one facet by the time that each holds. A timer that has gone off holds false. */
export function indexByDue(store: Store, facet: Facet): ReadonlyMap<number, ReadonlySet<Cell>> {
  const index = new Map<number, Set<Cell>>();
  store.listen(facet, (cell, old) => {
    if (typeof old === "number") {
      const cells = index.get(old);
      cells?.delete(cell);
      if (cells?.size === 0) index.delete(old);
    }
    if (typeof cell.value === "number") index.set(cell.value, (index.get(cell.value) ?? new Set<Cell>()).add(cell));
  });
  return index;
}
