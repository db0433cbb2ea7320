// The packed plugin under ESLint 9 and 10, and migrated suites under their own runners.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PROJECT, ROOT, runNode, setUpProject, tool } from './project.js';
import { newFolder, RUNNERS } from './runners.js';

const ESLINTS = { 9: tool('eslint9/bin/eslint.js'), 10: join(ROOT, 'node_modules/eslint/bin/eslint.js') };
const fixture = (name) => join(PROJECT, 'eslint', name);

function folderWith(files) {
  const folder = newFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** In each pair of tests, the first passes and the second fails. */
const testsOf = (assertions) =>
  Object.entries(assertions)
    .flatMap(([assertion, values]) => values.map((value, index) => [assertion, value, index]))
    .map(
      ([assertion, value, index], id) =>
        `it('${index ? 'fails' : 'passes'} ${id}', async () => { const v = ${value}; ${assertion}; });`,
    )
    .join('\n');

const jestTests = (spies) =>
  `const called = (...args) => { const spy = ${spies}.fn(); spy(...args); return spy; };\n` +
  testsOf({
    'expect(v).toBeNull()': ['null', 'undefined'],
    'expect(v).toEqual({ id: expect.any(Number), at: expect.closeTo(1) })': ['{ id: 1, at: 1 }', '{ id: 1, at: 2 }'],
    'expect(v).toHaveLength(1)': ['JSON.parse("[1]")', '[1].values()'],
    "expect(v).not.toHaveBeenCalledWith('a')": ["called('b')", "called('a')"],
    "await expect(v).rejects.toThrow('low')": ["Promise.reject(new Error('too low'))", 'Promise.resolve(1)'],
  });

describe('the ESLint plugin', () => {
  before(setUpProject);

  for (const [version, eslint] of Object.entries(ESLINTS)) {
    describe(`in ESLint ${version}`, () => {
      const weak = "import { assertThat, contains, not } from 'charmest';\nassertThat(['a'], not(contains('a')));\n";

      for (const [format, name, config] of [
        ['ESM', 'eslint.config.mjs', () => readFileSync(fixture('recommended.config.mjs'), 'utf8')],
        ['CommonJS', 'eslint.config.cjs', () => "module.exports = [require('charmest/eslint').configs.recommended];"],
      ]) {
        it(`reports a trap, from ${format}`, () => {
          const folder = folderWith({ [name]: config(), 'spec/a.js': weak });
          cpSync(join(folder, 'spec'), join(folder, 'test'), { recursive: true });
          const { status, output } = runNode([eslint, 'test'], folder);
          expect(output).to.match(/2:23 +error +contains\(x\) means exactly .* charmest\/no-weak-assertion/);
          expect(status).to.equal(1);
        });
      }

      it("migrates the manual's sample, and uses types where it has them", () => {
        const [before, after] = ['before', 'after'].map((name) => readFileSync(fixture(`chai.${name}.js`), 'utf8'));
        const folder = folderWith({ 'spec/a.js': before, 'spec/b.ts': before, 'tsconfig.json': '{}' });
        cpSync(fixture('migrate.config.mjs'), join(folder, 'eslint.config.mjs'));
        expect(runNode([eslint, '--fix', 'spec'], folder)).to.include({ status: 0, output: '' });
        expect(readFileSync(join(folder, 'spec/a.js'), 'utf8')).to.equal(after);
        expect(readFileSync(join(folder, 'spec/b.ts'), 'utf8')).to.include(
          "assertThat(cart.lines[0].sku, containsString('t'));",
        );
      });
    });
  }

  for (const [runner, source] of Object.entries({
    'Jest in one process': jestTests('jest'),
    Vitest: `import { expect, it, vi } from 'vitest';\n${jestTests('vi')}`,
    'node:test': `import assert from 'node:assert';\nimport { it } from 'node:test';\n${testsOf({
      'assert.equal(v, 5)': ["'5'", '6'],
      'assert.deepStrictEqual(v, { a: [1] })': ['{ a: [1] }', "{ a: ['1'] }"],
      'assert.throws(v, /^RangeError/)': ["() => 'a'.repeat(-1)", '() => null.a'],
      'assert.doesNotMatch(v, /a/)': ["'b'", 'undefined'],
      'await assert.rejects(v)': ['async () => null.a', '() => null.a'],
    })}`,
  })) {
    it(`keeps each verdict of a suite under ${runner}`, () => {
      const [extension, , args] = RUNNERS[runner];
      const file = `spec/a.test.${extension}`;
      const folder = folderWith({ [file]: source });
      cpSync(fixture('migrate.config.mjs'), join(folder, 'eslint.config.mjs'));
      const failed = () => new Set(runNode(args, folder).output.match(/(?<=(● |✖ |FAIL .*> ))(fails|passes) \d+/g));
      const wanted = new Set([1, 3, 5, 7, 9].map((id) => `fails ${id}`));
      expect(failed(), 'before').to.deep.equal(wanted);
      expect(runNode([ESLINTS[10], '--fix', file], folder)).to.include({ status: 0, output: '' });
      expect(readFileSync(join(folder, file), 'utf8').match(/assertThat\(/g)).to.have.lengthOf(10);
      expect(failed(), 'after').to.deep.equal(wanted);
    });
  }

  it("has types that fit ESLint's, under import and require", () => {
    const config = (head) => `${head}\nimport { defineConfig } from 'eslint/config';
      export const config = defineConfig(charmest.configs.recommended, { plugins: { charmest } });`;
    const folder = folderWith({
      'a.mts': config("import charmest from 'charmest/eslint';"),
      'b.cts': config("import charmest = require('charmest/eslint');"),
      'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "nodenext", "noEmit": true, "types": [] } }',
    });
    expect(runNode([join(ROOT, 'node_modules/typescript/bin/tsc')], folder)).to.include({ status: 0, output: '' });
  });
});
