import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo, greaterThan, not } from 'charmest';
import { asymmetric } from 'charmest/adapters';
import { JSDOM } from 'jsdom';
import sinon from 'sinon';
import { differsByContent, equal, unequal } from '../support/equality.js';
import { fails, failureOf, judges, passes } from '../support/expectations.js';
import { Address, generate, Person, revokedProxy } from '../support/samples.js';

const { hasPropertyAtPath } = h;

/** Checks that `make(1)` equals itself and not `make(2)`. */
const tellsApart = (make, matcherFor: any = equalTo) => judges(matcherFor(make(1)), [make(1)], [make(2)]);

describe('equality of', () => {
  it('primitives is that of Object.is', () => {
    equal(NaN, NaN);
    for (const make of [String, BigInt, (n) => n / 3, (n) => n === 1, (n) => Symbol.for(`${n}`)]) {
      differsByContent(make);
    }
    unequal(
      0,
      -0,
      `
      Expected: <-0>
           but: was <0>`,
    );
    unequal(
      [1n, '1', null],
      [1, 1, undefined],
      `
      Expected: <[1, 1, undefined]>
           but: was <[1n, "1", null]>`,
    );
    unequal(
      Symbol('a'),
      Symbol('a'),
      `
      Expected: <Symbol(a)>
           but: was <Symbol(a)>, a different symbol that prints alike`,
    );
  });

  it('functions is identity', () => {
    equal([Math.max], [Math.max]);
    unequal(
      { run() {} },
      { run() {} },
      `
      Expected: <{ run: [Function run] }>
           but: run: expected <[Function run]>, was <[Function run]>, a different function that prints alike
                hint: a function equals only itself. To leave it out, use equivalentTo() with .ignoring("run").`,
    );
  });

  it('boxed primitives is by content', () => {
    differsByContent(
      (n) => Object(`text ${n}`),
      `
      Expected: <String("text 2")>
           but: was <String("text 1")>`,
    );
    unequal(
      Object(1),
      1,
      `
      Expected: <1>
           but: was <Number(1)>`,
    );
  });

  it('objects is by own enumerable fields, in any order', () => {
    const key = Symbol('key');
    equal({ a: 1, b: 2 }, Object.defineProperty({ b: 2, a: 1 }, 'hidden', { value: 3 }));
    differsByContent(
      (n) => ({ [key]: n }),
      `
      Expected: <{ [Symbol(key)]: 2 }>
           but: [Symbol(key)]: expected <2>, was <1>`,
    );
    unequal(
      { nick: undefined, a: 'too long for a glance' },
      { a: 'too long for a glance', b: 2 },
      `
      Expected: <{ a: "too long for a glance", b: 2 }>
           but: differed in 2 places:
                b: missing <2>
                nick: unexpected undefined`,
    );
    unequal(
      JSON.parse('{"__proto__": 1}'),
      {},
      `
      Expected: <{}>
           but: __proto__: unexpected <1>`,
    );
  });

  it('instances takes the same class', () => {
    differsByContent(
      (n) => new Person('john', 12, new Address(`rue ${n}`)),
      `
      Expected: <Person { name: "john", age: 12, address: Address { street: "rue 2" } }>
           but: address.street: expected "rue 2", was "rue 1"`,
    );
    unequal(
      new Address('a'),
      { street: 'a' },
      `
      Expected: <{ street: "a" }>
           but: was <Address { street: "a" }>, an Address rather than a plain object
                hint: to ignore classes and keys that hold undefined, use equivalentTo().`,
    );
    unequal(
      Object.create({}),
      {},
      `
      Expected: <{}>
           but: was <{}>, an object with a prototype of its own rather than a plain object
                hint: to ignore classes and keys that hold undefined, use equivalentTo().`,
    );
    const make = () => new (class Twin {})();
    unequal(
      make(),
      make(),
      `
      Expected: <Twin {}>
           but: was <Twin {}>, of a different class with the same name
                hint: to ignore classes and keys that hold undefined, use equivalentTo().`,
    );
    unequal(
      [],
      {},
      `
      Expected: <{}>
           but: was <[]>`,
    );
  });

  it("another realm's values and those with no prototype is as for ours", () => {
    const source = '({ a: [new Date(1), /a/, new Map([[1, new Set([2])]]), new Error("x"), new Uint8Array(1)] })';
    equal(runInNewContext(source), (0, eval)(source));
    equal(Object.assign(Object.create(null), { a: 1 }), { a: 1 });
  });

  it('what only looks like a plain object is not as for one', () => {
    unequal(
      Math,
      {},
      `
      Expected: <{}>
           but: was <Math {}>`,
    );
    unequal(
      new Function('return arguments')(1),
      { 0: 1 },
      `
      Expected: <{ "0": 1 }>
           but: was <{ "0": 1 }>, an Arguments rather than an Object`,
    );
    unequal(Object.setPrototypeOf(new Date(1), Object.prototype), Object.setPrototypeOf(new Date(2), Object.prototype));
  });

  it('arrays is by their items alone', () => {
    equal('ab'.match(/a/), ['a']);
    unequal(
      [, 1],
      [undefined, 1],
      `
      Expected: <[undefined, 1]>
           but: was <[(1 hole), 1]>`,
    );
    differsByContent(
      (n) => Object.assign([], { 4_000_000_000: n }),
      `
      Expected: <[(4000000000 holes), 2]>
           but: [4000000000]: expected <2>, was <1>`,
    );
  });

  it('dates and patterns is by content and fields', () => {
    differsByContent(
      (n) => new Date(n),
      `
      Expected: <Date("1970-01-01T00:00:00.002Z")>
           but: was <Date("1970-01-01T00:00:00.001Z")>, 1 millisecond earlier`,
    );
    differsByContent(
      (n) => Object.assign(new Date(0), { zone: n }),
      `
      Expected: <Date("1970-01-01T00:00:00.000Z") { zone: 2 }>
           but: zone: expected <2>, was <1>`,
    );
    differsByContent(
      (n) => new RegExp(`a${n}`),
      `
      Expected: </a2/>
           but: was </a1/>`,
    );
    unequal(/a/g, /a/i);
    unequal(
      Object.assign(/a/g, { lastIndex: 1 }),
      /a/g,
      `
      Expected: </a/g>
           but: lastIndex: expected <0>, was <1>`,
    );
    equal(new Date(NaN), new Date(NaN));
  });

  it('errors is by class, message, cause, errors and fields, and never the stack', () => {
    differsByContent(
      (n) => new Error(`code ${n}`),
      `
      Expected: <Error("code 2")>
           but: message: expected "code 2", was "code 1"`,
    );
    differsByContent(
      (n) => new Error('x', { cause: n }),
      `
      Expected: <Error("x") { cause: 2 }>
           but: cause: expected <2>, was <1>`,
    );
    differsByContent((n) => new AggregateError([n]));
    differsByContent((n) => Object.assign(new Error('x'), { code: n }));
    differsByContent((n) => new DOMException('x', `Name${n}`));
    unequal(
      new TypeError('x'),
      new RangeError('x'),
      `
      Expected: <RangeError("x")>
           but: was <TypeError("x")>`,
    );
  });

  it('binary data is by type and bytes', () => {
    differsByContent(
      (n) => Buffer.of(0, n),
      `
      Expected: <Buffer [0, 2]>
           but: [1]: expected <2>, was <1>`,
    );
    differsByContent((n) => Float64Array.of(NaN, n));
    differsByContent(
      (n) => Uint8Array.of(n).buffer,
      `
      Expected: <ArrayBuffer [2]>
           but: [0]: expected <2>, was <1>`,
    );
    differsByContent((n) => new DataView(Uint8Array.of(9, n).buffer, 1));
    unequal(
      Uint8Array.of(1),
      Int8Array.of(1),
      `
      Expected: <Int8Array [1]>
           but: was <Uint8Array [1]>`,
    );
  });

  it('sets pairs the members one to one', () => {
    equal(new Set([[1], 'a', [2]]), new Set([[2], [1], 'a']));
    unequal(
      new Set([[1], [1], [2]]),
      new Set([[1], [2], [2]]),
      `
      Expected: <Set { [1], [2], [2] }>
           but: member([1])[0]: expected <2>, was <1>`,
    );
    unequal(
      { tags: new Set(['a', 'b', 'a tag that is too long for a glance']) },
      { tags: new Set(['b', 'c', 'a tag that is too long for a glance']) },
      `
      Expected: <{ tags: Set { "b", "c", "a tag that is too long for a glance" } }>
           but: differed in 2 places:
                tags: missing "c"
                tags: unexpected "a"`,
    );
    differsByContent(
      (n) =>
        new Set([
          { id: 1, size: 5 },
          { id: 2, size: n },
        ]),
      `
      Expected: <Set { { id: 1, size: 5 }, { id: 2, size: 2 } }>
           but: member({ id: 2, size: 1 }).size: expected <2>, was <1>`,
    );
  });

  it('maps pairs the entries one to one', () => {
    differsByContent(
      (n) => new Map([['jo', { age: n }]]),
      `
      Expected: <Map { "jo" => { age: 2 } }>
           but: get("jo").age: expected <2>, was <1>`,
    );
    differsByContent(
      (n) =>
        new Map([
          [{ id: 1 }, n],
          [{ id: 2 }, 0],
        ]),
      `
      Expected: <Map { { id: 1 } => 2, { id: 2 } => 0 }>
           but: get({ id: 1 }): expected <2>, was <1>`,
    );
    unequal(
      new Map([['the key that was there', undefined]]),
      new Map([['another one, which was expected', undefined]]),
      `
      Expected: <Map { "another one, which was expected" => undefined }>
           but: differed in 2 places:
                get("another one, which was expected"): missing undefined
                get("the key that was there"): unexpected undefined`,
    );
    equal(
      new Map([
        [{}, 1],
        [{}, 2],
      ]),
      new Map([
        [{}, 2],
        [{}, 1],
      ]),
    );
  });

  it("the web platform's types is by content", () => {
    differsByContent(
      (n) => new URL(`http://h/${n}`),
      `
      Expected: <URL("http://h/2")>
           but: was <URL("http://h/1")>`,
    );
    differsByContent(
      (n) => new URLSearchParams({ n }),
      `
      Expected: <URLSearchParams { "n" => "2" }>
           but: [0].n: expected "2", was "1"`,
    );
    differsByContent(
      (n) =>
        new Headers([
          ['set-cookie', `a=${n}`],
          ['set-cookie', 'b=1'],
        ]),
      `
      Expected: <Headers { "set-cookie" => …, "set-cookie" => … }>
           but: ["set-cookie"]: differs at line 1 (- expected, + was):
                  - 1 | a=2
                  + 1 | a=1
                    2 | b=1`,
    );
    differsByContent((n) => new TextDecoder(n === 1 ? 'utf-8' : 'utf-16le'));
    differsByContent((n) => {
      const form = new FormData();
      form.append('n', n);
      return form;
    });
    equal(new Headers({ A: '1', b: '2' }), new Headers({ B: '2', a: '1' }));
  });

  it('DOM nodes is by markup and what was typed', () => {
    const { document } = new JSDOM().window;
    const parse = (html) => Object.assign(document.createElement('div'), { innerHTML: html }).firstChild;
    differsByContent(
      (n) => parse(`<ul><li id="a${n}">tea</li></ul>`),
      `
      Expected: <HTMLUListElement("<ul><li id=\\"a2\\">tea</li></ul>")>
           but: childNodes[0].attributes.id: expected "a2", was "a1"`,
    );
    differsByContent((n) => parse(`<p>text ${n}</p>`));
    differsByContent((n) => parse(`<template><i>${n}</i></template>`));
    differsByContent(
      (n) => Object.assign(parse('<input>'), { value: n }),
      `
      Expected: <HTMLInputElement("<input>")>
           but: value: expected "2", was "1"`,
    );
    equal(parse('<a id="a" title="b">'), parse('<a title="b" id="a">'));
  });

  it('what cannot be read is identity', () => {
    unequal(
      Promise.resolve(1),
      Promise.resolve(1),
      `
      Expected: <Promise>
           but: was <Promise>, a different instance
                hint: the value is a promise. Is an await missing?
                hint: the state of a Promise cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
    for (const make of [() => new WeakSet(), () => new WeakRef(Math), () => new Blob(['a']), generate, revokedProxy]) {
      const value = make();
      equal([value], [value]);
      unequal([value], [make()]);
    }
  });

  it('an Array subclass is by items and fields', () => {
    class Page extends Array {}
    differsByContent(
      (total) => Object.assign(Page.from(['a']), { total }),
      `
      Expected: <Page [total: 2, "a"]>
           but: total: expected <2>, was <1>`,
    );
  });

  it('a DOM node is told by its shape', () => {
    class Node {
      #listeners = [];
      constructor(readonly nodeValue) {}
      get nodeType() {
        return 3;
      }
      get childNodes() {
        return [];
      }
      cloneNode() {}
    }
    differsByContent((n) => new Node(`text ${n}`));
  });

  it("a fake timer's date is as for a real one, unlike that of any other subclass", () => {
    const real = new Date(5);
    const clock = sinon.useFakeTimers(5);
    const [now, later] = [new Date(), new Date(6)];
    clock.restore();
    equal(now, real);
    unequal(
      later,
      real,
      `
      Expected: <Date("1970-01-01T00:00:00.005Z")>
           but: was <Date("1970-01-01T00:00:00.006Z")>, 1 millisecond later`,
    );
    unequal(new (class extends Date {})(5), real);
  });

  it('a proxy or an heir of a built-in ends in a verdict', () => {
    const values = [
      new Date(1),
      new Map(),
      new Set(),
      /a/,
      Uint8Array.of(1),
      Buffer.of(1),
      new ArrayBuffer(1),
      Object(1),
    ];
    for (const value of [...values, new URL('http://h'), new URLSearchParams('a'), new DOMException('a')]) {
      for (const other of [new Proxy(value, {}), Object.create(Object.getPrototypeOf(value))]) {
        for (const pair of [
          [other, value],
          [value, other],
          [new Set([other, {}]), new Set([value, {}])],
        ]) {
          if (!equalTo(pair[1]).matches(pair[0])) {
            expect(failureOf(pair[0], equalTo(pair[1])).message).to.include('but: ');
          }
        }
      }
    }
    unequal(
      new Proxy(new Date(1), {}),
      new Date(1),
      `
      Expected: <Date("1970-01-01T00:00:00.001Z")>
           but: was <Date>, a different instance
                hint: the state of a Date cannot be read, so it equals only itself. Say how to compare it with compareBy().`,
    );
  });

  it("a value and another library's matcher is that matcher's verdict", () => {
    for (const positive of [sinon.match((n) => n > 0, 'positive'), asymmetric(greaterThan(0))]) {
      passes(new Set([{ n: 1 }, {}]), equalTo(new Set([{}, { n: positive }])));
      failureOf({ n: 1 }, not(equalTo({ n: positive })));
    }
    fails(
      [0, 0],
      equalTo([sinon.match.string, { asymmetricMatch: () => false }]),
      `
      Expected: <[typeOf("string"), an asymmetric matcher]>
           but: differed in 2 places:
                [0]: expected <typeOf("string")>, was <0>
                [1]: expected <an asymmetric matcher>, was <0>`,
    );
    const test = () => true;
    unequal({ test, message: 'a' }, { test, message: 'b' });
  });

  it('instances follows a method that is stubbed between assertions', () => {
    class Tag {
      constructor(readonly n) {}
    }
    unequal(new Tag(1), new Tag(2));
    Object.assign(Tag.prototype, { equals: () => true });
    equal(new Tag(1), new Tag(2));
    delete (Tag.prototype as any).equals;
    unequal(new Tag(1), new Tag(2));
  });

  it('value objects with no equals() is told in their own text, or with a hint if that is the same', () => {
    class Day {
      constructor(
        readonly _day,
        readonly _input?,
      ) {}
      toString() {
        return `day ${this._day}`;
      }
      toJSON() {
        return `2026-03-0${this._day}`;
      }
    }
    differsByContent(
      (n) => new Day(n),
      `
      Expected: <Day 2026-03-02>
           but: was <Day 2026-03-01>`,
    );
    unequal(
      new Day(1, 'a'),
      new Day(1, 'b'),
      `
      Expected: <Day 2026-03-01>
           but: _input: expected "b", was "a"
                hint: if these fields are only the internal state of a Day, say how to compare it with compareBy().`,
    );
  });

  it('instances that differ only in inner objects or callbacks gets a hint', () => {
    class Cell {
      _value = 1;
      constructor(readonly watchers) {}
      get value() {
        return this._value;
      }
    }
    class Button {
      onClick = () => {};
    }
    unequal(
      new Cell([1]),
      new Cell([]),
      `
      Expected: <Cell { watchers: [], _value: 1 }>
           but: watchers[0]: unexpected <1>
                hint: if these fields are only the internal state of a Cell, say how to compare it with compareBy().`,
    );
    unequal(
      new Cell(1),
      new Cell(2),
      `
      Expected: <Cell { watchers: 2, _value: 1 }>
           but: watchers: expected <2>, was <1>`,
    );
    expect(failureOf(new Button(), equalTo(new Button())).message).to.include('compareBy()');
  });
});

describe('objects that only look like plain data', () => {
  function argumentsOf() {
    // eslint-disable-next-line prefer-rest-params
    return arguments;
  }

  it('are compared by their fields if they are arguments or have a tag', () => {
    tellsApart(argumentsOf);
    passes(argumentsOf(1), hasPropertyAtPath('*', 1));
    passes({ [Symbol.toStringTag]: 'Config', a: 1 }, hasPropertyAtPath('**.a', 1));
  });

  it('are plain if they come from another realm, and not if they inherit from a record', () => {
    passes(runInNewContext('({ a: 1 })'), h.hasKey('a'));
    expect(() => h.hasProperties(runInNewContext('({ a: 1 })'))).not.to.throw();
    expect(() => h.hasProperties(Object.assign(Object.create(Object.create(null)), { a: 1 }))).to.throw(TypeError);
  });
});
