// Every line must compile under `strict`, except those under @ts-expect-error, which must not.
import {
  allOf,
  anyOf,
  assertMatcher,
  assertThat,
  BaseMatcher,
  both,
  containsInAnyOrder,
  type Description,
  either,
  equalTo,
  everyItem,
  greaterThan,
  hasEntry,
  hasItem,
  hasProperties,
  hasProperty,
  hasSize,
  instanceOf,
  is,
  not,
  notNullValue,
  nullValue,
  satisfies,
  startsWith,
} from 'charmest';

interface Person {
  name: string;
  age: number;
  role: 'admin' | 'user';
  address: { street: string };
}
declare const person: Person, people: Person[], maybePerson: Person | null, maybeText: string | undefined;
declare const mixed: string | number,
  holes: (string | null)[],
  maybeList: string[] | undefined,
  anyValue: any,
  unknownValue: unknown;

class IsAdult extends BaseMatcher<Person> {
  matches(actual: Person): boolean {
    return actual.age >= 18;
  }
  describeTo(description: Description): void {
    description.appendText('an adult');
  }
}

assertThat(maybeText, startsWith('a'));
assertThat(maybeText, equalTo(undefined));
assertThat(maybePerson, new IsAdult());
assertThat(unknownValue, hasItem('a'));
assertThat(anyValue, greaterThan(1));
assertThat(mixed, anyOf(startsWith('a'), greaterThan(1)));
assertThat(mixed, either(startsWith('a')).or(greaterThan(1)));
assertThat(holes, everyItem(startsWith('a')));
assertThat(maybeList, both(hasItem('a')).and(hasSize(1)));
assertThat(people, everyItem(satisfies('an adult', (each) => each.age >= 18)));
assertThat(people, hasItem(hasProperties({ name: 'jo', age: greaterThan(1) })));
assertThat(people, equalTo([]));
assertThat('why', person.role, is('admin'));
assertThat(null, is(nullValue()));
assertThat('x', allOf(notNullValue(), instanceOf(String), equalTo('x')));
assertThat('x', is(String));
assertThat(person, equalTo({ name: startsWith('j'), age: 1, role: 'admin', address: { street: startsWith('r') } }));
assertThat(person, hasProperty('age', greaterThan(1)));
assertThat(new Set([1, 2]), containsInAnyOrder(2, greaterThan(0)));
assertThat(new Map([['a', 1]]), hasEntry('a', greaterThan(0)));

export function narrows(caught: unknown, found: Person | undefined): string {
  assertThat(caught, instanceOf(Error));
  assertThat(found, is(notNullValue()));
  return caught.message + found.name;
}

// @ts-expect-error a string is never a number
assertThat('hello', equalTo(5));
// @ts-expect-error a number has no prefix
assertThat(5, is(not(startsWith('a'))));
// @ts-expect-error an array is never a set
assertThat([1], equalTo(new Set([1])));
// @ts-expect-error the items are numbers
assertThat([1], hasItem('a'));
// @ts-expect-error the items are people
assertThat(people, everyItem(startsWith('a')));
// @ts-expect-error a misspelt property
assertThat(person, hasProperties({ agee: 1 }));
// @ts-expect-error the property is a number
assertThat(person, hasProperty('age', startsWith('a')));
// @ts-expect-error a misspelt literal
assertThat(person.role, is('admn'));
// @ts-expect-error one part cannot hold
assertThat('a', allOf(startsWith('a'), greaterThan(1)));
// @ts-expect-error the factory was not called
assertThat(person, notNullValue);
// @ts-expect-error both() was not finished
assertThat('a', both(startsWith('a')));
// @ts-expect-error the matcher is for people
assertThat('a', new IsAdult());

assertMatcher(new IsAdult(), {
  description: startsWith('an'),
  matches: [person, { ...person, role: 'admin' }],
  mismatches: [[{ ...person, age: 1 }, 'was a child'], [person, startsWith('was')], [person]],
});
assertMatcher(hasItem(1), { matches: [[1], new Set([1])], mismatches: [[[2]]] });
// @ts-expect-error the samples are people
assertMatcher(new IsAdult(), { matches: ['jo'] });
// @ts-expect-error the samples are people
assertMatcher(new IsAdult(), { mismatches: [[{ age: 1 }]] });
// @ts-expect-error each mismatch is in a list of its own
assertMatcher(new IsAdult(), { mismatches: [person] });
// @ts-expect-error a misspelt key
assertMatcher(new IsAdult(), { mismatch: [[person]] });
