// Times the ESLint plugin beside ESLint with no rules. Six lines in ten are assertions.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import plugin from '../../dist/eslint.js';

const ROUNDS = 9;

const SUITES = {
  recommended: [
    "import { assertThat, containsString, equalTo, hasItem, hasProperties, hasSize, is, not, throws } from 'charmest';",
    'assertThat(order.id, is(id));',
    "assertThat(order.lines, equalTo([{ sku: 'tea', count: id }]));",
    "assertThat(order.note, containsString('gift'));",
    "assertThat(order.tags, not(hasItem('late')));",
    'assertThat(order, hasProperties({ lines: hasSize(1) }));',
    "assertThat(() => load(-1), throws(RangeError).withMessageContaining('id'));",
  ],
  migrate: [
    "import { expect } from 'chai';",
    'expect(order.id).to.equal(id);',
    "expect(order.lines).to.deep.equal([{ sku: 'tea', count: id }]);",
    "expect(order.note).to.include('gift');",
    "expect(order.tags).not.to.include('late');",
    "expect(order).to.have.property('lines').with.lengthOf(1);",
    "expect(() => load(-1)).to.throw(RangeError, 'id');",
  ],
};

function sourceOf([head, ...assertions]) {
  const load = "const load = (id) => ({ id: Number(id), lines: [{ sku: 'tea', count: 1 }], note: '', tags: [''] });";
  const test = (id) => [
    `it('loads ${id}', () => {`,
    `const id = ${id};`,
    'const order = load(id);',
    ...assertions,
    '});',
  ];
  return [head, load, ...Array.from({ length: 1000 }, (_, id) => test(id)).flat()].join('\n');
}

/** Gives the best times, of rounds that take turns. Each round changes the text, so that nothing is reused. */
function measure(linter, file, languageOptions, name) {
  const source = sourceOf(SUITES[name]);
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    [{}, plugin.configs[name]].forEach((config, index) => {
      const start = performance.now();
      const messages = linter.verify(
        `${source}// ${round} ${index}`,
        [{ files: ['*.?s'], languageOptions }, config],
        file,
      );
      times[index].push(performance.now() - start);
      if (messages.length !== (index === 1 && name === 'migrate' ? 6000 : 0)) throw new Error(messages[0]?.message);
    });
  }
  return times.map((all) => Math.min(...all));
}

export function measureLinting() {
  const folder = mkdtempSync(join(tmpdir(), 'charmest-'));
  writeFileSync(join(folder, 'a.ts'), '');
  writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "strict": true, "types": [] } }');
  const { parser } = typescript;
  const parserOptions = { project: true, tsconfigRootDir: folder, disallowAutomaticSingleRunInference: true };
  const linter = new Linter({ cwd: folder });
  const results = [
    ['JavaScript', 'a.js', {}],
    ['TypeScript', 'a.ts', { parser }],
    ['TypeScript with types', 'a.ts', { parser, parserOptions }],
  ].map(([name, file, options]) => ({
    name,
    times: Object.keys(SUITES).map((config) => measure(linter, join(folder, file), options, config)),
  }));
  rmSync(folder, { recursive: true });
  return results;
}
