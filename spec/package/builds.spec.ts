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

describe('the builds', () => {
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
    expect(runNode('--input-type=module', '-e', program).output).to.equal(
      'false an item at [0].id: expected <2>, was <1>\n',
    );
  });

  it('leave out of a bundle the matchers that it does not import', () => {
    const bundle = bundleOf("export { assertThat, startsWith } from 'charmest';");
    expect(bundle.match(/^var \w+ = class\b.* extends (\w+Matcher|Combination|HasSubstring)\b/gm)).to.deep.equal([
      'var TypeSafeMatcher = class extends BaseMatcher',
      'var HasSubstring = class extends TypeSafeMatcher',
    ]);
    expect(bundle).not.to.match(/compareObjects|jsTokens|diffArrays/);
  });

  it('need nothing of Node outside charmest/node', () => {
    const entryPoints = ['charmest', 'charmest/mock', 'charmest/junit', 'charmest/adapters'];
    expect(bundleOf(entryPoints.map((name) => `export * from '${name}';`).join('\n'))).not.to.match(/^import /m);
  });
});
