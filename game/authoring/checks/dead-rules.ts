/** Finds rules that can never run, and says why. */

import type { Condition, Expression } from "../../story/logic.ts";
import { memoize } from "../../story/memoize.ts";
import { isEffect, isRole, nodesOf } from "../../story/nodes.ts";
import { isDefault } from "../../story/source-locations.ts";
import type { Capability, Rule, Slot } from "../../story/story.ts";
import type { Store } from "../../world/store.ts";
import { isA, isRoom, type Thing } from "../../world/thing.ts";

export interface DeadRule {
  readonly rule: Rule;
  readonly cause: string;
  readonly advice: string;
}

type Verdict = Omit<DeadRule, "rule"> | undefined;

/** The conditions that must all hold for this one to. */
function partsOf(when: Condition | undefined): Condition[] {
  return when?.kind === "all" ? when.of.flatMap(partsOf) : when ? [when] : [];
}

function isSelf(thing: Thing, node: Expression): boolean {
  return node.kind === "it" || (node.kind === "thing" && node.id === thing.id);
}

/** What a condition says that a role is. */
function filling(role: "target" | "actor" | "instrument", part: Condition): Expression | undefined {
  if (part.kind !== "compare" || part.how !== "=") return undefined;
  return isRole(part.left, role) ? part.right : isRole(part.right, role) ? part.left : undefined;
}

/** Whether a condition can hold only if the target is some other thing than the rule's own. */
function needsOtherTarget(thing: Thing, part: Condition): boolean {
  if (part.kind === "link")
    return (
      isRole(part.subject, "target") &&
      isSelf(thing, part.to) &&
      !["visible", "reachable", "related"].includes(part.how.kind)
    );
  if (part.kind === "category") return isRole(part.subject, "target") && !isA(thing, part.category);
  const denied = part.kind === "not" ? filling("target", part.of) : undefined;
  if (denied) return isSelf(thing, denied);
  const [target, actor, instrument] = [filling("target", part), filling("actor", part), filling("instrument", part)];
  return (
    (target?.kind === "thing" && target.id !== thing.id) || [actor, instrument].some((one) => one && isSelf(thing, one))
  );
}

function takes({ grammar }: Capability, ...slots: readonly Slot[]): boolean {
  return grammar.some(({ tokens }) => slots.some((slot) => tokens.includes(slot)));
}

class Examiner {
  private readonly store: Store;
  private readonly sent: ReadonlySet<string>;
  private readonly granted: ReadonlySet<string>;
  /** What the `on` rules of rooms and of the story answer. */
  private readonly answered: ReadonlySet<string>;
  private readonly doors: ReadonlySet<string | undefined>;
  private readonly covered: (event: string) => Capability[];

  constructor(store: Store) {
    const { story, tables } = store;
    const nodes = nodesOf(story);
    const places = store.things.filter((thing) => isRoom(thing) || thing === store.global);
    this.store = store;
    this.sent = new Set(nodes.flatMap((node) => (isEffect(node, "send") ? node.event : [])));
    this.granted = new Set(nodes.flatMap((node) => (isEffect(node, "grant") ? node.capability : [])));
    this.answered = new Set(places.flatMap(({ profile }) => profile.rules.on.flatMap(({ events }) => events)));
    this.doors = new Set(story.things.flatMap(({ exits = [] }) => exits.map(({ door }) => door)));
    this.covered = memoize((event: string) =>
      story.capabilities.filter(({ id }) => tables.chainOf(id).includes(event)),
    );
  }

  verdictOn(thing: Thing, rule: Rule): Verdict {
    const { events, phase } = rule;
    if (!events.every((event) => this.store.tables.capabilities.has(event))) return undefined;
    const answeredFirst = this.answeredFirst(thing, rule);
    if (answeredFirst || isRoom(thing) || thing === this.store.global) return answeredFirst;
    if (phase === "on" && events.some((event) => this.sent.has(event))) return undefined;
    return this.unheard(thing, rule) ?? this.refusedFirst(thing, rule) ?? this.neverDone(thing, rule);
  }

  private unheard(thing: Thing, { events, phase, when }: Rule): Verdict {
    const parts = partsOf(when);
    const isOfOther = parts.some((part) => needsOtherTarget(thing, part));
    const isNamedTool = nodesOf(when).some((node) => isRole(node, "instrument"));
    // One with no grammar, such as Order, comes about in some other way.
    const plays = (capability: Capability): boolean =>
      capability.grammar.length === 0 ||
      takes(capability, "recipient") ||
      (this.doors.has(thing.id) && takes(capability, "direction")) ||
      (!isOfOther && takes(capability, "thing", "things")) ||
      (phase !== "on" && (isNamedTool || this.mayBeInstrument(thing, capability)));
    if (events.flatMap(this.covered).some(plays)) return undefined;
    const wanted = parts.flatMap((part) => filling("target", part) ?? [])[0];
    const other = wanted?.kind === "thing" ? `"${this.store.thing(wanted.id).declaration.heading}", ` : "";
    const isOfContents = events.includes("take") && parts.some(({ kind }) => kind === "link");
    return {
      cause: `"${thing.declaration.heading}" ${phase === "on" ? "answers only what is done to it" : "hears only of what is done to it or with it"}.`,
      advice: isOfContents
        ? `To hear of what is taken out of it, write "${phase} take from".`
        : `Move it to ${other}a room or the story.`,
    };
  }

  private mayBeInstrument({ profile }: Thing, capability: Capability): boolean {
    const chain = this.store.tables.chainOf(capability.id);
    const isAble = profile.lineage.some(({ abilities }) => abilities?.some((line) => chain.includes(line.capability)));
    return isAble || capability.needsInstrument || takes(capability, "instrument");
  }

  /** An earlier `on` rule of the same stanza takes every case. */
  private answeredFirst({ declaration: { rules = [] } }: Thing, rule: Rule): Verdict {
    if (rule.phase !== "on") return undefined;
    const isFinal = (earlier: Rule): boolean =>
      earlier.phase === "on" &&
      !earlier.when &&
      !earlier.except &&
      rule.events.every((event) => earlier.events.includes(event)) &&
      !this.store.tables.nodesIn(earlier).some((node) => isEffect(node, "continue"));
    if (!rules.slice(0, Math.max(0, rules.indexOf(rule))).some(isFinal)) return undefined;
    return {
      cause: 'an "on" rule above it always answers first.',
      advice: 'Move this one above it, or end that one with "continue".',
    };
  }

  private isOnlyTarget(thing: Thing, { events, when }: Rule): boolean {
    const hasOtherPart = (one: Capability): boolean =>
      one.grammar.length === 0 || takes(one, "recipient", "direction") || this.mayBeInstrument(thing, one);
    return (
      !events.flatMap(this.covered).some(hasOtherPart) && !nodesOf(when).some((node) => isRole(node, "instrument"))
    );
  }

  private isGranted(id: string): boolean {
    return this.store.tables.chainOf(id).some((above) => this.granted.has(above));
  }

  private refusedFirst(thing: Thing, rule: Rule): Verdict {
    const { story, tables } = this.store;
    const isRefused = ({ id }: Capability): boolean => {
      const [line] = thing.profile.affordancesOn(tables.chainOf(id));
      return line?.refusal !== undefined && !line.when && !isDefault(story, line.site) && !this.isGranted(id);
    };
    if (
      rule.phase === "before" ||
      !this.isOnlyTarget(thing, rule) ||
      !rule.events.flatMap(this.covered).every(isRefused)
    )
      return undefined;
    return {
      cause: `a "refuses" line of "${thing.declaration.heading}" always stops the action first.`,
      advice: 'Give that line a "when", or remove it.',
    };
  }

  /** An `after` rule waits for an action that nothing ever carries out. */
  private neverDone(thing: Thing, rule: Rule): Verdict {
    const { tables } = this.store;
    const { profile } = thing;
    const mayBeDone = ({ id }: Capability): boolean => {
      const chain = tables.chainOf(id);
      const isHandled = (event: string): boolean =>
        this.answered.has(event) ||
        profile.machines.some(({ chart }) => chart.events.has(event)) ||
        profile.scales.some(({ scale }) => scale?.up === event || scale?.down === event);
      const isAllowed = this.isGranted(id) || profile.affordancesOn(chain).some(({ refusal }) => !refusal);
      const hasAction = chain.some((above) => tables.capabilities.get(above)?.action);
      return profile.rulesOn(chain).on.length > 0 || chain.some(isHandled) || (hasAction && isAllowed);
    };
    if (rule.phase !== "after" || rule.events.flatMap(this.covered).some(mayBeDone)) return undefined;
    if (rule.events.flatMap(this.covered).some((one) => this.mayBeInstrument(thing, one))) return undefined;
    if (
      rule.events
        .flatMap(this.covered)
        .some((one) => takes(one, "recipient") || (this.doors.has(thing.id) && takes(one, "direction")))
    )
      return undefined;
    return {
      cause: `an "after" rule waits until the action has been done, and nothing lets anyone ${rule.events[0]} "${thing.declaration.heading}".`,
      advice: `Change "after" to "on", and the rule will do it.`,
    };
  }
}

/** A category's rule is dead if it is dead for every member. */
export function deadRules(store: Store): DeadRule[] {
  const examiner = new Examiner(store);
  const verdicts = new Map<Rule, Verdict>();
  for (const thing of store.things) {
    for (const rule of thing.profile.lineage.flatMap(({ rules = [] }) => rules)) {
      const isAlive = verdicts.has(rule) && !verdicts.get(rule);
      if (!isAlive && !isDefault(store.story, rule.site)) verdicts.set(rule, examiner.verdictOn(thing, rule));
    }
  }
  return [...verdicts].flatMap(([rule, verdict]) => (verdict ? { rule, ...verdict } : []));
}
