// A fixture's test says in its title whether it passes, fails or is skipped.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { expectClashes } from '../types/clashes/expect-errors.js';
import { PROJECT, ROOT, runNode, setUpProject, tool } from './project.js';
import { newFolder, RUNNERS } from './runners.js';

const OUTCOMES = { passed: 'passes', failed: 'fails', pending: 'skips', skipped: 'skips' };
const DIFFERENCE = 'but: user.name: expected "jo", was "al"';

function expectOutcomes(tests, count) {
  expect(tests).to.have.length(count);
  for (const { title, status } of tests) expect(OUTCOMES[status], title).to.equal(title.split(' ')[0]);
}

function expectFailures({ status, output }, ...texts) {
  expect(status, output).to.be.above(0);
  for (const text of texts) expect(output, output).to.include(text);
}

const testsInJestFormat = ({ stdout }) => JSON.parse(stdout).testResults.flatMap((file) => file.assertionResults);

describe('the packed package', () => {
  before(setUpProject);

  for (const version of [11, 12]) {
    it(`runs in Mocha ${version}, from ESM and CommonJS`, () => {
      const mocha = (...flags) =>
        runNode([tool(`mocha${version}/bin/mocha.js`), '--no-config', ...flags, 'mocha.spec.js', 'mocha.spec.cjs']);
      const { passes, failures, pending } = JSON.parse(mocha('--reporter', 'json').stdout);
      const byStatus = Object.entries({ passed: passes, failed: failures, pending });
      expectOutcomes(
        byStatus.flatMap(([status, tests]) => tests.map(({ title }) => ({ title, status }))),
        8,
      );
      for (const result of [mocha(), mocha('--parallel')]) {
        expectFailures(
          result,
          '4 failing',
          DIFFERENCE,
          'Timed out after 20 ms',
          'mailer.send("jo") to be called once',
          'but: <1n> was less than <2n>',
        );
        expect(result.output).not.to.match(/\+ expected|charmest[\\/]dist/);
      }
    });
  }

  it('runs in Jest', () => {
    const jest = (...flags) =>
      runNode([tool('jest/bin/jest.js'), '--config', '{"testRegex":"jest.test.cjs"}', ...flags]);
    expectOutcomes(testsInJestFormat(jest('--json')), 7);
    const result = jest();
    expect(result.output).not.to.match(/Expected value|Difference:|assert\.fail|charmest Assertion/);
    expectFailures(
      result,
      DIFFERENCE,
      '"name": a string starting with "j"',
      'Expected: a value greater than <5>',
      'argument 1: was "hello"',
    );
  });

  it('runs in Vitest', () => {
    const vitest = (...flags) => runNode([tool('vitest/vitest.mjs'), 'run', '--root', '.', 'vitest.test.js', ...flags]);
    expectOutcomes(testsInJestFormat(vitest('--reporter', 'json')), 9);
    expectFailures(
      vitest(),
      DIFFERENCE,
      '"name": a string starting with "j"',
      'a value greater than <5>',
      'argument 1: was "hello"',
    );
  });

  it("gives Vitest's asymmetric matchers the verdicts that they have there", () => {
    const flags = ['--root', '.', 'vitest-asymmetric.test.js', '--reporter', 'json'];
    expectOutcomes(testsInJestFormat(runNode([tool('vitest/vitest.mjs'), 'run', ...flags])), 2);
  });

  it('runs in Jasmine, with its asymmetric matchers', () => {
    const result = runNode([tool('jasmine/bin/jasmine.js'), '--no-color', 'jasmine.test.js']);
    expectFailures(
      result,
      '4 specs, 2 failures',
      'but: user: expected <jasmine.objectContaining({ id: jasmine.any(String) })>, was <{ id: 7 }>',
      'to equal a string starting with "j"',
    );
    expect(result.output).not.to.include('in Jasmine passes');
  });

  it('runs in node:test', () => {
    const result = runNode(['--test-reporter', 'tap', 'node.test.js']);
    const tests = [...result.stdout.matchAll(/^(not )?ok \d+ - (.+?)( # SKIP.*)?$/gm)];
    expectOutcomes(
      tests.map(([, not, title, skip]) => ({ title, status: not ? 'failed' : skip ? 'skipped' : 'passed' })),
      4,
    );
    expectFailures(result, DIFFERENCE, 'argument 1: was "hello"');
    // TAP has fields for a diff view. The spec reporter would print them as escaped strings.
    expect(result.output).to.match(/^ +expected: /m);
    for (const flags of [[], ['--test']]) {
      const readable = runNode([...flags, '--test-reporter', 'spec', 'node.test.js']);
      expectFailures(readable, DIFFERENCE);
      expect(readable.output).not.to.match(/actual: |showDiff|library/);
    }
  });

  it('leaves a forgotten await to the runners that report it', () => {
    for (const [header, program] of [
      ["import { test } from 'vitest';", [tool('vitest/vitest.mjs'), 'run', '--root', '.']],
      ["import { test } from 'node:test';", ['--test']],
      // Jasmine shuffles its tests, and would end before the failure if the one that forgets came last.
      ['const test = it;', [tool('jasmine/bin/jasmine.js'), '--random=false']],
    ]) {
      writeFileSync(
        join(PROJECT, 'forgotten.test.js'),
        `${header} import { eventually, is } from 'charmest';
        test('forgets', () => void eventually(() => 1, is(2), { timeout: 10 }));
        test('comes after', () => new Promise((resolve) => setTimeout(resolve, 500)));`,
      );
      const result = runNode([...program, 'forgotten.test.js']);
      expectFailures(result, 'Timed out after 10 ms');
      expect(result.output).not.to.include('Write await');
    }
  });

  for (const environment of ['node', 'jsdom']) {
    it(`waits under Jest's fake timers, and reads files, in its ${environment} environment`, () => {
      const config = JSON.stringify({ testRegex: 'jest-timers.test.cjs', testEnvironment: environment });
      expectOutcomes(testsInJestFormat(runNode([tool('jest/bin/jest.js'), '--config', config, '--json'])), 3);
    });
  }

  it("waits under Vitest's and node:test's fake timers", () => {
    const vitest = runNode([
      tool('vitest/vitest.mjs'),
      'run',
      '--root',
      '.',
      'vitest-timers.test.js',
      '--reporter',
      'json',
    ]);
    expectOutcomes(testsInJestFormat(vitest), 2);
    const { status, output } = runNode(['--test-reporter', 'tap', 'node-timers.test.js']);
    expect([status, output.match(/^ok \d/gm)?.length], output).to.deep.equal([0, 2]);
  });

  for (const [runner, header, install] of [
    ['Jest in one process', '', 'jest.useFakeTimers()'],
    ['Vitest', "import { vi } from 'vitest';", 'vi.useFakeTimers()'],
    ['node:test', '', 'context.mock.timers.enable()'],
  ]) {
    it(`says that fake timers which a test installed were not advanced, in ${runner}`, () => {
      const [extension, imports, args] = RUNNERS[runner];
      const folder = newFolder();
      const test = `it('waits', ${install.startsWith('context') ? '(context)' : '()'} => (${install}, eventually(() => 1, is(2), { timeout: 20 })));`;
      writeFileSync(join(folder, `spec/one.test.${extension}`), `${imports} ${header}\n${test}`);
      expectFailures(runNode(args, folder), 'hint: fake timers are installed, and were not advanced.');
    });
  }

  for (const version of [5, 7]) {
    it(`has types that hold on TypeScript ${version === 5 ? '5.4' : version}`, () => {
      const compiler = tool(`typescript${version}/bin/tsc`);
      const bundler = ['--module', 'preserve', '--moduleResolution', 'bundler'];
      for (const flags of [[], bundler]) {
        expect(runNode([compiler, '--project', 'types', ...flags])).to.include({ status: 0, output: '' });
      }
      expectClashes(runNode([compiler, '--project', 'types/clashes', '--pretty', 'false']).output);
    });
  }

  it("has types that take other libraries' spies and matchers, on each supported compiler", () => {
    const compilers = [tool('typescript5'), join(ROOT, 'node_modules/typescript'), tool('typescript7')];
    for (const compiler of compilers) {
      const result = runNode([join(compiler, 'bin/tsc'), '--project', 'library-types']);
      expect(result, compiler).to.include({ status: 0, output: '' });
    }
  });
});
