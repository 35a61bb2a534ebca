/** What holds of a story's things in every state of play, looked up once each. */

import { countsAsLines } from "../../../actions/equivalents.ts";
import { isAnEffect, writesOf } from "../../../rules/effects/effects.ts";
import type { Attempt, Relation, Site } from "../../../story/logic.ts";
import { memoize } from "../../../story/memoize.ts";
import { isRole } from "../../../story/nodes.ts";
import type { Profile } from "../../../story/profile.ts";
import { isDefault } from "../../../story/source-locations.ts";
import type { Affordance, Capability, Rule, Talk, Traits, Variable } from "../../../story/story.ts";
import type { Store } from "../../../world/store.ts";
import { isA, type Thing } from "../../../world/thing.ts";
import { Inventory, type NodeOf } from "../slicing/inventory.ts";
import type { Part } from "./static-analysis.ts";

export interface Logic {
  readonly site: Site;
}

/** What a thing may answer a capability with. */
interface Answers {
  readonly rules: readonly Rule[];
  /** Its machines and scales that know the capability. */
  readonly machines: readonly Logic[];
}

const NO_ANSWERS: Answers = { rules: [], machines: [] };

const MOST_NOTCHES = 100;

/** A scale moves by the command's number, which is as if it compared that with each distance. */
function scaleLogic({ site, minimum = 0, maximum = 0, scale }: Variable): Logic & { tests: object[] } {
  const tests = Array.from({ length: Math.min(maximum - minimum, MOST_NOTCHES) }, (_, at) => ({
    kind: "compare",
    left: { kind: "role", role: "number" },
    right: { kind: "constant", value: at + 1 },
  }));
  return { site, tests: [...tests, ...(scale?.changing ?? [])] };
}

export class Facts {
  readonly store: Store;
  readonly logic: Inventory;
  /** The things that the player is known to get into or onto. */
  readonly occupied = new Set<Thing | null>();
  private readonly made: ReadonlyMap<string, NodeOf<"make">[]>;

  constructor(store: Store, logic: Inventory) {
    this.store = store;
    this.logic = logic;
    const made = new Map<string, NodeOf<"make">[]>();
    for (const effect of logic.all("make")) made.set(effect.name, [...(made.get(effect.name) ?? []), effect]);
    this.made = made;
  }

  /** The nodes in some logic, and in the named effects and conditions that it uses. */
  readonly within = memoize((logic: object): Inventory => {
    const { effects, conditions } = this.store.tables;
    const nodes = new Inventory(logic);
    const opened = new Set<unknown>();
    for (let before = -1; before < opened.size; ) {
      before = opened.size;
      const bodies = nodes.all("do").map(({ name }) => effects.get(name));
      for (const body of [...bodies, ...nodes.all("named").map(({ name }) => conditions.get(name))]) {
        if (!opened.has(body)) nodes.add(body);
        opened.add(body);
      }
    }
    return nodes;
  });

  readonly partsIn = memoize((logic: object): ReadonlySet<Part> => {
    const nodes = this.within(logic);
    const parts = new Set<Part>();
    for (const { role } of nodes.all("role")) {
      if (role === "destination" || role === "doorway") parts.add("direction");
      else if (role !== "actor" && role !== "origin") parts.add(role);
    }
    if (nodes.has("opposite")) parts.add("direction");
    if (nodes.all("knot").some(({ forTopic }) => forTopic)) parts.add("topic");
    return parts;
  });

  /** For each sort of thing, all that can answer an event, and the events that each hears. */
  private readonly listeners = memoize((profile: Profile) => {
    const added = (id: string): string[] =>
      this.logic
        .all("control")
        .flatMap(({ machine, edit }) => (machine.name === id && "event" in edit ? edit.event : []));
    const machines = [
      ...profile.machines.map(({ id, chart }) => ({ logic: chart.machine, events: [...chart.events, ...added(id)] })),
      ...profile.scales.map((one) => ({
        logic: scaleLogic(one),
        events: [one.scale?.up ?? "", one.scale?.down ?? ""],
      })),
    ];
    const { before, on, after } = profile.rules;
    const rules = [...before, ...on, ...after].filter(({ phase, effects }) => phase === "on" || effects.length > 0);
    return { rules, machines, events: new Set([...rules, ...machines].flatMap(({ events }) => events)) };
  });

  private readonly answers = memoize((profile: Profile) => {
    const { rules, machines, events } = this.listeners(profile);
    return memoize((event: string): Answers => {
      const chain = this.store.tables.chainOf(event);
      if (!chain.some((id) => events.has(id))) return NO_ANSWERS;
      const hears = (heard: readonly string[] = []): boolean => heard.some((id) => chain.includes(id));
      return {
        rules: rules.filter(({ events, except }) => hears(events) && !hears(except)),
        machines: machines.filter(({ events }) => hears(events)).map(({ logic }) => logic),
      };
    });
  });

  answersOf(thing: Thing, capability: Capability): Answers {
    return this.answers(thing.profile)(capability.id);
  }

  /** The logic that an event or a change of state may set going, in a thing or, if that is not known, in any. */
  stirredBy(effect: NodeOf<"send" | "make">, hearer: Thing | null): readonly Logic[] {
    return this.stirrings(effect)(hearer);
  }

  private readonly stirrings = memoize((effect: NodeOf<"send" | "make">) =>
    memoize((hearer: Thing | null) =>
      (hearer ? [hearer] : this.store.things).flatMap(({ profile }): readonly Logic[] => {
        if (effect.kind === "make") {
          return profile.machines.filter(({ chart }) => chart.nodes.has(effect.name)).map(({ chart }) => chart.machine);
        }
        const { rules, machines } = this.answers(profile)(effect.event);
        return [...rules.filter(({ phase }) => phase === "on"), ...machines];
      }),
    ),
  );

  private readonly ownAffordances = memoize(({ affordances = [] }: Traits) =>
    memoize((capability: string): Affordance[] =>
      this.store.tables.chainOf(capability).flatMap((id) => {
        const lines = affordances.filter((line) => line.capability === id);
        return [...lines.filter(({ when }) => when), ...lines.filter(({ when }) => !when)];
      }),
    ),
  );

  private readonly affordances = memoize((profile: Profile) =>
    memoize((capability: string): Affordance[] =>
      profile.lineage.flatMap((traits) => (traits.affordances ? this.ownAffordances(traits)(capability) : [])),
    ),
  );

  /** In the order that the engine asks them. */
  affordancesOf(thing: Thing, capability: string): readonly Affordance[] {
    return this.affordances(thing.profile)(capability);
  }

  private readonly grants = memoize((capability: string) => {
    const chain = this.store.tables.chainOf(capability);
    return this.logic.all("grant").filter((grant) => chain.includes(grant.capability));
  });

  /** Whether play may change what a thing can do or allows. */
  isGranted(what: "can" | "allows", thing: Thing, capability: string): boolean {
    return this.grants(capability).some((grant) => grant.what === what && this.mayMean(grant.thing, thing));
  }

  /** Undefined if play may change the answer. */
  canAlways(thing: Thing, capability: string): boolean | undefined {
    if (this.isGranted("can", thing, capability)) return undefined;
    const chain = this.store.tables.chainOf(capability);
    for (const { abilities } of thing.profile.lineage) {
      for (const id of abilities ? chain : []) {
        const line = abilities?.find((ability) => ability.capability === id);
        if (line) return line.able;
      }
    }
    return isA(thing, "person") && !this.store.tables.capabilities.get(capability)?.needsInstrument;
  }

  /** Leaving out an instrument that is needed does no more than naming it, unless the actor can do without. */
  mayManage(actor: Thing, instrument: Thing | null, { id, needsInstrument }: Capability): boolean {
    return !needsInstrument || this.canAlways(instrument ?? actor, id) !== false;
  }

  /** Whether a thing could ever be in a state, or have a tag. */
  mayBe(thing: Thing, name: string): boolean {
    const { machines, tags } = thing.profile;
    if (name === "visited" || tags.has(name) || machines.some(({ chart }) => chart.nodes.has(name))) return true;
    if (!this.store.tables.tags.has(name)) return false;
    return this.made.get(name)?.some((effect) => this.mayMean(effect.thing, thing)) ?? false;
  }

  /** The only capabilities whose stock action could put something so in relation to a thing, or null if anything might. */
  readonly waysToPut = memoize((relation: Relation) => {
    const { logic, store } = this;
    const puts = (nodes: Inventory) =>
      [...nodes.all("move"), ...nodes.all("spawn"), ...nodes.all("clone")].filter(
        ({ to }) => to?.relation === relation,
      );
    const ways = store.story.capabilities.filter(({ action }) => action && puts(this.within(action)).length > 0);
    const stock = new Set(ways.flatMap(({ action = [] }) => puts(new Inventory(action))));
    const plain = puts(logic).every(
      (put) => stock.has(put) && put.to?.holder.kind === "role" && put.to.holder.role === "recipient",
    );
    const hasOne = ({ id }: Thing): boolean =>
      store.story.things.some(({ location }) => location?.holder === id && location.relation === relation);
    return memoize((thing: Thing) =>
      plain && !logic.has("despawn") && !hasOne(thing) && !store.isSpawned(thing) ? ways : null,
    );
  });

  /** The `counts as` lines of a capability that bring some rule or machine that may change something into play. */
  readonly equivalentsOf = memoize((capability: Capability) => {
    const { tables, things, story } = this.store;
    return (countsAsLines(tables, capability) ?? []).filter(({ attempt, site }) => {
      const other = tables.capabilities.get(attempt.capability);
      if (!other || !isDefault(story, site)) return true;
      return things.some((thing) => this.actsOnlyFor(thing, other, capability));
    });
  });

  /** Whether a thing has a rule or a machine that may change something for one capability, and does not hear of another. */
  actsOnlyFor(thing: Thing, one: Capability, other: Capability): boolean {
    const [{ rules, machines }, heard] = [this.answersOf(thing, one), this.answersOf(thing, other)];
    return (
      rules.some((rule) => !heard.rules.includes(rule) && this.mayChange(rule)) ||
      machines.some(({ site }) => !isDefault(this.store.story, site))
    );
  }

  /** Whether the player could type a command of this shape. */
  readonly isTypeable = memoize(({ capability, target, recipient, direction, topic }: Attempt): boolean => {
    const wanted = JSON.stringify([target, recipient, direction, topic].map(Boolean));
    const { grammar = [], needs } = this.store.tables.capabilities.get(capability) ?? {};
    // A rule may name a thing that the player has never seen.
    return (
      needs?.target !== "anywhere" &&
      grammar.some(({ tokens }) => {
        const slots = [
          tokens.includes("thing") || tokens.includes("things"),
          tokens.includes("recipient"),
          tokens.includes("direction"),
          tokens.includes("topic"),
        ];
        return JSON.stringify(slots) === wanted && !tokens.includes("number");
      })
    );
  });

  /** Only a stock action, and only one that the thing allows, puts its target on unless a rule of the story does. */
  readonly mayBeWorn = memoize((thing: Thing): boolean => {
    const { logic, store } = this;
    const dresses = (nodes: Inventory) =>
      [...nodes.all("move"), ...nodes.all("spawn"), ...nodes.all("clone")].filter(({ to }) => to?.relation === "worn");
    const ways = store.story.capabilities.filter(({ action }) => action && dresses(this.within(action)).length > 0);
    const stock = new Set(ways.flatMap(({ action }) => dresses(new Inventory(action))));
    const isStock = (put: ReturnType<typeof dresses>[number]): boolean =>
      stock.has(put) && "thing" in put && isRole(put.thing, "target");
    const mayMove = (put: ReturnType<typeof dresses>[number]): boolean =>
      put.kind !== "move" ? store.isSpawned(thing) : this.mayMean(put.thing, thing);
    const isAllowed = ({ id }: Capability): boolean =>
      this.isGranted("allows", thing, id) || this.affordancesOf(thing, id).some(({ refusal }) => !refusal);
    const heirs = store.story.capabilities.filter(({ id }) =>
      ways.some((way) => store.tables.chainOf(id).includes(way.id)),
    );
    return (
      thing.relation === "worn" ||
      thing.declaration.location?.relation === "worn" ||
      store.isSpawned(thing) ||
      heirs.some(isAllowed) ||
      dresses(logic).some((put) => !isStock(put) && mayMove(put))
    );
  });

  /** Whether some logic speaks of its own `it`, and not only of one that it hands to a named effect or condition. */
  readonly usesIt = memoize((logic: object): boolean => {
    const { effects, conditions } = this.store.tables;
    const bodies = new Set<object | undefined>([logic]);
    for (const body of bodies) {
      const nodes = new Inventory(body);
      if (nodes.has("it")) return true;
      const members = nodes.nodes.flatMap((node) =>
        "variable" in node ? [node.variable] : "machine" in node ? [node.machine] : [],
      );
      if (members.some((member) => typeof member === "object" && member && !("owner" in member))) return true;
      for (const { name, subject } of nodes.all("do")) if (!subject) bodies.add(effects.get(name));
      for (const { name, subject } of nodes.all("named")) if (!subject) bodies.add(conditions.get(name));
    }
    return false;
  });

  /** Whether some logic has any effect but to refuse, or to choose. */
  readonly mayChange = memoize((logic: object): boolean =>
    this.within(logic).nodes.some((node) => isAnEffect(node) && writesOf(node) !== undefined),
  );

  /** Whether a thing has rules or machinery that might change something. */
  actsAtStart({ profile }: Thing): boolean {
    const { rules, machines } = this.listeners(profile);
    return machines.length > 0 || rules.some((rule) => this.mayChange(rule));
  }

  /** Whether anything may change a variable of this name. */
  readonly isAssigned = memoize((name: string): boolean => {
    const { logic, store } = this;
    const scaled = store.things.some(
      ({ profile }) => profile.variables.get(name)?.scale ?? profile.variables.get(name)?.tag,
    );
    const effects = [...logic.all("set"), ...logic.all("add")];
    return scaled || store.story.scripts.length > 0 || effects.some(({ variable }) => variable.name === name);
  });

  talksOf(thing: Thing): Talk[] {
    return [thing.declaration, ...thing.profile.ancestors].flatMap(({ talks }) => talks ?? []);
  }

  private mayMean(expression: NodeOf<"make">["thing"], thing: Thing): boolean {
    return expression.kind !== "thing" || expression.id === thing.id || this.store.isSpawned(thing);
  }
}
