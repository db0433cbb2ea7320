import { expect } from 'chai';
import * as h from 'charmest';
import { expectText, rejectionOf, thrownBy, untimed } from '../support/expectations.js';

const { a, an, assertSoftly, eventually, greaterThan, hasItem, is, not } = h;

const pause = (delay = 0) => new Promise((resolve) => setTimeout(resolve, delay));

describe("a soft assertion inside a matcher's block", () => {
  const adult = (softly) => an('adult', (age) => softly(age, greaterThan(17)));

  it("is no failure of the test if the block's mismatch is none", () => {
    const passing = () =>
      assertSoftly((softly) => {
        softly([1, 20], hasItem(adult(softly)));
        softly(1, not(adult(softly)));
        h.assertThat(1, h.anyOf(adult(softly), is(1)));
      });
    expect(passing).not.to.throw();
  });

  it("is the block's mismatch, with all the others that failed there", () => {
    const error = thrownBy(() =>
      assertSoftly((softly) => {
        const member = a('member', ({ name, age, address }: any) => {
          softly(name, is('jo'));
          softly(age, adult(softly));
          softly(address, h.notNullValue());
          return address.town;
        });
        softly({ name: 'al', age: 12, address: null }, member);
      }),
    );
    expectText(
      error.message.slice(error.message.indexOf('Expected')).replace(/^ {2}/gm, ''),
      `
      Expected: a member
           but: expected is "jo", was "al"
                <12> was less than <17>
                expected not null, was null`,
    );
  });

  it('fails the test through the matcher, where the block alone would pass', () => {
    for (const use of [
      (softly) => h.assertThat([1], hasItem(adult(softly))),
      (softly) => softly(20, not(adult(softly))),
    ]) {
      expect(() => assertSoftly(use)).to.throw(h.AssertionError, 'an adult');
    }
  });

  it('is reported by a soft block of its own that began inside', () => {
    const strict = an('adult', (age) => assertSoftly((softly) => softly(age, greaterThan(17))));
    expect([strict.matches(1), strict.matches(20)]).to.deep.equal([false, true]);
  });

  it("is the test's again once the block is over", () => {
    const action = () =>
      assertSoftly((softly) => {
        softly(1, not(adult(softly)));
        softly('after', is('before'));
      });
    expect(action).to.throw(h.AssertionError, 'was "after"');
  });
});

describe('a soft assertion inside a try of a wait', () => {
  const suppliers = {
    'a supplier': (check) => () => check(),
    'an async supplier, after it has waited': (check) => async () => (await pause(), check()),
    "a supplier's timer": (check) => () => new Promise((resolve) => setTimeout(() => resolve(check()))),
  };
  for (const [place, supplierFor] of Object.entries(suppliers)) {
    it(`counts as not yet in ${place}`, () =>
      assertSoftly(async (softly) => {
        let tries = 0;
        const supplier = supplierFor(() => (softly(++tries, is(3)), tries));
        expect(await eventually(supplier, h.anything(), { interval: 0, timeout: 5000 })).to.equal(3);
      }));
  }

  it("counts as not yet in a matcher's own code", () =>
    assertSoftly(async (softly) => {
      let tries = 0;
      const isThird = h.satisfies('the third', (count) => (softly(count, is(3)), true));
      expect(await eventually(() => ++tries, isThird, { interval: 0, timeout: 5000 })).to.equal(3);
    }));

  it('is the mismatch of the last try, once', async () => {
    const error = await rejectionOf(
      assertSoftly((softly) => eventually(() => softly(1, is(2)), h.anything(), { timeout: 30 })),
    );
    expectText(
      untimed(error.message.slice(error.message.indexOf('Timed'))).replace(/^ {2}/gm, ''),
      `
      Timed out after 30 ms
      Expected: ANYTHING
           but: a soft assertion failed: expected is <2>, was <1>
                the same in all N tries`,
    );
  });

  it('ends consistently at once', async () => {
    const error = await rejectionOf(
      assertSoftly((softly) => h.consistently(() => softly(1, is(2)), h.anything(), { duration: 600_000 })),
    );
    expect(error.message).to.include('Failed at the first try');
  });

  it('does not swallow the failure of another task that runs meanwhile', async () => {
    const error = await rejectionOf(
      assertSoftly(async (softly) => {
        let tries = 0;
        const waiting = eventually(async () => (await pause(20), ++tries), is(2), { timeout: 5000 });
        await pause(5);
        softly('meanwhile', is('never'));
        await waiting;
      }),
    );
    expect(error.message).to.include('was "meanwhile"');
  });

  it('does not swallow a failure that comes after its try is over', async () => {
    const error = await rejectionOf(
      assertSoftly(async (softly) => {
        await eventually(() => void setTimeout(() => softly('late', is('early')), 5), h.anything());
        await pause(20);
      }),
    );
    expect(error.message).to.include('was "late"');
  });
});
