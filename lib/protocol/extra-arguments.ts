import { isObject } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';
import { usageError } from '../runtime/usage-error.js';
import { isApplied, UNUSABLE } from './matcher.js';

// An argument too many would be dropped in silence, and the assertion weakened. Shared with the other entry points.

const COMBINE = 'Combine matchers with allOf().';

/** Refuses more arguments than a function `takes`, apart from the index and the list in `values.map(equalTo)`. */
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

/** `refuseExtra` for a function that has always let plain values by, as `Array.from(prefixes, startsWith)` gives them. */
export function refuseExtraMatcher(caller: string, given: ArrayLike<unknown>, takes = 1): void {
  if (given.length > takes && Array.from(given).slice(takes).some(isMeantAsMatcher)) {
    refuseExtra(caller, given, takes);
  }
}

function isMeantAsMatcher(value: unknown): boolean {
  return isApplied(value) || typeof peek(value, UNUSABLE) === 'string';
}
