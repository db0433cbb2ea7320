import { expect } from 'chai';
import * as h from 'charmest';
import { equalTo, mismatchOf } from 'charmest';
import { assertEquals } from 'charmest/junit';
import { mock, verify } from 'charmest/mock';
import fc from 'fast-check';
import { expectText, fails, failureOf, thrownBy } from '../support/expectations.js';
import { during, range, SEEDED } from '../support/samples.js';

const sentence = (word: string) => `The parcel for the ${word} depot was handed to the driver`;
const [WANTED, FOUND] = [sentence('north'), sentence('n0rth')];
const long = (word: string) => `${'Lorem ipsum dolor. '.repeat(12)}${sentence(word)}${' Sit amet, elit.'.repeat(12)}`;
const page = (word: string) => range(40, (line) => `${line}: ${sentence(line === 20 ? word : 'north')}`).join('\n');

/** What stands over each caret, to the end of its line. */
function marked(message: string): string[] {
  const lines = message.split('\n');
  return lines.flatMap((line, index) => (/^[ |]*\^$/.test(line) ? [lines[index - 1].slice(line.length - 1)] : []));
}

const asserting = (value: (text: string) => unknown, matcher: (text: string) => any) => (found, wanted) =>
  h.assertThat(value(found), matcher(wanted));
const same = (wrap: (text: string) => unknown) => asserting(wrap, (text) => equalTo(wrap(text)));
const throwing = (text: string) => () => {
  throw new Error(text);
};

class HasSubject extends h.BaseMatcher<{ subject: string }> {
  constructor(private readonly wanted: string) {
    super();
  }
  matches({ subject }) {
    return subject === this.wanted;
  }
  describeTo(description) {
    description.appendText('a mail about ').appendValue(this.wanted);
  }
  override describeMismatch({ subject }, description) {
    description.appendMismatchOf(equalTo(this.wanted), subject, 'subject');
  }
}

const COMPARISONS: Record<string, (found: string, wanted: string) => void> = {
  is: asserting(String, h.is),
  sameInstance: asserting(String, h.sameInstance),
  'a field': same((text) => ({ errors: [{ text }] })),
  'the value of a Map': same((text) => new Map([['key', text]])),
  'an error': same((text) => new Error(text)),
  bytes: same((text) => Buffer.from(text)),
  equivalentTo: asserting(
    (text) => ({ text }),
    (text) => h.equivalentTo({ text }),
  ),
  hasProperties: asserting(
    (text) => ({ text }),
    (text) => h.hasProperties<any>({ text }),
  ),
  hasEntry: asserting(
    (text) => ({ text }),
    (text) => h.hasEntry('text', text),
  ),
  contains: asserting((text) => [text], h.contains),
  withMessage: asserting(throwing, (text) => h.throws().withMessage(text)),
  describedAs: asserting(String, (text) => h.describedAs('the note %0', equalTo(text), text)),
  "a user's matcher": asserting(
    (subject) => ({ subject }),
    (text) => new HasSubject(text),
  ),
  assertEquals: (found, wanted) => assertEquals(wanted, found),
  "a mock's argument": (found, wanted) => {
    const mailer = mock<any>('mailer');
    mailer.send('jo', found);
    verify<any>(mailer).send('jo', wanted);
  },
  'a spy': (found, wanted) => {
    const mailer = mock<any>('mailer');
    mailer.send(found);
    h.assertThat(mailer.send, h.wasCalledWith(wanted));
  },
};

const SEARCHES: typeof COMPARISONS = {
  'the member of a Set': same((text) => new Set(['other', text])),
  'the key of a Map': same((text) => new Map([[text, 'value']])),
  hasItem: asserting((text) => ['other', text], h.hasItem),
  hasKey: asserting((text) => ({ [text]: 1 }), h.hasKey),
  hasValue: asserting((text) => ({ text }), h.hasValue),
  oneOf: asserting(String, (text) => h.oneOf('other', text)),
  containsInAnyOrder: asserting(
    (text) => [text, 'other'],
    (text) => h.containsInAnyOrder('other', text),
  ),
  containsString: asserting((text) => `log\n12:00 ${text}\nend`, h.containsString),
  startsWith: asserting((text) => `${text}, at last`, h.startsWith),
  endsWith: asserting((text) => `At last: ${text}`, h.endsWith),
  stringContainsInOrder: asserting(
    (text) => `first ${text}`,
    (text) => h.stringContainsInOrder('first', text),
  ),
};

describe('two texts that are too long for a glance', () => {
  it('are stacked, with a caret under the first difference', () => {
    fails(
      FOUND,
      equalTo(WANTED),
      `
      Expected: "The parcel for the north depot was handed to the driver"
           but: was a string that differs at index 20:
                expected "The parcel for the north depot was handed to the driver"
                was      "The parcel for the n0rth depot was handed to the driver"
                                              ^`,
    );
  });

  it('are not said to be expected twice under a path', () => {
    expectText(
      mismatchOf(h.hasProperties({ note: WANTED }), { note: FOUND }),
      `
      note: differs at index 20:
        expected "The parcel for the north depot was handed to the driver"
        was      "The parcel for the n0rth depot was handed to the driver"
                                      ^`,
    );
  });

  for (const [name, compare] of Object.entries(COMPARISONS)) {
    it(`get a caret, in lines of 120 columns, in ${name}`, () => {
      for (const make of [sentence, long, page]) {
        const { message } = thrownBy(() => compare(make('n0rth'), make('north')));
        expect(
          marked(message).map((text) => text.slice(0, 10)),
          message,
        ).to.deep.equal(['0rth depot']);
        for (const line of message.split('\n')) expect(line, message).to.have.length.of.at.most(120);
      }
    });
  }

  for (const [name, search] of Object.entries(SEARCHES)) {
    it(`get a caret as the near miss of ${name}`, () => {
      const { message } = thrownBy(() => search(FOUND, WANTED));
      expect(marked(message), message).to.deep.equal(['0rth depot was handed to the driver"']);
    });
  }

  it('include those of two URLs', () => {
    expectText(
      mismatchOf(equalTo(new URL('https://example.org/?page=10')), new URL('https://example.org/?page=1O')),
      `
      was a URL that differs at index 27:
      expected "https://example.org/?page=10"
      was      "https://example.org/?page=1O"
                                           ^`,
    );
  });

  it('include what two value objects present', () => {
    class Zoned {
      constructor(private readonly text: string) {}
      toString() {
        return this.text;
      }
      toJSON() {
        return this.text;
      }
    }
    expectText(
      mismatchOf(equalTo(new Zoned('2026-03-29T02:30:00.000+01:00')), new Zoned('2026-03-29T02:30:00.000+02:00')),
      `
      was <Zoned 2026-03-29T02:30:00.000+02:00>
        expected "2026-03-29T02:30:00.000+01:00"
        was      "2026-03-29T02:30:00.000+02:00"
                                           ^`,
    );
    during(
      h.formatAs(Zoned, () => 'masked'),
      () => expect(mismatchOf(equalTo(new Zoned(WANTED)), new Zoned(FOUND))).not.to.include('parcel'),
    );
  });

  it('are compared whole if that is what a substring comes to', () => {
    expect(mismatchOf(h.containsString(WANTED), FOUND)).to.equal(mismatchOf(equalTo(WANTED), FOUND));
  });

  it('start at 24 characters, or at 71 beside a shorter one', () => {
    const isStacked = (found: number, wanted: number) =>
      mismatchOf(equalTo('a'.repeat(wanted)), 'b'.repeat(found)).includes('^');
    const pairs = [23, 23, 24, 24, 23, 70, 1, 71, 71, 1, 0, 200];
    expect(range(6, (at) => isStacked(pairs[2 * at], pairs[2 * at + 1]))).to.deep.equal([
      false,
      true,
      false,
      true,
      true,
      false,
    ]);
  });

  it('have the caret at the end of one that stops short', () => {
    expect(marked(mismatchOf(equalTo(`${WANTED}.`), WANTED))).to.deep.equal(['"']);
    expect(marked(mismatchOf(equalTo(WANTED), `${WANTED} `))).to.deep.equal([' "']);
  });

  it('are cut at the same words, though one is longer', () => {
    expectText(
      mismatchOf(equalTo(long('north')), long('northeastern')),
      `
      was a string that differs at index 252:
      expected (222 more)…"olor. The parcel for the north depot was handed to the dri"…(195 more)
      was      (222 more)…"olor. The parcel for the northeastern depot was handed to the dri"…(195 more)
                                                         ^`,
    );
  });

  it('keep the caret in its column, whatever comes before it', () => {
    // Each with the columns that it takes once it is printed.
    const pieces = {
      a: 1,
      ' ': 1,
      é: 1,
      '"': 2,
      '\\': 2,
      '\t': 2,
      '\x1b': 6,
      '\u200b': 6,
      語: 2,
      한: 2,
      '😀': 2,
      𝒜: 1,
      ｱ: 1,
      'e\u0301': 7,
      कु: 1,
      '👍🏽': 2,
    };
    const columnsOf = (printed: string) =>
      ['👍🏽', 'कु', '語', '한', '😀', '𝒜'].reduce(
        (text, each) => text.replaceAll(each, 'x'.repeat(pieces[each])),
        printed,
      ).length;
    const text = fc
      .array(fc.constantFrom(...Object.keys(pieces)), { minLength: 24, maxLength: 150, size: 'max' })
      .map((some) => some.join(''));
    fc.assert(
      fc.property(text, text, (before, after) => {
        const [, wanted, found, caret] = mismatchOf(equalTo(`${before}Y${after}`), `${before}X${after}`).split('\n');
        expect(columnsOf(found.split('X')[0])).to.equal(caret.indexOf('^'));
        expect(columnsOf(wanted.split('Y')[0])).to.equal(caret.indexOf('^'));
        expect(columnsOf(found)).to.be.at.most(100);
        expect(found).not.to.match(/\\ud[89a-f]/);
      }),
      SEEDED,
    );
  });

  it('have the caret under a whole character, of which only a part differs', () => {
    expect(marked(mismatchOf(equalTo(`${WANTED}😀`), `${WANTED}😁`))).to.deep.equal(['😁"']);
    expect(marked(mismatchOf(equalTo(`${WANTED}e\u0301`), `${WANTED}e\u0300`))).to.deep.equal(['e\\u0300"']);
  });

  it('are abbreviated in the rest of the message, but not in a description on its own', () => {
    const matcher = h.is(long('north'));
    expect(failureOf(long('south'), matcher).message.split('\n')[1]).to.equal(
      'Expected: is "Lorem ipsum dolor. Lorem ips"… 435 more …" amet, elit."',
    );
    expect(h.descriptionOf(matcher)).to.have.length.above(300);
    expect(failureOf(null, matcher).message).to.have.length.above(300);
  });

  it('do not give away a secret that is merely near', () => {
    const { message } = failureOf(new Map([['password', FOUND]]), h.hasItem(['other', WANTED]));
    expect(message).not.to.include('n0rth');
  });
});

describe('a line diff', () => {
  it('puts each long line under the one that it was changed from', () => {
    const expected = ['start', sentence('north'), 'gone', sentence('east').toUpperCase(), 'end'];
    const actual = ['start', 'new', sentence('n0rth'), `${sentence('east').toUpperCase()}  `, 'end'];
    expectText(
      mismatchOf(equalTo(expected.join('\n')), actual.join('\n')),
      `
      was a text that differs at line 2 (- expected, + was):
        1 | start
      + 2 | new
      - 2 | The parcel for the north depot was handed to the driver
      + 3 | The parcel for the n0rth depot was handed to the driver
          |                     ^
      - 3 | gone
      - 4 | THE PARCEL FOR THE EAST DEPOT WAS HANDED TO THE DRIVER
      + 4 | THE PARCEL FOR THE EAST DEPOT WAS HANDED TO THE DRIVER\\x20\\x20
          |                                                       ^
        5 | end`,
    );
  });

  it('has no caret for short lines, or for a block of unrelated ones', () => {
    expect(mismatchOf(equalTo('a\nport = 1'), 'a\nport = 2')).not.to.include('^');
    const block = (...letters: string[]) => letters.map((letter) => letter.repeat(30)).join('\n');
    expect(mismatchOf(equalTo(block('a', 'b')), block('c', 'd'))).not.to.include('^');
  });

  it('keeps the caret in place after tabs and backslashes', () => {
    const text = (name: string) => `first\n\t\tcopy C:\\temp\\in C:\\temp\\${name}`;
    expect(marked(mismatchOf(equalTo(text('out')), text('old')))).to.deep.equal(['ld']);
  });
});

describe('a line of more than 120 columns', () => {
  const row = (name: string) => ({ name, street: '12, rue de la Paix, second floor', city: 'Nantes', zip: '44000' });

  it('is broken between values, and never inside a text', () => {
    fails(
      { owner: [row('jo')] },
      equalTo<unknown>({ owner: row('al'), tenant: row('mo') }),
      `
      Expected: <{ owner: { name: "al", street: "12, rue de la Paix, second floor", city: "Nantes", zip: "44000" },
                    tenant: { name: "mo", street: "12, rue de la Paix, second floor", city: "Nantes", zip: "44000" } }>
           but: differed in 2 places:
                owner: expected <{ name: "al", street: "12, rue de la Paix, second floor", city: "Nantes",
                    zip: "44000" }>,
                  was <[{ name: "jo", street: "12, rue de la Paix, second floor", city: "Nantes", zip: "44000" }]>
                tenant: missing <{ name: "mo", street: "12, rue de la Paix, second floor", city: "Nantes", zip: "44000" }>`,
    );
  });

  it('keeps a short comparison beside a long path', () => {
    const nested = (end: number) => range(12).reduce((inner) => ({ container: inner }), { end });
    expect(failureOf(nested(1), equalTo(nested(2))).message).to.match(/\.end: expected <2>, was <1>$/);
  });

  it("is left as it is in the user's reason", () => {
    const reason = 'one, two, '.repeat(20).trim();
    expect(thrownBy(() => h.assertThat(reason, 1, h.is(2))).message.split('\n')[0]).to.equal(reason);
  });

  it('loses nothing but its spaces', () => {
    fc.assert(
      fc.property(fc.array(fc.jsonValue({ maxDepth: 2 }), { minLength: 4 }), (values) => {
        const matcher = h.nullValue();
        const { message } = failureOf(values, matcher);
        expect(message.split('but: ').slice(1).join('but: ').replace(/\n +/g, ' ')).to.equal(
          mismatchOf(matcher, values),
        );
      }),
      SEEDED,
    );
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
