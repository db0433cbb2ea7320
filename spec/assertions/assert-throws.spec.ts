import { expect } from 'chai';
import { assertRejects, assertThrows } from 'charmest';
import { expectStackToStartIn, expectText, failsWith, refuses, rejectionOf } from '../support/expectations.js';
import { throwing } from '../support/samples.js';

const error = new RangeError('low');

describe('assertThrows', () => {
  it('returns the error', () => expect(assertThrows(Error, throwing(error))).to.equal(error));

  it('fails on another error, or on none', () => {
    failsWith(
      () => assertThrows(TypeError, throwing(error)),
      `
      Expected: a function throwing an instance of TypeError
           but: threw <RangeError("low")>`,
    );
    expectStackToStartIn(
      failsWith(
        () => assertThrows(Error, () => 1),
        `
      Expected: a function throwing an instance of Error
           but: didn't throw, and returned <1>`,
      ),
      'assert-throws.spec.ts',
    );
  });

  it('refuses an async function, and swapped arguments', () => {
    refuses(
      () => assertThrows(TypeError, () => Promise.reject(error)),
      'The function under test returned a promise. Use rejected() or fulfilled() on await settled(promise), or await assertRejects().',
    );
    refuses(() => assertThrows(() => 1, TypeError), 'assertThrows() needs a class, but got <[Function (anonymous)]>.');
  });
});

describe('assertRejects', () => {
  it('returns the error of a promise or a function', async () => {
    expect(await assertRejects(RangeError, Promise.reject(error))).to.equal(error);
    expect(await assertRejects(RangeError, () => Promise.reject(error))).to.equal(error);
  });

  it("fails at the user's line", async () => {
    const failure = await rejectionOf(assertRejects(Error, Promise.resolve(1)));
    expectText(
      failure.message,
      `
      Expected: a promise rejected with an instance of Error
           but: was fulfilled with <1>`,
    );
    expectStackToStartIn(failure, 'assert-throws.spec.ts');
  });

  it('refuses what is no promise', async () =>
    expectText(
      (await rejectionOf(assertRejects(Error, 1))).message,
      'assertRejects() needs a promise or a function that returns one, but got <1>. Pass the promise itself, without await.',
    ));
});
