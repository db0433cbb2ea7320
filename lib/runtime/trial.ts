import { builtInModule, environmentVariable } from './host.js';
import { type Trial, trials, type TrialStorage } from './shared-state.js';

/** @param isRepeated Whether it is tried again if it fails. So is the last attempt of a wait inside another. */
export function newTrial(isRepeated = false): Trial {
  return { number: ++trials.count, failures: [], hasLaterTry: isRepeated || hasLaterTry(), isOver: false };
}

function runningTrial(): Trial | undefined {
  const trial = trials.running ?? trials.storage?.getStore();
  return trial?.isOver ? undefined : trial;
}

export function hasLaterTry(): boolean {
  return runningTrial()?.hasLaterTry === true;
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
 * which slows down all promises. So it is used only while a block of soft assertions is open, or snapshots are
 * being recorded.
 */
export function followInTrial<T>(trial: Trial, work: () => T): T {
  if (!trials.storage && areTrialsFollowed()) {
    const hooks = builtInModule<{ AsyncLocalStorage: new () => TrialStorage }>('async_hooks');
    trials.storage = hooks && new hooks.AsyncLocalStorage();
  }
  const { storage } = trials;
  return runInTrial(trial, storage ? (): T => storage.run(trial, work) : work);
}

function areTrialsFollowed(): boolean {
  return trials.softBlocks > 0 || Boolean(environmentVariable('UPDATE_SNAPSHOTS'));
}

/** A block of soft assertions, from its start until `close` is called. */
export function openSoftBlock(): { runningTrial(): Trial | undefined; close(): void } {
  const trialsBefore = trials.count;
  trials.softBlocks++;
  return {
    // A trial that started before the block gets the failures from the block itself, when the block ends.
    runningTrial() {
      const trial = runningTrial();
      return trial && trial.number > trialsBefore ? trial : undefined;
    },
    close() {
      trials.softBlocks--;
      if (areTrialsFollowed()) return;
      trials.storage?.disable();
      trials.storage = undefined;
    },
  };
}
