import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { describeTextDifference, needsTextDiff } from '../../explain/text/text-difference.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { requireString } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { foldCase, isString } from './strings.js';

/**
 * Matches a string that equals `expected`, in any case.
 *
 * @example
 * assertThat('Foo', equalToIgnoringCase('FOO'));
 */
export function equalToIgnoringCase(expected: string): Matcher<string> {
  refuseUnused('equalToIgnoringCase', arguments);
  return new IsEqualText('equalToIgnoringCase', expected, 'ignoring case', foldCase);
}

/**
 * Matches a string that equals `expected` once both are trimmed and each run of white space is one space.
 *
 * @example
 * assertThat('   my\tfoo  bar ', equalToCompressingWhiteSpace(' my  foo bar'));
 */
export function equalToCompressingWhiteSpace(expected: string): Matcher<string> {
  refuseUnused('equalToCompressingWhiteSpace', arguments);
  const compress = (text: string): string => text.replace(/\s+/g, ' ').trim();
  return new IsEqualText('equalToCompressingWhiteSpace', expected, 'compressing white space', compress);
}

class IsEqualText extends TypeSafeMatcher<string> {
  constructor(
    name: string,
    private readonly expected: string,
    private readonly manner: string,
    private readonly normalize: (text: string) => string,
  ) {
    super(isString, [name, 'a string']);
    requireString(name, expected);
  }

  protected matchesSafely(actual: string): boolean {
    return this.normalize(actual) === this.normalize(this.expected);
  }

  describeTo(description: Description): void {
    description.appendText('a string equal to ').appendValue(this.expected).appendText(` ${this.manner}`);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    const [was, wanted] = [this.normalize(actual), this.normalize(this.expected)];
    if (was === wanted || !needsTextDiff(was, wanted)) super.describeMismatchSafely(actual, description);
    else describeTextDifference(was, wanted, description.appendText(`${this.manner}, `));
  }
}
