/**
 * What a remark with no choices does to a talk that is open depends on that talk alone. So it is put off to a part of
 * the turn of its own, and the cases of the remark are not multiplied by all the talks that there can be.
 */

import { type StopPoint, stopAt } from "../../conversation/open-talk.ts";
import type { InkRunner } from "../../conversation/runner.ts";
import type { CompiledInk } from "../../story/ink.ts";
import { VALUE } from "../../world/facets.ts";
import type { Store } from "../../world/store.ts";
import { isThing } from "../../world/thing.ts";

/** No story can name it. It holds the speaker who has finished, or true. */
const KEY = " interrupted";

export class Interruptions {
  private readonly store: Store;
  private readonly ink: CompiledInk;
  private postpones = false;

  constructor(store: Store, ink: CompiledInk, runner: InkRunner) {
    this.store = store;
    this.ink = ink;
    runner.rest = (_, rest) => this.rest(rest);
  }

  /** Runs the player's part of a turn. */
  during(act: () => void): void {
    this.postpones = true;
    try {
      act();
    } finally {
      this.postpones = false;
    }
  }

  /** The first part of the end of a turn. */
  readonly catchUp = (): void => {
    const { store } = this;
    const finished = store.get(store.global, VALUE, KEY);
    if (!finished) return;
    store.set(store.global, VALUE, KEY, null);
    stopAt(store, this.ink, { finished: isThing(finished) ? finished : null });
  };

  private rest(rest: StopPoint): void {
    const { store, postpones } = this;
    // Every turn starts with none waiting, so only one that this run has written need be looked at.
    if (postpones && store.cell(store.global, VALUE, KEY).value) this.catchUp();
    if (postpones && "finished" in rest) store.set(store.global, VALUE, KEY, rest.finished ?? true);
    else stopAt(store, this.ink, rest);
  }
}
