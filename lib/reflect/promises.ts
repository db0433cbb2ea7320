import { usageError } from '../runtime/usage-error.js';
import { isPrimitive } from './guards.js';
import { hasMethod } from './properties.js';
import { isInstance } from './prototypes.js';

export const AWAIT_HINT = 'the value is a promise. Is an await missing?';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return !isPrimitive(value) && hasMethod(value, 'then');
}

export const isNotThenable = (value: unknown): boolean => !isThenable(value);

/** Whether it is a native promise, of any realm. */
export function isPromise(value: unknown): boolean {
  return isThenable(value) && isInstance(value, Promise);
}

/**
 * Throws a `TypeError` if user code that must be synchronous returned a promise. A later rejection of that promise is
 * ignored.
 */
export function refusePromise(result: unknown, source: string, remedy: string): void {
  if (!isThenable(result)) return;
  result.then(undefined, () => undefined);
  throw usageError(`${source} returned a promise. ${remedy}`);
}
