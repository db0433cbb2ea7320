import { printStep } from '../../print/print-path.js';
import type { Description } from '../../protocol/description.js';
import { FeatureMatcher } from '../../protocol/feature-matcher.js';
import type { Matcher } from '../../protocol/matcher.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { refuseExtra, tooMany } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { factory } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { fieldKeysOf, isPlainObject } from '../../values/classes.js';
import { isKind } from '../../values/kind.js';
import { MapKey } from '../../values/path.js';
import { anything } from '../core/anything.js';
import { asMatcher } from '../core/equal-to.js';
import { sizeMatcher } from './size.js';

/** A `Map`, or a plain object that is used as one. */
type MapOrRecord<K, V> = ReadonlyMap<SubjectOf<K>, SubjectOf<V>> | Readonly<Record<string, SubjectOf<V>>>;

type KeyIn<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<infer K, unknown>
    ? K
    : T extends object
      ? PropertyKey
      : { readonly needsAMapOrRecordNot: T };

type ValueIn<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer V>
    ? V
    : T extends object
      ? [keyof T] extends [never]
        ? unknown
        : T[keyof T]
      : { readonly needsAMapOrRecordNot: T };

/**
 * Matches a `Map` or a record with an entry whose key and value both match. Of a record, only own properties count.
 *
 * @example
 * assertThat(new Map([['bar', 1]]), hasEntry('bar', greaterThan(0)));
 * assertThat({ bar: 1 }, hasEntry(startsWith('b'), 1));
 */
export function hasEntry<const K, const V, T = MapOrRecord<K, V>>(
  key: Given<KeyIn<T>, K>,
  value: Given<ValueIn<T>, V>,
): Matcher<T> {
  if (arguments.length < 2) throw new TypeError('hasEntry() needs a key and a value. For the key alone use hasKey().');
  if (arguments.length > 2) throw tooMany('hasEntry');
  return new HasEntry(key, value) as Matcher;
}

/**
 * Matches a `Map` or a record with a key that matches.
 *
 * @example
 * assertThat({ bar: 1 }, allOf(hasKey('bar'), not(hasKey('toString'))));
 */
export function hasKey<const K, T = MapOrRecord<K, unknown>>(key: Given<KeyIn<T>, K>): Matcher<T> {
  refuseExtra('hasKey', arguments, 'For a key and its value use hasEntry().');
  return new HasEntry(key, anything()) as Matcher;
}

/**
 * Matches a `Map` or a record with a value that matches.
 *
 * @example
 * assertThat(new Map([['bar', 1]]), hasValue(1));
 */
export function hasValue<const V, T = MapOrRecord<unknown, V>>(value: Given<ValueIn<T>, V>): Matcher<T> {
  refuseExtra('hasValue', arguments, 'For a key and its value use hasEntry().');
  return new HasEntry(anything(), value) as Matcher;
}

/**
 * Matches a `Map` or a record by the number of its entries.
 *
 * @example
 * assertThat({ foo: 1, bar: 2 }, is(aMapWithSize(2)));
 */
export function aMapWithSize(size: number | Matcher<number>): Matcher<object> {
  refuseExtra('aMapWithSize', arguments);
  return new HasMapSize(sizeMatcher('aMapWithSize', size), 'a map with size', 'map size', isMapOrRecord);
}

/**
 * Matches a `Map` or a record with no entries.
 *
 * @example
 * assertThat({}, is(anEmptyMap()));
 */
export const anEmptyMap = /* @__PURE__ */ factory('anEmptyMap', (): Matcher<object> => aMapWithSize(0));

type Entry = readonly [key: unknown, value: unknown];

const isMapOrRecord = (value: unknown): boolean => isPlainObject(value) || isKind(value, 'map');

function entriesOf(map: object): Entry[] {
  return isPlainObject(map) ? fieldKeysOf(map).map((key) => [key, map[key]]) : [...(map as Map<unknown, unknown>)];
}

class HasMapSize extends FeatureMatcher<object, number> {
  protected featureValueOf(map: object): number {
    return isPlainObject(map) ? fieldKeysOf(map).length : (map as Map<unknown, unknown>).size;
  }
}

class HasEntry extends TypeSafeMatcher<object> {
  private readonly key: Matcher;
  private readonly keyInRecord: Matcher;
  private readonly value: Matcher;

  constructor(key: unknown, value: unknown) {
    super(isMapOrRecord);
    this.key = asMatcher(key);
    // A record turns a number into a string when it is used as a key.
    this.keyInRecord = typeof key === 'number' ? asMatcher(String(key)) : this.key;
    this.value = asMatcher(value);
  }

  protected matchesSafely(map: object): boolean {
    return this.withKey(map).some(([, value]) => holds(this.value, value));
  }

  describeTo(description: Description): void {
    description.appendList('map containing [', '->', ']', [this.key, this.value]);
  }

  protected override describeMismatchSafely(map: object, description: Description): void {
    description.appendText('map was ').appendValue(map);
    const candidates = this.withKey(map);
    if (candidates.length === 0) return;
    description.appendIndented(() =>
      description.appendLines(candidates, ([key, value]) =>
        description.appendMismatchOf(this.value, value, { step: stepTo(map, key) }),
      ),
    );
  }

  override describeMatch(map: object, description: Description): void {
    super.describeMatch(map, description);
    const found = this.withKey(map).find(([, value]) => holds(this.value, value));
    if (found) description.appendText(', which has ').appendValueList('', '->', '', found);
  }

  private withKey(map: object): Entry[] {
    const wanted = isPlainObject(map) ? this.keyInRecord : this.key;
    return entriesOf(map).filter(([key]) => holds(wanted, key));
  }
}

function stepTo(map: object, key: unknown): string {
  return printStep(isPlainObject(map) ? (key as PropertyKey) : new MapKey(key));
}
