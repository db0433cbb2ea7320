import { builtInModule } from './host.js';
import { type Trial, trials, type TrialStorage } from './shared-state.js';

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
 * `runInTrial` for work that continues after an `await`. That needs `AsyncLocalStorage`, which only some hosts have and
 * which slows down all promises. So it is used only while a block of soft assertions is open.
 */
export function followInTrial<T>(trial: Trial, work: () => T): T {
  if (trials.softBlocks > 0 && !trials.storage) {
    const hooks = builtInModule<{ AsyncLocalStorage: new () => TrialStorage }>('async_hooks');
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
    // A trial that started before the block gets the failures from the block itself, when the block ends.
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
