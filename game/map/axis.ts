/** Positions along one axis of a map, kept true to a growing list of "this lies beyond that" and "these are level". */

/** An ordering that would take more pushes than this is given up, which bounds the cost of a vast maze. */
const MOST_PUSHED = 1000;

export class Axis<Item> {
  private readonly positions = new Map<Item, number>();
  /** For each item, those that must be at least `gap` beyond it. */
  private readonly beyond = new Map<Item, { item: Item; gap: number }[]>();
  private undo: (() => void)[] = [];

  at(item: Item): number {
    return this.positions.get(item) ?? 0;
  }

  put(item: Item, position: number): void {
    this.positions.set(item, position);
  }

  /** Keeps `b` after `a` (1), before it (-1) or level with it (0). If that cannot be, it changes nothing and is false. */
  order(a: Item, b: Item, sign: number): boolean {
    this.undo = [];
    const gap = Math.abs(sign);
    const held = (sign < 0 || this.require(a, b, gap)) && (sign > 0 || this.require(b, a, gap));
    if (!held) this.takeBack();
    return held;
  }

  /** Keeps two items no more than a step apart, if that can be. */
  tether(a: Item, b: Item): void {
    this.undo = [];
    if (!(this.require(a, b, -1) && this.require(b, a, -1))) this.takeBack();
  }

  /** Undoes the last `order`. */
  takeBack(): void {
    for (const step of this.undo.reverse()) step();
    this.undo = [];
  }

  private require(low: Item, high: Item, gap: number): boolean {
    const followers = this.beyond.get(low) ?? [];
    this.beyond.set(low, followers);
    followers.push({ item: high, gap });
    this.undo.push(() => followers.pop());
    const pushes = [{ item: high, least: this.at(low) + gap }];
    for (const { item, least } of pushes) {
      const old = this.at(item);
      if (old >= least) continue;
      // A push that comes round to where it began means that the orderings form a circle.
      if (item === low || pushes.length > MOST_PUSHED) return false;
      this.put(item, least);
      this.undo.push(() => this.put(item, old));
      for (const next of this.beyond.get(item) ?? []) pushes.push({ item: next.item, least: least + next.gap });
    }
    return true;
  }
}
