// Taken as the module loads, so that fake timers which a test installs later cannot stop a timeout.
const real = /* @__PURE__ */ (() => ({ start: setTimeout.bind(globalThis), stop: clearTimeout.bind(globalThis) }))();

/** A delay that can be waited for, raced and cancelled. */
export class Timer {
  isDone = false;
  readonly done: Promise<undefined>;
  private handle: ReturnType<typeof setTimeout> | undefined;

  constructor(delay: number) {
    this.done = new Promise((resolve) => {
      this.handle = real.start(() => {
        this.isDone = true;
        resolve(undefined);
      }, delay);
    });
  }

  /** The result of `work`, or `undefined` if the time is up first. */
  race<T>(work: Promise<T>): Promise<T | undefined> {
    return Promise.race([work, this.done]);
  }

  cancel(): void {
    real.stop(this.handle);
  }
}
