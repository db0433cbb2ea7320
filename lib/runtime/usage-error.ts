import { markAsOwn } from './own-errors.js';
import { usageErrors } from './shared-state.js';

let listener: (() => void) | undefined;

/** Lets a higher layer learn that an error is about to be thrown, so that it can check that the runner reports it. */
export function onUsageError(callback: () => void): void {
  listener = callback;
}

/** The error for a mistake in a test. Code that retries or catches errors must rethrow it. */
export function usageError(message: string): TypeError {
  const error = new TypeError(message);
  usageErrors.add(error);
  markAsOwn(error);
  listener?.();
  return error;
}

export function isUsageError(error: unknown): boolean {
  return usageErrors.has(error as object);
}
