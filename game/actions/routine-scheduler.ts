import { holds } from "../rules/conditions/conditions.ts";
import { type Context, contextFor } from "../rules/context.ts";
import { StoryFault } from "../story/fault.ts";
import type { Condition, MachineEdit } from "../story/logic.ts";
import { memoize } from "../story/memoize.ts";
import type { Routine } from "../story/story.ts";
import { EXISTS, JOIN, PROGRESS, STEP } from "../world/facets.ts";
import { byOrder, type Thing, type Watcher } from "../world/thing.ts";
import type { Engine } from "./engine.ts";

import { type Pass, runSteps } from "./routines.ts";

export class RoutineScheduler {
  private readonly game: Engine;
  private readonly active = new Set<Thing>();
  /** Someone has become active since the turn's order was last worked out. */
  private joined = false;
  /** The routine now running, unless its own effects have stopped or reset it. */
  private current: Pass | null = null;
  /** For each character, the routines that wait on a condition whose reads have not changed. */
  private readonly asleep = new Map<Thing, Set<Routine>>();

  constructor(game: Engine) {
    this.game = game;
    for (const facet of [STEP, EXISTS]) {
      game.store.listen(facet, ({ thing }) => {
        if (this.current?.context.it !== thing) this.asleep.delete(thing);
        this.schedule(thing);
      });
    }
  }

  /** Tests a condition. If it does not hold, the routine sleeps until something that it read has changed. */
  waitUntil(condition: Condition, routine: Routine, context: Context): boolean {
    const { store } = this.game;
    const { it } = context;
    store.reader = this.wakerOf(it);
    try {
      if (holds(condition, context)) return true;
    } finally {
      store.reader = null;
    }
    this.asleep.set(it, (this.asleep.get(it) ?? new Set<Routine>()).add(routine));
    this.schedule(it);
    return false;
  }

  private readonly wakerOf = memoize(
    (thing: Thing): Watcher => ({ changed: () => this.asleep.delete(thing) && this.schedule(thing) }),
  );

  schedule(thing: Thing): void {
    const { store } = this.game;
    const running = thing.profile.routines.some(
      (routine) => store.get(thing, STEP, routine.id) !== false && !this.asleep.get(thing)?.has(routine),
    );
    this.joined ||= running && !this.active.has(thing);
    if (running && store.get(thing, EXISTS)) this.active.add(thing);
    else this.active.delete(thing);
  }

  control(thing: Thing, name: string, kind: MachineEdit["kind"]): void {
    const { store } = this.game;
    const routine = thing.profile.routines.find(({ id }) => id === name);
    if (!routine || !["start", "stop", "reset"].includes(kind)) throw new StoryFault(`"${name}" is not a machine.`);
    if (kind === "start" && store.get(thing, STEP, name) !== false) return;
    if (this.current?.routine === routine && this.current.context.it === thing) this.current = null;
    this.asleep.delete(thing);
    for (const cell of store.changedCells(thing, [PROGRESS]))
      if (cell.key.startsWith(name + JOIN)) store.write(cell, null);
    store.set(thing, STEP, name, kind === "stop" || (kind === "reset" && routine.byHand) ? false : "");
    this.schedule(thing);
  }

  /** A character with several routines acts once, and the first has first claim. */
  passTurn(): void {
    // One who is woken or started by an earlier character acts in the same turn, as if all had been asked.
    let waiting: Thing[] = [];
    for (let last: Thing | undefined; this.active.size > 0; ) {
      if (!last || this.joined)
        waiting = [...this.active].filter((one) => !last || byOrder(one, last) > 0).sort((a, b) => byOrder(b, a));
      this.joined = false;
      const thing = waiting.pop();
      if (!thing) return;
      last = thing;
      let busy = false;
      for (const routine of thing.profile.routines) {
        busy = this.follow(thing, routine, busy);
        this.game.machines.settle();
      }
    }
  }

  /** One routine's share of a turn. Returns whether the character has now used the turn. */
  follow(thing: Thing, routine: Routine, busy: boolean): boolean {
    const { game } = this;
    const resume = game.store.get(thing, STEP, routine.id);
    if (typeof resume !== "string") return busy;
    const pass: Pass = { game, routine, context: contextFor(game, thing), resume, busy };
    game.machines.beginCause();
    this.current = pass;
    try {
      const result = runSteps(pass, routine.steps, false);
      if (this.current === pass && game.store.get(thing, EXISTS)) {
        if (typeof result === "boolean") this.control(thing, routine.id, "stop");
        else game.store.set(thing, STEP, routine.id, result.key);
      }
    } finally {
      this.current = null;
    }
    return pass.busy;
  }
}
