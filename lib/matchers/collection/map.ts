import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { isApplied, type Matcher } from '../../description/matcher.js';
import { placeAt, printRootPath } from '../../description/path-place.js';
import { appendKeysOf } from '../../explain/keys-only.js';
import { describeNearestKey } from '../../explain/near/describe-nearest.js';
import { isSecretKey } from '../../print/secrets.js';
import { anyItem, type Apply, noItem, type Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { requireFound, type Requirement } from '../../protocol/requirements.js';
import { isOfType } from '../../protocol/type-safe-matcher.js';
import { factory } from '../../protocol/unusable.js';
import { holds } from '../../protocol/verdict.js';
import { entriesIn, isDictionary, isMap, isMapOrDictionary, type MapEntry } from '../../reflect/entries.js';
import { isArray } from '../../reflect/guards.js';
import { isCollection } from '../../reflect/items.js';
import { isJsonText, JSON_HINT } from '../../reflect/json-text.js';
import { MapKey, type Step } from '../../reflect/paths/path.js';
import { reading } from '../../runtime/activity.js';
import { settings } from '../../runtime/settings.js';
import { usageError } from '../../runtime/usage-error.js';
import { anything } from '../core/anything.js';
import { asMatcher } from '../core/equal-to.js';
import { KeysOnlyMatcher } from '../core/keys-only-matcher.js';
import { hintAtPath } from '../object/properties.js';
import { describeNearestItem } from './nearest-item.js';
import { SizeMatcher } from './size.js';

interface MapLike<K, V> {
  has(key: K): boolean;
  get(key: K): V;
}

/** A `Map`, an object that acts like one, or a plain object that is used as one. */
type MapOrRecord<K, V> =
  | ReadonlyMap<SubjectOf<K>, SubjectOf<V>>
  | MapLike<SubjectOf<K>, SubjectOf<V> | null | undefined>
  | Readonly<Record<string, SubjectOf<V>>>;

type KeyIn<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<infer K, unknown>
    ? K
    : T extends { has(key: infer K): boolean; get(key: never): unknown }
      ? K
      : T extends object
        ? PropertyKey
        : { readonly needsAMapOrRecordNot: T };

type ValueIn<T> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer V>
    ? V
    : T extends MapLike<never, infer V>
      ? V
      : T extends object
        ? [keyof T] extends [never]
          ? unknown
          : T[keyof T]
        : { readonly needsAMapOrRecordNot: T };

/**
 * Matches a map with an entry whose key and value both match. A map is a plain object (only its own properties count),
 * a `Map`, or an object that acts like one, such as `Headers`.
 *
 * @example
 * assertThat(new Map([['bar', 1]]), hasEntry('bar', greaterThan(0)));
 * assertThat({ bar: 1 }, hasEntry(startsWith('b'), 1));
 */
export function hasEntry<const K, const V, T = MapOrRecord<K, V>>(
  key: Given<KeyIn<T>, K>,
  value: Given<ValueIn<T>, V>,
): Matcher<T> {
  if (arguments.length < 2) throw usageError('hasEntry() needs a key and a value. For the key alone use hasKey().');
  refuseExtra('hasEntry', arguments, 2);
  return new HasEntry('hasEntry', key, value) as Matcher;
}

/**
 * Matches a map with a key that matches.
 *
 * @example
 * assertThat({ bar: 1 }, allOf(hasKey('bar'), not(hasKey('toString'))));
 */
export function hasKey<const K, T = MapOrRecord<K, unknown>>(key: Given<KeyIn<T>, K>): Matcher<T> {
  refuseExtra('hasKey', arguments, 1, 'For a key and its value use hasEntry().');
  return new HasEntry('hasKey', key, ANY) as Matcher;
}

/**
 * Matches a map with a value that matches.
 *
 * @example
 * assertThat(new Map([['bar', 1]]), hasValue(1));
 */
export function hasValue<const V, T = MapOrRecord<unknown, V>>(value: Given<ValueIn<T>, V>): Matcher<T> {
  refuseExtra('hasValue', arguments, 1, 'For a key and its value use hasEntry().');
  return new HasEntry('hasValue', ANY, value) as Matcher;
}

/**
 * Matches a map by the number of its entries.
 *
 * @example
 * assertThat({ foo: 1, bar: 2 }, is(aMapWithSize(2)));
 */
export function aMapWithSize(size: number | Matcher<number>): Matcher<object> {
  refuseExtra('aMapWithSize', arguments);
  return new SizeMatcher('aMapWithSize', size, 'a map with size', 'map size', isMapOrDictionary);
}

/**
 * Matches a map with no entries.
 *
 * @example
 * assertThat({}, is(anEmptyMap()));
 */
export const anEmptyMap = /* @__PURE__ */ factory('anEmptyMap', (): Matcher<object> => aMapWithSize(0));

const ANY = /* @__PURE__ */ anything();

class HasEntry extends KeysOnlyMatcher<object> {
  private readonly key: Matcher;
  private readonly keyInRecord: Matcher;
  private readonly value: Matcher;

  constructor(
    name: string,
    private readonly given: unknown,
    value: unknown,
  ) {
    super(isMapOrDictionary, [name, 'a map']);
    this.key = asMatcher(given);
    // A record turns a number into a string when it is used as a key.
    this.keyInRecord = typeof given === 'number' ? asMatcher(String(given)) : this.key;
    this.value = asMatcher(value);
  }

  protected override requirements(): Requirement[] {
    const { given } = this;
    // The name would not tell -0 from 0.
    if (typeof given !== 'string' && (typeof given !== 'number' || Object.is(given, -0))) return [];
    const find = (map: unknown): unknown[] =>
      isOfType(this, map) ? this.withKey(map as object).map(([, value]) => value) : [];
    return [requireFound({ name: `entry ${typeof given} ${given}`, find }, this.value)];
  }

  /** If any entries have the key, their values decide. */
  protected check(map: object, apply: Apply): Result {
    const candidates = this.withKey(map);
    if (candidates.length > 0) {
      return anyItem(candidates, apply, ([key, value], each) => each(this.value, value, stepTo(map, key)));
    }
    return noItem(entriesIn(map), ([key], index) => apply(this.keyIn(map), key, 'keys', index));
  }

  protected override matchesSafely(map: object): boolean {
    return this.withKey(map).some(([, value]) => holds(this.value, value));
  }

  describeTo(description: Description): void {
    description.appendList('map containing [', '->', ']', [this.key, this.value]);
  }

  protected override describeMismatchSafely(map: object, description: Description): void {
    appendKeysOf(map, description.appendText('map was '));
    const candidates = this.withKey(map);
    if (candidates.length === 0) {
      describeNearestKey(
        () => entriesIn(map).map(([key]) => key),
        typeof this.given === 'string' ? this.given : this.keyIn(map),
        description,
      );
      this.hintAtOtherMatcher(map, description);
      return;
    }
    // A matcher for the key may select many values that the test did not name, so only the nearest is shown.
    if (this.given === ANY || (candidates.length > settings.maxListedItems && isApplied(this.given))) {
      const shown = candidates.filter(([key]) => !isSecretKey(key));
      const label = (index: number): string => `the nearest is ${printRootPath([stepTo(map, shown[index][0])])}:`;
      const values = shown.map(([, value]) => value);
      appendDeferred(description, undefined, (later) => describeNearestItem(values, this.value, later, label));
      return;
    }
    const write = ([key, value]: MapEntry): void => {
      const place = placeAt([stepTo(map, key)]);
      // If there are several candidates, a secret among them stays hidden.
      if (candidates.length === 1 || !isSecretKey(key)) description.appendMismatchOf(this.value, value, place);
      else description.appendAt(place, () => description.appendText('was …'));
    };
    description.appendIndented(() => description.appendLines(candidates, write));
  }

  protected override describeMatchSafely(map: object, description: Description): void {
    super.describeMatchSafely(map, description);
    const found = this.withKey(map).find(([, value]) => holds(this.value, value));
    // `hasKey` does not show the value.
    if (found) description.appendValueList(', which has ', '->', '', this.value === ANY ? [found[0]] : found);
  }

  override describeMismatch(map: object, description: Description): void {
    super.describeMismatch(map, description);
    if (!isOfType(this, map) && isCollection(map)) {
      description.appendHint('a list or a Set is not a map. Use hasItem().');
    }
    if (isJsonText(map)) description.appendHint(JSON_HINT);
  }

  private hintAtOtherMatcher(map: object, description: Description): void {
    if (!isDictionary(map)) return;
    hintAtPath(map, this.given, description);
    // Chai's `keys` takes a list.
    if (isArray(this.given)) description.appendHint('this takes one key. For several, use allOf(hasKey(...), ...).');
  }

  private keyIn(map: object): Matcher {
    return isDictionary(map) ? this.keyInRecord : this.key;
  }

  private withKey(map: object): readonly MapEntry[] {
    const wanted = this.keyIn(map);
    const found = entriesIn(map).filter(([key]) => holds(wanted, key));
    // A map may find a key under another spelling. For example, Headers ignores case.
    const { given } = this;
    if (found.length > 0 || typeof given !== 'string' || !isMap(map)) return found;
    return reading(map, () => (map.has(given) ? [[given, map.get(given)]] : found));
  }
}

function stepTo(map: object, key: unknown): Step {
  return isDictionary(map) ? (key as PropertyKey) : new MapKey(key);
}
