import { compareFields } from '../equality/rules/fields.js';
import { compareViews } from '../equality/rules/views.js';
import type { Walk } from '../equality/walk.js';
import { hasFieldPicker } from '../reflect/classes/class-registry.js';
import { classStateOf } from '../reflect/classes/class-state.js';
import { profileOf } from '../reflect/classes/profile.js';
import { kindOf } from '../reflect/kind.js';
import { fieldKeysOf, isEnumerable } from '../reflect/properties.js';
import { haveOnePrototype, isPlainObject } from '../reflect/prototypes.js';
import { hidesState, readGetters } from '../reflect/view/getters.js';
import { isScalarLike, presentationOf, presentedTextOf } from '../reflect/view/presentation.js';
import { privateFieldsOf } from '../reflect/view/private-fields.js';
import { viewOf, viewsOf } from '../reflect/view/view-of.js';
import { unlessIgnored } from '../runtime/ignored-keys.js';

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
  if (walk.hasReported) return;
  const [stored, others] = [actual, expected].map(privateFieldsOf);
  if (stored && others) compareFields(stored, others, walk);
}

export function isFieldByField(actual: object, expected: object): boolean {
  if (kindOf(expected) !== 'object' || kindOf(actual) !== 'object' || isPlainObject(expected)) return false;
  const profile = profileOf(expected);
  return profile === profileOf(actual) && !profile.equals && !profile.isFullCollection && !hasFieldPicker(profile);
}
