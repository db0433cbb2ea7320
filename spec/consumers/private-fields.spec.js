// Node reads private fields in every runner and thread. Other engines silently do without.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PROJECT, setUpProject, tool } from './project.js';

const READ = ['equal', '#cents: expected <7>, was <5>', '#balance.cents: expected <700>, was <5>'];
const UNREAD = ['was <Money {…}>, a different instance', 'was <Money {…}>, a different instance', 'equal'];

const IMPORTS = "import * as charmest from 'charmest'; import { privateVerdicts } from './private-fields.cjs';";
const TEST = `test('reads', () => expect(privateVerdicts(charmest)).toEqual(${JSON.stringify(READ)}));`;

const FILES = {
  'print-private.js': `${IMPORTS} console.log(JSON.stringify(privateVerdicts(charmest)));`,
  'private-worker.js': "import { Worker } from 'node:worker_threads'; new Worker('./print-private.js');",
  'private.test.js': `${IMPORTS} import { expect, test } from 'vitest'; ${TEST}`,
  ...Object.fromEntries(
    ['one', 'two'].map((name) => [
      `private-${name}.test.cjs`,
      `const charmest = require('charmest'), { privateVerdicts } = require('./private-fields.cjs'); ${TEST}`,
    ]),
  ),
};

function run(file, ...args) {
  const env = { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1' };
  const { status, stdout, stderr } = spawnSync(file, args, { cwd: PROJECT, encoding: 'utf8', env, timeout: 120_000 });
  expect(status, stdout + stderr).to.equal(0);
  return stdout + stderr;
}

describe('private fields', () => {
  before(() => {
    setUpProject();
    for (const [name, code] of Object.entries(FILES)) writeFileSync(join(PROJECT, name), code);
  });

  const node = process.execPath;
  for (const [host, [verdicts, ...command]] of Object.entries({
    'on Node': [READ, node, 'print-private.js'],
    'in a worker': [READ, node, 'private-worker.js'],
    'on Bun': [UNREAD, tool('.bin/bun'), 'print-private.js'],
    'on Deno': [
      UNREAD,
      node,
      tool('deno/bin.cjs'),
      'run',
      '--no-lock',
      '--allow-env',
      '--allow-read',
      'print-private.js',
    ],
  })) {
    it(`are ${verdicts === READ ? 'read' : 'not read'} ${host}, and nothing else is printed`, () =>
      expect(JSON.parse(run(...command))).to.deep.equal(verdicts));
  }

  for (const flags of [['--env=node'], ['--env=jsdom'], ['--coverage', '--coverageProvider=v8'], ['--coverage']]) {
    it(`are read in each of Jest's sandboxes, with ${flags.join(' ')}`, () => {
      const config = JSON.stringify({ testRegex: 'private-.*test.cjs', coverageReporters: ['none'] });
      const output = run(
        node,
        tool('jest/bin/jest.js'),
        '--config',
        config,
        '--runInBand',
        '--detectOpenHandles',
        ...flags,
      );
      expect(output).to.include('2 passed, 2 total').and.not.to.include('open handle');
    });
  }

  for (const pool of ['forks', 'threads', 'vmThreads']) {
    it(`are read in Vitest's ${pool}`, () =>
      expect(run(node, tool('vitest/vitest.mjs'), 'run', '--root', '.', '--pool', pool, 'private.test.js')).to.include(
        '1 passed',
      ));
  }
});
