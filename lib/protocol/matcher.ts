import { isObject, isPrimitive } from '../reflect/guards.js';
import type { Description } from './description.js';
import { isForeignMatcher } from './foreign-matcher.js';

/** Something that can say what it is. */
export interface SelfDescribing {
  describeTo(description: Description): void;
}

/** Judges a value, and explains both what it wants and why a value falls short. Usually a `BaseMatcher` subclass. */
export interface Matcher<T = unknown> extends SelfDescribing {
  matches(actual: T): boolean;
  describeMismatch(actual: T, description: Description): void;
  /** Is this the kind of value that the matcher judges? `not` fails on one that is not. */
  accepts?(actual: unknown): boolean;
  /** Says why a value matched, for `not`. */
  describeMatch?(actual: T, description: Description): void;
}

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

/** Whether an expected value is applied rather than compared: a matcher of ours, or of another library. */
export function isApplied(expected: unknown): boolean {
  return isMatcher(expected) || (isObject(expected) && isForeignMatcher(expected));
}

// Registered, so that one copy of the package knows the marks of another.
export const UNUSABLE = /* @__PURE__ */ Symbol.for('charmest.unusable');
export const OPPOSITE = /* @__PURE__ */ Symbol.for('charmest.opposite');

/** A matcher that has its own idea of what `not` means for it. */
export interface Opposable {
  readonly [OPPOSITE]: Matcher | undefined;
}
