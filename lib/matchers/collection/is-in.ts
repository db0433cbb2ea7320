import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import { isApplied, type Matcher } from '../../description/matcher.js';
import { describeDifferences } from '../../explain/describe-differences.js';
import { describeNearest } from '../../explain/near/describe-nearest.js';
import { FAR } from '../../explain/near/nearest.js';
import { similarityTo } from '../../explain/near/similarity.js';
import { showNearMissDiff } from '../../explain/text/text-difference.js';
import { JUDGE, judgeRefused, type Judging, type Result } from '../../protocol/applicability.js';
import { BaseMatcher } from '../../protocol/base-matcher.js';
import { refuseExtra } from '../../protocol/extra-arguments.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { misuse, requireSome } from '../../protocol/misuse.js';
import { refuseUnusable } from '../../protocol/unusable.js';
import { arrayOf, isCollection } from '../../reflect/items.js';
import { asMatcher } from '../core/equal-to.js';
import { Choices, isUnspread } from './choices.js';
import { type Collection, hintAtSpreading } from './collection-matcher.js';

/**
 * Matches a value that equals an item of the collection.
 *
 * @example
 * assertThat('foo', isIn(new Set(['bar', 'foo'])));
 */
export function isIn<const V, T = SubjectOf<V>>(collection: Collection<Given<T, V>>): Matcher<T> {
  refuseExtra('isIn', arguments, 1, 'To list the values, use oneOf().');
  if (!isCollection(collection)) throw misuse('isIn', 'a collection', collection, 'To list the values, use oneOf().');
  return new IsIn([...arrayOf(collection)]);
}

/**
 * Matches a value that equals one of these.
 *
 * @example
 * assertThat('foo', is(oneOf('bar', 'foo')));
 */
export function oneOf<const V, T = SubjectOf<V>>(...values: Given<T, V>[]): Matcher<T> {
  return new OneOf(requireSome('oneOf', 'value', values));
}

class IsIn extends BaseMatcher {
  declare readonly [JUDGE]: Judging[typeof JUDGE];
  private readonly choices: Choices;

  constructor(protected readonly values: readonly unknown[]) {
    super();
    values.forEach(refuseUnusable);
    this.choices = new Choices(values);
    this[JUDGE] = this.judge;
  }

  protected judge(actual: unknown): Result {
    return this.matches(actual) || this.choices.judgeMismatch(actual);
  }

  matches(actual: unknown): boolean {
    return this.choices.include(actual);
  }

  describeTo(description: Description): void {
    description.appendEach('one of {', ', ', '}', this.values, (value) =>
      description.appendDescriptionOf(asMatcher(value)),
    );
  }

  override describeMismatch(actual: unknown, description: Description): void {
    super.describeMismatch(actual, description);
    appendDeferred(description, undefined, (later) => this.describeNearestChoice(actual, later));
  }

  private describeNearestChoice(actual: unknown, description: Description): void {
    // Similarity is symmetric. Scoring in this direction makes the text describe the choice.
    const near = describeNearest(this.values, isApplied(actual) ? () => FAR : similarityTo(actual), description);
    if (near?.how) {
      showNearMissDiff(actual, this.values[near.index], description);
    } else if (near) {
      description.appendIndented(() => describeDifferences(actual, this.values[near.index], description));
    }
  }
}

class OneOf extends IsIn {
  /** `not(oneOf(['a']))` must not pass on `'a'`: the list was meant to be spread. */
  protected override judge(actual: unknown): Result {
    return isUnspread(this.values, [actual]) ? judgeRefused(this, actual) : super.judge(actual);
  }

  override describeMismatch(actual: unknown, description: Description): void {
    super.describeMismatch(actual, description);
    hintAtSpreading(this.values, [actual], description);
  }
}
