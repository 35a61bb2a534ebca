/**
 * What a command might do, judged from the story's text alone. It only rules commands out: whatever it cannot
 * dismiss is run by the engine.
 */

import { knotAmong } from "../../../rules/scope/topics.ts";
import type { Condition, Effect, Expression, Query, Role } from "../../../story/logic.ts";
import { isDefault } from "../../../story/source-locations.ts";
import type { Capability } from "../../../story/story.ts";
import { VALUE } from "../../../world/facets.ts";
import { isA, isThing, type Thing, type Value } from "../../../world/thing.ts";
import type { Facts, Logic } from "./facts.ts";

/** The parts of a command that the player chooses. */
export type Part = "target" | "instrument" | "recipient" | "direction" | "topic" | "number";

/** A command with a part left out is undecided in that part. Null is a part that is not given. */
export interface Sketch extends Partial<Readonly<Record<Part, Value>>> {
  readonly capability: Capability;
  readonly actor: Thing;
}

/** A line that may answer a command. */
export interface Line {
  readonly site: number;
  readonly owner: Thing;
  readonly phase: string;
  readonly logic: object;
  /** For a handler, the place in the chain at which it is asked. */
  readonly rank: number;
  /** It is a handler that does nothing new, and so can only keep another from answering. */
  readonly hinders?: boolean;
}

export interface Forecast {
  changes: boolean;
  /** Some change comes from the story's own lines. */
  byStory: boolean;
  /** Some change comes from a stock action. */
  byStock: boolean;
  /** The changes that it may come to. */
  readonly deeds: Logic[];
  readonly lines: Line[];
  /** It may run another command. */
  forwards: boolean;
  /** The logic that consults the watched part and cannot be settled here. */
  readonly open: object[];
  /** How the conditions on the watched part were settled. */
  settled: string;
}

/** Undefined where it depends on the state of play. */
type Truth = boolean | undefined;

/** A part of the command to follow, and whether the default world's use of it counts. */
export interface Watch {
  readonly part: Part;
  readonly inDefaults: boolean;
}

class Forecaster {
  readonly forecast: Forecast = {
    changes: false,
    byStory: false,
    byStock: false,
    deeds: [],
    lines: [],
    forwards: false,
    open: [],
    settled: "",
  };
  private readonly facts: Facts;
  private readonly sketch: Partial<Sketch>;
  private readonly watch: Watch | undefined;
  private depth = 0;
  /** How many commands the story's rules may have run so far. */
  private tries = 0;
  /** Besides those, the most that any one handler may run. */
  private handlerTries = 0;

  private candidate: { readonly name: string; readonly thing: Thing } | undefined;

  constructor(facts: Facts, sketch: Partial<Sketch>, watch?: Watch) {
    this.facts = facts;
    this.sketch = sketch;
    this.watch = watch;
  }

  command({ capability, actor, target, instrument, recipient }: Sketch, room: Thing | null): void {
    const { facts } = this;
    if (instrument !== undefined && !facts.mayManage(actor, isThing(instrument) ? instrument : null, capability))
      return;
    for (const owner of [facts.store.global, room, instrument, target, recipient])
      if (isThing(owner)) this.answer(owner, capability);
    this.equivalents(capability, target, room);
    const { changes, forwards } = this.forecast;
    Object.assign(this.forecast, { changes: false, forwards: false });
    this.stock(capability, target);
    this.forecast.byStock = this.forecast.changes || this.forecast.forwards;
    this.forecast.changes ||= changes;
    this.forecast.forwards ||= forwards;
  }

  stock(capability: Capability, target: Value | undefined): void {
    const { facts } = this;
    for (const id of facts.store.tables.chainOf(capability.id)) {
      const action = facts.store.tables.capabilities.get(id)?.action;
      const allowed = action ? !isThing(target) || this.allows(target, capability.id) : false;
      if (action && allowed !== false) this.effects(action, target ?? undefined);
      if (action && !facts.within(action).has("continue")) return;
    }
  }

  answer(owner: Thing, capability: Capability): void {
    const { store } = this.facts;
    const { rules, machines } = this.facts.answersOf(owner, capability);
    const handles = owner !== this.sketch.instrument;
    const chain = store.tables.chainOf(capability.id);
    for (const rule of rules) {
      const { phase, when, events, effects, site } = rule;
      if ((!handles && phase === "on") || this.test(when, owner, site) === false) continue;
      const rank = phase === "on" ? chain.findIndex((id) => events.includes(id)) : -1;
      // Only one handler answers, unless it passes the command on.
      const isLast = phase === "on" && !this.facts.within(rule).has("continue");
      const [tries, handlerTries, deeds] = [this.tries, this.handlerTries, this.forecast.deeds.length];
      if (!isLast) this.tries += handlerTries;
      this.effects(effects, owner);
      if (isLast) this.handlerTries = Math.max(handlerTries, this.tries - tries);
      this.tries = isLast ? tries : this.tries - handlerTries;
      const hinders = isLast && deeds === this.forecast.deeds.length && !isDefault(store.story, site);
      this.forecast.lines.push({ site, owner, phase, rank, hinders, logic: rule });
    }
    // The default world's machines move only through its stock actions.
    for (const logic of handles ? machines : []) {
      if (isDefault(store.story, logic.site)) continue;
      this.forecast.lines.push({ site: logic.site, owner, phase: "machine", rank: -1, logic });
      this.change(logic, logic.site);
    }
  }

  mayFind({ category, where }: Query, thing: Thing): boolean {
    this.candidate = { name: `that ${category}`, thing };
    return isA(thing, category) && (!where || this.truth(where, undefined) !== false);
  }

  private allows(thing: Thing, capability: string): Truth {
    if (this.facts.isGranted("allows", thing, capability)) return undefined;
    let sure = true;
    for (const line of this.facts.affordancesOf(thing, capability)) {
      const applies = this.test(line.when, thing, line.site);
      if (applies === false) continue;
      if (!line.refusal) return applies && sure ? true : undefined;
      if (applies) return false;
      sure = false;
    }
    return false;
  }

  /** Gives true if they are sure to stop before their end. */
  private effects(effects: readonly Effect[], it: Value | undefined): boolean {
    return effects.some((effect) => this.effect(effect, it));
  }

  private effect(effect: Effect, it: Value | undefined): boolean {
    const { facts } = this;
    switch (effect.kind) {
      case "refuse":
      case "continue":
        return true;
      case "if":
        return this.branches(effect, it);
      case "each":
        if (this.isBarren(effect.query, it)) return false;
        this.consult(effect.query, effect.site);
        this.tries++;

        this.effects(effect.body, it);
        return false;
      case "do": {
        if (effect.subject) this.consult(effect.subject, effect.site);
        const subject = effect.subject ? this.value(effect.subject, it) : it;
        const stops = this.deeper(() => this.effects(facts.store.tables.effects.get(effect.name) ?? [], subject));
        if (stops === undefined) this.change(effect, effect.site);
        return stops ?? false;
      }
      case "try":
        this.attempt(effect);
        return false;
      case "send":
      case "make": {
        const hearer = this.value(effect.kind === "send" ? effect.to : effect.thing, it);
        if (this.watch)
          for (const logic of facts.stirredBy(effect, isThing(hearer) ? hearer : null)) this.consult(logic, logic.site);
        this.change(effect, effect.site);
        return false;
      }
      default:
        this.change(effect, effect.site);
        return false;
    }
  }

  private branches({ branches, site }: Extract<Effect, { kind: "if" }>, it: Value | undefined): boolean {
    const before = this.tries;
    let [stops, most] = [true, before];
    for (const { when, body } of branches) {
      const holds = this.test(when, it, site);
      this.tries = before;
      if (holds !== false) stops = this.effects(body, it) && stops;
      most = Math.max(most, this.tries);
      this.tries = most;
      if (holds) return stops;
    }
    return false;
  }

  /** To run one command that could be typed, at the same cost in turns, is nothing new. The default world's shortcuts are left to the audit. */
  private attempt(effect: Extract<Effect, { kind: "try" }>): void {
    const { facts } = this;
    const { story, tables } = facts.store;
    const isAsDear =
      this.sketch.capability?.takesTurn === tables.capabilities.get(effect.attempt.capability)?.takesTurn;
    this.forecast.forwards = true;
    if (isDefault(story, effect.site) && this.sketch.capability?.takesTurn !== false) return;
    const typeable = isAsDear && !effect.actor && facts.isTypeable(effect.attempt);
    if (!typeable || ++this.tries > 1) this.change(effect, effect.site);
  }

  /** What the rules of the actions that a command `counts as` may do. */
  private equivalents(capability: Capability, target: Value | undefined, room: Thing | null): void {
    const { facts } = this;
    const { story, tables, global, things } = facts.store;
    for (const line of facts.equivalentsOf(capability)) {
      if (this.test(line.when, target ?? undefined, line.site) === false) continue;
      const other = tables.capabilities.get(line.attempt.capability);
      const objects = [line.attempt.target, line.attempt.recipient].map((part) =>
        part ? this.value(part, target) : null,
      );
      const owners = objects.includes(undefined) ? things : [global, room, ...objects].filter(isThing);
      const mayAct = (owner: Thing): boolean => other !== undefined && facts.actsOnlyFor(owner, other, capability);
      if (isDefault(story, line.site) && !owners.some(mayAct)) continue;
      this.change(line, line.site);
      this.forecast.byStory = true;
    }
  }

  /** Whether a query looks under or behind a thing where nothing can ever be. */
  private isBarren({ link }: Query, it: Value | undefined): boolean {
    const { facts, sketch } = this;
    if (link?.how.kind !== "placed" || !["under", "behind"].includes(link.how.relation) || !sketch.actor) return false;
    const [recipient, actor] = [this.value(link.to, it), sketch.actor];
    const hiders = isThing(recipient) && facts.waysToPut(link.how.relation)(recipient);
    return (
      Array.isArray(hiders) && hiders.every((capability) => !stockMayChange(facts, { capability, actor, recipient }))
    );
  }

  private change(logic: Logic, site: number): void {
    this.forecast.deeds.push(logic);
    this.forecast.changes = true;
    this.forecast.byStory ||= !isDefault(this.facts.store.story, site);
    this.consult(logic, site);
  }

  private concerns(logic: object, site: number): boolean {
    const { watch, facts } = this;
    if (!watch || (!watch.inDefaults && isDefault(facts.store.story, site))) return false;
    return facts.partsIn(logic).has(watch.part);
  }

  private consult(logic: object, site: number): void {
    if (this.concerns(logic, site)) this.forecast.open.push(logic);
  }

  private test(condition: Condition | undefined, it: Value | undefined, site: number): Truth {
    if (!condition) return true;
    const truth = this.truth(condition, it);
    if (truth === undefined) this.consult(condition, site);
    else if (this.concerns(condition, site)) this.forecast.settled += truth ? "y" : "n";
    return truth;
  }

  private truth(condition: Condition, it: Value | undefined): Truth {
    switch (condition.kind) {
      case "not": {
        const truth = this.truth(condition.of, it);
        return truth === undefined ? undefined : !truth;
      }
      case "all":
      case "any": {
        const deciding = condition.kind === "any";
        const truths = condition.of.map((part) => this.truth(part, it));
        return truths.includes(deciding) ? deciding : truths.includes(undefined) ? undefined : !deciding;
      }
      case "compare":
        return condition.how === "=" ? this.equality(condition.left, condition.right, it) : undefined;
      case "link": {
        const subject = this.value(condition.subject, it);
        const isWorn = condition.how.kind === "placed" && condition.how.relation === "worn";
        return isWorn && isThing(subject) && !this.facts.mayBeWorn(subject) ? false : undefined;
      }
      case "match":
        return this.value(condition.text, it) === null ? false : undefined;
      case "named": {
        const subject = condition.subject ? this.value(condition.subject, it) : it;
        const means = this.facts.store.tables.conditions.get(condition.name);
        return means && (subject !== null ? this.deeper(() => this.truth(means, subject)) : undefined);
      }
      case "category":
      case "is":
      case "can":
        return this.trait(condition, it);
      default:
        return undefined;
    }
  }

  private equality(one: Expression, other: Expression, it: Value | undefined): Truth {
    if (this.wouldBeInTarget(one, other)) return false;
    const [left, right] = [this.value(one, it), this.value(other, it)];
    if (left === undefined || right === undefined) return undefined;
    // The engine overlooks letter case in text.
    return typeof left === "string" && typeof right === "string"
      ? left.toLowerCase() === right.toLowerCase()
      : left === right;
  }

  private trait(condition: Extract<Condition, { kind: "category" | "is" | "can" }>, it: Value | undefined): Truth {
    const subject = this.value(condition.subject, it);
    if (!isThing(subject)) return subject === null ? false : undefined;
    if (condition.kind === "category") return isA(subject, condition.category);
    if (condition.kind === "can") return this.facts.canAlways(subject, condition.capability);
    return this.facts.mayBe(subject, condition.name) ? undefined : false;
  }

  /** Whether this asks if the target holds the player, and it is a thing that never does. */
  private wouldBeInTarget(left: Expression, right: Expression): boolean {
    const { facts, sketch } = this;
    const is = (node: Expression, role: Role): boolean => node.kind === "role" && node.role === role;
    const asks = is(left, "target") && right.kind === "holder" && is(right.of, "actor");
    return asks && sketch.actor === facts.store.player && isThing(sketch.target) && !facts.occupied.has(sketch.target);
  }

  private value(expression: Expression, it: Value | undefined): Value | undefined {
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "thing":
        return this.facts.store.find(expression.id);
      case "it":
        return it;
      case "variable": {
        const { name, owner } = expression.variable;
        const holder = owner ? this.value(owner, it) : it;
        const fixed = isThing(holder) && holder.profile.variables.has(name) && !this.facts.isAssigned(name);
        return fixed ? VALUE.initial(holder, name, this.facts.store) : undefined;
      }
      case "bound":
        return expression.name === this.candidate?.name ? this.candidate.thing : undefined;
      case "role":
        return this.role(expression.role);
      case "knot": {
        const speaker = this.value(expression.of, it);
        const talks = isThing(speaker) ? this.facts.talksOf(speaker) : undefined;
        const { topic } = this.sketch;
        if (!talks || !expression.forTopic || typeof topic !== "string") return talks?.length === 0 ? null : undefined;
        const mayVary =
          knotAmong(
            talks.filter(({ when }) => when),
            topic,
          ) !== null;
        return mayVary ? undefined : knotAmong(talks, topic);
      }
      default:
        return undefined;
    }
  }

  private role(role: Role): Value | undefined {
    const { sketch } = this;
    if (role === "origin") return undefined;
    if (role === "destination" || role === "doorway") return sketch.direction === null ? null : undefined;
    // The engine finds an instrument for a capability that needs one.
    if (role === "instrument" && sketch.instrument === null && sketch.capability?.needsInstrument) return undefined;
    return sketch[role];
  }

  /** Undefined if named logic calls itself without end. */
  private deeper<T>(look: () => T): T | undefined {
    if (this.depth > 8) return undefined;
    this.depth++;
    const seen = look();
    this.depth--;
    return seen;
  }
}

/** With a room, that room's rules are counted too. */
export function foresee(facts: Facts, sketch: Sketch, room: Thing | null, watch?: Watch): Forecast {
  const forecaster = new Forecaster(facts, sketch, watch);
  forecaster.command(sketch, room);
  return forecaster.forecast;
}

export function stockMayChange(facts: Facts, sketch: Sketch): boolean {
  const forecaster = new Forecaster(facts, sketch);
  forecaster.stock(sketch.capability, sketch.target);
  return forecaster.forecast.changes;
}

/** Whether one thing's own rules and machines might change something. */
export function mayAnswer(facts: Facts, sketch: Sketch, owner: Thing): boolean {
  const forecaster = new Forecaster(facts, sketch);
  forecaster.answer(owner, sketch.capability);
  return forecaster.forecast.changes;
}

/** The lines of these rooms that may answer a command. */
export function linesIn(facts: Facts, sketch: Sketch, rooms: readonly Thing[], watch: Watch): Forecast {
  const forecaster = new Forecaster(facts, sketch, watch);
  for (const room of rooms) forecaster.answer(room, sketch.capability);
  return forecaster.forecast;
}

/** Whether a query could ever find a thing. */
export function mayFind(facts: Facts, query: Query, thing: Thing): boolean {
  return new Forecaster(facts, {}).mayFind(query, thing);
}
