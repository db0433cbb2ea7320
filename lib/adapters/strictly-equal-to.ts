import type { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { DelegatingMatcher } from '../matchers/core/delegating-matcher.js';
import { sameInstance } from '../matchers/core/same-instance.js';
import { judge, type Result } from '../protocol/applicability.js';
import { refuseUnused } from '../protocol/extra-arguments.js';
import type { Requirement } from '../protocol/requirements.js';

/**
 * Matches a value that is `===` to `expected`, as Chai's `equal` does. Unlike `sameInstance`, it never matches `NaN`,
 * and it does not tell `0` from `-0`.
 *
 * @example
 * assertThat(Math.round(-0.2), strictlyEqualTo(0));
 * assertThat(NaN, not(strictlyEqualTo(NaN)));
 */
export function strictlyEqualTo(expected: unknown): Matcher {
  refuseUnused('strictlyEqualTo', arguments);
  return new IsStrictlyEqual(expected);
}

class IsStrictlyEqual extends DelegatingMatcher {
  constructor(private readonly expected: unknown) {
    super(sameInstance(expected));
  }

  protected override requirements(): Requirement[] {
    return [];
  }

  protected override judge(actual: unknown): Result {
    return typeof actual === 'number' && typeof this.expected === 'number'
      ? this.matches(actual)
      : judge(this.inner, actual);
  }

  override matches(actual: unknown): boolean {
    return typeof actual === 'number' ? actual === this.expected : super.matches(actual);
  }

  describeTo(description: Description): void {
    description.appendText('strictly equal to ').appendValue(this.expected);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    if (Number.isNaN(actual) && Number.isNaN(this.expected)) {
      description.appendText('was ').appendValue(actual).appendText(', which is not === to itself');
    } else {
      description.appendMismatchOf(this.inner, actual);
    }
  }

  override describeMatch(actual: unknown, description: Description): void {
    description.appendText('was ').appendValue(actual);
  }
}
