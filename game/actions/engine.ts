/** A game in play: the store, and the services that rules need of machines, actions, ink and scripts. */

import type { InkRunner } from "../conversation/runner.ts";
import { actsAtStart, alignTimers, control, enterInitialStates, enterState } from "../machines/control.ts";
import { stimulusOf } from "../machines/instance.ts";
import { MachineScheduler } from "../machines/scheduler.ts";
import { mayEnter } from "../machines/selection.ts";
import { inspect, scaleSpec } from "../machines/specs.ts";
import { holds } from "../rules/conditions/conditions.ts";
import type { Action, Audience, Command, Context, Evaluator, Event, Game, WalkStep } from "../rules/context.ts";
import { nested } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
import { enclosureOf, isLit } from "../rules/scope/sight.ts";
import { setTag } from "../rules/scope/tags.ts";
import { evaluate } from "../rules/values/values.ts";
import { StoryFault } from "../story/fault.ts";
import type { MachineEdit, MachineFact, Site } from "../story/logic.ts";
import { memoize } from "../story/memoize.ts";
import type { Profile } from "../story/profile.ts";
import type { Story } from "../story/story.ts";
import { ALARM, COUNTER, EXISTS, STATE, STEP, TIMER } from "../world/facets.ts";
import { everythingIn, outermost } from "../world/places.ts";
import { draw, randomAt } from "../world/random.ts";
import { configurationIn, machineWithState } from "../world/states.ts";
import { Store } from "../world/store.ts";
import { byOrder, type Thing, type Value } from "../world/thing.ts";
import { deliver } from "./handlers.ts";
import type { Aftermath } from "./implicit.ts";
import { perform } from "./perform.ts";
import { RoutineScheduler } from "./routine-scheduler.ts";
import { callScript, type Scripts } from "./scripts.ts";

export interface EngineOptions {
  readonly scripts?: Scripts | undefined;
  readonly ink?: InkRunner | undefined;
  /** A new store of this story, for those who need to watch its reads. */
  readonly store?: Store;
}

export class Engine implements Game {
  readonly store: Store;
  readonly evaluator: Evaluator = { evaluate, holds, run };
  readonly machines: MachineScheduler;
  readonly routines: RoutineScheduler;
  readonly ink: InkRunner | undefined;
  readonly queue: (() => void)[] = [];
  readonly unmentioned: (() => void)[] = [];
  readonly aftermath: Aftermath[] = [];
  audience: Audience | null = null;
  random = (outOf: number, position?: number): number =>
    position === undefined ? draw(this.store, "draws", outOf) : randomAt(this.store, position, outOf);
  refusal: Event | null = null;
  logging = false;
  depth = 0;
  work = 0;
  walk: WalkStep[] | null = null;
  onRun: ((site: Site) => void) | null = null;
  described: Game["described"] = null;
  readonly scripts: Scripts | undefined;

  constructor(story: Story, { scripts, ink, store = new Store(story) }: EngineOptions = {}) {
    this.store = store;
    this.machines = new MachineScheduler(this);
    this.routines = new RoutineScheduler(this);
    this.scripts = scripts;
    this.ink = ink;
  }

  /** Starts a new game. */
  begin(seed: number): void {
    const { store } = this;
    for (const cell of store.cells) store.write(cell, cell.initial);
    store.set(store.global, COUNTER, "seed", seed);
    this.resume();
  }

  /** Starts whatever the store's present state has not yet started. */
  resume(): void {
    const { store, machines } = this;
    const isActive = memoize((profile: Profile) => profile.routines.length > 0 || profile.machines.some(actsAtStart));
    const things = new Set(store.things.filter(({ profile }) => isActive(profile)));
    for (const { facet, thing, value, initial } of store.cells) {
      if (value !== initial && [STATE, TIMER, ALARM, STEP].includes(facet)) things.add(thing);
    }
    const existing = [...things].filter((thing) => store.get(thing, EXISTS)).sort(byOrder);
    for (const thing of existing) this.prepare(thing);
    for (const instance of existing.flatMap((thing) => machines.instancesOf(thing))) {
      machines.beginCause();
      enterInitialStates(machines, instance);
    }
    machines.beginCause();
    machines.settle();
  }

  startSpawned(made: Thing): void {
    for (const thing of [made, ...everythingIn(this.store, made)]) {
      this.prepare(thing);
      this.machines.soon(thing, () => {
        this.machines.count(thing.declaration.site);
        for (const instance of this.machines.instancesOf(thing)) enterInitialStates(this.machines, instance);
      });
    }
  }

  perform(command: Command, implicit: boolean, cause: Action | null): boolean {
    return nested(this, () => this.machines.asAction(() => perform(this, command, implicit, cause)));
  }

  look(): void {
    const { player } = this.store;
    const room = outermost(this.store, player);
    this.described = { room, lit: isLit(this, player) };
    this.audience?.hear({ kind: "room" });
    if (this.described.lit && enclosureOf(this, player) === room) setTag(this, room, "visited", true);
  }

  send(thing: Thing, event: string, data: Value, from: Context, otherwise?: () => void): void {
    const job = (): void => {
      if (!deliver(this, thing, event, stimulusOf(event, from.action, data))) otherwise?.();
    };
    this.machines.soon(thing, job, ({ attached }) => attached.chart.events.has(event));
  }

  raise(event: string): void {
    this.machines.raise(event);
  }

  enterState(thing: Thing, state: string, forced: boolean, data: Value, from: Context): void {
    const attached = machineWithState(thing, state);
    const instance = attached && this.machines.named(thing, attached.id);
    if (instance) enterState(this.machines, instance, state, forced, data, from);
  }

  canBecome(thing: Thing, state: string): boolean {
    return this.machines.instancesOf(thing).some((instance) => {
      const node = instance.attached.chart.nodes.get(state);
      const configuration = configurationIn(this.store, thing, instance.attached);
      return node !== undefined && mayEnter({ ...instance, configuration }, node);
    });
  }

  control(thing: Thing, name: string, edit: MachineEdit, from: Context): void {
    const instance = this.machines.named(thing, name);
    if (instance) control(this.machines, instance, edit, from);
    else this.routines.control(thing, name, edit.kind);
  }

  inspect(thing: Thing, name: string, fact: MachineFact): Value {
    const instance = name === "" ? this.machines.instancesOf(thing)[0] : this.machines.named(thing, name);
    if (instance) return nested(this, () => inspect(instance, fact));
    if (fact === "running") return this.store.get(thing, STEP, name) !== false;
    const scale = thing.profile.scales.find(({ id }) => id === name);
    return scale && fact === "spec" ? scaleSpec(this, thing, scale) : null;
  }

  playKnot(knot: string, from: Context): void {
    const { ink } = this;
    if (!ink) throw new StoryFault(`The story has no ink, so it cannot play "${knot}".`);
    this.machines.soon(from.it, () => {
      this.machines.count(undefined);
      this.machines.asAction(() => ink.play(knot, from));
    });
  }

  inkVariable(name: string): Value {
    return this.ink?.variable(this, name) ?? null;
  }

  callScript(name: string, inputs: readonly Value[], from: Context): Value {
    return callScript(this.scripts, name, inputs, from);
  }

  /** Adds a line to the account of the player's command. */
  note(what: WalkStep["what"], capability: string, thing?: Thing, site?: Site): void {
    this.walk?.push({ depth: this.depth, what, capability, thing, site });
  }

  private prepare(thing: Thing): void {
    this.machines.schedule(thing);
    this.routines.schedule(thing);
    alignTimers(this.machines, thing);
  }
}
