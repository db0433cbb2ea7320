import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as charmest from 'charmest';
import {
  a,
  an,
  any,
  anyOf,
  anything,
  asMatcher,
  assertThat,
  contains,
  containsString,
  CoreMatchers,
  describedAs,
  equalTo,
  equalToObject,
  greaterThan,
  hasItem,
  instanceOf,
  is,
  isA,
  lessThan,
  not,
  notNullValue,
  nullValue,
  sameInstance,
  satisfies,
  startsWith,
  theInstance,
} from 'charmest';
import { fails, judges, passes, refuses, thrownBy } from '../../support/expectations.js';
import { Person, revokedProxy, throwing } from '../../support/samples.js';

describe('CoreMatchers', () => {
  it('has 26 matchers, which are the named exports', () => {
    expect(Object.keys(CoreMatchers)).to.have.length(26);
    expect(charmest).to.include(CoreMatchers);
  });
});

describe('describedAs', () => {
  it('fills in the values, and keeps the mismatch', () => {
    fails(
      1,
      describedAs('a price of %1, not %0 (100%)', greaterThan(2), '$& %1', 2),
      `
      Expected: a price of <2>, not "$& %1" (100%)
           but: <1> was less than <2>`,
    );
  });

  it('accepts what its matcher does', () => judges(not(describedAs('calm', containsString('!'))), ['a'], [undefined]));

  it('refuses a number that has no value', () =>
    refuses(
      () => describedAs('a price of %1', is(2), 2),
      'describedAs() has %1 in its description, but was given 1 value. Pass the values after the matcher, counting from %0. Text with a % before a digit has to be such a value too.',
    ));
});

describe('is', () => {
  it('takes a matcher, a value or a class', () => {
    fails(
      'b',
      is(startsWith('a')),
      `
      Expected: is a string starting with "a"
           but: was "b"`,
    );
    judges(is([1]), [[1]], [[2]]);
    judges(is(Person), [Person, new Person('jo', 1)], [{}]);
    judges(is(String), ['Hello'], [1]);
  });

  it('refuses a second value, and a factory that was not called', () => {
    refuses(() => is(1, 2), 'is() was given too many arguments. For one of several values use oneOf().');
    refuses(() => is(nullValue), 'nullValue is a matcher factory that was not called. Write nullValue().');
  });
});

describe('not', () => {
  it('says why the value matched', () => {
    judges(not(5), [4, null], []);
    fails(
      ['a', 'b', 'c'],
      not(hasItem('b')),
      `
      Expected: not a collection containing "b"
           but: was <["a", "b", "c"]>, which has "b" at [1]`,
    );
  });

  it('fails on a value that its matcher does not accept', () => {
    fails(
      undefined,
      not(containsString('error')),
      `
      Expected: not a string containing "error"
           but: was undefined, and containsString takes a string`,
    );
    judges(not(is(not(startsWith('a')))), ['a'], [1]);
    judges(not(anyOf(startsWith('a'), greaterThan(1))), ['b', 0], [null]);
  });

  it('fails on a promise that was not awaited', () =>
    fails(
      Promise.resolve(5),
      not(5),
      `
      Expected: not <5>
           but: was <Promise>
                hint: the value is a promise. Is an await missing?`,
    ));

  it('refuses a matcher that lacks a method, wherever it stands', () => {
    const methods = { matches: () => true, describeTo() {}, describeMismatch() {} };
    const message =
      'An incomplete matcher was given as an expected value. ' +
      'A matcher has matches(), describeTo() and describeMismatch(); BaseMatcher supplies the last.';
    for (const name of Object.keys(methods)) {
      const literal: any = { ...methods, [name]: undefined };
      for (const half of [literal, Object.create(literal)]) {
        refuses(() => not(half), message);
        refuses(() => is(half), message);
        for (const part of [1, {}, []]) refuses(() => not(equalTo({ part: half })).matches({ part }), message);
      }
    }
    judges(not({ matches: 3, describeTo: 'text' }), [{}], []);
  });

  it('refuses a bare function', () => {
    refuses(() => not(nullValue), 'nullValue is a matcher factory that was not called. Write nullValue().');
    refuses(
      () => not(Person),
      'not() needs a matcher or a value that is not a function, but got <[class Person]>. Call a factory to get its matcher, or use not(instanceOf(Class)) or not(sameInstance(fn)).',
    );
    refuses(
      () => not(1, 2),
      'not() was given too many arguments. For none of several, use not(anyOf(...)) or not(oneOf(...)).',
    );
  });
});

describe('equalTo', () => {
  it('has forms for any type, and for a value or a matcher', () => {
    judges(equalToObject(5), [5], ['5']);
    judges(asMatcher(5), [5], [6]);
    judges(asMatcher(lessThan(5)), [4], [5]);
  });

  it('applies a matcher that it is given', () => {
    fails(
      'b',
      equalTo(startsWith('a')),
      `
      Expected: a string starting with "a"
           but: was "b"`,
    );
    judges(not(equalTo(startsWith('a'))), ['b'], [1]);
  });

  it('can be handed to map()', () => passes([1, NaN], contains(...[1, NaN].map(equalTo))));

  it('refuses a second value', () =>
    refuses(() => equalTo(1, 2), 'equalTo() was given too many arguments. For one of several values use oneOf().'));
});

describe('instanceOf, isA and any', () => {
  for (const factory of [instanceOf, isA, any]) {
    it(`${factory.name} sees subclasses, wrappers and other realms`, () => {
      judges(factory(Error), [new RangeError(), runInNewContext('new TypeError()')], [{}, revokedProxy()]);
      judges(factory(String), ['a', Object('a')], [1]);
      judges(factory(Object), ['a', Object.create(null)], [null, undefined]);
    });
  }

  it('name the class that the value has', () => {
    fails(
      5,
      isA(String),
      `
      Expected: is an instance of String
           but: <5> is a Number`,
    );
    fails(
      new (class Person {})(),
      instanceOf(Person),
      `
      Expected: an instance of Person
           but: <Person {}> is a Person, but of a different class with the same name`,
    );
    fails(
      null,
      any((() => class {})()),
      `
      Expected: an instance of an anonymous class
           but: was null`,
    );
  });

  it('refuse what is no class', () =>
    refuses(
      () => instanceOf('string'),
      `instanceOf() needs a class, but got "string". Pass the class itself, such as String or Error.`,
    ));
});

describe('nullValue, notNullValue and anything', () => {
  it('take undefined for null', () => {
    judges(nullValue(String), [null, undefined], [0, '']);
    judges(notNullValue(String), [0, ''], [null]);
    fails(
      undefined,
      notNullValue(),
      `
      Expected: not null
           but: was undefined`,
    );
    fails(
      null,
      not(anything('whatever')),
      `
      Expected: not whatever
           but: was null`,
    );
  });

  it('refuse a value in place of the class', () =>
    refuses(() => notNullValue(5), 'notNullValue() needs a class, but got <5>.'));
});

describe('sameInstance', () => {
  it('tells an object from its copy', () => {
    const target = { id: 1 };
    judges(theInstance(target), [target], [{ ...target }]);
    fails(
      { id: 1 },
      sameInstance(target),
      `
      Expected: sameInstance(<{ id: 1 }>)
           but: was <{ id: 1 }>, a different instance
                hint: the two are equal. If that is enough, use equalTo().`,
    );
  });
});

describe('satisfies', () => {
  const isEven = (number) => number % 2 === 0;

  it('words a failure in any of four ways', () => {
    passes(2, satisfies('even', isEven));
    fails(
      3,
      satisfies('even', isEven),
      `
      Expected: even
           but: was <3>`,
    );
    fails(
      3,
      satisfies('even', isEven, 'was odd'),
      `
      Expected: even
           but: was odd`,
    );
    fails(
      3,
      satisfies('even', isEven, (number) => `${number} was odd`),
      `
      Expected: even
           but: 3 was odd`,
    );
    fails(
      3,
      satisfies('even', isEven, (number, to) => to.appendValue(number).appendText(' was odd')),
      `
      Expected: even
           but: <3> was odd`,
    );
  });

  it('refuses an async predicate and wrong arguments', () => {
    refuses(
      () =>
        assertThat(
          1,
          satisfies('ok', async () => false),
        ),
      'The predicate given to satisfies() returned a promise. Matchers are synchronous: await the value first, or use eventually().',
    );
    refuses(
      () => satisfies(isEven),
      'satisfies() needs a description as its first argument, but got <[Function isEven]>.',
    );
    refuses(
      () => satisfies('even', isEven, 1),
      'satisfies() needs a function or a string as its third argument, but got <1>.',
    );
  });
});

describe('a and an', () => {
  it('fails if the block returns a falsy value other than undefined', () =>
    judges(
      a('result', (result) => result),
      [undefined, true, 1, 'a', {}],
      [false, null, 0, 0n, '', NaN],
    ));

  it('take a failed assertion in the block for the mismatch', () => {
    const adult = an('adult', (person) => assertThat('age', person.age, greaterThan(17)));
    passes({ age: 18 }, adult);
    fails(
      { age: 12 },
      adult,
      `
      Expected: an adult
           but: age: <12> was less than <17>`,
    );
    fails(
      'al',
      a('jo', (name) => assertThat(name, is('jo'))),
      `
      Expected: a jo
           but: expected is "jo", was "al"`,
    );
    fails(
      1,
      a('two', (number) => expect(number).to.equal(2)),
      `
      Expected: a two
           but: expected 1 to equal 2`,
    );
  });

  it('take false for a failure', () =>
    fails(
      3,
      an('even number', (number) => number % 2 === 0),
      `
      Expected: an even number
           but: was <3>`,
    ));

  it('run the block once', () => {
    let runs = 0;
    judges(
      a('thing', () => ++runs < 0),
      [],
      [-0],
    );
    expect(runs).to.equal(1);
  });

  it('let any other error through', () => {
    const error = new Error('mine');
    expect(thrownBy(() => assertThat(1, not(a('thing', throwing(error)))))).to.equal(error);
  });

  it('refuse an async block, and one that only makes a matcher', () => {
    refuses(
      () =>
        assertThat(
          1,
          a('thing', async () => {}),
        ),
      'The block given to a() returned a promise. Matchers are synchronous: await the value first, or use eventually().',
    );
    refuses(
      () =>
        assertThat(
          1,
          a('thing', () => is(2)),
        ),
      'The block given to a() returned a matcher, which nothing applied. Call its matches(), or use assertThat().',
    );
  });
});
