/** Telling when two commands come to the same thing. */

import { memoize } from "../../../story/memoize.ts";
import { isDefault } from "../../../story/source-locations.ts";
import type { Capability } from "../../../story/story.ts";
import { isRoom, isThing, type Thing } from "../../../world/thing.ts";
import type { Facts } from "./facts.ts";
import type { Filled } from "./filling.ts";
import { type Line, linesIn } from "./static-analysis.ts";

const WORD_PARTS = ["direction", "topic", "number"] as const;

export class Signatures {
  private readonly facts: Facts;

  constructor(facts: Facts) {
    this.facts = facts;
  }

  /**
   * The same for two commands that the same lines answer in the same way, wherever the player is. A command that is
   * `unhindered` does all that the real one can, and may do it more often.
   */
  exact({ sketch, forecast, unread }: Filled, unhindered = false): string {
    const { facts } = this;
    const { capability, actor, target, recipient, direction } = sketch;
    const rooms = linesIn(facts, sketch, this.roomsAnswering(capability), { part: "target", inDefaults: true });
    const all = [...forecast.lines, ...rooms.lines];
    // Where a room's own handler does something, the command is tried again for that room.
    const hinders = (line: Line): boolean =>
      line.hinders || (rooms.lines.includes(line) && !isDefault(facts.store.story, line.site));
    const lines = unhindered && all.every(({ phase }) => phase === "on") ? all.filter((line) => !hinders(line)) : all;
    const ranks = [...new Set(lines.map(({ rank }) => rank))].filter((rank) => rank >= 0).sort((a, b) => a - b);
    const isUnread =
      unread.includes("target") &&
      rooms.open.length === 0 &&
      !(forecast.byStock && this.stockUsesIt(capability)) &&
      !capability.needless &&
      facts.equivalentsOf(capability).length === 0;
    // It makes no odds which of target and recipient a thing is, if nothing asks.
    const anyRole = isUnread && (!recipient || unread.includes("recipient"));
    const things = (["target", "recipient", "instrument"] as const).flatMap((part) => {
      const [thing, need] = [sketch[part], capability.needs[part]];
      if (!isThing(thing)) return [];
      const refusals = part === "instrument" ? [] : this.refusalsOf(thing, capability);
      const isBystander =
        (part === "target" ? isUnread : unread.includes(part)) && !lines.some(({ owner }) => owner === thing);
      if (isBystander && refusals.length === 0 && need !== "hand" && need !== "held") return [];
      const role = part === "instrument" ? `with ${facts.canAlways(thing, capability.id)}` : anyRole ? "" : part;
      return `${role} ${thing.order} ${need} ${refusals}`;
    });
    const able = facts.canAlways(actor, capability.id);
    const sendsVerb = forecast.deeds.some(
      (deed) => "event" in deed && facts.store.tables.capabilities.has(String(deed.event)),
    );
    const mayBeStock = !isThing(target) || facts.affordancesOf(target, capability.id).some(({ refusal }) => !refusal);
    const hangsOnVerb =
      able === undefined ||
      forecast.byStock ||
      sendsVerb ||
      capability.needless !== undefined ||
      facts.equivalentsOf(capability).length > 0 ||
      // A door's rules are not among the lines.
      (direction !== null && this.doorsAnswer(capability)) ||
      lines.some(({ phase }) => phase === "machine" || (phase === "after" && mayBeStock));
    return JSON.stringify([
      hangsOnVerb ? [capability.id, mayBeStock] : [capability.takesTurn, capability.needsInstrument],
      actor.order,
      able,
      lines.some((line) => rooms.lines.includes(line)) ? rooms.settled : "",
      things,
      lines.map(({ site, owner, rank }) => `${owner.order} ${site} ${ranks.indexOf(rank)}`),
      WORD_PARTS.map((part) => (unread.includes(part) ? null : sketch[part])),
    ]);
  }

  /** Names for the changes that a command may make. All the ways to set someone talking count as one or two. */
  rough({ sketch, forecast, unread }: Filled): string[] {
    const { story } = this.facts.store;
    const named = (part: "target" | "recipient" | "instrument" | (typeof WORD_PARTS)[number]): unknown => {
      const value = sketch[part];
      return isThing(value) ? value.order : value;
    };
    if (!sketch.capability.needsInstrument && forecast.lines.some(({ owner }) => owner === sketch.instrument))
      return [];
    const owner = forecast.lines.findLast(({ phase }) => phase === "on" || phase === "machine")?.owner.order;
    const given = (["target", "recipient", "instrument", ...WORD_PARTS] as const).filter(
      (part) => !unread.includes(part),
    );
    const parts = given
      .flatMap((part) => named(part) ?? [])
      .filter((value) => value !== owner)
      .join();
    return forecast.deeds.map((deed) => {
      if ("kind" in deed && deed.kind === "play")
        return `${owner} ${named("target") === owner && !sketch.recipient && !sketch.topic ? "talks" : "speaks"}`;
      if (isDefault(story, deed.site))
        return `${deed.site} ${named("target")} ${named("recipient")} ${named("direction")}`;
      return `${deed.site} ${owner} ${parts} ${"kind" in deed ? "" : sketch.capability.id}`;
    });
  }

  private refusalsOf(thing: Thing, capability: Capability): (number | string)[] {
    const lines = this.facts.affordancesOf(thing, capability.id);
    if (this.facts.isGranted("allows", thing, capability.id)) return [capability.id];
    return lines.some(({ refusal, when }) => refusal ?? when) ? lines.map(({ site }) => site) : [];
  }

  /** In a stock action, `it` is the target. */
  private readonly stockUsesIt = memoize(({ id }: Capability) => {
    const { tables } = this.facts.store;
    const actions = tables.chainOf(id).map((link) => tables.capabilities.get(link)?.action);
    const nearest = actions.findIndex((action) => action && !this.facts.within(action).has("continue"));
    return actions.slice(0, nearest + 1 || undefined).some((action) => action && this.facts.usesIt(action));
  });

  private readonly roomsAnswering = memoize((capability: Capability) =>
    this.facts.store.things.filter(
      (thing) => isRoom(thing) && this.facts.answersOf(thing, capability).rules.length > 0,
    ),
  );

  private readonly doorsAnswer = memoize((capability: Capability) =>
    this.facts.store.things.some(
      (thing) => thing.declaration.presentIn && this.facts.answersOf(thing, capability).rules.length > 0,
    ),
  );
}
