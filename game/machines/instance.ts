/** One machine on one thing. It holds no state of its own, only a mirror of the store's. */

import type { Action, Context, Game } from "../rules/context.ts";
import { type Configuration, configurationOf, type Node } from "../story/chart.ts";
import type { AttachedMachine } from "../story/profile.ts";
import { EDGE, JOIN } from "../world/facets.ts";
import type { Thing, Value, Watcher } from "../world/thing.ts";

export interface Instance extends Watcher {
  readonly game: Game;
  readonly thing: Thing;
  readonly attached: AttachedMachine;
  /** Its place among the thing's machines. */
  readonly place: number;
  configuration: Configuration;
  /** It has `each turn` effects to run. */
  ticks?: boolean;
  tickContext?: Context | undefined;
  /** While it is in mid-step: events that it has raised, and states that have completed. */
  internal: (string | Node)[] | null;
}

/** What set a step off. */
export interface Stimulus {
  readonly cause: string;
  readonly action: Action | null;
  readonly voice: Context["voice"];
  readonly data: Value;
}

export function stimulusOf(cause: string, action: Action | null = null, data: Value = null): Stimulus {
  return { cause, action, voice: "owner", data };
}

export function contextOf({ game, thing, attached }: Instance, { action, voice, data, cause }: Stimulus): Context {
  return { game, it: thing, action, event: { machine: attached.id, data, cause }, voice, bound: null };
}

export function inOrder(a: Instance, b: Instance): number {
  return a.thing.order - b.thing.order || a.place - b.place;
}

export function stateKey({ attached }: Instance, node: Node): string {
  return attached.id + JOIN + node.id;
}

export function noState({ attached }: Instance): Configuration {
  return configurationOf(attached.chart, "");
}

/** It has no state, or has reached a final state at the top. */
export function isHalted({ atoms }: Configuration): boolean {
  const [first] = atoms;
  return !first || (first.state.kind === "final" && !first.parent?.parent);
}

/** The transitions added to a state in play, or removed from it: each event with its target, or with false. */
export function editsOf(instance: Instance, node: Node): [event: string, target: Value][] {
  if (!instance.thing.cells?.[EDGE.index]) return [];
  const prefix = stateKey(instance, node) + JOIN;
  const cells = instance.game.store.changedCells(instance.thing, [EDGE]).filter(({ key }) => key.startsWith(prefix));
  return cells.map(({ key, value }): [string, Value] => [key.slice(prefix.length), value]).sort();
}

/** A state with no way out and nothing to do counts as final. */
export function isRunning(instance: Instance, configuration = instance.configuration): boolean {
  if (isHalted(configuration)) return false;
  return configuration.nodes.some(
    (node) =>
      node.state.transitions.length + node.state.eachTurn.length > 0 || editsOf(instance, node).some(([, to]) => to),
  );
}
