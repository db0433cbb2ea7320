import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import { markUnusable, requireMatcher } from '../../protocol/unusable.js';
import { AllOf } from './all-of.js';
import { AnyOf } from './any-of.js';
import { DelegatingMatcher } from './delegating-matcher.js';

/** A matcher that more matchers can be chained to. Each `and` or `or` applies to everything before it. */
export interface CombinableMatcher<T> extends Matcher<T> {
  and(other: Matcher<T>): CombinableMatcher<T>;
  or<U = T>(other: Matcher<U>): CombinableMatcher<T | U>;
}

/**
 * `allOf` as a sentence. It is not a matcher until you finish it with `.and()`.
 *
 * @example
 * assertThat('fab', both(containsString('a')).and(containsString('b')));
 */
export function both<T>(first: Matcher<T>): { and<U extends T = T>(second: Matcher<U>): CombinableMatcher<U> } {
  refuseExtra('both', arguments, 1, 'Write both(a).and(b).');
  const start = new Combinable(requireMatcher('both', first));
  return markUnusable(
    { and: start.and.bind(start) },
    'both(...) is not a matcher until it is finished with .and(...).',
  );
}

/**
 * `anyOf` as a sentence. It is not a matcher until you finish it with `.or()`.
 *
 * @example
 * assertThat(null, either(nullValue()).or(startsWith('a')));
 */
export function either<T>(first: Matcher<T>): { or<U = T>(second: Matcher<U>): CombinableMatcher<T | U> } {
  refuseExtra('either', arguments, 1, 'Write either(a).or(b).');
  const start = new Combinable(requireMatcher('either', first));
  return markUnusable({ or: start.or.bind(start) }, 'either(...) is not a matcher until it is finished with .or(...).');
}

class Combinable extends DelegatingMatcher implements CombinableMatcher<unknown> {
  and(other: Matcher): Combinable {
    refuseExtra('and', arguments, 1, 'Chain them: .and(b).and(c).');
    return new Combinable(new AllOf([this.inner, requireMatcher('and', other)]));
  }

  or(other: Matcher): Combinable {
    refuseExtra('or', arguments, 1, 'Chain them: .or(b).or(c).');
    return new Combinable(new AnyOf([this.inner, requireMatcher('or', other)]));
  }

  describeTo(description: Description): void {
    description.appendDescriptionOf(this.inner);
  }
}
