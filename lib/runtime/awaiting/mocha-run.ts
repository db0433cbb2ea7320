import { withoutRecording } from '../activity.js';
import { hostProcess } from '../host.js';
import { isOwnError } from '../own-errors.js';
import { awaitTracking } from '../shared-state.js';
import { errorFor, type UnfinishedWork, takeUnawaited, takeUnhandled } from './unawaited.js';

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
  if (isOwnError(error) || awaitTracking.failedWaits.has(error as object)) {
    awaitTracking.unhandled.set(promise, error as object);
  }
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

interface HookContext {
  readonly test?: { title: string; readonly originalTitle?: string };
  timeout(milliseconds: number): unknown;
}

type AddHook = (title: string, hook: (this: HookContext) => Promise<void>) => unknown;

/**
 * A parallel worker can report a failure only from a hook. Once the specs are loaded, `after` adds a hook to the root
 * suite.
 */
export function checkAtEndOfRun(): void {
  const { after, suiteTeardown } = globalThis as { after?: unknown; suiteTeardown?: unknown };
  const addHook = [after, suiteTeardown].find((each) => typeof each === 'function') as AddHook | undefined;
  if (addHook && awaitTracking.checkedRun !== awaitTracking.watchedRun) addFinalCheck(addHook);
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
