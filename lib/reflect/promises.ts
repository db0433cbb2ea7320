import { usageError } from '../runtime/usage-error.js';
import { isPrimitive } from './guards.js';
import { hasMethod } from './properties.js';

export const AWAIT_HINT = 'the value is a promise. Is an await missing?';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return !isPrimitive(value) && hasMethod(value, 'then');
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
