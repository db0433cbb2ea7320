import { Description } from '../description/description.js';
import { classNameOf } from '../reflect/prototypes.js';
import { usageError } from '../runtime/usage-error.js';
import { BaseMatcher } from './base-matcher.js';
import { describeWrongType, GuardedMatcher, isOfType } from './type-safe-matcher.js';
import { verdictOf } from './verdict.js';

/**
 * A matcher that decides and explains in one method, `diagnose`. The text that it appends is used only if the match
 * fails.
 *
 * @example
 * class IsPort extends DiagnosingMatcher<number> {
 *   protected diagnose(port: number, mismatch: Description): boolean {
 *     if (port > 65535) mismatch.appendValue(port).appendText(' was too high');
 *     return port <= 65535;
 *   }
 *   describeTo(description: Description): void {
 *     description.appendText('a port');
 *   }
 * }
 * assertThat(mismatchOf(new IsPort(), 70000), is('<70000> was too high'));
 */
export abstract class DiagnosingMatcher<T = unknown> extends BaseMatcher<T> {
  constructor() {
    super();
    // Java overloads matches() for this, which JavaScript cannot.
    if (this.matches.length > 1) {
      throw usageError(`${classNameOf(this)} must name its two-argument method diagnose(), not matches().`);
    }
  }

  protected abstract diagnose(actual: T, mismatch: Description): boolean;

  matches(actual: T): boolean {
    return verdictOf(this, 'diagnose', this.diagnose(actual, Description.NONE));
  }

  override describeMismatch(actual: T, description: Description): void {
    this.diagnose(actual, description);
  }
}

/**
 * A matcher for one kind of value that decides and explains in one method, `matchesSafely`. Its constructor takes a
 * class or a type guard, like that of `TypeSafeMatcher`.
 *
 * @example
 * class IsTrimmed extends TypeSafeDiagnosingMatcher<string> {
 *   protected matchesSafely(text: string, mismatch: Description): boolean {
 *     mismatch.appendText('had white space around ').appendValue(text.trim());
 *     return text === text.trim();
 *   }
 *   describeTo(description: Description): void {
 *     description.appendText('trimmed text');
 *   }
 * }
 * assertThat(mismatchOf(new IsTrimmed(String), ' a'), is('had white space around "a"'));
 */
export abstract class TypeSafeDiagnosingMatcher<T> extends GuardedMatcher<T> {
  protected abstract matchesSafely(actual: T, mismatch: Description): boolean;

  matches(actual: T): boolean {
    return isOfType(this, actual) && verdictOf(this, 'matchesSafely', this.matchesSafely(actual, Description.NONE));
  }

  override describeMismatch(actual: T, description: Description): void {
    if (isOfType(this, actual)) this.matchesSafely(actual, description);
    else describeWrongType(actual, description);
  }
}
