import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  AssertionError,
  assertThat,
  assumeThat,
  createAssertThat,
  describedAs,
  equalTo,
  is,
  satisfies,
} from 'charmest';
import { expectStackToStartIn, expectText, failsWith, failureOf, refuses, thrownBy } from '../support/expectations.js';
import { ring } from '../support/samples.js';

describe('assertThat', () => {
  it("has Hamcrest's layout", () => {
    expect(thrownBy(() => assertThat('sum', 5, is(6))).message).to.equal('sum\nExpected: is <6>\n     but: was <5>');
    expect(thrownBy(() => assertThat(5, is(6))).message).to.equal('\nExpected: is <6>\n     but: was <5>');
  });

  it('takes a reason and a boolean', () => {
    assertThat('idle', true);
    failsWith(() => assertThat('idle \u001b[2J', false), 'idle \\u001b[2J');
  });

  it('keeps the mismatch when the reason and the description are huge', () => {
    const huge = 'x'.repeat(100_000);
    const { message } = thrownBy(() => assertThat(huge, 1, describedAs(huge, is(2))));
    expect(message)
      .to.have.length.within(7000, 8000)
      .and.match(/more characters\n {5}but: was <1>$/);
    expect(
      failureOf(
        1,
        satisfies('small', () => false, huge),
      ).message,
    ).to.have.length.within(7000, 8000);
  });

  it('refuses to go without a matcher', () => {
    refuses(
      () => assertThat('cat', 'dog'),
      'assertThat() needs a matcher, but got "dog". To compare with a value, wrap it in equalTo().',
    );
    refuses(() => assertThat(true), 'assertThat() needs a value and a matcher, as in assertThat(total, is(5)).');
    refuses(
      () => assertThat(true, true),
      'assertThat() needs a matcher, but got <true>. To compare with a value, wrap it in equalTo().',
    );
    refuses(
      () => assertThat(1, (number) => number > 0),
      'assertThat() needs a matcher, but got <[Function (anonymous)]>. Call a factory to get its matcher; for a class use instanceOf(), and for a predicate satisfies().',
    );
  });

  it('refuses several matchers', () => {
    refuses(
      () => assertThat(1, is(1), is(2)),
      'assertThat() needs a reason as the first of three arguments, but got <1>. Combine matchers with allOf().',
    );
    refuses(
      () => assertThat('why', 1, is(1), is(2)),
      'assertThat() was given too many arguments. Combine matchers with allOf().',
    );
  });
});

describe('AssertionError', () => {
  it("is an Error whose stack starts at the user's line", () => {
    const error = thrownBy(() => assertThat(1, is(2)));
    expect(error).to.be.instanceOf(AssertionError).and.instanceOf(Error);
    expectStackToStartIn(error, 'assert-that.spec.ts');
    expectStackToStartIn(new AssertionError('own'), 'assert-that.spec.ts');
  });

  it("does not show both sides again to Node's inspector", () => {
    const error = failureOf({ a: 1 }, equalTo({ a: 2 }));
    expect(inspect(error)).to.equal(error.stack);
    expect(inspect(Object.assign(error, { code: 7 }))).to.match(/ \{\n {2}code: 7\n\}$/);
  });

  it('has only strings and booleans for fields', () => {
    expect({ ...failureOf(1n, equalTo(ring('a'))) }).to.deep.equal({
      actual: '1n',
      expected: '{\n  name: "a",\n  self: [Circular],\n}',
      showDiff: false,
    });
    expect({ ...new AssertionError('own', { actual: 1n, expected: 2n, cause: 3n }) }).to.deep.equal({});
  });
});

describe('createAssertThat', () => {
  it('hands failures to the reporter, and still throws on misuse', () => {
    const errors = [];
    const softly = createAssertThat((error) => errors.push(error));
    softly(1, is(1));
    softly('why', 1, is(2));
    expect(errors).to.have.length(1);
    expectText(
      errors[0].message,
      `
      why
      Expected: is <2>
           but: was <1>`,
    );
    expectStackToStartIn(errors[0], 'assert-that.spec.ts');
    expect(() => softly(1, 2)).to.throw(TypeError);
  });

  it('refuses to go without a reporter', () =>
    refuses(() => createAssertThat(), 'createAssertThat() needs a function to report failures to, but got undefined.'));
});

describe('assumeThat', () => {
  it('skips on a mismatch, and returns whether it held', () => {
    const notes = [];
    const context = { skip: (note) => notes.push(note) };
    expect([assumeThat(context, 1, is(1)), assumeThat(context, 1, is(2))]).to.deep.equal([true, false]);
    expect(notes).to.deep.equal(['Assumption failed. Expected: is <2> but: was <1>']);
  });

  it('refuses what is no context', () =>
    refuses(
      () => assumeThat(undefined, 1, is(1)),
      "assumeThat() needs the test's context as its first argument, but got undefined. In Mocha that is `this`, which an arrow function does not have: write the test with `function`.",
    ));
});
