import type { CallSite } from '../../runtime/call-site.js';
import { Polling } from '../../runtime/polling.js';
import { awaitTracking, type Wait } from '../../runtime/shared-state.js';
import { checkAtEndOfRun, watchMochaRun } from './mocha-run.js';

/**
 * How many milliseconds an assertion gets to finish after its test or run has ended. This is Mocha's default timeout.
 */
const FINISH_TIMEOUT = 2000;
const INTERVAL = 5;

/** Wraps the promise of an asynchronous assertion, so that its failure fails the Mocha run even if nobody awaits it. */
export function mustBeAwaited<T>(name: string, site: CallSite, verdict: Promise<T>): Promise<T> {
  if (!watchMochaRun() && !awaitTracking.hasPlugin) return verdict;
  checkAtEndOfRun();
  const wait: Wait = { name, site, number: ++awaitTracking.waitCount, isAwaited: false, isOver: false, finish };
  const forgetIfDone = (): void => void (wait.isAwaited && wait.isOver && awaitTracking.waits.delete(wait));
  const watch = async (): Promise<T> => {
    try {
      return await verdict;
    } catch (error) {
      wait.failure = { error };
      if (Object(error) === error) awaitTracking.failedWaits.set(error as object, wait);
      // It has already been reported, and an unhandled rejection between two files would crash a parallel worker.
      if (wait.isDismissed) promise.catch(() => undefined);
      throw error;
    } finally {
      wait.isOver = true;
      forgetIfDone();
    }
  };
  const promise = watch();
  awaitTracking.waits.add(wait);
  return whenAwaited(promise, () => {
    wait.isAwaited = true;
    forgetIfDone();
  });
}

async function finish(this: Wait): Promise<void> {
  const polling = new Polling(FINISH_TIMEOUT, INTERVAL);
  try {
    while (!this.isOver && !polling.isOver) await polling.pause();
    // Node reports an unhandled rejection only after the pending promise callbacks have run.
    await polling.pause();
  } finally {
    polling.stop();
  }
}

/** Calls back whenever the promise is awaited or given a handler. */
export function whenAwaited<T>(promise: Promise<T>, callback: () => void): Promise<T> {
  const then = promise.then.bind(promise);
  // `await` calls `then` only on a promise whose constructor is not the native one.
  return Object.defineProperties(promise, {
    constructor: { value: undefined, configurable: true, writable: true },
    then: {
      value: (...handlers: Parameters<typeof then>) => (callback(), then(...handlers)),
      configurable: true,
      writable: true,
    },
  });
}
