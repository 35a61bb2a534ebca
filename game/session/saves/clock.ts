/** The time that saves are ordered by. It follows the computer's clock, except that it never goes back. */

/** When a record was written. */
export interface Moment {
  /** In ISO 8601, by the computer's clock. */
  readonly date: string;
  /** The milliseconds by which that clock is known to have gone back, in all. */
  readonly setBack: number;
}

/** A later record has a higher time. */
export function timeOf({ date, setBack }: Moment): number {
  return Date.parse(date) + setBack;
}

export class SaveClock {
  private setBack = 0;
  private earliest = 0;

  /** Makes every moment from now on later than this one. */
  observe(moment: Moment): void {
    if (timeOf(moment) < this.earliest) return;
    this.earliest = timeOf(moment) + 1;
    // Games that are open at once share one correction, so that their times can be compared.
    this.setBack = Math.max(this.setBack, moment.setBack);
  }

  now(): Moment {
    const now = Date.now();
    this.setBack = Math.max(this.setBack, this.earliest - now);
    this.earliest = now + this.setBack;
    return { date: new Date(now).toISOString(), setBack: this.setBack };
  }
}
