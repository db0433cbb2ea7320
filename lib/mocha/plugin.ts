import { MessageChannel } from 'node:worker_threads';
import { addFinalCheck, watchMochaRun } from '../assertions/awaiting/mocha-run.js';
import {
  dismissWaitsAfter,
  errorFor,
  startedAfter,
  takeUnawaited,
  takeUnhandled,
  type UnfinishedWork,
} from '../assertions/awaiting/unawaited.js';
import { failureAt, failureOfAll } from '../assertions/report.js';
import { takeMiss, validateMockUsage } from '../mock/model/statements.js';
import { awaitTracking, type Wait } from '../runtime/shared-state.js';
import { parseStack, withStackOf } from '../runtime/stack.js';
import { logUsedSnapshots } from './check-snapshots.js';

/**
 * Unfinished work from hooks, outside any test. It is reported when the run ends, because a hook that fails stops the
 * tests.
 */
const leftByHooks: UnfinishedWork[] = [];
/** How many waits had started before the running test and its `beforeEach` hooks. */
let waitsBeforeTest = 0;
/** Set from a test's first hook until it runs. */
let restoreRun: (() => void) | undefined;

const isOfThisTest = (wait: Wait | undefined): boolean => startedAfter(wait, waitsBeforeTest);

/**
 * Mocha's root hooks, which `--require charmest/mocha` installs. They fail a test that leaves an asynchronous assertion
 * without its `await`, or a `when` or a `verify` unfinished, and one in which the failure of a strict mock was caught.
 */
export const mochaHooks: Readonly<Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', () => void>> = {
  beforeAll(this: Mocha.Context): void {
    const root = this.runnable().parent as Mocha.Suite;
    process.on('exit', failEarlyExit);
    awaitTracking.hasPlugin = true;
    watchMochaRun();
    addFinalCheck(root.afterAll.bind(root), () => [...leftByHooks.splice(0), ...takeUnfinishedMocking()]);
    logUsedSnapshots(root);
  },

  beforeEach(this: Mocha.Context): void {
    leftByHooks.push(...takeUnfinishedMocking());
    waitsBeforeTest = awaitTracking.waitCount;
    if (this.currentTest) checkAtItsEnd(this.currentTest);
  },

  afterEach(): void {
    if (!restoreRun) return;
    // A hook has skipped the test or failed, so the test has not run.
    restoreRun();
    dismissUnfinishedWork();
  },

  afterAll(): void {
    process.off('exit', failEarlyExit);
  },
};

/** If nothing is left to wait for in the middle of a run, Node exits with 0, and Mocha prints nothing. */
function failEarlyExit(code: number): void {
  if (code !== 0) return;
  process.stderr.write('charmest: the process ended before Mocha had run all tests. Did a test call process.exit()?\n');
  process.exitCode = 1;
}

/** Like `setImmediate`, which fake timers may have replaced before this module was loaded. */
function inNextTask(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.once('message', () => {
    port1.close();
    callback();
  });
  port2.postMessage(undefined);
}

/**
 * When an `afterEach` hook runs, the test has already passed. So the check runs between the test and Mocha's verdict.
 */
function checkAtItsEnd(test: Mocha.Test): void {
  const { run } = test;
  restoreRun = (): void => {
    test.run = run;
    restoreRun = undefined;
  };
  test.run = function runWithCharmest(done): void {
    const report = (error: unknown): void => void done(withoutOwnFrame(error));
    restoreRun?.();
    test.run((error?: unknown) => {
      const miss = takeMiss(error);
      if (error || miss || test.pending) {
        dismissUnfinishedWork();
        report(miss && error && !test.pending ? withMiss(miss, withoutOwnFrame(error)) : (error ?? miss));
      } else if (awaitTracking.waitCount === waitsBeforeTest) {
        report(errorFor(takeUnfinishedMocking()));
      } else {
        // Outside the promise, so that an error in Mocha or in a reporter is not swallowed.
        const reportLater = (found: unknown): void => inNextTask(() => report(found));
        takeUnfinishedWork().then(errorFor).then(reportLater, reportLater);
      }
    });
  };
}

/** The failure of a strict mock comes first, since it is often why the test went on to fail. */
function withMiss(miss: Error, error: unknown): Error {
  const failures = [miss, error].map((each) => failureAt(each, 'in the test'));
  const title = 'A call of a strict mock failed, and later the test failed in another way';
  return withStackOf(miss, failureOfAll(title, failures, withMiss));
}

/** Mocha removes its own frames from a stack, and the plugin's frame is just as useless to the reader. */
function withoutOwnFrame(error: unknown): unknown {
  const own = parseStack(error).find(({ text }) => text?.includes('runWithCharmest'));
  if (own) Reflect.set(error as object, 'stack', (error as Error).stack?.replace(`\n${own.text}`, ''));
  return error;
}

async function takeUnfinishedWork(): Promise<UnfinishedWork[]> {
  const unfinished = takeUnfinishedMocking();
  // An `await` registers its handler only after the pending promise callbacks have run.
  await new Promise<void>(inNextTask);
  const unawaited = takeUnawaited(isOfThisTest);
  // A wait that is still running has a handler, but that may belong to a helper that was itself not awaited.
  await Promise.all([...awaitTracking.waits].filter(isOfThisTest).map((wait) => wait.finish()));
  return [...unfinished, ...unawaited, ...takeUnhandled(isOfThisTest)];
}

function dismissUnfinishedWork(): void {
  takeUnfinishedMocking();
  dismissWaitsAfter(waitsBeforeTest);
}

function takeUnfinishedMocking(): UnfinishedWork[] {
  try {
    validateMockUsage();
    return [];
  } catch (error) {
    return [{ message: [(error as Error).message], site: error as Error }];
  }
}
