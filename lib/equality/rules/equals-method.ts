import { isMatcher } from '../../protocol/matcher.js';
import { toVerdict } from '../../protocol/verdict.js';
import { areIdentical, isObject } from '../../reflect/guards.js';
import { hiddenStateFor } from '../../reflect/hidden-state.js';
import { jsonOf } from '../../reflect/presentation.js';
import { profileOf } from '../../reflect/profile.js';
import { isPublicKey, ownValue } from '../../reflect/properties.js';
import { isInstance, isPlainObject } from '../../reflect/prototypes.js';
import type { Rule, Walk } from '../walk.js';
import { compareContents, compareShown, contentsOf } from './collections.js';
import { compareFields } from './fields.js';

/**
 * The rule for a class with an `equals` method, which decides but for the cases where it is known to look at too little or
 * too much. `structural` serves if it turns out to be no equality method.
 */
export function byEquals(equals: (other: object) => unknown, structural: Rule): Rule {
  return {
    compare(actual, expected, walk) {
      const answer = equals.call(actual, expected);
      // A query builder's gives a condition, which may have a `then` that would run the query.
      if (isObject(answer) && !isInstance(answer, Promise) && !isMatcher(answer)) {
        return areOfOneClass(actual, expected)
          ? structural.compare(actual, expected, walk)
          : walk.changed(actual, expected, 'class');
      }
      return (toVerdict(answer, 'An equals() method') ? confirmYes : reviewNo)(actual, expected, walk);
    },
    // Nothing tells which fields `equals` looks at.
    hash: () => 0,
  };
}

function areOfOneClass(one: object, other: object): boolean {
  return Object.getPrototypeOf(one) === Object.getPrototypeOf(other);
}

function confirmYes(actual: object, expected: object, walk: Walk): boolean {
  if (areSiblings(actual, expected)) return walk.changed(actual, expected, 'class');
  // An ORM's `equals` says that two objects stand for one row, and not that they hold the same data.
  const wanted = rowIn(expected);
  const found = wanted && rowIn(actual);
  return !wanted || !found || compareFields(found, wanted, walk);
}

/** Two classes that only inherit `equals`, and whose instances nothing but the class tells apart. */
function areSiblings(one: object, other: object): boolean {
  const descends = (heir: object, ancestor: object): boolean =>
    Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(ancestor), heir);
  if (descends(one, other) || descends(other, one)) return false;
  return areIdentical(Object.keys(one).sort(), Object.keys(other).sort());
}

/** A record with an id, or that of a nested part of one, which borrows its parent's `equals` and has its own `toJSON`. */
function rowIn(value: object): object | undefined {
  const record = jsonOf(value);
  return isPlainObject(record) && ('id' in record || '_id' in record || Object.hasOwn(value, 'toJSON'))
    ? record
    : undefined;
}

/** A collection's `equals` may compare its items by identity. If that explains the no, the items decide. */
function reviewNo(actual: object, expected: object, walk: Walk): boolean {
  const profile = profileOf(expected);
  const mayBeShallow =
    profile.itemShape && hiddenStateFor(profile).evidence === 'none' && areOfOneClass(actual, expected);
  let found = mayBeShallow ? contentsOf(actual) : undefined;
  let wanted = found && contentsOf(expected);
  if (!found || !wanted || holdTheSame(found, wanted)) return walk.changed(actual, expected, 'equals');
  if (!isPlainObject(found) && (wanted instanceof Set || wanted instanceof Map)) {
    const isInOrder = areIdentical([...(found as Set<unknown>).keys()], [...(wanted as Set<unknown>).keys()]);
    if (!isInOrder && !ignoresOrder(expected)) {
      [found, wanted] = [[...(found as Set<unknown>)], [...(wanted as Set<unknown>)]];
    }
  }
  // Among its private fields, counts and nodes are bookkeeping, but a text is data.
  const isShown = (value: object, key: string | symbol): boolean =>
    isPublicKey(key) || typeof ownValue(value, key) === 'string';
  return compareContents(found, wanted, walk) && compareShown(actual, expected, walk, isShown);
}

function holdTheSame(one: object, other: object): boolean {
  if (one instanceof Set && other instanceof Set) {
    return one.size === other.size && [...one].every((member) => other.has(member));
  }
  if (one instanceof Map && other instanceof Map) {
    return (
      one.size === other.size && [...one].every(([key, value]) => other.has(key) && Object.is(value, other.get(key)))
    );
  }
  return areIdentical(Object.values(one), Object.values(other));
}

/** No shape tells an ordered map from a plain one, so its class is asked whether a reversed copy is equal. */
export function ignoresOrder(collection: object): boolean {
  const items = [...(collection as Iterable<unknown>)];
  try {
    const type = collection.constructor as new (items: unknown[]) => { equals(other: object): unknown };
    return items.length < 2 || new type(items.reverse()).equals(collection) === true;
  } catch {
    return false;
  }
}
