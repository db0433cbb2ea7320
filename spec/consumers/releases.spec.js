// Earlier releases, built from Git's history: their examples on today's package, and their matchers beside today's.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { PROJECT, ROOT, runNode, setUpProject, tool } from './project.js';

const RELEASES = { '0.1.0': 'ceae0e5', '0.2.0': '601742c', '0.3.0': 'd67a309' };

/** Prints what each copy makes of the other's matchers, settings and mocks. */
const together = (first, second) => `
  const one = await import(${JSON.stringify(first)});
  const other = await import(${JSON.stringify(second)});
  const messageOf = (work) => {
    try {
      return work() ?? 'passed';
    } catch (error) {
      return error.message.trim().split(/\\n +/).at(-1);
    }
  };
  class Id { constructor(id, at) { this.id = id; this.at = at; } }
  other.compareBy(Id, ({ id }) => ({ id }));
  function* twice() { yield 1; yield 2; }
  let calls = 0;
  console.log(JSON.stringify([
    messageOf(() => one.assertThat([{ id: 1 }], one.everyItem(other.hasProperties({ id: one.is(2) })))),
    messageOf(() => one.assertThat({ name: 'al' }, one.equalTo({ name: other.startsWith('j') }))),
    messageOf(() => one.assertThat(new Id(1, 1), one.equalTo(new Id(1, 2)))),
    messageOf(() => one.assertThat(twice(), one.allOf(other.hasItem(2), one.hasItem(1), other.hasSize(2)))),
    one.not(other.containsString('x')).matches(undefined),
    one.containsInAnyOrder(...Array.from({ length: 30 }, (_, id) => other.hasProperties({ id }))).matches(
      Array.from({ length: 30 }, (_, index) => ({ id: 29 - index })),
    ),
    messageOf(() => one.assertThat(() => ++calls, one.allOf(other.returns(1), other.not(other.throws())))),
    messageOf(() => one.assertThat(1, one.equalTo(other.anything))),
  ]));`;

/** Prints the random assertions whose verdict has changed, although each of their matchers applies to its value. */
const changedVerdicts = (old) => `
  import fc from 'fast-check';
  import * as before from ${JSON.stringify(old)};
  import * as now from './dist/index.js';
  import { anyTree, anyValue, appliesThroughout, build } from './spec/support/matcher-trees.ts';
  const changed = fc
    .sample(fc.tuple(anyTree, anyValue), { numRuns: 20_000, seed: 1 })
    .flatMap(([tree, value]) => [[tree, value], [['not', tree], value]])
    .filter(([tree, value]) => build(tree, before).matches(value) !== build(tree, now).matches(value));
  console.log(JSON.stringify([changed.length > 100, changed.filter((each) => appliesThroughout(...each))]));`;

for (const [version, commit] of Object.entries(RELEASES)) {
  describe(`release ${version}`, () => {
    const source = join(PROJECT, `release-${version}`);

    before(function () {
      // A shallow clone or an archive has no history.
      if (spawnSync('git', ['cat-file', '-e', commit], { cwd: ROOT }).status !== 0) this.skip();
      setUpProject();
      mkdirSync(source);
      const input = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 28 });
      execFileSync('tar', ['-x'], { cwd: source, input });
    });

    // Jest and Vitest search the whole project, and would run the old release's fixtures too.
    after(() => rmSync(source, { recursive: true, force: true }));

    it('has examples that compile and pass unchanged', () => {
      const examples = join(PROJECT, `examples-${version}`);
      cpSync(join(source, 'examples'), examples, { recursive: true });
      const compilerOptions = { strict: true, module: 'nodenext', types: ['node', 'mocha'], skipLibCheck: true };
      writeFileSync(join(examples, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
      const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
      expect(runNode([compiler, '--noEmit'], examples)).to.include({ status: 0, output: '' });
      const flags = ['--no-config', '--no-package', '--import=tsx', '*.spec.ts'];
      const { status, output } = runNode([tool('mocha12/bin/mocha.js'), ...flags], examples);
      expect(status, output).to.equal(0);
      expect(output).to.match(/\b[1-9]\d+ passing/);
    });

    it('has matchers that work together with the current ones, whichever is loaded first', () => {
      // The tools that only an old build uses, such as Terser, are found further up, among those of this folder.
      symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
      expect(runNode(['scripts/build.js'], source)).to.include({ status: 0 });
      const old = `./release-${version}/dist/index.js`;
      for (const copies of [
        ['charmest', old],
        [old, 'charmest'],
      ]) {
        const { output } = runNode(['--input-type=module', '-e', together(...copies)]);
        // The copy that asserts writes the message, and the older ones repeat the expectation.
        const repeated = (words) => (copies[0] === old ? `expected ${words}, ` : '');
        expect(JSON.parse(output)).to.deep.equal([
          `but: an item at [0].id: ${repeated('is <2>')}was <1>`,
          `but: name: ${repeated('a string starting with "j"')}was "al"`,
          'passed',
          'passed',
          false,
          true,
          'passed',
          'anything is a matcher factory that was not called. Write anything().',
        ]);
      }
    });

    if (version !== '0.3.0') return;

    it('shares anyArgs() with the current mocks, in both directions', () => {
      const program = `
        const copies = [await import('charmest/mock'), await import('./release-${version}/dist/mock.js')];
        for (const [one, other] of [copies, copies.toReversed()]) {
          const send = one.mock();
          send(1, 2, 3);
          one.verify(send)(1, other.anyArgs());
        }`;
      expect(runNode(['--input-type=module', '-e', program])).to.include({ status: 0, output: '' });
    });

    it("has snapshots of real libraries' objects that still match, before and after recording completes them", () => {
      const run = (from, env) => {
        const program = `
          import { assertThat } from '${from[0]}';
          import { matchesSnapshot } from '${from[1]}';
          import { MORE_VALUES } from './more-values.js';
          import { VALUES } from './real-values.js';
          const passing = Object.entries({ ...VALUES, ...MORE_VALUES }).filter(([name, { make }], index) => {
            try {
              return !/Backbone|lru-cache/.test(name) && !assertThat(make(1), matchesSnapshot('old-files/' + index + '.json'));
            } catch {
              return false;
            }
          });
          console.log(passing.map(([name]) => name).join('\\n'));`;
        writeFileSync(join(PROJECT, 'old-files.js'), program);
        return runNode(['old-files.js'], PROJECT, { CI: '', UPDATE_SNAPSHOTS: '', ...env });
      };
      const [old, current] = [
        ['index', 'node'].map((name) => `./release-${version}/dist/${name}.js`),
        ['charmest', 'charmest/node'],
      ];
      const recorded = run(old, { UPDATE_SNAPSHOTS: '1' }).stdout;
      expect(recorded.split('\n')).to.include('Luxon DateTime').and.have.length.above(50);
      expect(run(current).stdout).to.equal(recorded);
      expect(run(current, { UPDATE_SNAPSHOTS: '1' }).output)
        .to.include('charmest: updated')
        .and.include(recorded);
      expect(run(current, { UPDATE_SNAPSHOTS: '1' }).output).to.equal(recorded);
    });

    it('has the same verdicts as the current code, wherever all matchers apply', () => {
      const program = changedVerdicts(pathToFileURL(join(source, 'dist/index.js')));
      expect(runNode(['--import=tsx', '--input-type=module', '-e', program], ROOT).output).to.equal('[true,[]]\n');
    });
  });
}
