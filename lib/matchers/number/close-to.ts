import type { Description } from '../../protocol/description.js';
import type { Matcher } from '../../protocol/matcher.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { misuse } from '../../protocol/misuse.js';
import { isNumeric } from './order.js';

/**
 * Matches a number within `delta` of `target`, both ends included. Takes bigints too, like with like.
 *
 * @example
 * assertThat(0.1 + 0.2, closeTo(0.3, 1e-9));
 */
export function closeTo<T extends number | bigint>(
  target: T,
  delta: T extends number ? number : bigint,
): Matcher<T extends number ? number : bigint> {
  if (!isNumeric(target)) throw misuse('closeTo', 'a number as its target', target);
  if (typeof delta !== typeof target || !(delta >= 0)) {
    throw misuse('closeTo', `a ${typeof target} that is not negative as its delta`, delta);
  }
  return new IsCloseTo(target as number, delta as number) as Matcher;
}

// Written for numbers; every operator here means the same for bigints.
class IsCloseTo extends TypeSafeMatcher<number> {
  constructor(
    private readonly target: number,
    private readonly delta: number,
  ) {
    super((actual) => typeof actual === typeof target && isNumeric(actual));
  }

  protected matchesSafely(actual: number): boolean {
    // Infinity minus Infinity is NaN, so equality comes first.
    return actual === this.target || this.distanceTo(actual) <= this.delta;
  }

  describeTo(description: Description): void {
    description
      .appendText('a numeric value within ')
      .appendValue(this.delta)
      .appendText(' of ')
      .appendValue(this.target);
  }

  protected override describeMismatchSafely(actual: number, description: Description): void {
    description
      .appendValue(actual)
      .appendText(' differed by ')
      .appendValue(this.distanceTo(actual) - this.delta)
      .appendText(' more than delta ')
      .appendValue(this.delta);
  }

  private distanceTo(actual: number): number {
    return actual > this.target ? actual - this.target : this.target - actual;
  }
}
