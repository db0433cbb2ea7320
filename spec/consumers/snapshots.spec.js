// Snapshots from the packed package, in each runner.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { runNode, setUpProject, tool } from './project.js';
import { CJS, jest, mocha, newFolder, PARALLEL, RUNNERS } from './runners.js';

const COMPARE = { CI: '', UPDATE_SNAPSHOTS: '' };
const RECORD = { CI: '', UPDATE_SNAPSHOTS: '1' };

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
      const recording = run(RECORD, invoice(5) + page, page);
      expectPass(recording);
      expect(recording.output).to.include('charmest: recorded "spec/golden/invoice.json".');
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

  it('are recorded anew by each run of Jest that one parent has forked', () => {
    const folder = newFolder();
    for (const name of ['one', 'other']) {
      writeFileSync(join(folder, `spec/${name}.test.cjs`), `${CJS}\n${text(name, 'a.txt')}`);
    }
    const parent = `
      const [script, ...args] = ${JSON.stringify(jest({}, '--runInBand'))};
      const run = (name) => new Promise((resolve) => require('node:child_process').fork(script, [...args, name], { execArgv: [] }).on('exit', resolve));
      run('one.test').then(async (first) => console.log(first, await run('other.test')));`;
    const { stdout, output } = runNode(['-e', parent], folder, RECORD);
    expect([stdout, readFileSync(join(folder, 'spec/golden/a.txt'), 'utf8')], output).to.deep.equal(['0 0\n', 'other']);
  });

  it('name mock-fs as the cause, write nothing into it, and work inside its bypass', () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'a.txt'), 'real');
    const program = `${CJS}
      const mockFs = require(${JSON.stringify(tool('mock-fs'))});
      const attempt = (value, name) => { try { assertThat(value, matchesSnapshot(name)); return 'passed'; } catch (error) { return error.message; } };
      mockFs({ 'b.txt': 'fake' });
      const outcomes = [attempt('real', 'a.txt'), attempt('new', 'b.txt'), mockFs.bypass(() => attempt('real', 'a.txt'))];
      mockFs.restore();
      console.log(JSON.stringify(outcomes));`;
    writeFileSync(join(folder, 'a.cjs'), program);
    const cause =
      'because the file system has been replaced, as by mock-fs. Restore it before this assertion, or put the assertion inside mock.bypass().';
    expect(JSON.parse(runNode(['a.cjs'], folder, RECORD).stdout)).to.deep.equal([
      `The snapshot "a.txt" cannot be read, ${cause}`,
      `The snapshot "b.txt" cannot be written, ${cause}`,
      'passed',
    ]);
  });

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
