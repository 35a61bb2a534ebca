/** An action that would change nothing, such as opening an open door, runs no rules. */

import { type Action, contextFor } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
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

interface InheritedLine {
  readonly owner: Capability;
  readonly needless: NonNullable<Capability["needless"]>;
  readonly below: Capability["action"];
}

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

/** The capability whose `needless` line holds for a chain, and the nearest stock action below it, if there is one. */
function lineFor({ store: { story, tables } }: Engine, chain: readonly string[]): InheritedLine | undefined {
  let below: Capability["action"];
  for (const id of chain) {
    const owner = tables.capabilities.get(id);
    if (owner?.needless) {
      // Only the default world's actions are known to refuse whatever its lines above them do.
      const isTrusted = !below || [owner.needless, ...below].every(({ site }) => isDefault(story, site));
      return isTrusted ? { owner, needless: owner.needless, below } : undefined;
    }
    below ??= owner?.action;
  }
  return undefined;
}

/** Whether a rule names a verb narrower than the one with the line. `on lie` has something to say to one who is sitting on the bed. */
function isSingledOut(game: Engine, action: Action, owner: Capability): boolean {
  const chain = game.store.tables.chainOf(action.capability.id);
  const narrower = chain.slice(0, chain.indexOf(owner.id));
  if (narrower.length === 0) return false;
  return ruleOwnersOf(game, action).some(({ profile }) => {
    const { before, on } = profile.rulesOn(chain);
    return [...before, ...on].some(({ events }) => events.some((id) => narrower.includes(id)));
  });
}

/** Refuses an action before any rule or implicit action runs, if it would plainly change nothing. Returns whether it did. */
export function refuseIfPlainlyNeedless(game: Engine, action: Action): boolean {
  const { capability, actor, target } = action;
  const line = lineFor(game, game.store.tables.chainOf(capability.id));
  if (!line || !target) return false;
  const context = contextFor(game, target, action);
  const isPlain =
    applies(line.needless, context) &&
    affordanceOf(game, target, capability.id, action)?.yes === true &&
    objectsOf(action).every((thing) => canSee(game, actor, thing)) &&
    !isProvidedFor(game, action, target, line.needless.when) &&
    !isSingledOut(game, action, line.owner);
  if (!isPlain) return false;
  if (!line.below) return refuseIfNeedless(game, action, line.owner);
  // SIT refuses in its own words, which a story may have replaced.
  game.note("stock", capability.id, target, line.below[0]?.site);
  run(line.below, context);
  return true;
}
