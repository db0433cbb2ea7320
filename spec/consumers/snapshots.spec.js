// Snapshots from the packed package, in each runner.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PROJECT, runNode, setUpProject, tool } from './project.js';

const ESM = "import { assertThat } from 'charmest'; import { matchesSnapshot } from 'charmest/node';";
const CJS = "const { assertThat } = require('charmest'); const { matchesSnapshot } = require('charmest/node');";

const mocha = (version, ...flags) => [
  tool(`mocha${version}/bin/mocha.js`),
  '--no-config',
  '--no-package',
  ...flags,
  'spec/*.test.*',
];
const jest = (config, ...flags) => [
  tool('jest/bin/jest.js'),
  '--config',
  JSON.stringify({ testRegex: 'test.cjs', ...config }),
  ...flags,
];
const vitest = (...flags) => [tool('vitest/vitest.mjs'), 'run', '--root', '.', '--globals', ...flags];
const PARALLEL = ['--parallel', '--jobs', '2'];

const RUNNERS = {
  'Mocha 12, as ESM': ['js', ESM, mocha(12)],
  'Mocha 11, as CommonJS': ['cjs', CJS, mocha(11)],
  'Mocha with tsx': ['ts', `${ESM} interface Unused {}`, mocha(12, '--node-option', 'import=tsx')],
  'Mocha with tsx, as CommonJS': ['cts', `${ESM} interface Unused {}`, mocha(11, '--require', 'tsx/cjs')],
  'Mocha 11 in parallel': ['js', ESM, mocha(11, ...PARALLEL)],
  'Mocha 12 in parallel': ['cjs', CJS, mocha(12, ...PARALLEL)],
  'Jest in one process': ['cjs', CJS, jest({}, '--runInBand')],
  'Jest with workers': ['cjs', CJS, jest({}, '--maxWorkers=2', '--no-cache')],
  'Jest with jsdom and fake timers': [
    'cjs',
    CJS,
    jest({ testEnvironment: 'jsdom', fakeTimers: { enableGlobally: true } }),
  ],
  Vitest: ['js', ESM, vitest()],
  'Vitest with threads': ['ts', ESM, vitest('--pool', 'threads')],
  'node:test': ['js', `${ESM} import { it } from 'node:test';`, ['--test', '--test-reporter', 'spec']],
};

const COMPARE = { CI: '', UPDATE_SNAPSHOTS: '' };
const RECORD = { CI: '', UPDATE_SNAPSHOTS: '1' };

function newFolder() {
  const folder = mkdtempSync(join(PROJECT, 'snapshots in é '));
  mkdirSync(join(folder, 'spec'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

const invoice = (price) => `
  it('has its data', () => assertThat(
    { id: Math.random(), price: ${price}, due: new Date(0), url: new URL('https://example.com'), error: new RangeError('low'),
      bytes: [Buffer.from('a'), new ArrayBuffer(1), Float32Array.of(1)], tags: new Map([[/a/, new Set([1n])]]) },
    matchesSnapshot('golden/invoice.json').ignoring('id'),
  ));
  it('has its image', () => assertThat(Uint8Array.of(0, 1), matchesSnapshot('golden/invoice.png')));`;
const text = (content, name) =>
  `it('has its text', () => assertThat('${content}', matchesSnapshot('golden/${name}')));`;

describe('snapshots', () => {
  before(setUpProject);
  let firstFile;

  for (const [runner, [extension, header, args]] of Object.entries(RUNNERS)) {
    it(`are recorded, compared and kept apart in ${runner}`, () => {
      const folder = newFolder();
      const run = (env, one, other) => {
        writeFileSync(join(folder, `spec/one.test.${extension}`), `${header}\n${one}`);
        writeFileSync(join(folder, `spec/other.test.${extension}`), `${header}\n${other}`);
        return runNode(args, folder, env);
      };
      const expectPass = ({ status, output }) => expect(status, output).to.equal(0);
      const expectFailure = ({ status, output }, words) => {
        expect(output).to.include(words);
        expect(status, output).to.be.above(0);
      };
      const read = (name) => readFileSync(join(folder, 'spec/golden', name), 'utf8');
      const page = text('<p>é</p>', 'page.html');

      expectFailure(
        run(COMPARE, invoice(5), page),
        'The snapshot "spec/golden/invoice.json" does not exist. To record it',
      );
      expect(existsSync(join(folder, 'spec/golden'))).to.equal(false);
      expectPass(run(RECORD, invoice(5) + page, page));
      expect(readdirSync(join(folder, 'spec/golden'))).to.deep.equal(['invoice.json', 'invoice.png', 'page.html']);
      expect([read('page.html'), read('invoice.json')]).to.deep.equal([
        '<p>é</p>',
        (firstFile ??= read('invoice.json')),
      ]);
      expectPass(run(COMPARE, invoice(5), page));
      expectFailure(run(COMPARE, invoice(6), page), 'but: price: expected <5>, was <6>');

      const clash = run(RECORD, invoice(6) + text('one', 'a.txt'), text('other', 'a.txt'));
      expectFailure(clash, `already used for a different value in this run, at spec/${read('a.txt')}.test.`);
      expect(JSON.parse(read('invoice.json')).price).to.equal(6);
    });
  }

  for (const flags of [[], PARALLEL]) {
    it(`are recorded again by each run of Mocha under ${['--watch', ...flags].join(' ')}`, async () => {
      const folder = newFolder();
      const edit = (content) => writeFileSync(join(folder, 'spec/one.test.cjs'), `${CJS}\n${text(content, 'a.txt')}`);
      edit('first');
      const watcher = spawn(process.execPath, mocha(12, '--watch', ...flags), {
        cwd: folder,
        env: { ...process.env, ...RECORD },
      });
      let output = '';
      const collect = (chunk) => (output += chunk);
      watcher.stdout.on('data', collect);
      const untilRuns = async (count) => {
        while ((output.match(/\d+ passing/g)?.length ?? 0) < count) await once(watcher.stdout, 'data');
      };
      try {
        await untilRuns(1);
        // The watcher may not be ready yet when the first run ends.
        const editing = setInterval(edit, 2000, 'second');
        await untilRuns(2).finally(() => clearInterval(editing));
      } finally {
        watcher.kill('SIGINT');
      }
      expect(output).not.to.include('0 passing');
      expect(readFileSync(join(folder, 'spec/golden/a.txt'), 'utf8')).to.equal('second');
    });
  }
});
