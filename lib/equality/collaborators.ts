import { isApplied } from '../description/matcher.js';
import { isObject, isPresent, isPrimitive } from '../reflect/guards.js';
import { fieldKeysOf, type Fields, ownValue } from '../reflect/properties.js';
import { isPlainObject } from '../reflect/prototypes.js';
import { setField } from '../reflect/view/view.js';
import { readableViewOf, usesEquals } from '../reflect/view/view-of.js';
import { unlessIgnored } from '../runtime/ignored-keys.js';

// A constructor is given data, but also callbacks and collaborators such as a clock or a logger. Two instances that
// differ only in those are equal.

/** Only the top of a value is looked at, so that the time stays in proportion to the data. */
const MAX_DEPTH = 3;
const MAX_ITEMS = 20;

/** Whether a value is a function, has only methods, or holds a function or something unreadable. */
export function isCollaborator(value: unknown, depth = 0): boolean {
  if (isApplied(value)) return false;
  if (!isObject(value) || depth === MAX_DEPTH || usesEquals(value)) return typeof value === 'function';
  const view = readableViewOf(value, unlessIgnored(value));
  if (view.unreadable) return true;
  const parts = fieldKeysOf(view.fields).map((key) => ownValue(view.fields, key));
  for (const field of view.privateFields ?? []) parts.push(field.value);
  // A mock has only a symbol, which stands for its identity.
  const isEmpty =
    parts.every((part) => typeof part === 'symbol') &&
    !view.items &&
    view.scalar === undefined &&
    view.json === undefined;
  let count = 0;
  for (const item of view.items ?? []) if (parts.push(item) && ++count === MAX_ITEMS) break;
  return isEmpty ? !isPlainObject(value) : parts.some((part) => isCollaborator(part, depth + 1));
}

/**
 * `expected`, with the collaborators of `actual` in place of its own. A record of options keeps the data that it has
 * beside a callback.
 */
export function withCollaboratorsOf(actual: unknown, expected: unknown, depth = 0): unknown {
  const isScalar = (value: unknown): boolean => isPrimitive(value) && isPresent(value);
  if (actual === expected || isScalar(actual) || isScalar(expected) || isApplied(expected)) return expected;
  if (!isPlainObject(actual) || !isPlainObject(expected) || depth === MAX_DEPTH) {
    return isCollaborator(actual) || isCollaborator(expected) ? actual : expected;
  }
  let copy: Fields | undefined;
  for (const key of new Set([...fieldKeysOf(expected), ...fieldKeysOf(actual)])) {
    const wanted = ownValue(expected, key);
    const part = withCollaboratorsOf(ownValue(actual, key), wanted, depth + 1);
    if (Object.is(part, wanted)) continue;
    copy ??= { ...expected };
    if (Object.hasOwn(actual, key)) setField(copy, key, part);
    else delete copy[key];
  }
  return copy ?? expected;
}
