import { hasFieldPicker } from '../../reflect/classes/class-registry.js';
import { classStateOf } from '../../reflect/classes/class-state.js';
import { profileOf } from '../../reflect/classes/profile.js';
import { isReadable } from '../../reflect/guards.js';
import { isKind, kindOf } from '../../reflect/kind.js';
import { isPromise } from '../../reflect/promises.js';
import { fieldKeysOf, type Fields, isEnumerable, isPublicKey, type Key } from '../../reflect/properties.js';
import { builtInNameOf, haveOnePrototype, isPlainObject } from '../../reflect/prototypes.js';
import { pick, type View, type ViewOptions } from '../../reflect/view/view.js';
import { usesEquals, viewOf, viewsOf } from '../../reflect/view/view-of.js';
import { compareObjects, resolveRule } from '../resolve-rule.js';
import { compareRecords } from '../rules/equals-method.js';
import { compareFields, FIELDS } from '../rules/fields.js';
import { comparePrivateFields } from '../rules/private-fields.js';
import { compareViews, hasFields, SIMPLE_INSTANCE } from '../rules/views.js';
import type { Walk } from '../walk.js';
import { onlyHiddenStateCanDiffer } from './hidden-difference.js';

/** Compares the data that two objects hold, even if they are instances of different user classes. */
export function compareData(actual: object, expected: object, walk: Walk, isPartial: boolean): boolean {
  const options = { isIgnored: walk.isIgnored };
  if (isPlainObject(expected)) {
    // This only saves building the views.
    if (!isPartial && isOwnRecord(expected) && isOwnRecord(actual)) return compareFields(actual, expected, walk);
    const { record, methods } = viewOf(expected, options);
    if (record && isPartial) return compareExpectedKeys(actual, record, walk);
    const found = record && viewOf(actual, options);
    const isRecord = found?.record && !(methods && found.methods);
    return isRecord ? compareFields(found.record, record as object, walk) : compareObjects(actual, expected, walk);
  }
  const isOneFamily = resolveRule(actual).family === resolveRule(expected).family;
  // Two instances of one class that has no `equals` method are compared by the same rule as under `equalTo`.
  if (isOneFamily && !(kindOf(expected) === 'object' && usesEquals(expected))) {
    return compareObjects(actual, expected, walk);
  }

  const views = viewsOf(actual, expected, options);
  const [found, wanted] = views;
  if (found.record && wanted.record && !haveOnePrototype(actual, expected)) {
    return compareRecords([found.record, wanted.record], views, walk) && comparePrivateFields(found, wanted, walk);
  }
  if (isOneFamily) {
    if (wanted.items && !wanted.record) return compareObjects(actual, expected, walk);
    // If some state is not visible as data, `equals` decides.
    const isAllShown = views.every(({ record, unreadable }) => record && !unreadable);
    if (!compareViews(actual, expected, views, walk)) return false;
    if (walk.hasReported || (isAllShown && !onlyHiddenStateCanDiffer(actual, expected, options))) return true;
    return compareObjects(actual, expected, walk);
  }
  if (!found.unreadable && !wanted.unreadable) {
    const { needsPrivateFields } = wanted;
    const areRecords = isKind(actual, 'object') && isKind(expected, 'object');
    if ((needsPrivateFields && areRecords) || extendOneBuiltIn(actual, expected)) {
      return compareViews(actual, expected, views, walk);
    }
    if (!needsPrivateFields && isCollection(actual, found) && isCollection(expected, wanted)) {
      return compareViews(actual, expected, withoutInternalFields(actual, found, wanted), walk);
    }
  }
  return compareObjects(actual, expected, walk);
}

/** Whether the record that an object presents is the object itself. */
function isOwnRecord(value: object): boolean {
  const { family, rule } = resolveRule(value);
  return rule === SIMPLE_INSTANCE ? hasFields(value) : rule === FIELDS && family === 'Object';
}

/** Whether two objects are or extend the same built-in, and neither has a rule of its own. */
function extendOneBuiltIn(one: object, other: object): boolean {
  const baseOf = (value: object): string | undefined => {
    const profile = profileOf(value);
    const hasOwnRule = hasFieldPicker(profile) || classStateOf(profile).equals;
    return hasOwnRule ? undefined : profile.prototypes.map(builtInNameOf).find(Boolean);
  };
  const kind = kindOf(one);
  const base = kind !== 'object' && kind === kindOf(other) ? baseOf(one) : undefined;
  return base !== undefined && base === baseOf(other);
}

/** Whether it is a Map, a Set or a user's collection. Arrays do not count. */
function isCollection(value: object, { items }: View): boolean {
  return items !== undefined && ['object', 'map', 'set'].includes(kindOf(value));
}

/**
 * Leaves out the internal fields that only one of two collection classes has, and the extra getters of the actual one.
 */
function withoutInternalFields(actual: object, found: View, wanted: View): [View, View] {
  const narrow = (view: View, isAsked: (key: Key) => boolean): View => {
    const counts = (key: Key): boolean =>
      (isEnumerable(found.fields, key) && isEnumerable(wanted.fields, key)) ||
      (isPublicKey(key) && !view.repeated?.includes(key) && isAsked(key));
    const fields = pick(view.fields, fieldKeysOf(view.fields).filter(counts));
    return { items: view.items, isOrdered: view.isOrdered, repeated: view.repeated, fields };
  };
  return [narrow(found, (key) => isEnumerable(actual, key)), narrow(wanted, () => true)];
}

/** Reads a key of the actual value. The key may be its own, inherited, or in the record that it presents. */
export function readExpectedKey(
  actual: object,
  key: PropertyKey,
  options: ViewOptions,
): { value: unknown } | undefined {
  const owner = key in actual ? actual : viewOf(actual, options).record;
  return owner && key in owner ? { value: (owner as Fields)[key] } : undefined;
}

function compareExpectedKeys(actual: object, expected: object, walk: Walk): boolean {
  const { isIgnored } = walk;
  const keys = fieldKeysOf(expected);
  const asksSomething = keys.some((key) => isIgnored?.(key) || (expected as Fields)[key] !== undefined);
  // Without these checks, any object would match `{}`, including a promise that was not awaited.
  if (!isReadable(actual) || isPromise(actual) || (!asksSomething && !viewOf(actual, { isIgnored }).record)) {
    return walk.changed(actual, expected, 'class');
  }
  return keys.every((key) => {
    if (isIgnored?.(key)) return true;
    const [found, wanted] = [readExpectedKey(actual, key, { isIgnored }), (expected as Fields)[key]];
    return found ? walk.part(key, found.value, wanted) : walk.missing(key, wanted);
  });
}
