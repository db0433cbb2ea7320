import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { refuseUnused } from '../../protocol/extra-arguments.js';
import { misuse } from '../../protocol/misuse.js';
import { TypeSafeMatcher } from '../../protocol/type-safe-matcher.js';
import { isNumeric, isValidDate } from './order.js';

/**
 * Matches a number within `delta` of `target`, both ends included. It also takes a bigint with a bigint delta, or a
 * date with a delta in milliseconds.
 *
 * @example
 * assertThat(0.1 + 0.2, closeTo(0.3, 1e-9));
 * assertThat(new Date(), closeTo(new Date(), 5000));
 */
export function closeTo<T extends number | bigint | Date>(
  target: T,
  delta: T extends bigint ? bigint : number,
): Matcher<T extends number ? number : T extends bigint ? bigint : Date> {
  refuseUnused('closeTo', arguments, 2);
  const isDate = isValidDate(target);
  if (!isDate && !isNumeric(target)) throw misuse('closeTo', 'a number or a valid date as its target', target);
  const unit = isDate ? 'number' : typeof target;
  if (typeof delta !== unit || !(delta >= 0)) {
    throw misuse('closeTo', `a ${unit}${isDate ? ' of milliseconds' : ''} that is not negative as its delta`, delta);
  }
  return (
    isDate ? new IsCloseInTime(target as Date, delta as number) : new IsCloseTo(target as number, delta as number)
  ) as Matcher;
}

class IsCloseInTime extends TypeSafeMatcher<Date> {
  constructor(
    private readonly target: Date,
    private readonly delta: number,
  ) {
    super(isValidDate, ['closeTo', 'a valid Date']);
  }

  protected matchesSafely(actual: Date): boolean {
    return Math.abs(actual.getTime() - this.target.getTime()) <= this.delta;
  }

  describeTo(description: Description): void {
    description.appendText('a date within ').appendValue(this.delta).appendText(' ms of ').appendValue(this.target);
  }

  protected override describeMismatchSafely(actual: Date, description: Description): void {
    const later = actual.getTime() - this.target.getTime();
    description
      .appendValue(actual)
      .appendText(' was ')
      .appendValue(Math.abs(later))
      .appendText(` ms ${later > 0 ? 'later' : 'earlier'}`);
  }
}

// Written for numbers; every operator here means the same for bigints.
class IsCloseTo extends TypeSafeMatcher<number> {
  constructor(
    private readonly target: number,
    private readonly delta: number,
  ) {
    super(
      (actual) => typeof actual === typeof target && isNumeric(actual),
      ['closeTo', typeof target === 'number' ? 'a number' : 'a bigint'],
    );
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
