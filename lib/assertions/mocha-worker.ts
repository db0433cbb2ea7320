import { isInMochaWorker } from '../runtime/own-errors.js';
import { crashes } from '../runtime/shared-state.js';
import { currentRun, globalHook } from './awaiting/mocha-run.js';
import { errorTreeOf, isForReporter } from './error-tree.js';

// Under `--parallel`, Mocha sends the reporter only an error's enumerable fields, which leaves out the errors inside it.
// It sends them when a file has ended. So a last hook adds a field then, when the tests can no longer see it.

interface Runnable {
  readonly err?: Error & { readonly multiple?: readonly Error[] };
}

interface Suite {
  readonly suites: readonly Suite[];
  readonly tests: readonly Runnable[];
  getHooks(name: string): readonly Runnable[];
}

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];

let hookedRun: object | undefined;

/** In a worker, sees to it that the errors of the running file reach the reporter with their `ErrorTree`. */
export function sendErrorTrees(): void {
  const run = isInMochaWorker() ? currentRun() : undefined;
  if (!run || run === hookedRun) return;
  hookedRun = run;
  globalHook('after', 'suiteTeardown')?.('charmest', function () {
    for (const error of errorsOf((this.test as unknown as { parent: Suite }).parent)) {
      try {
        const tree = errorTreeOf(error);
        // Other reporters print every field, so it is added only where something would be lost.
        const isLost = isForReporter(tree) && (tree.inner.length > 0 || crashes.has(error));
        if (isLost) Reflect.set(error, 'errorTree', JSON.stringify(tree));
      } catch {
        // A test may have changed the error in any way, and Mocha can still print it.
      }
    }
  });
}

function errorsOf(suite: Suite): Error[] {
  const runnables = [...suite.tests, ...HOOKS.flatMap((name) => suite.getHooks(name))];
  const errors = runnables.flatMap(({ err }) => (err ? [err, ...(err.multiple ?? [])] : []));
  return [...errors, ...suite.suites.flatMap(errorsOf)];
}
