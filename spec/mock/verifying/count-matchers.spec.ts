import { expect } from 'chai';
import * as h from 'charmest';
import * as m from 'charmest/mock';
import { expectText, failsWith, refuses, rejectionOf } from '../../support/expectations.js';

const { afterWaiting, mock, timeout, times, verify } = m;

describe('a matcher for the number of calls', () => {
  const even = h.satisfies('an even number', (count: number) => count % 2 === 0);
  let tick;
  beforeEach(() => (tick = mock('tick')));
  afterEach(m.validateMockUsage);

  it('judges the matching calls, which then count as verified', () => {
    const seen = m.captor();
    verify(tick, times(even))();
    for (const step of [1, 2, 3]) tick(step);
    verify(tick, times(h.between(2, 4)))(seen.capture());
    m.verifyNoMoreInteractions(tick);
    expect(seen.getAllValues()).to.deep.equal([1, 2, 3]);
  });

  it('fails in its own words, with the nearest call if there were too few', () => {
    for (const step of ['left', 'lift']) tick(step);
    failsWith(
      () => verify(tick, times(even))('left'),
      `
      Expected: tick("left") to be called a number of times that is an even number
           but: was called once with those arguments, and the nearest is call 2:
                  argument 1: was "lift"
                the other calls of tick were:
                  1. tick("left")`,
    );
    failsWith(
      () => verify(tick, times(h.is(h.lessThan(2))))(m.anyString()),
      `
      Expected: tick(any string) to be called a number of times that is a value less than <2>
           but: was called 2 times
                the calls of tick were:
                  1. tick("left")
                  2. tick("lift")`,
    );
  });

  it('counts all the later calls in an order', () => {
    for (const step of ['a', 'b', 'c', 'b']) tick(step);
    const order = m.inOrder(tick);
    order.verify(tick)('a');
    expect(() => order.verify(tick, times(h.lessThan(2)))('b')).to.throw(h.AssertionError, 'was called 2 times');
    order.verify(tick, times(even))('b');
  });

  it('is waited for with timeout', async () => {
    for (const delay of [0, 10]) setTimeout(tick, delay);
    await verify(tick, timeout(5000).times(h.greaterThan(1)))();
    const error = await rejectionOf(verify(tick, timeout(10).times(h.greaterThan(2)))());
    expect(error.message).to.include('Timed out after 10 ms').and.include('was called 2 times');
    refuses(() => timeout(10).times(even), 'timeout() cannot wait for no calls. Use afterWaiting(ms).never().');
  });

  it('is applied at the end of afterWaiting, whatever the count was on the way', async () => {
    tick();
    setTimeout(tick, 5);
    await verify(tick, afterWaiting(30).times(even))();
    setTimeout(tick, 5);
    expectText(
      (await rejectionOf(verify(tick, afterWaiting(30).times(even))())).message,
      `
      After 30 ms
      Expected: tick() to be called a number of times that is an even number
           but: was called 3 times
                the calls of tick were:
                  1. tick()
                  2. tick()
                  3. tick()`,
    );
  });

  it('is refused where it would pass whatever the count', () => {
    const waiting = { matches: async () => false, describeTo() {}, describeMismatch() {} };
    expect(() => verify(tick, times(waiting as never))()).to.throw(TypeError, 'returned a promise');
    refuses(
      () => (timeout(10).times as any)(h.greaterThan(1), h.lessThan(3)),
      'times() was given too many arguments. Combine matchers with allOf().',
    );
    refuses(
      () => verify(tick, even as never),
      'verify() needs a mode such as times(2) or never(), but got <an even number>. Wrap it in times().',
    );
  });
});

describe('any() with no class', () => {
  it('names what a user of Mockito meant', () =>
    refuses(
      () => (h.any as any)(),
      'any() needs a class, as in any(Number). For any argument of a mock use anyArg(), and for any value anything().',
    ));
});
