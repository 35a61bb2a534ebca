/** What can be wrong with a machine as a whole: its shape, states out of reach or with no way out, events never sent. */

import {
  type Chart,
  chartOf,
  historyDefault,
  isBelow,
  isPseudo,
  type Node,
  nodesNamed,
  statesToEnter,
} from "../../story/chart.ts";
import type { Site } from "../../story/logic.ts";
import { type Machine, STORY, type State, type Story } from "../../story/story.ts";
import { tablesOf } from "../../story/tables.ts";
import { CODES } from "../diagnostics/diagnostics.ts";
import type { Reader } from "../reader.ts";
import { LAYERS, type Stanza } from "../source/stanzas.ts";

export function allStates(state: State): State[] {
  return [state, ...state.children.flatMap(allStates)];
}

/** Two states can be active together only if what holds them both is parallel. */
function canCoexist(a: Node, b: Node): boolean {
  let above: Node | null = a;
  while (above && above !== b && !isBelow(b, above)) above = above.parent;
  return above === a || above === b || above?.state.kind === "parallel";
}

type Complaint = (site: Site, message: string) => void;

function checkStateNames(reader: Reader, machine: Machine, wrong: Complaint): void {
  const seen = new Map<string, Site>();
  for (const { id, heading, site } of allStates(machine.root)) {
    const earlier = seen.get(id);
    if (earlier) {
      const message = `This machine has a state called "${heading}" already (${reader.cite(earlier)}).`;
      reader.report.add(site, CODES.declaredTwice, message);
    }
    if (id.includes(",")) wrong(site, "A state's name cannot hold a comma.");
    seen.set(id, site);
  }
}

/** What each kind of state may hold. */
function checkContents({ state, parent }: Node, wrong: Complaint): void {
  const { kind, site, heading, children, transitions } = state;
  if (kind !== "state" && kind !== "parallel" && children.length > 0)
    wrong(site, `"${heading}" cannot hold states of its own.`);
  if ((kind === "final" || kind === "history") && transitions.length > 0)
    wrong(site, `"${heading}" cannot have transitions.`);
  if (kind === "history" && !parent?.children.length) wrong(site, `"${heading}" has no states beside it to remember.`);
  if (
    kind === "selector" &&
    transitions.some(({ trigger, effects }) => trigger.kind !== "always" || effects.length > 0)
  )
    wrong(site, 'A selector holds only "when ... -> state" and "otherwise -> state" lines, with no effects.');
}

/** Where a state may start, and where its transitions may lead. */
function checkTargets(chart: Chart, node: Node, wrong: Complaint): void {
  const { kind, site, transitions, start } = node.state;
  const scope = kind === "history" ? node.parent : node;
  for (const first of nodesNamed(chart, start)) {
    if (scope && !isBelow(first, scope))
      wrong(site, `"${first.state.heading}" is not inside "${scope.state.heading}", so it cannot start there.`);
    else if (first.state.kind === "selector" || (kind === "history" && isPseudo(first)))
      wrong(site, `It cannot start at "${first.state.heading}", which is not a real state.`);
  }
  for (const { targets, site: at } of [...transitions, { targets: start, site }]) {
    const nodes = nodesNamed(chart, targets === "previous" ? [] : targets);
    if (nodes.some((a) => nodes.some((b) => !canCoexist(a, b))))
      wrong(at, 'These states cannot be active together, as they are not in different parts of a "Parallel:".');
  }
}

function checkShape(reader: Reader, chart: Chart, realTime: boolean): void {
  const wrong: Complaint = (site, message) => reader.report.add(site, CODES.machineShape, message);
  const { machine } = chart;
  if (chart.root.children.length === 0 && !reader.report.failed)
    wrong(machine.site, 'A machine needs at least one "State:", indented under it.');
  checkStateNames(reader, machine, wrong);
  for (const node of chart.nodes.values()) {
    checkContents(node, wrong);
    checkTargets(chart, node, wrong);
    for (const { trigger, site } of node.state.transitions) {
      if (trigger.kind === "timer" && trigger.unit === "seconds" && !realTime)
        wrong(site, 'A timer in seconds needs the line "real time" under "Story:".');
    }
  }
}

function reachable(chart: Chart, entered: ReadonlySet<string>): Set<Node> {
  const reached = new Set([chart.root]);
  function reach(targets: readonly Node[]): void {
    for (const node of targets) reached.add(node);
    const real = targets.flatMap((node) =>
      node.state.kind === "history" ? historyDefault(chart, node) : isPseudo(node) ? [] : node,
    );
    if (real.length > 0 || targets.length === 0)
      for (const node of statesToEnter(chart, chart.root, real)) reached.add(node);
  }
  reach([]);
  for (const node of chart.nodes.values()) if (entered.has(node.id)) reach([node]);
  for (const { state } of reached) {
    for (const { targets } of state.transitions) reach(nodesNamed(chart, targets === "previous" ? [] : targets));
  }
  return reached;
}

function hasWayOut(node: Node | null): boolean {
  return node !== null && (node.state.transitions.length + node.state.eachTurn.length > 0 || hasWayOut(node.parent));
}

/** Marks the machines whose previous state the story asks for. */
export function withMemory(reader: Reader, machine: Machine): Machine {
  const states = allStates(machine.root);
  const asked = reader.names.uses.some(
    ({ kind, name }) => kind === "previous" && (name === machine.id || states.some(({ id }) => id === name)),
  );
  return {
    ...machine,
    remembers: asked || states.some(({ transitions }) => transitions.some(({ targets }) => targets === "previous")),
  };
}

export function checkMachineShapes(reader: Reader, story: Story): void {
  for (const machine of story.machines) checkShape(reader, chartOf(machine), story.realTime);
}

export function warnOfMachines(reader: Reader, story: Story): void {
  const used = (kind: string): Set<string> =>
    new Set(reader.names.uses.filter((use) => use.kind === kind).map(({ name }) => name));
  const [made, sent, edited] = [used("entered"), used("event"), used("edited")];
  const entered = new Set([...made, ...used("start")]);
  // Ink and scripts can send events and change states by name, out of the compiler's sight.
  const outside = reader.foreignText.toLowerCase();
  for (const machine of story.machines.filter(({ site }) => !reader.isDefault(site))) {
    const chart = chartOf(machine);
    const nodes = [...chart.nodes.values()].filter((node) => node.parent && !isPseudo(node));
    const reached = reachable(
      chart,
      new Set(nodes.map(({ id }) => id).filter((id) => entered.has(id) || outside.includes(id))),
    );
    const controlled = edited.has(machine.id) || nodes.some(({ id }) => made.has(id));
    for (const node of nodes) {
      const { heading, site, kind } = node.state;
      if (!reached.has(node)) {
        if (node.parent && reached.has(node.parent))
          reader.report.add(site, CODES.unreachableState, `Nothing leads to the state "${heading}".`);
      } else if (kind === "state" && node.children.length === 0 && !controlled && !hasWayOut(node)) {
        reader.report.add(
          site,
          CODES.noWayOut,
          `There is no way out of the state "${heading}".`,
          `If that is meant, write "Final: ${heading}".`,
        );
      }
    }
    for (const event of machine.events) {
      if (sent.has(event) || outside.includes(event) || reader.names.all("capability").has(event)) continue;
      reader.report.add(
        reader.names.all("event").get(event)?.site ?? machine.site,
        CODES.neverSent,
        `Nothing sends the event "${event}".`,
      );
    }
  }
}

/** Machines and scales that stand where no command can reach them, most often for want of indentation. */
export function warnOfStrays(reader: Reader, story: Story, stanzas: readonly Stanza[]): void {
  // A library may well offer machines that a story does not use.
  const written = new Set(
    stanzas.filter(({ kind, layer }) => kind === "machine" && layer === LAYERS.story).map(({ line }) => line.site),
  );
  const owners = [...story.things, ...story.categories].filter(({ machines, variables }) => machines ?? variables);
  const attached = new Set(owners.flatMap(({ machines }) => machines ?? []));
  for (const [id, index] of reader.attachable.machine) {
    const site = story.machines[index]?.site ?? 0;
    if (attached.has(index) || !written.has(site)) continue;
    reader.report.add(
      site,
      CODES.stray,
      "Nothing has this machine.",
      `Indent it under its owner, or give its owner the line "has ${id}".`,
    );
  }
  const sent = new Set(
    reader.names.uses.flatMap(({ kind, name }) => (kind === "event" ? tablesOf(story).chainOf(name) : [])),
  );
  const isUnheard = (event: string | undefined): boolean =>
    event !== undefined &&
    reader.names.all("capability").has(event) &&
    !sent.has(event) &&
    !reader.foreignText.includes(event);
  const places = story.things.filter((one) => (one.machines ?? one.variables) && (one.exits || one.id === STORY));
  for (const { variables = [], machines = [] } of places) {
    const scales = variables.filter(({ scale }) => isUnheard(scale?.up) || isUnheard(scale?.down));
    const states = machines.flatMap((index) => story.machines[index] ?? []).flatMap(({ root }) => allStates(root));
    const transitions = states
      .flatMap((state) => state.transitions)
      .filter(({ trigger }) => trigger.kind === "event" && trigger.events.every(isUnheard));
    for (const { site } of [...scales, ...transitions]) {
      const advice = 'Indent it under a thing, or pass the verb on from a rule: "after sing:" and "send sing to it".';
      reader.report.add(
        site,
        CODES.stray,
        "A command reaches only the machines and scales of the things that it names.",
        advice,
      );
    }
  }
}
