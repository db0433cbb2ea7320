import { expect } from 'chai';
import { assertAll, assertThat, is, satisfies } from 'charmest';
import { expectStackToStartIn, failsWith, refuses, thrownBy } from '../support/expectations.js';
import { range, throwing } from '../support/samples.js';

describe('assertAll', () => {
  it('fails a step that returns a falsy value other than undefined', () => {
    failsWith(
      () => assertAll(...[undefined, null, 0, '', NaN, 'a'].map((result) => () => result)),
      `
      4 of 6 steps failed

      step 2:
        returned null

      step 3:
        returned 0

      step 4:
        returned ""

      step 5:
        returned NaN`,
    );
  });

  it('runs every step, and reports all failures in one error', () => {
    assertAll(
      () => assertThat(1, is(1)),
      () => expect(1).to.equal(1),
    );
    const steps = [
      () => assertThat(1, is(2)),
      () => assertThat(3, is(3)),
      () => expect('a').to.equal('b'),
      () => false,
    ];
    expectStackToStartIn(
      failsWith(
        () => assertAll('the user', ...steps),
        `
      the user: 3 of 4 steps failed

      step 1:
        Expected: is <2>
             but: was <1>

      step 3:
        expected 'a' to equal 'b'

      step 4:
        returned false`,
      ),
      'assert-all.spec.ts',
    );
  });

  it('lists another error beside failures, and throws it as it is when alone', () => {
    const error = new RangeError('low');
    expect(
      failsWith(
        () => assertAll(() => false, throwing(error)),
        `
      2 of 2 steps failed

      step 1:
        returned false

      step 2:
        threw <RangeError("low")>`,
      ).cause.message,
    ).to.equal('low');
    expect(thrownBy(() => assertAll(throwing(error)))).to.equal(error);
  });

  it('shares the budget among the steps @slow', () => {
    const steps = range(500).map(
      () => () =>
        assertThat(
          1,
          satisfies('brief', () => false, 'x'.repeat(5000)),
        ),
    );
    expect(thrownBy(() => assertAll(...steps)).message)
      .to.have.length.at.most(8000)
      .and.match(/\n\n… \d+ more$/);
  });

  it('refuses an async step, no steps, and a step that has already run', () => {
    refuses(
      () => assertAll(async () => assertThat(1, is(2))),
      'Step 1 of assertAll() returned a promise. Steps are synchronous: await the values first.',
    );
    refuses(() => assertAll('heading'), 'assertAll() needs at least one step, but got none.');
    refuses(
      () => assertAll(assertThat(1, is(1))),
      'assertAll() needs a function for each step, as in () => assertThat(...), but got undefined.',
    );
    refuses(
      () => assertAll(() => is(1)),
      'Step 1 of assertAll() returned a matcher, which nothing applied. Call its matches(), or use assertThat().',
    );
  });
});
