import type { Description } from '../../protocol/description.js';
import { FeatureMatcher } from '../../protocol/feature-matcher.js';
import { isMatcher, type Matcher } from '../../protocol/matcher.js';
import { factory, refuseUnusable } from '../../protocol/unusable.js';
import { isCollection, itemsIn, sizeOf } from '../../values/items.js';
import { misuse, refuseExtra } from '../../protocol/misuse.js';
import { describedAs } from '../core/described-as.js';
import { equalTo } from '../core/equal-to.js';
import { SimpleMatcher } from '../core/simple-matcher.js';
import { isString } from '../text/strings.js';
import { type AnyArray, type Collection, isAnyArray, isAnyCollection } from './collection-matcher.js';

/**
 * Matches a collection by the number of its items, or a string by its length.
 *
 * @example
 * assertThat(['foo', 'bar'], hasSize(2));
 * assertThat('john', hasSize(lessThan(5)));
 */
export function hasSize(size: number | Matcher<number>): Matcher<Iterable<unknown>> {
  refuseExtra('hasSize', arguments);
  return new HasSize(sizeMatcher('hasSize', size));
}

/**
 * Matches any iterable but a string by the number of its items.
 *
 * @example
 * assertThat(new Set([1, 2]).values(), iterableWithSize(2));
 */
export function iterableWithSize(size: number | Matcher<number>): Matcher<Collection<unknown>> {
  refuseExtra('iterableWithSize', arguments);
  return new SizeMatcher(
    sizeMatcher('iterableWithSize', size),
    'an iterable with size',
    'iterable size',
    isAnyCollection,
  );
}

/**
 * Matches an array or a typed array by its length.
 *
 * @example
 * assertThat(['foo', 'bar'], arrayWithSize(2));
 */
export function arrayWithSize(size: number | Matcher<number>): Matcher<AnyArray<unknown>> {
  refuseExtra('arrayWithSize', arguments);
  return new SizeMatcher(sizeMatcher('arrayWithSize', size), 'an array with size', 'array size', isAnyArray);
}

/**
 * Matches a string by its `length`. For collections see `hasSize`.
 *
 * @example
 * assertThat('text', hasLength(4));
 */
export function hasLength(length: number | Matcher<number>): Matcher<string> {
  refuseExtra('hasLength', arguments);
  return new SizeMatcher(sizeMatcher('hasLength', length), 'a string with length', 'length', isString);
}

/**
 * Matches a collection with no items, or `""`.
 *
 * @example
 * assertThat(new Map(), is(empty()));
 */
export const empty = /* @__PURE__ */ factory(
  'empty',
  (): Matcher<Iterable<unknown>> => new SimpleMatcher('an empty collection', isEmpty, isMeasurable),
);

/**
 * Matches any iterable but a string that has no items. It draws one item at most.
 *
 * @example
 * assertThat([].values(), is(emptyIterable()));
 */
export const emptyIterable = /* @__PURE__ */ factory(
  'emptyIterable',
  (): Matcher<Collection<unknown>> => new SimpleMatcher('an empty iterable', isEmpty, isAnyCollection),
);

/**
 * Matches an array or a typed array of length 0.
 *
 * @example
 * assertThat([], is(emptyArray()));
 */
export const emptyArray = /* @__PURE__ */ factory('emptyArray', (): Matcher<AnyArray<unknown>> =>
  describedAs('an empty array', arrayWithSize(0)),
);

export function sizeMatcher(caller: string, size: number | Matcher<number>): Matcher<number> {
  if (isMatcher(size)) return size;
  refuseUnusable(size);
  if (!Number.isInteger(size) || size < 0) {
    throw misuse(caller, 'a whole number that is not negative, or a matcher', size);
  }
  return equalTo(Math.abs(size));
}

const isMeasurable = (value: unknown): boolean => isString(value) || isCollection(value);

const isEmpty = (actual: Iterable<unknown>): boolean =>
  (isString(actual) ? actual : itemsIn(actual))[Symbol.iterator]().next().done === true;

class SizeMatcher extends FeatureMatcher<Iterable<unknown>, number> {
  protected featureValueOf(actual: Iterable<unknown>): number {
    return isString(actual) ? actual.length : sizeOf(actual);
  }
}

class HasSize extends SizeMatcher {
  constructor(private readonly size: Matcher<number>) {
    super(size, 'a collection with size', 'collection size', isMeasurable);
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    if (isString(actual)) description.appendMismatchOf(this.size, actual.length, { feature: 'string length' });
    else super.describeMismatchSafely(actual, description);
  }
}
