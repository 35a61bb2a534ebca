/** The commands worth trying: one of each sort that might change something. */

import { isService } from "../parser/services.ts";
import type { Command } from "../rules/context.ts";
import { isDefault } from "../story/sites.ts";
import type { Capability } from "../story/story.ts";
import { remembered } from "../story/tables.ts";
import { isThing, type Thing, type Value } from "../world/thing.ts";
import type { Facts } from "./facts.ts";
import { foresee, mayAnswer, type Outlook, type Part, type Sketch } from "./foresight.ts";
import { type Form, formsOf } from "./forms.ts";
import { wordsToTry } from "./words.ts";

export interface CommandMove {
  readonly kind: "command";
  readonly command: Command;
  /** The things that it names, which the player must be able to see, and those that must be in hand. */
  readonly seen: readonly Thing[];
  readonly held: readonly Thing[];
  /** All that it does is put something down, in the default world's way. */
  readonly putsDown: boolean;
}

/** A choice in a conversation, by ink's path of what it leads to. */
export interface ChoiceMove {
  readonly kind: "choice";
  readonly target: string;
}

export type Move = CommandMove | ChoiceMove;

const THING_PARTS = ["target", "instrument", "recipient"] as const;
const OPEN_PARTS: readonly Part[] = ["recipient", "instrument", "direction", "topic", "number"];

function commandOf({ capability, actor, target, instrument, recipient, direction, topic, number }: Sketch): Command {
  const thing = (value: Value | undefined): Thing | undefined => (isThing(value) ? value : undefined);
  const text = (value: Value | undefined): string | undefined => (typeof value === "string" ? value : undefined);
  return {
    capability,
    actor,
    target: thing(target),
    instrument: thing(instrument),
    recipient: thing(recipient),
    direction: text(direction),
    topic: text(topic),
    number: typeof number === "number" ? number : undefined,
  };
}

export class Moves {
  /** Why these moves may not stand for all that a player can type. */
  readonly doubts = new Set<string>();
  /** Some capability's target need not be near. */
  readonly reachesAnywhere: boolean;
  private readonly facts: Facts;
  private readonly forms: readonly Form[];
  private readonly known = new Map<string, CommandMove>();
  private readonly lists = new Map<string, readonly CommandMove[]>();
  private population = 0;

  constructor(facts: Facts) {
    const { store } = facts;
    this.facts = facts;
    this.forms = formsOf(store, facts.logic);
    this.reachesAnywhere = this.forms.some(
      ({ capability, parts }) => parts.has("target") && capability.needs.target === "anywhere",
    );
  }

  /** A command that lets a turn pass in a room and can do nothing else there, if there is one. */
  idleIn(room: Thing): CommandMove | undefined {
    const { player } = this.facts.store;
    const nothing = { recipient: null, instrument: null, direction: null, topic: null, number: null };
    const isWait = ({ capability }: Form): number => Number(capability.id === "wait");
    for (const { capability, parts } of this.forms.toSorted((a, b) => isWait(b) - isWait(a))) {
      const target = parts.has("target") ? player : null;
      const sketch = { capability, actor: player, target, ...nothing };
      const plain = parts.size === (target ? 1 : 0) && capability.takesTurn && !capability.needsInstrument;
      if (
        plain &&
        !this.tries(capability) &&
        !isService({ capability, actor: player }) &&
        !foresee(this.facts, sketch, room).changes
      )
        return this.move(sketch, false);
    }
    return undefined;
  }

  /** The moves on a target, or with none, for the player to make or to order in a room. */
  on(target: Thing | null, room: Thing, actor: Thing): readonly CommandMove[] {
    if (this.population !== this.facts.store.things.length) this.lists.clear();
    this.population = this.facts.store.things.length;
    const local = this.formsRuledIn(room);
    const anywhere = this.list(target, null, actor, this.forms);
    return local.length === 0 ? anywhere : [...anywhere, ...this.list(target, room, actor, local)];
  }

  /** Whether a thing might carry out orders. */
  takesOrders(thing: Thing): boolean {
    const { facts } = this;
    const order = facts.store.tables.capabilities.get("order");
    if (!order || thing === facts.store.player) return false;
    const { rules, machinery } = facts.answersOf(thing, order);
    const heeds = (rule: (typeof rules)[number]): boolean => rule.events.includes("order") && rule.effects.length > 0;
    return facts.mayBe(thing, "obedient") || machinery.length > 0 || rules.some(heeds);
  }

  private readonly formsRuledIn = remembered((room: Thing): readonly Form[] =>
    this.forms.filter(({ capability }) =>
      this.facts.answersOf(room, capability).rules.some(({ site }) => !isDefault(this.facts.store.story, site)),
    ),
  );

  /** Whether its stock action may run another command, and so change what that one changes. */
  private tries({ id }: Capability): boolean {
    const { tables } = this.facts.store;
    return tables.chainOf(id).some((link) => this.facts.within(tables.capabilities.get(link)?.action ?? []).has("try"));
  }

  private list(target: Thing | null, room: Thing | null, actor: Thing, forms: readonly Form[]): readonly CommandMove[] {
    const key = `${target?.order} ${room?.order} ${actor.order} ${this.facts.occupied.has(target)}`;
    const known = this.lists.get(key);
    if (known) return known;
    const moves: CommandMove[] = [];
    for (const form of forms) {
      if (form.parts.has("target") !== (target !== null)) continue;
      const open = OPEN_PARTS.filter((part) => form.parts.has(part) || (part === "instrument" && target));
      const absent = Object.fromEntries(OPEN_PARTS.filter((part) => !open.includes(part)).map((part) => [part, null]));
      this.fill({ capability: form.capability, actor, target, ...absent }, open, form, room, moves);
    }
    this.lists.set(key, moves);
    return moves;
  }

  private fill(sketch: Sketch, open: readonly Part[], form: Form, room: Thing | null, moves: CommandMove[]): void {
    const { facts } = this;
    const [part, ...rest] = open;
    const watch = part && { part, inDefaults: form.parts.has(part) };
    const outlook = foresee(facts, sketch, room, watch);
    if (!part) {
      const ordered = sketch.actor !== facts.store.player && sketch.capability.id === "wait";
      const handsOver = ["hand", "held"].includes(sketch.capability.needs.target) && !outlook.byStory;
      if (outlook.changes || ordered) moves.push(this.move(sketch, handsOver));
      return;
    }
    const owners = part === "recipient" || part === "instrument" ? this.owners(part)(form.capability) : [];
    const later = rest.includes("instrument") && this.owners("instrument")(form.capability).length > 0;
    if (!outlook.changes && owners.length === 0 && !later) return;
    const unnamed = !form.parts.has(part);
    const optional = unnamed || form.optional.has(part);
    const usual = optional ? foresee(facts, { ...sketch, [part]: null }, room, watch) : undefined;
    if (unnamed) this.fill({ ...sketch, [part]: null }, rest, form, room, moves);
    const special = new Set<Value>([...owners, ...(part === "instrument" ? this.fitting(sketch) : [])]);
    const varies = outlook.changes && (outlook.open.length > 0 || !optional);
    for (const value of new Set([...special, ...(varies ? this.candidates(part, sketch, outlook) : [])])) {
      if (isThing(value) && (value === sketch.target || value === facts.store.global)) continue;
      const filled = { ...sketch, [part]: value };
      const own = usual && !special.has(value) ? foresee(facts, filled, room, watch) : undefined;
      if (!own || own.open.length > 0 || own.settled !== usual?.settled) this.fill(filled, rest, form, room, moves);
    }
  }

  private candidates(part: Part, { target }: Sketch, outlook: Outlook): readonly Value[] {
    const { facts } = this;
    if (part === "direction") return facts.store.story.directions.map(({ id }) => id);
    if (part !== "topic" && part !== "number")
      return facts.store.things.filter(({ declaration }) => !declaration.exits);
    const { words, doubt } = wordsToTry(facts, part, outlook.open, isThing(target) ? target : null);
    if (doubt) this.doubts.add(doubt);
    return words;
  }

  /** The instruments that suit a command: those that are able, and any that the target names, such as its key. */
  private fitting({ capability, target }: Sketch): Thing[] {
    const { facts } = this;
    const starts = isThing(target) ? [...target.profile.starts.values()] : [];
    const named = starts.flatMap(
      (start) => (typeof start === "object" && start && facts.store.find(start.thing)) || [],
    );
    const keys = capability.needs.instrument === "hand" && this.usesInstrument(capability) ? named : [];
    return [...keys, ...(capability.needsInstrument ? this.able(capability) : [])];
  }

  private usesInstrument({ id }: Capability): boolean {
    const { tables } = this.facts.store;
    return tables
      .chainOf(id)
      .some((link) => this.facts.partsIn(tables.capabilities.get(link)?.action ?? []).has("instrument"));
  }

  private able(capability: Capability): Thing[] {
    return this.facts.store.things.filter((thing) => this.facts.canAlways(thing, capability.id) !== false);
  }

  /** The things whose own rules may change something when they play this part. */
  private readonly owners = remembered((part: "recipient" | "instrument") =>
    remembered((capability: Capability): Thing[] => {
      const { facts } = this;
      const { player, global, things } = facts.store;
      return things.filter((thing) => {
        const { rules, machinery } = facts.answersOf(thing, capability);
        if (thing === global || thing.declaration.exits || rules.length + machinery.length === 0) return false;
        return mayAnswer(facts, { capability, actor: player, [part]: thing }, thing);
      });
    }),
  );

  private move(sketch: Sketch, putsDown: boolean): CommandMove {
    const { player, tables } = this.facts.store;
    const asked = commandOf(sketch);
    const { capability, actor, direction, topic, number } = asked;
    const names = [actor, ...THING_PARTS.map((part) => asked[part])].map((thing) => thing?.order);
    const key = JSON.stringify([capability.id, names, direction, topic, number, putsDown]);
    const known = this.known.get(key);
    if (known) return known;
    const needing = (...needs: string[]): Thing[] =>
      THING_PARTS.flatMap((part) => (needs.includes(capability.needs[part]) && asked[part]) || []);
    const order = actor === player ? undefined : tables.capabilities.get("order");
    const move: CommandMove = {
      kind: "command",
      command: order ? { capability: order, actor: player, target: actor, order: asked } : asked,
      seen: [...(order ? [actor] : []), ...needing("sight", "reach", "hand", "held")],
      held: needing("hand", "held"),
      putsDown,
    };
    this.known.set(key, move);
    return move;
  }
}
