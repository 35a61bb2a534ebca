/** A machine's states as a numbered tree, and the configurations that it can be in. */

import type { Machine, State } from "./story.ts";

export interface Node {
  readonly id: string;
  readonly state: State;
  readonly parent: Node | null;
  /** Real states only, without histories and selectors. */
  readonly children: Node[];
  readonly histories: Node[];
  /** Its place in document order. Its descendants are those after it, up to `last`. */
  readonly index: number;
  last: number;
}

/** A set of active states. Each is made once, so that what follows from it is worked out once. */
export interface Configuration {
  /** What the store holds: the ids of the innermost states. Empty when the machine has no state. */
  readonly key: string;
  /** In document order, the root first. */
  readonly nodes: readonly Node[];
  readonly atoms: readonly Node[];
  readonly ids: ReadonlySet<string>;
  readonly ticking: readonly Node[];
  /** Some state has a `when` transition or an invariant. */
  readonly watchful: boolean;
}

export interface Chart {
  readonly machine: Machine;
  readonly root: Node;
  readonly nodes: ReadonlyMap<string, Node>;
  /** Every event that some state answers. */
  readonly events: ReadonlySet<string>;
  /** It has no histories or selectors, so each transition always leads to the same states. */
  readonly predictable: boolean;
  readonly configurations: Map<string, Configuration>;
}

const SEPARATOR = ", ";
const charts = new WeakMap<Machine, Chart>();

export function chartOf(machine: Machine): Chart {
  const known = charts.get(machine);
  if (known) return known;
  const nodes = new Map<string, Node>();
  const events = new Set<string>();
  let count = 0;
  function number(state: State, parent: Node | null): Node {
    const node: Node = { id: state.id, state, parent, children: [], histories: [], index: count++, last: 0 };
    nodes.set(state.id, node);
    for (const { trigger } of state.transitions) {
      if (trigger.kind === "event") for (const event of trigger.events) events.add(event);
    }
    for (const child of state.children) {
      const below = number(child, node);
      if (child.kind === "history") node.histories.push(below);
      else if (child.kind !== "selector") node.children.push(below);
    }
    node.last = count - 1;
    return node;
  }
  const root = number(machine.root, null);
  const chart = {
    machine,
    root,
    nodes,
    events,
    predictable: ![...nodes.values()].some(isPseudo),
    configurations: new Map(),
  };
  charts.set(machine, chart);
  return chart;
}

export function isBelow(node: Node, ancestor: Node): boolean {
  return node.index > ancestor.index && node.index <= ancestor.last;
}

export function isPseudo(node: Node): boolean {
  return node.state.kind === "history" || node.state.kind === "selector";
}

export function nodesNamed(chart: Chart, ids: readonly string[]): Node[] {
  return ids.flatMap((id) => chart.nodes.get(id) ?? []);
}

export function keyOf(atoms: readonly Node[]): string {
  return atoms.map(({ id }) => id).join(SEPARATOR);
}

export function idsIn(key: string): string[] {
  return key ? key.split(SEPARATOR) : [];
}

export function configurationOf(chart: Chart, key: string): Configuration {
  const known = chart.configurations.get(key);
  if (known) return known;
  const atoms = nodesNamed(chart, idsIn(key));
  const active = new Set<Node>();
  for (const atom of atoms) for (let node: Node | null = atom; node; node = node.parent) active.add(node);
  const nodes = [...active].sort((a, b) => a.index - b.index);
  const configuration = {
    key,
    nodes,
    atoms,
    ids: new Set(nodes.map(({ id }) => id)),
    ticking: nodes.filter(({ state }) => state.eachTurn.length > 0),
    watchful: nodes.some(
      ({ state }) => state.invariants.length > 0 || state.transitions.some(({ trigger }) => trigger.kind === "always"),
    ),
  };
  chart.configurations.set(key, configuration);
  return configuration;
}

/** Where a history leads before it has anything to remember. */
export function historyDefault(chart: Chart, history: Node): Node[] {
  const named = nodesNamed(chart, history.state.start);
  const parent = history.parent;
  if (named.length > 0 || !parent) return named;
  if (parent.state.kind === "parallel") return parent.children;
  const start = nodesNamed(chart, parent.state.start).filter((node) => !isPseudo(node));
  return start.length > 0 ? start : parent.children.slice(0, 1);
}

/**
 * The states below `top` that are entered to reach `wanted`, in document order, with initial states wherever
 * `wanted` is silent. `resolve` turns a history into real states.
 */
export function statesToEnter(
  chart: Chart,
  top: Node,
  wanted: readonly Node[],
  resolve: (history: Node) => Node[] = (history) => historyDefault(chart, history),
): Node[] {
  const entered: Node[] = [];
  function descend(node: Node, goals: readonly Node[]): void {
    let below = goals.filter((goal) => isBelow(goal, node));
    if (below.length === 0) {
      below = nodesNamed(chart, node.state.start).flatMap((goal) => (isPseudo(goal) ? resolve(goal) : goal));
    }
    const goal = below[0];
    const chosen = goal && node.children.find((child) => child === goal || isBelow(goal, child));
    const next = node.state.kind === "parallel" ? node.children : chosen ? [chosen] : node.children.slice(0, 1);
    for (const child of next) {
      entered.push(child);
      descend(child, below);
    }
  }
  descend(top, wanted);
  return entered;
}

/** The configuration with as many of these states as exist and can be active together. */
export function configurationWith(chart: Chart, ids: readonly string[]): Configuration {
  const wanted = nodesNamed(chart, ids).filter((node) => !isPseudo(node));
  const atoms = statesToEnter(chart, chart.root, wanted).filter(({ children }) => children.length === 0);
  return configurationOf(chart, keyOf(atoms));
}
