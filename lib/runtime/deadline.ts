import { MAX_DELAY } from './clocks.js';
import { Polling } from './polling.js';

/** One limit on the time that several steps take together. */
export class Deadline {
  private readonly polling: Polling;

  constructor(readonly timeout: number) {
    this.polling = new Polling(Math.min(timeout, MAX_DELAY), 0);
  }

  /** Also checks the elapsed time, because synchronous work can keep the timer from firing. */
  get isOver(): boolean {
    return this.polling.isOver || this.polling.elapsed > this.timeout;
  }

  /** The result of `work`, or `undefined` if the time is up first. */
  async race<T>(work: Promise<T>): Promise<{ readonly value: T } | undefined> {
    const [outcome] = (await this.polling.race(Promise.allSettled([work]))) ?? [];
    if (outcome?.status === 'rejected') throw outcome.reason;
    return outcome;
  }

  hint(): Promise<string | undefined> {
    return this.polling.hint();
  }

  stop(): void {
    this.polling.stop();
  }
}
