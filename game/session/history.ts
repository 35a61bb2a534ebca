/** UNDO and REDO, as places in the store's journal. */

import type { Game } from "../rules/context.ts";
import { checkpoint } from "../rules/dry-run.ts";
import type { Store } from "../world/store.ts";
import type { Cell, Value } from "../world/thing.ts";

/** What is always kept: this many steps, unless together they made more than this many changes. */
export const UNDO_LIMITS = { steps: 10_000, changes: 12_000_000 } as const;
/** Trimming copies the list of steps, so it is left to grow by this factor first. */
const SLACK = 1.2;

export class History {
  private readonly game: Game;
  private readonly store: Store;
  /** Where each step began, oldest first. */
  private marks: number[] = [];
  /** For each step that has been undone, the values that it left. */
  private undone: Map<Cell, Value>[] = [];
  /** Where the step under way began. */
  private start = 0;
  private startTurn = 0;
  /** Takes back the step under way, and all that it told, after a fault. */
  abandon = (): void => {};

  constructor(game: Game) {
    this.game = game;
    this.store = game.store;
    this.open();
  }

  /** How many steps can be undone. */
  get depth(): number {
    return this.marks.length;
  }

  /** Where the journal stood before the last `steps` steps. */
  markBefore(steps: number): number | undefined {
    return this.marks.at(-steps);
  }

  /** Begins a step, before a line is run. */
  open(): void {
    this.start = this.store.mark();
    this.startTurn = this.store.turn;
    this.abandon = checkpoint(this.game);
  }

  /** Ends the step. It can be undone if a turn passed in it or, with `regardless`, if anything changed. */
  close(regardless = false): void {
    const changed = regardless ? this.store.mark() > this.start : this.store.turn !== this.startTurn;
    if (changed) {
      this.marks.push(this.start);
      if (this.undone.length > 0) this.undone = [];
      this.trim();
    }
    this.open();
  }

  /** Forgets every step, for a new or a restored game. */
  clear(): void {
    this.marks = [];
    this.undone = [];
    this.store.forgetBefore(this.store.mark());
    this.open();
  }

  undo(): boolean {
    // A line may hold commands before its UNDO, and they are then the latest step.
    this.close();
    const mark = this.marks.pop();
    if (mark === undefined) return false;
    this.undone.push(new Map(this.store.writtenSince(mark).map((cell) => [cell, cell.value])));
    this.store.rollBack(mark);
    this.open();
    return true;
  }

  redo(): boolean {
    this.close();
    const values = this.undone.pop();
    if (!values) return false;
    this.marks.push(this.store.mark());
    for (const [cell, value] of values) this.store.write(cell, value);
    this.open();
    return true;
  }

  private trim(): void {
    const { marks, store } = this;
    const now = store.mark();
    if (marks.length <= UNDO_LIMITS.steps * SLACK && now - (marks[0] ?? now) <= UNDO_LIMITS.changes * SLACK) return;
    const recent = marks.slice(-UNDO_LIMITS.steps);
    this.marks = recent.filter((mark, at) => now - mark <= UNDO_LIMITS.changes || at === recent.length - 1);
    store.forgetBefore(this.marks[0] ?? now);
  }
}
