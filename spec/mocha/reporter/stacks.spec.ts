import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { expectText } from '../../support/expectations.js';
import { failuresIn, PARALLEL, reported } from '../../support/mocha-project.js';

const ACCOUNT = `exports.withdraw = (sum) => {
  check(sum);
};
function check(sum) {
  if (sum < 0) {
    throw new TypeError('the "sum" is negative');
  }
}
`;

const IS_PAID = `const { BaseMatcher } = require('charmest');
module.exports = new (class IsPaid extends BaseMatcher {
  matches(order) {
    return order.status === 'paid';
  }
  describeTo() {}
})();
`;

const FILES = {
  'account.cjs': ACCOUNT,
  'is-paid.cjs': IS_PAID,
  'node_modules/helpers/index.js': `exports.each = (items, use) => items.forEach(use);
exports.isTwo = (h, value) => h.assertThat(value, h.is(2));
exports.parse = () => { throw new SyntaxError('no'); };`,
};

for (const [mode, flags] of Object.entries({ serial: [], parallel: PARALLEL })) {
  const report = (spec: string, more: string[] = []) =>
    failuresIn(reported({ ...FILES, 'a.spec.cjs': spec }, [...flags, ...more])).replace(/^ {2}/gm, '');
  /** The lines that name a place. */
  const places = (spec: string) => report(spec).match(/(?<=^ +)(at )?\S+\.c?js:\d+/gm);

  describe(`the reporter, in a ${mode} run, @slow`, () => {
    it("names each of the user's lines once, and no line of a package", () =>
      expect(
        places(`
const { each, isTwo } = require('helpers');
const down = (n) => n ? down(n - 1) : isTwo(h, n);
it('fails', () =>
  each([3], down));`),
      ).to.deep.equal(['a.spec.cjs:3', 'at a.spec.cjs:5']));

    it('does not repeat a message that the failure has shown as lines', () => {
      const text = report(`
const refuse = () => { throw new TypeError(['first', 'last'].join(' fault\\n')); };
it('refuses', () => h.assertThat(refuse, h.throws(/zz/)));`);
      expect(text.match(/.*first fault.*|Caused by.*/g)?.map((line) => line.trim())).to.deep.equal([
        '1 | first fault',
        'Caused by: TypeError',
      ]);
    });

    it('shows the line that threw the wrong error', () =>
      expectText(
        report(`
it('refuses', () => h.assertThat(() => require('./account.cjs').withdraw(-1), h.throws(RangeError)));`).replace(
          /^.*1 \| const h.*\n/m,
          '',
        ),
        `
        1) refuses:
           AssertionError:
           Expected: a function throwing an instance of RangeError
                but: threw <TypeError('the "sum" is negative')>

           a.spec.cjs:2:23
           > 2 | it('refuses', () => h.assertThat(() => require('./account.cjs').withdraw(-1), h.throws(RangeError)));
               |                       ^

           Caused by: TypeError
           account.cjs:6:11
             5 |   if (sum < 0) {
           > 6 |     throw new TypeError('the "sum" is negative');
               |           ^
             7 |   }
           at account.cjs:2`,
      ));

    it('shows that line under every assertion, and after a message of any length', () => {
      const spec = `
const fail = () => require('./account.cjs').withdraw(-1), later = async () => fail();
it('1', () => h.assertThrows(RangeError, fail));
it('2', () => h.assertRejects(/positive/, later));
it('3', () => h.eventually(later, h.is(1), { timeout: 10 }));
it('4', () => h.assertSoftly((assertThat) => assertThat(fail, h.returns(1))));
it('5', () => h.assertThat(() => { try { fail(); } catch (error) {
  error.stack = error.stack.replace(error.message, error.message = 'x'.repeat(9000)); throw error; } }, h.returns(1)));`;
      expect(places(spec).filter((each) => each === 'account.cjs:6')).to.have.length(5);
    });

    it('says nothing of a cause that has no line of its own, and names the line of a package that threw', () => {
      const spec = (code) => `\nit('fails', () => h.assertThat(() => { ${code}; }, h.throws(RangeError)));`;
      expect(report(spec(`throw new TypeError('bad')`))).not.to.include('Caused by');
      expect(report(spec(`require('helpers').parse()`))).to.match(
        /\n\n +Caused by: SyntaxError\n +at node_modules\/helpers\/index\.js:3$/,
      );
    });

    it("shows that line, and not the constructor of an error's class", () =>
      expect(
        places(`
function OldError() { return Object.setPrototypeOf(new Error('old'), OldError.prototype); }
Object.setPrototypeOf(OldError.prototype, Error.prototype);
const fail = () => { throw new OldError(); };
it('fails', () => h.assertThat(fail, h.throws(RangeError)));`),
      ).to.deep.equal(['a.spec.cjs:5', 'a.spec.cjs:4']));

    it('shows where a matcher crashed, in its source and in the value', () =>
      expectText(
        report(`
const orders = [{ status: 'paid' }, undefined];
it('crashes', () => h.assertThat({ orders }, h.hasProperties({ orders: h.everyItem(require('./is-paid.cjs')) })));`),
        `${readFileSync(new URL('fixtures/crash.txt', import.meta.url), 'utf8').replace(/^ {2}/gm, '')}   at a.spec.cjs:3`,
      ));

    it("leaves a matcher's error as it is while the tests can see it", () => {
      const output = reported(
        {
          ...FILES,
          'a.spec.cjs': `
            const look = (error) => require('assert').deepStrictEqual(Reflect.ownKeys(error).sort(), ['message', 'stack']);
            afterEach(function () { look(this.currentTest.err); });
            it('crashes', () => h.assertThat([null], h.everyItem(require('./is-paid.cjs'))));`,
        },
        flags,
      );
      expect(output).to.include('1 failing').and.to.include('while matching [0], which was null.');
    });

    it('shows all frames under --full-trace', () =>
      expect(report(`it('fails', () => h.assertThat(1, h.is(2)));`, ['--full-trace'])).to.include(
        'node_modules/mocha',
      ));
  });
}
