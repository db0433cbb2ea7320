import { classStateOf } from '../../reflect/classes/class-state.js';
import { profileOf } from '../../reflect/classes/profile.js';
import { sourceOf } from '../../reflect/functions.js';
import { areIdentical, isPrimitive } from '../../reflect/guards.js';
import { kindOf } from '../../reflect/kind.js';
import { fieldKeysOf, type Key, ownValue } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { isUsersFailure } from '../../reflect/view/hidden-state.js';
import { hasOwnMethods } from '../../reflect/view/presentation.js';
import { withPrivateFields } from '../../reflect/view/private-fields.js';
import type { Items, View, ViewOptions } from '../../reflect/view/view.js';
import { viewOf, viewsOf } from '../../reflect/view/view-of.js';
import { hashIdentity, mix } from '../hash-mixing.js';
import type { Digest, Rule, Walk } from '../walk.js';
import { compareFields, FIELDS, hashFields } from './fields.js';
import { MAP, SET } from './keyed.js';
import { ARRAY, TYPED_ARRAY } from './lists.js';
import { comparePrivateFields, hashPrivateFields } from './private-fields.js';

/** The general rule: two objects are equal if their views are equal and neither has unreadable state. */
export const BY_VIEW: Rule = {
  compare: (actual, expected, walk) => compareByView(actual, expected, walk, { isIgnored: walk.isIgnored }),
  hash(value, digest) {
    const profile = profileOf(value);
    // Whether its getters are read may depend on its partner, but its fields always count.
    const isByFields = classStateOf(profile).hiddenState === 'none' && !profile.isFullCollection;
    if (isByFields && kindOf(value) === 'object') return hashFields(value, digest);
    const view = withPrivateFields(viewOf(value), value);
    return view.unreadable ? hashIdentity(value) : mix(hashView(view, digest), hashPrivateFields(view, digest));
  },
};

/** For a class that has only fields and methods. An instance with no fields may have some that are not enumerable. */
export const SIMPLE_INSTANCE: Rule = {
  compare: (actual, expected, walk) =>
    hasFields(expected) || hasFields(actual)
      ? compareFields(actual, expected, walk)
      : BY_VIEW.compare(actual, expected, walk),
  hash: hashFields,
};

export function hasFields(value: object): boolean {
  for (const key in value) if (Object.prototype.hasOwnProperty.call(value, key)) return true;
  return false;
}

/**
 * For an object literal that keeps its state in closures. A `toJSON` that two objects share cannot be such a closure.
 */
export const OWN_METHODS: Rule = {
  compare(actual, expected, walk) {
    const haveOwnClosures = hasOwnMethods(actual) && ownValue(actual, 'toJSON') !== ownValue(expected, 'toJSON');
    return (haveOwnClosures ? BY_VIEW : FIELDS).compare(actual, expected, walk);
  },
  hash: (value, digest) => hashView(viewOf(value), digest),
};

export function compareByView(actual: object, expected: object, walk: Walk, options: ViewOptions): boolean {
  const [found, wanted] = viewsOf(actual, expected, options);
  const reason = wanted.unreadable ?? found.unreadable;
  if (!reason) return compareViews(actual, expected, [found, wanted], walk);
  const failure = wanted.failure ?? found.failure;
  if (isUsersFailure(failure)) throw failure.error;
  // The fields that differ are listed all the same, since they are often all that is wrong.
  const areAlike = found.unreadable === wanted.unreadable;
  return (!areAlike || compareViews(actual, expected, [found, wanted], walk)) && walk.changed(actual, expected, reason);
}

/** Compares everything in the views of two objects. */
export function compareViews(actual: object, expected: object, [found, wanted]: [View, View], walk: Walk): boolean {
  const differAsWholes = !Object.is(found.scalar, wanted.scalar) || ruleFor(found.items) !== ruleFor(wanted.items);
  if (differAsWholes) return walk.changed(actual, expected);
  if (found.items && wanted.items && !compareItems(found, wanted, walk)) return false;

  const isDistinct = (key: Key): boolean => !found.repeated?.includes(key) || !wanted.repeated?.includes(key);
  const keysOf = wanted.repeated?.length
    ? (fields: object): Key[] => fieldKeysOf(fields).filter(isDistinct)
    : undefined;
  if (!compareFields(found.fields, wanted.fields, walk, keysOf)) return false;
  if ((found.methods ?? wanted.methods) && !compareMethods(found.methods ?? {}, wanted.methods ?? {}, walk)) {
    return false;
  }
  const hasJson = !walk.hasReported && (found.json !== undefined || wanted.json !== undefined);
  // A path that ignores a field also ignores that field in the result of `toJSON`.
  const step = walk.looseness && isPlainObject(wanted.json) ? undefined : 'toJSON';
  if (hasJson && !walk.part(step, found.json, wanted.json)) return false;
  return (!found.privateFields && !wanted.privateFields) || comparePrivateFields(found, wanted, walk);
}

function ruleFor(items: Items | undefined): Rule | undefined {
  if (!items) return undefined;
  if (Array.isArray(items)) return ARRAY;
  return items instanceof Map ? MAP : items instanceof Set ? SET : TYPED_ARRAY;
}

function compareItems(found: View, wanted: View, walk: Walk): boolean {
  const [actual, expected] = [found.items, wanted.items] as [Items, Items];
  if (found.itemsKey && wanted.itemsKey) return walk.part(wanted.itemsKey, actual, expected);
  if (!ruleFor(expected)?.compare(actual, expected, walk)) return false;
  const order = found.isOrdered && wanted.isOrdered && !walk.hasReported && differingOrderOf(actual, expected);
  return !order || walk.items(...order);
}

/** The keys of two Sets or Maps with equal contents, or `undefined` if the keys are identical and in the same order. */
export function differingOrderOf(actual: Items, expected: Items): [unknown[], unknown[]] | undefined {
  if (!('has' in actual) || !('has' in expected)) return undefined;
  // A primitive that only one of them has was ignored, or not asked for.
  const keysOf = (one: typeof actual, other: typeof actual): unknown[] =>
    [...one.keys()].filter((key) => !isPrimitive(key) || other.has(key));
  const [found, wanted] = [keysOf(actual, expected), keysOf(expected, actual)];
  return areIdentical(found, wanted) ? undefined : [found, wanted];
}

function compareMethods(actual: object, expected: object, walk: Walk): boolean {
  const differs = (key: Key): boolean => sourceOf(ownValue(actual, key)) !== sourceOf(ownValue(expected, key));
  return compareFields(actual, expected, walk, (methods) => fieldKeysOf(methods).filter(differs));
}

/**
 * If there are items, the fields are left out, since a field may hold the same items in an order that does not matter.
 */
export function hashView({ scalar, text, items, fields, json }: View, digest: Digest): number {
  if (scalar !== undefined || text !== undefined) return digest.of(scalar ?? text);
  return items ? (ruleFor(items) as Rule).hash(items, digest) : mix(hashFields(fields, digest), digest.of(json));
}
