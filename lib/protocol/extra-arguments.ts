import { isObject } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';
import { usageError } from '../runtime/usage-error.js';
import { isApplied, UNUSABLE } from './matcher.js';

// JavaScript silently ignores an extra argument, which would make an assertion weaker than it looks.

const COMBINE = 'Combine matchers with allOf().';

/**
 * Throws if there are more arguments than the function `takes`. The index and array that `values.map(equalTo)` passes
 * are allowed.
 */
export function refuseExtra(caller: string, given: ArrayLike<unknown>, takes = 1, remedy = COMBINE): void {
  if (given.length <= takes) return;
  const isCallback =
    takes <= 1 &&
    given.length === 3 &&
    typeof given[1] === 'number' &&
    isObject(given[2]) &&
    Object.is(peek(given[2], given[1]), given[0]);
  if (!isCallback) throw usageError(`${caller}() was given too many arguments. ${remedy}`);
}

/**
 * Like `refuseExtra`, but refuses only extra matchers. Released code may pass other extra values, as
 * `Array.from(prefixes, startsWith)` does.
 */
export function refuseExtraMatcher(caller: string, given: ArrayLike<unknown>, takes = 1): void {
  if (given.length > takes && Array.from(given).slice(takes).some(isMeantAsMatcher)) {
    refuseExtra(caller, given, takes);
  }
}

function isMeantAsMatcher(value: unknown): boolean {
  return isApplied(value) || typeof peek(value, UNUSABLE) === 'string';
}
