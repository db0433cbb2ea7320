// The helpers that a team's own library of matchers is made of.
import {
  allOf,
  anyOf,
  asMatcher,
  assertMatcher,
  assertThat,
  contains,
  describedAs,
  descriptionOf,
  equalTo,
  equivalentTo,
  eventually,
  everyItem,
  type Expected,
  greaterThan,
  hasEntry,
  hasFeature,
  hasItem,
  hasKey,
  hasProperties,
  hasProperty,
  hasSize,
  hasValue,
  instanceOf,
  is,
  isIn,
  type Matcher,
  type MatcherFor,
  not,
  notNullValue,
  oneOf,
  type Proves,
  sameInstance,
  samePropertyValuesAs,
  satisfies,
  sortedBy,
  startsWith,
} from 'charmest';

interface Entity {
  id: number;
  tags: string[];
  owner: { name: string };
}

export function staysUsable<T>(x: T, y: T, list: T[], wanted: Expected<T>, matcher: MatcherFor<T>): T {
  assertThat(x, is(y));
  assertThat(x, is(not(y)));
  assertThat(x, describedAs('the same', is(y)));
  assertThat(x, is(wanted));
  assertThat(x, matcher);
  assertThat('why', x, is(y));
  assertThat([x], hasItem(y));
  assertThat(list, is([y]));
  assertThat(list, contains(x, y));
  assertThat(x, oneOf(y, x));
  assertThat(x, isIn(list));
  assertThat(x, sameInstance(y));
  assertThat(new Map([['a', x]]), hasValue(y));
  assertThat(x, equivalentTo(y));
  descriptionOf(matcher);
  x = y;
  return x;
}

export async function waitsFor<T>(read: () => T, y: T): Promise<T> {
  const x = await eventually(read, is(y));
  return x;
}

export function stillNarrows<T>(x: T | undefined, caught: unknown, either: unknown, flag: boolean): [T, string] {
  assertThat(x, is(notNullValue()));
  assertThat(caught, is(is(instanceOf(Error))));
  assertThat(either, is(flag ? instanceOf(Date) : 5));
  // @ts-expect-error it may have been the number
  either.getTime();
  return [x, caught.message];
}

// Factories
export const same = <T>(value: T): Matcher<T> => is(value);
export const equal = <T>(value: T): Matcher<T> => equalTo(value);
export const including = <T>(item: Expected<T>): Matcher<T[]> => hasItem(item);
export const only = <T>(item: Expected<T>): Matcher<readonly T[]> => allOf(hasSize(1), everyItem(asMatcher<T>(item)));
export const withId = <T extends { id: number }>(id: number): Matcher<T> => hasProperties({ id });
export const withIdLike = <T extends Entity>(id: Expected<number>): Matcher<T> => hasProperties({ id });
export const withOwnId = <T extends Entity>(id: T['id']): Matcher<T> => hasProperties({ id });
export const withOwnIdLike = <T extends Entity>(id: Expected<T['id']>): Matcher<T> => hasProperties({ id, tags: [] });
export const ownedBy = <T extends Entity>(name: string): Matcher<T> =>
  hasProperties({ id: greaterThan(0), tags: hasItem('a'), owner: hasProperties({ name }) });
export const allWithId = <T extends Entity>(id: number): Matcher<T[]> => everyItem(hasProperties({ id }));
export const oneWithId = <T extends Entity>(id: number): Matcher<T[]> => hasItem(hasProperties({ id }));
export const named = <T extends Entity>(id: number): Matcher<T> => describedAs('it', not(hasProperties({ id })));
export const withIdProperty = <T extends Entity>(id: number): Matcher<T> => hasProperty('id', id);
export const like = <T>(part: Partial<T>): Matcher<T> => hasProperties(part);
export const likeEntity = <T extends Entity>(part: Partial<T>): Matcher<T> => hasProperties(part);
export const fitting = <T>(part: { [K in keyof T]?: Expected<T[K]> }): Matcher<T> => hasProperties(part);
export const having = <T, K extends keyof T>(key: K, value: T[K]): Matcher<T> => hasProperty(key, value);
export const havingLike = <T, K extends keyof T>(key: K, value: Expected<T[K]>): Matcher<T> => hasProperty(key, value);
export const havingAny = <T>(key: keyof T): Matcher<T> => hasProperty(key);
export const byFeature = <T, F>(pick: (value: T) => F, wanted: Expected<F>): Matcher<T> =>
  hasFeature('it', pick, wanted);
export const keyed = <K, V>(key: K, value: V): Matcher<Map<K, V>> => allOf(hasKey(key), hasEntry(key, value));
export const sorted = <T extends Entity>(): Matcher<T[]> => sortedBy((each) => each.id);
export const twin = <T extends object>(other: T): Matcher<T> => samePropertyValuesAs(other);

export function ofParts<T extends Entity>(x: T, all: T[], part: Partial<T>, rank: (value: T) => number): void {
  assertThat(x, hasProperties(part));
  assertThat(x, hasProperties({ id: 1, owner: { name: startsWith('j') } }));
  assertThat(x, anyOf(hasProperties({ id: 1 }), hasProperty('id', 2)));
  assertThat(all, hasItem(hasProperties(part)));
  assertThat(all, everyItem(hasProperties({ id: 1 })));
  assertThat(
    x,
    hasFeature('id', (value) => value.id, 1),
  );
  assertThat(x, hasFeature('rank', rank, 1));
  assertThat(
    x,
    hasFeature('rank', (value: T) => rank(value), 1),
  );
  assertThat(x, not(hasFeature('id', (value) => value.id, 1)));
  assertThat(all, everyItem(hasFeature('id', (value) => value.id, 1)));
  assertThat(all, hasItem(satisfies('first', (value) => value.id === 1)));
  assertThat(
    x,
    satisfies('first', (value) => value.id === 1),
  );
  assertMatcher(withId<T>(1), { matches: [x] });
  // @ts-expect-error a misspelt property
  assertThat(x, hasProperties({ idd: 1 }));
  // @ts-expect-error the id is a number
  assertThat(x, hasProperties({ id: 'a' }));
  // @ts-expect-error the id is a number
  assertThat(all, hasItem(hasProperties({ id: startsWith('a') })));
  // @ts-expect-error a misspelt property, further down
  assertThat(x, hasProperties({ owner: hasProperties({ nmae: 'jo' }) }));
  // @ts-expect-error the id is a number
  assertThat(x, hasProperty('id', 'a'));
  // @ts-expect-error a misspelt property
  assertThat(x, hasProperty('idd', 1));
  assertThat(
    x,
    // @ts-expect-error the feature is a number
    hasFeature('id', (value) => value.id, 'a'),
  );
  assertThat(
    x,
    // @ts-expect-error it has no such field
    hasFeature('age', (value) => value.age, 1),
  );
  // @ts-expect-error it is no list
  assertThat(x, not(hasItem(x)));
}

export function ofAnyType<T>(x: T, part: Partial<T>, rank: (value: T) => number): void {
  assertThat(x, hasProperties(part));
  assertThat(
    x,
    hasFeature('rank', (value) => rank(value), 1),
  );
}

// @ts-expect-error the id is a number
export const withTextId = <T extends Entity>(id: string): Matcher<T> => hasProperties({ id });
// @ts-expect-error a misspelt property
export const withIdd = <T extends Entity>(idd: number): Matcher<T> => hasProperties({ idd });
// @ts-expect-error it is a part of another type
export const likeOther = <T extends Entity>(part: Partial<{ id: string }>): Matcher<T> => hasProperties(part);

// A result type without a discriminant, like that of neverthrow
declare class Ok<T, E> {
  value: T;
  or(fallback: (error: E) => T): T;
}
declare class Err<T, E> {
  error: E;
  or(fallback: (error: E) => T): T;
}
declare const isOk: <T, E>() => Matcher<Ok<T, E> | Err<T, E>> & Proves<Ok<T, E>>;

export function valuesOf<T>(
  one: Ok<number, string> | Err<number, string>,
  other: Ok<T, Error> | Err<T, Error>,
): [number, T] {
  assertThat(one, is(isOk()));
  assertThat(other, isOk());
  return [one.value, other.value];
}

declare const entity: Entity;
assertThat(entity, allOf(withId(1), like({ id: 1 }), having('id', 1)));
// @ts-expect-error it has no id
assertThat('a', withId(1));
// @ts-expect-error the pattern is no object
hasProperties(5);
