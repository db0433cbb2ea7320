import { expect } from 'chai';
import {
  allOf,
  assertThat,
  everyItem,
  fulfilled,
  greaterThan,
  hasProperties,
  is,
  not,
  rejected,
  returns,
  settled,
  startsWith,
  throws,
  throwsException,
  throwsExceptionWithMessage,
} from 'charmest';
import { fails, failureOf, judges, passes, refuses } from '../../support/expectations.js';
import { generate, Person, throwing } from '../../support/samples.js';

const low = throwing(Object.assign(new RangeError('low', { cause: new TypeError('root') }), { code: 7 }));

describe('throws', () => {
  it('takes nothing, a class or a matcher', () => {
    judges(throws(), [low, throwing(undefined)], []);
    judges(throws(hasProperties({ code: 7 })), [low], [throwing(1)]);
    fails(
      () => 5,
      throws(),
      `
      Expected: a function throwing an error
           but: didn't throw, and returned <5>`,
    );
    fails(
      throwing(new Error('x')),
      throws(TypeError),
      `
      Expected: a function throwing an instance of TypeError
           but: threw <Error("x")>`,
    );
    fails(
      throwing({ code: 1 }),
      throws(hasProperties({ code: 7 })),
      `
      Expected: a function throwing an object with { code: <7> }
           but: threw <{ code: 1 }>`,
    );
  });

  it('chains conditions, and lists those that failed', () => {
    passes(
      low,
      throws(RangeError)
        .withMessage('low')
        .withMessageContaining('o')
        .withCause(TypeError)
        .suchThat((error) => error.code === 7),
    );
    passes(throwing('text'), throws().withMessage('text'));
    fails(
      low,
      throws(Error)
        .withMessage(startsWith('h'))
        .withCause(new TypeError('other'))
        .suchThat(hasProperties({ code: 7 })),
      `
      Expected: a function throwing an instance of Error with message a string starting with "h" with cause
                  <TypeError("other")> that is an object with { code: <7> }
           but: threw <RangeError("low") { code: 7, cause: TypeError("root") }>
                  message: was "low"
                  cause.message: expected "other", was "root"`,
    );
    fails(
      throwing({ code: 1 }),
      throws().suchThat((error) => assertThat(error.code, is(2))),
      `
      Expected: a function throwing an error that is a value that passes the check
           but: threw <{ code: 1 }>
                  expected is <2>, was <1>`,
    );
  });

  it('leaves a stored matcher as it was', () => {
    const any = throws();
    any.withMessage('high');
    passes(low, any);
  });

  it('calls the function once', () => {
    let calls = 0;
    failureOf(() => low(calls++), allOf(throws(RangeError), throws().withMessage('high'), returns()));
    expect(calls).to.equal(1);
  });

  it('keeps the stack of what was thrown, as the cause', () => {
    const { cause } = failureOf(low, not(throws()));
    expect([cause.name, cause.message, cause.code]).to.deep.equal(['RangeError', 'low', undefined]);
    expect(cause.stack).to.include('throws-and-returns.spec.ts');
  });

  it('fails on what is no function', () =>
    fails(
      'oops',
      throws(TypeError),
      `
      Expected: a function throwing an instance of TypeError
           but: was a string ("oops")
                hint: pass the function, not its result: () => work().`,
    ));

  it('refuses a function that a call cannot judge', () => {
    refuses(
      () => assertThat(async () => low(), not(throws())),
      'The function under test returned a promise. Use rejected() or fulfilled() on await settled(promise), or await assertRejects().',
    );
    refuses(
      () => assertThat(Person, throws(TypeError)),
      'The function under test is a class. Wrap it: () => new Thing().',
    );
    refuses(
      () => assertThat(generate, not(throws())),
      'The function under test is a generator, which runs only when read. Wrap it: () => [...generate()].',
    );
  });

  it('refuses wrong arguments', () => {
    refuses(
      () => throws('low'),
      'throws() needs a class, a pattern, a matcher or an example of the error, but got "low". For the message use .withMessage(), and for a part of it .withMessageContaining().',
    );
    refuses(
      () => throws({ code: 7 }),
      'throws() needs a class, a pattern, a matcher or an example of the error, but got <{ code: 7 }>. For its fields use hasProperties().',
    );
    refuses(() => throws(Error, 'low'), 'throws() was given too many arguments. For the message use .withMessage().');
    refuses(
      () => throws().suchThat(Error),
      'suchThat() needs a matcher, but got <[Function Error]>. Call a factory to get its matcher; for a class use instanceOf(), and for a predicate satisfies().',
    );
  });

  it("has Hamcrest's forms", () => {
    for (const matcher of [
      throwsException(RangeError, 'low'),
      throwsException(new RangeError('low')),
      throwsExceptionWithMessage('low'),
    ]) {
      judges(matcher, [low], [throwing(new RangeError('lower')), () => 1]);
    }
    passes(low, throwsException());
  });
});

describe('returns', () => {
  it('judges the result', () => {
    judges(returns(), [() => undefined], [low]);
    judges(returns(undefined), [() => undefined], [() => 1]);
    fails(
      () => ({ a: 1 }),
      returns({ a: 2 }),
      `
      Expected: a function returning <{ a: 2 }>
           but: result.a: expected <2>, was <1>`,
    );
    fails(
      throwing(new Error('x')),
      returns(1),
      `
      Expected: a function returning <1>
           but: threw <Error("x")>`,
    );
  });
});

describe('fulfilled and rejected', () => {
  it('judge a settled promise', async () => {
    const [good, bad] = [await settled(Promise.resolve(1)), await settled(throwing(new Error('x')))];
    judges(fulfilled(1), [good], [bad, { status: 'fulfilled' }]);
    judges(rejected(Error).withMessage('x'), [bad], []);
    fails(
      good,
      rejected(),
      `
      Expected: a promise rejected with an error
           but: was fulfilled with <1>`,
    );
    fails(
      bad,
      fulfilled(),
      `
      Expected: a promise fulfilled with anything
           but: was rejected with <Error("x")>`,
    );
  });

  it('take the results of Promise.allSettled', async () => {
    fails(
      await Promise.allSettled([1, 0]),
      everyItem(fulfilled(greaterThan(0))),
      `
      Expected: every item is a promise fulfilled with a value greater than <0>
           but: an item at [1]: result <0> was equal to <0>`,
    );
  });

  it('hint at await, under not() too', () =>
    fails(
      settled(Promise.resolve(1)),
      not(rejected()),
      `
      Expected: not a promise rejected with an error
           but: was a Promise (<Promise>)
                hint: the value is a promise. Is an await missing?
                hint: assert on await settled(promise), with fulfilled() or rejected().`,
    ));

  it('refuse a value that was already awaited', () =>
    refuses(
      () => settled(1),
      'settled() needs a promise or a function that returns one, but got <1>. Pass the promise itself, without await.',
    ));
});
