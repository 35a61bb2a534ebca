/**
 * Runs all of a game's machines to completion. It knows which of them have work to do, so an idle one costs nothing.
 * Everything here is derived from the store, and follows it through undo.
 */

import type { Context, Flow, Game } from "../rules/context.ts";
import { run } from "../rules/effects/effects.ts";
import { applies } from "../rules/scope/tags.ts";
import type { Node } from "../story/chart.ts";
import { StoryFault } from "../story/fault.ts";
import { LIMITS } from "../story/limits.ts";
import type { Site } from "../story/logic.ts";
import { indexOfMachines } from "../story/machine-index.ts";
import type { AttachedMachine } from "../story/profile.ts";
import type { Transition } from "../story/story.ts";
import { ALARM, COUNTER, EXISTS, JOIN, STATE, TIMER } from "../world/facets.ts";
import { configurationIn } from "../world/states.ts";
import type { Cell, Thing } from "../world/thing.ts";
import { contextOf, type Instance, inOrder, isHalted, type Stimulus, stimulusOf } from "./instance.ts";
import { enabled, type Move, select, selectOn } from "./selection.ts";
import { StaleMachines } from "./stale.ts";
import { step } from "./step.ts";
import { indexByDue, innerTimersFirst, type Timer } from "./timers.ts";

const TICK = stimulusOf("turn");
const CONDITION = stimulusOf("condition");
const TIMED_OUT = stimulusOf("timer");

function waiting({ state }: Node): Transition[] {
  return state.transitions.filter(({ trigger }) => trigger.kind === "always");
}

function checkInvariants({ configuration }: Instance, context: Context): void {
  for (const { holds, site } of configuration.nodes.flatMap(({ state }) => state.invariants)) {
    if (!applies({ when: holds, site }, context)) throw new StoryFault('This "always" has stopped being true.', site);
  }
}

function runTicks(instance: Instance): Flow {
  instance.tickContext ??= contextOf(instance, TICK);
  const context = instance.tickContext;
  context.voice = TICK.voice;
  context.bound = null;
  for (const { state } of instance.configuration.ticking) run(state.eachTurn, context);
  return undefined;
}

export class MachineScheduler {
  private readonly game: Game;
  private readonly instances = new Map<Thing, readonly Instance[]>();
  private readonly ticking = new Set<Instance>();
  private tickOrder: Instance[] | null = null;
  private readonly stale = new StaleMachines();
  /** Those whose step has left changes to other machines waiting in the queue. Their `when` lines must see those changes first. */
  private readonly awaitingOthers = new Set<Instance>();
  private readonly timers: ReadonlyMap<number, ReadonlySet<Cell>>;
  private readonly alarms: ReadonlyMap<number, ReadonlySet<Cell>>;
  /** How many steps are under way, the machine of the innermost, and whether events must wait for it. */
  private steps = 0;
  private current: Instance | null = null;
  private deferring = false;
  /** Used again by every outermost step, as a thousand machines may take one each turn. */
  private readonly outermostInternal: (string | Node)[] = [];
  private chained = 0;

  constructor(game: Game) {
    const { store } = game;
    this.game = game;
    this.timers = indexByDue(store, TIMER);
    this.alarms = indexByDue(store, ALARM);
    store.listen(EXISTS, ({ thing }) => this.schedule(thing));
    store.listen(STATE, ({ thing, key }) => {
      const instance = this.named(thing, key);
      if (instance) this.refresh(instance);
    });
  }

  instancesOf(thing: Thing): readonly Instance[] {
    const { store } = this.game;
    // Each instance mirrors its cell, so whoever is handed one has read that.
    if (store.reader) for (const { id } of thing.profile.machines) store.get(thing, STATE, id);
    return this.instances.get(thing) ?? this.instantiateAll(thing);
  }

  named(thing: Thing, id: string): Instance | undefined {
    return this.instancesOf(thing)[indexOfMachines(thing.profile.machines).byId.get(id) ?? -1];
  }

  /** Brings the lists of work up to date with a thing's machines. */
  schedule(thing: Thing): void {
    for (const instance of this.instancesOf(thing)) this.refresh(instance);
  }

  /** A new cause begins, with its own allowance of events. This also clears up after a fault. */
  beginCause(): void {
    this.chained = 0;
    this.game.work = 0;
    if (this.game.queue.length > 0) this.game.queue.length = 0;
  }

  /** Counts one event against the cause's allowance. */
  count(site: Site | undefined): void {
    if (++this.chained <= LIMITS.chainedEvents) return;
    throw new StoryFault(
      `One cause set off more than ${LIMITS.chainedEvents.toLocaleString("en")} events in a chain.`,
      site,
    );
  }

  /** Runs a job at once or, if a step is under way, when that has finished. `reaches` says which of the thing's machines it is for. */
  soon(thing: Thing, job: () => void, reaches?: (instance: Instance) => boolean): void {
    const { current } = this;
    if (!this.deferring && (this.steps === 0 || !this.instancesOf(thing).some(({ internal }) => internal))) {
      this.runJob(job);
      return;
    }
    this.game.queue.push(job);
    // A machine's events to itself wait for its `when` lines, as SCXML has it.
    if (current && !(current.thing === thing && reaches?.(current))) this.awaitingOthers.add(current);
  }

  /** Within an action, events take effect at once, even if a machine's step asked for the action. */
  asAction<T>(act: () => T): T {
    const { deferring } = this;
    this.deferring = false;
    try {
      return act();
    } finally {
      this.deferring = deferring;
    }
  }

  /** Takes a first step, and then every step that follows from it within the machine. */
  complete(instance: Instance, first: (instance: Instance) => Flow): Flow {
    const { deferring, current } = this;
    const internal = this.steps === 0 ? this.outermostInternal : [];
    if (internal.length > 0) internal.length = 0;
    this.begin(instance);
    instance.internal = internal;
    try {
      const flow = first(instance);
      while (
        this.followCondition(instance) ||
        (internal.length > 0 && this.followInternal(instance, internal.shift()))
      );
      instance.internal = null;
      if (this.isAwaitingOthers(instance)) this.lookAgainLater(instance);
      this.drain();
      return flow;
    } finally {
      if (this.awaitingOthers.size > 0) this.awaitingOthers.delete(instance);
      instance.internal = null;
      this.finish(deferring, current);
    }
  }

  /** Offers an event to one machine. Gives "unhandled" if no transition takes it. */
  offer(instance: Instance, event: string, stimulus: Stimulus): Flow | "unhandled" {
    if (instance.internal || !this.game.store.get(instance.thing, EXISTS)) return "unhandled";
    const moves = selectOn(instance, event, contextOf(instance, stimulus), stimulus.voice === "actor");
    return moves.length === 0 ? "unhandled" : this.complete(instance, () => this.take(instance, moves, stimulus));
  }

  raise(event: string): void {
    const internal = this.current?.internal;
    if (!internal) throw new StoryFault('Only a machine can "raise" an event. Elsewhere, "send" it.');
    internal.push(event);
  }

  /** Takes the `when` transitions that have come true, always the earliest machine's first, until none is left. */
  settle(): void {
    for (let next = this.stale.earliest(); next && !this.game.store.ended; next = this.stale.earliest()) {
      this.complete(next, () => undefined);
    }
  }

  /** Runs every machine's `each turn` effects. */
  tickAll(): void {
    this.tickOrder ??= [...this.ticking].sort(inOrder);
    for (const instance of this.tickOrder) this.tick(instance);
  }

  /** Sets off the timers that fall due in this turn. */
  fireDue(): void {
    this.fire(this.timers.get(this.game.store.turn));
  }

  /** Moves the game's clock on, stopping at each alarm on the way so that the result does not depend on the step size. */
  passTime(milliseconds: number): void {
    const { store } = this.game;
    const until = store.count(store.global, COUNTER, "clock") + milliseconds;
    for (let rung = 0; !this.game.store.ended && rung < LIMITS.chainedEvents; rung++) {
      const due = [...this.alarms.keys()].reduce((a, b) => Math.min(a, b), Infinity);
      store.set(store.global, COUNTER, "clock", Math.min(due, until));
      if (due > until) return;
      this.fire(this.alarms.get(due));
    }
  }

  private instantiateAll(thing: Thing): readonly Instance[] {
    const made = thing.profile.machines.map((attached, place) => this.instantiate(thing, attached, place));
    if (made.length > 0) this.instances.set(thing, made);
    return made;
  }

  private instantiate(thing: Thing, attached: AttachedMachine, place: number): Instance {
    const configuration = configurationIn(this.game.store, thing, attached);
    const changed = (): unknown => instance.configuration.watchful && this.stale.add(instance);
    const instance: Instance = {
      game: this.game,
      thing,
      attached,
      place,
      configuration,
      ticks: false,
      tickContext: undefined,
      internal: null,
      changed,
    };
    return instance;
  }

  private refresh(instance: Instance): void {
    const { store } = this.game;
    const exists = store.get(instance.thing, EXISTS);
    const configuration = configurationIn(store, instance.thing, instance.attached);
    instance.configuration = configuration;
    const ticks = exists === true && configuration.ticking.length > 0 && !isHalted(configuration);
    if (ticks !== instance.ticks) {
      instance.ticks = ticks;
      this.tickOrder = null;
      if (ticks) this.ticking.add(instance);
      else this.ticking.delete(instance);
    }
    if (exists && configuration.watchful) this.stale.add(instance);
    else this.stale.delete(instance);
  }

  private isAwaitingOthers(instance: Instance): boolean {
    return this.awaitingOthers.size > 0 && this.awaitingOthers.has(instance);
  }

  private lookAgainLater(instance: Instance): void {
    this.awaitingOthers.delete(instance);
    if (this.stale.has(instance)) this.game.queue.push(() => this.complete(instance, () => undefined));
  }

  private runJob(job: () => void): void {
    const { deferring, current } = this;
    this.begin(null);
    try {
      job();
      this.drain();
    } finally {
      this.finish(deferring, current);
    }
  }

  private begin(instance: Instance | null): void {
    this.deferring = true;
    this.current = instance;
    this.steps++;
  }

  private finish(deferring: boolean, current: Instance | null): void {
    this.steps--;
    this.deferring = deferring;
    this.current = current;
  }

  /** Whatever was queued during a step follows the outermost one. */
  private drain(): void {
    const { queue } = this.game;
    if (this.steps > 1 || queue.length === 0) return;
    this.current = null;
    for (const job of queue) job();
    queue.length = 0;
  }

  private take(instance: Instance, moves: readonly Move[], stimulus: Stimulus): Flow {
    this.count(moves[0]?.transition.site);
    for (const { transition } of moves) this.game.onRun?.(transition.site);
    return step(instance, moves, stimulus);
  }

  /** Looks at a machine's `when` transitions and invariants, noting what they read. Returns whether it moved. */
  private followCondition(instance: Instance): boolean {
    const { store } = this.game;
    if (!this.stale.has(instance) || this.isAwaitingOthers(instance)) return false;
    const context = contextOf(instance, CONDITION);
    let moves: Move[] = [];
    store.reader = instance;
    try {
      if (store.get(instance.thing, EXISTS)) {
        moves = select(instance, waiting, context);
        if (moves.length === 0) checkInvariants(instance, context);
      }
    } finally {
      store.reader = null;
    }
    if (moves.length > 0 && this.take(instance, moves, CONDITION) !== "refused") {
      instance.changed();
      return true;
    }
    if (moves.length > 0) {
      // What lifts a veto is not known, so it is tried again next turn.
      const turn = store.cell(store.global, COUNTER, "turn");
      turn.watchers = (turn.watchers ?? new Set()).add(instance);
    }
    this.stale.delete(instance);
    return false;
  }

  private followInternal(instance: Instance, event: string | Node | undefined): boolean {
    if (event === undefined) return false;
    const stimulus = stimulusOf(typeof event === "string" ? event : "completion");
    const context = contextOf(instance, stimulus);
    const completions = (node: Node): Transition[] =>
      node === event ? node.state.transitions.filter(({ trigger }) => trigger.kind === "done") : [];
    const moves =
      typeof event === "string" ? selectOn(instance, event, context) : select(instance, completions, context);
    if (moves.length > 0) this.take(instance, moves, stimulus);
    return true;
  }

  /** Runs one machine's `each turn` effects. */
  tick(instance: Instance): void {
    if (!instance.ticks || this.game.store.ended) return;
    this.beginCause();
    this.complete(instance, runTicks);
  }

  /** Sets off one timer. The `when` transitions of other machines are left for `settle`. */
  goOff(instance: Instance, { facet, key, node, transition }: Timer): void {
    const { store } = this.game;
    store.set(instance.thing, facet, key, false);
    if (isHalted(instance.configuration) || !store.get(instance.thing, EXISTS)) return;
    this.beginCause();
    const move = enabled(instance, node, transition, contextOf(instance, TIMED_OUT));
    if (move) this.complete(instance, () => this.take(instance, [move], TIMED_OUT));
  }

  private fire(cells: ReadonlySet<Cell> | undefined): void {
    if (!cells) return;
    const due = new Map([...cells].map((cell) => [cell, cell.value]));
    const instances = new Set(
      [...cells].flatMap(({ thing, key }) => this.named(thing, key.split(JOIN, 1)[0] ?? "") ?? []),
    );
    for (const instance of [...instances].sort(inOrder)) {
      for (const timer of innerTimersFirst(instance)) {
        const cell = this.game.store.cell(instance.thing, timer.facet, timer.key);
        if (due.get(cell) !== cell.value || this.game.store.ended) continue;
        this.goOff(instance, timer);
        this.settle();
      }
    }
    for (const [cell, value] of due) if (cell.value === value) this.game.store.write(cell, false);
  }
}
