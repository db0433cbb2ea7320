// Unions, enums, tuples, readonly arrays, records, generic helpers and stored matchers.
import {
  a,
  allOf,
  any,
  anyOf,
  array,
  arrayContaining,
  asJson,
  asMatcher,
  assertThat,
  between,
  both,
  closeTo,
  comparedBy,
  contains,
  containsInAnyOrder,
  containsOnly,
  containsString,
  CoreMatchers,
  describedAs,
  distinct,
  either,
  empty,
  emptyArray,
  emptyOrNullString,
  equalTo,
  equalToObject,
  everyItem,
  type Expected,
  greaterThan,
  hasEntry,
  hasFeature,
  hasItem,
  hasItems,
  hasKey,
  hasLength,
  hasProperties,
  hasProperty,
  hasSize,
  hasValue,
  instanceOf,
  is,
  isIn,
  lessThan,
  type Matcher,
  not,
  notNullValue,
  nullValue,
  oneOf,
  sameInstance,
  samePropertyValuesAs,
  satisfies,
  sortedBy,
  startsWith,
  anything,
  aMapWithSize,
} from 'charmest';

enum Level {
  Low,
  High,
}
enum Colour {
  Red = 'red',
  Blue = 'blue',
}
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
interface Person {
  name: string;
  age: number;
  nick?: string;
  tags: string[];
  address: { street: string; zip: number };
}
interface Tree {
  value: number;
  children: Tree[];
}
class Money {
  #cents = 0;
  get cents(): number {
    return this.#cents;
  }
  compareTo(other: Money): number {
    return this.cents - other.cents;
  }
}

declare const level: Level,
  colour: Colour,
  shape: Shape,
  shapes: Shape[],
  person: Person,
  people: readonly Person[],
  tree: Tree,
  money: Money;
declare const pair: [string, number],
  frozen: readonly number[],
  scores: Record<string, number>,
  byId: Map<number, Person>,
  names: Record<number, string>;
declare const flag: boolean,
  text: string,
  count: number,
  maybeCount: number | null,
  maybePerson: Person | undefined,
  unknownValue: unknown,
  anyValue: any;
declare const mixed: string | number, object: object, roles: ('admin' | 'user')[];

declare const nameOf: (each: Person) => string, holes: (number | null)[];

// Unions and enums
assertThat(level, is(Level.High));
assertThat(colour, oneOf(Colour.Red, Colour.Blue));
assertThat(colour, startsWith('r'));
assertThat(level, greaterThan(Level.Low));
assertThat(shape, equalTo({ kind: 'circle', radius: greaterThan(0) }));
assertThat(shape, hasProperties({ kind: 'circle', radius: 1 }));
assertThat(shape, hasProperty('side', 2));
assertThat(shapes, hasItem({ kind: 'square', side: 2 }));
assertThat(flag, is(true));
assertThat(flag, not(false));
assertThat(mixed, is(5));
assertThat(mixed, greaterThan(1));
assertThat(mixed, oneOf(1, 'a'));
assertThat(maybeCount, is(null));
assertThat(maybeCount, not(equalTo(null)));
assertThat(maybeCount, either(nullValue()).or(greaterThan(1)));
assertThat(maybeCount, both(notNullValue()).and(greaterThan(1)).and(lessThan(5)));
assertThat(maybeCount, anyOf(nullValue(), equalTo(2)));
assertThat(maybePerson, hasProperties({ name: 'jo' }));
assertThat(roles, contains('admin', 'user'));
assertThat(null, emptyOrNullString());
assertThat(undefined, is(undefined));
assertThat(null, equalTo(null));
assertThat(5, is(6));
assertThat('a', not('b'));
// @ts-expect-error another enum
assertThat(level, is(Colour.Red));
// @ts-expect-error no such kind
assertThat(shape, hasProperties({ kind: 'oval' }));
// @ts-expect-error neither member is a boolean
assertThat(mixed, is(true));
// @ts-expect-error a misspelt literal among the items
assertThat(roles, hasItem('admn'));
// @ts-expect-error no part fits
assertThat(flag, anyOf(startsWith('a'), greaterThan(1)));
// @ts-expect-error the second part cannot hold
assertThat(text, both(startsWith('a')).and(greaterThan(1)));
// @ts-expect-error a boolean goes with a reason only
assertThat(count, true);

// Tuples, readonly arrays and other collections
assertThat(pair, equalTo(['a', greaterThan(0)]));
assertThat(pair, contains('a', 1));
assertThat(pair, array(startsWith('a'), equalTo(1)));
assertThat(frozen, equalTo([1, 2]));
assertThat([1, 2], equalTo(frozen));
assertThat(frozen, allOf(hasItems(1, greaterThan(1)), hasSize(2), distinct(), sortedBy(), not(empty())));
assertThat(frozen, allOf([hasItem(1), hasItem(2)]));
assertThat(text, anyOf([startsWith('a'), startsWith('b')]));
assertThat(
  people,
  sortedBy((each) => each.age),
);
assertThat(
  people,
  sortedBy((one, other) => one.age - other.age),
);
assertThat(people, sortedBy('age'));
assertThat(people, distinct('age'));
assertThat(
  people,
  distinct((each) => each.age),
);
assertThat(people, containsOnly(a('minor', (each) => each.age < 18)));
assertThat(people, containsInAnyOrder(hasProperties({ name: 'jo' }), person));
assertThat(people, everyItem(hasProperty('tags', hasItem(startsWith('a')))));
assertThat(people, not(hasItem(hasProperties({ address: hasProperties({ zip: 1 }) }))));
assertThat(Uint8Array.of(1), arrayContaining(1));
assertThat(Uint8Array.of(1), equalTo(Uint8Array.of(1)));
assertThat([], emptyArray());
assertThat([], everyItem(startsWith('a')));
assertThat([[1], [2]], contains([1], contains(2)));
assertThat(new Set([person]), equalTo(new Set([hasProperties({ age: 1 })])));
assertThat(count, isIn([1, 2]));
assertThat(text, allOf(hasSize(1), hasLength(1), empty()));
assertThat(tree, equalTo({ value: 1, children: [{ value: any(Number), children: [] }] }));
// @ts-expect-error the tuple's members are the other way round
assertThat(pair, equalTo([1, 'a']));
// @ts-expect-error the items are numbers
assertThat(frozen, contains('a'));
// @ts-expect-error one of the items is no number
assertThat(frozen, containsInAnyOrder(1, 'a'));
// @ts-expect-error a string is not a collection
assertThat(text, hasItem('a'));
// @ts-expect-error a set is not an array
assertThat(new Set([1]), arrayContaining(1));
// @ts-expect-error a number has no size
assertThat(count, hasSize(1));
// @ts-expect-error no such key
assertThat(people, sortedBy('agee'));
// @ts-expect-error no such property
assertThat(people, distinct('agee'));
// @ts-expect-error a misspelt property, two levels down
assertThat(people, hasItem(hasProperties({ address: hasProperties({ zipp: 1 }) })));
// @ts-expect-error the choices are strings
assertThat(count, isIn(['a']));

// Maps and records
assertThat(scores, allOf(hasEntry('a', 1), hasKey(startsWith('a')), hasValue(greaterThan(0)), aMapWithSize(1)));
assertThat(scores, equalTo({ a: greaterThan(0) }));
assertThat(scores, hasProperty('anything', 1));
assertThat(names, hasEntry(1, 'a'));
assertThat({ a: 1, b: 'two' }, allOf(hasKey('a'), hasEntry('b', 'two'), hasValue(1), not(hasKey('c'))));
assertThat(person, hasKey('name'));
assertThat(byId, hasEntry(7, hasProperties({ name: 'jo' })));
assertThat(byId, hasKey(7));
assertThat(byId, hasValue(hasProperty('age', 3)));
assertThat(byId, equalTo(new Map([[7, person]])));
// @ts-expect-error the values are numbers
assertThat(scores, hasEntry('a', 'one'));
// @ts-expect-error the values are numbers
assertThat(scores, hasValue(startsWith('a')));
// @ts-expect-error the keys are numbers
assertThat(byId, hasKey('7'));
// @ts-expect-error the values are people
assertThat(byId, hasEntry(7, 'jo'));
// @ts-expect-error a number is no map
assertThat(count, hasKey('a'));

// Objects and order
assertThat(person, hasProperties({ nick: undefined, tags: empty() }));
assertThat(person, not(hasProperty('password')));
assertThat(
  person,
  hasFeature('initial', (each) => each.name[0], 'j'),
);
assertThat(person, samePropertyValuesAs(person, 'age'));
assertThat(person, sameInstance(person));
assertThat(person, describedAs('jo', hasProperty('name', 'jo')));
assertThat(person, is(satisfies('an adult', (each) => each.age >= 18)));
assertThat(person, not(satisfies('an adult', (each) => each.age >= 18)));
assertThat(person, equalTo({ ...person, age: anything() }));
assertThat(unknownValue, hasProperties({ whatever: 1 }));
assertThat(unknownValue, hasProperty('whatever', 1));
assertThat(unknownValue, equalTo({ id: any(Number) }));
assertThat(anyValue, hasProperties({ whatever: startsWith('a') }));
assertThat(anyValue, contains(1, 'a'));
assertThat(person, equalTo(unknownValue));
assertThat(roles, hasItem(text));
assertThat(object, hasProperties({ whatever: 1 }));
assertThat(text, asJson(hasProperties({ id: 1 })));
assertThat(money, allOf(equalTo(new Money()), greaterThan(new Money()), hasProperty('cents', 0)));
assertThat(new Date(), between(new Date(0), new Date()));
assertThat(1n, allOf(greaterThan(0), closeTo(1n, 1n)));
assertThat(count, closeTo(1, 0.5));
assertThat(text, comparedBy((one: string, other: string) => one.length - other.length).lessThan('abc'));
assertThat(text, not(equalToObject(5)));
assertThat(text, CoreMatchers.is(CoreMatchers.containsString('a')));
// @ts-expect-error a property that the value lacks
assertThat(person, equalTo({ ...person, extra: 1, age: 'old' }));
// @ts-expect-error the street is a string
assertThat(person, equalTo({ name: 'jo', age: 1, tags: [], address: { street: greaterThan(1), zip: 1 } }));
// @ts-expect-error a misspelt property
assertThat(person, hasProperty('agee', 1));
// @ts-expect-error the feature is a string
assertThat(person, hasFeature('name', nameOf, greaterThan(1)));
// @ts-expect-error a misspelt name to ignore
assertThat(person, samePropertyValuesAs(person, 'agee'));
// @ts-expect-error a date is not ordered among numbers
assertThat(new Date(), greaterThan(5));
// @ts-expect-error a string is not ordered among numbers
assertThat(text, between(1, 5));
// @ts-expect-error the id is a number
assertThat({ id: 1 }, equalTo({ id: any(String) }));
// @ts-expect-error the promise was not awaited
assertThat(Promise.resolve(1), equalTo(1));
// @ts-expect-error the promise was not awaited
assertThat(Promise.resolve(1), not(is(2)));

// Stored matchers keep their types
const five = equalTo(5);
const isFive = is(5);
const notFive = not(5);
const greeting = allOf(startsWith('h'), containsString('ll'));
const stringOrNumber = anyOf(startsWith('a'), greaterThan(1));
const hasOne = hasItem(1);
const adult: Matcher<Person> = hasProperties({ age: greaterThan(17) });
const named = hasProperties<Person>({ name: 'jo' });
const loose = hasProperties({ name: 'jo' });
const shaped = equalTo({ street: startsWith('r'), zip: 1 });
const chained = both(notNullValue()).and(startsWith('a'));
assertThat(count, allOf(five, isFive, notFive));
assertThat(7, five);
assertThat(text, allOf(greeting, chained));
assertThat(frozen, hasOne);
assertThat(holes, hasOne);
assertThat(mixed, stringOrNumber);
assertThat(unknownValue, contains(1, 'a', { id: 1 }));
assertThat(anyValue, everyItem(satisfies('named', (each) => each.name !== '')));
assertThat(
  people,
  satisfies('a few', (all) => all.length < 5),
);
assertThat(
  maybePerson,
  satisfies('an adult', (each) => each.age >= 18),
);
assertThat([], not(hasItem(1)));
assertThat(people, hasItem(satisfies('an adult', (each) => each.age >= 18)));
assertThat(
  people,
  allOf(
    hasSize(1),
    everyItem(
      anyOf(
        satisfies('an adult', (each) => each.age >= 18),
        hasProperty('age', 1),
      ),
    ),
  ),
);
// @ts-expect-error a misspelt property of an item
assertThat(people, hasItem(hasProperties({ agee: 1 })));
// @ts-expect-error a misspelt property of a property
assertThat(person, hasProperties({ address: hasProperties({ zipp: 1 }) }));
// @ts-expect-error a misspelt property under not
assertThat(person, not(hasProperties({ agee: 1 })));
// @ts-expect-error a misspelt property of every item
assertThat(people, everyItem(hasProperties({ agee: 1 })));
assertThat(people, everyItem(allOf(adult, named, loose)));
assertThat(person.address, shaped);
assertThat(person, allOf(instanceOf(Object), adult));
// @ts-expect-error it is for numbers
assertThat(text, five);
// @ts-expect-error it is for numbers
assertThat(text, isFive);
// @ts-expect-error it is for numbers
assertThat(text, notFive);
// @ts-expect-error it is for strings
assertThat(count, greeting);
// @ts-expect-error it is for numbers
assertThat(['a'], hasOne);
// @ts-expect-error it is for people
assertThat(count, adult);
// @ts-expect-error it is for strings
assertThat(count, chained);

// Generic helpers
export function expectSame<T>(actual: T, expected: T, matcher: Matcher<T>, either: Expected<T>): void {
  assertThat(actual, equalTo(expected));
  assertThat(actual, is(expected));
  assertThat(actual, not(matcher));
  assertThat('why', actual, matcher);
  assertThat(actual, asMatcher(either));
}
export function expectAll<T>(items: readonly T[], item: T, matcher: Matcher<T>): void {
  assertThat(items, allOf(everyItem(matcher), hasItem(item), contains(item, matcher)));
}
export function expectId<T extends { id: string }>(entity: T): void {
  assertThat(entity.id, startsWith('id-'));
  assertThat(entity, hasProperty('id'));
  assertThat(entity, hasProperties<{ id: string }>({ id: 'id-1' }));
}
export const optional = <T>(matcher: Matcher<T>): Matcher<T | undefined> => anyOf(nullValue(), matcher);

// As with ===, the expectation may have a wider type than the value
export function wider(day: Date, dayOrText: Date | string): void {
  assertThat(day, equalTo(dayOrText));
  assertThat(count, allOf(is(mixed), not(mixed), oneOf(mixed)));
  assertThat(frozen, hasItem(mixed));
  assertThat(scores, hasValue(mixed));
  assertThat(mixed, equalTo(mixed));
  // @ts-expect-error neither member is a boolean
  assertThat(flag, equalTo(dayOrText));
  let matcher = equalTo(text);
  if (flag) matcher = startsWith('a');
  assertThat(text, matcher);
}
