import { expect } from 'chai';
import { FAILING, FAILING_WAITS, mocha, outcomes, PARALLEL, PASSING } from '../support/mocha-project.js';

const PLUGIN = ['--require', 'charmest/mocha'];
const NOT_AWAITED = 'eventually() was not awaited. Write await in front of it.';

/** A test says in its title whether it passes, fails or is skipped. Returns the errors. */
function expectOutcomes(source: string, flags: string[], failedHooks = 0) {
  const { passed, failed, skipped, errors } = outcomes(source, [...PLUGIN, ...flags]);
  const titles = [...source.matchAll(/\bit(?:\.skip)?\('([^']*)'/g)].map(([, title]) => title);
  const starting = (word: string) => titles.filter((title) => title.startsWith(word));
  const isHook = (title: string) => title.includes('hook');
  expect({ passed, failed: failed.filter((title) => !isHook(title)), skipped }).to.deep.equal({
    passed: starting('passes'),
    failed: starting('fails'),
    skipped: starting('skips'),
  });
  expect(failed.filter(isHook)).to.have.length(failedHooks);
  return errors;
}

for (const [mode, flags] of Object.entries({ serial: [], parallel: PARALLEL })) {
  describe(`charmest/mocha, in a ${mode} run, @slow`, () => {
    it('fails the test that did not await an assertion, at that line, and goes on', () => {
      const waits = Object.entries(FAILING_WAITS);
      const tests = waits.map(
        ([name, code]) => `it('fails ${name}', () => { ${code}; }); it('passes', () => sleep(50));`,
      );
      const errors = expectOutcomes(tests.join('\n'), flags);
      waits.forEach(([name], index) => {
        const { message, stack } = errors[`fails ${name}`];
        expect(message.split('\n')[0]).to.equal(`${name} was not awaited. Write await in front of it.`);
        expect(/\n {4}at .*/.exec(stack)[0]).to.include(`a.spec.cjs:${index + 1}:`);
      });
    });

    it('fails it in every style of test, even if the assertion would pass', () => {
      const errors = expectOutcomes(
        `it('fails though it holds', () => { ${PASSING}; });
        it('fails when async', async () => { await sleep(1); ${FAILING}; });
        it('fails with a callback', (done) => { setTimeout(() => { ${FAILING}; done(); }, 1); });
        it('fails with its verdict', async () => { ${FAILING}; await sleep(200); });
        it('fails in a loop', () => { [1].forEach(async () => { await ${FAILING}; }); });
        it('fails once for two', () => { ${FAILING}; ${FAILING}; });
        it('passes with a callback', (done) => { ${PASSING}.then(() => done(), done); });
        it('passes by returning', () => ${PASSING});
        it('passes by awaiting late', async () => { const wait = ${PASSING}; await sleep(50); await wait; });
        it('passes by handling', () => { ${FAILING}.catch(() => {}); });
        it('passes a race', () => Promise.race([sleep(1), ${FAILING}]));`,
        flags,
      );
      expect(errors['fails with its verdict'].message).to.include('It failed: Timed out after 30 ms');
      expect(errors['fails in a loop'].message).to.include('eventually() failed inside a promise that was not awaited');
      expect(errors['fails once for two'].message).to.include('2 assertions were left unfinished');
    });

    it('fails the test whose helper wrapped the failure in another error', () => {
      const errors = expectOutcomes(
        `const wrap = (cause) => { throw new Error('order 7', { cause }); };
        it('fails as a cause', () => { ${FAILING}.catch(wrap).catch(wrap); });
        it('fails among several', () => { Promise.any([Promise.reject(7), ${FAILING}]); });
        it('passes if another one holds', () => { Promise.any([${FAILING}, ${PASSING}]); });
        it('passes by handling the wrapper', () => { ${FAILING}.catch(wrap).catch(() => {}); });`,
        flags,
      );
      for (const { message } of Object.values(errors) as Error[]) {
        expect(message).to.include('eventually() failed inside a promise').and.to.include('Expected: is <2>');
      }
    });

    it('reports one failure once, however many chains it rejects later', () => {
      const errors = expectOutcomes(
        `let wait;
        it('fails in a chain', async () => { wait = ${FAILING}; wait.then(() => {}); await wait.catch(() => {}); await sleep(20); });
        it('passes with another chain', async () => { wait.then(() => {}); await sleep(20); });
        it('fails for twelve', () => { for (let count = 0; count < 12; count++) ${FAILING}; });`,
        flags,
      );
      expect(errors['fails in a chain'].message).to.include(
        'eventually() failed inside a promise that was not awaited',
      );
      expect(errors['fails for twelve'].message.split(NOT_AWAITED)).to.have.length(11);
      expect(errors['fails for twelve'].message).to.match(/\n\n… 2 more$/);
    });

    it('fails the test that left a when or a verify unfinished', () => {
      const errors = expectOutcomes(
        `const door = m.mock('door');
        it('fails to verify', () => { m.verify(door); });
        it('passes after that', () => { m.when(door.open()).thenReturn(1); });
        it('fails to stub', async () => { m.when(door.open()); });
        it('fails to say which call', (done) => { m.doReturn(1); done(); });
        it('passes at last', () => { m.verify(door, m.never()).close(); });`,
        flags,
      );
      expect(errors['fails to verify'].message).to.equal(
        'verify(door) was not finished. Call the method on it, as in verify(door).save(item).',
      );
      expect(/\n {4}at .*/.exec(errors['fails to stub'].stack)[0]).to.include('a.spec.cjs:4:');
    });

    it("keeps a test's own error, and blames no other for what it left", () => {
      const errors = expectOutcomes(
        `it('fails by itself', async () => { const wait = ${FAILING}; m.verify(m.mock()); h.assertThat(1, h.is(3)); await wait; });
        let count = 1;
        it('fails by its timeout', function () { this.timeout(10); return h.consistently(() => count, h.is(1), { duration: 9000 }); });
        it('passes while that wait fails', () => { count++; return sleep(100); });`,
        flags,
      );
      expect(errors['fails by itself'].stack).to.include('is <3>').and.not.to.include('node_modules/charmest');
      expect(errors['fails by its timeout'].message).to.include('Timeout of 10ms');
    });

    it('retries such a test, and judges each try by itself', () => {
      const errors = expectOutcomes(
        `let tries = 0;
        it('passes at the second try', function () { this.retries(1); if (tries++ === 0) ${FAILING}; });
        it('passes although its helper is left', async function () {
          this.retries(1);
          const isRetry = this.test.currentRetry() > 0;
          const helper = (async () => { await h.eventually(() => isRetry, h.is(true), { timeout: 30 }); })();
          h.assertThat(isRetry, h.is(true));
          await helper;
        });
        it('fails every time', function () { this.retries(2); tries++; ${FAILING}; });
        it('passes after five tries', () => h.assertThat(tries, h.is(5)));`,
        flags,
      );
      // On a slow machine the verdict follows, but never the assertions of the earlier tries.
      expect(errors['fails every time'].message.split('\n\nIt failed')[0]).to.equal(NOT_AWAITED);
    });

    it('leaves a skipped test skipped', () => {
      expectOutcomes(
        `it('skips itself', function () { ${FAILING}; m.verify(m.mock()); this.skip(); });
        it('skips with a callback', function (done) { ${FAILING}; this.skip(); });
        it.skip('skips from the start', () => {});
        describe('by a hook', () => {
          beforeEach(function () { ${FAILING}; m.verify(m.mock()); this.skip(); });
          it('skips there', () => {});
        });
        describe('afterwards', () => it('passes', () => sleep(100)));`,
        flags,
      );
    });

    it('leaves the method that runs a test as it was, even if a hook has skipped the test', () => {
      expectOutcomes(
        `const tests = [];
        describe('first', () => {
          beforeEach(function () { if (tests.push(this.currentTest) === 2) this.skip(); });
          it('passes first', () => {});
          it('skips', () => {});
        });
        describe('afterwards', () => it('passes', () => {
          const isChanged = (test) => test.run !== Object.getPrototypeOf(test).run;
          require('node:assert').deepEqual(tests.map(isChanged), [false, false]);
        }));`,
        flags,
      );
    });

    it('counts what beforeEach began with its test, which may await it', () => {
      expectOutcomes(
        `let wait, quiet;
        before(() => { quiet = m.verify(m.mock('door'), m.afterWaiting(10).times(0)).open(); });
        beforeEach(() => { wait = ${PASSING}; });
        it('passes by awaiting', () => wait);
        it('fails without', () => {});
        it('passes with both', () => Promise.all([wait, quiet]));`,
        flags,
      );
    });

    it('reports what other hooks left when the run ends, and blames no test', () => {
      const errors = expectOutcomes(
        `describe('first', () => {
          before(() => { m.verify(m.mock('door')); });
          afterEach(() => { ${PASSING}; });
          after(() => { ${FAILING}; });
          it('passes', () => { m.when(m.mock().open()).thenReturn(1); });
        });
        describe('second', () => it('passes too', () => sleep(100)));`,
        flags,
        1,
      );
      const [{ message }] = Object.values(errors) as Error[];
      expect(message.match(/^a\.spec\.cjs:\d+/gm)).to.deep.equal([2, 3, 4].map((line) => `a.spec.cjs:${line}`));
    });
  });
}

describe('charmest/mocha @slow', () => {
  it('works under fake timers that a set-up has installed, whichever is loaded first', () => {
    const files = {
      'setup.cjs': `require('sinon').useFakeTimers();`,
      'a.spec.cjs': `it('passes', () => h.assertRejects(Error, Promise.reject(new Error('x'))));
        it('forgets', () => { ${FAILING}; });
        it('fails', () => h.assertThat(1, h.is(2)));`,
    };
    const setUp = ['--require', './setup.cjs'];
    for (const flags of [
      [...setUp, ...PLUGIN],
      [...PLUGIN, ...setUp],
    ]) {
      expect(outcomes(files, flags)).to.deep.include({ status: 2, passed: ['passes'], failed: ['forgets', 'fails'] });
    }
  });

  it('fails a run that ends early', () => {
    for (const code of [
      `it('exits', () => process.exit(0));`,
      `before(() => process.exit(0)); it('never runs', () => {});`,
      `beforeEach(function () { this.currentTest.run = () => {}; }); it('never reports', () => {});`,
    ]) {
      const { status, output } = mocha(code, PLUGIN);
      expect([status, output.trim()]).to.deep.equal([
        1,
        'charmest: the process ended before Mocha had run all tests. Did a test call process.exit()?',
      ]);
    }
    const failingHook = `after(() => { throw new Error('late'); }); it('passes', () => {});`;
    expect(mocha(failingHook, [...PLUGIN, '--pass-on-failing-test-suite']).status).to.equal(0);
  });

  it('fails the test if its own check goes wrong', () => {
    const unreadable = `h.satisfies('odd', () => { throw { get message() { throw new Error('unreadable'); } }; })`;
    const errors = expectOutcomes(
      `it('fails', async () => { h.consistently(() => 1, ${unreadable}); await sleep(50); }); it('passes', () => {});`,
      [],
    );
    expect(errors.fails.message).to.equal('unreadable');
  });

  it('restores no spies, and works under fake timers', () => {
    expectOutcomes(
      `const clock = { now: () => 1 };
      it('passes by spying', () => { m.spy(clock); m.when(clock.now()).thenReturn(2); require('sinon').useFakeTimers(); });
      it('fails', () => { ${FAILING}; });
      it('passes with the spy', () => h.eventually(() => clock.now(), h.is(2)));`,
      [],
    );
  });

  it("runs the user's last hooks before its own fails, and stops under --bail", () => {
    const hooks = mocha(
      `before(() => { ${FAILING}; }); after(() => console.log('cleaned up')); it('passes', () => {});`,
      PLUGIN,
    );
    expect(hooks.status).to.equal(1);
    expect(hooks.output).to.include('cleaned up').and.to.include(NOT_AWAITED);
    expect(outcomes(`it('a', () => { ${FAILING}; }); it('b', () => {});`, [...PLUGIN, '--bail'])).to.deep.include({
      passed: [],
      failed: ['a'],
    });
  });

  it('works in an ES module, whichever build the spec has loaded', () => {
    const files = {
      'package.json': '{ "type": "module" }',
      'a.spec.js': `import * as h from 'charmest'; it('imports', () => { ${FAILING}; });`,
      'b.spec.cjs': `it('requires', () => { ${FAILING}; }); it('passes', () => {});`,
    };
    expect(outcomes(files, PLUGIN)).to.deep.include({ failed: ['imports', 'requires'], passed: ['passes'] });
  });
});
