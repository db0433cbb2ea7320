import type { Description } from '../description/description.js';
import type { Matcher } from '../description/matcher.js';
import { JUDGE, judge, judgeRefused, type Judging, type Result } from './applicability.js';
import { requireString } from './misuse.js';
import { type AcceptedType, acceptsKind, TypeSafeMatcher } from './type-safe-matcher.js';
import { requireMatcher } from './unusable.js';
import { holds } from './verdict.js';

/**
 * A matcher that applies another to something derived from the value.
 *
 * @example
 * class HasWordCount extends FeatureMatcher<string, number> {
 *   constructor(count: Matcher<number>) {
 *     super(count, 'a text with word count', 'word count', String);
 *   }
 *   protected featureValueOf(text: string): number {
 *     return text.split(' ').length;
 *   }
 * }
 * assertThat(mismatchOf(new HasWordCount(equalTo(3)), 'a b'), is('word count was <2>'));
 */
export abstract class FeatureMatcher<T, Feature> extends TypeSafeMatcher<T> {
  /** @internal */
  declare readonly [JUDGE]: Judging[typeof JUDGE];

  /**
   * @param featureDescription Goes in front of the inner matcher's description.
   * @param featureName Goes in front of its mismatch.
   */
  constructor(
    private readonly subMatcher: Matcher<Feature>,
    private readonly featureDescription: string,
    private readonly featureName: string,
    type?: AcceptedType,
  ) {
    super(type);
    requireMatcher('new FeatureMatcher', subMatcher);
    requireString('new FeatureMatcher', featureDescription, 'a description of the feature');
    requireString('new FeatureMatcher', featureName, 'a name for the feature');
    this[JUDGE] = (actual): Result => {
      if (!acceptsKind(this, actual)) return judgeRefused(this, actual);
      // A subclass that decides in its own way may not want its feature to be read.
      const { matches, matchesSafely } = FeatureMatcher.prototype;
      if (this.matches !== matches || this.matchesSafely !== matchesSafely) return holds(this, actual);
      return judge(subMatcher, this.featureValueOf(actual as T), featureName);
    };
  }

  protected abstract featureValueOf(actual: T): Feature;

  protected matchesSafely(actual: T): boolean {
    return holds(this.subMatcher, this.featureValueOf(actual), this.featureName);
  }

  describeTo(description: Description): void {
    description.appendText(`${this.featureDescription} `).appendDescriptionOf(this.subMatcher);
  }

  protected override describeMismatchSafely(actual: T, description: Description): void {
    description.appendMismatchOf(this.subMatcher, this.featureValueOf(actual), { feature: this.featureName });
  }
}
