import { expect } from 'chai';
import {
  asJson,
  blankOrNullString,
  blankString,
  containsPattern,
  containsString,
  containsStringIgnoringCase,
  emptyOrNullString,
  emptyString,
  endsWith,
  endsWithIgnoringCase,
  equalToCompressingWhiteSpace,
  equalToIgnoringCase,
  hasProperties,
  matchesPattern,
  matchesRegex,
  mismatchOf,
  not,
  startsWith,
  startsWithIgnoringCase,
  stringContainsInOrder,
} from 'charmest';
import { fails, judges, refuses } from '../../support/expectations.js';
import { range } from '../../support/samples.js';
import { withSettings } from '../../support/samples.js';

const long = (middle: string) => `${'a'.repeat(120)}${middle}${'b'.repeat(120)}`;
const briefly = (action) => withSettings({ maxValueLength: 20 }, action);

describe('the substring matchers', () => {
  it('take their text as text', () => {
    judges(containsString('.*'), ['a.*b'], ['ab', ['.*']]);
    judges(startsWith('a'), ['ab'], ['ba', 'Ab']);
    judges(endsWith('a'), ['ba'], ['ab', null]);
  });

  it('can ignore case, beyond ASCII too', () => {
    judges(containsStringIgnoringCase('STRASSE'), ['die Straße'], ['strase']);
    judges(startsWithIgnoringCase('ΟΔΟΣ'), ['οδοσημα'], ['x']);
    fails(
      'ab',
      endsWithIgnoringCase('A'),
      `
      Expected: a string ending with "A" ignoring case
           but: was "ab"`,
    );
  });

  it('point to the spot in a long text', () => {
    briefly(() => {
      fails(
        long('X'),
        startsWith(long('Y')),
        `
      Expected: a string starting with "aaaaaaaaaaaa"… 225 more …"bbbb"
           but: was a string that differs at index 120:
                expected (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaYbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(85 more)
                was      (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaXbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(85 more)
                                                                  ^`,
      );
      fails(
        `c${long('X')}`,
        endsWith(long('Y')),
        `
      Expected: a string ending with "aaaaaaaaaaaa"… 225 more …"bbbb"
           but: was "caaaaaaaaaaa"… 226 more …"bbbb"
                which differs at index 121:
                  expected (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaYbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(85 more)
                  was      (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaXbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(85 more)
                                                                    ^`,
      );
      fails(
        long('error'),
        not(containsString('error')),
        `
      Expected: not a string containing "error"
           but: was "aaaaaaaaaaaa"… 229 more …"bbbb"
                which has it at index 120:
                  (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaerrorbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(80 more)`,
      );
    });
  });

  it('refuse a second part', () =>
    refuses(
      () => containsString('a', 'b'),
      'containsString() was given too many arguments. For several parts use allOf() or stringContainsInOrder().',
    ));

  it('refuse what is no string', () => {
    refuses(() => containsString(undefined), 'containsString() needs a string, but got undefined.');
    refuses(() => startsWith(/a/), 'startsWith() needs a string, but got </a/>. For a pattern use containsPattern().');
  });
});

describe('the text equalities', () => {
  it('ignore case', () => {
    judges(equalToIgnoringCase('FOO'), ['foo'], ['foo ']);
    briefly(() =>
      fails(
        long('X').toUpperCase(),
        equalToIgnoringCase(long('Y')),
        `
      Expected: a string equal to "aaaaaaaaaaaa"… 225 more …"bbbb" ignoring case
           but: ignoring case, was a string that differs at index 120:
                expected (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaybbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(85 more)
                was      (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaxbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(85 more)
                                                                  ^`,
      ),
    );
  });

  it('compress white space', () => {
    judges(equalToCompressingWhiteSpace(' a  b'), ['a\n\tb '], []);
    fails(
      'ab',
      equalToCompressingWhiteSpace('a b'),
      `
      Expected: a string equal to "a b" compressing white space
           but: was "ab"`,
    );
  });
});

describe('the empty and blank strings', () => {
  it('differ in white space and in null', () => {
    judges(emptyString(), [''], [' ', null, []]);
    judges(emptyOrNullString(), ['', null, undefined], [' ', 0]);
    judges(blankString(), ['', ' \n'], ['a', null]);
    judges(blankOrNullString(), [' ', null], [false]);
    fails(
      'a',
      blankOrNullString(),
      `
      Expected: (null or a blank string)
           but: was "a"`,
    );
  });
});

describe('stringContainsInOrder', () => {
  it('names the part that is missing, and lets no parts overlap', () => {
    judges(stringContainsInOrder(['a', 'c']), ['abc'], ['cba', 'c']);
    fails(
      'aaa',
      stringContainsInOrder('aa', 'aa'),
      `
      Expected: a string containing "aa", "aa" in order
           but: was "aaa"
                which has no "aa" after "aa"`,
    );
  });

  it('refuses no parts, and parts that are no strings', () => {
    refuses(() => stringContainsInOrder(), 'stringContainsInOrder() needs at least one string, but got none.');
    refuses(() => stringContainsInOrder('a', 1), 'stringContainsInOrder() needs strings, but got <1>.');
  });
});

describe('the pattern matchers', () => {
  it('find a part of a long text for the hint, but take no edge of a window for an anchor', () => {
    const filler = 'word '.repeat(1000);
    const hasHint = (text, pattern) => mismatchOf(matchesPattern(pattern), text).includes('containsPattern()');
    for (const offset of range(140)) {
      expect(hasHint(`${filler}${'x'.repeat(offset)}needle ${filler}`, /needle/)).to.equal(true);
    }
    expect(hasHint(`${filler}end.`, /\w+ .* end/)).to.equal(true);
    expect(hasHint(`${filler}end`, /\w+$/)).to.equal(true);
    expect(hasHint(`${filler}.`, /\w+$/)).to.equal(false);
    expect(hasHint(`.${filler}`, /^\w/)).to.equal(false);
    expect(hasHint(filler, /\w+ .* end/)).to.equal(false);
  });

  it('match the whole text', () => {
    judges(matchesPattern(/a|ab/), ['a', 'ab'], ['abc']);
    fails(
      'a\nb',
      matchesPattern(/a/m),
      `
      Expected: a string matching the pattern 'a' with flags m
           but: was a text of 2 lines:
                  1 | a
                  2 | b
                hint: the pattern has to match the whole text. To find it anywhere, use containsPattern().`,
    );
    fails(
      '1',
      matchesRegex('[a-z]+'),
      `
      Expected: a string matching the pattern </[a-z]+/>
           but: the string was "1"`,
    );
  });

  it('or look anywhere, and keep no position', () => {
    judges(containsPattern(/a/gy), ['ba', 'ba', 'a'], ['b']);
    fails(
      'took 35 ms',
      not(containsPattern(/\d+/)),
      `
      Expected: not a string containing the pattern </\\d+/>
           but: was "took 35 ms", which has "35"`,
    );
    briefly(() =>
      fails(
        long('35'),
        not(containsPattern(/\d+/)),
        `
      Expected: not a string containing the pattern </\\d+/>
           but: was "aaaaaaaaaaaa"… 226 more …"bbbb"
                which has it at index 120:
                  (90 more)…"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa35bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"…(80 more)`,
      ),
    );
  });

  it('refuse what is no pattern', () => {
    refuses(
      () => matchesPattern('('),
      'matchesPattern() needs a valid pattern, but got "(". Invalid regular expression: /(/: Unterminated group. For plain text use containsString().',
    );
    refuses(() => containsPattern(1), 'containsPattern() needs a RegExp or the source of one, but got <1>.');
  });
});

describe('asJson', () => {
  it('applies a matcher or a value to what is parsed', () => {
    judges(asJson({ a: 1 }), ['\ufeff{"a":1}', '{\r\n"a": 1.0}\r\n'], [{ a: 1 }, '']);
    fails(
      '{"a":{"b":1}}',
      asJson(hasProperties({ a: { b: 2 } })),
      `
      Expected: JSON text of an object with { a: <{ b: 2 }> }
           but: a.b: expected <2>, was <1>`,
    );
  });

  it('fails on what is no JSON, under not() too', () => judges(not(asJson(1)), ['2'], ['{', '{"a" 1}', 2]));
});
