import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { expectText } from '../../support/expectations.js';
import { failuresIn, PARALLEL, reported } from '../../support/mocha-project.js';

const USING = `
it('closes', () => {
  using file = { [Symbol.dispose]() { throw new Error('cannot close'); } };
  require('charmest').assertThat(1, require('charmest').is(2));
});`;

for (const [mode, flags] of Object.entries({ serial: [], parallel: PARALLEL })) {
  const report = (files, more: string[] = []) =>
    failuresIn(reported(files, [...flags, ...more])).replace(/^ {2}/gm, '');
  const headings = (files) => report(files).match(/(?<=^ +)(\w+ \d+ of|Thrown|Caused|…|but:|\w*Error:).*/gm);

  describe(`the errors inside another, in a ${mode} run, @slow`, () => {
    it('are listed for Promise.any, with each line once', () =>
      expectText(
        report(`
const isZero = async (n) => h.assertThat(n, h.is(0));
it('finds one', () => Promise.any([isZero(7), isZero(8), Promise.reject('busy')]));`),
        `
        1) finds one:
           AggregateError: All promises were rejected

             Error 1 of 3: AssertionError:
             Expected: is <0>
                  but: was <7>

             a.spec.cjs:2:31
             > 2 | const isZero = async (n) => h.assertThat(n, h.is(0));
                 |                               ^
             at a.spec.cjs:3

             Error 2 of 3: AssertionError:
             Expected: is <0>
                  but: was <8>

             at a line that is shown above

             Error 3 of 3: "busy"`,
      ));

    it('are listed for using, as the engine runs it and as it is compiled', () => {
      const compiled = transformSync(USING, { target: 'node18' }).code;
      for (const source of 'SuppressedError' in globalThis ? [compiled, USING] : [compiled]) {
        expect(headings({ 'a.spec.js': source }).slice(1)).to.deep.equal([
          'Thrown first: AssertionError:',
          'but: was <1>',
          'Thrown afterwards: Error: cannot close',
        ]);
      }
    });

    it('are found at any depth, in a hook and after a retry, and a cycle ends', () =>
      expect(
        headings(`
const caught = (value) => { try { h.assertThat(value, h.is(0)); } catch (error) { return error; } };
describe('retried', function () {
  this.retries(1);
  let tries = 0;
  it('fails', () => { throw new AggregateError([caught(++tries)], 'last'); });
});
describe('a hook', () => {
  before(() => {
    const outer = new Error('set-up', { cause: new AggregateError([new AggregateError([caught(5)], 'in')], 'out') });
    outer.cause.errors.push(outer);
    throw outer;
  });
  it('never runs', () => {});
});`),
      ).to.deep.equal([
        'AggregateError: last',
        'Error 1 of 1: AssertionError:',
        'but: was <2>',
        'Error: set-up',
        'Caused by: AggregateError: out',
        'Error 1 of 1: AggregateError: in',
        'Error 1 of 1: AssertionError:',
        'but: was <5>',
      ]));

    it("keep another library's diff, and lose its colours and control characters", () => {
      const text = report(`it('fails', async () => {
        const { expect } = await import('chai');
        await Promise.any([
          async () => h.assertThat(1, h.is(0)),
          async () => expect({ a: 1 }).to.deep.equal({ a: 2 }),
          async () => { throw new Error('\\x1b[31mred\\x1b[0m \\x07'); },
        ].map((each) => each()));
      });`);
      expect(text).to.match(/- {2}a: 1,\n +\+ {2}a: 2,/);
      expect(text).to.include('Error 3 of 3: Error: red \\u0007').and.not.to.include('node_modules');
    });

    it('are counted past a limit', () => {
      const all = headings(
        `it('fails', () => Promise.any(Array.from({ length: 500 }, async () => h.assertThat(1, h.is(0)))));`,
      );
      expect(all.slice(-3)).to.deep.equal(['Error 29 of 500: AssertionError:', 'but: was <1>', '… 471 more errors']);
    });

    it('are counted if they are all the same error, and are found in every file', () => {
      const spec = `it('fails', () => Promise.any(Array(5000).fill((async () => h.assertThat(1, h.is(0)))())));`;
      const output = reported(Object.fromEntries([...'abcd'].map((name) => [`${name}.spec.cjs`, spec])), flags);
      expect(output.match(/… 4971 more errors/g)).to.have.length(4);
    });

    it('are left to Mocha if they are hostile, or the error is no group and holds no assertion', () => {
      const text = report(`
it('1', () => { try { h.assertThat(1, h.is(0)); } catch {} throw Object.assign(new Error('form'), { errors: [new Error('field')] }); });
it('2', () => { throw Object.defineProperty(new AggregateError([], 'getter'), 'errors', { get() { throw 1; } }); });`);
      expect(text).to.include('Error: form').and.to.include('AggregateError: getter').and.not.to.include('field');
    });
  });
}
