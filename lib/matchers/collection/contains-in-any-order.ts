import type { Description } from '../../description/description.js';
import type { Matcher } from '../../description/matcher.js';
import { Comparison } from '../../equality/comparison.js';
import { judgeUnpaired } from '../../equality/judging-comparison.js';
import { canPairAll, leftoversOf } from '../../equality/pairing/pairing.js';
import { nearPairs } from '../../explain/near/near-pairs.js';
import type { Result } from '../../protocol/applicability.js';
import type { Fitting, Given, SubjectOf, Uninferred } from '../../protocol/matcher-types.js';
import { arrayOf } from '../../reflect/items.js';
import { type AnyArray, type Collection, isAnyArray, ItemListMatcher, type Items } from './collection-matcher.js';

/**
 * Matches a collection of exactly these items, in any order. It finds a one-to-one pairing whenever there is one.
 *
 * @example
 * assertThat([1, 2], containsInAnyOrder(greaterThan(0), 1));
 */
export function containsInAnyOrder<const T = Uninferred>(...items: Fitting<T>[]): Matcher<Items<T>>;
export function containsInAnyOrder<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<Collection<T>>;
export function containsInAnyOrder(...items: unknown[]): Matcher<Collection<unknown>> {
  return new ContainsInAnyOrder('containsInAnyOrder', items, 'iterable with items [', '] in any order');
}

/**
 * `containsInAnyOrder` for arrays and typed arrays only.
 *
 * @example
 * assertThat(['foo', 'bar'], arrayContainingInAnyOrder('bar', 'foo'));
 */
export function arrayContainingInAnyOrder<const V, T = SubjectOf<V>>(...items: Given<T, V>[]): Matcher<AnyArray<T>> {
  return new ContainsInAnyOrder('arrayContainingInAnyOrder', items, '[', '] in any order', isAnyArray);
}

class ContainsInAnyOrder extends ItemListMatcher {
  protected check(actual: Iterable<unknown>): Result {
    return this.matchesSafely(actual) || judgeUnpaired(arrayOf(actual), this.expected);
  }

  protected override matchesSafely(actual: Iterable<unknown>): boolean {
    return canPairAll(arrayOf(actual), this.expected, new Comparison());
  }

  protected override describeMismatchSafely(actual: Iterable<unknown>, description: Description): void {
    const items = arrayOf(actual);
    const comparison = new Comparison();
    const { extra, missing } = leftoversOf(items, this.expected, comparison);
    const missingItems = missing.map((index) => this.expected[index]);
    const near = nearPairs(
      extra.map((index) => items[index]),
      missingItems,
      comparison,
      items,
    );
    const wantedAt = new Map([...near].map(([one, other]) => [extra[other], missingItems[one]]));
    const unmatched = [...wantedAt.keys(), ...extra.filter((index) => !wantedAt.has(index))];
    description.appendLines(unmatched, (index) => {
      this.describeUnmatched(items[index], index, description);
      if (wantedAt.has(index)) this.describeNearMiss(items[index], wantedAt.get(index), description);
    });

    const unmet = missingItems.filter((_, index) => !near.has(index));
    this.describeUnmet(unmet, unmatched.length > 0, description);
    if (unmet.length > 0 && unmatched.length === 0) description.appendText(' in ').appendValue(items);
  }
}
