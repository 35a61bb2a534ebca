/** Finds rules that wait for an action which their thing can take no part in, and so never run. */

import type { Condition } from "../../story/logic.ts";
import { memoize } from "../../story/memoize.ts";
import { isEffect, nodesOf } from "../../story/nodes.ts";
import type { Capability, Rule, Slot } from "../../story/story.ts";
import type { Store } from "../../world/store.ts";
import { isRoom, type Thing } from "../../world/thing.ts";

export interface DeadRule {
  readonly thing: Thing;
  readonly rule: Rule;
  /** The thing that the rule wants as the target, if it names one. */
  readonly wanted: Thing | undefined;
}

/** The thing that a condition needs the target to be. */
function targetIn(when: Condition | undefined): string | undefined {
  if (when?.kind === "all") return when.of.map(targetIn).find(Boolean);
  if (when?.kind !== "compare" || when.how !== "=") return undefined;
  const sides = [when.left, when.right];
  const isOfTarget = sides.some((side) => side.kind === "role" && side.role === "target");
  return isOfTarget ? sides.flatMap((side) => (side.kind === "thing" ? side.id : []))[0] : undefined;
}

function takes({ grammar }: Capability, ...slots: readonly Slot[]): boolean {
  return grammar.some(({ tokens }) => slots.some((slot) => tokens.includes(slot)));
}

export function deadRules(store: Store): DeadRule[] {
  const { story, tables } = store;
  let sent: ReadonlySet<string> | undefined;
  function isSent(event: string): boolean {
    sent ??= new Set(nodesOf(story).flatMap((node) => (isEffect(node, "send") ? node.event : [])));
    return sent.has(event);
  }
  const covered = memoize((event: string) => story.capabilities.filter(({ id }) => tables.chainOf(id).includes(event)));

  function isUnheard(thing: Thing, { events, phase }: Rule, wanted: Thing | undefined): boolean {
    if (wanted === thing || !events.every((event) => tables.capabilities.has(event))) return false;
    // One with no grammar, such as Order, comes about in some other way.
    const plays = (capability: Capability): boolean =>
      capability.grammar.length === 0 ||
      takes(capability, "recipient", "instrument") ||
      (wanted ? capability.needsInstrument || isAble(thing, capability) : takes(capability, "thing", "things"));
    return !events.flatMap(covered).some(plays) && !(phase === "on" && events.some(isSent));
  }
  function isAble({ profile }: Thing, { id }: Capability): boolean {
    const chain = tables.chainOf(id);
    return profile.lineage.some(({ abilities }) => abilities?.some(({ capability }) => chain.includes(capability)));
  }

  const doors = new Set(story.things.flatMap(({ exits = [] }) => exits.map(({ door }) => door)));
  return store.things.flatMap((thing) => {
    if (isRoom(thing) || thing === store.global || doors.has(thing.id)) return [];
    return (thing.declaration.rules ?? []).flatMap((rule) => {
      const wanted = store.find(targetIn(rule.when) ?? "");
      return isUnheard(thing, rule, wanted) ? { thing, rule, wanted } : [];
    });
  });
}
