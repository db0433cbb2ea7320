import {
  assertThat,
  defined,
  eventFrom,
  falsy,
  greaterThan,
  hasFeature,
  hasProperties,
  hasProperty,
  hasToString,
  matchesSchema,
  not,
  samePropertyValuesAs,
  startsWith,
  truthy,
  typeCompatibleWith,
} from 'charmest';
import { z } from 'zod';
import { fails, judges, passes, refuses } from '../../support/expectations.js';
import { Address, Box, Person, Safe, throwing } from '../../support/samples.js';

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
           but: a.b: expected <2>, was <1>`,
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
           but: a.b: expected <2>, was <1>
                c: missing <3>`,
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
                a: expected <1>, was <2>`,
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
      'samePropertyValuesAs() needs an object whose properties show all of its state, but got <Safe {…}>. Use equalTo() with compareBy().',
    );
  });
});

describe('hasFeature and hasToString', () => {
  it('name what they derive', () => {
    const year = (date) => date.getUTCFullYear();
    judges(hasFeature('year', year, 1970), [new Date(0)], [null]);
    fails(
      new Date(0),
      hasFeature('year', year, 2026),
      `
      Expected: a value with year <2026>
           but: year was <1970>`,
    );
    judges(hasToString('1'), [1, [1]], [Object.create(null)]);
    fails(
      1,
      hasToString(startsWith('2')),
      `
      Expected: with toString() a string starting with "2"
           but: toString() was "1"`,
    );
  });

  it('say so if toString() throws', () => {
    refuses(
      () => assertThat({ toString: throwing(new Error('broken')) }, not(hasToString('a'))),
      'hasToString() called toString(), which threw <Error("broken")>. To expect that, use throws().',
    );
  });

  it('refuse wrong arguments', () => {
    refuses(() => hasFeature('year', String), 'hasFeature() needs a value or a matcher as its third argument.');
    refuses(
      () =>
        assertThat(
          1,
          hasFeature('late', async () => 1, truthy()),
        ),
      'The function given to hasFeature() returned a promise. Matchers are synchronous: await the feature, and assert on it.',
    );
    refuses(
      () => hasToString(/a/),
      'hasToString() needs a string or a matcher, but got </a/>. Wrap a pattern in containsPattern() or matchesPattern().',
    );
    refuses(() => hasToString(1), 'hasToString() needs a string or a matcher, but got <1>.');
  });
});

describe('defined, truthy and falsy', () => {
  it('follow the language', () => {
    judges(defined(), [null, 0], [undefined]);
    judges(truthy(), ['0', []], [0, '', null]);
    judges(falsy(), [0, '', NaN, undefined], [{}]);
  });

  it('take no promise for truthy', () =>
    fails(
      Promise.resolve(false),
      truthy(),
      `
      Expected: a truthy value
           but: was a Promise (<Promise>)
                hint: the value is a promise. Is an await missing?`,
    ));
});

describe('typeCompatibleWith', () => {
  it('matches a class and its subclasses', () => {
    judges(typeCompatibleWith(Error), [Error, RangeError], [new Error(), () => 1]);
    fails(
      Error,
      typeCompatibleWith(RangeError),
      `
      Expected: type < RangeError
           but: was "Error"`,
    );
  });
});

describe('eventFrom', () => {
  it('looks at the target, or else the source', () => {
    const [button, click] = [new EventTarget(), new Event('click')];
    button.dispatchEvent(click);
    judges(eventFrom(button), [click, { source: button }], [new Event('click'), {}]);
    fails(
      { source: button },
      eventFrom(Event, button),
      `
      Expected: an event of type Event from <EventTarget {}>
           but: item type was Object`,
    );
    fails(
      { source: 'a' },
      eventFrom('b'),
      `
      Expected: an event of type Event from "b"
           but: source was "a"`,
    );
  });

  it('refuses to go without a source', () =>
    refuses(() => eventFrom(), 'eventFrom() needs the source of the event, but got undefined.'));
});

describe('matchesSchema', () => {
  const schemaOf = (validate) => ({ '~standard': { vendor: 'own', validate } });

  it("lists Zod's issues by path", () => {
    const user = matchesSchema(z.object({ name: z.string(), tags: z.array(z.string('no text')) }));
    judges(user, [{ name: 'jo', tags: [] }], [Promise.resolve()]);
    fails(
      { name: 'jo', tags: ['a', 1, null] },
      user,
      `
      Expected: a value that matches the zod schema
           but: tags[1]: no text (was <1>)
                tags[2]: no text (was null)`,
    );
  });

  it('takes any Standard Schema', () => {
    const issues = [{ message: 'too small', path: [{ key: 'size' }] }, { message: 'unloved' }];
    fails(
      { size: 1 },
      matchesSchema(schemaOf(() => ({ issues }))),
      `
      Expected: a value that matches the own schema
           but: size: too small (was <1>)
                unloved (was <{ size: 1 }>)`,
    );
  });

  it('refuses an async schema, and what is no schema', () => {
    refuses(
      () => assertThat(1, matchesSchema(schemaOf(async () => ({})))),
      'The schema given to matchesSchema() returned a promise. Matchers are synchronous: await its own validation, and assert on the result.',
    );
    refuses(
      () => matchesSchema({ type: 'object' }),
      'matchesSchema() needs a Standard Schema, such as one of Zod\'s, but got <{ type: "object" }>.',
    );
  });
});
