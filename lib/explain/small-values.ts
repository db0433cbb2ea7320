import { type Description, printBare } from '../description/description.js';
import { isApplied } from '../description/matcher.js';
import { isArray, isObject, isPrimitive, isReadable } from '../reflect/guards.js';
import { namedKeysOf } from '../reflect/kind.js';
import { fieldKeysOf, ownValue } from '../reflect/properties.js';
import { withoutRecording } from '../runtime/activity.js';
import { settings } from '../runtime/settings.js';
import type { Difference } from './difference.js';

// A small value is shown whole. Analysis is for values that are too large to compare at a glance.

export const MAX_SMALL_LENGTH = 40;

/** Whether a value prints whole, and so short that the reader compares it with another at a glance. */
export function isSmall(value: unknown): boolean {
  const text = printBare(value, { limit: 3 * MAX_SMALL_LENGTH });
  return text.length <= MAX_SMALL_LENGTH && !text.includes('…');
}

/** Whether a value is small, and holds nothing that its printed form leaves out. */
export function isSmallData(value: unknown): boolean {
  return isSmall(value) && withoutRecording(() => isData(value, MAX_SMALL_LENGTH / 2));
}

function isData(value: unknown, depth: number): boolean {
  if (isPrimitive(value)) return typeof value !== 'symbol';
  if (depth === 0 || !isObject(value) || !isReadable(value) || isApplied(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isBuiltIn = [Array, Set, Map].some((type) => prototype === type.prototype);
  const keys = isArray(value) ? namedKeysOf(value) : fieldKeysOf(value);
  if (isBuiltIn ? keys.length > 0 : prototype !== Object.prototype) return false;
  const parts = isBuiltIn ? [...(value as Iterable<unknown>)] : keys.map((key) => ownValue(value, key, value));
  return parts.every((part) => part !== value && isData(part, depth - 1));
}

/**
 * Whether printing a value is quicker to read than its differences. One wrong field or item is still named. So are the
 * differences of a value that has been printed above, and those of a record that may be one of many and be grouped.
 */
export function isPlainerWhole(
  { actual, expected }: Difference,
  all: readonly Difference[],
  description: Description,
): boolean {
  if (description.isIndented || all.length > settings.maxListedItems || all.some(({ type }) => type === 'renamed')) {
    return false;
  }
  const isList = isArray(actual) && isArray(expected);
  const isLonger =
    all.length > 1 ? isList || !description.isLocated : isList && ['missing', 'unexpected'].includes(all[0].type);
  return isLonger && isSmallData(actual) && isSmallData(expected);
}
