import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import ts from 'typescript';
import { expectText } from '../../support/expectations.js';
import { FAILING, failuresIn, mocha, PARALLEL, reported } from '../../support/mocha-project.js';
import { ROOT } from '../../support/programs.js';

const ESCAPE = '\x1b[';

const failedLine = (output: string) => /^ +> +(\d+ \| .*)/m.exec(output)?.[1];

const OVERDRAWN = `
describe('an account', () => {
  const account = { balance: -5 };
  it('has funds', () => {
    h.assertThat(account.balance > 0, h.is(true));
  });
});
`;

const TYPED = `import { assertThat, is } from 'charmest';

interface Account {
  balance: number;
}

it('has funds', () => {
  const account: Account = { balance: -5 };
  assertThat(account.balance as number, is(0));
});
`;
const TYPED_LINE = '9 |   assertThat(account.balance as number, is(0));';

const compiled = (options: ts.CompilerOptions) =>
  ts.transpileModule(TYPED, { fileName: 'a.spec.ts', compilerOptions: { module: ts.ModuleKind.CommonJS, ...options } });

describe('charmest/reporter @slow', () => {
  for (const [mode, flags] of Object.entries({ serial: [], parallel: PARALLEL })) {
    it(`shows the line that failed, in a ${mode} run`, () => {
      const output = reported(OVERDRAWN, flags);
      expect(`${failuresIn(output)}\n`).to.equal(readFileSync(new URL('fixtures/report.txt', import.meta.url), 'utf8'));
      expect(output).not.to.match(/^ +at /m);
    });

    it(`colours one failure and several by their roles, in a ${mode} run`, () => {
      const output = reported(
        `it('one', () => h.assertThat('for May', h.is('for June')));
        it('two', () => h.assertSoftly((assertThat) => {
          assertThat([7], h.empty());
        }));
        it('three', () => { h.consistently(() => 8, h.is(9)); h.consistently(() => 8, h.is(8)); });`,
        [...flags, '--color', '--require', 'charmest/mocha'],
      ).replaceAll(ESCAPE, '[');
      expect(output).to.include('[31m"for [0m[30;41mMay[0m[31m"[0m');
      expect(output).to.match(
        /Expected: \[32man empty collection\[0m\n.*\[31m<\[7\]>\[0m\n\n.*3 \|.*assertThat\(\[7\]/,
      );
      expect(output).to.match(/2 assertions were left unfinished[^]*a\.spec\.cjs:5:[^]*5 \|.*it\('three'/);
    });

    it(`prints all else as Mocha does, in a ${mode} run`, () => {
      const others = `
        describe('others', () => {
          it('passes', () => {});
          it('is pending');
          it('is of Chai', async () => (await import('chai')).expect({ a: 1 }).to.deep.equal({ a: 2 }));
          it('is of Node', () => require('assert').strictEqual('one', 'two'));
          it('has a cause', () => { throw new Error('%s outer', { cause: new RangeError('inner') }); });
          it('is a string', () => { throw 'text'; });
          it('is nothing', () => Promise.reject());
          it('is uncaught', (done) => { setTimeout(() => { throw new Error('late'); }); });
          describe('a hook', () => { before(() => { throw { code: 1 }; }); it('never runs', () => {}); });
        });`;
      const withoutFrames = (output: string) => output.replace(/^ +at .*node:.*\n/gm, '');
      for (const more of [['--color'], ['--inline-diffs'], ['--no-diff']]) {
        const spec = mocha(others, [...flags, ...more]);
        expect(spec.status).to.equal(7);
        expect(withoutFrames(reported(others, [...flags, ...more]))).to.equal(withoutFrames(spec.output));
      }
    });

    it(`shows the user's line for a refusal, a mock and a forgotten await, in a ${mode} run`, () => {
      const tests = [
        `h.assertThat(1, h.closeTo(1))`,
        `m.verify(m.mock('door')).open()`,
        `${FAILING}`,
        `return ${FAILING}`,
      ];
      const output = reported(tests.map((code) => `\nit('fails', () => { ${code}; });`).join(''), [
        ...flags,
        '--require',
        'charmest/mocha',
      ]);
      expect(output).not.to.include('node_modules');
      expect(output.match(/(?<=^ +> )\d/gm)).to.deep.equal(['2', '3', '4', '5']);
      expect(output).to.include('TypeError: closeTo() needs').and.to.include('TypeError: eventually() was not awaited');
    });
  }

  it('shows the line of each soft assertion', () => {
    const output = reported(`
it('is soft', () => h.assertSoftly((assertThat) => {
  assertThat(1, h.is(2));
  assertThat(3, h.is(4));
}));`);
    expectText(
      failuresIn(output).replace(/^ {2}/gm, ''),
      `
      1) is soft:
         AssertionError: 2 assertions failed

         a.spec.cjs:3:
           Expected: is <2>
                but: was <1>

           > 3 |   assertThat(1, h.is(2));

         a.spec.cjs:4:
           Expected: is <4>
                but: was <3>

           > 4 |   assertThat(3, h.is(4));

         at a.spec.cjs:2`,
    );
  });

  it('keeps the diff that a failure asks for', () => {
    const source = `h.configure({ alwaysShowDiff: true });
      it('differs', () => h.assertThat({ a: 1 }, h.equalTo({ a: 2 })));`;
    expect(reported(source)).to.match(/\n {6}- {2}a: 1,\n {6}\+ {2}a: 2,/);
    expect(reported(source, ['--no-diff'])).not.to.include('+ expected');
    expect(reported(source, ['--full-trace'])).to.include('node:internal');
  });

  it('lists both errors of a test that failed twice', () => {
    const output = reported(
      `it('twice', function () { this.test.emit('error', new Error('first')); h.assertThat(1, h.is(2)); });`,
    );
    expect(output).to.match(/1\) twice:\n +Error: first[^]*2\) twice:\n +AssertionError:\n +Expected: is <2>/);
  });

  it('colours as the flags and the environment say', () => {
    const isColoured = (flags: string[], env: object) =>
      reported(`it('passes', () => {});${OVERDRAWN}`, flags, env).includes(ESCAPE);
    const cases: [string[], object, boolean][] = [
      [[], {}, false],
      [[], { FORCE_COLOR: '1' }, true],
      [PARALLEL, { FORCE_COLOR: '1' }, true],
      [[], { MOCHA_COLORS: '1' }, true],
      [[], { MOCHA_COLORS: '1', NO_COLOR: '1' }, false],
      [[], { MOCHA_COLORS: '1', NO_COLOR: '' }, true],
      [[], { FORCE_COLOR: '0' }, false],
      [['--color'], { NO_COLOR: '1' }, true],
      [['--no-color'], { FORCE_COLOR: '1' }, false],
      [['--no-colors'], { FORCE_COLOR: '1' }, false],
    ];
    for (const [flags, env, wanted] of cases) {
      expect(isColoured(flags, env), JSON.stringify([flags, env])).to.equal(wanted);
    }
  });

  it('escapes control characters in values and in the source, and takes no text for a frame or a format', () => {
    const output = reported(
      `\nit('fails', () => { /* \x1b[2J \u202e */\n\th.assertThat('%d\\n    at x (package.json:1:1)', '\\x1b[31m%s', h.is('\x07'));\n});`,
    );
    for (const raw of ['\x1b', '\x07', '\u202e']) expect(output).not.to.include(raw);
    expect(output)
      .to.include('/* \\u001b[2J \\u202e */')
      .and.to.include('AssertionError: %d')
      .and.to.include('was "\\u001b[31m%s"');
    expect(output).to.match(/> 3 \| {3}h\.assertThat.*\n +\| {5}\^\n/);
  });

  describe('finds the line', () => {
    it('under tsx', () => {
      for (const type of ['module', 'commonjs']) {
        const files = { 'package.json': JSON.stringify({ type }), 'a.spec.ts': TYPED };
        expect(failedLine(reported(files, ['--node-option', 'import=tsx']))).to.equal(TYPED_LINE);
      }
    });

    it('of compiled code, whether or not Node follows its map', () => {
      const { outputText, sourceMapText } = compiled({ sourceMap: true });
      const files = {
        'a.spec.js': outputText,
        'a.spec.js.map': sourceMapText.replace('"a.spec.ts"', '"src/a (1).ts"'),
        'src/a (1).ts': TYPED,
      };
      for (const flags of [[], ['--enable-source-maps'], PARALLEL]) {
        const output = reported(files, flags);
        expect(failedLine(output), output).to.equal(TYPED_LINE);
        expect(output).to.include('src/a (1).ts:9:');
      }
    });

    it('in a map that holds the source', () => {
      const files = { 'a.spec.js': compiled({ inlineSourceMap: true, inlineSources: true }).outputText };
      expect(failedLine(reported(files))).to.equal(TYPED_LINE);
    });

    it('in a file with CRLF and a byte-order mark', () => {
      const source = `\ufeffconst h = require('charmest');${OVERDRAWN}`.replaceAll('\n', '\r\n');
      expect(failedLine(reported({ 'a.spec.js': source }))).to.equal(
        '5 |     h.assertThat(account.balance > 0, h.is(true));',
      );
    });

    it('past the frames of a linked copy of the library', () => {
      const source = `\nit('misuses', () => require(${JSON.stringify(ROOT)}).closeTo(1));`;
      for (const flags of [[], ['--enable-source-maps']]) {
        expect(failedLine(mocha(source, ['--reporter', `${ROOT}dist/reporter.cjs`, ...flags]).output)).to.include(
          'misuses',
        );
      }
    });

    it('and cuts a long one around the call', () => {
      const output = reported(
        `it('fails', () => { /* ${'x'.repeat(900)} */ h.assertThat(1, h.is(2)); /* ${'y'.repeat(900)} */ });`,
      );
      expect(failedLine(output)).to.match(/^1 \| …x+ \*\/ h\.assertThat\(1, h\.is\(2\)\); \/\* y+…$/);
    });
  });

  it('shows no line of TypeScript that was compiled in memory with no map', () => {
    const files = {
      // The output has its call where the source has a line that is long enough.
      'loader.cjs': `require.extensions['.ts'] = (module, name) =>
        module._compile("it('fails', () => {\\nrequire('charmest').assertThat('funds', false); });", name);`,
      'a.spec.js': `require('./b.ts');`,
      'b.ts': `// first\n// ${'a comment, '.repeat(9)}\n`,
    };
    const output = reported(files, ['--require', './loader.cjs']);
    expect(output).to.include('AssertionError: funds').and.to.include('b.ts:2:');
    expect(failedLine(output)).to.equal(undefined);
  });

  it('shows the line of TypeScript whose types Node has stripped', function () {
    if (!Reflect.get(process.features, 'typescript')) this.skip();
    const source = `interface Funds {\n}\nit('fails', (): void => require('charmest').assertThat('funds', false));`;
    expect(failedLine(reported({ 'a.spec.js': `require('./b.ts');`, 'b.ts': source }))).to.match(/^3 \| it\('fails'/);
  });

  it('leaves the excerpt out if the source is gone, or its map is broken', () => {
    const { outputText, sourceMapText } = compiled({ sourceMap: true });
    for (const files of [
      { 'a.spec.js': outputText },
      { 'a.spec.js': outputText, 'a.spec.js.map': sourceMapText },
      { 'a.spec.js': outputText, 'a.spec.js.map': '<<<<<<<' },
      `require('fs').rmSync(__filename);${OVERDRAWN}`,
      `require('fs').writeFileSync(__filename, '\\n'.repeat(9));${OVERDRAWN}`,
    ]) {
      const output = reported(files);
      expect(output).to.match(/but: was <.*>\n\n +at /);
      expect(failedLine(output)).to.equal(undefined);
    }
  });
});
