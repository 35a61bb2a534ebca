/** An action that would change nothing, such as opening an open door, runs no rules. */

import { type Action, contextFor } from "../rules/context.ts";
import { affordanceOf } from "../rules/scope/abilities.ts";
import { canSee } from "../rules/scope/sight.ts";
import { applies } from "../rules/scope/tags.ts";
import { tell } from "../rules/telling.ts";
import type { Condition, Expression } from "../story/logic.ts";
import { isCondition, isRole } from "../story/nodes.ts";
import { isDefault } from "../story/source-locations.ts";
import type { Capability } from "../story/story.ts";
import { machineWithState } from "../world/states.ts";
import type { Thing } from "../world/thing.ts";
import type { Engine } from "./engine.ts";
import { objectsOf, ruleOwnersOf } from "./participants.ts";

/** What some logic asks about a thing: "place", and the machines whose states it tests. */
function questionsAbout({ store }: Engine, target: Thing, logic: object): unknown[] {
  const isTarget = (subject: Expression): boolean =>
    subject.kind === "it" || isRole(subject, "target") || (subject.kind === "thing" && subject.id === target.id);
  return store.tables.nodesIn(logic).flatMap((node): unknown => {
    if (isCondition(node, "link") && isTarget(node.subject)) return "place";
    if (isCondition(node, "link") && isTarget(node.to)) return node.subject.kind === "role" ? "place" : [];
    return (isCondition(node, "is") && isTarget(node.subject) && machineWithState(target, node.name)) || [];
  });
}

/** Whether the story has its own idea of this case: a machine that knows the verb, or a rule that asks the same question. */
function isProvidedFor(game: Engine, action: Action, target: Thing, when: Condition): boolean {
  const { story, tables } = game.store;
  const chain = tables.chainOf(action.capability.id);
  const machines = target.profile.machines.filter(({ chart }) => !isDefault(story, chart.machine.site));
  if (machines.some(({ chart }) => chain.some((id) => chart.events.has(id)))) return true;
  const asked = questionsAbout(game, target, when);
  return ruleOwnersOf(game, action).some(({ profile }) => {
    const { before, on } = profile.rulesOn(chain);
    const own = [...before, ...on].filter(({ site }) => !isDefault(story, site));
    return own.some((rule) => questionsAbout(game, target, rule).some((question) => asked.includes(question)));
  });
}

/** Says so, if a capability's stock action would change nothing. Returns whether it did. */
export function refuseIfNeedless(game: Engine, action: Action, { needless }: Capability): boolean {
  const context = needless && contextFor(game, action.target ?? action.actor, action);
  if (!context || !applies(needless, context)) return false;
  game.note("refusal", action.capability.id, action.target, needless.site);
  tell("refused", needless.text, context);
  return true;
}

/** Whether an action is to be refused before any rule or implicit action runs. */
export function isPlainlyNeedless(game: Engine, action: Action): boolean {
  const { capability, actor, target } = action;
  const { needless } = capability;
  if (!needless || !target || !applies(needless, contextFor(game, target, action))) return false;
  return (
    affordanceOf(game, target, capability.id, action)?.yes === true &&
    objectsOf(action).every((thing) => canSee(game, actor, thing)) &&
    !isProvidedFor(game, action, target, needless.when)
  );
}
