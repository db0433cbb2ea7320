import { builtInModule } from './host.js';
import { sharedState } from './shared-state.js';

/** Work whose failure is not yet the test's: a matcher's block, or one try of a wait. */
export interface Trial {
  /** Its place among all trials, by when they began. */
  readonly number: number;
  /** The soft assertions that have failed inside it. */
  readonly failures: Error[];
  /** Whether it is a try of a wait, and another will follow if it fails. */
  readonly hasLaterTry: boolean;
  isOver: boolean;
}

/** The little of Node's `AsyncLocalStorage` that is needed. */
interface Storage {
  run<T>(trial: Trial, work: () => T): T;
  getStore(): Trial | undefined;
  disable(): void;
}

const trials = /* @__PURE__ */ sharedState(
  'trials',
  (): { count: number; running?: Trial; softBlocks: number; storage?: Storage } => ({ count: 0, softBlocks: 0 }),
);

export function newTrial(hasLaterTry = false): Trial {
  return { number: ++trials.count, failures: [], hasLaterTry, isOver: false };
}

export function hasLaterTry(): boolean {
  return trials.running?.hasLaterTry === true;
}

export function runInTrial<T>(trial: Trial, work: () => T): T {
  const outer = trials.running;
  trials.running = trial;
  try {
    return work();
  } finally {
    trials.running = outer;
  }
}

/**
 * `runInTrial` for work that goes on after an `await`. Only Node and its like can tell that work from the test's other
 * tasks, and they slow all promises down to do so. So it is followed only while a soft block is open.
 */
export function followInTrial<T>(trial: Trial, work: () => T): T {
  if (trials.softBlocks > 0 && !trials.storage) {
    const hooks = builtInModule<{ AsyncLocalStorage: new () => Storage }>('async_hooks');
    trials.storage = hooks && new hooks.AsyncLocalStorage();
  }
  const { storage } = trials;
  return runInTrial(trial, storage ? (): T => storage.run(trial, work) : work);
}

/** A block of soft assertions, from its start until `close` is called. */
export function openSoftBlock(): { runningTrial(): Trial | undefined; close(): void } {
  const trialsBefore = trials.count;
  trials.softBlocks++;
  return {
    // A trial that began before the block hears of its failures from the block, once that is over.
    runningTrial() {
      const trial = trials.running ?? trials.storage?.getStore();
      return trial && trial.number > trialsBefore && !trial.isOver ? trial : undefined;
    },
    close() {
      if (--trials.softBlocks > 0) return;
      trials.storage?.disable();
      trials.storage = undefined;
    },
  };
}
