// Printing and describing, on each side of their limits.
import { expect } from 'chai';
import * as h from 'charmest';
import { expectText, failureOf, fails } from '../support/expectations.js';
import { nestedLists, range } from '../support/samples.js';

const show = (value) => new h.StringDescription().appendValue(value).toString();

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

describe('a description that is full', () => {
  it('asks no matcher for more', () => {
    const description = new h.StringDescription(10).appendText('x'.repeat(20));
    const refuse = () => expect.fail('It was asked.');
    const matcher = { matches: refuse, describeTo: refuse, describeMismatch: refuse };
    for (const each of [description, h.Description.NONE]) {
      each.appendMismatchOf(matcher, 1).appendLines({ [Symbol.iterator]: refuse }, refuse);
      each.appendEach('', '', '', { [Symbol.iterator]: refuse }, refuse);
    }
    expectText(description.toString(), '… at least 20 more characters');
  });

  it('keeps a hint, and cuts the text to make room for it', () => {
    const textWith = (length) =>
      new h.StringDescription(100).appendText('x'.repeat(length)).appendHint('try again').toString();
    expect(textWith(84)).to.equal(`${'x'.repeat(84)}\nhint: try again`);
    expectText(
      textWith(85),
      `
      xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx… at least 41 more characters
      hint: try again`,
    );
  });
});

describe('a description', () => {
  it('says what matched for a matcher that has only the three methods', () => {
    fails(
      1,
      h.not({ matches: () => true, describeTo: (to) => to.appendText('it'), describeMismatch() {} }),
      `
      Expected: not it
           but: was <1>`,
    );
  });

  it('counts a list of known size exactly, however long it is', () => {
    expect(new h.StringDescription().appendValueList('', '', '', range(10_010)).toString()).to.match(/… 10000 more$/);
  });
});

describe('the diff of two long texts', () => {
  it('counts what it leaves out on each side', () => {
    const diffOf = (before, after) =>
      failureOf(`${'x'.repeat(before)}a${'x'.repeat(after)}`, h.equalTo(`${'x'.repeat(before)}b`)).actual.replace(
        /x+/g,
        'x',
      );
    expect([diffOf(2000, 1999), diffOf(2001, 2000)]).to.deep.equal(['xax', '… 1 more\nxax\n… 1 more']);
  });
});

describe('grouping', () => {
  it('does not call a ratio to zero a factor', () => {
    const rows = range(12).map((index) => ({ count: index + 1 }));
    fails(
      rows,
      h.equalTo(rows.map(() => ({ count: 0 }))),
      `
      Expected: <[{ count: 0 }, { count: 0 }, { count: 0 }, { count: 0 }, { count: 0 }, { count: 0 }, { count: 0 },
                    { count: 0 }, { count: 0 }, { count: 0 }, … 2 more]>
           but: differed in 12 places:
                [0].count: expected <0>, was <1>
                [*].count: likewise in all 12 items`,
    );
  });

  it('keeps null apart from other values that a matcher rejects', () => {
    const rows = range(12).map((index) => (index === 7 ? null : {}));
    fails(
      rows,
      h.equalTo(rows.map(() => h.instanceOf(Date))),
      `
      Expected: <[an instance of Date, an instance of Date, … 10 more]>
           but: differed in 12 places:
                [0]: expected an instance of Date, but <{}> is an Object
                [*]: likewise in 11 of 12 items: [0], [1], [2], [3], [4], …
                [7]: expected an instance of Date, was null`,
    );
  });

  it('keeps keys that were renamed in different ways apart', () => {
    const rows = range(12).map((id) => ({ [id === 7 ? 'nmae' : 'Name']: `user ${id}` }));
    fails(
      rows,
      h.equalTo(range(12).map((id) => ({ name: `user ${id}` }))),
      `
      Expected: <[{ name: "user 0" }, { name: "user 1" }, … 10 more]>
           but: differed in 12 places:
                [0].name: missing "user 0", which was under the key Name
                [*].name: likewise in 11 of 12 items: [0], [1], [2], [3], [4], …
                [7].name: missing "user 7", which was under the key nmae`,
    );
  });
});

describe('a near miss', () => {
  it('is found in a long text after many blocks, and at its very end', () => {
    fails(
      `${'some filler, '.repeat(100)}Disk FULL`,
      h.containsString('disk full'),
      `
      Expected: a string containing "disk full"
           but: was "some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, some filler, som"… 989 more …" filler, some filler, some filler, some filler, some filler, some filler, some filler, Disk FULL"
                the nearest is at index 1300, and differs in case: (1270 more)…"er, some filler, some filler, Disk FULL"`,
    );
  });

  it('is a hint at containsPattern only if the pattern is really found', () => {
    const hasHint = (text, pattern) => failureOf(text, h.matchesPattern(pattern)).message.includes('containsPattern');
    const filler = 'x'.repeat(2000);
    expect([
      hasHint(`${filler}end`, /end$/),
      hasHint(`${filler}y`, /x$/),
      hasHint(`a${filler}b!`, /ax+b/),
    ]).to.deep.equal([true, false, true]);
  });

  it('names two quotation marks that look alike, and not two letters of one script', () => {
    fails(
      '\u2018a',
      h.equalTo('\u2019a'),
      `
      Expected: "’a"
           but: was "‘a"
                hint: at index 0, "‘" (U+2018) is not "’" (U+2019).`,
    );
    fails(
      '\u0430',
      h.equalTo('\u0431'),
      `
      Expected: "б"
           but: was "а"`,
    );
  });
});
