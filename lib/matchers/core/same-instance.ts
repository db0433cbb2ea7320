import { type Description, printValue } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { areEqual } from '../../equality/comparison.js';
import { describeDifferences } from '../../explain/describe-differences.js';
import { JUDGE, type Judging, OTHER_KIND, type Result } from '../../protocol/applicability.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { kindOfValue } from '../../reflect/kind.js';
import { isSame } from '../../reflect/replay.js';

/**
 * Matches this same object, and not a copy of it. Primitives are compared as by `Object.is`.
 *
 * @example
 * const settings = { retries: 3 };
 * assertThat(settings, sameInstance(settings));
 * assertThat({ ...settings }, not(sameInstance(settings)));
 */
export function sameInstance<T>(target: T): Matcher<T> {
  refuseUnused('sameInstance', arguments);
  return new IsSame(target);
}

/**
 * Another name for `sameInstance`.
 *
 * @example
 * assertThat(Math, is(theInstance(Math)));
 */
export function theInstance<T>(target: T): Matcher<T> {
  refuseUnused('theInstance', arguments);
  return new IsSame(target);
}

class IsSame extends BaseMatcher {
  declare readonly [JUDGE]: Judging[typeof JUDGE];

  constructor(private readonly target: unknown) {
    super();
    this[JUDGE] = this.judge;
  }

  private judge(actual: unknown): Result {
    return this.matches(actual) || (kindOfValue(actual) !== kindOfValue(this.target) && OTHER_KIND);
  }

  matches(actual: unknown): boolean {
    return isSame(actual, this.target);
  }

  describeTo(description: Description): void {
    description.appendText('sameInstance(').appendValue(this.target).appendText(')');
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (typeof actual === 'string' && typeof this.target === 'string') {
      return describeDifferences(actual, this.target, description);
    }
    super.describeMismatch(actual, description);
    if (printValue(actual) !== printValue(this.target)) return;
    description.appendText(', a different instance');
    if (areEqual(actual, this.target)) description.appendHint('the two are equal. If that is enough, use equalTo().');
  }
}
