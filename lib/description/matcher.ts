import { isObject, isPrimitive } from '../reflect/guards.js';
import type { Description } from './description.js';
import { isForeignMatcher } from './foreign-matcher.js';

/** Something that can describe itself. */
export interface SelfDescribing {
  describeTo(description: Description): void;
}

/**
 * Tests a value, describes what it expects, and explains why a value does not match. It is usually a `BaseMatcher`
 * subclass.
 */
export interface Matcher<T = unknown> extends SelfDescribing {
  matches(actual: T): boolean;
  describeMismatch(actual: T, description: Description): void;
  /**
   * Whether the matcher applies to this kind of value. If it does not, `not` fails too. Without this method, it applies
   * to everything but a promise.
   */
  accepts?(actual: unknown): boolean;
  /** Says why a value matched, for `not`. */
  describeMatch?(actual: T, description: Description): void;
}

/**
 * A short cut for speed, on a matcher whose mismatch needs no call of `matches` before it. Such a call may read a whole
 * collection, once for each line of a failure.
 */
export const STATELESS = /* @__PURE__ */ Symbol.for('charmest.stateless');

/**
 * Whether a value is a matcher: any object with `matches`, `describeTo` and `describeMismatch`.
 *
 * @example
 * assertThat(isMatcher(startsWith('a')), is(true));
 */
export function isMatcher(value: unknown): value is Matcher {
  if (isPrimitive(value)) return false;
  const candidate = value as Partial<Matcher>;
  try {
    return (
      typeof candidate.describeMismatch === 'function' &&
      typeof candidate.describeTo === 'function' &&
      typeof candidate.matches === 'function'
    );
  } catch {
    return false;
  }
}

/** Whether an expected value is a matcher, ours or another library's, rather than a value to compare with. */
export function isApplied(expected: unknown): boolean {
  return isMatcher(expected) || (isObject(expected) && isForeignMatcher(expected));
}
