import { is, isMatcher, type Matcher, StringDescription } from 'charmest';
import { usageError } from '../runtime/usage-error.js';

/**
 * Turns a matcher into the plain predicate that other libraries take. Wrapping it in `is` keeps the checks for misuse.
 */
export function testFor(caller: string, matcher: Matcher<never>): (actual: unknown) => boolean {
  if (!isMatcher(matcher)) {
    const given = new StringDescription().appendValue(matcher).toString();
    throw usageError(`${caller}() needs a matcher, but got ${given}. To compare with a value, wrap it in equalTo().`);
  }
  const guarded = is<unknown>(matcher);
  return (actual) => guarded.matches(actual);
}
