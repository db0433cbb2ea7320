import { STATELESS } from '../description/matcher.js';
import { type Apply, JUDGE, judge, judgeRefused, type Result } from './applicability.js';
import { type Requirement, REQUIREMENTS, type WithRequirements } from './requirements.js';
import { isOfType, TypeSafeMatcher } from './type-safe-matcher.js';
import { holds } from './verdict.js';

/** A type-safe matcher that may apply other matchers to parts of the value. Its `accepts` depends on theirs. */
export abstract class ContainerMatcher<T> extends TypeSafeMatcher<T> implements WithRequirements {
  protected abstract check(actual: T, apply: Apply): Result;

  /** A subclass overrides this if it has a faster way to the verdict alone. */
  protected matchesSafely(actual: T): boolean {
    return this.check(actual, holds) === true;
  }

  protected requirements(): readonly Requirement[] {
    return [];
  }

  [REQUIREMENTS](): readonly Requirement[] {
    return this.requirements();
  }

  get [STATELESS](): true {
    return true;
  }

  [JUDGE](actual: unknown): Result {
    return this.judge(actual);
  }

  protected judge(actual: unknown): Result {
    return isOfType(this, actual) ? this.check(actual as T, judge) : judgeRefused(this, actual);
  }
}
