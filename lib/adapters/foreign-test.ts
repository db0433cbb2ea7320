import { isMatcher, type Matcher } from '../description/matcher.js';
import { is } from '../matchers/core/is.js';
import { misuse } from '../protocol/misuse.js';

/**
 * Turns a matcher into the plain predicate that other libraries take. Wrapping it in `is` keeps the checks for misuse.
 */
export function testFor(caller: string, matcher: Matcher<never>): (actual: unknown) => boolean {
  if (!isMatcher(matcher)) throw misuse(caller, 'a matcher', matcher, 'To compare with a value, wrap it in equalTo().');
  const guarded = is<unknown>(matcher);
  return (actual) => guarded.matches(actual);
}
