import { mock as nodeMock } from 'node:test';
import { expect } from 'chai';
import { collected, configure, eventually, is } from 'charmest';
import { mock, timeout, verify } from 'charmest/mock';
import sinon from 'sinon';
import { refuses, rejectionOf } from '../../support/expectations.js';

const WAITS = {
  eventually: (options?) => eventually(() => 1, is(2), options),
  collected: (options?) => collected(new ReadableStream(), options),
};

describe('the setting waitTimeout', () => {
  for (const [name, wait] of Object.entries(WAITS)) {
    it(`is the default timeout of ${name}`, async () => {
      const undo = configure({ waitTimeout: 15 });
      const errors = await Promise.all([wait(), wait({ timeout: 5 })].map(rejectionOf)).finally(undo);
      expect(errors.map(({ message }) => message.split('\n')[0])).to.deep.equal([
        'Timed out after 15 ms',
        'Timed out after 5 ms',
      ]);
    });
  }

  it('must be a delay that a timer can have', () => {
    for (const [waitTimeout, printed] of [
      [NaN, '<NaN>'],
      ['500', '"500"'],
      [-1, '<-1>'],
      [2 ** 31, '<2147483648>'],
    ] as const) {
      refuses(
        () => configure({ waitTimeout } as never),
        `configure() needs a number of milliseconds for waitTimeout, but got ${printed}.`,
      );
    }
  });
});

describe('a wait under fake timers that were installed after the import', () => {
  const HINT = 'hint: fake timers are installed, and were not advanced. Tick the clock while you wait.';
  const briefly = { timeout: 10, interval: 1 };
  const hintOf = async (wait) => /hint: .*/.exec((await rejectionOf(wait)).message)?.[0];
  const useClock = (options = {}) =>
    sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], ...options });
  afterEach(() => sinon.restore());

  it('says that they were not advanced, and leaves no timer in them', async () => {
    const clock = useClock();
    const waits = [
      ...Object.values(WAITS).map((wait) => wait({ timeout: 10 })),
      verify(mock<any>(), timeout(10)).run(),
    ];
    expect(await Promise.all(waits.map(hintOf))).to.deep.equal([HINT, HINT, HINT]);
    expect(clock.countTimers()).to.equal(0);
  });

  it('says so for timers that show no time, and for those installed during the wait', async () => {
    nodeMock.timers.enable({ apis: ['setTimeout'] });
    expect(await hintOf(WAITS.eventually(briefly)).finally(() => nodeMock.timers.reset())).to.equal(HINT);
    const wait = WAITS.eventually(briefly);
    useClock();
    expect(await hintOf(wait)).to.equal(HINT);
  });

  it('sets no timer in them while it may still pass', async () => {
    const clock = useClock();
    const counts = [];
    await eventually(() => counts.push(clock.countTimers()), is(3), { interval: 1 });
    expect(counts).to.deep.equal([0, 0, 0]);
  });

  it('gives no hint if they were advanced', async () => {
    const clock = useClock({ toFake: ['setTimeout', 'clearTimeout'] });
    expect(await hintOf(eventually(() => clock.tick(5), is(-1), briefly))).to.equal(undefined);
  });

  it('gives no hint if only the date is fake, or the real timers are spied on', async () => {
    useClock({ toFake: ['Date'] });
    expect(await hintOf(WAITS.eventually(briefly))).to.equal(undefined);
    sinon.spy(globalThis, 'setTimeout');
    expect(await hintOf(WAITS.eventually(briefly))).to.equal(undefined);
  });
});
