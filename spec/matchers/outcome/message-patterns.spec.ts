import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as h from 'charmest';
import { fails, failsWith, judges, passes, refuses, rejectionOf } from '../../support/expectations.js';
import { throwing } from '../../support/samples.js';

const [low, high] = [throwing(new RangeError('the sum is too low')), throwing(new TypeError('the sum is too high'))];

describe('a pattern for an error', () => {
  it('is sought anywhere in its message', async () => {
    const part = /too low/;
    const matchers = [
      h.throws(part),
      h.throws().withMessage(part),
      h.throwsException(Error, part),
      h.throwsExceptionWithMessage(part),
      h.throws(runInNewContext('/too low/')),
    ];
    for (const matcher of matchers) judges(matcher, [low], [high, () => 'too low', throwing(null), throwing(5)]);
    const [good, bad] = await Promise.all([low, high].map((each) => h.settled(Promise.resolve().then(each))));
    judges(h.rejected(part), [good], [bad, await h.settled(Promise.resolve('too low'))]);
  });

  it('is not sought in its name, its stack or its cause', () => {
    const error = throwing(new RangeError('low', { cause: new Error('root') }));
    for (const part of [/RangeError/, /message-patterns/, /root/]) judges(h.throws(part), [], [error]);
  });

  it('keeps no state between errors', () => {
    const part = /low/g;
    judges(h.throws(part), [low, low, low], []);
    expect(part.lastIndex).to.equal(0);
  });

  it('can be negated, and takes more conditions', () => {
    judges(h.not(h.throws(/low/)), [high, () => 1], [low]);
    judges(h.throws(/sum/).suchThat(h.instanceOf(RangeError)), [low], [high]);
    passes(low, h.throws(RangeError).withMessage(/^the/).withMessage(/low$/));
  });

  it('fails in two lines', () =>
    fails(
      high,
      h.throws(/%0 low/i),
      `
      Expected: a function throwing an error with message matching </%0 low/i>
           but: threw <TypeError("the sum is too high")>`,
    ));

  it('serves assertThrows and assertRejects', async () => {
    expect(h.assertThrows(/low/, low)).to.be.instanceOf(RangeError);
    expect(await h.assertRejects(/low/, async () => low())).to.be.instanceOf(RangeError);
    failsWith(
      () => h.assertThrows(/low/, high),
      `
      Expected: a function throwing an error with message matching </low/>
           but: threw <TypeError("the sum is too high")>`,
    );
    expect((await rejectionOf(h.assertRejects(/low/, async () => high()))).name).to.equal('AssertionError');
  });

  it('is the only argument', () =>
    refuses(
      () => h.throws(/low/, RangeError),
      'throws() was given too many arguments. For the message use .withMessage().',
    ));
});
