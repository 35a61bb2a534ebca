// Random statecharts step exactly as they do in XState: the same states, and the same entry and exit effects in the same order.
import fc from "fast-check";
import { expect, test } from "vitest";
import { createActor, createMachine } from "xstate";
import { start } from "../harness.js";

const EVENTS = ["e1", "e2", "e3"];

function randomChart(below) {
  const nodes = [];
  function grow(parent, depth) {
    const kind = !parent ? "State" : depth < 3 && below(3) === 0 ? "Parallel" : "State";
    const node = { name: `s${nodes.length}`, kind, parent, children: [], on: [] };
    nodes.push(node);
    if (!parent || kind === "Parallel" || (depth < 3 && below(2) === 0)) {
      for (let left = 2 + below(2); left > 0; left--) node.children.push(grow(node, depth + 1));
      node.start = node.children[below(node.children.length)];
      if (parent && kind === "State" && below(2) === 0)
        node.history = { name: `h${nodes.indexOf(node)}`, parent: node, deep: below(2) === 0 };
    }
    return node;
  }
  const root = grow(null, 0);
  const within = (node, ancestor) => node !== null && (node === ancestor || within(node.parent, ancestor));
  const targets = [...nodes.slice(1), ...nodes.flatMap(({ history }) => history ?? [])];
  for (const node of nodes.slice(1)) {
    for (const event of EVENTS.filter(() => below(3) === 0)) {
      const target = targets[below(targets.length)];
      let common = node.parent;
      while (common.parent && (!within(target, common) || target === common)) common = common.parent;
      // XState departs from SCXML where a transition stays inside a parallel state, or inside its own source, or
      // leads to a history whose parent it does not leave. The conformance cases cover those.
      const toOwnHistory = "deep" in target && within(node, target.parent);
      if (common.kind === "State" && !within(target, node) && !toOwnHistory) node.on.push({ event, target });
    }
  }
  return root;
}

function asWorld(node, indent) {
  const lines = [
    ...(node.kind === "State" && node.start ? [`start = ${node.start.name}`] : []),
    ...node.on.flatMap(({ event, target }) => [`${event} -> ${target.name}`, `  say ${node.name}>${target.name}`]),
    ...(node.parent
      ? ["on entering:", `  say +${node.name}`, "on leaving:", `  say -${node.name}`]
      : [`events = ${EVENTS}`]),
    ...(node.history ? [`History: ${node.history.name}`, ...(node.history.deep ? ["  deep"] : [])] : []),
  ];
  const children = node.children.flatMap((child) => [
    `${indent}${child.kind}: ${child.name}`,
    ...asWorld(child, `${indent}  `),
  ]);
  return [...lines.map((line) => indent + line), ...children];
}

function asXState(node, log) {
  const states = Object.fromEntries(node.children.map((child) => [child.name, asXState(child, log)]));
  if (node.history)
    states[node.history.name] = {
      id: node.history.name,
      type: "history",
      history: node.history.deep ? "deep" : "shallow",
      target: node.start.name,
    };
  const transitions = node.on.map(({ event, target }) => [
    event,
    { target: `#${target.name}`, reenter: true, actions: () => log.push(`${node.name}>${target.name}`) },
  ]);
  return {
    id: node.name,
    ...(node.kind === "Parallel" ? { type: "parallel" } : node.start && { initial: node.start.name }),
    ...(node.parent && { entry: () => log.push(`+${node.name}`), exit: () => log.push(`-${node.name}`) }),
    states,
    on: Object.fromEntries(transitions),
  };
}

const namesIn = (value) =>
  typeof value === "string" ? [value] : Object.entries(value).flatMap(([name, inner]) => [name, ...namesIn(inner)]);

test("random statecharts step as they do in XState", async () => {
  let moves = 0;
  const draws = fc.array(fc.nat(1000), { minLength: 600, maxLength: 600 });
  await fc.assert(
    fc.asyncProperty(fc.noBias(draws), async (numbers) => {
      let at = 0;
      const below = (bound) => numbers[at++ % numbers.length] % bound;
      const root = randomChart(below);
      const log = [];
      const actor = createActor(createMachine(asXState(root, log))).start();
      const session = await start(`Thing: rig\n  location = in Lab\n  Machine: m\n${asWorld(root, "    ").join("\n")}`);
      for (let left = 25; left > 0; left--) {
        const event = EVENTS[below(EVENTS.length)];
        log.length = 0;
        actor.send({ type: event });
        const [sent, { things }] = await session.sendAll([`/send ${event} to rig`, "/state rig"]);
        expect(sent.text.split("\n\n").slice(0, -1)).toEqual(log);
        expect(things.rig.states.toSorted()).toEqual(namesIn(actor.getSnapshot().value).toSorted());
        if (log.length > 0) moves++;
      }
    }),
    { seed: 11, numRuns: 50, endOnFailure: true },
  );
  expect(moves).toBeGreaterThan(500);
});
