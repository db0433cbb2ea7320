import { is, isMatcher, type Matcher, StringDescription } from 'charmest';
import { usageError } from '../runtime/usage-error.js';

/** A matcher as the plain test that other libraries take. Going through `is` keeps the guards against misuse. */
export function testFor(caller: string, matcher: Matcher<never>): (actual: unknown) => boolean {
  if (!isMatcher(matcher)) {
    const given = new StringDescription().appendValue(matcher).toString();
    throw usageError(`${caller}() needs a matcher, but got ${given}. To compare with a value, wrap it in equalTo().`);
  }
  const guarded = is<unknown>(matcher);
  return (actual) => guarded.matches(actual);
}
