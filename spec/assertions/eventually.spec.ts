import { expect } from 'chai';
import { eventually, is } from 'charmest';
import sinon from 'sinon';
import { expectStackToStartIn, expectText, rejectionOf } from '../support/expectations.js';
import { throwing } from '../support/samples.js';

const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
const briefly = { timeout: 30, interval: 1 };

describe('eventually', () => {
  it('polls until the value matches, through errors, and returns it', async () => {
    let count = 0;
    const supplier = async () => (++count === 2 ? Promise.reject(new Error('not yet')) : count);
    expect(await eventually(supplier, is(3), { interval: 1 })).to.equal(3);
  });

  it("fails with the last mismatch, at the user's line", async () => {
    const error = await rejectionOf(eventually(() => 1, is(2), briefly));
    expectText(
      error.message,
      `
      Timed out after 30 ms
      Expected: is <2>
           but: was <1>`,
    );
    expectStackToStartIn(error, 'eventually.spec.ts');
  });

  it('fails with the last error', async () => {
    const error = await rejectionOf(eventually(throwing(new Error('down')), is(2), briefly));
    expectText(
      error.message,
      `
      Timed out after 30 ms
      Expected: is <2>
           but: the supplier threw <Error("down")>`,
    );
    expect(error.cause.message).to.equal('down');
  });

  it('fails even if the supplier hangs', async () => {
    expectText(
      (await rejectionOf(eventually(() => new Promise(() => {}), is(1), briefly))).message,
      `
      Timed out after 30 ms
      Expected: is <1>
           but: the supplier never answered`,
    );
  });

  it('leaves no timer behind', async () => {
    // Lets Mocha start its own timer for this test first.
    await new Promise(setImmediate);
    const before = timers();
    await eventually(() => 1, is(1), { timeout: 60_000 });
    await rejectionOf(eventually(() => 1, is(2), { timeout: 5, interval: 60_000 }));
    expect(timers()).to.equal(before);
  });

  it('times out after a second by default, under fake timers too', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    const error = await rejectionOf(eventually(() => 1, is(2))).finally(() => clock.restore());
    expect(error.message).to.match(/^Timed out after 1000 ms\n/);
  });

  it('refuses wrong arguments', async () => {
    const refusalOf = async (...args) => String(await rejectionOf(eventually(...args)));
    expectText(
      await refusalOf(1, is(1)),
      'TypeError: eventually() needs a function that supplies the value, as in () => queue.length, but got <1>.',
    );
    expectText(
      await refusalOf(Date.now, is(1), 500),
      'TypeError: eventually() needs options such as { timeout: 500 }, but got <500>.',
    );
    expectText(
      await refusalOf(Date.now, is(1), { timout: 1 }),
      'TypeError: eventually() needs only the options timeout and interval, but got "timout".',
    );
    expectText(
      await refusalOf(Date.now, is(1), { timeout: NaN }),
      'TypeError: eventually() needs a number of milliseconds as its timeout, but got <NaN>.',
    );
  });
});
