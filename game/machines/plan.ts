/** Which states some moves leave and enter. */

import { type Configuration, isBelow, keyOf, type Node, statesToEnter } from "../story/chart.ts";
import { HISTORY } from "../world/facets.ts";
import { type Instance, stateKey } from "./instance.ts";
import { type Move, recall } from "./selection.ts";

export interface Plan {
  /** Each in the order that its effects run. */
  readonly leaving: readonly Node[];
  readonly entering: readonly Node[];
  /** The configuration that results. */
  readonly key: string;
}

function rememberHistories(instance: Instance, leaving: readonly Node[]): void {
  const { nodes, atoms } = instance.configuration;
  for (const node of leaving) {
    for (const history of node.histories) {
      const kept = history.state.deep
        ? atoms.filter((atom) => isBelow(atom, node))
        : nodes.filter(({ parent }) => parent === node);
      instance.game.store.set(instance.thing, HISTORY, stateKey(instance, history), keyOf(kept));
    }
  }
}

function workOut(instance: Instance, moves: readonly Move[]): Plan {
  const { attached, configuration: before } = instance;
  const inOrder = (a: Node, b: Node): number => a.index - b.index;
  const leaves = (node: Node): boolean => moves.some(({ domain }) => domain && isBelow(node, domain));
  const stopping = moves.some(({ domain, targets }) => domain && targets.length === 0);
  const leaving = before.nodes.filter((node) => stopping || leaves(node)).reverse();
  rememberHistories(instance, leaving);

  const resolve = (node: Node): Node[] => recall(instance, node);
  const entering = moves.flatMap(({ domain, targets }) =>
    domain && !stopping ? statesToEnter(attached.chart, domain, targets.flatMap(resolve), resolve) : [],
  );
  if (before.key === "") entering.push(attached.chart.root);
  entering.sort(inOrder);
  const atoms = [
    ...before.atoms.filter((atom) => !leaves(atom)),
    ...entering.filter(({ children }) => !children.length),
  ];
  return { leaving, entering, key: keyOf(atoms.sort(inOrder)) };
}

const plans = new WeakMap<Move, Map<Configuration, Plan>>();

/**
 * Also records the histories of the states that are left. A move with a domain and no targets stops the machine.
 * In a machine with no histories, one move from one configuration always comes to the same, so that is kept.
 */
export function planFor(instance: Instance, moves: readonly Move[]): Plan {
  const [move] = moves;
  if (!move || moves.length > 1 || !instance.attached.chart.predictable) return workOut(instance, moves);
  const known = plans.get(move) ?? new Map<Configuration, Plan>();
  const plan = known.get(instance.configuration) ?? workOut(instance, moves);
  plans.set(move, known.set(instance.configuration, plan));
  return plan;
}
