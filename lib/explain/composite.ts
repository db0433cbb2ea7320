import type { Walk } from '../equality/walk.js';
import { BaseMatcher } from '../protocol/base-matcher.js';
import { isMatcher } from '../protocol/matcher.js';

/** A matcher that only hands parts of a value on to other matchers, so that differences can be sought through it. */
export interface Composite {
  /** Takes `walk` through the parts. False if this value has none of them, and the matcher had better explain it. */
  walkParts(actual: object, walk: Walk): boolean;
}

/** A matcher that means no more than another, or than a value. */
export interface Alias {
  readonly soughtValue: unknown;
}

/** Another copy of the package has an engine of its own, so its matchers are only ever asked. */
export function isOwnMatcher(value: unknown): value is object {
  return isMatcher(value) && value instanceof BaseMatcher;
}

export function isComposite(expected: unknown): expected is Composite {
  return isOwnMatcher(expected) && 'walkParts' in expected;
}

/** What an expectation comes down to: `is(equalTo(5))` seeks 5. */
export function soughtBy(expected: unknown): unknown {
  return isOwnMatcher(expected) && 'soughtValue' in expected ? soughtBy((expected as Alias).soughtValue) : expected;
}
