/** The time that a search may take, and how it gives up. */

/** Thrown out of a search that has used all its time or memory, or that its user has stopped. */
export class Exhausted extends Error {
  readonly of: "time" | "memory" | "patience";

  constructor(of: "time" | "memory" | "patience") {
    super(`the search ran out of ${of}`);
    this.of = of;
  }
}

export interface BudgetOptions {
  /** Called whenever the clock is looked at, which is many times a second. */
  readonly pulse?: () => void;
  /** Time passes only as fast as work gets done, so that a busy computer is slow to answer instead of failing to. */
  readonly patient?: boolean;
}

const WORK_BETWEEN_LOOKS = 2048;
/** What a unit of work takes on a modest computer with nothing else to do. */
const MILLISECONDS_OF_WORK = 0.0015;

export class Budget {
  /** What the last search to give up was short of. */
  lacked: Exhausted["of"] = "time";
  /** All the work that has been done. */
  spent = 0;
  private readonly options: BudgetOptions;
  private deadline = 0;
  private elapsed = 0;
  private looked = 0;
  private work = 0;
  private worked = 0;

  constructor(seconds: number, options: BudgetOptions = {}) {
    this.options = options;
    this.renew(seconds);
  }

  renew(seconds: number): void {
    this.looked = performance.now();
    this.elapsed = 0;
    this.worked = 0;
    this.deadline = seconds * 1000;
  }

  spend(work: number): void {
    this.spent += work;
    this.work += work;
    if (this.work < WORK_BETWEEN_LOOKS) return;
    this.options.pulse?.();
    if (this.now() > this.deadline) throw new Exhausted("time");
  }

  /** Gives `search` a share of the time that is left. Undefined if that was not enough. */
  within<T>(share: number, search: () => T): T | undefined {
    const { deadline } = this;
    const now = this.now();
    this.deadline = now + (deadline - now) * share;
    try {
      return search();
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      this.lacked = error.of;
      return undefined;
    } finally {
      this.deadline = deadline;
    }
  }

  private now(): number {
    const now = performance.now();
    this.elapsed += now - this.looked;
    this.worked += this.work * MILLISECONDS_OF_WORK;
    this.looked = now;
    this.work = 0;
    return this.options.patient ? Math.min(this.elapsed, this.worked) : this.elapsed;
  }
}
