// Assertions of Chai and Jest that mean something else for each kind of value. The ESLint rule `migrate` writes these
// where it cannot know the kind. Each takes only the kinds that the original takes, so that it is never weaker.
import type { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { hasItem } from '../matchers/collection/has-item.js';
import { hasValue } from '../matchers/collection/map.js';
import { empty, hasSize, sizeMatcher } from '../matchers/collection/size.js';
import { asMatcher, equalTo } from '../matchers/core/equal-to.js';
import { hasFeature } from '../matchers/object/has-feature.js';
import { hasProperties, hasProperty } from '../matchers/object/has-property.js';
import { containsString } from '../matchers/text/substring.js';
import type { Apply, Result, Takes } from '../protocol/applicability.js';
import { ContainerMatcher } from '../protocol/container-matcher.js';
import { refuseExtra } from '../protocol/extra-arguments.js';
import { factory, requireMatcher } from '../protocol/unusable.js';
import { isArray, isObject, isPresent, isPrimitive } from '../reflect/guards.js';
import { isCollection } from '../reflect/items.js';
import { isArrayMapOrSet, isKind } from '../reflect/kind.js';
import { fieldKeysOf, type Fields, peek, tagOf } from '../reflect/properties.js';
import { strictlyEqualTo } from './strictly-equal-to.js';

/**
 * Chai's `include`. Matches a string that has this text, an array or a Set that has this item, a Map that has this
 * value, or another object that has these properties. Values are compared with `===`.
 *
 * @example
 * assertThat('a text', includes('text'));
 * assertThat(new Set(['text']), includes('text'));
 * assertThat({ id: 7, name: 'jo' }, includes({ id: 7 }));
 */
export function includes(part: unknown): Matcher {
  refuseExtra('includes', arguments);
  return including('includes', 'a value that includes ', part, strictlyEqualTo);
}

/**
 * Chai's `deep.include`. It is `includes`, but values are compared with `equalTo`.
 *
 * @example
 * assertThat([{ id: 7 }], includesEqual({ id: 7 }));
 * assertThat({ tags: ['new'], id: 7 }, includesEqual({ tags: ['new'] }));
 */
export function includesEqual(part: unknown): Matcher {
  refuseExtra('includesEqual', arguments);
  return including('includesEqual', 'a value that deeply includes ', part, asMatcher);
}

/**
 * Jest's `toContain`. Matches a string that has this text, or any other iterable that has an item `===` to this one.
 *
 * @example
 * assertThat('a text', hasItemOrText('text'));
 * assertThat(['text'], hasItemOrText('text'));
 */
export function hasItemOrText(part: unknown): Matcher {
  refuseExtra('hasItemOrText', arguments);
  const isText = typeof part === 'string';
  return new ByKind(
    ['hasItemOrText', isText ? 'a string or a collection' : 'a collection'],
    (description) => description.appendText('a value that contains ').appendValue(part),
    (actual) => {
      if (typeof actual === 'string') return isText && containsString(part);
      return isCollection(actual) && hasItem(strictlyEqualTo(part));
    },
  );
}

/**
 * Chai's `lengthOf`. Matches a Map or a Set by its size, and any other value by its `length`. Unlike `hasSize`, it does
 * not count the items of an iterator.
 *
 * @example
 * assertThat(new Set([1, 2]), hasLengthOf(2));
 * assertThat(Math.pow, hasLengthOf(greaterThan(1)));
 */
export function hasLengthOf(length: number | Matcher<number>): Matcher {
  refuseExtra('hasLengthOf', arguments);
  const wanted = sizeMatcher('hasLengthOf', length);
  return new ByKind(
    ['hasLengthOf', 'a Map, a Set or a value with a length'],
    (description) => description.appendText('a value with length ').appendDescriptionOf(wanted),
    (actual) => {
      if (hasOwnSize(actual)) return hasSize(wanted);
      return typeof peek(actual, 'length') === 'number' && hasProperty('length', wanted);
    },
  );
}

/**
 * Chai's `empty`. Matches an empty string, array, Map or Set, or another object that has no keys.
 *
 * @example
 * assertThat([[], {}, ''], everyItem(isEmpty()));
 */
export const isEmpty = /* @__PURE__ */ factory(
  'isEmpty',
  (): Matcher =>
    new ByKind(
      ['isEmpty', 'a string or an object'],
      (description) => description.appendText('an empty value'),
      (actual) => (hasOwnSize(actual) ? empty() : hasReadableKeys(actual) && hasFeature('keys', Object.keys, empty())),
    ),
);

/**
 * Chai's `keys`. Applies a matcher to the list of the keys of a Map, a Set or another object.
 *
 * @example
 * assertThat({ id: 7, name: 'jo' }, hasKeys(containsInAnyOrder('name', 'id')));
 */
export function hasKeys(keys: Matcher<unknown[]>): Matcher {
  refuseExtra('hasKeys', arguments, 1, 'Put the keys in a matcher, such as containsInAnyOrder().');
  const matcher = hasFeature('keys', keysOf, requireMatcher('hasKeys', keys));
  return new ByKind(
    ['hasKeys', 'an object'],
    (description) => description.appendDescriptionOf(matcher),
    (actual) => !isPrimitive(actual) && matcher,
  );
}

function including(name: string, words: string, part: unknown, same: (value: unknown) => Matcher): Matcher {
  const keys = isObject(part) ? Object.keys(part) : [];
  const isText = typeof part === 'string' || typeof part === 'number';
  const kinds = keys.length > 0 ? 'an object' : `${isText ? 'a string, ' : ''}an array, a Set or a Map`;
  // A Set and a Map find NaN, which an array does not.
  const member = (): Matcher => (Number.isNaN(part) ? equalTo(part) : same(part));
  return new ByKind(
    [name, kinds],
    (description) => description.appendText(words).appendValue(part),
    (actual) => {
      if (typeof actual === 'string') return isText && containsString(String(part));
      if (isArray(actual)) return hasItem(same(part));
      if (isKind(actual, 'set')) return hasItem(member());
      if (isKind(actual, 'map')) return hasValue(member());
      if (keys.length === 0 || !(hasReadableKeys(actual) || typeof actual === 'function')) return false;
      return hasProperties(Object.fromEntries(keys.map((key) => [key, same((part as Fields)[key])])));
    },
  );
}

const hasOwnSize = (value: unknown): boolean => typeof value === 'string' || isArrayMapOrSet(value);

const hasReadableKeys = (value: unknown): boolean => isObject(value) && !/ Weak(Map|Set)]$/.test(tagOf(value));

function keysOf(owner: object): unknown[] {
  return isKind(owner, 'map') || isKind(owner, 'set') ? [...(owner as Set<unknown>).keys()] : fieldKeysOf(owner);
}

/** Leaves the verdict and the mismatch to the matcher for the value's kind. If there is none, it does not apply. */
class ByKind extends ContainerMatcher<unknown> {
  constructor(
    private readonly takes: Takes,
    private readonly describe: (description: Description) => unknown,
    private readonly matcherFor: (actual: unknown) => Matcher<never> | false,
  ) {
    super((actual) => matcherFor(actual) !== false, takes);
  }

  protected check(actual: unknown, apply: Apply): Result {
    return apply(this.matcherFor(actual) as Matcher, actual);
  }

  describeTo(description: Description): void {
    this.describe(description);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    super.describeMismatch(actual, description);
    if (isPresent(actual) && !this.matcherFor(actual)) description.appendHint(`${this.takes.join(' takes ')}.`);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    description.appendMismatchOf(this.matcherFor(actual) as Matcher, actual);
  }

  override describeMatch(actual: unknown, description: Description): void {
    description.appendMatchOf(this.matcherFor(actual) as Matcher, actual);
  }
}
