import { greaterThan, hasProperties, hasProperty, not, samePropertyValuesAs, startsWith } from 'charmest';
import { fails, judges, passes, refuses } from '../../support/expectations.js';
import { Address, Box, Person, Safe } from '../../support/samples.js';

describe('hasProperty', () => {
  it('sees own and inherited properties, and one that is undefined', () => {
    judges(hasProperty('content'), [new Box(1), { content: undefined }], [{}, null]);
    judges(hasProperty('a', undefined), [{ a: undefined }], [{}, { a: 1 }]);
    passes('abc', hasProperty('length', 3));
  });

  it('names the property', () => {
    fails(
      { age: 1 },
      hasProperty('age', greaterThan(1)),
      `
      Expected: hasProperty("age", a value greater than <1>)
           but: property 'age': <1> was equal to <1>`,
    );
    fails(
      { a: { b: 1 } },
      hasProperty('a', hasProperty('b', 2)),
      `
      Expected: hasProperty("a", hasProperty("b", <2>))
           but: a.b: was <1>`,
    );
    fails(
      { b: 1 },
      hasProperty('a', 1),
      `
      Expected: hasProperty("a", <1>)
           but: No property "a" in <{ b: … }>`,
    );
    fails(
      { password: 'x' },
      not(hasProperty('password')),
      `
      Expected: not hasProperty("password")
           but: property "password" was there`,
    );
  });

  it('fails on a promise, under not() too', () =>
    fails(
      Promise.resolve({ a: 1 }),
      not(hasProperty('a')),
      `
      Expected: not hasProperty("a")
           but: was a Promise (<Promise>)
                hint: the value is a promise. Is an await missing?`,
    ));

  it('refuses what is no name', () =>
    refuses(() => hasProperty({ a: 1 }), 'hasProperty() needs a property name, but got <{ a: 1 }>.'));
});

describe('hasProperties', () => {
  it('is partial at its own level only', () => {
    passes(new Person('jo', 1), hasProperties({ name: startsWith('j') }));
    fails(
      { a: { b: 1, c: 2 } },
      hasProperties({ a: { b: 1 } }),
      `
      Expected: an object with { a: <{ b: 1 }> }
           but: a.c: unexpected <2>`,
    );
  });

  it('lists each property that failed, by its whole path', () => {
    fails(
      { a: { b: 1 }, ok: 1 },
      hasProperties({ a: hasProperties({ b: 2 }), ok: 1, c: 3 }),
      `
      Expected: an object with { a: an object with { b: <2> }, ok: <1>, c: <3> }
           but: a.b: was <1>
                c: was missing from <{ a: …, ok: … }>`,
    );
  });

  it('refuses a pattern that it cannot read, or an empty one', () => {
    refuses(
      () => hasProperties(new Map([['a', 2]])),
      'hasProperties() needs a plain object of properties, but got <Map { "a" => 2 }>. For a Map use hasEntry(), and for an instance samePropertyValuesAs().',
    );
    refuses(() => hasProperties({}), 'hasProperties() needs at least one property, but got none.');
  });
});

describe('samePropertyValuesAs', () => {
  it('compares all but the ignored names', () => {
    judges(samePropertyValuesAs(new Person('jo', 1), 'age'), [new Person('jo', 2)], [new Person('al', 1), 1]);
    judges(samePropertyValuesAs(new Box(1)), [new Box(1)], [new Box(2)]);
    fails(
      { a: 2, b: 2, c: 3 },
      samePropertyValuesAs({ a: 1, b: 1 }, 'b'),
      `
      Expected: same property values as Object [a: <1>] ignoring ["b"]
           but: has extra properties called ["c"]
                a: was <2>`,
    );
    fails(
      { street: 'a' },
      samePropertyValuesAs(new Address('a')),
      `
      Expected: same property values as Address [street: "a"]
           but: is incompatible type: Object`,
    );
  });

  it('refuses an object whose state is elsewhere', () => {
    refuses(
      () => samePropertyValuesAs(new Map()),
      'samePropertyValuesAs() needs an object that keeps its state in properties, but got <Map {}>. Use equalTo().',
    );
    refuses(
      () => samePropertyValuesAs(new Safe(1)),
      'samePropertyValuesAs() needs an object whose properties show all of its state, but got <Safe { #content: 1 }>. Use equalTo() with compareBy().',
    );
  });
});
