import type { Description } from '../../description/description.js';
import { isMatcher, type Matcher } from '../../description/matcher.js';
import { placeAt } from '../../description/path-place.js';
import { appendKeysOf } from '../../explain/keys-only.js';
import { describeNearestProperty } from '../../explain/near/describe-nearest.js';
import { printStep } from '../../print/print-path.js';
import type { Apply, Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { Expected, KeyOf, Offered, Uninferred, ValueAt, Wanted } from '../../protocol/matcher-types.js';
import { misuse, requireKey, requireSome } from '../../protocol/misuse.js';
import type { Requirement } from '../../protocol/requirements.js';
import { holds } from '../../protocol/verdict.js';
import { fieldKeysOf } from '../../reflect/properties.js';
import { isPlainObject } from '../../reflect/prototypes.js';
import { asMatcher } from '../core/equal-to.js';
import { KeysOnlyMatcher } from '../core/keys-only-matcher.js';
import {
  canHaveProperties,
  checkProperties,
  describeFailedProperties,
  describeProperties,
  has,
  hintAtMissingProperty,
  type Property,
  read,
  requireProperties,
  withoutProperty,
} from './properties.js';

/** Any name will do for a value whose properties the compiler does not know. */
type NameIn<T> = KeyOf<T> extends never ? PropertyKey : KeyOf<T>;
/** A plain `string` would swallow the known names in a union, and an editor could not offer them. */
type AnyName = (string & {}) | number | symbol;
type TypeAt<T, K> = KeyOf<T> extends never ? unknown : ValueAt<T, K>;

/** What is expected at a key, with a cheaper branch for a key that every member of a union has. */
type WantedAt<T, K> = K extends keyof T ? Wanted<T[K]> : Expected<TypeAt<T, K>>;

/** Some of the properties of a `T`, or of any member of that union, each as a value or a matcher. */
type PropertyPattern<T> = { readonly [K in NameIn<T>]?: WantedAt<T, K> };

/**
 * The compiler cannot work out the properties of a type parameter `T`. A pattern for one is a `Partial<T>`, or else has
 * the keys of the constraint of `T`, which the compiler uses when it infers through a mapped type. Its values then
 * have the constraint's types, or types such as `T['id']`.
 */
type GenericPattern<T, Constraint> =
  | { readonly [K in keyof T]?: Expected<T[K]> }
  | PropertyPattern<Constraint>
  | { readonly [K in keyof Constraint]?: Expected<T[K & keyof T]> };

/**
 * Matches a value that has this property, its own or inherited. If a second argument is given, the property must match
 * it.
 *
 * @example
 * assertThat({ name: 'jo', age: 12 }, hasProperty('age', lessThan(18)));
 * assertThat({ name: 'jo' }, not(hasProperty('password')));
 */
export function hasProperty<T>(name: NoInfer<KeyOf<T>> | AnyName): Matcher<T>;
export function hasProperty<T, K extends PropertyKey = PropertyKey>(
  name: K & NoInfer<NameIn<T>>,
  value: Offered<TypeAt<T, K>>,
): Matcher<T>;
// For a type parameter, whose `NameIn` the compiler cannot work out.
export function hasProperty<T, K extends keyof T>(name: K, value: NoInfer<Expected<T[K]>>): Matcher<T>;
export function hasProperty(name: PropertyKey, ...value: unknown[]): Matcher {
  refuseExtra('hasProperty', arguments, 2);
  if (Array.isArray(name)) throw misuse('hasProperty', 'a property name', name, 'For a path use hasPropertyAtPath().');
  return new HasProperty(requireKey('hasProperty', name), value.length > 0 ? asMatcher(value[0]) : undefined);
}

/**
 * Matches a value of any class that has these properties, among any others. Only the top level is partial: a nested
 * object is compared in full, unless it is wrapped in `hasProperties` too.
 *
 * @example
 * const user = { id: 7, name: 'jo', address: { city: 'Nantes', zip: '44000' } };
 * assertThat(user, hasProperties({ name: startsWith('j'), address: hasProperties({ city: 'Nantes' }) }));
 */
export function hasProperties<T>(pattern: PropertyPattern<T>): Matcher<T>;
export function hasProperties<T = Uninferred, Constraint = T>(
  pattern: NoInfer<GenericPattern<T, Constraint>>,
): Matcher<T> & Matcher<{ [K in keyof Constraint]: Constraint[K] }>;
export function hasProperties(pattern: object): Matcher {
  refuseExtra('hasProperties', arguments, 1, 'Put all of the properties in one object.');
  if (!isPlainObject(pattern) || isMatcher(pattern)) {
    throw misuse(
      'hasProperties',
      'a plain object of properties',
      pattern,
      'For a Map use hasEntry(), and for an instance samePropertyValuesAs().',
    );
  }
  const keys = requireSome('hasProperties', 'property', fieldKeysOf(pattern));
  return new HasProperties(keys.map((key) => [key, asMatcher(pattern[key])]));
}

class HasProperty extends KeysOnlyMatcher<unknown> {
  constructor(
    private readonly key: PropertyKey,
    private readonly value: Matcher | undefined,
  ) {
    super((actual) => canHaveProperties(actual, [key]));
  }

  protected override requirements(): Requirement[] {
    return this.value ? [{ path: [this.key], expected: this.value }] : [];
  }

  protected check(actual: unknown, apply: Apply): Result {
    if (!has(actual, this.key)) return withoutProperty(this, 'hasProperty', actual, this.key);
    return !this.value || apply(this.value, read(actual, this.key), this.key);
  }

  protected override matchesSafely(actual: unknown): boolean {
    return has(actual, this.key) && (!this.value || holds(this.value, read(actual, this.key), this.key));
  }

  describeTo(description: Description): void {
    description.appendText('hasProperty(').appendValue(this.key);
    if (this.value) description.appendText(', ').appendDescriptionOf(this.value);
    description.appendText(')');
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    if (this.value && has(actual, this.key)) {
      const wording = (path: string): string => (`.${path}` === printStep(this.key) ? `property '${path}'` : path);
      description.appendMismatchOf(
        this.value,
        read(actual, this.key),
        placeAt([this.key], { wording, isImplied: true }),
      );
    } else {
      description
        .appendText(this.value ? 'No property ' : 'no ')
        .appendValue(this.key)
        .appendText(' in ');
      describeNearestProperty(actual, this.key, appendKeysOf(actual, description));
      hintAtMissingProperty(actual, this.key, description);
    }
  }

  protected override describeMatchSafely(actual: unknown, description: Description): void {
    description.appendText('property ').appendValue(this.key).appendText(' was ');
    if (this.value) description.appendValue(read(actual, this.key));
    else description.appendText('there');
  }
}

class HasProperties extends KeysOnlyMatcher<unknown> {
  constructor(private readonly properties: readonly Property[]) {
    const keys = properties.map(([key]) => key);
    super((actual) => canHaveProperties(actual, keys));
  }

  protected override requirements(): Requirement[] {
    return requireProperties(this.properties);
  }

  protected check(actual: unknown, apply: Apply): Result {
    return checkProperties(this.properties, actual, apply, (key) =>
      withoutProperty(this, 'hasProperties', actual, key),
    );
  }

  protected override matchesSafely(actual: unknown): boolean {
    return this.properties.every(([key, matcher]) => has(actual, key) && holds(matcher, read(actual, key), key));
  }

  protected override describeMatchSafely(actual: unknown, description: Description): void {
    const asked = Object.fromEntries(this.properties.map(([key]) => [key, read(actual, key)]));
    description.appendText('had ').appendValue(asked);
  }

  describeTo(description: Description): void {
    describeProperties('an object with { ', ' }', this.properties, description);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    describeFailedProperties(actual, this.properties, description);
  }
}
