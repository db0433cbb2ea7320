import { compareFields } from '../equality/rules/fields.js';
import { compareViews } from '../equality/rules/views.js';
import type { Comparer, Walk } from '../equality/walk.js';
import { withArticle } from '../print/print-text.js';
import { hasFieldPicker } from '../reflect/classes/class-registry.js';
import { classStateOf } from '../reflect/classes/class-state.js';
import { profileOf } from '../reflect/classes/profile.js';
import { isPrimitive } from '../reflect/guards.js';
import { kindOf } from '../reflect/kind.js';
import { fieldKeysOf, hasMethod, isEnumerable, isPublicKey, jsonOf, peek } from '../reflect/properties.js';
import { classNameOf, haveOnePrototype, isPlainObject } from '../reflect/prototypes.js';
import { hidesState, readGetters } from '../reflect/view/getters.js';
import { isScalarLike, presentationOf, presentedTextOf } from '../reflect/view/presentation.js';
import { viewOf, viewsOf } from '../reflect/view/view-of.js';
import { isIgnoredGetter, unlessIgnored } from '../runtime/ignored-keys.js';

// Finds the differences between two instances whose fields are not what they present.

/** Whether two instances of one class present different texts, which are more readable than their fields. */
export function differAsScalars(actual: object, expected: object): boolean {
  if (!isFieldByField(actual, expected) || !isScalarLike(expected) || profileOf(expected).itemShape) return false;
  const [found, wanted] = [actual, expected].map((value) => presentedTextOf(value));
  return found !== undefined && wanted !== undefined && found !== wanted;
}

/** Compares what two objects present, after their `equals` method has returned false. */
export function compareAsPresented(actual: object, expected: object, walk: Walk): void {
  const presented = haveOnePrototype(actual, expected) ? presentationOf(expected) : undefined;
  if (!presented || presented.text !== undefined) return;
  const views = viewsOf(actual, expected, unlessIgnored(expected));
  const [found, wanted] = views.map(({ record }) => record);
  if (presented.record && found && wanted) compareFields(found, wanted, walk);
  if (walk.hasReported) return;
  if (!views.some(({ unreadable }) => unreadable && presented.items)) compareViews(actual, expected, views, walk);
}

/** The data of two records of different classes, or `undefined` if they have no key in common. */
export function comparableData(actual: object, expected: object): [found: object, wanted: object] | undefined {
  const wanted = viewOf(expected, unlessIgnored(expected)).record;
  const found = wanted && viewOf(actual, unlessIgnored(actual)).record;
  if (!found) return undefined;
  const keys = fieldKeysOf(wanted);
  return keys.some((key) => isEnumerable(found, key)) || keys.length + fieldKeysOf(found).length === 0
    ? [found, wanted]
    : undefined;
}

export function compareAcrossClasses(actual: object, expected: object, walk: Walk): void {
  const data = comparableData(actual, expected);
  if (data) compareFields(...data, walk);
}

/** Compares the fields and the hidden state of two objects that print alike. */
export function compareInsides(actual: object, expected: object, walk: Walk): void {
  compareFields(actual, expected, walk);
  if (!hidesState(expected)) return;
  const { getters } = classStateOf(profileOf(expected));
  const [found, wanted] = [actual, expected].map((value) => readGetters(value, getters, unlessIgnored(value)).values);
  compareFields(found, wanted, walk);
}

/** A hint for two instances that look the same, and differ only in `keys` that may be internal state. */
export function internalStateHint(
  actual: object,
  expected: object,
  keys: readonly unknown[],
  comparer: Comparer,
): string | undefined {
  if (!isFieldByField(actual, expected) || classStateOf(profileOf(expected)).hiddenState === 'known') return undefined;
  const isCallback = (key: unknown): boolean => [actual, expected].every((each) => hasMethod(each, key as string));
  const isInternal = (key: unknown): boolean => typeof key !== 'object' && !isPublicKey(key as string);
  const isInner = (key: unknown): boolean =>
    isInternal(key) || [actual, expected].some((each) => !isPrimitive(peek(each, key as string)));
  const hasInternalFields = Object.keys(expected).some(isInternal);
  const isLikely =
    keys.some(isCallback) ||
    presentedTextOf(expected) !== undefined ||
    (hasMethod(expected, 'has') &&
      keys.every((key) => isInternal(key) && isPrimitive(peek(expected, key as string)))) ||
    (hasInternalFields &&
      ((keys.every(isInner) && showTheSame(actual, expected)) || haveOneJson(actual, expected, comparer)));
  const name = withArticle(classNameOf(expected));
  return isLikely
    ? `if these fields are only the internal state of ${name}, say how to compare it with compareBy().`
    : undefined;
}

function showTheSame(actual: object, expected: object): boolean {
  const getters = classStateOf(profileOf(expected)).getters.filter((name) => !isIgnoredGetter(expected, name));
  return (
    !profileOf(expected).itemShape &&
    getters.length > 0 &&
    getters.every((name) => Object.is(peek(actual, name), peek(expected, name)))
  );
}

function haveOneJson(actual: object, expected: object, comparer: Comparer): boolean {
  const json = jsonOf(expected);
  return isPlainObject(json) && comparer.equal(jsonOf(actual), json);
}

function isFieldByField(actual: object, expected: object): boolean {
  if (kindOf(expected) !== 'object' || kindOf(actual) !== 'object' || isPlainObject(expected)) return false;
  const profile = profileOf(expected);
  return profile === profileOf(actual) && !profile.equals && !profile.isFullCollection && !hasFieldPicker(profile);
}
