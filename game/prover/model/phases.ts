/**
 * The engine's phases of a turn, each cut into parts that each concern one machine or character.
 * Learnt together, their cases would multiply; learnt apart, they add.
 */

import type { Engine } from "../../actions/engine.ts";
import { AFTER_A_TURN, AFTER_ANY_ACT, hasEnded, noteSurroundings, PHASES, type PhaseName } from "../../actions/turn.ts";
import type { Instance } from "../../machines/instance.ts";
import { innerTimersFirst } from "../../machines/timers.ts";
import { chartOf } from "../../story/chart.ts";
import { memoize } from "../../story/memoize.ts";
import type { Machine, State } from "../../story/story.ts";
import { EXISTS, JOIN, STATE, TIMER, VALUE } from "../../world/facets.ts";
import type { Thing } from "../../world/thing.ts";
import { isThing } from "../../world/thing.ts";
import type { Case } from "./cases.ts";
import { upTo } from "./cases.ts";
import { type Slice, TURN_VARIABLE } from "./slicing/slice.ts";

export type Phase = () => void;

/** What must last from one part of a turn to a later one is kept under these keys, which no story can name. */
const [TICKING, BUSY, ROOM, LIT] = [" ticking ", " busy", " room", " lit"];

/** The most timers that can run at once in a state and those below it. */
function mostTimersIn({ kind, children, transitions }: State): number {
  const below = children.map(mostTimersIn);
  const inner = kind === "parallel" ? below.reduce((sum, count) => sum + count, 0) : Math.max(0, ...below);
  return inner + transitions.filter(({ trigger }) => trigger.kind === "timer" && trigger.unit === "turns").length;
}

function statesOf(machine: Machine): State[] {
  return [...chartOf(machine).nodes.values()].map(({ state }) => state);
}

const useOf = memoize((machine: Machine) => {
  const states = statesOf(machine);
  const triggers = states.flatMap(({ transitions }) => transitions.map(({ trigger }) => trigger.kind));
  const ticks = states.flatMap(({ eachTurn }) => eachTurn);
  return {
    watches: triggers.includes("always") || states.some(({ invariants }) => invariants.length > 0),
    waits: triggers.includes("timer"),
    ticks: ticks.some((effect) => effect.kind !== "if" || effect.branches.some(({ body }) => body.length > 0)),
  };
});

function instancesThat(game: Engine, use: "watches" | "waits" | "ticks"): Instance[] {
  const things = game.store.things.filter(({ profile }) =>
    profile.machines.some(({ chart }) => useOf(chart.machine)[use]),
  );
  return things.flatMap((thing) =>
    game.machines.instancesOf(thing).filter(({ attached }) => useOf(attached.chart.machine)[use]),
  );
}

export class Phases {
  readonly all: readonly Phase[];
  /** The parts that take `when` transitions, in order, each with the names of its machines. */
  readonly settlings: ReadonlyMap<Phase, readonly string[]>;
  private readonly game: Engine;
  private readonly watchers: readonly Instance[];
  /** Unless a rule can take "visited" away, to describe a room again changes nothing, so what was last described need not be followed. */
  private readonly followsDescribed: boolean;

  /** `entangled` gives one value to all the machines whose `when` transitions must be looked at together. */
  constructor(game: Engine, { reads, logic }: Slice, entangled: ReadonlyMap<string, unknown>) {
    const { store, ink } = game;
    this.followsDescribed = logic.all("make").some(({ name, value }) => name === "visited" && !value);
    this.game = game;
    this.watchers = instancesThat(game, "watches");
    const groupOf = ({ thing, attached }: Instance): unknown =>
      entangled.get(thing.id + JOIN + attached.id) ?? Symbol();
    const groups = new Map<unknown, Instance[]>();
    for (const watcher of this.watchers) {
      const group = groupOf(watcher);
      groups.set(group, [...(groups.get(group) ?? []), watcher]);
    }
    this.settlings = new Map(
      [...groups.values()].map((group) => [
        () => this.settle(group),
        group.map(({ thing, attached }) => thing.id + JOIN + attached.id),
      ]),
    );
    const settling = [...this.settlings.keys()];
    const timed = instancesThat(game, "waits");
    const tickers = instancesThat(game, "ticks");
    const followers = store.things.filter(({ profile }) => profile.routines.length > 0);
    const parts: Record<PhaseName, readonly Phase[]> = {
      orient: reads.tags.has("visited") ? [() => this.orient()] : [],
      settle: settling,
      tick: [
        ...tickers.slice(1).map((instance) => () => this.enrolTicker(instance)),
        ...tickers.map((instance, at) => () => this.tick(instance, at > 0)),
      ],
      timers: timed.flatMap((instance) => {
        const once = [() => this.fireOne(instance), ...settling];
        return upTo(mostTimersIn(instance.attached.chart.machine.root)).flatMap(() => once);
      }),
      routines: followers.flatMap((thing) =>
        thing.profile.routines.flatMap((_, nth) => [() => this.follow(thing, nth), ...settling]),
      ),
      partings: ink ? [() => PHASES.partings(game)] : [],
    };
    const names = [...AFTER_ANY_ACT, ...AFTER_A_TURN].filter((name) => parts[name].length > 0);
    const countTurn = (): void =>
      store.set(store.global, VALUE, TURN_VARIABLE, store.count(store.global, VALUE, TURN_VARIABLE) + 1);
    this.all = [
      ...names.flatMap((name, at) => (name === names[at - 1] ? [] : parts[name])),
      ...(this.followsDescribed ? [() => this.keepDescribed(null)] : []),
      ...[...new Set(timed.map(({ thing }) => thing))].map((thing) => () => this.runDown(thing)),
      ...(reads.variables.has(TURN_VARIABLE) ? [countTurn] : []),
    ];
  }

  /** Runs the player's part of a turn. */
  begin(act: () => void): void {
    if (this.followsDescribed) noteSurroundings(this.game);
    act();
    if (this.followsDescribed) this.keepDescribed(this.game.described);
  }

  /** The engine looks again only at a `when` that may have changed, but a run must read all that it could depend on. */
  rouse(): void {
    for (const instance of this.watchers) instance.changed();
  }

  /** Makes the states of all the machines with a `when` a part of the run. */
  readMachines(): void {
    for (const { thing } of this.watchers) this.game.machines.instancesOf(thing);
  }

  private keepDescribed(described: Engine["described"]): void {
    const { store } = this.game;
    store.set(store.global, VALUE, ROOM, described?.room ?? null);
    store.set(store.global, VALUE, LIT, described?.lit || null);
  }

  private orient(): void {
    const { game } = this;
    const { store } = game;
    if (!this.followsDescribed) {
      game.look();
      return;
    }
    const room = store.get(store.global, VALUE, ROOM);
    game.described = isThing(room) ? { room, lit: store.get(store.global, VALUE, LIT) === true } : null;
    PHASES.orient(game);
    this.keepDescribed(game.described);
  }

  private fireOne(instance: Instance): void {
    const { store, machines } = this.game;
    const { thing, attached } = instance;
    store.get(thing, STATE, attached.id);
    const due = innerTimersFirst(instance).find(
      ({ facet, key }) => facet === TIMER && store.get(thing, facet, key) === store.turn,
    );
    if (due) machines.goOff(instance, due);
  }

  /** The search's turn stands still, and timers come to meet it. */
  private runDown(thing: Thing): void {
    const { store } = this.game;
    for (const cell of store.changedCells(thing, [TIMER]))
      if (typeof cell.value === "number") store.write(cell, Math.max(store.turn, cell.value - 1));
  }

  private settle(group: readonly Instance[]): void {
    const { store, machines } = this.game;
    const moves = (instance: Instance): boolean => {
      const mark = store.mark();
      machines.instancesOf(instance.thing);
      instance.changed();
      machines.complete(instance, () => undefined);
      return store.mark() > mark;
    };
    while (!hasEnded(this.game) && group.some(moves) && group.length > 1);
  }

  /** Who is to tick is settled before the first does. */
  private enrolTicker({ thing, attached }: Instance): void {
    const { store, machines } = this.game;
    const ticks = machines
      .instancesOf(thing)
      .some((one) => one.attached === attached && one.configuration.ticking.length > 0);
    store.set(thing, VALUE, TICKING + attached.id, ticks || null);
  }

  private tick(instance: Instance, enrolled: boolean): void {
    const { store, machines } = this.game;
    const { thing, attached } = instance;
    const due = !enrolled || store.get(thing, VALUE, TICKING + attached.id);
    store.set(thing, VALUE, TICKING + attached.id, null);
    if (due && store.get(thing, EXISTS) && machines.instancesOf(thing)) machines.tick(instance);
  }

  private follow(thing: Thing, nth: number): void {
    const { store } = this.game;
    const { routines } = thing.profile;
    const routine = store.get(thing, EXISTS) ? routines[nth] : undefined;
    const busy =
      routine && this.game.routines.follow(thing, routine, nth > 0 && store.get(thing, VALUE, BUSY) === true);
    store.set(thing, VALUE, BUSY, (nth < routines.length - 1 && busy) || null);
  }
}

/**
 * Machines may settle one after another unless a later one can stir an earlier. Given the cases of each in order,
 * this gives the places of all those that have to do with such a pair.
 */
export function entanglement(settlings: readonly (readonly Case[])[]): number[] {
  const uses = settlings.map((cases) => {
    const writes = cases
      .flatMap(({ writes = [] }) => writes.map(([variable]) => variable))
      .filter(({ index }) => index > 0);
    return { writes, reads: new Set(cases.flatMap(({ needs }) => needs.map(([variable]) => variable))) };
  });
  const stirs = (a: number, b: number): boolean =>
    uses[a]?.writes.some((variable) => uses[b]?.reads.has(variable)) ?? false;
  const clashes = (a: number, b: number): boolean =>
    uses[a]?.writes.some((variable) => uses[b]?.writes.includes(variable)) ?? false;
  const places = [...uses.keys()];
  const first = places.find((later) => places.some((earlier) => earlier < later && stirs(later, earlier)));
  const tangle = new Set(first === undefined ? [] : [first]);
  for (const a of tangle) for (const b of places) if (stirs(a, b) || stirs(b, a) || clashes(a, b)) tangle.add(b);
  return [...tangle];
}
