import { finishedMismatchOf } from '../description/finishing/finish.js';
import type { Matcher, SelfDescribing } from '../description/matcher.js';
import { joinSpans } from '../description/spans.js';
import { spansOf, StringDescription } from '../description/string-description.js';
import { hasMethod } from '../reflect/properties.js';
import { asAssertion, assertionContext } from '../runtime/assertion-context.js';
import { requireMatcher } from './unusable.js';

/**
 * The text that a matcher gives after `Expected:`.
 *
 * @example
 * assertThat(descriptionOf(startsWith('a')), is('a string starting with "a"'));
 */
export function descriptionOf(matcher: SelfDescribing): string {
  if (!hasMethod(matcher, 'describeTo')) requireMatcher('descriptionOf', matcher as Matcher);
  return new StringDescription().appendDescriptionOf(matcher).toString();
}

/**
 * The text that a matcher gives after `but:`, for a value that fails it. It does not check the verdict, so test a
 * matcher with `assertMatcher`.
 *
 * @example
 * assertThat(mismatchOf(greaterThan(3), 1), is('<1> was less than <3>'));
 */
export function mismatchOf(matcher: Matcher<never>, actual: unknown): string {
  requireMatcher('mismatchOf', matcher);
  // Inside another matcher, the text may not be read together with this one's description.
  const isNested = assertionContext() !== undefined;
  return asAssertion(() =>
    joinSpans(isNested ? spansOf((to) => to.appendMismatchOf(matcher, actual)) : finishedMismatchOf(matcher, actual)),
  );
}
