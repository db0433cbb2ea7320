import { expect } from 'chai';
import { lint, migrated, type Setup, typescriptSetup } from '../lint.js';

const CHAI = "import { assert, expect } from 'chai';";
const JEST = "import { expect } from '@jest/globals';";
const VITEST = "import { expect } from 'vitest';";
const NODE = "import assert from 'node:assert/strict';";
const LEGACY = "import assert from 'node:assert';";

const withoutImports = (code: string) => code.replace(/^import .*\n/gm, '');
const lines = (...all: string[]) => all.join('\n');

/** Each case is the code before and after. */
function converts(head: string, cases: [string, string][], setup?: () => Setup) {
  for (const [before, after] of cases) {
    it(`converts ${before}`, () => {
      const { output, messages } = migrated(`${head}\n${before}`, setup?.());
      expect([withoutImports(output), messages]).to.deep.equal([after, []]);
    });
  }
}

/** Each case is the code, and the reason that is reported. */
function leaves(head: string, cases: [string, string][]) {
  for (const [code, reason] of cases) {
    it(`leaves ${code}`, () => {
      const source = `${head}\n${code}`;
      expect(migrated(source)).to.deep.equal({
        output: source,
        messages: [`This assertion is left as it is: ${reason}.`],
      });
    });
  }
}

function gives(source: string, output: string, setup?: Setup) {
  expect(migrated(source, setup)).to.deep.equal({ output, messages: [] });
}

describe('the rule migrate', () => {
  describe('writes the simplest matcher that is right', () => {
    converts(CHAI, [
      ['expect(v).to.equal(5);', 'assertThat(v, is(5));'],
      ['expect(v).to.eq(`a${b}`);', 'assertThat(v, is(`a${b}`));'],
      ['const n = -5; expect(v).to.equal(n);', 'const n = -5; assertThat(v, is(n));'],
      ['expect(v).to.equal(list.length);', 'assertThat(v, is(list.length));'],
      ['const o = {}; expect(v).to.equal(o);', 'const o = {}; assertThat(v, sameInstance(o));'],
      ['expect(v).to.equal(w);', 'assertThat(v, strictlyEqualTo(w));'],
      ['expect(v).to.equal(a * b);', 'assertThat(v, strictlyEqualTo(a * b));'],
      ['expect(v).to.not.equal(5);', 'assertThat(v, not(5));'],
      ['expect(v).to.not.equal(0);', 'assertThat(v, not(strictlyEqualTo(0)));'],
      ['expect(v).to.eql(Point);', 'assertThat(v, equalTo(Point));'],
      ['expect(v).to.be.null;', 'assertThat(v, is(null));'],
      ['expect(v).to.have.members([1, w]);', 'assertThat(v, containsInAnyOrder(1, strictlyEqualTo(w)));'],
      ['expect(v).to.have.members(a ?? b);', 'assertThat(v, containsInAnyOrder(...(a ?? b).map(strictlyEqualTo)));'],
      ['expect(v).to.include({ id, n: 1 });', 'assertThat(v, hasProperties({ id: strictlyEqualTo(id), n: 1 }));'],
      ["expect(v).to.include('a');", "assertThat(v, includes('a'));"],
      ["expect(String(v)).to.include('a');", "assertThat(String(v), containsString('a'));"],
      [
        "let v; before(() => (v = [])); expect(v).to.include('a');",
        "let v; before(() => (v = [])); assertThat(v, hasItem('a'));",
      ],
      ["let v = []; v = f(); expect(v).to.include('a');", "let v = []; v = f(); assertThat(v, includes('a'));"],
      ["for (const s of ['a', 'b']) expect(v).to.equal(s);", "for (const s of ['a', 'b']) assertThat(v, is(s));"],
      ['expect(Object.keys(v)).to.have.length(2);', 'assertThat(Object.keys(v), hasSize(2));'],
      [
        "expect(v).to.have.nested.property('a.b[0]', 1);",
        "assertThat(v, hasProperty('a', hasProperty('b', hasProperty(0, 1))));",
      ],
      [
        "expect(v).to.have.property('a').that.is.above(1).and.below(3);",
        "assertThat(v, hasProperty('a', allOf(greaterThan(1), lessThan(3))));",
      ],
      ["expect(f).to.throw(errors.Low, 'low');", "assertThat(f, throws(errors.Low).withMessageContaining('low'));"],
      ["expect(spy).not.to.have.been.calledWith('a');", "assertThat(spy, not(wasCalledWith('a', anyArgs())));"],
      ['expect(spy).to.have.been.calledWith();', 'assertThat(spy, wasCalledWith(anyArgs()));'],
      ["expect((a, b))['to'].equal((c, 1));", 'assertThat((a, b), strictlyEqualTo((c, 1)));'],
      [
        'assert.isAbove(v, 1); assert(v); assert.notEqual(v, null);',
        'assertThat(v, greaterThan(1)); assertThat(v, truthy()); assertThat(v, notNullValue());',
      ],
      ["expect.fail('no'); assert.fail();", "fail('no'); fail();"],
    ]);
    converts(JEST, [
      ['expect(v).toBe(w);', 'assertThat(v, sameInstance(w));'],
      [
        'expect(f).toThrow(expect.objectContaining({ code: 1 }));',
        'assertThat(f, throws(Error).suchThat(hasProperties({ code: 1 })));',
      ],
      [
        'expect(f).toThrow(E.Low);',
        "assertThat(f, typeof E.Low === 'string' ? throws().withMessageContaining(E.Low) : throws(E.Low));",
      ],
      ['expect(v).toEqual(5);', 'assertThat(v, is(5));'],
      ['expect(v).toBeCloseTo(0.3, 5);', 'assertThat(v, closeTo(0.3, 0.4999e-5));'],
      ['expect(v).toEqual({ id: expect.any(Number) });', 'assertThat(v, equivalentTo({ id: any(Number) }));'],
      [
        'expect(v).toEqual(expect.objectContaining({ id }));',
        'assertThat(v, hasProperties({ id: equivalentTo(id) }));',
      ],
      ['expect(v).toMatchObject({ a: { b: 1 } });', 'assertThat(v, hasDeepProperties({ a: { b: 1 } }));'],
      [
        'expect(v).toMatchObject({ a: { id }, b: [1] });',
        'assertThat(v, hasProperties({ a: hasProperties({ id }), b: hasDeepProperties([1]) }));',
      ],
      [
        'expect(f).toBeCalledWith(1, { a }, ...b);',
        'assertThat(f, wasCalledWith(1, equivalentTo({ a }), ...b.map((item) => equivalentTo(item))));',
      ],
      ['expect(f).nthCalledWith(2, 1);', "assertThat(f, hasPropertyAtPath('mock.calls', hasProperty(1, [1])));"],
      [
        "expect(f).toThrowError(new Error('low'));",
        "assertThat(f, throws(Error).withMessage('low').withCause(undefined));",
      ],
    ]);
    converts(VITEST, [
      ["expect(v, 'why').toBe(1); expect(v).to.equal(1);", "assertThat('why', v, is(1)); assertThat(v, is(1));"],
    ]);
    converts(NODE, [
      ['assert.equal(v, 5); assert(v > 1);', 'assertThat(v, is(5)); assertThat(v > 1, is(true));'],
      [
        "assert.throws(f, { message: /low/, code: 'E' });",
        "assertThat(f, throws(hasProperties({ message: containsPattern(/low/), code: 'E' })));",
      ],
    ]);
    converts(LEGACY, [
      ['assert.equal(v, 5); assert.strict.equal(v, 5);', 'assertThat(v, looselyEqualTo(5)); assertThat(v, is(5));'],
      [
        "assert.equal(typeof v, 'string'); assert.equal(v.length, 2);",
        "assertThat(typeof v, is('string')); assertThat(v.length, is(2));",
      ],
    ]);
  });

  describe("treats a user's text as text", () => {
    converts(CHAI, [
      ["expect(v).to.equal('$& x, rest, path(, $1');", "assertThat(v, is('$& x, rest, path(, $1'));"],
      ["expect(x).to.have.property(y, 'equalTo(x)');", "assertThat(x, hasProperty(y, 'equalTo(x)'));"],
      ["expect(spy).calledWith('(, ');", "assertThat(spy, wasCalledWith('(, ', anyArgs()));"],
    ]);
    leaves(CHAI, [
      ['expect(v).to.constructor(1);', 'there is no matcher for constructor'],
      ['assert.toString(v);', 'there is no matcher for assert.toString'],
    ]);
  });

  describe('keeps messages', () => {
    converts(CHAI, [
      ["expect(v, 'why').to.equal(1);", "assertThat('why', v, is(1));"],
      ["expect(v).to.equal(1, 'why');", "assertThat('why', v, is(1));"],
      ["expect(f).to.throw(Error, null, 'why');", "assertThat('why', f, throws(Error));"],
      ["assert.throws(f, /low/, 'why');", "assertThat('why', f, throws(/low/));"],
      ['expect(v, why).to.be.true;', "assertThat(String(why ?? ''), v, is(true));"],
      ['expect(v, new Error(why)).to.be.true;', 'assertThat(String(new Error(why)), v, is(true));'],
      ['expect(v, a || b).to.be.true;', "assertThat(String((a || b) ?? ''), v, is(true));"],
      ['expect(run(each.input), `${each.name}`).to.be.true;', 'assertThat(`${each.name}`, run(each.input), is(true));'],
      ['expect(v, `${label(v)}`).to.be.true;', 'assertThat(`${label(v)}`, v, is(true));'],
    ]);
    converts(NODE, [
      [
        "assert.throws(f, 'why'); assert.ok(v, 'why');",
        "assertThat('why', f, throws().withMessage(not('why'))); assertThat('why', v, truthy());",
      ],
    ]);
    const moved = 'its message would be evaluated before its values. Put the values in constants first';
    leaves(CHAI, [
      ['expect(next(), label()).to.be.true;', moved],
      ['expect(state.n, label()).to.be.true;', moved],
      ['expect(queue.pop(), `${queue.length} left`).to.be.true;', moved],
      ['let n = 0; expect(n++, `${n}`).to.be.true;', moved],
      ['let n = 0; const next = () => n++; expect(next(), `${n}`).to.be.true;', moved],
      ["expect(v, 'one').to.equal(1, 'two');", 'it has more than one message'],
    ]);
  });

  describe('keeps comments', () => {
    converts(CHAI, [
      ['expect(v).to.eql([/* one */ 1]); // after', 'assertThat(v, equalTo([/* one */ 1])); // after'],
      [
        'expect(/* it */ v).to.have.members([1 /* one */]);',
        '/* it */ /* one */ assertThat(v, containsInAnyOrder(1));',
      ],
      [lines('  expect(v) // why', '    .to.equal(1);'), lines('  // why', '  assertThat(v, is(1));')],
      [
        lines("it('a', () => {", '  return expect(v) // why', '    .to.equal(1);', '});'),
        lines("it('a', () => {", '  return assertThat(v, is(1) // why', '  );', '});'),
      ],
    ]);
  });

  describe('with a promise', () => {
    converts(JEST, [
      ['await expect(load()).resolves.toBe(1);', 'assertThat(await settled(load()), fulfilled(is(1)));'],
      [
        'async function load() {} await expect(load()).resolves.toBe(1);',
        'async function load() {} assertThat(await load(), is(1));',
      ],
      ['await expect(() => load()).rejects.toThrow(Low);', 'assertThat(await settled(load()), rejected(Low));'],
      [
        'await expect(async () => load()).rejects.toBe(1);',
        'assertThat(await settled(async () => load()), rejected(is(1)));',
      ],
      [
        'await expect(() => { load(); }).rejects.toBe(1);',
        'assertThat(await settled((() => { load(); })()), rejected(is(1)));',
      ],
      [
        'await expect(work).rejects.toBe(1);',
        "assertThat(await settled(typeof work === 'function' ? work() : work), rejected(is(1)));",
      ],
      [
        "it('a', async () => expect(load()).resolves.toBe(1));",
        "it('a', async () => assertThat(await settled(load()), fulfilled(is(1))));",
      ],
      [
        "it('a', () => expect(load()).resolves.toBe(outcome));",
        "it('a', () => settled(load()).then((outcome2) => assertThat(outcome2, fulfilled(sameInstance(outcome)))));",
      ],
      [
        'expect(new Promise(f)).resolves.toBe(1).then(done);',
        'Promise.resolve(new Promise(f)).then((value) => assertThat(value, is(1))).then(done);',
      ],
      [
        'let id; beforeEach(() => (id = f())); await expect(g()).resolves.toBe(id);',
        'let id; beforeEach(() => (id = f())); assertThat(await settled(g()), fulfilled(sameInstance(id)));',
      ],
    ]);
    converts(CHAI, [
      ['await expect(load()).to.be.rejectedWith(Low);', 'assertThat(await settled(load()), rejected(Low));'],
      [
        'await expect(this.p).to.eventually.equal(1);',
        'assertThat(await settled(this.p.then((value) => value)), fulfilled(is(1)));',
      ],
      [
        'await Promise.all([expect(f()).to.become(1)]);',
        'await Promise.all([settled(f()).then((outcome) => assertThat(outcome, fulfilled(1)))]);',
      ],
    ]);
    const late = 'its arguments would be evaluated after the promise has settled. Put them in constants first';
    leaves(JEST, [
      ['await expect(save(user)).resolves.toBe(user.id);', late],
      ['await expect(f()).resolves.toBe(next());', late],
      ['let n = 0; const f = async () => n++; await expect(f()).resolves.toBe(n);', late],
      [
        'expect(async () => f()).not.toThrow();',
        'the function returns a promise, whose rejection this assertion does not see',
      ],
    ]);
    leaves(CHAI, [
      [
        "await expect(f()).to.be.rejected.and.have.property('a');",
        'a part of it checks the promise itself, and not how it ends',
      ],
      ['expect(f()).to.eventually.equal(1).notify(done);', 'there is no matcher for notify'],
      ['await expect(f()).to.eventually.equal(1).and.be.rejected;', 'it waits for more than one promise'],
    ]);
  });

  describe("where the result of Chai's assertion is not read", () => {
    converts(CHAI, [
      ['list.forEach((v) => expect(v).to.be.true);', 'list.forEach((v) => assertThat(v, is(true)));'],
      [
        'const check = (v) => expect(v).to.be.true; check(1);',
        'const check = (v) => assertThat(v, is(true)); check(1);',
      ],
      [
        "it('a', () => f().then((v) => expect(v).to.be.true));",
        "it('a', () => f().then((v) => assertThat(v, is(true))));",
      ],
      [
        'a ? expect(v).to.be.true : void expect(v).to.be.false;',
        'a ? assertThat(v, is(true)) : void assertThat(v, is(false));',
      ],
      [
        'expect(f()).to.be.fulfilled.then(() => done());',
        'settled(f()).then((outcome) => assertThat(outcome, fulfilled())).then(() => done());',
      ],
    ]);
    leaves(
      CHAI,
      [
        'list.every((v) => expect(v).to.be.true);',
        'expect(v).to.be.true && next();',
        'const error = assert.throws(f);',
        'const error = await expect(f()).to.be.rejected;',
        'expect(f()).to.be.rejected.then((error) => log(error));',
        'export const check = (v) => expect(v).to.be.true;',
        'function check(v) { return expect(v).to.be.ok; } check(1).and.equal(1);',
      ].map((code) => [code, 'its result may be used, and assertThat returns nothing']),
    );
  });

  describe('reports once what it cannot convert', () => {
    const unseen =
      'charmest sees differences that the original overlooks, such as private fields, so the negation could pass where the original fails. It is converted only for plain data';
    leaves(CHAI, [
      ["expect(page).to.have.selector('a').and.be.visible;", 'there is no matcher for selector'],
      ['expect(v).to.be;', 'it checks nothing'],
      ['expect(v).to.equal;', 'equal is not called, so it checks nothing'],
      ['expect(...args).to.be.true;', 'its value is not written as an argument'],
      ['expect(v).to.equal(...args);', 'no matcher is known to be right for equal with these arguments'],
      ['expect(f).to.throw(wanted());', 'no matcher is known to be right for throw with these arguments'],
      ['const chain = expect(v);', 'its chain goes on elsewhere'],
      ['expect(v).to[equal](1);', 'there is no matcher for [equal]'],
      [
        'expect(list).to.have.length(1).and.include(list.pop());',
        'its last arguments would be evaluated before its first check. Put them in constants first',
      ],
      [
        'try { f(); assert.fail(); } catch (error) { if (error instanceof AssertionError) throw error; }',
        "a catch around it looks for its library's error, and could swallow charmest's",
      ],
      ['expect(f).to.throw(Error, next());', 'no matcher is known to be right for throw with these arguments'],
      ['expect(v).to.match(/a/y);', 'no matcher is known to be right for match with these arguments'],
      ['expect(v).to.own.include({ a: 1 });', 'there is no matcher for own.include'],
      ['expect(spy).to.always.be.calledWith(1);', 'there is no matcher for always.calledWith'],
      ['expect(spy.firstCall).to.be.calledWith(1);', 'it checks one call, and the matchers take a whole spy'],
      ['expect(v).not.to.eql(w);', unseen],
      ['const w = { a: 1 }; w.b = f(); expect(v).not.to.eql(w);', unseen],
      ["expect(v).to.have.property('a', 1).that.is.ok;", 'no matcher is known for a chain that goes on after property'],
      [
        "expect(f).to.throw().with.property('n', state.n);",
        'its last arguments would be evaluated before the function is called',
      ],
      ["const Array = f(); expect(v).to.be.an('array');", 'the matcher needs the global Array, which this file hides'],
      ['assert.fail(a, b, c);', 'fail takes only a message'],
    ]);
    leaves(VITEST, [['expect.soft(v).toBe(1);', 'there is no matcher for expect.soft']]);

    it('and leaves the assertions that Jest counts', () => {
      const source = lines(
        JEST,
        'const check = () => expect(1).toBe(1);',
        "it('a', () => { expect.assertions(2); f(() => expect(2).toBe(2)); check(); });",
        "describe('b', () => { beforeEach(() => expect.hasAssertions()); it('c', () => expect(3).toBe(3)); });",
        "it('d', () => expect(4).toBe(4));",
      );
      const { output, messages } = migrated(source);
      expect(output.match(/assertThat\(\d/g)).to.deep.equal(['assertThat(4']);
      expect(messages).to.deep.equal(
        Array(3).fill(
          'This assertion is left as it is: expect.assertions or expect.hasAssertions counts it, and would not count assertThat.',
        ),
      );
    });

    it('but says nothing of mocks, fake timers and snapshots', () => {
      const source = lines(
        "import { expect, vi } from 'vitest';",
        'vi.useFakeTimers();',
        'expect(vi.fn()).toMatchInlineSnapshot(`a`);',
      );
      gives(source, source);
    });
  });

  describe('finds the library', () => {
    for (const source of [
      "import * as c from 'chai'; c.expect(v).to.equal(1);",
      "import c from 'chai'; const { expect: e } = c; e(v).to.equal(1);",
      "import { expect as e } from 'chai'; e(v).to.equal(1);",
      "import e from 'expect'; e(v).toBe(1);",
      "import { assert } from 'vitest'; assert.strictEqual(v, 1);",
      "import { strict as a } from 'assert'; a.equal(v, 1);",
      "import { strictEqual as same } from 'node:assert'; same(v, 1);",
    ]) {
      it(`in ${source}`, () => {
        expect(migrated(source).output.replace(/\s+/g, ' ')).to.equal(
          "import { assertThat, is } from 'charmest'; assertThat(v, is(1));",
        );
      });
    }

    it('behind use() and await import(), which it keeps', () => {
      for (const head of [
        "const { expect } = require('chai').use(plugin);",
        "const { expect } = await import('chai');",
      ]) {
        expect(migrated(`${head}\nexpect(v).to.equal(1);`).output).to.include('assertThat(v, is(1));');
      }
      expect(migrated("const { expect } = require('chai').use(plugin);\nexpect(v).to.be.ok;").output).to.include(
        'use(plugin)',
      );
    });

    it("in the project's own module, by an option", () => {
      const source = "import { expect } from '../support/chai.js';\nexpect(v).to.equal(1);";
      gives(source, source);
      const { output } = migrated(source, { options: { modules: { 'support/chai.js': 'chai' } } });
      expect(withoutImports(output)).to.equal('assertThat(v, is(1));');
    });

    it('in a global only by an option', () => {
      const source = "import f from './f.js';\nexpect(f()).toBe(1);";
      gives(source, source);
      gives(source, "import { assertThat, is } from 'charmest';\nimport f from './f.js';\nassertThat(f(), is(1));", {
        options: { globals: 'jest' },
      });
      expect(migrated('chai.expect(v).to.be.ok; assert.ok(v);', { options: { globals: 'chai' } }).output).to.include(
        'assertThat(v, truthy()); assertThat(v, truthy());',
      );
    });

    it("and not in a name of the user's own", () => {
      for (const source of [
        `${CHAI}\nexport function f(expect) { expect(v).to.equal(1); }\nexport { assert, expect };`,
        "let { expect } = require('chai'); expect = mine; expect(v).to.equal(1);",
        "import { expect } from './mine.js'; expect(v).to.equal(1);",
        'var a = b, b = a; a(v).to.equal(1);',
      ]) {
        gives(source, source, { options: { globals: 'jest' } });
      }
    });

    it('and refuses an option that it does not know', () => {
      expect(() => migrated('', { options: { globals: 'jasmine' } })).to.throw(
        'should be equal to one of the allowed values',
      );
    });
  });

  describe('manages imports', () => {
    it('for each entry point, below the comments at the top', () => {
      gives(
        lines(
          '#!/usr/bin/env node',
          '// Licence',
          "import { expect } from 'chai';",
          "import f from './f.js';",
          '',
          "expect(f).calledWith(1).and.include('a');",
        ),
        lines(
          '#!/usr/bin/env node',
          '// Licence',
          "import { allOf, assertThat, wasCalledWith } from 'charmest';",
          "import { includes } from 'charmest/adapters';",
          "import { anyArgs } from 'charmest/mock';",
          "import f from './f.js';",
          '',
          "assertThat(f, allOf(wasCalledWith(1, anyArgs()), includes('a')));",
        ),
      );
    });

    it("with require, and with the file's quotes, semicolons and line ends", () => {
      gives(
        '"use strict"\r\nvar chai = require("chai"),\r\n  f = require("./f"),\r\n  expect = chai.expect\r\nexpect(f).to.be.frozen\r\n',
        '"use strict"\r\nconst { assertThat, satisfies } = require("charmest")\r\nvar f = require("./f")\r\nassertThat(f, satisfies("a frozen value", Object.isFrozen))\r\n',
      );
    });

    it('with require in a script that has no imports', () => {
      const output = "'use strict';\nconst { assertThat, is } = require('charmest');\nassertThat(v, is(1));";
      gives("'use strict';\nexpect(v).toBe(1);", output, { file: 'a.spec.cjs', options: { globals: 'jest' } });
    });

    it('by adding to one that is there, and by using aliases and namespaces', () => {
      gives(
        lines(
          "import { is as be } from 'charmest';",
          "import * as m from 'charmest/mock';",
          CHAI,
          'expect(f).calledWith(be(1)).and.equal(1);',
        ),
        lines(
          "import { is as be, allOf, assertThat, wasCalledWith } from 'charmest';",
          "import * as m from 'charmest/mock';",
          'assertThat(f, allOf(wasCalledWith(be(1), m.anyArgs()), be(1)));',
        ),
      );
      gives(
        lines("const { is } = require('charmest');", "const assert = require('assert');", 'assert.strictEqual(v, 1);'),
        lines("const { is, assertThat } = require('charmest');", 'assertThat(v, is(1));'),
      );
    });

    it('without capturing a local name or a global', () => {
      gives(
        lines(
          CHAI,
          'const charmestIs = 1;',
          '{ const is = 2; expect(is).to.equal(1); }',
          'expect(not).to.not.equal(1);',
          'expect(v).to.equal(2);',
        ),
        lines(
          "import { assertThat, is, is as charmestIs2, not as charmestNot } from 'charmest';",
          'const charmestIs = 1;',
          '{ const is = 2; assertThat(is, charmestIs2(1)); }',
          'assertThat(not, charmestNot(1));',
          'assertThat(v, is(2));',
        ),
      );
    });

    it('by removing only the names that are no longer used', () => {
      const charmest = "import { assertThat, is } from 'charmest';";
      for (const [before, after] of [
        ["import { expect, it } from 'vitest';", "import { it } from 'vitest';"],
        ["import { it, expect } from 'vitest';", "import { it } from 'vitest';"],
        ["import chai, { expect } from 'chai'; chai.use(p);", "import chai from 'chai'; chai.use(p);"],
        ["import { expect, use } from 'chai'; use(p);", "import { use } from 'chai'; use(p);"],
        ["import { expect } from 'chai'; export { expect };", "import { expect } from 'chai'; export { expect };"],
      ]) {
        gives(`${before}\nexpect(v).to.equal(1);`, `${charmest}\n${after}\nassertThat(v, is(1));`);
      }
      gives("import { expect } from 'chai';", "import { expect } from 'chai';");
    });

    it('so that any single fix leaves a file that runs', () => {
      const [first, second] = lint(lines(CHAI, 'expect(v).to.equal(1);', 'expect(v).to.be.ok;'), 'migrate');
      expect(first.fix).to.deep.equal({ range: [0, 0], text: "import { assertThat, is, truthy } from 'charmest';\n" });
      expect(second.fix).to.deep.equal(first.fix);
    });

    it('for hundreds of assertions, and for one inside another', () => {
      const { output, messages } = migrated(
        lines(CHAI, 'expect(() => { expect(v).to.equal(1); }).not.to.throw();\n'.repeat(200)),
      );
      expect([withoutImports(output), messages]).to.deep.equal([
        'assertThat(() => { assertThat(v, is(1)); }, not(throws()));\n'.repeat(200),
        [],
      ]);
    });
  });

  describe('in TypeScript @slow', () => {
    let plain: Setup;
    let typed: Setup;
    before(async () => ([plain, typed] = [await typescriptSetup(false), await typescriptSetup(true)]));

    converts(
      CHAI,
      [
        [
          "(s: string) => { expect(s!).to.include('a' as string); };",
          "(s: string) => { assertThat(s!, containsString('a' as string)); };",
        ],
        [
          '(m?: string) => { expect(v, m).to.be.ok; };',
          "(m?: string) => { assertThat(String(m ?? ''), v, truthy()); };",
        ],
        [
          "assert(typeof v === 'string'); assert(v, 'why'); assert(v > 1);",
          "assertTrue(typeof v === 'string'); assertTrue('why', !!v); assertThat(v > 1, is(true));",
        ],
        ['expect.fail(error);', 'fail(String(error));'],
      ],
      () => plain,
    );

    it('follows import = require, and leaves an import of types alone', () => {
      gives(
        lines("import type { is } from 'charmest';", "import assert = require('assert');", 'assert.strictEqual(v, 1);'),
        lines(
          "import type { is } from 'charmest';",
          "import { assertThat, is as charmestIs } from 'charmest';",
          'assertThat(v, charmestIs(1));',
        ),
        plain,
      );
    });

    const declared = (type: string, cases: [string, string][]) =>
      cases.map((pair) => pair.map((code) => `declare const o: { v: ${type} }; ${code}`) as [string, string]);
    converts(
      CHAI,
      [
        ...declared('string | undefined', [
          ["expect(o.v).to.include('a');", "assertThat(o.v, containsString('a'));"],
          ['expect(1).to.equal(o.v);', 'assertThat(1, is(o.v));'],
        ]),
        ...declared('readonly string[]', [
          ["expect(o.v).to.include('a').and.have.length(1);", "assertThat(o.v, allOf(hasItem('a'), hasSize(1)));"],
        ]),
        ...declared('Set<string>', [['expect(o.v).to.be.empty;', 'assertThat(o.v, empty());']]),
        ...declared('string | string[]', [["expect(o.v).to.include('a');", "assertThat(o.v, includes('a'));"]]),
        ...declared('any', [["expect(o.v).to.include('a');", "assertThat(o.v, includes('a'));"]]),
        ...declared('unknown', [['expect(1).to.equal(o.v);', 'assertThat(1, strictlyEqualTo(o.v));']]),
        ...declared('number', [
          ['expect(1).to.equal(o.v);', 'assertThat(1, strictlyEqualTo(o.v));'],
          ['expect(1).to.be.above(o.v);', 'assertThat(1, greaterThan(o.v));'],
        ]),
        ...declared('{ id: 1 } | null', [['expect(1).to.equal(o.v);', 'assertThat(1, sameInstance(o.v));']]),
        ...declared('Promise<number>', [
          ['await expect(o.v).to.eventually.equal(1);', 'assertThat(await o.v, is(1));'],
        ]),
        ...declared('new () => Error', [['expect(Date.now).to.throw(o.v);', 'assertThat(Date.now, throws(o.v));']]),
      ],
      () => typed,
    );
  });
});
