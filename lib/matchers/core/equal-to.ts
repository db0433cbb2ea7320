import { appendSpans, type Description } from '../../description/description.js';
import { isMatcher, type Matcher, STATELESS } from '../../description/matcher.js';
import { areEqual } from '../../equality/comparison.js';
import { judgeEquality } from '../../equality/judging-comparison.js';
import { compareInSearch } from '../../equality/plain-fields.js';
import { briefSpanOf } from '../../explain/brief-values.js';
import { describeDifferences } from '../../explain/describe-differences.js';
import { type Scorable, type Scorer, SIMILARITY_TO } from '../../explain/near/nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { JUDGE, type Result } from '../../protocol/applicability.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { refuseExtra, refuseUnused } from '../../protocol/extra-arguments.js';
import type { Expected, Fitting, Given, SubjectOf, Uninferred } from '../../protocol/matcher-types.js';
import { type Requirement, REQUIREMENTS, requireWhole, type WithRequirements } from '../../protocol/requirements.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { isPrimitive } from '../../reflect/guards.js';

/**
 * Matches a value that is deeply equal to `expected`. Matchers inside `expected` are applied, at any depth.
 *
 * @example
 * assertThat({ id: 7, tags: ['new'] }, equalTo({ id: any(Number), tags: ['new'] }));
 */
export function equalTo<const T = Uninferred>(expected: Fitting<T>): Matcher<T>;
export function equalTo<const V, T = SubjectOf<V>>(expected: Given<T, V>): Matcher<T>;
export function equalTo(expected: unknown): Matcher {
  refuseExtra('equalTo', arguments, 1, 'For one of several values use oneOf().');
  return new IsEqual(expected);
}

/**
 * `equalTo` for a value of any type, when the compiler should not object that the two can never be equal.
 *
 * @example
 * assertThat('5', not(equalToObject(5)));
 */
export function equalToObject(expected: unknown): Matcher {
  refuseExtra('equalToObject', arguments, 1, 'For one of several values use oneOf().');
  return new IsEqual(expected);
}

/**
 * Returns a matcher unchanged, and wraps any other value in `equalTo`. Use it in a factory of your own that takes
 * either.
 *
 * @example
 * const hasName = (name: Expected<string>) => hasFeature('name', (user: { name: string }) => user.name, asMatcher(name));
 * assertThat({ name: 'jo' }, allOf(hasName('jo'), hasName(startsWith('j'))));
 */
export function asMatcher<T>(expected: Expected<T>): Matcher<T> {
  refuseUnused('asMatcher', arguments);
  return isMatcher(expected) ? expected : new IsEqual(expected);
}

/**
 * Unwraps the expected value of an `equalTo`. Anything else is returned unchanged.
 *
 * @internal
 */
export function withoutEqualTo(expected: unknown): unknown {
  return expected instanceof IsEqual ? expected.expected : expected;
}

/** The short cuts of `IsEqual`. They have their own class, because a bundler keeps any class that has a computed member. */
abstract class EqualityShortCuts extends BaseMatcher implements Scorable, WithRequirements {
  abstract readonly expected: unknown;

  protected abstract scorer(sample: readonly unknown[]): Scorer;

  protected abstract judge(actual: unknown): Result;

  get [STATELESS](): true {
    return true;
  }

  [JUDGE](actual: unknown): Result {
    return this.judge(actual);
  }

  [SIMILARITY_TO](sample: readonly unknown[]): Scorer {
    return this.scorer(sample);
  }

  [REQUIREMENTS](): Requirement[] {
    return [requireWhole(this.expected)];
  }
}

export class IsEqual extends EqualityShortCuts {
  constructor(readonly expected: unknown) {
    super();
    if (!isPrimitive(expected)) refuseUnusable(expected);
  }

  protected judge(actual: unknown): Result {
    return compareInSearch(this, actual, this.expected, judgeEquality);
  }

  matches(actual: unknown): boolean {
    return compareInSearch(this, actual, this.expected, areEqual);
  }

  protected scorer(sample: readonly unknown[]): Scorer {
    return similarityTo(this.expected, sample);
  }

  describeTo(description: Description): void {
    if (isMatcher(this.expected)) description.appendDescriptionOf(this.expected);
    else appendSpans(description, briefSpanOf(this.expected, 'expected'));
  }

  override describeMismatch(actual: unknown, description: Description): void {
    describeDifferences(actual, this.expected, description);
  }
}
