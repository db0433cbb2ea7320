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

export function isUsageError(error: unknown): boolean {
  return usageErrors.has(error as object);
}
