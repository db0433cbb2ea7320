import { escapeHidden } from '../print/escape.js';
import { counted, withArticle } from '../print/print-text.js';
import { profileOf } from '../reflect/classes/profile.js';
import { isObject, isPresent, isReadable } from '../reflect/guards.js';
import { isKind } from '../reflect/kind.js';
import { isPlainObject } from '../reflect/prototypes.js';
import { isAsyncIterable } from '../reflect/streams.js';
import { isScalarLike, presentedTextOf } from '../reflect/view/presentation.js';

/** The text of a scalar value. It is the same for `5`, `5n` and `"5"`, and for a date and its ISO string. */
export function scalarTextOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (!isObject(value)) {
    return typeof value === 'function' || typeof value === 'symbol' ? undefined : `${value as number}`;
  }
  if (isKind(value, 'date')) return (value as Date).toJSON() ?? undefined;
  return isKind(value, 'object') && !isPlainObject(value) && isScalarLike(value) ? presentedTextOf(value) : undefined;
}

/** `a string`, `an Array`, `null`. */
export function typeNameOf(value: unknown): string {
  if (!isPresent(value)) return String(value);
  const name = !isObject(value) ? typeof value : isReadable(value) ? escapeHidden(profileOf(value).name) : 'Proxy';
  return withArticle(name === 'Object' && isAsyncIterable(value) ? 'async iterable' : name);
}

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
  ['millisecond', 1],
] as const;

/** Words that follow a date, such as `, 1 hour earlier`. There are none if a date is invalid. */
export function timeBetween(actual: Date, expected: Date): string {
  const gap = Date.prototype.getTime.call(actual) - Date.prototype.getTime.call(expected);
  const unit = UNITS.find(([, length]) => Math.abs(gap) >= length);
  if (!unit) return '';
  const count = Math.abs(gap) / unit[1];
  const amount = `${Number.isInteger(count) ? '' : 'about '}${counted(Math.round(count), unit[0])}`;
  return `, ${amount} ${gap < 0 ? 'earlier' : 'later'}`;
}
