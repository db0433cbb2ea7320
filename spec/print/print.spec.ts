import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import {
  assertThat,
  everyItem,
  formatAs,
  hasItem,
  instanceOf,
  is,
  nullValue,
  startsWith,
  StringDescription,
} from 'charmest';
import { mock, verify } from 'charmest/mock';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { expectText, fails, passes, refuses, thrownBy } from '../support/expectations.js';
import {
  Address,
  Box,
  counting,
  during,
  generate,
  Person,
  range,
  revokedProxy,
  ring,
  rows,
  SEEDED,
  throwing,
  withSettings,
} from '../support/samples.js';

const print = (value) => new StringDescription().appendValue(value).toString();
const prints = (value, text: string) => expectText(print(value), text);

describe('printing a value', () => {
  it('quotes strings, leaves null and undefined bare, and brackets the rest', () => {
    prints('say "hi"\\', '"say \\"hi\\"\\\\"');
    prints([null, undefined, -0, NaN, 1n, true, Symbol('tag')], '<[null, undefined, -0, NaN, 1n, true, Symbol(tag)]>');
    prints(null, 'null');
    prints(undefined, 'undefined');
  });

  it('escapes what could drive a terminal or hide', () => {
    prints('\u001b[2J\r\n\t\u00a0\u200b\u202e\u{e0041}', '"\\u001b[2J\\r\\n\\t\\u00a0\\u200b\\u202e\\u{e0041}"');
    prints('é e\u0301 日本語 😀', '"é e\\u0301 日本語 😀"');
    prints(
      { '\u001b': 1, 'content-type': 2, [Symbol('\u0007')]: 3 },
      '<{ "\\u001b": 1, "content-type": 2, [Symbol(\\u0007)]: 3 }>',
    );
  });

  it('writes objects as JavaScript would', () => {
    prints(
      new Person('jo', 12, new Address('bourg')),
      '<Person { name: "jo", age: 12, address: Address { street: "bourg" } }>',
    );
    prints(
      [new Map([[{ id: 1 }, 'a']]), new Set([1]), Uint8Array.of(1), Uint8Array.of(2).buffer],
      '<[Map { { id: 1 } => "a" }, Set { 1 }, Uint8Array [1], ArrayBuffer [2]]>',
    );
    prints(
      [new Date(0), new Date(NaN), /a/gi, Object('a'), Object(1n)],
      '<[Date("1970-01-01T00:00:00.000Z"), Date(NaN), /a/gi, String("a"), BigInt(1n)]>',
    );
    prints(
      [function named() {}, () => 1, Person, new (class {})()],
      '<[[Function named], [Function (anonymous)], [class Person], anonymous class {}]>',
    );
    prints([1, , , 4, ,], '<[1, (2 holes), 4, (1 hole)]>');
    prints([Object.create(null), Math, runInNewContext('[new Map([[1, 2]])]')], '<[{}, Math {}, [Map { 1 => 2 }]]>');
    prints(ring('a'), '<{ name: "a", self: [Circular] }>');
  });

  it('shows the message, cause and fields of an error', () => {
    prints(
      Object.assign(new RangeError('low', { cause: 'why' }), { code: 7 }),
      '<RangeError("low") { code: 7, cause: "why" }>',
    );
    prints(new AggregateError([new Error('a')], 'all'), '<AggregateError("all") { errors: [Error("a")] }>');
  });

  it("shows the platform's types by their content", () => {
    prints(
      [new URL('https://example.org/a'), new URLSearchParams('a=1'), new Headers({ a: 'b' })],
      '<[URL("https://example.org/a"), URLSearchParams { "a" => "1" }, Headers { "a" => "b" }]>',
    );
    prints(
      [Promise.resolve(), new WeakMap(), new AbortController(), new Box(1)],
      '<[Promise, WeakMap, AbortController { signal: AbortSignal { aborted: false, reason: undefined, onabort: null } }, Box { content: 1 }]>',
    );
    const { document } = new JSDOM('<p>a</p>').window;
    const fragment = document.createDocumentFragment();
    fragment.append('text');
    prints(
      [document, document.querySelector('p'), fragment],
      '<[Document("<html><head></head><body><p>a</p></body></html>"), HTMLParagraphElement("<p>a</p>"), DocumentFragment("text")]>',
    );
  });

  it('shows a matcher by its description', () =>
    prints({ name: startsWith('j') }, '<{ name: a string starting with "j" }>'));

  it('shows only those items of an iterator that were drawn', () => {
    const [endless, finite] = [counting(), generate(1)];
    prints(endless, '<Generator>');
    passes(endless, hasItem(2));
    expect(hasItem(2).matches(finite)).to.equal(false);
    prints([endless, finite], '<[Generator beginning with [0, 1, 2], Generator [1]]>');
  });

  it('is the same under every matcher, in the calls of a mock, and in a refusal', () => {
    class Account {
      #cents = 4711;
      get cents() {
        return this.#cents;
      }
    }
    const value = Object.defineProperty({ account: new Account() }, 'due', { get: () => 3, enumerable: true });
    const pay = mock<any>('pay');
    pay(value);
    for (const action of [
      () => assertThat(null, is(value)),
      () => assertThat(value, nullValue()),
      () => assertThat([value], everyItem(instanceOf(String))),
      () => verify(pay)(1),
      () => startsWith(value as any),
    ]) {
      expect(thrownBy(action).message).to.include('<{ account: Account { cents: 4711 }, due: 3 }>');
    }
  });

  it('runs no toJSON of plain data, and never throws', () => {
    const trap = throwing(new Error('ran'));
    const value = Object.defineProperty({ toJSON: trap }, 'x', { get: trap, enumerable: true });
    prints(
      [value, revokedProxy(), new Proxy({}, { ownKeys: trap })],
      '<[{ toJSON: [Function (anonymous)], x: [Getter] }, [revoked Proxy], [unreadable]]>',
    );
    prints([Object.create(Map.prototype), Object.create(Date.prototype)], '<[Map, Date]>');
  });

  it('cuts what is large, and counts the rest', () => {
    prints(range(300_000), '<[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, … 299990 more]>');
    prints(
      rows(10_000),
      '<[{ id: 0, address: { street: "street 0" } }, { id: 1, address: { street: "street 1" } }, … 9998 more]>',
    );
    withSettings({ maxValueLength: 40 }, () => {
      prints(`start ${'x'.repeat(1000)} end`, '"start xxxxxxxxxxxxxxxxx"… 978 more …"xxxxx end"');
      prints('😀'.repeat(100), '"😀😀😀😀😀😀😀😀😀😀😀"… 168 more …"😀😀😀😀😀"');
      prints(10n ** 100n, '<1000000000000000000000000000000000000000… 62 more characters>');
      prints({ ['k'.repeat(500)]: 1 }, '<{ "kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk"… … 31 more characters>');
    });
  });

  it('stays within its budget, with no control characters @slow', () => {
    const values = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      stringUnit: 'binary',
    });
    fc.assert(
      fc.property(fc.oneof(values, fc.string({ unit: 'binary', size: 'xlarge' })), (value) => {
        expect(print(value))
          .to.have.length.within(1, 1000)
          .and.not.to.match(/\p{Cc}|\p{Cs}/u);
      }),
      SEEDED,
    );
  });
});

describe('formatAs', () => {
  class Pupil extends Person {}

  it('applies at any depth and to subclasses, until it is undone', () => {
    during(
      formatAs(Person, (person) => `person ${person.name}`),
      () => {
        fails(
          { all: [new Pupil('jo', 12)] },
          nullValue(),
          `
      Expected: null
           but: was <{ all: [person jo] }>`,
        );
      },
    );
    prints(new Pupil('jo', 12), '<Pupil { name: "jo", age: 12 }>');
  });

  it('prefers the nearest class and the newest registration', () => {
    const undoers = [formatAs(Pupil, () => 'old'), formatAs(Pupil, () => 'new'), formatAs(Person, () => 'person')];
    const texts = undoers.map((undo) => [print(new Pupil('jo', 1)), undo()][0]);
    expect(texts).to.deep.equal(['<new>', '<new>', '<person>']);
  });

  it('escapes its text, and falls back if it throws', () => {
    during(
      formatAs(Address, () => '\u001b[0m'),
      () => prints(new Address('a'), '<\\u001b[0m>'),
    );
    during(formatAs(Address, throwing(new Error('broken'))), () =>
      prints(new Address('a'), '<Address { street: "a" }>'),
    );
  });

  it('refuses wrong arguments', () => {
    refuses(
      () => formatAs('Person', String),
      `formatAs() needs a class, but got "Person". Pass the class itself, such as String or Error.`,
    );
    refuses(() => formatAs(Person, 'text'), 'formatAs() needs a function as its second argument, but got "text".');
  });
});
