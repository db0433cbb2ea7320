import { expect } from 'chai';
import * as h from 'charmest';
import sinon from 'sinon';
import { expectStackToStartIn, expectText, fails, refuses, rejectionOf, thrownBy } from '../support/expectations.js';
import { throwing } from '../support/samples.js';

const { assertSoftly, is } = h;
const lineless = (error) => error.message.replace(/\.ts:\d+/g, '.ts:LINE');
const thisLine = () => Number(/:(\d+):\d+\)?$/.exec(new Error().stack.split('\n')[2])[1]);

describe('assertSoftly', () => {
  it('reports every failure, each with its file and line', () => {
    let line;
    const error = thrownBy(() =>
      assertSoftly((assertThat) => {
        line = thisLine();
        assertThat(1, is(2));
        assertThat(1, is(1));
        assertThat('the log', 'at run (other.js:1:1)\n    at x (other.js:2:2)', h.emptyString());
        assertThat('it is ready', false);
      }),
    );
    expectText(
      lineless(error),
      `
      3 assertions failed

      spec/assertions/assert-softly.spec.ts:LINE:
        Expected: is <2>
             but: was <1>

      spec/assertions/assert-softly.spec.ts:LINE:
        the log
        Expected: an empty string
             but: was a text of 2 lines:
                    1 | at run (other.js:1:1)
                    2 |     at x (other.js:2:2)

      spec/assertions/assert-softly.spec.ts:LINE:
        it is ready`,
    );
    expect(error.message.match(/(?<=\.ts:)\d+/g).map(Number)).to.deep.equal([line + 1, line + 3, line + 4]);
    expectStackToStartIn(error, 'assert-softly.spec.ts');
  });

  it('passes in silence, at once or after a wait', async () => {
    expect(assertSoftly((assertThat) => assertThat(1, is(1)))).to.equal(undefined);
    expect(await assertSoftly(async (assertThat) => assertThat(await 1, is(1)))).to.equal(undefined);
  });

  it('keeps two async blocks apart', async () => {
    const run = (name) =>
      rejectionOf(
        assertSoftly(async (assertThat) => {
          assertThat(name, is('first'));
          await new Promise(setImmediate);
          assertThat(name, is('second'));
        }),
      );
    const errors = await Promise.all([run('a'), run('b')]);
    expect(errors.map(({ message }) => message.match(/was ".*/g).join())).to.deep.equal([
      'was "a",was "a"',
      'was "b",was "b"',
    ]);
    expectStackToStartIn(errors[0], 'assert-softly.spec.ts');
  });

  it('does not let a later error hide the failures, nor change an error that comes alone', async () => {
    const crash = new RangeError('low');
    const block = (assertThat) => {
      assertThat(1, is(2));
      throw crash;
    };
    for (const error of [
      thrownBy(() => assertSoftly(block)),
      await rejectionOf(assertSoftly(async (softly) => block(softly))),
    ]) {
      expectText(
        lineless(error),
        `
        1 assertion failed, and then the block threw

        spec/assertions/assert-softly.spec.ts:LINE:
          Expected: is <2>
               but: was <1>

        spec/assertions/assert-softly.spec.ts:LINE:
          threw <RangeError("low")>`,
      );
      expect(error.cause.message).to.equal('low');
    }
    const { stack } = crash;
    expect(thrownBy(() => assertSoftly((assertThat) => assertThat(throwing(crash)(), is(1))))).to.equal(crash);
    expect(await rejectionOf(assertSoftly(async (assertThat) => assertThat(throwing(crash)(), is(1)))))
      .to.equal(crash)
      .and.include({ stack });
    expectText(
      lineless(
        thrownBy(() =>
          assertSoftly((assertThat) => {
            assertThat('no', false);
            throw 'text';
          }),
        ),
      ),
      `
        1 assertion failed, and then the block threw

        spec/assertions/assert-softly.spec.ts:LINE:
          no

        in the block:
          threw "text"`,
    );
  });

  it("counts another library's failure, at the line of the test", () => {
    expectText(
      lineless(thrownBy(() => assertSoftly((assertThat) => assertThat(expect(1).to.equal(2), is(1))))),
      `
      1 assertion failed

      spec/assertions/assert-softly.spec.ts:LINE:
        expected 1 to equal 2`,
    );
  });

  it('throws at once for an assertion that comes after its end', () => {
    let late;
    assertSoftly((assertThat) => void (late = assertThat));
    expect(() => late(1, is(2))).to.throw(h.AssertionError, 'was <1>');
  });

  it('refuses a block that would not use it', () => {
    refuses(
      () => assertSoftly(() => {}),
      'assertSoftly() needs a block that takes its own assertThat, but got <[Function (anonymous)]>. Write assertSoftly((assertThat) => { ... }).',
    );
    expect(() => assertSoftly((assertThat) => h.equalTo(assertThat))).to.throw(TypeError, 'returned a matcher');
  });
});

describe("Sinon's AssertError", () => {
  it('is a failed assertion, told without its colours', () => {
    const failing = () => sinon.assert.fail('expected spy to be called with \u001b[32m1\u001b[0m');
    expectText(
      thrownBy(() => h.assertAll(failing)).message,
      `
      1 of 1 step failed

      step 1:
        expected spy to be called with 1`,
    );
    fails(
      1,
      h.a('call', failing),
      `
      Expected: a call
           but: expected spy to be called with 1`,
    );
  });
});
