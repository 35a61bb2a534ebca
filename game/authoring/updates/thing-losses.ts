/** What a save may hold of one room or thing that the new story has no place for. */

import { objectionTo } from "../../rules/values/variables.ts";
import { isWearable } from "../../session/saves/migration/laws.ts";
import { pairUp } from "../../session/saves/migration/pairing.ts";
import { timerLikeness, timerLinesOf } from "../../session/saves/migration/timers.ts";
import { isPseudo } from "../../story/chart.ts";
import type { Site } from "../../story/logic.ts";
import { isStep, nodesOf } from "../../story/nodes.ts";
import type { AttachedMachine } from "../../story/profile.ts";
import type { Variable } from "../../story/story.ts";
import { isRoom, type Thing } from "../../world/thing.ts";
import { type Comparison, gone } from "./comparison.ts";

/** Why the new variable cannot hold every value of the old, if it cannot. */
function narrowing(old: Variable, now: Variable): string | undefined {
  if (!now.saved) return "is no longer saved";
  const [least, most] = [now.minimum ?? -Infinity, now.maximum ?? Infinity];
  if (typeof old.start === "number" && typeof now.start === "number") {
    const isNarrower = least > (old.minimum ?? -Infinity) || most < (old.maximum ?? Infinity);
    return isNarrower ? `is now from ${least} to ${most}, so a value outside that changes` : undefined;
  }
  const refused = (old.choices ?? [old.start]).filter((value) => objectionTo(now, value));
  if (refused.length === 0) return now.choices && !old.choices ? "now allows only some values" : undefined;
  return old.choices ? `can no longer be "${refused.join('" or "')}"` : "now holds another sort of value";
}

function compareMachine({ names, report }: Comparison, old: AttachedMachine, now: AttachedMachine): void {
  const of = ` of the machine "${old.chart.machine.heading}"`;
  for (const node of old.chart.nodes.values()) {
    const match = names.state(now.chart, node.id);
    if (!match || (isPseudo(match) && !isPseudo(node))) {
      if (node.state.kind !== "selector") report(node.state.site, gone("state", node.state, of));
      continue;
    }
    const pairs = pairUp(timerLinesOf(node), timerLinesOf(match), timerLikeness);
    for (const { transition } of timerLinesOf(node).filter((line) => !pairs.has(line)))
      report(transition.site, `This "after" line of "${node.state.heading}" is gone, so its running timer stops.`);
  }
}

/** `name` is the thing's, or that of the category that it would be spawned from. */
export function compareThing(comparison: Comparison, name: string, old: Thing, now: Thing): void {
  const { names, lines, report } = comparison;
  const { store } = comparison.old;
  const { site } = old.declaration;
  /** What the thing has from a category is told of once, unless it is this thing that has left the category. */
  function reportGone(
    sort: string,
    part: Parameters<typeof gone>[1],
    declaredIn: (at: Site) => string | undefined,
  ): void {
    const category = declaredIn(part.site);
    const hasLeft = category !== undefined && !now.profile.categories.has(names.category(category)?.id ?? "");
    if (hasLeft)
      report(site, `"${name}" is no longer of the category "${category}", so it loses its ${sort} "${part.heading}".`);
    else report(part.site, gone(sort, part, old === store.global ? "" : ` of "${category ?? name}"`));
  }
  const { machines, routines } = store.story;
  const declaredIn = (at: Site): string | undefined =>
    old.profile.ancestors.find((category) =>
      [
        ...(category.variables ?? []),
        ...(category.machines ?? []).map((index) => machines[index]),
        ...(category.routines ?? []).map((index) => routines[index]),
      ].some((part) => part?.site === at),
    )?.id;

  if (!isRoom(old) && isRoom(now)) report(site, `"${name}" is now a room, so it loses its place.`);
  if (isRoom(old) && !isRoom(now)) report(site, `"${name}" is no longer a room, so a player who is in it is moved.`);
  if (isWearable(comparison.old, old) && !isWearable(comparison.now, now))
    report(site, `"${name}" can no longer be worn, so whoever wears it carries it instead.`);
  for (const variable of [...old.profile.variables.values()].filter(({ saved }) => saved)) {
    const match = names.variable(now, variable.id);
    const change = match && narrowing(variable, match);
    if (!match) reportGone("variable", variable, declaredIn);
    else if (change) report(variable.site, `The variable "${variable.heading}" ${change}.`);
  }
  for (const machine of old.profile.machines) {
    const match = names.machine(now, machine.id);
    if (match) compareMachine(comparison, machine, match);
    else reportGone("machine", machine.chart.machine, declaredIn);
  }
  for (const routine of old.profile.routines) {
    const match = names.routine(now, routine.id);
    if (!match) reportGone("routine", routine, declaredIn);
    const lost =
      match &&
      nodesOf(routine.steps)
        .filter(isStep)
        .filter(({ key }) => !lines.step(match.steps, key));
    for (const step of lost ?? [])
      report(step.site, `This step is gone or reworded, so a save made at it starts "${routine.heading}" again.`);
  }
}
