/** Finds rules that are written for the player, but that someone else could set off. */

import type { Attempt, Text } from "../../story/logic.ts";
import { isEffect, isQuotedMessage, isRole, nodesOf } from "../../story/nodes.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Rule } from "../../story/story.ts";
import type { Store } from "../../world/store.ts";
import { isRoom, type Thing } from "../../world/thing.ts";

/** A rule, or a transition that answers a verb. */
type Handler = Pick<Rule, "events" | "when" | "effects" | "site">;

export interface PlayerRule {
  readonly rule: Handler;
  readonly does: "says you" | "scores";
  /** Someone who could set it off. */
  readonly other: Thing;
}

/** Someone who acts: on any order, or only in the attempts that the story gives them. */
interface Actor {
  readonly thing: Thing;
  readonly attempts: readonly Pick<Attempt, "capability" | "target" | "recipient" | "instrument">[] | "any";
}

/** Walking opens the doors on the way. */
const WALKING = [{ capability: "go" }, { capability: "open" }];

function actorsOf({ story, things, player, global }: Store): Actor[] {
  const nodes = nodesOf(story);
  const madeObedient = nodes.flatMap((node) => (isEffect(node, "make") && node.name === "obedient" ? node.thing : []));
  const toldTo = nodes.flatMap((node) =>
    isEffect(node, "try") && node.actor ? { ...node.attempt, by: node.actor } : [],
  );
  return things.flatMap((thing): Actor | [] => {
    const { tags, rules, routines } = thing.profile;
    if (thing === player || thing === global) return [];
    const obeys =
      tags.get("obedient")?.some(({ value }) => value) ||
      madeObedient.some((one) => one.kind === "thing" && one.id === thing.id) ||
      rules.on.some((rule) => nodesOf(rule).some((node) => isEffect(node, "obey")));
    const attempts = nodesOf(routines).flatMap((node) => (isAct(node) ? node.attempt : isWalk(node) ? WALKING : []));
    attempts.push(...toldTo.filter(({ by }) => by.kind === "thing" && by.id === thing.id));
    return obeys || attempts.length > 0 ? { thing, attempts: obeys ? "any" : attempts } : [];
  });
}

function isAct(node: object): node is { attempt: Attempt } {
  return "attempt" in node;
}

function isWalk(node: object): boolean {
  return "kind" in node && node.kind === "walk";
}

function couldSetOff(store: Store, { attempts }: Actor, owner: Thing, { events }: Handler): boolean {
  if (attempts === "any") return events.some((event) => event !== "order" && store.tables.capabilities.has(event));
  return attempts.some(({ capability, target, recipient, instrument }) => {
    if (!store.tables.chainOf(capability).some((id) => events.includes(id))) return false;
    const objects = [target, recipient, instrument].filter((one) => one !== undefined);
    const isInvolved = objects.some((one) => one.kind !== "thing" || one.id === owner.id);
    return isRoom(owner) || owner === store.global || isInvolved || (objects.length === 0 && owner.widespread);
  });
}

/** "You" outside quotation marks, where it can only mean the player. */
function saysYou({ tables }: Pick<Store, "tables">, text: Text): boolean {
  const parts = typeof text.parts === "string" ? [text.parts] : text.parts;
  const prose = parts.map((part) => (typeof part === "string" ? part : " ")).join("");
  const quoted = nodesOf(text).flatMap((node) => (isQuotedMessage(node) && tables.messages.get(node.name)?.text) || []);
  return (
    /\byour?\b/i.test(prose.replace(/["“][^"“”]*["”]/g, "")) ||
    quoted.some((one) => one !== text && !nodesOf(one).some(isQuotedMessage) && saysYou({ tables }, one))
  );
}

/** A rule that speaks of the actor has thought of this. */
function whatItDoes(store: Store, rule: Handler): PlayerRule["does"] | undefined {
  const nodes = store.tables.nodesIn(rule);
  const asksWho = nodes.some(
    (node) =>
      "kind" in node &&
      node.kind !== "name" &&
      Object.values(node).some((part) => typeof part === "object" && part && isRole(part, "actor")),
  );
  if (asksWho) return undefined;
  if (nodes.some((node) => isEffect(node, "score"))) return "scores";
  const texts = nodes.flatMap((node) => (isEffect(node, "say") || isEffect(node, "end") ? node.text : []));
  return texts.some((text) => saysYou(store, text)) ? "says you" : undefined;
}

/** A command reaches the machines of the things that it names. An event that a machine lists as its own is no verb. */
function transitionsOf(store: Store, owner: Thing): Handler[] {
  if (isRoom(owner) || owner === store.global) return [];
  return owner.profile.machines.flatMap(({ chart }) => {
    const transitions = [...new Set([chart.root, ...chart.nodes.values()])].flatMap(({ state }) => state.transitions);
    return transitions.flatMap(({ trigger, when, effects, site }) => {
      if (trigger.kind !== "event" || isDefault(store.story, site)) return [];
      const events = trigger.events.filter((event) => !chart.machine.events.includes(event));
      return { events, effects, site, ...(when && { when }) };
    });
  });
}

export function playerRules(store: Store): PlayerRule[] {
  const actors = actorsOf(store);
  const found = new Map<Handler["site"], PlayerRule>();
  for (const owner of actors.length > 0 ? store.things : []) {
    const rules = owner.profile.lineage.flatMap(({ rules = [] }) => rules);
    for (const rule of [...rules, ...transitionsOf(store, owner)]) {
      const does = !found.has(rule.site) && !isDefault(store.story, rule.site) && whatItDoes(store, rule);
      const other = does && actors.find((actor) => actor.thing !== owner && couldSetOff(store, actor, owner, rule));
      if (does && other) found.set(rule.site, { rule, does, other: other.thing });
    }
  }
  return [...found.values()];
}
