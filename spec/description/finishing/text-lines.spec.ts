import { expect } from 'chai';
import * as h from 'charmest';
import fc from 'fast-check';
import { butOf, expectText, failureOf } from '../../support/expectations.js';
import { range, SEEDED, throwing, withSettings } from '../../support/samples.js';

const { containsString, mismatchOf } = h;
const says = (actual, matcher, text: string) => expectText(mismatchOf(matcher, actual), text);

describe('a text of several lines', () => {
  it("is shown as lines under any matcher that says `was`, a user's too", () => {
    const own = h.satisfies('a greeting', () => false);
    for (const matcher of [containsString('zz'), h.startsWith('zz'), h.containsPattern(/zz/), h.blankString(), own]) {
      says('a\n\nb', matcher, 'was a text of 3 lines:\n  1 | a\n  2 |\n  3 | b');
    }
  });

  it('has all that is hidden escaped, and no quotes', () =>
    says(
      '"a"\tb\n\x1b[31mred\r\nspace \n\\n\n',
      containsString('zz'),
      String.raw`
      was a text of 4 lines:
        1 | "a"\tb
        2 | \u001b[31mred\r
        3 | space\x20
        4 | \\n
        5 | (a final line break)`,
    ));

  it('is cut in the middle if it is long', () =>
    withSettings({ maxListedItems: 4 }, () =>
      says(
        range(30).join('\n'),
        containsString('zz'),
        `
        was a text of 30 lines:
           1 | 0
           2 | 1
           3 | 2
          … 26 more lines
          30 | 29`,
      ),
    ));

  it('is shown around the place that matters', () => {
    const log = range(30)
      .map((line) => (line === 9 ? 'an Error here' : `line ${line}`))
      .join('\n');
    const around = `
         8 | line 7
         9 | line 8
      > 10 | an Error here
        11 | line 10
        12 | line 11`;
    says(
      log,
      containsString('an error'),
      `\n      was a text of 30 lines\n      the nearest is on line 10, and differs in case:${around}`,
    );
    says(
      log,
      h.not(containsString('Error')),
      `\n      was a text of 30 lines\n      which has it on line 10:${around}`,
    );
  });

  it('stays on one line among many, if its lines would not fit, or if it only ends in a line break', () => {
    expect(mismatchOf(h.everyItem(h.emptyString()), ['a\nb', 'c\nd', 'e\nf', 'g\nh'])).not.to.include('|');
    says('a\n', containsString('zz'), 'was "a\\n"');
    withSettings({ maxMessageLength: 300 }, () => {
      const { message } = failureOf('abcdefgh\n'.repeat(18), containsString('zz'));
      expect(message).to.have.length.below(301).and.not.to.include('|');
    });
  });

  describe('inside an object that is shown too', () => {
    it("is left out of the error, if it is the error's message", () =>
      says(
        throwing(new Error('two faults\nDisk FULL')),
        h.throws().withMessageContaining('disk full'),
        `
        threw <Error(…)>
          message: was a text of 2 lines
                   the nearest is on line 2, and differs in case:
                     1 | two faults
                   > 2 | Disk FULL`,
      ));

    it('is named once for all the conditions that it fails', () =>
      says(
        throwing(new Error('the first line\nthe second line')),
        h.throws(/yy/).withMessageContaining('zz'),
        `
        threw <Error(…)>
          message: was a text of 2 lines:
            1 | the first line
            2 | the second line`,
      ));

    it('is left out of a field, and the other fields stay', () =>
      says(
        throwing(Object.assign(new Error('failed'), { stdout: 'a\nb', stderr: 'c\nd' })),
        h.throws(h.hasProperties({ stderr: containsString('zz') })),
        String.raw`
        threw <Error("failed") { stdout: "a\nb", stderr: … }>
          stderr: was a text of 2 lines:
            1 | c
            2 | d`,
      ));

    it('stays in the object if it is not shown as lines', () => {
      const action = throwing(new Error('a\nb'));
      says(action, h.throws().withMessage('zz'), 'threw <Error("a\\nb")>');
      const actions = range(4).map((index) => throwing(new Error(`a\n${index}`)));
      expect(mismatchOf(h.everyItem(h.throws(/zz/)), actions).split('\n')).to.deep.equal(
        range(4).map((index) => `an item at [${index}]: threw <Error("a\\n${index}")>`),
      );
      withSettings({ maxMessageLength: 500 }, () => {
        const message = 'abcdefgh\n'.repeat(18);
        expect(butOf(throwing(new Error(message)), h.throws(/zz/))).to.equal(
          `threw <Error(${JSON.stringify(message)})>`,
        );
      });
    });

    it('stays in the object if its lines would be cut', () => {
      for (const message of [`${'long '.repeat(19)}\nend`, range(21).join('\n')]) {
        says(throwing(new Error(message)), h.throws(/zz/), `threw <Error(${JSON.stringify(message)})>`);
      }
    });

    it('stays in an object that a matcher has changed since', () => {
      const reading = h.satisfies<{ log: string; isRead: boolean }>('read', () => false);
      reading.describeMismatch = (job, description) => {
        description.appendText('was ').appendValue(job);
        job.isRead = true;
        description.appendIndented(() => description.appendMismatchOf(h.emptyString(), job.log, 'log'));
      };
      expect(mismatchOf(reading, { log: 'a\nb', isRead: false })).to.match(/^was <{ log: "a\\nb", isRead: false }>/);
    });
  });

  it('never prints like another', () => {
    const text = fc.string({
      unit: fc.constantFrom('\n', '\\', 'n', ' ', '"', "'", '`', '\r', '|', '\u200b'),
      maxLength: 6,
    });
    const padded = text.map((each) => `a text that is long enough to be stacked ${each}`);
    fc.assert(
      fc.property(fc.oneof(fc.tuple(text, text), fc.tuple(padded, padded)), ([one, other]) => {
        fc.pre(one !== other);
        expect(mismatchOf(h.nullValue(), one)).not.to.equal(mismatchOf(h.nullValue(), other));
        const [, wanted, found] = /\n *expected (.*)\n *was +(.*)/.exec(mismatchOf(h.equalTo(other), one)) ?? [0, 1, 2];
        expect(wanted).not.to.equal(found);
      }),
      SEEDED,
    );
  });
});
