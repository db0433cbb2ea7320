import { expect } from 'chai';
import {
  an,
  anything,
  assertThat,
  consistently,
  eventually,
  hasFeature,
  hasProperty,
  hasSize,
  is,
  lessThan,
  satisfies,
  throws,
} from 'charmest';
import sinon from 'sinon';
import { expectStackToStartIn, expectText, rejectionOf, untimed } from '../../support/expectations.js';
import { runNode } from '../../support/programs.js';
import { range, throwing } from '../../support/samples.js';

const timers = () =>
  process.getActiveResourcesInfo().filter((name) => name === 'Timeout' || name === 'MessagePort').length;
const briefly = { timeout: 100, interval: 1 };

describe('eventually', () => {
  it('polls until the value matches, through errors, and returns it', async () => {
    let count = 0;
    const supplier = async () => (++count === 2 ? Promise.reject(new Error('not yet')) : count);
    expect(await eventually(supplier, is(3), { interval: 1 })).to.equal(3);
  });

  it("fails with the last mismatch, at the user's line", async () => {
    const error = await rejectionOf(eventually(() => 1, is(2), briefly));
    expectText(
      untimed(error.message),
      `
        Timed out after 100 ms
        Expected: is <2>
             but: was <1>
                  the same in all N tries`,
    );
    expectStackToStartIn(error, 'eventually.spec.ts');
  });

  it('fails with the last error', async () => {
    const error = await rejectionOf(eventually(throwing(new Error('down')), is(2), briefly));
    expectText(
      untimed(error.message),
      `
        Timed out after 100 ms
        Expected: is <2>
             but: the supplier threw <Error("down")>
                  the same in all N tries`,
    );
    expect(error.cause.message).to.equal('down');
  });

  it('fails even if the supplier hangs', async () => {
    expectText(
      (await rejectionOf(eventually(() => new Promise(() => {}), is(1), briefly))).message,
      `
        Timed out after 100 ms
        Expected: is <1>
             but: the supplier never answered`,
    );
  });

  it('asks once more at its deadline, and gives a slow supplier time to answer @slow', async () => {
    const slowly = (value) => new Promise((resolve) => setTimeout(resolve, 40, value));
    for (const answer of [(value) => value, async (value) => value, slowly]) {
      let tries = 0;
      expect(await eventually(() => answer(++tries), is(2), { timeout: 300, interval: 60_000 })).to.equal(2);
    }
    expectText(
      (await rejectionOf(eventually(() => 1, is(2), { timeout: 20, interval: 60_000 }))).message,
      `
        Timed out after 20 ms
        Expected: is <2>
             but: was <1>
                  the same in both tries`,
    );
  });

  describe('with a matcher that throws', () => {
    const isDone = hasFeature('state', (each: any) => each.job.state, 'done');

    it('takes that as not yet', async () => {
      for (const matcher of [isDone, an('ended job', (each: any) => assertThat(each.job.state, is('done')))]) {
        const done = { job: { state: 'done' } };
        expect(await eventually(inTurn({}, { job: null }, done), matcher, { interval: 0 })).to.equal(done);
      }
    });

    it("rejects with the last try's error as it is", async () => {
      for (const thrown of [new TypeError('not ready'), undefined]) {
        expect(await rejectionOf(eventually(() => 1, satisfies('ready', throwing(thrown)), briefly))).to.equal(thrown);
      }
    });

    it('lists an earlier error among what it saw @slow', async () => {
      const isEven = satisfies('even', (count: number) => (count === 0 ? throwing(new Error('none'))() : false));
      expectText(
        untimed((await rejectionOf(eventually(inTurn(0, 1), isEven, { timeout: 500, interval: 0 }))).message),
        `
        Timed out after 500 ms
        Expected: even
             but: was <1>
                  in N tries it saw:
                    at N ms: the matcher threw <Error("none")>
                    at N ms: <1>`,
      );
    });

    it('still refuses misuse at the first try', async () => {
      for (const [value, matcher, words] of [
        [1, satisfies('ready', async () => true), 'returned a promise'],
        [{ a: 1 }, is({ a: anything }), 'anything is a matcher factory that was not called'],
        [class {}, throws(), 'The function under test is a class'],
        [1, an('odd number', (count) => (assertThat as any)(count)), 'assertThat() needs a value and a matcher'],
      ] as any[]) {
        let tries = 0;
        const error = await rejectionOf(eventually(() => (tries++, value), matcher));
        expect([error.name, tries]).to.deep.equal(['TypeError', 1]);
        expect(error.message).to.include(words);
      }
    });
  });

  it('leaves no timer behind', async () => {
    // Lets Mocha start its own timer for this test first.
    await new Promise(setImmediate);
    const before = timers();
    await eventually(() => 1, is(1), { timeout: 60_000 });
    await rejectionOf(eventually(() => 1, is(2), { timeout: 5, interval: 60_000 }));
    await consistently(() => 1, is(1), { duration: 5, interval: 60_000 });
    // A port takes a turn to close.
    await new Promise((resolve) => setTimeout(resolve, 5));
    await new Promise(setImmediate);
    expect(timers()).to.be.at.most(before);
  });

  it('times out after a second by default, under fake timers too @slow', async () => {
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

/** Gives these in turn and then hangs, so that the number of tries is fixed. */
function inTurn(...values) {
  return async () => {
    const value = values.length > 0 ? values.shift() : await new Promise(() => {});
    if (value instanceof Error) throw value;
    return value;
  };
}

describe('what eventually saw', () => {
  const messageOf = async (supplier, matcher) =>
    (await rejectionOf(eventually(supplier, matcher, { timeout: 500, interval: 0 }))).message;
  const timeless = (message) => message.replace(/(at|from \d+ to) \d+ ms/g, (when) => when.replace(/\d+/g, 'N'));

  it('is each distinct value or error, in order, with when and how often @slow', async () => {
    const message = await messageOf(
      inTurn('queued', new Error('busy'), 'running', 'queued', 'crashed', 'crashed', 'crashed'),
      is('done'),
    );
    expectText(
      timeless(message),
      `
      Timed out after 500 ms
      Expected: is "done"
           but: was "crashed"
                in 7 tries it saw:
                  from N to N ms, 2 times: "queued"
                  at N ms: threw <Error("busy")>
                  at N ms: "running"
                  from N to N ms, 3 times: "crashed"`,
    );
    const [, first, last] = /from (\d+) to (\d+) ms, 3 times/.exec(message).map(Number);
    expect(last).to.be.within(first + 1, 5000);
  });

  it('is cut in the middle @slow', async () =>
    expectText(
      timeless(await messageOf(inTurn(...range(13)), is(-1))),
      `
    Timed out after 500 ms
    Expected: is <-1>
         but: was <12>
              in 13 tries it saw:
                at N ms: <0>
                at N ms: <1>
                at N ms: <2>
                at N ms: <3>
                at N ms: <4>
                … 3 more
                at N ms: <8>
                at N ms: <9>
                at N ms: <10>
                at N ms: <11>
                at N ms: <12>`,
    ));

  it('is told by the mismatch where the value is long, or may hold secrets @slow', async () => {
    expectText(
      timeless(
        await messageOf(inTurn(...['a', 'b'].map((state) => ({ state, token: 'sesame' }))), hasProperty('state', 'c')),
      ),
      `
        Timed out after 500 ms
        Expected: hasProperty("state", "c")
             but: property 'state': was "b"
                  in 2 tries it saw:
                    at N ms: property 'state': was "a"
                    at N ms: property 'state': was "b"`,
    );
    expectText(
      timeless(await messageOf(inTurn(range(50), range(51)), hasSize(1))),
      `
      Timed out after 500 ms
      Expected: a collection with size <1>
           but: collection size was <51>
                in <[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, … 41 more]>
                in 2 tries it saw:
                  at N ms: collection size was <50>; in <[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, … 40 more]>
                  at N ms: collection size was <51>; in <[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, … 41 more]>`,
    );
  });

  it('is not added to a single try @slow', async () =>
    expectText(
      await messageOf(inTurn(1), is(2)),
      `
    Timed out after 500 ms
    Expected: is <2>
         but: was <1>`,
    ));
});

describe('consistently', () => {
  it('asks until the duration is over, and once more then', async () => {
    let value = 'first';
    setTimeout(() => (value = 'last'), 1);
    expect(await consistently(() => value, anything(), { duration: 20, interval: 60_000 })).to.equal('last');
  });

  it("fails at the first miss or error, at the user's line", async () => {
    const lasting = { duration: 600_000, interval: 1 };
    const error = await rejectionOf(consistently(inTurn(0, 1, 2, 1), lessThan(2), lasting));
    expectText(
      untimed(error.message),
      `
      Held for 2 answers, and failed after N of 600000 ms
      Expected: a value less than <2>
           but: <2> was equal to <2>`,
    );
    expectStackToStartIn(error, 'eventually.spec.ts');
    expectText(
      (await rejectionOf(consistently(throwing(new Error('down')), is(1), lasting))).message,
      `
      Failed at the first try
      Expected: is <1>
           but: the supplier threw <Error("down")>`,
    );
  });

  it('waits for an answer that is under way at the end, but not for ever @slow', async () => {
    const slowly = () => new Promise((resolve) => setTimeout(resolve, 30, 2));
    expect((await rejectionOf(consistently(slowly, is(1), { duration: 1 }))).message).to.match(/was <2>$/);
    expectText(
      untimed((await rejectionOf(consistently(inTurn(1), is(1), { duration: 5, interval: 0 }))).message),
      `
        Held for 1 answer, and failed after N of 5 ms
        Expected: is <1>
             but: the supplier did not answer`,
    );
  });

  it("refuses eventually's options", async () =>
    expectText(
      String(await rejectionOf(consistently(Date.now, is(1), { timeout: 1 }))),
      'TypeError: consistently() needs only the options duration and interval, but got "timeout".',
    ));
});

describe('a wait under fake timers that were installed before the import @slow', () => {
  const outputOf = (code: string, before = '') =>
    runNode(
      '--import',
      'tsx/esm',
      '--input-type=module',
      '-e',
      `
      import sinon from 'sinon';
      const clock = sinon.useFakeTimers({ toNotFake: ['nextTick', 'queueMicrotask'] });
      const [h, m] = [await import('charmest'), await import('charmest/mock')];
      ${before}
      const tell = (wait) => wait.then(console.log, (error) => console.log(error.message));
      ${code}`,
    ).output.trim();

  it('ends in real time if nothing ticks them, and says so', () => {
    const output = outputOf(`
      await tell(h.eventually(() => 1, h.is(2), { timeout: 10, interval: 1000 }));
      await tell(m.verify(m.mock('job'), m.timeout(10)).run());
      await tell(h.consistently(() => 3, h.is(3), { duration: 10 }));`);
    expectText(
      output,
      `
      Timed out after 10 ms
      Expected: is <2>
           but: was <1>
                the same in both tries
                hint: the timers are fake and nothing ticked them, so this waited in real time. Tick the clock while you wait.
      Timed out after 10 ms
      Expected: job.run() to be called once
           but: was never called, and job had no calls at all
                hint: the timers are fake and nothing ticked them, so this waited in real time. Tick the clock while you wait.
      3`,
    );
  });

  it('goes on asking meanwhile, also once they are gone or without shared memory', () => {
    const code = 'let n = 0; await tell(h.eventually(() => ++n, h.is(20), { timeout: 2500, interval: 1 }));';
    expect(outputOf(code, 'clock.restore(); delete globalThis.SharedArrayBuffer;')).to.equal('20');
  });

  it('follows them if they are ticked', () => {
    const code = `const wait = tell(h.eventually(() => Date.now(), h.greaterThan(50_000), { timeout: 600_000, interval: 1000 }));
      await clock.tickAsync(60_000);
      await wait;`;
    expect(outputOf(code)).to.equal('51000');
  });
});
