import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { describeFoundText, describeNearText, isReadAtAGlance } from '../../explain/near/describe-near-text.js';
import { isFoundQuickly, nearestToPattern } from '../../explain/near/pattern.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { isKind } from '../../reflect/kind.js';
import { isString } from './strings.js';

/**
 * Matches a string that the pattern matches from start to end. A string given here is the source of a pattern.
 *
 * @example
 * assertThat('2026-12-20', matchesPattern(/\d{4}-\d\d-\d\d/));
 */
export function matchesPattern(pattern: RegExp | string): Matcher<string> {
  refuseUnused('matchesPattern', arguments);
  return new MatchesPattern('matchesPattern', toPattern('matchesPattern', pattern));
}

/**
 * `matchesPattern`, with the wording of Hamcrest's matcher of this name.
 *
 * @example
 * assertThat('abc', matchesRegex('[a-z]+'));
 */
export function matchesRegex(pattern: RegExp | string): Matcher<string> {
  refuseUnused('matchesRegex', arguments);
  return new MatchesRegex('matchesRegex', toPattern('matchesRegex', pattern));
}

/**
 * Matches a string that the pattern is found in, anywhere.
 *
 * @example
 * assertThat('took 35 ms', containsPattern(/\d+ ms/));
 */
export function containsPattern(pattern: RegExp | string): Matcher<string> {
  refuseUnused('containsPattern', arguments);
  return new ContainsPattern(toPattern('containsPattern', pattern));
}

/** A copy without the flags that make a pattern keep its position between uses. */
function toPattern(caller: string, pattern: RegExp | string): RegExp {
  if (isKind(pattern, 'regexp')) return new RegExp(pattern, (pattern as RegExp).flags.replace(/[gy]/g, ''));
  if (!isString(pattern)) throw misuse(caller, 'a RegExp or the source of one', pattern);
  try {
    return new RegExp(pattern);
  } catch (error) {
    throw misuse(
      caller,
      'a valid pattern',
      pattern,
      `${(error as Error).message}. For plain text use containsString().`,
    );
  }
}

class ContainsPattern extends TypeSafeMatcher<string> {
  constructor(private readonly pattern: RegExp) {
    super(isString, ['containsPattern', 'a string']);
  }

  protected matchesSafely(actual: string): boolean {
    return this.pattern.test(actual);
  }

  describeTo(description: Description): void {
    description.appendText('a string containing the pattern ').appendValue(this.pattern);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    super.describeMismatchSafely(actual, description);
    describeNearest(actual, this.pattern, false, description);
  }

  override describeMatch(actual: string, description: Description): void {
    super.describeMatch(actual, description);
    const found = this.pattern.exec(actual);
    if (!found) return;
    if (!isReadAtAGlance(actual)) describeFoundText(actual, found.index, found.index + found[0].length, description);
    else if (found[0] !== actual) description.appendText(', which has ').appendValue(found[0]);
  }
}

class MatchesPattern extends TypeSafeMatcher<string> {
  private readonly whole: RegExp;

  constructor(
    name: string,
    protected readonly pattern: RegExp,
  ) {
    super(isString, [name, 'a string']);
    // Does not use ^ and $, because under the m flag they match at any line.
    this.whole = new RegExp(`(?<![^])(?:${pattern.source})(?![^])`, pattern.flags);
  }

  protected matchesSafely(actual: string): boolean {
    return this.whole.test(actual);
  }

  describeTo(description: Description): void {
    const { source, flags } = this.pattern;
    description.appendText(`a string matching the pattern '${source}'${flags && ` with flags ${flags}`}`);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    super.describeMismatchSafely(actual, description);
    if (isFoundQuickly(this.pattern, actual)) {
      description.appendHint('the pattern has to match the whole text. To find it anywhere, use containsPattern().');
    } else {
      describeNearest(actual, this.pattern, true, description);
    }
  }
}

class MatchesRegex extends MatchesPattern {
  override describeTo(description: Description): void {
    description.appendText('a string matching the pattern ').appendValue(this.pattern);
  }

  protected override describeMismatchSafely(actual: string, description: Description): void {
    super.describeMismatchSafely(actual, description.appendText('the string '));
  }
}

function describeNearest(text: string, pattern: RegExp, isWhole: boolean, description: Description): void {
  if (isReadAtAGlance(text)) return;
  appendDeferred(description, undefined, (later) =>
    describeNearText(text, nearestToPattern(text, pattern, isWhole), later),
  );
}
