import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import type { Apply, Result } from '../../protocol/applicability.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { factory } from '../../protocol/unusable.js';
import { anything } from '../core/anything.js';
import { asMatcher } from '../core/equal-to.js';
import { CALL, type OutcomeSource, PROMISE } from './outcome.js';
import { OutcomeMatcher } from './outcome-matcher.js';

/**
 * Matches a function that returns when it is called with no arguments. If a value or a matcher is given, the result
 * must match it.
 *
 * @example
 * assertThat(() => JSON.parse('[1]'), returns([1]));
 */
export const returns = /* @__PURE__ */ factory(
  'returns',
  <const V, T = SubjectOf<V>>(...value: [value?: Given<T, V>]): Matcher<() => T> =>
    new ReturnsMatcher('returns', CALL, value),
  Infinity,
);

/**
 * Matches the outcome of a fulfilled promise, from `settled` or `Promise.allSettled`. If a value or a matcher is given,
 * the result must match it.
 *
 * @example
 * assertThat(await settled(Promise.resolve(2)), fulfilled(greaterThan(1)));
 */
export const fulfilled = /* @__PURE__ */ factory(
  'fulfilled',
  <const V, T = SubjectOf<V>>(...value: [value?: Given<T, V>]): Matcher<PromiseSettledResult<T>> =>
    new ReturnsMatcher('fulfilled', PROMISE, value),
  Infinity,
);

class ReturnsMatcher extends OutcomeMatcher {
  private readonly value: Matcher;

  constructor(caller: string, source: OutcomeSource, given: readonly unknown[]) {
    super(source);
    refuseExtra(caller, given);
    this.value = given.length > 0 ? asMatcher(given[0]) : anything('anything');
  }

  protected check(actual: unknown, apply: Apply): Result {
    const outcome = this.outcomeOf(actual);
    return outcome.status === 'fulfilled' && apply(this.value, outcome.value, 'result');
  }

  describeTo(description: Description): void {
    description.appendText(`${this.source.wanted.fulfilled} `).appendDescriptionOf(this.value);
  }

  protected override describeMismatchSafely(actual: unknown, description: Description): void {
    const outcome = this.outcomeOf(actual);
    if (outcome.status === 'rejected') super.describeMismatchSafely(actual, description);
    else description.appendMismatchOf(this.value, outcome.value, { feature: 'result' });
  }
}
