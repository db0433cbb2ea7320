// Each runner: the extension of its specs, their imports, and the arguments for Node that run the folder spec/.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, tool } from './project.js';

const IMPORTS = {
  charmest: 'assertThat, eventually, is',
  'charmest/mock': 'mock, when',
  'charmest/node': 'matchesSnapshot',
};
const importing = (write) => Object.entries(IMPORTS).map(write).join(' ');
const ESM = importing(([path, names]) => `import { ${names} } from '${path}';`);
export const CJS = importing(([path, names]) => `const { ${names} } = require('${path}');`);

export const mocha = (version, ...flags) => [
  tool(`mocha${version}/bin/mocha.js`),
  '--no-config',
  '--no-package',
  ...flags,
  'spec/*.test.*',
];
export const jest = (config, ...flags) => [
  tool('jest/bin/jest.js'),
  '--config',
  JSON.stringify({ testRegex: 'test.cjs', ...config }),
  ...flags,
];
const vitest = (...flags) => [tool('vitest/vitest.mjs'), 'run', '--root', '.', '--globals', ...flags];
export const PARALLEL = ['--parallel', '--jobs', '2'];

export const RUNNERS = {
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

export function newFolder() {
  const folder = mkdtempSync(join(PROJECT, 'snapshots in é '));
  mkdirSync(join(folder, 'spec'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}
