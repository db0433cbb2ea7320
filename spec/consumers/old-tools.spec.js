// The oldest Jest that charmest runs in, and a compiler that is too old. They have a project of their own, because
// their commands and packages would replace those of the other specs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, runNode, setUpProject, TARBALL } from './project.js';

const JEST_TESTS = `
  const { assertThat, equalTo, eventually, is } = require('charmest');
  const { mock, verify } = require('charmest/mock');
  test('passes', () => {
    const log = mock();
    log({ at: new Date(1) });
    verify(log)({ at: new Date(1) });
  });
  test('fails', () => assertThat({ user: { name: 'al' } }, equalTo({ user: { name: 'jo' } })));
  test('waits', () => eventually(() => 1, is(2), { timeout: 20 }));`;

describe('an old tool', () => {
  let folder;
  const write = (name, text) => writeFileSync(join(folder, name), text);
  before(() => {
    setUpProject();
    folder = mkdtempSync(join(tmpdir(), 'charmest-'));
    write('package.json', '{}');
    const packages = [TARBALL, 'jest@26.6.3', 'typescript@4.9.5'];
    execFileSync('npm', ['install', '--no-audit', '--no-fund', ...packages], { cwd: folder, stdio: 'pipe' });
  });
  after(() => rmSync(folder, { recursive: true }));

  for (const testEnvironment of ['node', 'jsdom']) {
    it(`Jest 26 runs charmest in its ${testEnvironment} environment, with the manual's mapping`, () => {
      const [, mapping] = /`moduleNameMapper: (.*?)`/.exec(readFileSync(join(ROOT, 'docs/runners.md'), 'utf8'));
      write(
        'jest.config.js',
        `module.exports = { testEnvironment: '${testEnvironment}', moduleNameMapper: ${mapping} };`,
      );
      write('a.test.js', JEST_TESTS);
      expect(runNode(['node_modules/jest/bin/jest.js'], folder).output)
        .to.include('2 failed, 1 passed')
        .and.include('but: user.name: expected "jo", was "al"')
        .and.include('Timed out after 20 ms');
    });
  }

  for (const module of ['commonjs', 'node16']) {
    it(`TypeScript 4.9 says which version is needed, for modules of ${module}`, () => {
      write('a.ts', "import { is } from 'charmest';\nimport { mock } from 'charmest/mock';\nmock(is(1));");
      write('tsconfig.json', JSON.stringify({ compilerOptions: { module, types: [], noEmit: true }, files: ['a.ts'] }));
      const errors = runNode(['node_modules/typescript/bin/tsc'], folder).output.trim().split('\n');
      expect(errors).to.have.length(2);
      for (const error of errors) expect(error).to.include("needs-typescript-5.4-or-later.d.ts' is not a module");
    });
  }
});
