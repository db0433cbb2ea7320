import { expect } from 'chai';
import ts from 'typescript';
import { PARALLEL, reported } from '../../support/mocha-project.js';

const ON_GITHUB = { GITHUB_ACTIONS: 'true' };

/** The lines that GitHub's runner takes for commands, also if colours were removed first. */
const commandsIn = (output: string) =>
  output.split(/\r\n?|\n/).filter((line) => /^[\s\x85]*::|##\[/.test(line.replaceAll(/\p{Cc}\[\d+m/gu, '')));

for (const [mode, flags] of Object.entries({ serial: [], parallel: PARALLEL })) {
  const commands = (files, more: string[] = []) => commandsIn(reported(files, [...flags, ...more], ON_GITHUB));

  describe(`on GitHub Actions, in a ${mode} run, @slow`, () => {
    it('each failure is annotated with its file, its line and its message', () =>
      expect(
        commands(
          {
            'a.spec.cjs': `require('./unit, 1/b.js')(h);`,
            'unit, 1/b.js': `module.exports = (h) => describe('a sum: in %, net', () => {
              it('passes', () => {});
              it('fails', () => h.assertThat('50%0A', h.is('5%')));
              it('throws', () => { throw new RangeError('one\\r\\ntwo'); });
              it('is soft', () => h.assertSoftly((assertThat) => {
                assertThat(1, h.is(2));
              }));
              it('is inside', () => Promise.any([
                (async () => h.assertThat(3, h.is(4)))()]));
              it('has no line', function (done) { this.timeout(1); });
            });`,
          },
          ['--color'],
        ).map((line) => line.replace(/(Timeout of 1ms).*/, '$1')),
      ).to.deep.equal([
        '::error file=unit%2C 1/b.js,line=3,title=a sum%3A in %25%2C net fails::AssertionError:%0AExpected: is "5%25"%0A     but: was "50%250A"',
        '::error file=unit%2C 1/b.js,line=4,title=a sum%3A in %25%2C net throws::RangeError: one\\r%0Atwo',
        '::error file=unit%2C 1/b.js,line=6,title=a sum%3A in %25%2C net is soft::AssertionError: 1 assertion failed%0A%0Aunit, 1/b.js:6:%0A  Expected: is <2>%0A       but: was <1>',
        '::error file=unit%2C 1/b.js,line=9,title=a sum%3A in %25%2C net is inside::AggregateError: All promises were rejected%0A%0AAssertionError:%0AExpected: is <4>%0A     but: was <3>',
        '::error file=a.spec.cjs,title=a sum%3A in %25%2C net has no line::Error: Timeout of 1ms',
      ]));

    it('no title, value, message or line of source starts a command', () => {
      const spec = `
        describe('::group::suite', () => {
          it('::stop-commands::passes', () => {});
          it('pending\\n::warning::a\\r::warning::b\\r\\n\\x85\\u00a0::warning::c');
          it('x ##[error]title\\n::error::title', () => /* ##[error]source */
            h.assertThat('::error::reason', '\\n::error::value\\n##[error]value', h.containsString('::other')));
          it('is foreign', () => { throw new Error('\\n::error::message\\r::error::after ##[error]'); });
          it('has a diff', () => require('assert').strictEqual('a\\n::error::diff\\n', 'b\\n::error::diff\\n'));
        });`;
      for (const more of [[], ['--color']]) {
        const lines = commands(spec, more);
        expect(lines).to.have.length(3);
        for (const line of lines) {
          expect(line)
            .to.match(/^::error file=a\.spec\.cjs,line=\d,title=[^:,]+::/)
            .and.not.to.include('##[');
        }
      }
    });
  });
}

describe('an annotation @slow', () => {
  const source = `\n\ninterface Unused {\n}\nit('fails', () => require('charmest').assertThat('funds', false));`;

  it('names the source of compiled code', () => {
    const { outputText, sourceMapText } = ts.transpileModule(source, {
      fileName: 'a.spec.ts',
      compilerOptions: { sourceMap: true },
    });
    const files = {
      'a.spec.js': outputText,
      'a.spec.js.map': sourceMapText.replace('"a.', '"src/a.').replace('["a.', '["src/a.'),
      'src/a.spec.ts': source,
    };
    expect(commandsIn(reported(files, [], ON_GITHUB))).to.deep.equal([
      '::error file=src/a.spec.ts,line=5,title=fails::AssertionError: funds',
    ]);
  });

  it('is not printed anywhere else, and nothing is escaped there', () => {
    for (const env of [{}, { GITHUB_ACTIONS: 'false' }, { CI: 'true' }]) {
      const output = reported(`it('##[x]', () => h.assertThat(1, h.is(2)));`, [], env);
      expect(output).to.include('1) ##[x]').and.not.to.include('::error');
    }
  });
});
