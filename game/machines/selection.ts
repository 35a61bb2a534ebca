/** Which transitions a machine takes: inner before outer, document order among equals, as SCXML has it. */

import type { Context } from "../rules/context.ts";
import { applies } from "../rules/scope/tags.ts";
import { historyDefault, idsIn, isBelow, type Node, nodesNamed } from "../story/chart.ts";
import { StoryFault } from "../story/fault.ts";
import { LIMITS } from "../story/limits.ts";
import { isDefault } from "../story/source-locations.ts";
import type { Transition } from "../story/story.ts";
import { EDGE, HISTORY, PREVIOUS } from "../world/facets.ts";
import { editsOf, type Instance, isHalted, stateKey } from "./instance.ts";

export interface Move {
  readonly source: Node;
  readonly transition: Transition;
  /** States and histories. None for a handler that stays. */
  readonly targets: readonly Node[];
  /** The state whose descendants are left and entered. Null for a handler that stays. */
  readonly domain: Node | null;
}

/** What a history remembers, or its default. A real state stands for itself. */
export function recall(instance: Instance, node: Node): Node[] {
  if (node.state.kind !== "history") return [node];
  const { chart } = instance.attached;
  const key = instance.game.store.get(instance.thing, HISTORY, stateKey(instance, node));
  const remembered = typeof key === "string" ? nodesNamed(chart, idsIn(key)) : [];
  return remembered.length > 0 ? remembered : historyDefault(chart, node);
}

/** Follows selectors. Gives nothing if one of them finds no choice. */
function choose(instance: Instance, ids: readonly string[], context: Context, depth = 0): Node[] {
  const chosen = nodesNamed(instance.attached.chart, ids).map((node) => {
    if (node.state.kind !== "selector") return [node];
    if (depth > LIMITS.nesting) throw new StoryFault("These selectors choose one another for ever.", node.state.site);
    const choice = node.state.transitions.find((one) => applies(one, context));
    if (choice) instance.game.onRun?.(choice.site);
    const targets = choice?.targets;
    return typeof targets === "object" ? choose(instance, targets, context, depth + 1) : [];
  });
  return chosen.every((nodes) => nodes.length > 0) ? chosen.flat() : [];
}

export function mayEnter({ configuration }: Instance, { state: { onlyFrom } }: Node): boolean {
  return !onlyFrom || configuration.key === "" || onlyFrom.some((id) => configuration.ids.has(id));
}

export function moveTo(instance: Instance, source: Node, transition: Transition, targets: readonly Node[]): Move {
  const real = targets.flatMap((target) => recall(instance, target));
  let domain = source.parent ?? source;
  while (domain.parent && (domain.state.kind === "parallel" || !real.every((target) => isBelow(target, domain)))) {
    domain = domain.parent;
  }
  return { source, transition, targets, domain };
}

/** The moves of transitions that always do the same. */
const fixedMoves = new WeakMap<Transition, Move>();

/** The move that a transition would make now, if its guard and its target's `only from` allow one. */
export function enabled(instance: Instance, source: Node, transition: Transition, context: Context): Move | undefined {
  if (!applies(transition, context)) return undefined;
  const fixed = fixedMoves.get(transition);
  if (fixed) return fixed;
  const { game, thing, attached, configuration } = instance;
  const back = transition.targets === "previous" ? game.store.get(thing, PREVIOUS, attached.id) : undefined;
  const ids = typeof transition.targets === "object" ? transition.targets : idsIn(typeof back === "string" ? back : "");
  if (ids.length === 0 && back === undefined) return { source, transition, targets: [], domain: null };
  const targets = choose(instance, ids, context);
  if (targets.length === 0 || !targets.every((target) => mayEnter(instance, target))) return undefined;
  // A condition that leads from any state would otherwise fire for ever once it has arrived.
  const fromAny = !source.parent && transition.trigger.kind === "always";
  if (fromAny && targets.every(({ id }) => configuration.ids.has(id))) return undefined;
  const move = moveTo(instance, source, transition, targets);
  const varies = fromAny || back !== undefined || targets.some(({ state }) => state.onlyFrom);
  if (attached.chart.predictable && !varies) fixedMoves.set(transition, move);
  return move;
}

/** A state's transitions on an event, as edited in play. */
export function transitionsOn(instance: Instance, node: Node, event: string): Transition[] {
  const edit = editsOf(instance, node).find(([edited]) => edited === event)?.[1];
  if (edit === undefined) {
    return node.state.transitions.filter(({ trigger }) => trigger.kind === "event" && trigger.events.includes(event));
  }
  const trigger = { kind: "event", events: [event] } as const;
  return typeof edit === "string" ? [{ trigger, targets: [edit], effects: [], site: node.state.site }] : [];
}

function conflict(a: Move, b: Move): boolean {
  if (!a.domain || !b.domain) return false;
  return a.domain === b.domain || isBelow(a.domain, b.domain) || isBelow(b.domain, a.domain);
}

/** For each innermost state, the first enabled candidate on the way out from it, less those that a conflict pre-empts. */
export function select(
  instance: Instance,
  candidates: (node: Node) => readonly Transition[],
  context: Context,
): Move[] {
  let moves: Move[] = [];
  if (isHalted(instance.configuration)) return moves;
  const { atoms } = instance.configuration;
  // Only parallel states share the states above them.
  const asked = atoms.length > 1 ? new Set<Node>() : undefined;
  for (const atom of atoms) {
    let move: Move | undefined;
    for (let node: Node | null = atom; node && !move && !asked?.has(node); node = node.parent) {
      asked?.add(node);
      for (const transition of candidates(node)) move ??= enabled(instance, node, transition, context);
    }
    if (!move) continue;
    if (!asked) return [move];
    const found = move;
    const rivals = moves.filter((other) => conflict(found, other));
    if (rivals.every(({ source }) => isBelow(found.source, source))) {
      moves = [...moves.filter((other) => !rivals.includes(other)), found];
    }
  }
  return moves;
}

/** The events that some active state names, whether or not it would take them just now. */
export function eventsNamedBy(instance: Instance, nodes: readonly Node[]): string[] {
  const events = nodes.flatMap((node) => [
    ...node.state.transitions.flatMap(({ trigger }) => (trigger.kind === "event" ? trigger.events : [])),
    ...editsOf(instance, node).map(([event]) => event),
  ]);
  return [...new Set(events)];
}

/** A command reaches only the story's own transitions. The default world's are moved by its stock actions. */
export function selectOn(instance: Instance, event: string, context: Context, byCommand = false): Move[] {
  if (!instance.attached.chart.events.has(event) && !instance.thing.cells?.[EDGE.index]) return [];
  const { story } = instance.game.store;
  const open = ({ site }: Transition): boolean => !byCommand || !isDefault(story, site);
  return select(instance, (node) => transitionsOn(instance, node, event).filter(open), context);
}
