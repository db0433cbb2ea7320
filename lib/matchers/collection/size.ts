import { appendDeferred } from '../../description/deferred.js';
import { appendSpans, type Description, spanOf } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import type { Span } from '../../description/spans.js';
import { spanOfKeys } from '../../explain/keys-only.js';
import { MAX_SMALL_LENGTH } from '../../explain/small-values.js';
import type { Apply, Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { misuse } from '../../protocol/misuse.js';
import { isOfType } from '../../protocol/type-safe-matcher.js';
import { factory, refuseUnusable } from '../../protocol/unusable.js';
import { entriesIn, isDictionary, isMap } from '../../reflect/entries.js';
import { arrayOf, hasNoItems, isCollection, isEager, sizeOf } from '../../reflect/items.js';
import { presentationOf } from '../../reflect/view/presentation.js';
import { describedAs } from '../core/described-as.js';
import { equalTo } from '../core/equal-to.js';
import { KeysOnlyMatcher } from '../core/keys-only-matcher.js';
import { isString } from '../text/strings.js';
import {
  type AnyArray,
  type Collection,
  describeUncollected,
  isAnyArray,
  isAnyCollection,
  isUncollected,
} from './collection-matcher.js';

/**
 * Matches a collection by the number of its items, or a string by its length.
 *
 * @example
 * assertThat(['foo', 'bar'], hasSize(2));
 * assertThat('john', hasSize(lessThan(5)));
 */
export function hasSize(size: number | Matcher<number>): Matcher<Iterable<unknown>> {
  refuseExtra('hasSize', arguments);
  return new SizeMatcher('hasSize', size, 'a collection with size', 'collection size', isMeasurable);
}

/**
 * Matches any iterable but a string by the number of its items.
 *
 * @example
 * assertThat(new Set([1, 2]).values(), iterableWithSize(2));
 */
export function iterableWithSize(size: number | Matcher<number>): Matcher<Collection<unknown>> {
  refuseExtra('iterableWithSize', arguments);
  return new SizeMatcher('iterableWithSize', size, 'an iterable with size', 'iterable size', isAnyCollection);
}

/**
 * Matches an array or a typed array by its length.
 *
 * @example
 * assertThat(['foo', 'bar'], arrayWithSize(2));
 */
export function arrayWithSize(size: number | Matcher<number>): Matcher<AnyArray<unknown>> {
  refuseExtra('arrayWithSize', arguments);
  return new SizeMatcher('arrayWithSize', size, 'an array with size', 'array size', isAnyArray);
}

/**
 * Matches a string by its `length`. For collections see `hasSize`.
 *
 * @example
 * assertThat('text', hasLength(4));
 */
export function hasLength(length: number | Matcher<number>): Matcher<string> {
  refuseExtra('hasLength', arguments);
  return new SizeMatcher('hasLength', length, 'a string with length', 'length', isString);
}

/**
 * Matches a collection with no items, or `""`.
 *
 * @example
 * assertThat(new Map(), is(empty()));
 */
export const empty = /* @__PURE__ */ factory(
  'empty',
  (): Matcher<Iterable<unknown>> => new IsEmpty('empty', 'an empty collection', isMeasurable),
);

/**
 * Matches any iterable but a string that has no items. It reads at most one item.
 *
 * @example
 * assertThat([].values(), is(emptyIterable()));
 */
export const emptyIterable = /* @__PURE__ */ factory(
  'emptyIterable',
  (): Matcher<Collection<unknown>> => new IsEmpty('emptyIterable', 'an empty iterable', isAnyCollection),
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
  return equalTo(size + 0);
}

const isMeasurable = (value: unknown): boolean => isString(value) || isCollection(value);

function kindTakenBy(guard: (actual: unknown) => boolean): string {
  if (guard === isMeasurable) return 'a collection or a string';
  if (guard === isString) return 'a string';
  if (guard === isAnyArray) return 'an array';
  return guard === isAnyCollection ? 'a collection' : 'a map';
}

/** Shows what is there when the size is wrong: the items of a collection, and the keys of a map. */
export class SizeMatcher extends KeysOnlyMatcher<object | string> {
  private readonly size: Matcher<number>;

  constructor(
    name: string,
    size: number | Matcher<number>,
    private readonly words: string,
    private readonly feature: string,
    guard: (actual: unknown) => boolean,
  ) {
    super(guard, [name, kindTakenBy(guard)]);
    this.size = sizeMatcher(name, size);
  }

  protected check(actual: object | string, apply: Apply): Result {
    return apply(this.size, measure(actual), 'size');
  }

  describeTo(description: Description): void {
    description.appendText(`${this.words} `).appendDescriptionOf(this.size);
  }

  override describeMismatch(actual: object | string, description: Description): void {
    if (!isOfType(this, actual) && isUncollected(actual)) return describeUncollected(actual, description);
    super.describeMismatch(actual, description);
    if (isOfType(this, actual)) return;
    if (isMeasurable(actual)) {
      description.appendHint(`for ${isString(actual) ? 'a string' : 'this kind of collection'}, use hasSize().`);
    } else if (isDictionary(actual)) {
      description.appendHint('to count the keys of an object, use aMapWithSize().');
    }
  }

  protected override describeMismatchSafely(actual: object | string, description: Description): void {
    const size = measure(actual);
    const feature = isString(actual) && this.feature !== 'length' ? 'string length' : this.feature;
    description.appendMismatchOf(this.size, size, { feature });
    if (size === 0) return;
    appendDeferred(description, actual, (later) => {
      const contents = spanOfContents(actual);
      appendSpans(later, contents.text.length <= MAX_SMALL_LENGTH ? ', in ' : '\nin ', contents);
    });
  }

  protected override describeMatchSafely(actual: object | string, description: Description): void {
    appendSpans(description, 'was ', spanOfContents(actual));
  }
}

class IsEmpty extends KeysOnlyMatcher<Iterable<unknown>> {
  constructor(
    name: string,
    private readonly words: string,
    guard: (actual: unknown) => boolean,
  ) {
    super(guard, [name, kindTakenBy(guard)]);
  }

  protected check(actual: Iterable<unknown>): boolean {
    return isString(actual) ? actual.length === 0 : hasNoItems(actual);
  }

  describeTo(description: Description): void {
    description.appendText(this.words);
  }

  override describeMismatch(actual: Iterable<unknown>, description: Description): void {
    if (isUncollected(actual)) return describeUncollected(actual, description);
    super.describeMismatch(actual, description);
    if (!isOfType(this, actual) && isDictionary(actual)) {
      description.appendHint('for an object with no keys, use anEmptyMap().');
    }
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    if (isMap(actual)) this.describeMatch(actual, description);
    else super.describeMismatchSafely(actual, description);
  }
}

function measure(actual: object | string): number {
  if (isString(actual) || Array.isArray(actual)) return actual.length;
  return isCollection(actual) ? sizeOf(actual) : entriesIn(actual).length;
}

function spanOfContents(actual: object | string): Span {
  if (!isString(actual) && (!isCollection(actual) || isMap(actual))) return spanOfKeys(actual);
  // An iterable of a user's class prints as its fields, which need not be its items.
  const isShown = isString(actual) || isEager(actual) || presentationOf(actual)?.items;
  return spanOf(isShown ? actual : arrayOf(actual), 'actual');
}
