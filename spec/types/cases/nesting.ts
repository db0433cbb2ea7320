// Matchers within matchers get their types from the value under test.
import {
  assertThat,
  hasItem,
  everyItem,
  hasProperties,
  not,
  is,
  allOf,
  equalTo,
  contains,
  hasProperty,
  satisfies,
  hasEntry,
  type Expected,
  type Matcher,
} from 'charmest';
interface P {
  age: number;
  address: { zip: number; geo: { lat: number } };
}
declare const p: P, ps: P[];
// @ts-expect-error a misspelt property, further down
assertThat(ps, everyItem(hasProperties({ address: hasProperties({ zipp: 1 }) })));
// @ts-expect-error a misspelt property, further down
assertThat(p, not(hasProperties({ address: hasProperties({ zipp: 1 }) })));
// @ts-expect-error a misspelt property, further down
assertThat(p, hasProperties({ address: hasProperties({ geo: hasProperties({ latt: 1 }) }) }));
assertThat(ps, not(everyItem(hasProperties({ address: hasProperties({ zip: 1 }) }))));
assertThat(ps, allOf(everyItem(hasProperties({ address: hasProperties({ zip: 1 }) }))));
assertThat(ps, is(not(hasItem(hasProperties({ address: hasProperties({ zip: 1, geo: hasProperties({ lat: 1 }) }) })))));
assertThat(p, equalTo({ age: 1, address: hasProperties({ zip: 1 }) }));
assertThat(p, not(equalTo({ age: is(1), address: { zip: not(2), geo: hasProperties({ lat: equalTo(1) }) } })));
assertThat(p, hasProperties({ address: { zip: not(2), geo: hasProperties({ lat: equalTo(1) }) } }));
assertThat(p, hasProperty('address', hasProperty('geo', hasProperties({ lat: is(1) }))));
assertThat(ps, contains({ age: not(1), address: hasProperty('zip', 1) }));
assertThat(ps, equalTo([hasProperties({ age: 1 }), is(p)]));
assertThat(p, hasProperties({ address: satisfies('low', (address) => address.zip < 5) }));
assertThat(p, equalTo({ age: satisfies('even', (age: number) => age % 2 === 0), address: p.address }));
assertThat(new Map([[1, p]]), hasEntry(1, hasProperties({ address: hasProperties({ geo: equalTo({ lat: 1 }) }) })));

export function inGenerics<T extends P>(item: T, items: T[], wanted: Expected<T>, matcher: Matcher<T>): void {
  assertThat(items, contains(item, wanted, matcher));
  assertThat({ item, count: 1 }, equalTo({ item, count: not(2) }));
  assertThat({ item, count: 1 }, equalTo({ item: matcher, count: 1 }));
  assertThat({ item, count: 1 }, hasProperties({ item: wanted }));
}

declare const untyped: any, empty: object;
assertThat(untyped, hasItem(hasProperties({ name: 'jo' })));
assertThat(untyped, equalTo({ name: satisfies('short', (name: string) => name.length < 3) }));
assertThat(empty, equalTo({ a: 1 }));
assertThat([1, 2], contains([1, 2].map(equalTo)[0], ...[2].map((each) => equalTo(each))));
assertThat(p.age, allOf([1].map(equalTo)));
export const explicit: Matcher<Iterable<number | string>> = contains<number | string>(1, 'a');
const [none, whatever, stored] = [equalTo(null), equalTo(untyped), hasItem(not(1))];
assertThat(null, none);
assertThat(1, whatever);
// @ts-expect-error a stored matcher has the type of its argument
assertThat(['a'], stored);

declare const lazy: Generator<number, string>, members: Set<number>;
assertThat(lazy, contains(1));
assertThat(members, hasItem(satisfies('large', (each) => each > 1)));
// @ts-expect-error a generator's result is none of its items
assertThat(lazy, contains('a'));
export const asIterable: Matcher<Iterable<number>> = hasItem(1);

// Factories as callbacks, and with type arguments
assertThat(p, allOf([{ age: 1 }, { age: 2 }].map(hasProperties)));
assertThat(p, allOf([{ age: 1 }].map((part) => hasProperties(part))));
assertThat(p.age, allOf([1].map(is)));
const [ofPerson, loosely] = [hasProperties<P>, hasProperty('age')];
assertThat(p, allOf(ofPerson({ age: 1 }), loosely));
assertThat(p.age, is<number>(1));
export const patterns: Parameters<typeof hasProperties<P>>[0][] = [{ age: is(1) }];
export const made: ReturnType<typeof hasProperties<P>>[] = [ofPerson({ age: 1 }), equalTo(p)];
export const anyMade: ReturnType<typeof hasProperties>[] = [hasProperties({ age: 1 }), equalTo(p)];
export const byName: ReturnType<typeof hasProperty>[] = [hasProperty('age', 1), loosely];
export const maker: (part: { age: number }) => Matcher<P> = hasProperties;
