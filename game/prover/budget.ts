/** The time that a search may take, and how it gives up. */

/** Thrown out of a search that has used all its time or memory. */
export class Exhausted extends Error {
  readonly of: "time" | "memory";

  constructor(of: "time" | "memory") {
    super(`the search ran out of ${of}`);
    this.of = of;
  }
}

const WORK_BETWEEN_LOOKS = 4096;

export class Budget {
  /** What the last search to give up was short of. */
  lacked: Exhausted["of"] = "time";
  private deadline: number;
  private work = 0;
  private readonly pulse: (() => void) | undefined;

  /** `pulse` is called whenever the clock is looked at, which is many times a second. */
  constructor(seconds: number, pulse?: () => void) {
    this.deadline = performance.now() + seconds * 1000;
    this.pulse = pulse;
  }

  renew(seconds: number): void {
    this.deadline = performance.now() + seconds * 1000;
  }

  /** One unit of work is about a tenth of a microsecond. */
  spend(work: number): void {
    this.work += work;
    if (this.work < WORK_BETWEEN_LOOKS) return;
    this.work = 0;
    this.pulse?.();
    if (performance.now() > this.deadline) throw new Exhausted("time");
  }

  /** Gives `search` a share of the time that is left. Undefined if that was not enough. */
  within<T>(share: number, search: () => T): T | undefined {
    const { deadline } = this;
    const now = performance.now();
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
}
