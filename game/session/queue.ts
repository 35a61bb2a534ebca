/** Lines, ticks of the clock and reloads all change one game, so they run one at a time, in the order that they came. */
export class Queue {
  /** How many jobs are running or waiting. */
  length = 0;
  private last: Promise<unknown> = Promise.resolve();

  /** A job that fails rejects its own promise, and holds up no later one. */
  run<T>(job: () => Promise<T>): Promise<T> {
    this.length++;
    const result = this.last.then(job).finally(() => this.length--);
    this.last = result.catch(() => undefined);
    return result;
  }
}
