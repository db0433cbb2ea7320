import { expect } from 'chai';
import { mocha, nodeAmong, PARALLEL } from '../support/mocha-project.js';

const PLUGIN = ['--require', 'charmest/mocha'];
const using = (name: string) => `h.assertThat(1, require('charmest/node').matchesSnapshot('golden/${name}'))`;
const FILES = {
  'a.spec.cjs': `it('first', () => ${using('a.json')});`,
  'b.spec.cjs': `it('second', () => {}); after(() => ${using('inner/b.json')});`,
  'golden/a.json': '1',
  'golden/inner/b.json': '1',
  'golden/.gitattributes': '',
};
const UNUSED = { ...FILES, 'golden/old.json': '1', 'golden/inner/.env': '' };
const LIST = 'charmest: no test used 2 files in "golden":\n  "golden/inner/.env"\n  "golden/old.json"\n';
const cannot = (reason: string) => `charmest: could not check for unused snapshots, because ${reason}.\n`;

const said = ({ status, stdout, output }) => [status, output.slice(stdout.length)];

for (const mode of [[], PARALLEL]) {
  describe(`CHECK_SNAPSHOTS ${mode.join(' ')} @slow`, () => {
    const check = (files, flags: string[] = [], folder = 'golden') =>
      said(mocha(files, [...PLUGIN, ...mode, ...flags], { CHECK_SNAPSHOTS: folder }));
    const withTest = (code: string) => ({ ...UNUSED, 'c.spec.cjs': code });

    it('fails the run, and lists the files that no test used', () => {
      expect(check(UNUSED)).to.deep.equal([1, LIST]);
      expect(check(UNUSED, ['--exit'], './golden/ ')).to.deep.equal([1, LIST]);
    });

    it('passes if all were used, through a link or as an alternative that was not needed', () => {
      const spec = `const { matchesSnapshot } = require('charmest/node');
        require('fs').symlinkSync('golden', 'link');
        it('third', () => h.assertThat(1, h.anyOf(matchesSnapshot('link/old.json'), matchesSnapshot('link/inner/.env'))));`;
      expect(check(withTest(spec))).to.deep.equal([0, 'charmest: every file in "golden" was used.\n']);
    });

    it('lists nothing if tests were filtered, skipped or failed', () => {
      expect([
        check(UNUSED, ['--grep', 'first']),
        check(UNUSED, ['--ignore', 'b.spec.cjs']),
        check(UNUSED, ['--dry-run']),
        check(withTest(`it('later');`)),
        check(withTest(`describe('all', () => { before(function () { this.skip(); }); it('x', () => {}); });`)),
        check(withTest(`it('x', () => h.assertThat(1, h.is(2)));`)),
      ]).to.deep.equal([
        [0, cannot('the tests were filtered')],
        [0, cannot('"b.spec.cjs" was not run')],
        [0, cannot('no tests were run')],
        [0, cannot('1 test was skipped')],
        [0, cannot('1 test was skipped')],
        [1, cannot('the run has failures')],
      ]);
    });

    it('is not stopped by a spec that was not run and has another folder', () =>
      expect(check({ ...UNUSED, 'other/c.spec.cjs': FILES['a.spec.cjs'].replace('golden', './files') })).to.deep.equal([
        1,
        LIST,
      ]));

    it('fails if the folder does not exist', () =>
      expect(check(FILES, [], '1')).to.deep.equal([
        1,
        cannot('the folder "1" of CHECK_SNAPSHOTS could not be read (ENOENT)'),
      ]));
  });
}

describe('CHECK_SNAPSHOTS @slow', () => {
  const env = { CHECK_SNAPSHOTS: 'golden' };

  it('lists nothing under .only', () =>
    expect(said(mocha({ ...UNUSED, 'c.spec.cjs': `it.only('x', () => {});` }, PLUGIN, env))).to.deep.equal([
      0,
      cannot('the tests were filtered'),
    ]));

  it('says so if only the hooks of the plugin were installed', () => {
    const files = { ...UNUSED, 'hooks.cjs': `exports.mochaHooks = require('charmest/mocha').mochaHooks;` };
    expect(said(mocha(files, ['--require', './hooks.cjs'], env))).to.deep.equal([
      0,
      cannot('that needs a run with --require charmest/mocha, and without --watch'),
    ]);
  });

  it('deletes nothing, and leaves no temporary folder', () => {
    const program = `
      require('child_process').spawnSync(process.execPath, ['../node_modules/mocha/bin/mocha.js', '--no-config', '--require=charmest/mocha', '*.spec.cjs']);
      console.log(require('fs').readdirSync('tmp').join(), require('fs').existsSync('golden/old.json'));`;
    expect(nodeAmong({ ...UNUSED, 'tmp/a': '' }, ['-e', program], { ...env, TMPDIR: 'tmp' }).stdout).to.equal(
      'a true\n',
    );
  });

  it('does nothing when it is not set', () => expect(said(mocha(UNUSED, PLUGIN))).to.deep.equal([0, '']));
});
