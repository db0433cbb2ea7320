import { areTimersReplaced, hostClock, millisecondsNow, realClock, replacedTimeNow } from './clocks.js';

/** A timer that is this many milliseconds late is treated as a fake timer that nobody advances. */
const FAKE_TIMER_MARGIN = 150;
/** After work that blocked the thread, all timers are late together, so the host's timer gets this much extra time. */
const EXTRA_MARGIN = 25;

const STOPPED_CLOCK_HINT =
  'the timers are fake and nothing ticked them, so this waited in real time. Tick the clock while you wait.';
const FAKE_TIMERS_HINT = 'fake timers are installed, and were not advanced. Tick the clock while you wait.';

/** The timing of a wait that polls. It ends even under fake timers that nobody advances. */
export class Polling {
  isOver = false;
  private hasStoppedClock = false;
  private readonly start = millisecondsNow();
  private readonly replacedStart = replacedTimeNow();
  private paused = 0;
  private readonly cancellers = new Set<() => void>();
  private interrupt: (() => void) | undefined;

  constructor(
    duration: number,
    private readonly interval: number,
  ) {
    this.after(duration, () => {
      this.isOver = true;
      this.interrupt?.();
    });
  }

  /** Milliseconds since it began. */
  get elapsed(): number {
    return Math.round(Math.max(millisecondsNow() - this.start, this.hasStoppedClock ? this.paused : 0));
  }

  /** The result of `work`, which must not reject, or `undefined` if the time is up first. */
  race<T>(work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      if (this.isOver) return resolve(undefined);
      this.interrupt = (): void => resolve(undefined);
      void (async () => resolve(await work))();
    });
  }

  /** Waits for one interval, or until the time is up. */
  async pause(): Promise<void> {
    if (!this.isOver) await this.race(new Promise<void>((resolve) => this.after(this.interval, resolve)));
    this.paused += this.interval;
  }

  /** A hint for a wait that has timed out, if the timers are fake and were never advanced. */
  async hint(): Promise<string | undefined> {
    if (this.hasStoppedClock) return STOPPED_CLOCK_HINT;
    const wasAdvanced = this.replacedStart !== undefined && this.replacedStart !== replacedTimeNow();
    return areTimersReplaced() && !wasAdvanced && !(await doTimersFire()) ? FAKE_TIMERS_HINT : undefined;
  }

  stop(): void {
    for (const cancel of this.cancellers) cancel();
  }

  private after(delay: number, callback: () => void): void {
    const fire = (): void => {
      cancel();
      callback();
    };
    const cancelHost = hostClock(delay, fire);
    let cancelReal = this.hasStoppedClock
      ? realClock(delay, fire)
      : realClock(delay + FAKE_TIMER_MARGIN, () => {
          cancelReal = realClock(EXTRA_MARGIN, () => {
            this.hasStoppedClock = true;
            fire();
          });
        });
    const cancel = (): void => {
      cancelHost();
      cancelReal();
      this.cancellers.delete(cancel);
    };
    this.cancellers.add(cancel);
  }
}

/** Tells fake timers from a spy on the real ones. The test could see this timer, so it is set only after a failure. */
async function doTimersFire(): Promise<boolean> {
  const polling = new Polling(EXTRA_MARGIN, 0);
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return (await polling.race(new Promise<true>((resolve) => (timer = setTimeout(() => resolve(true), 0))))) ?? false;
  } finally {
    polling.stop();
    clearTimeout(timer);
  }
}
