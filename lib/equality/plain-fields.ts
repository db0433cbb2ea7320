import { isApplied } from '../description/matcher.js';
import { isObject, isPrimitive } from '../reflect/guards.js';
import { type Fields, isEnumerable } from '../reflect/properties.js';
import { LIBRARY } from '../runtime/activity.js';
import { activity } from '../runtime/shared-state.js';
import { resolveRule } from './resolve-rule.js';
import { FIELDS } from './rules/fields.js';
import { SIMPLE_INSTANCE } from './rules/views.js';

/**
 * A short cut for a search, in which most values differ from the expected one. It says whether two records of one class
 * have different primitives in some field, which is a definite mismatch. That takes none of the lists of keys and
 * symbols that a pass needs. `false` means that a comparison has to decide.
 */
export function differInPlainField(actual: unknown, expected: unknown): boolean {
  if (!isObject(actual) || !isObject(expected) || actual === expected) return false;
  const { actor } = activity;
  activity.actor = LIBRARY;
  try {
    if (!areRecordsOfOneClass(actual, expected)) return false;
    for (const key in expected) {
      const wanted = (expected as Fields)[key];
      if (!isPrimitive(wanted)) continue;
      const found = (actual as Fields)[key];
      if (isPrimitive(found) && !Object.is(found, wanted) && isEnumerable(expected, key)) return true;
    }
    return false;
  } catch {
    // The comparison may never read this getter. If it does, the error reaches the user then.
    return false;
  } finally {
    activity.actor = actor;
  }
}

function areRecordsOfOneClass(actual: object, expected: object): boolean {
  if (Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected) || isApplied(expected)) return false;
  // The mismatch of a thenable is not definite.
  if ('then' in actual || 'then' in expected) return false;
  const { rule } = resolveRule(expected);
  return rule === FIELDS || rule === SIMPLE_INSTANCE;
}
