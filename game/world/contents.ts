/** What one thing holds. A move costs the same however full the holder is, since the list is put in order only when it is read. */

import { byOrder, type Thing } from "./thing.ts";

export class Contents {
  private readonly holder: Thing;
  private list: readonly Thing[] = [];
  /** What has come since the list was last read, or null if nothing has come or gone. */
  private arrivals: Thing[] | null = null;

  constructor(holder: Thing) {
    this.holder = holder;
  }

  /** Call it after a thing's `holder` has changed to or from this one. */
  moved(thing: Thing): void {
    this.arrivals ??= [];
    if (thing.holder === this.holder) this.arrivals.push(thing);
    // One that is never read must not grow for ever.
    if (this.arrivals.length > 2 * this.list.length + 1000) this.all();
  }

  /** In the order of declaration. The list is replaced, never changed. */
  all(): readonly Thing[] {
    if (!this.arrivals) return this.list;
    const held = this.list.concat(this.arrivals).filter(({ holder }) => holder === this.holder);
    this.list = this.arrivals.length === 0 ? held : held.sort(byOrder).filter((thing, at) => thing !== held[at - 1]);
    this.arrivals = null;
    return this.list;
  }
}

const NOTHING: readonly Thing[] = [];

/** It notes no read, so it is for narration and indexes. Rules ask the store. */
export function heldBy(holder: Thing): readonly Thing[] {
  return holder.contents?.all() ?? NOTHING;
}
