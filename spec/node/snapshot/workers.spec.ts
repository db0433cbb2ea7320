// Processes that a runner has started, played by children of a small program.
import { expect } from 'chai';
import { nodeAmong } from '../../support/mocha-project.js';

const WORKER = `
  const { assertThat } = require('charmest'), { matchesSnapshot } = require('charmest/node');
  process.once('message', (value) => {
    let outcome = 'recorded';
    try { assertThat(value.repeat(100000), matchesSnapshot('a.txt')); } catch (error) { outcome = error.message.split('\\n')[0]; }
    process.send(outcome, () => process.disconnect());
  });
  process.send('ready');`;

/** Lets one worker for each value record it at the same moment. `prepare` and `report` are code that runs before and after. */
function runWorkers(values: string[], prepare = '', report = 'null') {
  const runner = `
    const fs = require('node:fs'), { fork } = require('node:child_process'), { once } = require('node:events');
    const logs = 'tmp/charmest-snapshots-' + process.getuid(), values = ${JSON.stringify(values)};
    fs.mkdirSync('tmp');
    ${prepare};
    const env = { UPDATE_SNAPSHOTS: '1', MOCHA_WORKER_ID: '0', TMPDIR: 'tmp' };
    const workers = values.map((_, index) => fork(index + '.cjs', { env }));
    Promise.all(workers.map((worker) => once(worker, 'message')))
      .then(() => Promise.all(workers.map((worker, index) => (worker.send(values[index]), once(worker, 'message')))))
      .then((outcomes) => console.log(JSON.stringify({ outcomes: outcomes.map(([first]) => first), report: ${report} })));`;
  const files = Object.fromEntries(values.map((_, index) => [`${index}.cjs`, WORKER]));
  return JSON.parse(nodeAmong({ ...files, 'runner.cjs': runner }, ['runner.cjs']).stdout);
}

describe('workers that record one file at once @slow', () => {
  it('leave the whole value of one, and refuse the others', () => {
    const values = [...'abcdef'];
    const { outcomes, report } = runWorkers(values, '', `fs.readFileSync('a.txt', 'utf8')`);
    const winner = outcomes.indexOf('recorded');
    expect(report).to.equal(values[winner].repeat(100_000));
    expect(outcomes.toSpliced(winner, 1)).to.deep.equal(
      Array(5).fill(
        `The snapshot "a.txt" was already used for a different value in this run, at ${winner}.cjs:5. Give each value a file of its own, or ignore the places that change.`,
      ),
    );
  });

  it('all pass if they have the same value, and remove the logs of a run that is over', () => {
    const prepare = `fs.mkdirSync(logs + '/99999999', { recursive: true })`;
    expect(runWorkers([...'aaaa'], prepare, `fs.readdirSync(logs).map((name) => name == process.pid)`)).to.deep.equal({
      outcomes: Array(4).fill('recorded'),
      report: [true],
    });
  });

  it('refuse a value that matched the file just before another replaced it', () => {
    const run = (matcher) =>
      `const h = require('charmest'), { matchesSnapshot } = require('charmest/node'); h.assertThat(process.argv[2], ${matcher});`;
    const files = {
      'a.txt': 'old',
      // It is a worker of the same runner, and runs between the comparison and the end of the assertion.
      'first.cjs': `${run(`h.allOf(matchesSnapshot('a.txt'), h.satisfies('', () => (process.send(1), wait())))`)}
        function wait() { while (require('fs').readFileSync('a.txt', 'utf8') === 'old'); return true; }`,
      'second.cjs': run(`matchesSnapshot('a.txt')`),
      'runner.cjs': `const { fork } = require('node:child_process');
        fork('first.cjs', ['old']).once('message', () => fork('second.cjs', ['new']));`,
    };
    const { output } = nodeAmong(files, ['runner.cjs'], { UPDATE_SNAPSHOTS: '1', MOCHA_WORKER_ID: '0', TMPDIR: '.' });
    expect(output).to.include(
      'TypeError: The snapshot "a.txt" was already used for a different value in this run, at second.cjs:1.',
    );
  });

  it('log each use of a file only once', () => {
    const program = `
      const { assertThat } = require('charmest'), { matchesSnapshot } = require('charmest/node'), fs = require('node:fs');
      for (let count = 0; count < 50; count++) assertThat(1, matchesSnapshot('a.json'));
      const logs = fs.readdirSync('.', { recursive: true }).filter((name) => /[0-9a-f]{64}$/.test(name));
      console.log(logs.map((name) => fs.readFileSync(name, 'utf8').split('\\n').length - 1));`;
    const env = { UPDATE_SNAPSHOTS: '1', MOCHA_WORKER_ID: '0', TMPDIR: '.' };
    expect(nodeAmong({ 'a.json': '1', 'a.cjs': program }, ['a.cjs'], env).output).to.equal('[ 1 ]\n');
  });

  it('do not follow a link in the place of their folder', () => {
    const prepare = `fs.mkdirSync('photos/99999999', { recursive: true }); fs.symlinkSync('../photos', logs)`;
    const { outcomes, report } = runWorkers(['a'], prepare, `[fs.readdirSync('photos'), fs.existsSync('a.txt')]`);
    expect(outcomes[0]).to.match(
      /^To record snapshots, .+ is not a folder of this user\)\. Set TMPDIR to one that can\.$/,
    );
    expect(report).to.deep.equal([['99999999'], false]);
  });
});
