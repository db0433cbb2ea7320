import type { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { replayable } from '../reflect/replay.js';
import { acceptsByDefault, JUDGE, type Judging, negated } from './applicability.js';
import { mayBeAsync, refuseAsync } from './async-matchers.js';
import { descriptionOf } from './matcher-text.js';

/**
 * The class to extend for a matcher of your own: write `matches` and `describeTo`, and `describeMismatch` when
 * `was <value>` does not say enough.
 *
 * @example
 * class IsEven extends BaseMatcher<number> {
 *   matches(actual: number): boolean {
 *     return actual % 2 === 0;
 *   }
 *   describeTo(description: Description): void {
 *     description.appendText('an even number');
 *   }
 * }
 * assertThat([2, 4], everyItem(new IsEven()));
 */
export abstract class BaseMatcher<T = unknown> implements Matcher<T> {
  constructor() {
    if (mayBeAsync(this.matches)) refuseAsync(this);
  }

  abstract matches(actual: T): boolean;

  abstract describeTo(description: Description): void;

  describeMismatch(actual: T, description: Description): void {
    description.appendText('was ').appendValue(actual);
  }

  /**
   * Whether the matcher applies to this kind of value. If it does not, `not` fails too. By default, it applies to
   * everything but a promise.
   */
  accepts(actual: unknown): boolean {
    const result = (this as Judging)[JUDGE]?.(replayable(actual));
    return result === undefined ? acceptsByDefault(actual) : typeof negated(result, actual) === 'boolean';
  }

  /** Says why a value matched, for `not`. */
  describeMatch(actual: T, description: Description): void {
    description.appendText('was ').appendValue(actual);
  }

  toString(): string {
    return descriptionOf(this);
  }
}
