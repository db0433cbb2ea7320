import type { Grading } from '../../explain/likeness.js';
import { printStep } from '../../print/print-path.js';
import type { Description } from '../../protocol/description.js';
import { isMatcher, type Matcher } from '../../protocol/matcher.js';
import type { Expected } from '../../protocol/matcher-types.js';
import { misuse, refuseExtra, requireKey, requireSome, tooMany } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { holds } from '../../protocol/verdict.js';
import { fieldKeysOf, isPlainObject } from '../../values/classes.js';
import { asMatcher } from '../core/equal-to.js';
import {
  canHaveProperties,
  describeFailedProperty,
  describeProperties,
  failedProperties,
  has,
  type Property,
  read,
} from './properties.js';

type KeyOf<T> = T extends unknown ? keyof T : never;
type ValueAt<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

/** Any name will do for a value whose properties the compiler does not know. */
type NameIn<T> = [KeyOf<T>] extends [never] ? PropertyKey : KeyOf<T>;
type ExpectedAt<T, K> = Expected<[KeyOf<T>] extends [never] ? unknown : ValueAt<T, K>>;

/** Some of the properties of a `T`, or of any member of that union, each as a value or a matcher. */
type PropertyPattern<T> = { readonly [K in NameIn<T>]?: NoInfer<ExpectedAt<T, K>> };

/**
 * Matches a value that has this property, its own or inherited, and if a second argument is given, with that value.
 *
 * @example
 * assertThat({ name: 'jo', age: 12 }, hasProperty('age', lessThan(18)));
 * assertThat({ name: 'jo' }, not(hasProperty('password')));
 */
export function hasProperty(name: PropertyKey): Matcher;
export function hasProperty<T, K extends PropertyKey = PropertyKey>(
  name: K & NoInfer<NameIn<T>>,
  value: NoInfer<ExpectedAt<T, K>>,
): Matcher<T>;
export function hasProperty(name: PropertyKey, ...value: unknown[]): Matcher {
  if (value.length > 1) throw tooMany('hasProperty');
  return new HasProperty(requireKey('hasProperty', name), value.length > 0 ? asMatcher(value[0]) : undefined);
}

/**
 * Matches a value that has these properties, among any others and whatever its class. It is partial at its own level
 * only: a nested object is compared whole, unless it is wrapped in `hasProperties` too.
 *
 * @example
 * const user = { id: 7, name: 'jo', address: { city: 'Nantes', zip: '44000' } };
 * assertThat(user, hasProperties({ name: startsWith('j'), address: hasProperties({ city: 'Nantes' }) }));
 */
export function hasProperties<T>(pattern: PropertyPattern<T>): Matcher<T> {
  refuseExtra('hasProperties', arguments, 'Put all of the properties in one object.');
  if (!isPlainObject(pattern) || isMatcher(pattern)) {
    throw misuse(
      'hasProperties',
      'a plain object of properties',
      pattern,
      'For a Map use hasEntry(), and for an instance samePropertyValuesAs().',
    );
  }
  const keys = requireSome('hasProperties', 'property', fieldKeysOf(pattern));
  return new HasProperties(keys.map((key) => [key, asMatcher((pattern as Record<PropertyKey, unknown>)[key])]));
}

class HasProperty extends TypeSafeMatcher<unknown> {
  constructor(
    private readonly key: PropertyKey,
    private readonly value: Matcher | undefined,
  ) {
    super((actual) => canHaveProperties(actual, [key]));
  }

  protected matchesSafely(actual: unknown): boolean {
    return has(actual, this.key) && (!this.value || holds(this.value, read(actual, this.key)));
  }

  describeTo(description: Description): void {
    description.appendText('hasProperty(').appendValue(this.key);
    if (this.value) description.appendText(', ').appendDescriptionOf(this.value);
    description.appendText(')');
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    if (this.value && has(actual, this.key)) {
      const step = printStep(this.key);
      const wording = (path: string): string => (`.${path}` === step ? `property '${path}'` : path);
      description.appendMismatchOf(this.value, read(actual, this.key), { step, wording, isImplied: true });
    } else {
      description
        .appendText(this.value ? 'No property ' : 'no ')
        .appendValue(this.key)
        .appendText(' in ')
        .appendValue(actual);
    }
  }

  override describeMatch(actual: unknown, description: Description): void {
    description.appendText('property ').appendValue(this.key).appendText(' was ').appendValue(read(actual, this.key));
  }
}

class HasProperties extends TypeSafeMatcher<unknown> implements Grading {
  constructor(private readonly properties: readonly Property[]) {
    const keys = properties.map(([key]) => key);
    super((actual) => canHaveProperties(actual, keys));
  }

  protected matchesSafely(actual: unknown): boolean {
    return this.properties.every(([key, matcher]) => has(actual, key) && holds(matcher, read(actual, key)));
  }

  likenessOf(actual: object): number {
    return this.accepts(actual) ? 1 - failedProperties(actual, this.properties).length / this.properties.length : 0;
  }

  describeTo(description: Description): void {
    describeProperties('an object with { ', ' }', this.properties, description);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    description.appendLines(failedProperties(actual, this.properties), (property) =>
      describeFailedProperty(actual, property, description),
    );
  }
}
