import { expect } from 'chai';
import { expectText, untimed } from '../../support/expectations.js';
import { FAILING, FAILING_WAITS, mocha, nodeAmong, outcomes, PARALLEL, PASSING } from '../../support/mocha-project.js';

const messageOf = ({ errors }) => untimed((Object.values(errors)[0] as Error).message);

describe('a forgotten await, with no set-up, @slow', () => {
  it('fails the run, and shows where the assertion began and how it failed', () => {
    const result = outcomes(`\nit('forgets', () => { ${FAILING}; });`);
    expect(result).to.deep.include({
      status: 1,
      passed: ['forgets'],
      failed: ['"after all" hook: charmest checks that assertions were awaited'],
    });
    expectText(
      messageOf(result),
      `
      eventually() was not awaited. Write await in front of it.

      It failed: Timed out after 30 ms
      Expected: is <2>
           but: was <1>
                the same in all N tries`,
    );
    expect((Object.values(result.errors)[0] as Error).stack).to.match(/tries\n +at .*a\.spec\.cjs:2:/);
  });

  for (const [mode, flags] of Object.entries({ serial: [], '--parallel': PARALLEL, '--exit': ['--exit'] })) {
    it(`is caught for every asynchronous assertion, in ${mode}`, () => {
      const waits = Object.entries(FAILING_WAITS);
      const { status, output } = mocha(waits.map(([, code]) => `it('forgets', () => { ${code}; });`).join('\n'), flags);
      expect(status).to.equal(1);
      expect(output).to.include('7 assertions were left unfinished');
      waits.forEach(([name], index) =>
        expect(output).to.include(`a.spec.cjs:${index + 1}:\n  ${name} was not awaited.`),
      );
    });
  }

  it('is caught in each file that one worker runs', () => {
    const files = Object.fromEntries(
      [...'abcde'].map((name) => [`${name}.spec.cjs`, `it('forgets', () => { ${FAILING}; });`]),
    );
    expect(outcomes(files, PARALLEL).failed).to.have.length(5);
  });

  it('is caught around an assertion that is itself awaited', () => {
    const { status, output } = mocha(
      `
      it('loops', () => { [1].forEach(async () => { await ${FAILING}; }); });
      it('chains', () => { ${FAILING}.then(() => {}); });
      it('gathers', () => { Promise.all([${FAILING}]); });
      it('asserts late', () => { Promise.resolve(1).then((one) => h.assertThat(one, h.is(2))); });`,
      PARALLEL,
    );
    expect(status).to.equal(1);
    for (const line of [2, 3, 4]) {
      expect(output).to.include(`a.spec.cjs:${line}:\n  eventually() failed inside a promise that was not awaited.`);
    }
    expect(output).to.include('a.spec.cjs:5:\n  An assertion failed inside a promise that was not awaited.');
  });

  it('is caught inside another error, whatever else that holds', () => {
    const { status, output } = mocha(`
      it('wraps', () => { ${FAILING}.catch((cause) => { throw new Error('order 7', { cause }); }); });
      it('takes any', () => { Promise.any([${FAILING}]); });
      it('leaves a cycle', () => { const error = new Error('other'); Promise.reject(error.cause = error); });
      it('leaves a getter', () => { Promise.reject({ get cause() { throw new Error('other'); } }); });`);
    expect(status).to.equal(1);
    expect(output).to.include('4 passing').and.to.include('2 assertions were left unfinished');
  });

  for (const [name, flags] of Object.entries({ it: [], test: ['--ui', 'tdd', ...PARALLEL] })) {
    it(`is no failure in an attempt that threw before its await, under ${name}()`, () => {
      const flaky = (start) => `${name}('flaky', async function () {
        this.retries(1);
        const isRetry = this.test.currentRetry() > 0;
        const wait = ${start};
        if (!isRetry) throw new Error('flaky');
        await wait;
      });`;
      const wait = `h.eventually(() => isRetry, h.is(true), { timeout: 30 })`;
      const tests = flaky(wait) + flaky(`(async () => { await ${wait}; })()`);
      expect(outcomes(tests, flags)).to.deep.include({ status: 0, passed: ['flaky', 'flaky'] });
      expect(outcomes(`${name}('forgets', () => { ${FAILING}; }); ${tests}`, flags).status).to.equal(1);
    });
  }

  it('is caught in a hook before a test that is retried', () => {
    const flaky = `it('flaky', function () { this.retries(1); h.assertThat(this.test.currentRetry(), h.is(1)); });`;
    expect(outcomes(`before(() => { ${FAILING}; }); ${flaky}`)).to.deep.include({ status: 1, passed: ['flaky'] });
  });

  it('is caught for a misused assertion, and for a matcher that throws what is no error', () => {
    const { output } = mocha(`it('forgets', () => {
      h.eventually(5, h.is(5));
      h.consistently(() => 1, h.satisfies('odd', () => { throw 7; }));
    });`);
    expect(output).to.include('It failed: eventually() needs a function').and.to.include('a value of the type number');
  });

  it('is caught when the failure comes after the run, with any interface', () => {
    const late = `sleep(200).then(() => h.assertThat(1, h.is(2)))`;
    for (const [code, flags] of [
      [`it('forgets', () => { ${late}; });`, []],
      [`exports.forgets = () => { ${FAILING}; };`, ['--ui', 'exports']],
      [`exports.forgets = () => { ${FAILING}; };`, ['--ui', 'exports', '--exit']],
      [`test('forgets', () => { ${FAILING}; });`, ['--ui', 'tdd', ...PARALLEL]],
    ] as [string, string[]][]) {
      const { status, output } = mocha(code, flags);
      expect(status, output).to.equal(1);
      expect(output.match(/was not awaited/g), output).to.have.length(1);
      expect(output).to.include('a.spec.cjs:1:');
    }
  });

  it('is caught if the assertion never ends, or the clock stands still', () => {
    const result = outcomes(`it('forgets', () => {
      require('sinon').useFakeTimers({ toFake: ['setTimeout'] });
      h.assertRejects(Error, new Promise(() => {}));
    });`);
    expect(messageOf(result)).to.equal('assertRejects() was not awaited. Write await in front of it.');
  });

  it("keeps the other failures, and the user's last hooks", () => {
    const { status, output } = mocha(`
      after(() => console.log('cleaned up'));
      it('forgets', () => { ${FAILING}; });
      it('fails', () => h.assertThat(1, h.is(3)));`);
    expect(status).to.equal(2);
    expect(output).to.include('cleaned up').and.to.include('is <3>').and.to.include('was not awaited');
  });

  it('is no failure if it is awaited late, is handled, or passes', () => {
    const { status, output } = mocha(`
      let kept, helper;
      it('begins', () => { kept = ${FAILING}; helper = (async () => { await ${FAILING}; })(); return sleep(100); });
      it('awaits late', async () => { await h.assertRejects(h.AssertionError, kept); await helper.catch(() => {}); });
      it('handles', () => { ${FAILING}.catch(() => {}); Promise.allSettled([${FAILING}]); });
      it('races', () => Promise.race([sleep(1), ${FAILING}]));
      it('passes', () => { ${PASSING}; });
      it('leaves what is not ours', () => { Promise.reject(new Error('other')); });`);
    expect([status, output.trim().split('\n').at(-1)], output).to.deep.equal([0, '  6 passing']);
  });

  it("is still caught after a test has put Mocha's listener aside", () => {
    const { status, output } = mocha(`
      it('listens by itself', async () => {
        await ${PASSING};
        const [own] = process.listeners('unhandledRejection');
        process.off('unhandledRejection', own).on('unhandledRejection', Boolean);
        Promise.reject(new Error('expected'));
        await sleep(20);
        process.off('unhandledRejection', Boolean).on('unhandledRejection', own);
      });
      it('forgets', () => { ${FAILING}.then(() => {}); });`);
    expect(status, output).to.equal(1);
    expect(output).to.include('2 passing').and.to.include('eventually() failed inside a promise');
  });

  it('leaves the promise a real one', () => {
    const { status, output } = mocha(`it('works', async () => {
      const promise = h.eventually(() => 7, h.is(7));
      require('assert').ok(promise instanceof Promise && require('util').types.isPromise(promise));
      require('assert').deepEqual([await promise, await promise.finally(() => {}), Object.keys(promise)], [7, 7, []]);
    });`);
    expect(status, output).to.equal(0);
  });

  it('is left to Node outside Mocha', () => {
    const script = `${FAILING}; process.on('exit', () => console.log(process.listenerCount('unhandledRejection')));`;
    const { status, stdout, output } = nodeAmong(script, ['a.spec.cjs']);
    expect([status, stdout]).to.deep.equal([1, '0\n']);
    expect(output).to.include('Timed out after 30 ms').and.not.to.include('awaited');
  });

  it('does not hide a rejection from Node once a run has been disposed of', () => {
    const program = `const Mocha = require('mocha'), mocha = new (Mocha.default ?? Mocha)().addFile(require.resolve('./a.spec.cjs'));
      mocha.run(() => { mocha.dispose(); Promise.reject(new Error('afterwards')); });`;
    const { status, output } = nodeAmong({ 'a.spec.cjs': `it('waits', () => ${PASSING});`, 'run.cjs': program }, [
      'run.cjs',
    ]);
    expect(status).to.equal(1);
    expect(output).to.include('1 passing').and.to.include('Error: afterwards');
  });
});
