/** A machine or a scale, drawn. */

import type { Engine } from "../../actions/engine.ts";
import { machineSpec, scaleSpec } from "../../machines/specs.ts";
import { isBelow, type Node, nodesNamed } from "../../story/chart.ts";
import type { Site } from "../../story/logic.ts";
import type { AttachedMachine } from "../../story/profile.ts";
import type { State, Transition, Variable } from "../../story/story.ts";
import { VALUE } from "../../world/facets.ts";
import type { Thing } from "../../world/thing.ts";
import {
  type Arrow,
  type Box,
  CannotDraw,
  type Drawings,
  dot,
  type Graph,
  type Group,
  mermaidStates,
  plantUmlStates,
} from "./graph.ts";

type Quote = (site: Site) => string;

const NOTES: Readonly<Record<State["kind"], string>> = {
  state: "",
  final: "",
  parallel: " (parallel)",
  history: " (history)",
  selector: " (selector)",
};
const ANY: Box = { id: "any", label: "any state" };
const PREVIOUS: Box = { id: "previous", label: "the state before" };
/** A scale with more values than this has its middle left out. */
const MOST_VALUES = 12;

/** A condition is compiled, so its words are taken from the author's line. */
function causeOf({ trigger, when, site }: Transition, quote: Quote): string {
  const guard = when ? (/(?:^|\s)(when\s.*?)\s*(?:[-–—]+>|→|:$|$)/i.exec(quote(site))?.[1] ?? "when ...") : "";
  if (trigger.kind === "always") return guard || "otherwise";
  if (trigger.kind === "done") return guard || "when done";
  if (trigger.kind === "event") return `${trigger.events.join(", ")} ${guard}`.trim();
  return `after ${trigger.delay} ${trigger.delay === 1 ? trigger.unit.slice(0, -1) : trigger.unit} ${guard}`.trim();
}

function graphOf({ chart, start }: AttachedMachine, quote: Quote): Graph {
  const box = (node: Node): string => (node.parent ? `s${node.index}` : ANY.id);
  function startsIn(node: Node): Node[] {
    if (node.state.kind === "parallel") return node.children;
    const active = node.children.filter((child) => start.ids.has(child.id));
    const named = nodesNamed(chart, node.state.start);
    const declared = node.children.filter((child) => named.some((goal) => goal === child || isBelow(goal, child)));
    return [active, declared, named].find((nodes) => nodes.length > 0) ?? node.children.slice(0, 1);
  }
  function groupOf(node: Node): Group {
    const inner = nodesNamed(
      chart,
      node.state.children.map(({ id }) => id),
    );
    const boxes = inner.map((child) => ({
      id: box(child),
      label: child.state.heading + (child.state.deep ? " (deep history)" : NOTES[child.state.kind]),
      final: child.state.kind === "final",
      ...(child.children.length > 0 && { inside: groupOf(child) }),
    }));
    return { boxes, starts: startsIn(node).map(box) };
  }
  const arrows = [...chart.nodes.values()].flatMap((node): Arrow[] => {
    const { kind, start: fallback, transitions } = node.state;
    const from = box(node);
    if (kind === "history") return nodesNamed(chart, fallback).map((to) => ({ from, to: box(to), label: "default" }));
    return transitions.flatMap((transition) => {
      const [{ targets }, label] = [transition, causeOf(transition, quote)];
      if (targets === "previous") return { from, to: PREVIOUS.id, label };
      if (targets.length === 0) return { from, to: from, label: `${label} (stays)` };
      return nodesNamed(chart, targets).map((to) => ({ from, to: box(to), label }));
    });
  });
  const { boxes, starts } = groupOf(chart.root);
  const extra = [ANY, PREVIOUS].filter(({ id }) => arrows.some(({ from, to }) => from === id || to === id));
  return { boxes: [...boxes, ...extra], starts, arrows };
}

function outline(title: string, graph: Graph): string {
  const labels = new Map<string, string>();
  const note = ({ id, label, inside }: Box): unknown => [labels.set(id, label), inside?.boxes.map(note)];
  graph.boxes.map(note);
  function lines({ boxes, starts }: Group): string[] {
    return boxes.flatMap(({ id, label, inside, final }) => {
      if (id === PREVIOUS.id) return [];
      const ways = graph.arrows.filter(({ from }) => from === id).map((one) => `${one.label} -> ${labels.get(one.to)}`);
      const below = [...ways, ...(inside ? lines(inside) : [])].map((line) => `    ${line}`);
      return [`${starts.includes(id) ? "●" : "○"} ${label}${final ? " (final)" : ""}`, ...below];
    });
  }
  return [title, ...lines(graph)].join("\n");
}

function drawings(title: string, graph: Graph): [string, () => string][] {
  return [
    ["text", () => outline(title, graph)],
    ["mermaid", () => mermaidStates(graph)],
    ["dot", () => dot(graph)],
    ["plantuml", () => plantUmlStates(graph)],
  ];
}

function titleOf({ store }: Engine, heading: string, owner: Thing): string {
  return owner === store.global ? heading : `${heading} of ${owner.declaration.heading}`;
}

function requirePlain(names: readonly string[]): void {
  const odd = names.find((name) => /[|=]/.test(name));
  if (odd) throw new CannotDraw(`A spec cannot hold the name "${odd}", since "|" and "=" part its fields.`);
}

/** Whether a spec, which has only plain states and the events between them, would leave something out. */
export function isMoreThanSpec({ chart }: AttachedMachine): boolean {
  return [...chart.nodes.values()].some(({ state, parent }) => {
    const isPlain = !parent?.parent && (state.kind === "state" || state.kind === "final");
    return !isPlain || state.transitions.some(({ trigger, when }) => when || trigger.kind !== "event");
  });
}

export function drawMachine(game: Engine, thing: Thing, attached: AttachedMachine, quote: Quote): Drawings {
  const { machine, nodes, events } = attached.chart;
  function spec(): string {
    requirePlain([machine.heading, ...nodes.keys(), ...events]);
    return machineSpec({
      game,
      thing,
      attached,
      place: 0,
      configuration: attached.start,
      internal: null,
      changed() {},
    });
  }
  return new Map([...drawings(titleOf(game, machine.heading, thing), graphOf(attached, quote)), ["gsm", spec]]);
}

export function drawScale(game: Engine, thing: Thing, variable: Variable): Drawings {
  const { heading, minimum = 0, maximum = 0, scale } = variable;
  const [start, count] = [game.store.count(thing, VALUE, variable.id), maximum - minimum + 1];
  const values =
    count > MOST_VALUES
      ? [...new Set([minimum, start, maximum])]
      : Array.from({ length: count }, (_, at) => minimum + at);
  const arrows = values.slice(1).flatMap((value, at) => {
    const steps = value - (values[at] ?? value);
    const [lower, upper, times] = [`v${at}`, `v${at + 1}`, steps > 1 ? `, ${steps} times` : ""];
    return [
      ...(scale?.up ? [{ from: lower, to: upper, label: scale.up + times }] : []),
      ...(scale?.down ? [{ from: upper, to: lower, label: scale.down + times }] : []),
    ];
  });
  const boxes = values.map((value, at) => ({ id: `v${at}`, label: String(value) }));
  function spec(): string {
    requirePlain([heading, scale?.up ?? "", scale?.down ?? ""]);
    return scaleSpec(game, thing, variable);
  }
  return new Map([
    ...drawings(titleOf(game, heading, thing), { boxes, starts: [`v${values.indexOf(start)}`], arrows }),
    ["lsm", spec],
  ]);
}
