/** The commands worth trying: one of each sort that might change something. */

import { isService } from "../../../player/services/services.ts";
import type { Command } from "../../../rules/context.ts";
import { memoize } from "../../../story/memoize.ts";
import type { Profile } from "../../../story/profile.ts";
import { isDefault } from "../../../story/source-locations.ts";
import type { Capability, Need } from "../../../story/story.ts";
import { isRoom, isThing, type Thing, type Value } from "../../../world/thing.ts";
import type { Facts } from "./facts.ts";
import { type Filled, Filler } from "./filling.ts";
import { type Form, formsOf } from "./forms.ts";
import { Signatures } from "./signatures.ts";
import { foresee, type Sketch, stockMayChange } from "./static-analysis.ts";

export interface CommandMove {
  readonly kind: "command";
  readonly command: Command;
  /** More commands that share its turn, as in TAKE CUP AND SAUCER. */
  readonly also?: readonly Command[];
  /** The choice that is made in the same turn, in the talk that it starts. */
  readonly choice?: string;
  /** The things that it names, which the player must be able to see, and those that must be in hand. */
  readonly seen: readonly Thing[];
  readonly held: readonly Thing[];
  /** Those that it names from afar, which the player must have seen at some time. */
  readonly known: readonly Thing[];
  /** It only takes its target, in the default world's way. */
  readonly picksUp: boolean;
  /** It may bring about something that no move before it could. */
  readonly isFresh: boolean;
  /** It has a direction, or some room's own rules answer it. */
  readonly isLocal: boolean;
  /** It may only run another command. */
  readonly forwards: boolean;
}

/** A choice in a conversation, by ink's path of what it leads to. */
export interface ChoiceMove {
  readonly kind: "choice";
  readonly target: string;
}

export type Move = CommandMove | ChoiceMove;

/** Which moves are wanted. The actor is the player, or someone who is given orders. */
export interface Occasion {
  readonly target: Thing | null;
  readonly room: Thing;
  readonly actor: Thing;
  /** The target may be in someone's hands. */
  readonly inHand: boolean;
  /** Includes those that only put something down, in the default world's way. */
  readonly putsDown: boolean;
}

/** Whether a capability's stock action may do something, and whether it may whatever its target. */
interface Use {
  readonly stock: boolean;
  readonly any: boolean;
}

const THING_PARTS = ["target", "instrument", "recipient"] as const;
const IN_HAND: readonly Need[] = ["hand", "held"];
const NOTHING = { target: null, recipient: null, instrument: null, direction: null, topic: null, number: null };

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
  /** Some capability's target need not be near. */
  readonly reachesAnywhere: boolean;
  private readonly facts: Facts;
  private readonly forms: readonly Form[];
  private filler: Filler;
  private readonly signatures: Signatures;
  private readonly deeds = new Set<string>();
  private readonly bySignature = new Map<string, CommandMove[]>();
  private lists = new Map<Thing | null, Map<number, readonly CommandMove[]>>();
  private readonly uses = new Map<Capability, Use>();
  private readonly formsByProfile = new Map<Profile | undefined, readonly Form[]>();
  private population: number;
  /** Why these moves may not stand for all that a player can type. */
  readonly doubts = new Set<string>();

  constructor(facts: Facts) {
    this.facts = facts;
    this.signatures = new Signatures(facts);
    this.forms = formsOf(facts.store, facts.logic);
    this.filler = new Filler(facts, this.doubts);
    this.population = facts.store.things.length;
    this.reachesAnywhere = this.forms.some(
      ({ capability, parts }) => parts.has("target") && capability.needs.target === "anywhere",
    );
  }

  /** A command that lets a turn pass in a room and can do nothing else there, if there is one. */
  idleIn(room: Thing): CommandMove | undefined {
    const { player } = this.facts.store;
    const waits = this.forms.filter(({ capability }) => capability.id === "wait");
    for (const { capability, parts } of [...waits, ...this.forms]) {
      const sketch = { ...NOTHING, capability, actor: player, target: parts.has("target") ? player : null };
      if (parts.size > (sketch.target ? 1 : 0) || !capability.takesTurn || capability.needsInstrument) continue;
      const { changes, forwards } = foresee(this.facts, sketch, room);
      if (!changes && !forwards && !isService({ capability, actor: player })) return this.moveOf(sketch);
    }
    return undefined;
  }

  on(occasion: Occasion): readonly CommandMove[] {
    const { facts } = this;
    const { target, room, actor } = occasion;
    if (this.population !== facts.store.things.length) {
      this.population = facts.store.things.length;
      this.filler = new Filler(facts, this.doubts);
      this.lists = new Map();
      this.formsByProfile.clear();
      this.uses.clear();
    }
    if (actor !== facts.store.player && !this.mayObey(actor)) return target ? [] : this.anyOrder(actor);
    const local = this.formsRuledIn(room);
    const anywhere = this.list(occasion, null, this.formsFor(target));
    return local.length === 0 ? anywhere : [...anywhere, ...this.list(occasion, room, local)];
  }

  /** Whether anything might come of giving a thing an order. */
  takesOrders(thing: Thing): boolean {
    const { facts } = this;
    const { player, tables } = facts.store;
    const capability = tables.capabilities.get("order");
    if (!capability || thing === player || isRoom(thing)) return false;
    return foresee(facts, { ...NOTHING, capability, actor: player, target: thing }, null).changes;
  }

  private readonly mayObey = memoize((thing: Thing): boolean => {
    const { facts } = this;
    const byStory = facts.logic
      .all("obey")
      .some((effect) => "site" in effect && !isDefault(facts.store.story, Number(effect.site)));
    return byStory || facts.mayBe(thing, "obedient");
  });

  private readonly anyOrder = memoize((actor: Thing): CommandMove[] => {
    const capability = this.facts.store.tables.capabilities.get("wait");
    return capability ? [this.moveOf({ ...NOTHING, capability, actor })] : [];
  });

  private readonly formsRuledIn = memoize((room: Thing): readonly Form[] => {
    const { facts } = this;
    const isRuled = (capability: Capability | undefined): boolean =>
      capability !== undefined &&
      facts
        .answersOf(room, capability)
        .rules.some((rule) => !isDefault(facts.store.story, rule.site) && this.isTelling(rule));
    const { capabilities } = facts.store.tables;
    return this.forms.filter(
      ({ capability }) =>
        isRuled(capability) ||
        facts.equivalentsOf(capability).some(({ attempt }) => isRuled(capabilities.get(attempt.capability))),
    );
  });

  /** Whether a rule might change something, or treat one instrument, recipient or topic unlike another. */
  private isTelling(rule: object): boolean {
    const parts = [...this.facts.partsIn(rule)].filter((part) => part !== "direction" && part !== "target");
    return parts.length > 0 || this.facts.mayChange(rule);
  }

  private generalUse(capability: Capability): Use {
    const known = this.uses.get(capability);
    if (known) return known;
    const { facts, filler } = this;
    const { player, global } = facts.store;
    const ruled = facts.answersOf(global, capability).rules.some((rule) => facts.mayChange(rule));
    const use = {
      stock: stockMayChange(facts, { capability, actor: player }),
      any: ruled || facts.equivalentsOf(capability).length > 0 || filler.hasOwners(capability),
    };
    this.uses.set(capability, use);
    return use;
  }

  /** The forms worth a closer look for a target, or for none. */
  private formsFor(target: Thing | null): readonly Form[] {
    const { facts } = this;
    const mayAnswer = (thing: Thing, capability: Capability): boolean => {
      const { stock, any } = this.generalUse(capability);
      const { rules, machines } = facts.answersOf(thing, capability);
      if (any || machines.length > 0 || rules.some((rule) => facts.mayChange(rule))) return true;
      const { id } = capability;
      return (
        stock &&
        (facts.isGranted("allows", thing, id) || facts.affordancesOf(thing, id).some(({ refusal }) => !refusal))
      );
    };
    // Of the verbs that a rule lists, the author's first is the one to show.
    const rank = (thing: Thing, { capability }: Form): number => {
      const rules = facts.answersOf(thing, capability).rules.filter((rule) => facts.mayChange(rule));
      const lists = [
        ...rules.map(({ events }) => events),
        ...thing.profile.machines.map(({ chart }) => [...chart.events]),
      ];
      const places = lists.map((events) => events.indexOf(capability.id));
      return Math.min(this.forms.length, ...places.filter((place) => place >= 0));
    };
    const forms =
      this.formsByProfile.get(target?.profile) ??
      this.forms
        .filter(({ capability, parts }) =>
          target ? parts.has("target") && mayAnswer(target, capability) : !parts.has("target"),
        )
        .sort((a, b) => (target ? a.parts.size - b.parts.size || rank(target, a) - rank(target, b) : 0));
    this.formsByProfile.set(target?.profile, forms);
    return forms;
  }

  private list(
    { target, actor, inHand, putsDown }: Occasion,
    room: Thing | null,
    forms: readonly Form[],
  ): readonly CommandMove[] {
    const lists = this.lists.get(target) ?? new Map<number, readonly CommandMove[]>();
    const flags = Number(inHand) + 2 * Number(inHand && putsDown) + 4 * Number(this.facts.occupied.has(target));
    const key = 8 * (actor.order * this.population + (room ? room.order : actor.order)) + flags;
    const known = lists.get(key);
    if (known) return known;
    const moves = new Set<CommandMove>();
    for (const form of forms) {
      const handled = target !== null && IN_HAND.includes(form.capability.needs.target);
      if (form.parts.has("target") !== (target !== null) || (handled && !inHand)) continue;
      for (const filled of this.filler.fill(form, actor, target, room, handled && !putsDown))
        moves.add(this.standIn(filled));
    }
    this.lists.set(target, lists.set(key, [...moves]));
    return [...moves];
  }

  /** The first move that is answered by the same lines, and that can be made whenever this one can. */
  private standIn(filled: Filled): CommandMove {
    const { sketch, forecast } = filled;
    const signature = this.signatures.exact(filled);
    const deeds = this.signatures.rough(filled);
    const { player, tables } = this.facts.store;
    const picksUp = forecast.byStock && tables.chainOf(sketch.capability.id).includes("take");
    const move = {
      ...this.moveOf(sketch),
      picksUp,
      forwards: forecast.deeds.some((deed) => "kind" in deed && deed.kind === "try"),
      isLocal: sketch.direction !== null || forecast.lines.some(({ owner }) => isRoom(owner)),
      isFresh: deeds.some((deed) => !this.deeds.has(deed)),
    };
    for (const deed of deeds) this.deeds.add(deed);
    const alike = this.bySignature.get(signature) ?? [];
    const better = forecast.lines.length > 1 ? this.bySignature.get(this.signatures.exact(filled, true)) : [];
    const standIn = [...(better ?? []), ...alike].find(
      ({ seen, known }) =>
        seen.every((thing) => thing === player || move.seen.includes(thing)) &&
        known.every((thing) => move.known.includes(thing)),
    );
    if (!standIn) this.bySignature.set(signature, [...alike, move]);
    return standIn ?? move;
  }

  private moveOf(sketch: Sketch): CommandMove {
    return this.moveFor(commandOf(sketch));
  }

  /** A command for the player, or one that someone else is ordered to do. */
  moveFor(asked: Command): CommandMove {
    const { player, tables } = this.facts.store;
    const { capability, actor } = asked;
    const needing = (needs: readonly Need[]): Thing[] =>
      THING_PARTS.flatMap((part) => (needs.includes(capability.needs[part]) && asked[part]) || []);
    const order = actor === player ? undefined : tables.capabilities.get("order");
    return {
      kind: "command",
      command: order ? { capability: order, actor: player, target: actor, order: asked } : asked,
      seen: [...(order ? [actor] : []), ...needing(["sight", "reach", ...IN_HAND])],
      known: needing(["anywhere"]).filter((thing) => thing !== player),
      // An instrument that cannot be picked up is used where it stands.
      held: needing(IN_HAND).filter((thing) => thing !== asked.instrument && thing !== actor),
      picksUp: false,
      isFresh: false,
      isLocal: true,
      forwards: false,
    };
  }
}
