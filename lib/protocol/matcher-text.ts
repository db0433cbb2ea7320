import type { Matcher, SelfDescribing } from '../description/matcher.js';
import { joinSpans } from '../description/spans.js';
import { spansOfMismatch, StringDescription } from '../description/string-description.js';
import { hasMethod } from '../reflect/properties.js';
import { asAssertion } from '../runtime/assertion-context.js';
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
  return asAssertion(() => joinSpans(spansOfMismatch(matcher, actual)));
}
