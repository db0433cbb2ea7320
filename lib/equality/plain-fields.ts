import { isApplied } from '../description/matcher.js';
import { isObject, isPrimitive } from '../reflect/guards.js';
import { type Fields, isEnumerable } from '../reflect/properties.js';
import { LIBRARY } from '../runtime/activity.js';
import { activity } from '../runtime/shared-state.js';
import { isComparedByFields } from './resolve-rule.js';

/** This is not a field, because a matcher may be frozen, or be a part of a value that must not change. */
const haveRejected = /* @__PURE__ */ new WeakSet<object>();

/** Gives the result of `inFull`. A searcher that has rejected a value will probably reject most others too. */
export function compareInSearch<R>(
  searcher: object,
  actual: unknown,
  expected: unknown,
  inFull: (actual: unknown, expected: unknown) => R,
): R | false {
  if (!isObject(expected)) return inFull(actual, expected);
  if (haveRejected.has(searcher) && differInPlainField(actual, expected)) return false;
  const result = inFull(actual, expected);
  if (result !== true) haveRejected.add(searcher);
  return result;
}

/**
 * A short cut for a search, in which most values differ from the expected one. It says whether two records of one class
 * have different primitives in some field, which is a definite mismatch. That takes none of the lists of keys and
 * symbols that a pass needs. `false` means that a comparison has to decide.
 */
function differInPlainField(actual: unknown, expected: object): boolean {
  if (!isObject(actual) || actual === expected) return false;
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
  return !('then' in actual) && !('then' in expected) && isComparedByFields(expected);
}
