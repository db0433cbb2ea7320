import { inspect } from 'node:util';
import { expect } from 'chai';
import * as adapters from 'charmest/adapters';
import * as main from 'charmest';
import * as mocks from 'charmest/mock';
import sinon from 'sinon';
import { failureOf, refuses, rejectionOf } from '../support/expectations.js';
import { API, argumentsFor, FACTORIES, matcherFrom, ZOO } from '../support/factories.js';
import { throwing } from '../support/samples.js';

const { assertMatcher, assertThat, descriptionOf, not, startsWith } = main;
const VISIBLE_TEXT = main.allOf(main.containsPattern(/^\S/), not(main.containsString('\u001b')));

const snapshotOf = (value) => inspect(value, { depth: 4, showProxy: true, maxArrayLength: 100, maxStringLength: 100 });

/** The verdict, or the message of a deliberate refusal, which gives a remedy in a sentence of its own. */
function answerOf(matcher, value): boolean | string {
  try {
    return matcher.matches(value);
  } catch (error) {
    // `changes` lets the error of a function under test through.
    if (typeof error === 'symbol') return String(error);
    expect(error, error.stack).to.be.instanceOf(TypeError);
    expect(error.message).to.match(/^(The function under test|The schema given to|hasToString\(\)) .+\. [A-Z]/);
    return error.message;
  }
}

describe('a promise that was not awaited', () => {
  it('meets no matcher but anything(), with or without not(), and gets a hint', () => {
    const promise = Promise.resolve('a');
    const matchers = FACTORIES.filter((name) => name !== 'anything').map(matcherFrom);
    for (const matcher of matchers.flatMap((each) => [each, not(each)])) {
      expect(() => assertThat(promise, matcher), String(matcher)).to.throw(main.AssertionError, 'Is an await missing?');
    }
  });
});

describe('a matcher too many', () => {
  const one = startsWith('a');
  const surplus = main.describedAs('the surplus', main.anything());

  for (const name of FACTORIES) {
    it(`is used or refused by ${name}, however many it is given`, () => {
      for (const before of [[], [one], [one, one], [undefined], [undefined, undefined, undefined]]) {
        let made;
        try {
          made = API[name](...argumentsFor(name), ...before, surplus);
        } catch (error) {
          expect(error).to.be.instanceOf(TypeError);
          expect(error.message).to.match(/^\w+\(\) (was given too many arguments\. |needs )/);
          continue;
        }
        expect(String(made)).to.include('the surplus');
      }
    });
  }

  const calls = {
    by: [main.changes(Date.now), 1],
    from: [main.changes(Date.now), 1],
    to: [main.changes(Date.now), 1],
    hasXPath: [API, '//a', {}, one],
    eventFrom: [API, Event, {}],
    describedAs: [API, 'like %0', one, one],
    assertThat: [API, 'reason', 'a', one],
    assumeThat: [API, { skip() {} }, 'a', one],
    assertThrows: [API, Error, throwing(new Error('thrown'))],
    and: [main.both(one), one],
    or: [main.either(one), one],
    lessThan: [main.comparedBy(() => 0), 1],
    withMessage: [main.throws(), one],
    withMessageContaining: [main.throws(), 'a'],
    withCause: [main.throws(), one],
    suchThat: [main.throws(), one],
    withNumbersCloseTo: [main.equivalentTo(1), 1],
    argThat: [mocks, one],
    eq: [mocks, one],
    anyArg: [mocks],
    anyArgs: [mocks],
    anyString: [mocks],
    anyNumber: [mocks],
    anyBoolean: [mocks],
    capture: [mocks.captor()],
    asymmetric: [adapters, one],
    sinonMatcher: [adapters, sinon, one],
  };

  for (const [name, [owner, ...args]] of Object.entries(calls)) {
    it(`is refused by ${name}, not dropped`, () => {
      expect(() => owner[name](...args)).not.to.throw();
      expect(() => owner[name](...args, one)).to.throw(TypeError, `${name}() was given too many arguments. `);
    });
  }

  it('is refused by the assertions that wait', async () => {
    const calls = {
      eventually: [() => 'a', one, {}],
      consistently: [() => 'a', one, {}],
      assertRejects: [Error, Promise.reject(new Error('rejected'))],
    };
    for (const [name, args] of Object.entries(calls).reverse()) {
      const { message } = await rejectionOf(API[name](...args, one));
      expect(message).to.equal(`${name}() was given too many arguments. Combine matchers with allOf().`);
    }
  });

  it("may be another library's, or one that is unfinished", () => {
    for (const extra of [sinon.match.string, main.notNullValue, main.both(one)]) {
      refuses(
        () => startsWith('a', extra),
        'startsWith() was given too many arguments. Combine matchers with allOf().',
      );
    }
  });

  it('is not what a callback gets beside its value', () => {
    const made = [
      ...['a'].map(startsWith),
      ...Array.from(['a'], startsWith),
      ...[one].map(main.asMatcher),
      ...[Error].map(main.instanceOf),
      ...[1].map(main.equalTo),
      ...[one].map(main.truthy),
    ];
    expect(made.join(', ')).to.equal(
      `${'a string starting with "a", '.repeat(3)}an instance of Error, <1>, a truthy value`,
    );
  });
});

describe('a value too many', () => {
  for (const name of FACTORIES.filter((each) => !['describedAs', 'satisfies'].includes(each))) {
    it(`is used or refused by ${name}`, () => {
      for (const extra of [['the surplus'], [700], [undefined, 'the surplus'], ['other', 'the surplus']]) {
        let made;
        try {
          made = API[name](...argumentsFor(name), ...extra);
        } catch (error) {
          expect(error).to.be.instanceOf(TypeError);
          expect(error.message).to.match(/^\w+\(\) (was given too many arguments\. |needs )/);
          continue;
        }
        expect(String(made)).to.include(extra.at(-1));
      }
    });
  }

  it('is refused with the number that is taken, or a remedy', () => {
    const tooMany = (name, remedy) => `${name}() was given too many arguments. ${remedy}`;
    refuses(() => API.greaterThan(5, 10), tooMany('greaterThan', 'It takes at most 1.'));
    refuses(() => API.between(1, 5, false), tooMany('between', 'It takes at most 2.'));
    refuses(() => API.empty([]), tooMany('empty', 'It takes none.'));
    refuses(() => API.assertThrows(Error, Date, /late/), tooMany('assertThrows', 'It takes at most 2.'));
    refuses(() => API.settled(Date, main.rejected()), tooMany('settled', 'Combine matchers with allOf().'));
    refuses(
      () => API.sortedBy('a', 'desc'),
      tooMany('sortedBy', 'For another order pass a comparator, as in (a, b) => b.age - a.age.'),
    );
    refuses(
      () => API.distinct('team', 'name'),
      tooMany('distinct', 'For several keys pass a function, as in (user) => [user.team, user.name].'),
    );
    for (const name of ['never', 'only', 'atLeastOnce', 'atLeast', 'atMost', 'times', 'timeout', 'afterWaiting']) {
      expect(() => mocks[name](9, mocks.times(2))).to.throw(TypeError, `${name}() was given too many arguments. `);
    }
  });

  it('is not undefined, nor what any iteration passes beside a value', () => {
    const letters = [...'abcdefghijkl'];
    const descriptions = letters.map((letter) => `a string ending with "${letter}"`);
    const mapValues = (record, map) => Object.keys(record).map((key) => map(record[key], key, record));
    const lists = [
      Array.from(letters, main.endsWith),
      letters.flatMap(main.endsWith),
      mapValues({ ...letters }, main.endsWith),
      letters.map((letter) => API.endsWith(letter, undefined)),
    ];
    for (const list of lists) expect(list.map(String)).to.deep.equal(descriptions);
    expect(Array.from({ length: 3 }, mocks.anyArg)).to.have.length(3);
    expect(() => new Set(letters).forEach(main.endsWith)).not.to.throw();
  });
});

describe('every exported matcher, on awkward values @slow', () => {
  for (const name of FACTORIES) {
    it(`${name} keeps the contract`, () => {
      const matcher = matcherFrom(name);
      expect(matcher).to.be.instanceOf(main.BaseMatcher);
      expect(descriptionOf(matcher)).to.match(/\S/);
      for (const value of Object.values(ZOO).flatMap((make) => make())) {
        const before = snapshotOf(value);
        for (const each of [matcher, not(matcher)]) {
          const answer = answerOf(each, value);
          expect(typeof answer, before).to.be.oneOf(['boolean', 'string']);
          expect(answerOf(each, value), before).to.equal(answer);
          if (typeof answer === 'string') continue;
          assertMatcher(each, answer ? { matches: [value] } : { mismatches: [[value, VISIBLE_TEXT]] });
          if (!answer) expect(failureOf(value, each).message, before).to.have.length.at.most(8000);
        }
        expect(snapshotOf(value)).to.equal(before);
      }
    });
  }
});
