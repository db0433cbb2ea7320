// Printing, on each side of its limits.
import { expect } from 'chai';
import * as h from 'charmest';
import { expectText, fails, failureOf } from '../support/expectations.js';
import { nestedLists, range, withSettings } from '../support/samples.js';

const show = (value) => new h.StringDescription().appendValue(value).toString();

const { StringDescription } = h;

describe('printing', () => {
  it('writes a symbol, the last code unit and a lone surrogate', () => {
    expectText(show([Symbol('a\n'), '\uffff', '\ud83d']), '<[Symbol(a\\n), "\\uffff", "\\ud83d"]>');
  });

  it('quotes a key only beyond 60 characters', () => {
    expect(show({ ['k'.repeat(60)]: 1 })).to.equal(`<{ ${'k'.repeat(60)}: 1 }>`);
    expect(show({ ['k'.repeat(61)]: 1 })).to.match(/^<\{ "k+"… \d+ more …"k+": 1 \}>$/);
  });

  it('keeps a text whose escapes double its length', () => {
    expect(show('\n'.repeat(400))).to.equal(`"${'\\n'.repeat(400)}"`);
    expect(show(`${'\n'.repeat(399)}\0`)).to.include(' more …');
  });

  it("does not repeat an error's message, stack or own name among its fields", () => {
    const withOwn = (fields) => Object.defineProperties(new RangeError(), Object.getOwnPropertyDescriptors(fields));
    expectText(
      show(withOwn({ message: 'low', stack: 'at', name: 'RangeError', kind: 'RangeError' })),
      '<RangeError("low") { kind: "RangeError" }>',
    );
    expectText(show(withOwn({ message: 'low', name: 'Other' })), '<RangeError("low") { name: "Other" }>');
  });

  it('shows the getters of an error with private state once', () => {
    class HttpError extends Error {
      #status;
      constructor(status) {
        super('failed');
        this.#status = status;
      }
      get status() {
        return this.#status;
      }
    }
    fails(
      new HttpError(404),
      h.equalTo(new HttpError(500)),
      `
      Expected: <HttpError("failed") { status: 500 }>
           but: status: expected <500>, was <404>`,
    );
  });

  it('shows getters called name and message of any other class', () => {
    class Note {
      #name;
      constructor(name) {
        this.#name = name;
      }
      get name() {
        return this.#name;
      }
      get message() {
        return this.#name;
      }
    }
    fails(
      new Note('a'),
      h.equalTo(new Note('b')),
      `
      Expected: <Note { name: "b", message: "b" }>
           but: differed in 2 places:
                name: expected "b", was "a"
                message: expected "b", was "a"`,
    );
  });

  it('shows bytes as text only if they are unsigned', () => {
    expectText(
      show([Int8Array.of(97, 98, 99, 100), Uint8Array.of(97, 98, 99, 100)]),
      '<[Int8Array [97, 98, 99, 100], Uint8Array("abcd")]>',
    );
  });

  it('counts a hole at the end of a list', () => {
    expectText(
      show([
        [1, 2, , ,],
        [, 1],
      ]),
      '<[[1, 2, (2 holes)], [(1 hole), 1]]>',
    );
  });

  it('leaves out the middle of a path of 25 steps, and not of 24', () => {
    const pathAt = (depth) =>
      /but: (\S+( \d+ more \S+)?):/.exec(failureOf(nestedLists(depth, 1), h.equalTo(nestedLists(depth, 2))).message)[1];
    expect(pathAt(24)).to.equal('[0]'.repeat(24));
    expect(pathAt(25)).to.equal(`${'[0]'.repeat(10)}… 5 more …${'[0]'.repeat(10)}`);
  });

  it('stops reading a value once the limit is reached', () => {
    let reads = 0;
    const wide = range(10).map(() => new Proxy({}, { ownKeys: () => (reads++, []) }));
    show(['x'.repeat(399), 'x'.repeat(399), ...wide]);
    expect(reads).to.be.below(30);
  });
});

describe('a cut', () => {
  it('falls before a surrogate pair, never inside or after it', () => {
    for (const [lead, kept] of [
      ['', '😀'.repeat(30)],
      ['a', `a${'😀'.repeat(29)}`],
    ]) {
      const text = new StringDescription(100).appendText(lead + '😀'.repeat(80)).toString();
      expect(text.split('…')[0]).to.equal(kept);
    }
  });

  it('spares a text, a list and a record that just fit', () =>
    withSettings({ maxValueLength: 40, maxListedItems: 3 }, () => {
      const values = [
        'x'.repeat(40),
        'x'.repeat(41),
        range(3),
        range(4),
        ...[6, 7].map((size) => Object.fromEntries([...'abcdefg'].slice(0, size).map((key) => [key, 0]))),
      ];
      expectText(
        values.map((value) => new StringDescription().appendValue(value)).join('\n'),
        `
        "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
        "xxxxxxxxxxxxxxxxxxxxxxx"… 9 more …"xxxxxxxxx"
        <[0, 1, 2]>
        <[0, 1, 2, … 1 more]>
        <{ a: 0, b: 0, c: 0, d: 0, e: 0, f: 0 }>
        <{ a: 0, b: 0, c: 0, … 4 more }>`,
      );
    }));

  it('spares a message that just fits', () => {
    const [fitting, longer] = [100, 101].map((length) => new StringDescription(100).appendText('x'.repeat(length)));
    expect([fitting.isFull, String(fitting).length, longer.isFull, String(longer).slice(60)]).to.deep.equal([
      false,
      100,
      true,
      '… at least 41 more characters',
    ]);
  });
});
