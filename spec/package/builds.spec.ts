import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { ROOT, runNode } from '../support/programs.js';

const bundleOf = (contents: string) =>
  // Without the project's tsconfig, `charmest` is the built package.
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    tsconfigRaw: {},
  }).outputFiles[0].text;

describe('the builds @slow', () => {
  it('work together, as ESM and as CommonJS', () => {
    const program = `
      import { createRequire } from 'node:module';
      import * as esm from 'charmest';
      import { verify } from 'charmest/mock';
      const require = createRequire(process.cwd() + '/');
      const cjs = require('charmest');
      class Id { constructor(id, at) { this.id = id; this.at = at; } }
      cjs.compareBy(Id, ({ id }) => ({ id }));
      esm.assertThat(new Id(1, 1), esm.equalTo(new Id(1, 2)));
      const log = require('charmest/mock').mock();
      log('a');
      verify(log)(cjs.startsWith('a'));
      console.log(esm.assertThat === cjs.assertThat, esm.mismatchOf(esm.everyItem(cjs.hasProperties({ id: 2 })), [{ id: 1 }]));`;
    expect(runNode('--input-type=module', '-e', program).output).to.equal('false an item at [0].id: was <1>\n');
  });

  const mixed = (source: string) =>
    runNode(
      '--input-type=module',
      '-e',
      `import { createRequire } from 'node:module';
      import * as imported from 'charmest';
      const required = createRequire(process.cwd() + '/')('charmest');
      for (const [one, other] of [[imported, required], [required, imported]]) {
        try {
          ${source};
          console.log('passed');
        } catch (error) {
          console.log(error.message.split('but: ')[1] ?? error.message);
        }
      }`,
    ).output;

  for (const [what, source, outcome] of [
    [
      'the secrets of a Map',
      `one.assertThat(new Map([['password', 'hunter2']]), other.everyItem(other.nullValue()))`,
      'an item at [0]: was <["password", …]>',
    ],
    [
      'the call of a function that throws',
      `one.assertThat(() => { throw new Error('no'); }, one.allOf(other.throws(), one.not(one.changes(() => 0))))`,
      'passed',
    ],
    [
      'the keys that are ignored',
      `one.assertThat({ get lazy() { console.log('read'); } }, one.anyOf(other.equivalentTo({ id: 1 }).ignoring('lazy')))`,
      'was <{ lazy: [Getter] }>\n            alternative 1: id: missing <1>',
    ],
    [
      'the items of an iterable that can be read once',
      `let left = 2;
      const once = { [Symbol.iterator]: () => ({ next: () => ({ value: left, done: left-- <= 0 }) }) };
      one.assertThat(once, one.allOf(one.hasSize(2), other.contains(2, 1)))`,
      'passed',
    ],
  ]) {
    it(`share ${what}, within one assertion`, () => expect(mixed(source)).to.equal(`${outcome}\n`.repeat(2)));
  }

  it('give each export its own name', () => {
    const program = `for (const entry of ['', '/mock', '/junit', '/node', '/adapters']) import('charmest' + entry).then((esm) => {
      for (const api of [esm, require('charmest' + entry)]) {
        console.log(Object.keys(api).filter((name) => typeof api[name] === 'function' && api[name].name !== name));
      }
    })`;
    expect(runNode('-e', program).output).to.equal('[]\n'.repeat(10));
  });

  it('have each module once in each format, and are neither minified nor mapped', () => {
    const files = readdirSync(join(ROOT, 'dist'));
    for (const extension of ['.js', '.cjs']) {
      const code = files
        .filter((name) => name.endsWith(extension))
        .map((name) => readFileSync(join(ROOT, 'dist', name), 'utf8'))
        .join('');
      for (const line of [
        'function viewOf(value, options = {}) {',
        'function jsTokensLoader() {',
        'class MockState {',
      ]) {
        expect(code.split(`\n${line}\n`), line).to.have.lengthOf(2);
      }
      expect(code).not.to.match(/^\/\/# sourceMappingURL/m);
    }
  });

  it('leave out of a bundle the matchers that it does not import', () => {
    const bundle = bundleOf("export { assertThat, startsWith } from 'charmest';");
    const classes = [...bundle.matchAll(/^var (\w+) = class\b.* extends /gm)].map(([, name]) => name);
    expect(classes).to.have.members([
      'AssertionError',
      'RecordingDescription',
      'StringDescription',
      'EqualityShortCuts',
      'GuardedMatcher',
      'TypeSafeMatcher',
      'HasSubstring',
      'ContainerMatcher',
      'CompositeMatcher',
    ]);
    expect(bundle).not.to.match(/compareObjects|ArrayDiff/);
  });

  it('load neither Mocha nor its entry points with charmest, and add no listener', () => {
    const program = `require('charmest'); console.log(Object.keys(require.cache).length, process.listenerCount('unhandledRejection'))`;
    expect(runNode('-e', program).output).to.equal('2 0\n');
  });

  it('load no ESLint with the plugin, and no plugin with another entry point', () => {
    const loaded = (entry: string) =>
      runNode('-p', `require('charmest${entry}'), Object.keys(require.cache).join()`).output;
    expect(loaded('/eslint')).not.to.include('node_modules');
    for (const entry of ['', '/adapters', '/junit', '/mocha', '/mock', '/node']) {
      expect(loaded(entry)).not.to.include('eslint.cjs');
    }
  });

  it('need nothing of Node outside the entry points for Node and Mocha', () => {
    const entryPoints = ['charmest', 'charmest/mock', 'charmest/junit', 'charmest/adapters'];
    expect(bundleOf(entryPoints.map((name) => `export * from '${name}';`).join('\n'))).not.to.match(/^import /m);
  });
});
