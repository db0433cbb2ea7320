import { expect } from 'chai';
import { anything, assertRejects, assertThrows, hasProperties, hasProperty, startsWith } from 'charmest';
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

  it('takes a matcher', () => {
    expect(assertThrows(hasProperty('message', 'low'), throwing(error))).to.equal(error);
    expect(assertThrows(startsWith('l'), throwing('low'))).to.equal('low');
    failsWith(
      () => assertThrows(hasProperties({ message: 'high' }), throwing(error)),
      `
      Expected: a function throwing an object with { message: "high" }
           but: threw <RangeError("low")>`,
    );
    failsWith(
      () => assertThrows(anything(), () => 1),
      `
      Expected: a function throwing ANYTHING
           but: didn't throw, and returned <1>`,
    );
  });

  it('refuses fields, a text and a factory that was not called', () => {
    const need = 'assertThrows() needs a class, a pattern, a matcher or an example of the error, but got';
    refuses(
      () => assertThrows({ code: 1 }, throwing(error)),
      `${need} <{ code: 1 }>. For its fields use hasProperties().`,
    );
    refuses(() => assertThrows('low', throwing(error)), `${need} "low". For its fields use hasProperties().`);
    refuses(
      () => assertThrows(anything, throwing(error)),
      'anything is a matcher factory that was not called. Write anything().',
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

  it('takes a matcher', async () => {
    expect(await assertRejects(hasProperties({ message: 'low' }), Promise.reject(error))).to.equal(error);
    expectText(
      (await rejectionOf(assertRejects(hasProperties({ code: 'E' }), Promise.reject(error)))).message,
      `
      Expected: a promise rejected with an object with { code: "E" }
           but: was rejected with <RangeError("low")>
                  code: was missing from it`,
    );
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
