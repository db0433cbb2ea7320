import { isApplied } from '../description/matcher.js';
import { isArray, isObject } from '../reflect/guards.js';
import { peek } from '../reflect/properties.js';
import { usageError } from '../runtime/usage-error.js';
import { UNUSABLE } from './marks.js';

// JavaScript silently ignores an extra argument, which would make an assertion weaker than it looks.

const COMBINE = 'Combine matchers with allOf().';

/**
 * Throws if there are more arguments than the function `takes`. The index and array that `values.map(equalTo)` passes
 * are allowed.
 */
export function refuseExtra(caller: string, given: ArrayLike<unknown>, takes = 1, remedy = COMBINE): void {
  if (given.length > takes && !(takes <= 1 && isFromMap(given))) throw tooMany(caller, remedy);
}

function isFromMap(given: ArrayLike<unknown>): boolean {
  const [value, key, collection] = Array.from(given);
  if (given.length !== 3 || !isObject(collection)) return false;
  return typeof key === 'number' && Object.is(peek(collection, key), value);
}

/**
 * Like `refuseExtra`, but allows whatever a callback gets beside its value, as in `Array.from(prefixes, startsWith)`, and
 * an extra `undefined`.
 */
export function refuseUnused(caller: string, given: ArrayLike<unknown>, takes = 1, remedy?: string): void {
  if (given.length <= takes) return;
  const extra = Array.from(given).slice(takes);
  if (extra.every((each) => each === undefined) || (takes <= 1 && isFromIteration(caller, given))) return;
  const limit = `It takes ${takes === 0 ? 'none' : `at most ${takes}`}.`;
  throw tooMany(caller, extra.some(isMeantAsMatcher) ? COMBINE : (remedy ?? limit));
}

/** For each function, how many indexes it has been given by an iteration. */
const indexCounts = /* @__PURE__ */ new Map<string, number>();

/** Whether these are a value, its key and its collection, or a value and its index, or an index alone. */
function isFromIteration(caller: string, given: ArrayLike<unknown>): boolean {
  const last = given[given.length - 1];
  if (given.length > 2) {
    const isOtherCollection = given.length === 3 && isObject(last) && !isArray(last) && !isMeantAsMatcher(last);
    return isOtherCollection || isFromMap(given);
  }
  // An iteration counts up from 0, which tells its indexes from the 10 in greaterThan(5, 10).
  const count = indexCounts.get(caller) ?? 0;
  if (last === count) indexCounts.set(caller, count + 1);
  return Number.isInteger(last) && (last as number) >= 0 && (last as number) <= count;
}

export function isMeantAsMatcher(value: unknown): boolean {
  return isApplied(value) || typeof peek(value, UNUSABLE) === 'string';
}

function tooMany(caller: string, remedy: string): TypeError {
  return usageError(`${caller}() was given too many arguments. ${remedy}`);
}
