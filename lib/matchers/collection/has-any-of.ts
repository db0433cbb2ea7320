import { appendDeferred } from '../../description/deferred.js';
import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { describeNotApplicable } from '../../explain/not-applicable.js';
import { noItem, type NotApplicable, notApplicable, type Result } from '../../protocol/applicability.js';
import type { Given, SubjectOf } from '../../protocol/matcher-types.js';
import { requireSome } from '../../protocol/misuse.js';
import { arrayOf, itemsIn, pickItems } from '../../reflect/items.js';
import { settings } from '../../runtime/settings.js';
import { Choices, isUnspread } from './choices.js';
import { type Collection, ItemListMatcher, noteSecretsOf } from './collection-matcher.js';
import { describeNearestItem } from './nearest-item.js';

/**
 * Matches a collection that has at least one of these items.
 *
 * @example
 * assertThat(['read', 'write'], hasAnyOf('write', 'admin'));
 */
export function hasAnyOf<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>> {
  return new HasAnyOf('hasAnyOf', requireSome('hasAnyOf', 'item', items), 'a collection containing any of [', ']');
}

/**
 * Matches a collection that has none of these items, and lists those that it does have.
 *
 * @example
 * assertThat(['read', 'write'], hasNoneOf('admin', startsWith('sudo')));
 */
export function hasNoneOf<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>> {
  return new HasNoneOf('hasNoneOf', requireSome('hasNoneOf', 'item', items), 'a collection containing none of [', ']');
}

abstract class SearchingMatcher extends ItemListMatcher {
  private readonly choices = new Choices(this.expected);

  protected hasAny(actual: Iterable<unknown>): boolean {
    const isChoice = this.choices.tester();
    for (const item of itemsIn(actual)) if (isChoice(item)) return true;
    return false;
  }

  protected judgeAny(actual: Iterable<unknown>): boolean | NotApplicable {
    return this.hasAny(actual) || noItem(itemsIn(actual), (item, index) => this.choices.judgeItem(item, index));
  }

  protected describeFoundItems(actual: Iterable<unknown>, description: Description): void {
    noteSecretsOf(actual);
    const { picked, isPartial } = pickItems(actual, this.choices.tester());
    description.appendLines(
      picked,
      ([index, item]) => description.appendText('had ').appendValue(item).appendText(` at [${index}]`),
      { isPartial },
    );
  }
}

class HasAnyOf extends SearchingMatcher {
  protected check(actual: Iterable<unknown>): Result {
    return this.judgeAny(actual) || (isUnspread(this.expected, actual) && notApplicable(actual, this));
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    return this.hasAny(actual);
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    super.describeMismatchSafely(actual, description);
    appendDeferred(description, undefined, (later) =>
      this.expected
        .slice(0, settings.maxListedItems)
        .some((wanted) => describeNearestItem(arrayOf(actual), wanted, later)),
    );
  }

  override describeMatch(actual: Iterable<unknown>, description: Description): void {
    this.describeFoundItems(actual, description);
  }
}

class HasNoneOf extends SearchingMatcher {
  protected check(actual: Iterable<unknown>): Result {
    const result = this.judgeAny(actual);
    return result === false ? !isUnspread(this.expected, actual) : result !== true && result;
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const result = this.judgeAny(actual);
    if (result === true) this.describeFoundItems(actual, description);
    else if (result) describeNotApplicable(result, description, 'hasNoneOf');
    else super.describeMismatchSafely(actual, description);
  }
}
