import { watchMochaRun } from './awaiting/mocha-run.js';
import { markAsOwn } from './own-errors.js';
import { usageErrors } from './shared-state.js';

/** The error for a mistake in a test. Code that retries or catches errors must rethrow it. */
export function usageError(message: string): TypeError {
  const error = new TypeError(message);
  usageErrors.add(error);
  markAsOwn(error);
  watchMochaRun();
  return error;
}

/** The error for an argument of the wrong kind: `closeTo() needs a number as its delta, but got undefined.` */
export function argumentError(caller: string, need: string, printed: string, remedy?: string): TypeError {
  return usageError(`${caller}() needs ${need}, but got ${printed}.${remedy ? ` ${remedy}` : ''}`);
}

export function isUsageError(error: unknown): boolean {
  return usageErrors.has(error as object);
}
