import { withoutRecording } from '../../runtime/activity.js';
import { hostProcess } from '../../runtime/host.js';
import { isOwnError } from '../../runtime/own-errors.js';
import { awaitTracking } from '../../runtime/shared-state.js';
import { onUsageError } from '../../runtime/usage-error.js';
import { innerErrorsOf } from '../error-tree.js';
import { dismissWaitsAfter, errorFor, takeUnawaited, takeUnhandled, type UnfinishedWork } from './unawaited.js';

// Mocha 11 and 12 swallow an unhandled rejection, so a failure that nobody awaited would pass. Other hosts report it,
// but some stop doing so when there is another listener. So this file acts only while Mocha's own listener is
// installed.

/** Mocha's listener for unhandled rejections. Each run has its own. */
export function currentRun(): object | undefined {
  const listeners = hostProcess()?.listeners?.('unhandledRejection');
  return listeners?.findLast((each) => each === awaitTracking.watchedRun || String(each).includes('isMochaError'));
}

/** Starts to track the library's errors that nobody handles. Returns whether Mocha is running. */
export function watchMochaRun(): boolean {
  return withoutRecording(() => {
    const run = currentRun();
    if (run && run !== awaitTracking.watchedRun) {
      listen(hostProcess() as NodeJS.Process);
      awaitTracking.watchedRun = run;
    }
    return run !== undefined;
  });
}

onUsageError(watchMochaRun);

function listen(process: NodeJS.Process): void {
  // A parallel worker removes all listeners for this event after each file.
  process.off('unhandledRejection', noteUnhandled).on('unhandledRejection', noteUnhandled);
  if (awaitTracking.watchesExit) return;
  awaitTracking.watchesExit = true;
  process.on('rejectionHandled', (promise) => awaitTracking.unhandled.delete(promise));
  process.on('exit', reportAtExit);
  // Mocha sets the exit code in a listener that it adds when the run ends, and this one has to come after that.
  process.on('beforeExit', () => process.off('exit', reportAtExit).on('exit', reportAtExit));
}

function noteUnhandled(error: unknown, promise: unknown): void {
  const failure = failureIn(error);
  if (failure) awaitTracking.unhandled.set(promise, failure);
  // Mocha removes its listener while it passes the event on, so wait until it is back.
  void Promise.resolve().then(() => {
    const process = hostProcess() as NodeJS.Process;
    if (currentRun()) return awaitTracking.unhandled.size > 0 ? checkAtEndOfRun() : undefined;
    // The run has been disposed of, and this listener alone would keep Node from reporting the rejection.
    process.off('unhandledRejection', noteUnhandled);
    awaitTracking.watchedRun = undefined;
    if (process.listenerCount('unhandledRejection') > 0) return;
    awaitTracking.unhandled.delete(promise);
    throw error;
  });
}

const MAX_ERRORS_SEARCHED = 1000;

/** The failure of an assertion that an error is, or wraps: as a cause, under `Promise.any`, or under `using`. */
function failureIn(error: unknown): object | undefined {
  const errors = new Set([error]);
  try {
    // The set grows while it is read.
    for (const each of errors) {
      if (isOwnError(each) || awaitTracking.failedWaits.has(each as object)) return each as object;
      if (errors.size < MAX_ERRORS_SEARCHED) for (const [, inner] of innerErrorsOf(each)) errors.add(inner);
    }
  } catch {
    // Somebody else's error is a proxy that refuses to be read.
  }
  return undefined;
}

interface HookContext {
  readonly currentTest?: { readonly state?: string };
  readonly test?: { title: string; readonly originalTitle?: string };
  timeout(milliseconds: number): unknown;
}

type AddHook = (title: string, hook: (this: HookContext) => unknown) => unknown;

/** Once the specs are loaded, these global functions add a hook to the root suite. The second name is that of `--ui tdd`. */
export function globalHook(...names: [string, string]): AddHook | undefined {
  return names.map((name): unknown => Reflect.get(globalThis, name)).find((each) => typeof each === 'function') as
    AddHook | undefined;
}

/** Adds the hooks that a run without the plugin needs. A parallel worker can report a failure only from a hook. */
export function checkAtEndOfRun(): void {
  if (awaitTracking.checkedRun === awaitTracking.watchedRun) return;
  const after = globalHook('after', 'suiteTeardown');
  if (!after) return;
  addFinalCheck(after);
  let waitsBeforeTest = awaitTracking.waitCount;
  globalHook('beforeEach', 'setup')?.('charmest', () => void (waitsBeforeTest = awaitTracking.waitCount));
  globalHook('afterEach', 'teardown')?.('charmest', function () {
    // An attempt that will be retried has no state.
    if (this.currentTest?.state !== 'passed') dismissWaitsAfter(waitsBeforeTest);
  });
}

/**
 * Adds a final hook to the run, which fails if an assertion was not awaited.
 *
 * @param takeMore Gives other unfinished work to report.
 */
export function addFinalCheck(addHook: AddHook, takeMore = (): UnfinishedWork[] => []): void {
  awaitTracking.checkedRun = awaitTracking.watchedRun;
  addHook('charmest checks that assertions were awaited', async function () {
    this.timeout(0);
    // Mocha has added the title of the last test, which need not be the one at fault.
    if (this.test) this.test.title = this.test.originalTitle ?? this.test.title;
    await Promise.all([...awaitTracking.waits].map((wait) => wait.finish()));
    const error = errorFor([...takeMore(), ...takeForgotten()]);
    if (error) throw error;
  });
}

/** Without the plugin, an assertion that was not awaited is not reported if it has passed. */
function takeForgotten(): UnfinishedWork[] {
  const unawaited = takeUnawaited(
    (wait) => awaitTracking.hasPlugin === true || !wait.isOver || wait.failure !== undefined,
  );
  awaitTracking.waits.clear();
  return [...unawaited, ...takeUnhandled(() => true)];
}

/** Reports failures that happen after the last hook, or when no hook could be added. */
function reportAtExit(): void {
  const error = errorFor(takeForgotten());
  if (!error) return;
  const process = hostProcess() as NodeJS.Process;
  process.stderr.write(`${error.stack}\n`);
  process.exitCode ||= 1;
}
