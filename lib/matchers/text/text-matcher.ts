import { isMatcher, type Matcher } from '../../description/matcher.js';
import { misuse } from '../../protocol/misuse.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { equalTo } from '../core/equal-to.js';

/** The matcher for an argument that is a text or a matcher for one. Any other value could never match. */
export function textMatcher(caller: string, expected: unknown): Matcher {
  if (isMatcher(expected)) return expected;
  if (typeof expected === 'string') return equalTo(expected);
  refuseUnusable(expected);
  const remedy = expected instanceof RegExp ? 'Wrap a pattern in containsPattern() or matchesPattern().' : undefined;
  throw misuse(caller, 'a string or a matcher', expected, remedy);
}
